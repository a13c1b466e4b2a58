/* A property that a DESIGNINTENT objective ties to a path agrees with what the path reaches. Its
 * type picks what is compared: presence for a boolean, a count for an integer, else the value. The
 * metric's Benchmark picks the comparison, as in "the count is GREATERTHAN the property". */
#include "engine/base/number.h"
#include "engine/graph/checks/checks.h"
#include "engine/graph/checks/other_model.h"
#include "engine/model/units.h"

#include <inttypes.h>
#include <math.h>

/* A relative tolerance, because exporters and unit conversions both round. */
static const double TOLERANCE = 1e-6;

typedef struct intent_state {
    mc_path_walker walker;
    mc_set_filter has_metrics;
    mc_instance_list sets, constrained, metrics, faulted;
    mc_value_list values;
} intent_state;

/* How a value of the model lies to that of the property. Text is only ever equal or unequal. */
enum { BELOW = 1, EQUAL = 2, ABOVE = 4, UNORDERED = 8, UNEQUAL = BELOW | ABOVE | UNORDERED };

typedef enum comparison_kind {
    SINGLE,   /* the count, or each value reached, against the property's one value */
    INCLUDES, /* whether some value reached is the property's */
    MEMBER,   /* whether each value reached is one of the property's */
} comparison_kind;

typedef struct benchmark {
    const char *name, *words;
    comparison_kind kind;
    unsigned accepted;
} benchmark;

/* The items of IfcBenchmarkEnum. The first also stands for a missing one. */
static const benchmark benchmarks[] = {
    {"EQUALTO", "", SINGLE, EQUAL},
    {"NOTEQUALTO", "other than ", SINGLE, UNEQUAL},
    {"GREATERTHAN", "more than ", SINGLE, ABOVE},
    {"GREATERTHANOREQUALTO", "at least ", SINGLE, ABOVE | EQUAL},
    {"LESSTHAN", "less than ", SINGLE, BELOW},
    {"LESSTHANOREQUALTO", "at most ", SINGLE, BELOW | EQUAL},
    {"INCLUDES", "some ", INCLUDES, EQUAL},
    {"NOTINCLUDES", "other than ", MEMBER, UNEQUAL},
    {"INCLUDEDIN", "one of ", MEMBER, EQUAL},
    {"NOTINCLUDEDIN", "none of ", MEMBER, UNEQUAL},
};

/* A property and what its constraint's path reaches. The two may be in different models. */
typedef struct intent {
    mc_reader *reader, *end_reader;
    mc_slice name;
    mc_instance property;
    const mc_value_list *values;
    const benchmark *benchmark;
    const mc_path_end *end;
} intent;

static const void *prepare(mc_check_setup *setup)
{
    mc_path_spellings *const spellings = MC_NEW(setup->arena, mc_path_spellings);
    *spellings = mc_setup_spellings(setup);
    return spellings;
}

/* An instance stands for the name of its entity. */
static mc_slice word_of(mc_reader *reader, const mc_value *value)
{
    return value->kind == MC_VALUE_INSTANCE ? mc_slice_of(mc_type_label(reader, value->type))
                                            : mc_text_of(reader, value);
}

static unsigned order_numbers(double found, double wanted)
{
    if (fabs(found - wanted) <= TOLERANCE * fmax(fabs(found), fabs(wanted)))
        return EQUAL;
    return found < wanted ? BELOW : ABOVE;
}

static unsigned order_values(const intent *asked, const mc_value *value, const mc_path_value *found)
{
    double a, b;
    if ((mc_number_in_si(&a, asked->reader->model, value, asked->property) &&
         mc_number_in_si(&b, asked->end_reader->model, &found->value, found->holder)) ||
        (mc_number_of(&a, value) && mc_number_of(&b, &found->value)))
        return order_numbers(b, a);
    const mc_slice wanted = word_of(asked->reader, value);
    const mc_slice word = word_of(asked->end_reader, &found->value);
    if (found->value.kind == MC_VALUE_STRING)
        return mc_slice_equal(wanted, word) ? EQUAL : UNORDERED;
    return word.length && mc_slice_same_word(wanted, word) ? EQUAL : UNORDERED;
}

/* A value that equals one of the property's is equal to the property. */
static bool is_accepted(const intent *asked, const mc_path_value *found)
{
    unsigned order = UNORDERED;
    MC_EACH (value, asked->values)
        if (order != EQUAL)
            order = order_values(asked, value, found);
    return order & asked->benchmark->accepted;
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
    if (mc_number_in_si(&converted, reader->model, value, holder) && converted != written) {
        mc_text_add(&text, " (");
        mc_text_add_real(&text, converted);
        mc_text_add(&text, " in SI units)");
    }
    return mc_text_string(&text);
}

/* "at least 2.5", "one of 'Vinyl', 'Tile'". */
static const char *demand_text(const intent *asked)
{
    mc_text text = {.arena = asked->reader->arena};
    mc_text_add(&text, asked->benchmark->words);
    MC_EACH (value, asked->values)
        mc_text_format(&text, "%s%s", value == asked->values->items ? "" : ", ",
                       shown(asked->reader, value, asked->property));
    return mc_text_string(&text);
}

static void compare_values(mc_judgement *judgement, const intent *asked)
{
    const mc_path_value *rejected = NULL;
    bool any_accepted = false;
    MC_EACH (found, &asked->end->reached) {
        judgement->compared = true;
        if (is_accepted(asked, found))
            any_accepted = true;
        else if (!rejected)
            rejected = found;
    }
    if (rejected && !(any_accepted && asked->benchmark->kind == INCLUDES))
        mc_judge_wrong(judgement, "%.*s asks for %s and the model has %s (%s of #%" PRIu64 ")",
                       MC_SLICE_ARGS(asked->name), demand_text(asked),
                       shown(asked->end_reader, &rejected->value, rejected->holder),
                       asked->end->subject,
                       mc_model_id(asked->end_reader->model, rejected->holder));
    /* A program need not hold the things that it asks for, but its design must. */
    if (asked->end->reached.count || asked->end_reader == asked->reader)
        return;
    judgement->compared = true;
    if (asked->benchmark->accepted != UNEQUAL)
        mc_judge_wrong(judgement, "%.*s asks for %s and the model has no %s",
                       MC_SLICE_ARGS(asked->name), demand_text(asked), asked->end->subject);
}

static bool is_of_type(const mc_reader *reader, const mc_value *value, const char *name)
{
    return mc_type_conforms(reader->schema, value->type,
                            mc_schema_find(reader->schema, mc_slice_of(name)));
}

static unsigned order_counts(int64_t found, int64_t wanted)
{
    return found == wanted ? EQUAL : found < wanted ? BELOW : ABOVE;
}

/* For the ordering benchmarks, presence is TRUE, and TRUE is above FALSE. */
static void compare(mc_judgement *judgement, const intent *asked)
{
    const mc_value *const value = asked->values->items;
    const size_t count = asked->end->reached.count;
    const bool is_single = asked->benchmark->kind == SINGLE;
    if (is_single && value->kind == MC_VALUE_ENUMERATION &&
        is_of_type(asked->reader, value, "IfcBoolean")) {
        const bool truth = mc_slice_same_word(value->text, mc_slice_of("T"));
        judgement->compared = true;
        if (!(order_counts(count > 0, truth) & asked->benchmark->accepted))
            mc_judge_wrong(judgement, "%.*s asks for %s %s and the model has %zu",
                           MC_SLICE_ARGS(asked->name), count ? "no" : "at least one",
                           asked->end->subject, count);
    } else if (is_single && value->kind == MC_VALUE_INTEGER &&
               is_of_type(asked->reader, value, "IfcInteger")) {
        judgement->compared = true;
        if (!(order_counts((int64_t)count, value->integer) & asked->benchmark->accepted))
            mc_judge_wrong(judgement, "%.*s asks for %s%" PRId64 " %s and the model has %zu",
                           MC_SLICE_ARGS(asked->name), asked->benchmark->words, value->integer,
                           asked->end->subject, count);
    } else {
        compare_values(judgement, asked);
    }
}

static const benchmark *benchmark_of(mc_reader *reader, mc_instance metric)
{
    for (size_t i = 1; i < MC_COUNT(benchmarks); i++)
        if (mc_read_is(reader, metric, "IfcMetric.Benchmark", benchmarks[i].name))
            return &benchmarks[i];
    return &benchmarks[0];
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
    intent asked = {.reader = reader,
                    .end_reader = mc_path_reader(&state->walker),
                    .name = mc_read_text(reader, metric, "IfcMetric.ValueSource"),
                    .values = &state->values,
                    .benchmark = benchmark_of(reader, metric)};
    if (reference == MC_NO_INSTANCE)
        return;
    asked.property = mc_find_member(&state->values, reader, &state->sets, &set_name, asked.name);
    if (asked.property == MC_NO_INSTANCE)
        mc_report_bad_constraint(
            judgement, &state->walker,
            mc_arena_format(reader->arena,
                            "the metric #%" PRIu64 " constrains '%.*s', which %.*s lacks",
                            mc_model_id(reader->model, metric), MC_SLICE_ARGS(asked.name),
                            MC_SLICE_ARGS(set_name)));
    if (!state->values.count || was_faulted(state, asked.property))
        return;
    if (state->values.count > 1 && asked.benchmark->kind != MEMBER) {
        if (state->walker.other)
            mc_report_bad_constraint(
                judgement, &state->walker,
                mc_arena_format(reader->arena, "%.*s has several values, and %s takes one",
                                MC_SLICE_ARGS(asked.name), asked.benchmark->name));
        return;
    }
    const size_t faults_before = judgement->fault_count;
    asked.end = mc_follow_path(&state->walker, reference, set, object);
    if (asked.end->fault)
        mc_report_bad_constraint(judgement, &state->walker,
                                 mc_arena_format(reader->arena, "the path for %.*s %s",
                                                 MC_SLICE_ARGS(asked.name), asked.end->fault));
    else
        compare(judgement, &asked);
    if (judgement->fault_count > faults_before)
        MC_PUSH_IN(reader->arena, &state->faulted, asked.property);
}

static bool has_metrics(void *context, mc_instance set)
{
    intent_state *const state = context;
    mc_metrics_of(&state->metrics, &state->walker.reader, set, "DESIGNINTENT");
    return state->metrics.count > 0;
}

mvdcert_outcome mc_judge_design_intent_in(mc_check_run *run, mc_instance object,
                                          mc_counterpart *other, mc_text *reason)
{
    intent_state *const state = mc_run_state(run, sizeof *state);
    mc_judgement judgement = {.reason = reason};
    state->walker.spellings = run->prepared;
    state->walker.other = other;
    state->faulted.count = 0;
    state->has_metrics.keeps = has_metrics;
    state->has_metrics.context = state;
    mc_all_sets_kept(&state->constrained, &state->walker.reader, object, &state->has_metrics);
    if (state->constrained.count)
        mc_all_sets(&state->sets, &state->walker.reader, object);
    MC_EACH (set, &state->constrained) {
        mc_metrics_of(&state->metrics, &state->walker.reader, *set, "DESIGNINTENT");
        MC_EACH (metric, &state->metrics)
            judge_metric(&judgement, state, object, *set, *metric);
    }
    return mc_judge_finish(&judgement,
                           "no constraint ties its properties to anything in the model");
}

static mvdcert_outcome judge(mc_check_run *run, mc_instance object, mc_text *reason)
{
    return mc_judge_design_intent_in(run, object, NULL, reason);
}

const mc_named_check mc_design_intent_check = {.name = "design-intent",
                                               .reads = MC_READS_PROPERTIES MC_READS_PATHS,
                                               .add_reads = mc_add_spelling_reads,
                                               .columns = mc_path_spelling_columns,
                                               .prepare = prepare,
                                               .judge = judge};
