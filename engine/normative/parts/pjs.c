/* PJS: the project, its units and identifiers. */
#include "engine/base/number.h"
#include "engine/model/assigned_units.h"
#include "engine/model/relations.h"
#include "engine/model/units.h"
#include "engine/normative/data.h"
#include "engine/normative/shapes.h"
#include "engine/validate/domains.h"

#include <math.h>

MC_RULE(PJS000, MC_FOR_EACH("IfcProject", mc_is_present));

/* ---- Units ---- */

enum { UNIT_NAME, UNIT_TYPE, UNIT_SIZE };
enum { FACTOR_DIGITS = 12 };
static const double size_tolerance = 1e-6;

/* The unit types whose names and base units the standard prescribes. */
static const char *si_name_for(mc_slice unit_type)
{
    static const char *const names[][2] = {{"LENGTHUNIT", "METRE"},
                                           {"AREAUNIT", "SQUARE_METRE"},
                                           {"VOLUMEUNIT", "CUBIC_METRE"},
                                           {"PLANEANGLEUNIT", "RADIAN"}};
    for (size_t i = 0; i < MC_COUNT(names); i++)
        if (mc_slice_same_word(unit_type, mc_slice_of(names[i][0])))
            return names[i][1];
    return NULL;
}

static const void *read_units(mc_reader *reader)
{
    return mc_data_section_of(reader->arena, "units", mc_slice_of("units"));
}

static const mc_data_row *listed_unit(mc_judge *judge, mc_slice name)
{
    const mc_data_section *const units = mc_shared_value(judge, read_units);
    MC_EACH (row, &units->rows)
        if (mc_slice_same_word(name, mc_slice_of(row->cells[UNIT_NAME])))
            return row;
    return NULL;
}

static const char *names_of_type(mc_judge *judge, mc_slice unit_type)
{
    const mc_data_section *const units = mc_shared_value(judge, read_units);
    mc_text names = {.arena = judge->scratch};
    MC_EACH (row, &units->rows)
        if (mc_slice_same_word(unit_type, mc_slice_of(row->cells[UNIT_TYPE])))
            mc_text_format(&names, "'%s'|", row->cells[UNIT_NAME]);
    return mc_data_items_phrase(judge->scratch, mc_text_string(&names));
}

static void judge_factor(mc_judge *judge, mc_instance project, mc_instance unit,
                         const mc_data_row *listed)
{
    mc_reader *const reader = judge->reader;
    const mc_instance measure =
        mc_read_target(reader, unit, "IfcConversionBasedUnit.ConversionFactor");
    const mc_instance base = mc_read_target(reader, measure, "IfcMeasureWithUnit.UnitComponent");
    const mc_value value = mc_read(reader, measure, "IfcMeasureWithUnit.ValueComponent");
    double factor, size;
    mc_scale scale;
    if (!mc_number_of(&factor, &value) || !mc_unit_scale(&scale, judge->model, base) ||
        !mc_parse_real(&size, mc_slice_of(listed->cells[UNIT_SIZE]))) {
        MC_UNEVALUABLE(judge, project, "the conversion factor of %s cannot be read",
                       mc_label(judge, unit));
        return;
    }
    const double wanted = size / scale.factor;
    if (fabs(factor - wanted) > size_tolerance * wanted)
        MC_BROKEN(judge, project, "UnitsInContext", mc_rounded(judge, wanted, FACTOR_DIGITS),
                  mc_rounded(judge, factor, FACTOR_DIGITS),
                  "correct the conversion factor of '%s' in %s", listed->cells[UNIT_NAME],
                  mc_label(judge, unit));
}

static void judge_unit(mc_judge *judge, mc_instance project, mc_instance unit)
{
    mc_reader *const reader = judge->reader;
    const mc_slice name = mc_read_text(reader, unit, "IfcConversionBasedUnit.Name");
    const mc_slice type = mc_read_text(reader, unit, "IfcNamedUnit.UnitType");
    const mc_data_row *const listed = listed_unit(judge, name);
    const char *const si_name = si_name_for(type);
    if (si_name && !(listed && mc_slice_same_word(type, mc_slice_of(listed->cells[UNIT_TYPE]))))
        MC_BROKEN(judge, project, "UnitsInContext", names_of_type(judge, type),
                  mc_quoted(judge, name), "correct the Name of its unit %s", mc_label(judge, unit));
    const mc_instance base = mc_read_target(
        reader, mc_read_target(reader, unit, "IfcConversionBasedUnit.ConversionFactor"),
        "IfcMeasureWithUnit.UnitComponent");
    if (!mc_is_a(reader, base, "IfcSIUnit") ||
        (si_name && !mc_read_is(reader, base, "IfcSIUnit.Name", si_name)))
        MC_BROKEN(judge, project, "UnitsInContext", si_name ? si_name : "IfcSIUnit",
                  mc_label(judge, base), "base its unit %s directly on the SI unit of its kind",
                  mc_label(judge, unit));
    else if (listed)
        judge_factor(judge, project, unit, listed);
}

static bool converted_units_are_standard(mc_judge *judge, mc_instance project)
{
    mc_reader *const reader = judge->reader;
    bool applied = false;
    for (mc_items each = mc_assigned_units(reader, project); mc_items_next(&each);)
        if (mc_is_exactly(reader, mc_instance_of(&each.item), "IfcConversionBasedUnit")) {
            judge_unit(judge, project, each.item.instance);
            applied = true;
        }
    return applied;
}
MC_RULE(PJS001, MC_FOR_EACH("IfcProject", converted_units_are_standard));

/* ---- The project ---- */

static bool may_be_declared(const mc_reader *reader, mc_instance definition)
{
    static const mc_field entities[] = {
        "IfcActor",    "IfcControl",        "IfcGroup",      "IfcProcess",
        "IfcResource", "IfcProjectLibrary", "IfcTypeObject", "IfcPropertySetTemplate"};
    for (size_t i = 0; i < MC_COUNT(entities); i++)
        if (mc_is_a(reader, definition, entities[i]))
            return true;
    return false;
}

static bool declares_only_what_it_may(mc_judge *judge, mc_instance project)
{
    bool applied = false;
    MC_EACH_RELATED (each, judge->reader, project, "IfcRelDeclares.RelatingContext",
                     "IfcRelDeclares.RelatedDefinitions") {
        applied = true;
        if (!may_be_declared(judge->reader, each.instance))
            MC_BROKEN(judge, project, "Declares",
                      "an actor, control, group, process, resource, library, type or property set "
                      "template",
                      mc_label(judge, each.instance),
                      "it declares something that a project may not; remove that from the "
                      "IfcRelDeclares");
    }
    return applied;
}
MC_RULE(PJS002, MC_FOR_EACH("IfcProject", declares_only_what_it_may));

static bool global_id_is_well_formed(mc_judge *judge, mc_instance root)
{
    const mc_slice id = mc_read_text(judge->reader, root, "IfcRoot.GlobalId");
    if (!mc_is_global_id(id))
        MC_BROKEN(judge, root, "GlobalId",
                  "22 characters of 0-9, A-Z, a-z, _ and $, the first from 0 to 3",
                  mc_quoted(judge, id), "its GlobalId is malformed");
    return true;
}
MC_RULE(PJS003, MC_FOR_EACH("IfcRoot", global_id_is_well_formed));

static bool there_is_one_project(mc_judge *judge, mc_instance none)
{
    const size_t count = mc_read_extent(judge->reader, "IfcProject").count;
    if (count != 1)
        MC_BROKEN(judge, none, NULL, "1", mc_arena_format(judge->scratch, "%zu", count),
                  "write exactly one IfcProject");
    return true;
}
MC_RULE(PJS101, MC_ONCE(there_is_one_project));
