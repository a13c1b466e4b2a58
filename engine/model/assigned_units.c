#include "engine/model/assigned_units.h"

mc_items mc_assigned_units(const mc_reader *reader, mc_instance project)
{
    const mc_instance assignment = mc_read_target(reader, project, "IfcProject.UnitsInContext");
    return mc_read_items(reader, assignment, "IfcUnitAssignment.Units");
}

static bool is_of_kind(mc_reader *reader, mc_instance unit, const char *kind)
{
    if (!kind)
        return mc_is_a(reader, unit, "IfcMonetaryUnit");
    return mc_read_is(reader, unit, "IfcNamedUnit.UnitType", kind) ||
           mc_read_is(reader, unit, "IfcDerivedUnit.UnitType", kind);
}

mc_instance mc_assigned_unit(mc_reader *reader, mc_instance project, const char *kind)
{
    for (mc_items each = mc_assigned_units(reader, project); mc_items_next(&each);)
        if (is_of_kind(reader, mc_instance_of(&each.item), kind))
            return each.item.instance;
    return MC_NO_INSTANCE;
}
