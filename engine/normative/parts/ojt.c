/* OJT: objects and their types. */
#include "engine/model/predefined_type.h"
#include "engine/model/properties.h"
#include "engine/normative/rule.h"

static bool user_defined_kind_is_named(mc_judge *judge, mc_instance object)
{
    if (!mc_slice_same_word(mc_own_predefined_type(judge->reader, object),
                            mc_slice_of("USERDEFINED")))
        return false;
    const mc_field field = mc_user_type_field(judge->reader, object);
    if (field && mc_read(judge->reader, object, field).kind == MC_VALUE_MISSING)
        MC_BROKEN(judge, object, mc_field_attribute(field), "a name", "unset",
                  "its PredefinedType is USERDEFINED, so name its kind in %s",
                  mc_field_attribute(field));
    return true;
}

static bool predefined_type_is_given_once(mc_judge *judge, mc_instance object)
{
    const mc_instance type = mc_type_object(judge->reader, object);
    if (type == MC_NO_INSTANCE)
        return user_defined_kind_is_named(judge, object);
    const mc_slice given = mc_own_predefined_type(judge->reader, type);
    if (!given.length || mc_slice_same_word(given, mc_slice_of("NOTDEFINED")))
        return false;
    const mc_slice own = mc_own_predefined_type(judge->reader, object);
    if (own.length)
        MC_BROKEN(judge, object, "PredefinedType", "unset", mc_quoted(judge, own),
                  "leave its PredefinedType unset, because its type %s gives %s",
                  mc_label(judge, type), mc_quoted(judge, given));
    return true;
}
MC_RULE(OJT001, MC_FOR_EACH("IfcObject", predefined_type_is_given_once),
        MC_FOR_EACH("IfcTypeObject", user_defined_kind_is_named));
