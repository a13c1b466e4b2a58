/* A project declares a unit for each kind of measure that the file's properties and quantities give
 * without a unit of their own. Each missing kind is reported once, with the first that needs it. */
#include "engine/graph/checks/checks.h"
#include "engine/graph/checks/judgement.h"
#include "engine/model/assigned_units.h"
#include "engine/model/properties.h"
#include "engine/model/units.h"

#include <inttypes.h>

typedef struct needed_unit {
    const char *kind;
    mc_instance member;
} needed_unit;

typedef struct unit_needs {
    mc_reader reader;
    bool *measure_seen; /* for each type of the schema */
    mc_value_list values;
    MC_VECTOR(needed_unit) units;
} unit_needs;

static bool has_own_unit(const mc_reader *reader, mc_instance member)
{
    static const mc_field own_units[] = {
        "IfcPropertySingleValue.Unit", "IfcPropertyBoundedValue.Unit", "IfcPropertyListValue.Unit",
        "IfcPropertyTableValue.DefinedUnit", "IfcPhysicalSimpleQuantity.Unit"};
    for (size_t i = 0; i < MC_COUNT(own_units); i++)
        if (mc_read_target(reader, member, own_units[i]) != MC_NO_INSTANCE)
            return true;
    const mc_instance enumeration =
        mc_read_target(reader, member, "IfcPropertyEnumeratedValue.EnumerationReference");
    return mc_read_target(reader, enumeration, "IfcPropertyEnumeration.Unit") != MC_NO_INSTANCE;
}

static void note_need(unit_needs *needs, mc_instance member, mc_type_id measure)
{
    if (measure == MC_NO_TYPE || needs->measure_seen[measure])
        return;
    const char *const kind = mc_unit_kind(needs->reader.schema, measure);
    if (kind && has_own_unit(&needs->reader, member))
        return;
    needs->measure_seen[measure] = true;
    MC_EACH (known, &needs->units)
        if (kind && strcmp(known->kind, kind) == 0)
            return;
    if (kind)
        MC_PUSH_IN(needs->reader.arena, &needs->units, (needed_unit){kind, member});
}

static unit_needs *gather_needs(mc_check_run *run)
{
    static const mc_field entities[] = {"IfcSimpleProperty", "IfcPhysicalSimpleQuantity"};
    unit_needs *const needs = mc_run_state(run, sizeof *needs);
    needs->measure_seen = MC_NEW_ARRAY(run->arena, bool, needs->reader.schema->type_count);
    for (size_t i = 0; i < MC_COUNT(entities); i++) {
        const mc_instances members = mc_read_extent(&needs->reader, entities[i]);
        for (size_t m = 0; m < members.count; m++) {
            mc_model_prefetch(run->model, members, m);
            mc_member_values(&needs->values, &needs->reader, members.items[m]);
            MC_EACH (value, &needs->values)
                note_need(needs, members.items[m], value->type);
        }
    }
    return needs;
}

static mvdcert_outcome judge(mc_check_run *run, mc_instance project, mc_text *reason)
{
    unit_needs *const needs = run->state ? run->state : gather_needs(run);
    mc_judgement judgement = {.reason = reason, .compared = true};
    MC_EACH (unit, &needs->units) {
        if (mc_assigned_unit(&needs->reader, project, unit->kind) != MC_NO_INSTANCE)
            continue;
        const mc_slice name = mc_member_name(&needs->reader, unit->member);
        mc_judge_wrong(&judgement, "it has no %s, which '%.*s' #%" PRIu64 " needs", unit->kind,
                       MC_SLICE_ARGS(name), mc_model_id(run->model, unit->member));
    }
    return mc_judge_finish(&judgement, "it has no units");
}

const mc_named_check mc_property_units_check = {
    .name = "property-units",
    .reads = "SELF.UnitsInContext *IfcSimpleProperty *IfcPhysicalSimpleQuantity",
    .judge = judge};
