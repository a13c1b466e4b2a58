/* A property that a DESIGNINTENT objective ties to a path agrees with what the path reaches. Its
 * type picks the comparison: presence for a boolean, a count for an integer, else the value. */
#include "engine/base/number.h"
#include "engine/graph/checks/checks.h"
#include "engine/graph/checks/judgement.h"
#include "engine/graph/checks/reference_path.h"
#include "engine/model/units.h"

#include <inttypes.h>
#include <math.h>

/* Relative. Exporters round, and so does converting units. */
static const double TOLERANCE = 1e-6;

typedef struct intent_state {
    mc_path_walker walker;
    mc_instance_list sets, metrics, faulted;
    mc_value_list values;
} intent_state;

/* A property and what its constraint's path reaches. */
typedef struct intent {
    mc_slice name;
    mc_instance property;
    const mc_value *value;
    const mc_path_end *end;
} intent;

static const void *prepare(mc_check_setup *setup)
{
    mc_path_spellings *const spellings = MC_NEW(setup->arena, mc_path_spellings);
    *spellings = mc_setup_spellings(setup);
    return spellings;
}

static bool in_si_units(double *number, const mc_reader *reader, const mc_value *value,
                        mc_instance holder)
{
    mc_scale scale = {1, 0};
    if (!mc_number_of(number, value) ||
        (value->type != MC_NO_TYPE &&
         !mc_measure_scale(&scale, reader->model, holder, value->type)))
        return false;
    *number = *number * scale.factor + scale.offset;
    return true;
}

/* An instance stands for the name of its entity. */
static mc_slice word_of(mc_reader *reader, const mc_value *value)
{
    return value->kind == MC_VALUE_INSTANCE ? mc_slice_of(mc_type_label(reader, value->type))
                                            : mc_text_of(reader, value);
}

static bool matches(mc_reader *reader, const intent *asked, const mc_path_value *found)
{
    double a, b;
    if ((in_si_units(&a, reader, asked->value, asked->property) &&
         in_si_units(&b, reader, &found->value, found->holder)) ||
        (mc_number_of(&a, asked->value) && mc_number_of(&b, &found->value)))
        return fabs(a - b) <= TOLERANCE * fmax(fabs(a), fabs(b));
    const mc_slice wanted = word_of(reader, asked->value), word = word_of(reader, &found->value);
    if (found->value.kind == MC_VALUE_STRING)
        return mc_slice_equal(wanted, word);
    return word.length && mc_slice_same_word(wanted, word);
}

/* A measure is shown in SI units too, for the two sides may be written in different ones. */
static const char *shown(mc_reader *reader, const mc_value *value, mc_instance holder)
{
    mc_text text = {.arena = reader->arena};
    double written, converted;
    if (!mc_number_of(&written, value)) {
        const mc_slice word = word_of(reader, value);
        return mc_arena_format(reader->arena, "'%.*s'", MC_SLICE_ARGS(word));
    }
    mc_text_add_real(&text, written);
    if (in_si_units(&converted, reader, value, holder) && converted != written) {
        mc_text_add(&text, " (");
        mc_text_add_real(&text, converted);
        mc_text_add(&text, " in SI units)");
    }
    return mc_text_string(&text);
}

static void compare_values(mc_judgement *judgement, mc_reader *reader, const intent *asked)
{
    MC_EACH (found, &asked->end->reached) {
        judgement->compared = true;
        if (matches(reader, asked, found))
            continue;
        mc_judge_wrong(judgement, "%.*s asks for %s and the model has %s (%s of #%" PRIu64 ")",
                       MC_SLICE_ARGS(asked->name), shown(reader, asked->value, asked->property),
                       shown(reader, &found->value, found->holder), asked->end->subject,
                       mc_model_id(reader->model, found->holder));
        return;
    }
}

static bool is_of_type(const mc_reader *reader, const mc_value *value, const char *name)
{
    return mc_type_conforms(reader->schema, value->type,
                            mc_schema_find(reader->schema, mc_slice_of(name)));
}

static void compare(mc_judgement *judgement, mc_reader *reader, const intent *asked)
{
    const mc_value *const value = asked->value;
    const size_t count = asked->end->reached.count;
    if (value->kind == MC_VALUE_ENUMERATION && is_of_type(reader, value, "IfcBoolean")) {
        const bool wanted = mc_slice_same_word(value->text, mc_slice_of("T"));
        judgement->compared = true;
        if (wanted != (count > 0))
            mc_judge_wrong(judgement, "%.*s asks for %s %s and the model has %zu",
                           MC_SLICE_ARGS(asked->name), wanted ? "at least one" : "no",
                           asked->end->subject, count);
    } else if (value->kind == MC_VALUE_INTEGER && is_of_type(reader, value, "IfcInteger")) {
        judgement->compared = true;
        if ((uint64_t)value->integer != count)
            mc_judge_wrong(judgement, "%.*s asks for %" PRId64 " %s and the model has %zu",
                           MC_SLICE_ARGS(asked->name), value->integer, asked->end->subject, count);
    } else {
        compare_values(judgement, reader, asked);
    }
}

static bool was_faulted(const intent_state *state, mc_instance property)
{
    MC_EACH (faulted, &state->faulted)
        if (*faulted == property)
            return true;
    return false;
}

/* The value in force is compared, so an object's own overrides that in its type's constrained set.
 */
static void judge_metric(mc_judgement *judgement, intent_state *state, mc_instance object,
                         mc_instance set, mc_instance metric)
{
    mc_reader *const reader = &state->walker.reader;
    const mc_instance reference = mc_read_target(reader, metric, "IfcMetric.ReferencePath");
    const mc_slice set_name = mc_read_text(reader, set, "IfcRoot.Name");
    intent asked = {.name = mc_read_text(reader, metric, "IfcMetric.ValueSource")};
    if (reference == MC_NO_INSTANCE)
        return;
    asked.property = mc_find_member(&state->values, reader, &state->sets, &set_name, asked.name);
    if (asked.property == MC_NO_INSTANCE)
        mc_judge_wrong(judgement, "the metric #%" PRIu64 " constrains '%.*s', which %.*s lacks",
                       mc_model_id(reader->model, metric), MC_SLICE_ARGS(asked.name),
                       MC_SLICE_ARGS(set_name));
    if (state->values.count != 1 || was_faulted(state, asked.property))
        return;
    const size_t faults_before = judgement->fault_count;
    asked.value = state->values.items;
    asked.end = mc_follow_path(&state->walker, reference, set, object);
    if (asked.end->fault)
        mc_judge_wrong(judgement, "the path for %.*s %s", MC_SLICE_ARGS(asked.name),
                       asked.end->fault);
    else
        compare(judgement, reader, &asked);
    if (judgement->fault_count > faults_before)
        MC_PUSH_IN(reader->arena, &state->faulted, asked.property);
}

static mvdcert_outcome judge(mc_check_run *run, mc_instance object, mc_text *reason)
{
    intent_state *const state = mc_run_state(run, sizeof *state);
    mc_judgement judgement = {.reason = reason};
    state->walker.spellings = run->prepared;
    state->faulted.count = 0;
    mc_all_sets(&state->sets, &state->walker.reader, object);
    MC_EACH (set, &state->sets) {
        mc_metrics_of(&state->metrics, &state->walker.reader, *set, "DESIGNINTENT");
        MC_EACH (metric, &state->metrics)
            judge_metric(&judgement, state, object, *set, *metric);
    }
    return mc_judge_finish(&judgement,
                           "no constraint ties its properties to anything in the model");
}

const mc_named_check mc_design_intent_check = {.name = "design-intent",
                                               .reads = MC_READS_PROPERTIES MC_READS_PATHS,
                                               .add_reads = mc_add_spelling_reads,
                                               .columns = mc_path_spelling_columns,
                                               .prepare = prepare,
                                               .judge = judge};
