#include "engine/graph/run/measure.h"

#include "engine/base/number.h"
#include "engine/graph/run/census.h"
#include "engine/model/access.h"

#include <math.h>
#include <stdio.h>

/* Rounds to 14 digits, because 3800 * 0.001 may differ from 3.8 in the last bit. */
static double drop_conversion_noise(double value)
{
    const int significant_digits = 14;
    if (!(fabs(value) >= 1e-200 && fabs(value) < 1e13))
        return value;
    const int decimals = significant_digits - (int)ceil(log10(fabs(value)));
    const double shift = pow(10, decimals);
    const int largest_exact_power = 22;
    if (decimals <= largest_exact_power)
        return round(value * shift) / shift;
    /* Dividing by an inexact power of ten would add noise of its own. */
    char text[48];
    snprintf(text, sizeof text, "%lldE-%d", llround(value * shift), decimals);
    double rounded;
    return mc_parse_real(&rounded, mc_slice_of(text)) ? rounded : value;
}

/* Each column of a table value has a unit of its own. */
static bool scale_in_model(mc_scale *scale, const mvdcert_model *model, const mc_slot *slot)
{
    static const char *const columns[][2] = {{"DefiningValues", "DefiningUnit"},
                                             {"DefinedValues", "DefinedUnit"}};
    for (size_t i = 0; slot->step && i < MC_COUNT(columns); i++) {
        if (!mc_same_word(slot->step->name, columns[i][0]))
            continue;
        const mc_instance unit = mc_named_reference(model, slot->holder, columns[i][1]);
        if (unit != MC_NO_INSTANCE)
            return mc_unit_scale(scale, model, unit);
    }
    return mc_measure_scale(scale, model, slot->holder, slot->value.type);
}

static bool convert_to_view_unit(mc_scalar *scalar, mc_evaluator *evaluator, const mc_slot *slot)
{
    const mc_view_unit *unit = &evaluator->rules->units[slot->value.type];
    if (!unit->given)
        return true;
    mc_scale model_scale;
    if (unit->fault || !scale_in_model(&model_scale, evaluator->model, slot)) {
        mc_undecided(evaluator,
                     unit->fault ? unit->fault : "a unit of the model cannot be converted");
        return false;
    }
    if (model_scale.factor == unit->scale.factor && model_scale.offset == unit->scale.offset)
        return true;
    const double si = scalar->number * model_scale.factor + model_scale.offset;
    scalar->number = drop_conversion_noise((si - unit->scale.offset) / unit->scale.factor);
    scalar->is_integer = false;
    scalar->text = (mc_slice){0};
    return true;
}

static mc_scalar existence(const mvdcert_model *model, const mc_value *value, mc_text *scratch)
{
    const mc_scalar found = mc_scalar_of(model, value, scratch);
    if (found.kind == MC_SCALAR_INVALID)
        return found;
    const bool blank = found.kind == MC_SCALAR_STRING && mc_slice_trim(found.text).length == 0;
    return mc_scalar_logical(found.kind != MC_SCALAR_MISSING && !blank);
}

/* Only a logical has a text (TRUE) that is longer than its token (T). */
static bool is_logical(const mc_value *value, const mc_scalar *scalar)
{
    return scalar->kind == MC_SCALAR_WORD && scalar->text.length != value->text.length;
}

static mc_scalar datum(const mvdcert_model *model, const mc_value *value, mc_text *scratch)
{
    mc_scalar found = mc_scalar_of(model, value, scratch);
    if (is_logical(value, &found)) {
        const char letter = found.text.data[0];
        found.text = mc_slice_of(letter == 'T' ? "true" : letter == 'F' ? "false" : "unknown");
    }
    if (found.kind == MC_SCALAR_WORD)
        found.kind = MC_SCALAR_STRING;
    return found;
}

static mc_scalar length(const mvdcert_model *model, const mc_value *value, mc_text *scratch)
{
    const mc_scalar found = datum(model, value, scratch);
    if (found.kind != MC_SCALAR_STRING)
        return (mc_scalar){.kind = MC_SCALAR_MISSING};
    return mc_scalar_integer((int64_t)mc_utf8_length(found.text));
}

static mc_scalar is_stated(const mvdcert_model *model, const mc_value *value, mc_text *scratch)
{
    const mc_scalar found = mc_scalar_of(model, value, scratch);
    if (found.kind == MC_SCALAR_INVALID)
        return found;
    const bool empty = found.kind == MC_SCALAR_STRING && found.text.length == 0;
    const bool unknown = is_logical(value, &found) && found.text.data[0] == 'U';
    return mc_scalar_logical(found.kind != MC_SCALAR_MISSING && !empty && !unknown);
}

bool mc_measure(mc_scalar *scalar, mc_evaluator *evaluator, const mc_operand *operand,
                mc_text *scratch)
{
    const mc_slot *slot = &evaluator->slots[operand->slot];
    const mc_value *value = &slot->value;
    const bool readable = value->kind > MC_VALUE_INVALID;
    if (operand->metric == MC_METRIC_LITERAL)
        *scalar = *operand->literal;
    else if (operand->metric == MC_METRIC_BOUND)
        *scalar = mc_scalar_logical(value->kind != MC_VALUE_MISSING);
    else if (operand->metric == MC_METRIC_EXISTS)
        *scalar = existence(evaluator->model, value, scratch);
    else if (operand->metric == MC_METRIC_DATUM)
        *scalar = datum(evaluator->model, value, scratch);
    else if (operand->metric == MC_METRIC_LENGTH)
        *scalar = length(evaluator->model, value, scratch);
    else if (operand->metric == MC_METRIC_STATED)
        *scalar = is_stated(evaluator->model, value, scratch);
    else if (operand->metric == MC_METRIC_TYPE && readable)
        *scalar = mc_scalar_type(evaluator->rules->schema, value->type);
    else if (operand->metric == MC_METRIC_UNIQUE && readable)
        *scalar = mc_scalar_logical(mc_census_duplicate(evaluator, operand) == MC_NO_INSTANCE);
    else
        *scalar = mc_scalar_of(evaluator->model, value, scratch);
    const bool of_value = operand->metric == MC_METRIC_VALUE || operand->metric == MC_METRIC_DATUM;
    const bool has_unit =
        of_value && scalar->is_number && evaluator->rules->units && value->type != MC_NO_TYPE;
    return !has_unit || convert_to_view_unit(scalar, evaluator, slot);
}

enum { LONGEST_INTEGER = 24 };

/* Writes a whole number in its shortest form, so that +007 and 7. both give "7". */
static bool write_whole_number(char digits[LONGEST_INTEGER], const mc_scalar *value)
{
    const bool whole =
        value->is_number && fabs(value->number) < 0x1p63 && value->number == floor(value->number);
    if (!value->is_integer && !whole)
        return false;
    snprintf(digits, LONGEST_INTEGER, "%lld",
             value->is_integer ? (long long)value->integer : (long long)value->number);
    return true;
}

static mc_truth match(mc_evaluator *evaluator, const mc_node *node, const mc_scalar *value,
                      const mc_scalar *pattern)
{
    if (value->kind <= MC_SCALAR_INVALID)
        return MC_WRONG;
    mc_slice text = value->text;
    char digits[LONGEST_INTEGER];
    if (node->test.left.metric == MC_METRIC_DATUM && value->kind != MC_SCALAR_STRING) {
        if (!pattern->is_number || !write_whole_number(digits, value))
            return MC_WRONG;
        text = mc_slice_of(digits);
    }
    const mc_match found = mc_pattern_match(pattern->pattern, &evaluator->matcher, text);
    if (found == MC_MATCH_NO_MEMORY)
        mc_arena_fail(evaluator->arena);
    if (found == MC_MATCH_GAVE_UP)
        return mc_halt(evaluator,
                       mc_arena_format(evaluator->arena,
                                       "the regular expression '%.*s' ran into the match limit",
                                       MC_SLICE_ARGS(pattern->text)));
    const bool wanted = node->test.comparison.relation == MC_EQUAL;
    return (found == MC_MATCH_YES) == wanted ? MC_HOLDS : MC_WRONG;
}

static bool shows_absence(mc_metric metric, const mc_scalar *scalar)
{
    if (metric == MC_METRIC_EXISTS || metric == MC_METRIC_BOUND || metric == MC_METRIC_STATED)
        return scalar->kind == MC_SCALAR_WORD && scalar->text.data[0] == 'F';
    return scalar->kind == MC_SCALAR_MISSING || (metric == MC_METRIC_SIZE && scalar->integer == 0);
}

/* The finest Precision of the project's contexts, or 0. It is capped, so that a file cannot meet a
 * rule by declaring itself imprecise. */
static double precision_in_metres(const mvdcert_model *model, mc_type_id length)
{
    const double coarsest = 0.001;
    double finest = INFINITY;
    mc_scale scale;
    mc_cursor contexts;
    if (!mc_named_members(&contexts, model, mc_first_instance(model, "IfcProject"),
                          "RepresentationContexts") ||
        !mc_measure_scale(&scale, model, MC_NO_INSTANCE, length))
        return 0;
    for (mc_value context; mc_cursor_next(&contexts, &context);) {
        if (context.kind != MC_VALUE_INSTANCE)
            continue;
        const mc_value precision = mc_named_attribute(model, context.instance, "Precision");
        if (precision.kind == MC_VALUE_REAL && precision.real > 0)
            finest = fmin(finest, precision.real);
    }
    return isfinite(finest) ? fmin(finest * scale.factor, coarsest) : 0;
}

/* The model's precision in the unit that the slot's value is compared in; 0 unless it is a length.
 */
static double model_tolerance(mc_evaluator *evaluator, const mc_slot *slot)
{
    const mvdcert_rules *rules = evaluator->rules;
    if (!evaluator->precision.known) {
        const mc_type_id length = mc_schema_find(rules->schema, mc_slice_of("IfcLengthMeasure"));
        evaluator->precision.known = true;
        evaluator->precision.length = length;
        evaluator->precision.metres =
            length == MC_NO_TYPE ? 0 : precision_in_metres(evaluator->model, length);
    }
    const mc_type_id type = slot->value.type;
    if (evaluator->precision.metres == 0 ||
        !mc_type_conforms(rules->schema, type, evaluator->precision.length))
        return 0;
    mc_scale scale;
    if (rules->units && rules->units[type].given)
        scale = rules->units[type].scale;
    else if (!scale_in_model(&scale, evaluator->model, slot))
        return 0;
    return scale.factor > 0 ? evaluator->precision.metres / scale.factor : 0;
}

static bool compare(mc_evaluator *evaluator, const mc_test *test, const mc_scalar *left,
                    const mc_scalar *right)
{
    if (!test->model_precision || left->kind != MC_SCALAR_NUMBER)
        return mc_compare(evaluator->rules->schema, left, &test->comparison, right);
    mc_comparison within = test->comparison;
    within.absolute_tolerance = model_tolerance(evaluator, &evaluator->slots[test->left.slot]);
    return mc_compare(evaluator->rules->schema, left, &within, right);
}

mc_truth mc_judge_test(mc_evaluator *evaluator, const mc_node *node, const mc_scalar *left,
                       const mc_scalar *right)
{
    const mc_test *test = &node->test;
    if (right->kind == MC_SCALAR_PATTERN) {
        const mc_truth truth = match(evaluator, node, left, right);
        if (!mc_is_false(truth))
            return truth;
    } else if (compare(evaluator, test, left, right)) {
        return MC_HOLDS;
    }
    const bool absent = shows_absence(test->left.metric, left) || right->kind == MC_SCALAR_MISSING;
    return mc_truth_of_miss(test, absent);
}
