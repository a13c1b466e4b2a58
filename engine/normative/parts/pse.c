/* PSE: property sets. */
#include "engine/base/slices.h"
#include "engine/normative/standard_sets.h"

static bool standard_set_follows_its_definition(mc_judge *judge, mc_instance set)
{
    const mc_slice name = mc_read_text(judge->reader, set, "IfcRoot.Name");
    if (!mc_starts_with(name, "Pset_"))
        return false;
    mc_judge_standard_set(judge, set, name);
    return true;
}
MC_RULE(PSE001, MC_FOR_EACH("IfcPropertySet", standard_set_follows_its_definition));

static bool custom_set_does_not_look_standard(mc_judge *judge, mc_instance set)
{
    const mc_slice name = mc_read_text(judge->reader, set, "IfcRoot.Name");
    if (!name.length || mc_starts_with(name, "Pset_"))
        return false;
    if (mc_starts_like(name, mc_slice_of("pset")))
        MC_BROKEN(judge, set, "Name", "", "",
                  "%s looks like the name of a standard set; give it a prefix of your own",
                  mc_quoted(judge, name));
    return true;
}
MC_RULE(PSE002, MC_FOR_EACH("IfcPropertySet", custom_set_does_not_look_standard));
