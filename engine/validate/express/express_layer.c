/* The instances are divided into tasks of a fixed size. Each task starts with an empty memo, so a
 * rule's step count does not depend on the number of threads. The global rules come first, one task
 * each. */
#include "engine/validate/express/express_layer.h"

#include "engine/base/limits.h"
#include "engine/base/number.h"
#include "engine/base/parallel.h"
#include "engine/validate/express/rule_run.h"

#include <stdatomic.h>
#include <stdlib.h>

enum { INSTANCES_PER_TASK = 8192 };

static const char stage[] = "running EXPRESS rules";

typedef struct layer {
    const mvdcert_model *model;
    const mc_express_program *program;
    const mvdcert_progress *progress;
    size_t task_count;
    mc_rule_outcomes *records; /* by task */
    mc_machine **machines;     /* by worker */
    atomic_bool cancelled;
} layer;

typedef struct task {
    const layer *layer;
    size_t index;
    mc_machine *machine;
    mc_rule_outcomes *record;
} task;

static void try_rules(const task *t, mc_rule_run run, mc_type_id type)
{
    for (run.rule = t->layer->program->types[type].rules; run.rule; run.rule = run.rule->next)
        mc_run_rule(t->record, t->machine, &run);
}

static bool is_in(mc_number_range range, double number)
{
    return number >= range.low && number <= range.high;
}

/* Whether the list at `at` holds only plain numbers in the range, and lists of them. */
static bool holds_only(mc_number_range range, const char *at)
{
    size_t depth = 0;
    do {
        double number;
        if (*at == '(' || *at == ')' || *at == ',' || *at == ' ' || *at == '\n' || *at == '\r') {
            depth += *at == '(';
            depth -= *at++ == ')';
        } else if (!(at = mc_scan_plain_real(&number, at)) || !is_in(range, number) ||
                   (*at != ',' && *at != ')')) {
            return false;
        }
    } while (depth > 0);
    return true;
}

/* Millions of indices must be positive, and that needs no interpreter. */
static bool is_in_safe_range(const mc_type_program *type, const mc_value *value)
{
    if (!MC_SHORTCUTS || !type->has_safe_range)
        return false;
    if (value->kind == MC_VALUE_LIST)
        return holds_only(type->safe, value->text.data);
    return is_in(type->safe, value->kind == MC_VALUE_REAL ? value->real : (double)value->integer);
}

/* A value that is not of its declared type is the schema layer's to report. */
static void check_value(const task *t, mc_rule_run run, const mc_value *value, mc_type_id declared)
{
    const mvdcert_schema *schema = t->machine->schema;
    if (!mc_value_fits(schema, value, declared))
        return;
    run.value = value;
    if (value->type != declared && mc_underlying(schema, declared)->kind == MC_TYPE_SELECT)
        try_rules(t, run, declared);
    const mc_type_program *type = &t->layer->program->types[value->type];
    if (!type->constrained || is_in_safe_range(type, value))
        return;
    try_rules(t, run, value->type);
    const mc_type_id member_type = mc_underlying(schema, value->type)->base;
    if (value->kind != MC_VALUE_LIST || !t->layer->program->types[member_type].constrained)
        return;
    mc_value member;
    for (mc_cursor at = mc_value_members(t->layer->model, value); mc_cursor_next(&at, &member);)
        check_value(t, run, &member, member_type);
}

static void check_instance(const task *t, mc_instance instance)
{
    mc_rule_run run = {.instance = mc_instance_datum(t->machine, instance)};
    if (run.instance.type == MC_NO_TYPE)
        return;
    try_rules(t, run, run.instance.type);
    const mc_entity *entity = &t->machine->schema->entities[run.instance.type];
    MC_EACH (position, &t->layer->program->types[run.instance.type].constrained_attributes) {
        const mc_value value = mc_model_attribute(t->layer->model, instance, *position);
        run.position = *position;
        check_value(t, run, &value, entity->attributes[*position].type);
    }
}

static mvdcert_status perform(void *context)
{
    const task *t = context;
    const size_t global_count = t->layer->program->global_rules.count;
    mc_machine_begin_task(t->machine);
    if (t->index < global_count) {
        const mc_rule_run run = {.rule = t->layer->program->global_rules.items[t->index],
                                 .instance = MC_INDETERMINATE};
        mc_run_rule(t->record, t->machine, &run);
        return MVDCERT_OK;
    }
    const size_t first = (t->index - global_count) * INSTANCES_PER_TASK;
    const size_t count = mc_model_count(t->layer->model);
    for (size_t i = first; i < count && i < first + INSTANCES_PER_TASK; i++)
        check_instance(t, (mc_instance)i);
    return MVDCERT_OK;
}

static bool run_task(void *context, size_t index, unsigned worker)
{
    layer *l = context;
    if (!mc_report_progress(l->progress, stage, index, l->task_count)) {
        l->cancelled = true;
        return false;
    }
    mc_machine **machine = &l->machines[worker];
    if (!*machine) {
        *machine = calloc(1, sizeof **machine);
        if (!*machine || !mc_machine_start(*machine, l->model))
            return false;
    }
    task t = {l, index, *machine, &l->records[index]};
    return mc_arena_run(&t.machine->arena, perform, &t, NULL) == MVDCERT_OK &&
           !t.record->findings.arena.failed;
}

mvdcert_status mc_check_express_rules(mc_findings *findings, bool *undecided,
                                      const mvdcert_model *model,
                                      const mvdcert_check_options *options, mvdcert_error *error)
{
    mc_machine *machines[MC_MAX_WORKERS] = {0};
    layer l = {.model = model,
               .program = mvdcert_model_schema(model)->program,
               .progress = &options->progress,
               .machines = machines};
    l.task_count = l.program->global_rules.count + mc_model_count(model) / INSTANCES_PER_TASK + 1;
    l.records = calloc(l.task_count, sizeof *l.records);
    if (!l.records)
        return mc_fail_memory(error);
    for (size_t i = 0; i < l.task_count; i++)
        l.records[i].findings.waiving = findings->waiving;
    const bool done = mc_parallel_beside(mc_model_hashing(model), mc_worker_count(options->jobs),
                                         l.task_count, run_task, &l);

    for (size_t i = 0; i < l.task_count; i++) {
        if (done)
            mc_findings_merge(findings, &l.records[i].findings);
        *undecided |= l.records[i].undecided;
        mc_findings_free(&l.records[i].findings);
    }
    free(l.records);
    for (size_t i = 0; i < MC_MAX_WORKERS; i++) {
        if (machines[i])
            mc_machine_free(machines[i]);
        free(machines[i]);
    }
    if (l.cancelled)
        return mc_fail_cancelled(error, NULL);
    return done && !findings->arena.failed ? MVDCERT_OK : mc_fail_memory(error);
}
