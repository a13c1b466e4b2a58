#include "engine/compare/roundtrip/values.h"

#include "engine/base/number.h"
#include "engine/base/slices.h"
#include "engine/model/access.h"
#include "engine/model/assigned_units.h"
#include "engine/model/units.h"

#include <math.h>

enum { DIGITS_SHOWN = 10, CHARACTERS_SHOWN = 100 };

/* Computed shapes leave residues such as 1e-14 m where there should be 0. */
static const double RESIDUE = 1e-9;

/* How the project measures values of one type. */
typedef struct mc_measure {
    bool is_known, has_scale;
    mc_scale scale;
    const char *unit_kind;
    mc_slice unit_name; /* empty if it has a scale */
} mc_measure;

/* The kinds of unit that shapes are measured in. */
static const struct {
    const char *kind, *symbol;
} shape_units[] = {
    {"LENGTHUNIT", "m"}, {"AREAUNIT", "m²"}, {"VOLUMEUNIT", "m³"}, {"PLANEANGLEUNIT", "rad"}};

static const char *shape_symbol(const char *unit_kind)
{
    for (size_t i = 0; unit_kind && i < MC_COUNT(shape_units); i++)
        if (strcmp(unit_kind, shape_units[i].kind) == 0)
            return shape_units[i].symbol;
    return NULL;
}

mc_value_converter mc_value_converter_open(mc_reader *reader)
{
    return (mc_value_converter){
        reader, MC_NEW_ARRAY(reader->arena, mc_measure, reader->schema->type_count)};
}

/* The name of a unit that has no scale. Empty for MC_NO_INSTANCE. */
static mc_slice unit_name(mc_reader *reader, mc_instance unit)
{
    return mc_read_text(reader, unit,
                        mc_is_a(reader, unit, "IfcMonetaryUnit") ? "IfcMonetaryUnit.Currency"
                                                                 : "IfcContextDependentUnit.Name");
}

/* The name of the project's currency, or of its unit of that kind if that has no scale. */
static mc_slice project_unit_name(mc_reader *reader, const char *kind)
{
    const mc_instance project = mc_first_instance(reader->model, "IfcProject");
    return unit_name(reader, mc_assigned_unit(reader, project, kind));
}

static const mc_measure *measure_of(mc_value_converter *converter, mc_type_id type)
{
    static const mc_measure plain = {true, true, {1, 0}, NULL, {"", 0}};
    if (type == MC_NO_TYPE)
        return &plain;
    mc_reader *const reader = converter->reader;
    mc_measure *const measure = &converter->measures[type];
    if (measure->is_known)
        return measure;
    *measure = plain;
    measure->unit_kind = mc_unit_kind(reader->schema, type);
    measure->has_scale = mc_measure_scale(&measure->scale, reader->model, MC_NO_INSTANCE, type);
    if (!measure->has_scale || strcmp(mc_type_label(reader, type), "IfcMonetaryMeasure") == 0)
        measure->unit_name = project_unit_name(reader, measure->unit_kind);
    measure->has_scale = measure->has_scale && !measure->unit_name.length;
    return measure;
}

mc_neutral_value mc_to_neutral(mc_value_converter *converter, const mc_value *value,
                               mc_instance unit)
{
    mc_reader *const reader = converter->reader;
    if (value->kind == MC_VALUE_ENUMERATION)
        return (mc_neutral_value){.kind = MC_NEUTRAL_ITEM, .text = value->text};
    double written;
    if (!mc_number_of(&written, value))
        return mc_neutral_text(value->kind == MC_VALUE_BINARY ? value->text
                                                              : mc_text_of(reader, value));
    mc_measure measure = *measure_of(converter, value->type);
    if (unit != MC_NO_INSTANCE) {
        measure.has_scale = mc_unit_scale(&measure.scale, reader->model, unit);
        measure.unit_name = unit_name(reader, unit);
    }
    return (mc_neutral_value){
        .kind = measure.has_scale ? MC_NEUTRAL_NUMBER : MC_NEUTRAL_UNCONVERTED,
        .is_integer = value->kind == MC_VALUE_INTEGER,
        .text = measure.unit_name,
        .number =
            measure.has_scale ? written * measure.scale.factor + measure.scale.offset : written,
        .written = written,
        .unit_kind = measure.unit_kind,
    };
}

static bool is_close(const mc_neutral_value *before, double after, double tolerance)
{
    /* A whole number without a unit counts or identifies something. */
    if (before->is_integer && !before->unit_kind)
        return before->number == after;
    /* Converting units rounds, which a tolerance of 0 must not take for a change. */
    const double rounding = 1e-14;
    if (fabs(before->number - after) <= (tolerance + rounding) * fabs(before->number))
        return true;
    return fabs(before->number) < RESIDUE && fabs(after) < RESIDUE &&
           (!before->unit_kind || shape_symbol(before->unit_kind));
}

static mc_carriage compare_numbers(const mc_neutral_value *before, const mc_neutral_value *after,
                                   double tolerance)
{
    if (before->unit_kind && after->unit_kind && strcmp(before->unit_kind, after->unit_kind) != 0)
        return MC_CHANGED;
    /* A plain number that has gained a unit is still that number. */
    if (before->kind == MC_NEUTRAL_NUMBER && !before->unit_kind &&
        before->number == before->written && is_close(before, after->written, tolerance))
        return MC_CARRIED;
    if (before->kind == MC_NEUTRAL_UNCONVERTED || after->kind == MC_NEUTRAL_UNCONVERTED) {
        if (!before->text.length && before->kind == MC_NEUTRAL_UNCONVERTED)
            return MC_CARRIAGE_UNDECIDED;
        if (!after->text.length && after->kind == MC_NEUTRAL_UNCONVERTED)
            return MC_CARRIAGE_UNDECIDED;
        if (!mc_slice_same_word(before->text, after->text))
            return MC_CHANGED;
    }
    return is_close(before, after->number, tolerance) ? MC_CARRIED : MC_CHANGED;
}

mc_carriage mc_compare_values(const mc_neutral_value *before, const mc_neutral_value *after,
                              double tolerance)
{
    if (before->kind >= MC_NEUTRAL_NUMBER && after->kind >= MC_NEUTRAL_NUMBER)
        return compare_numbers(before, after, tolerance);
    if (before->kind != after->kind)
        return MC_CHANGED;
    const bool same = before->kind == MC_NEUTRAL_ITEM
                          ? mc_slice_same_word(before->text, after->text)
                          : mc_slice_equal(before->text, after->text);
    return same ? MC_CARRIED : MC_CHANGED;
}

static void add_quoted(mc_text *text, mc_slice whole)
{
    const mc_slice shown = mc_first_characters(whole, CHARACTERS_SHOWN);
    mc_text_format(text, "'%.*s%s'", MC_SLICE_ARGS(shown), shown.length < whole.length ? "…" : "");
}

static void add_item(mc_text *text, mc_slice item)
{
    static const char *const logicals[] = {"TRUE", "FALSE", "UNKNOWN"};
    for (size_t i = 0; i < MC_COUNT(logicals); i++)
        if (item.length == 1 && *item.data == *logicals[i])
            item = mc_slice_of(logicals[i]);
    mc_text_append(text, item.data, item.length);
}

void mc_text_add_neutral(mc_text *text, const mc_neutral_value *value)
{
    if (value->kind == MC_NEUTRAL_TEXT) {
        add_quoted(text, value->text);
    } else if (value->kind == MC_NEUTRAL_ITEM) {
        add_item(text, value->text);
    } else {
        mc_text_add_rounded(text, value->number, DIGITS_SHOWN);
        const char *const symbol = shape_symbol(value->unit_kind);
        if (value->kind == MC_NEUTRAL_UNCONVERTED && value->text.length)
            mc_text_format(text, " %.*s", MC_SLICE_ARGS(value->text));
        else if (value->kind == MC_NEUTRAL_UNCONVERTED)
            mc_text_add(text, " in a unit that cannot be converted");
        else if (symbol)
            mc_text_format(text, " %s", symbol);
        else if (value->number != value->written)
            mc_text_add(text, " in SI units");
    }
}
