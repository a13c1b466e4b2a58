#include "engine/validate/express/rule_run.h"

#include "engine/base/number.h"
#include "engine/base/slices.h"
#include "engine/validate/express/passes.h"

#include <inttypes.h>

enum { SHOWN_MEMBERS = 4, SHOWN_CHARACTERS = 60, SHOWN_LEVELS = 2 };

static void add_quoted(mc_text *text, mc_slice whole)
{
    const mc_slice shown = mc_first_characters(whole, SHOWN_CHARACTERS);
    mc_text_add_char(text, '\'');
    mc_text_append(text, shown.data, shown.length);
    mc_text_add(text, shown.length < whole.length ? "...'" : "'");
}

static void add_datum(mc_text *text, const mc_machine *m, mc_datum datum, unsigned levels);

static void add_members(mc_text *text, const mc_machine *m, mc_datum datum, unsigned levels)
{
    const uint32_t room = levels ? SHOWN_MEMBERS : 0;
    mc_text_add_char(text, '(');
    for (uint32_t i = 0; i < datum.count && i <= room; i++) {
        mc_text_add(text, i ? ", " : "");
        if (i < room)
            add_datum(text, m, datum.members->items[i], levels - 1);
        else
            mc_text_format(text, "%u more", datum.count - i);
    }
    mc_text_add_char(text, ')');
}

static void add_datum(mc_text *text, const mc_machine *m, mc_datum datum, unsigned levels)
{
    static const char logicals[][8] = {"FALSE", "UNKNOWN", "TRUE"};
    if (datum.kind == MC_DATUM_INSTANCE)
        mc_text_format(text, "#%" PRIu64 " ", mc_model_id(m->model, (mc_instance)datum.integer));
    if (mc_is_entity_value(datum))
        mc_text_add(text, m->schema->types[datum.type].name);
    if (datum.kind >= MC_DATUM_CONSTRUCTED)
        add_members(text, m, datum, levels);
    else if (datum.kind == MC_DATUM_INTEGER)
        mc_text_format(text, "%" PRId64, datum.integer);
    else if (datum.kind == MC_DATUM_REAL)
        mc_text_add_real(text, datum.real);
    else if (datum.kind == MC_DATUM_LOGICAL)
        mc_text_add(text, logicals[datum.integer]);
    else if (datum.kind == MC_DATUM_STRING)
        add_quoted(text, mc_datum_text(datum));
    else if (datum.kind == MC_DATUM_BINARY)
        mc_text_format(text, "%u bits", datum.count);
    else if (datum.kind == MC_DATUM_ENUMERATION)
        mc_text_append(text, datum.text, datum.count);
    else if (mc_is_indeterminate(datum))
        mc_text_add(text, "unset");
}

static mc_datum subject_of(mc_machine *m, const mc_rule_run *run)
{
    return run->value ? mc_decode(m, run->value, run->value->type, run->instance, run->position)
                      : run->instance;
}

typedef struct description_job {
    const mc_rule_run *run;
    const mc_accessor *accessor; /* NULL shows the value of a type's rule */
    mc_text *text;
} description_job;

static void describe_value(mc_machine *m, void *context)
{
    const description_job *job = context;
    const mc_datum instance = job->run->instance;
    const mc_accessor *accessor = mc_accessor_for(job->accessor, instance);
    if (job->accessor && !accessor)
        return;
    const mc_datum value = accessor
                               ? mc_read_attribute(m, instance, accessor->access, accessor->index)
                               : subject_of(m, job->run);
    const mc_attribute *attributes = m->schema->entities[instance.type].attributes;
    mc_text_format(job->text, "%s%s ", job->text->length ? ", " : "",
                   accessor ? accessor->name : attributes[job->run->position].name);
    const bool member =
        !accessor &&
        mc_is_aggregate(mc_underlying(m->schema, attributes[job->run->position].type)) &&
        job->run->value->depth > 0;
    mc_text_add(job->text, member ? "holds " : "is ");
    add_datum(job->text, m, value, SHOWN_LEVELS);
}

/* What the rule read of its subject: "Girth is 2, Depth is 3". */
static const char *describe_values_read(mc_arena *arena, mc_machine *m, const mc_rule_run *run)
{
    mc_text text = {.arena = arena};
    description_job job = {.run = run, .text = &text};
    if (run->value) {
        mc_machine_try(m, describe_value, &job);
        return mc_text_string(&text);
    }
    MC_EACH (mention, &run->rule->mentions) {
        job.accessor = (*mention)->accessor;
        mc_machine_try(m, describe_value, &job);
    }
    return mc_text_string(&text);
}

/* Findings are grouped by entity and rule, unless `grouped_by_rule` is false. */
static mvdcert_finding *add_finding(mc_rule_outcomes *record, const mc_machine *m,
                                    const mc_rule_run *run, mvdcert_severity severity,
                                    const char *code, bool grouped_by_rule)
{
    const bool global = mc_is_indeterminate(run->instance);
    const char *entity = global ? NULL : m->schema->types[run->instance.type].name;
    const mc_instance instance = global ? MC_NO_INSTANCE : (mc_instance)run->instance.integer;
    const mvdcert_waiver *waiver =
        severity == MVDCERT_SEVERITY_ERROR
            ? mc_waive_error(record->findings.waiving, MVDCERT_LAYER_EXPRESS_RULES, code,
                             run->rule->routine.name, instance)
            : NULL;
    mvdcert_finding *finding = mc_findings_add_waivable(
        &record->findings, waiver, MVDCERT_LAYER_EXPRESS_RULES, severity, code,
        grouped_by_rule ? entity : NULL, grouped_by_rule ? run->rule->routine.name : NULL);
    if (finding && !global)
        mc_finding_place(finding, m->model, instance);
    if (finding)
        finding->expected = mc_arena_string(&record->findings.arena, run->rule->text);
    return finding;
}

static void report_broken(mc_rule_outcomes *record, mc_machine *m, const mc_rule_run *run)
{
    const bool global = mc_is_indeterminate(run->instance);
    const char *code = global ? "global-rule" : run->value ? "type-rule" : "where-rule";
    mvdcert_finding *finding = add_finding(record, m, run, MVDCERT_SEVERITY_ERROR, code, true);
    if (!finding)
        return;
    mc_arena *arena = &record->findings.arena;
    finding->found = describe_values_read(arena, m, run);
    finding->message = mc_arena_format(
        arena, "%s breaks the rule %s: %s%s%s",
        global ? "the model" : m->schema->types[run->instance.type].name, run->rule->routine.name,
        run->rule->text, *finding->found ? "; here " : "", finding->found);
}

/* All rules that are skipped because of faults reported elsewhere share one group. */
static void report_undecided(mc_rule_outcomes *record, const mc_machine *m, const mc_rule_run *run,
                             mc_stop stop, const char *reason)
{
    const bool skipped = stop == MC_STOP_FAULTY_DATA;
    record->undecided = true;
    mvdcert_finding *finding =
        add_finding(record, m, run, MVDCERT_SEVERITY_WARNING,
                    skipped ? "rule-skipped" : "rule-not-evaluable", !skipped);
    if (finding)
        finding->message =
            mc_arena_format(&record->findings.arena, "the rule %s %s: %s", run->rule->routine.name,
                            skipped ? "was skipped" : "cannot be evaluated", reason);
}

typedef struct rule_job {
    const mc_rule_run *run;
    const mc_routine *routine;
    mc_logical outcome;
} rule_job;

static void evaluate_rule(mc_machine *m, void *context)
{
    rule_job *job = context;
    job->outcome = mc_truth_of(m, mc_run_on(m, job->routine, subject_of(m, job->run)));
}

/* For a rule that is FALSE: whether that is due to a known defect of the rule, and not to the data.
 */
static bool meets_known_defect(mc_machine *m, const mc_rule_run *run)
{
    rule_job job = {.run = run, .routine = &run->rule->exception};
    return run->rule->defect && mc_machine_try(m, evaluate_rule, &job) == MC_STOP_NONE &&
           job.outcome == MC_TRUE;
}

static void report_defect(mc_rule_outcomes *record, mc_machine *m, const mc_rule_run *run)
{
    mvdcert_finding *finding =
        add_finding(record, m, run, MVDCERT_SEVERITY_WARNING, "schema-defect", true);
    if (!finding)
        return;
    mc_arena *arena = &record->findings.arena;
    finding->found = describe_values_read(arena, m, run);
    finding->message = mc_arena_format(
        arena, "%s breaks the rule %s only because of a known defect of the %s schema: %s",
        m->schema->types[run->instance.type].name, run->rule->routine.name, m->schema->name,
        run->rule->defect);
}

MC_APART static void report(mc_rule_outcomes *record, mc_machine *m, const mc_rule_run *run,
                            mc_stop stop)
{
    if (stop == MC_STOP_EXHAUSTED)
        MC_PUSH_IN(&record->findings.arena, &record->exhausted, run->rule);
    if (stop != MC_STOP_NONE)
        report_undecided(record, m, run, stop, m->reason);
    else if (m->read_unset)
        report_undecided(record, m, run, MC_STOP_FAULTY_DATA, m->reason);
    else if (meets_known_defect(m, run))
        report_defect(record, m, run);
    else
        report_broken(record, m, run);
}

void mc_run_rule(mc_rule_outcomes *record, mc_machine *m, const mc_rule_run *run)
{
    MC_EACH (rule, &record->exhausted) {
        if (*rule == run->rule) {
            report_undecided(record, m, run, MC_STOP_EXHAUSTED,
                             "it went over a limit on an earlier instance");
            return;
        }
    }
    void **passed = MC_SHORTCUTS && run->rule->inputs.count
                        ? mc_pass_record(m, run->rule, run->instance)
                        : NULL;
    if (passed && *passed)
        return;
    rule_job job = {.run = run, .routine = &run->rule->routine};
    const mc_stop stop = mc_machine_try(m, evaluate_rule, &job);
    if (stop != MC_STOP_NONE || job.outcome == MC_FALSE)
        report(record, m, run, stop);
    else if (passed)
        *passed = m;
}
