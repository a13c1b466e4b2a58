/* BLT: built elements. */
#include "engine/model/properties.h"
#include "engine/model/relations.h"
#include "engine/normative/rule.h"

MC_RULE(BLT000, MC_FOR_EACH("IfcBuildingElement", mc_is_present),
        MC_FOR_EACH("IfcBuiltElement", mc_is_present));

/* `kind` is an enumeration of a door or window, and `user_kind` the text for its USERDEFINED. */
static bool kind_is_given_once(mc_judge *judge, mc_instance object, mc_field kind,
                               mc_field user_kind)
{
    mc_reader *const reader = judge->reader;
    if (!mc_is_a(reader, object, kind))
        return false;
    const char *const attribute = mc_field_attribute(kind);
    const mc_slice item = mc_read_text(reader, object, kind);
    const mc_instance type = mc_type_object(reader, object);
    if (type != MC_NO_INSTANCE) {
        if (item.length)
            MC_BROKEN(judge, object, attribute, "unset", mc_quoted(judge, item),
                      "leave its %s unset, because its type %s gives it", attribute,
                      mc_label(judge, type));
        return true;
    }
    if (!mc_read_text(reader, object, user_kind).length)
        return false;
    if (!mc_slice_same_word(item, mc_slice_of("USERDEFINED")))
        MC_BROKEN(judge, object, attribute, "USERDEFINED", mc_quoted(judge, item),
                  "correct its %s, or leave its %s unset", attribute,
                  mc_field_attribute(user_kind));
    return true;
}

static bool door_operation(mc_judge *judge, mc_instance door)
{
    return kind_is_given_once(judge, door, "IfcDoor.OperationType",
                              "IfcDoor.UserDefinedOperationType");
}

static bool door_type_operation(mc_judge *judge, mc_instance type)
{
    return kind_is_given_once(judge, type, "IfcDoorType.OperationType",
                              "IfcDoorType.UserDefinedOperationType");
}
MC_RULE(BLT001, MC_FOR_EACH("IfcDoor", door_operation),
        MC_FOR_EACH("IfcDoorType", door_type_operation));

static bool window_partitioning(mc_judge *judge, mc_instance window)
{
    return kind_is_given_once(judge, window, "IfcWindow.PartitioningType",
                              "IfcWindow.UserDefinedPartitioningType");
}

static bool window_type_partitioning(mc_judge *judge, mc_instance type)
{
    return kind_is_given_once(judge, type, "IfcWindowType.PartitioningType",
                              "IfcWindowType.UserDefinedPartitioningType");
}
MC_RULE(BLT002, MC_FOR_EACH("IfcWindow", window_partitioning),
        MC_FOR_EACH("IfcWindowType", window_type_partitioning));

static bool stair_has_the_usual_parts(mc_judge *judge, mc_instance stair)
{
    mc_reader *const reader = judge->reader;
    MC_EACH_PART (part, reader, stair)
        if (!mc_is_a(reader, part.instance, "IfcStairFlight") &&
            !mc_is_a(reader, part.instance, "IfcSlab") &&
            !mc_is_a(reader, part.instance, "IfcRailing"))
            MC_BROKEN(judge, stair, "IsDecomposedBy", "IfcStairFlight, IfcSlab or IfcRailing",
                      mc_label(judge, part.instance),
                      "a part of the stair is not a flight, slab or railing");
    return true;
}
MC_RULE(BLT003, MC_FOR_EACH("IfcStair", stair_has_the_usual_parts));
