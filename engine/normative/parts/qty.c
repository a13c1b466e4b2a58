/* QTY: quantity sets. */
#include "engine/base/slices.h"
#include "engine/model/relations.h"
#include "engine/normative/standard_sets.h"

static bool belongs_to_an_object(mc_judge *judge, mc_instance set)
{
    MC_EACH_RELATED (owner, judge->reader, set,
                     "IfcRelDefinesByProperties.RelatingPropertyDefinition",
                     "IfcRelDefinesByProperties.RelatedObjects")
        if (mc_is_a(judge->reader, owner.instance, "IfcObject"))
            return true;
    return false;
}
MC_RULE(QTY000, MC_FOR_EACH("IfcElementQuantity", belongs_to_an_object));

static bool standard_set_follows_its_definition(mc_judge *judge, mc_instance set)
{
    const mc_slice name = mc_read_text(judge->reader, set, "IfcRoot.Name");
    if (!mc_starts_with(name, "Qto_"))
        return false;
    /* IFC2X3 defines no quantity sets. */
    if (judge->family >= MC_IFC4)
        mc_judge_standard_set(judge, set, name);
    const mc_slice method =
        mc_read_text(judge->reader, set, "IfcElementQuantity.MethodOfMeasurement");
    if (!mc_slice_equal(method, mc_slice_of("BaseQuantities")))
        MC_BROKEN(judge, set, "MethodOfMeasurement", "'BaseQuantities'", mc_quoted(judge, method),
                  "set the MethodOfMeasurement of %s", mc_quoted(judge, name));
    return true;
}
MC_RULE(QTY001, MC_FOR_EACH("IfcElementQuantity", standard_set_follows_its_definition));
