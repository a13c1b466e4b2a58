#include "engine/validate/express/machine.h"

#include "engine/base/limits.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    KEPT_BYTES = 256 << 10, /* more would fall out of the processor's cache */
    BLOCK_BYTES = 4096,
};

bool mc_machine_start(mc_machine *m, const mvdcert_model *model)
{
    m->model = model;
    m->schema = mvdcert_model_schema(model);
    m->stack = malloc(MC_STACK_SLOTS * sizeof *m->stack);
    m->referrers = calloc(m->schema->entity_count, sizeof *m->referrers);
    return m->stack && m->referrers;
}

void mc_machine_free(mc_machine *m)
{
    for (size_t i = 0; m->referrers && i < m->schema->entity_count; i++)
        free(m->referrers[i]);
    free(m->referrers);
    free(m->stack);
    mc_arena_free(&m->arena);
    mc_arena_free(&m->task_arena);
}

static void clear_values(mc_machine *m)
{
    mc_memo_forget_allocated(&m->memo);
    mc_arena_reset(&m->arena);
    m->bytes = m->block_size = 0;
}

void mc_machine_begin_task(mc_machine *m)
{
    clear_values(m);
    memset(&m->memo, 0, sizeof m->memo);
    m->passes = (mc_map){0};
    m->pass_key = (mc_text){.arena = &m->task_arena};
    mc_arena_reset(&m->task_arena);
    mc_arena_share_job(&m->task_arena, &m->arena);
}

mc_stop mc_machine_try(mc_machine *m, void (*job)(mc_machine *m, void *context), void *context)
{
    if (m->bytes > KEPT_BYTES)
        clear_values(m);
    m->frame = m->top = m->stack;
    m->read_unset = false;
    m->steps = MC_MAX_RULE_STEPS;
    m->depth = MC_MAX_RULE_DEPTH;
    if (setjmp(m->escape))
        return m->stop;
    job(m, context);
    return MC_STOP_NONE;
}

void mc_machine_stop(mc_machine *m, mc_stop stop, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    vsnprintf(m->reason, sizeof m->reason, format, values);
    va_end(values);
    m->stop = stop;
    longjmp(m->escape, 1);
}

void mc_machine_stop_at_limit(mc_machine *m)
{
    if (m->steps == 0)
        mc_machine_stop(m, MC_STOP_EXHAUSTED, "it takes more than %u steps", MC_MAX_RULE_STEPS);
    mc_machine_stop(m, MC_STOP_ERROR,
                    "it recurses too deeply, as it does where instances refer to each other in a "
                    "circle");
}

void mc_machine_mismatch(mc_machine *m, const char *what, mc_datum given)
{
    static const char kinds[][24] = {"?",
                                     "an integer",
                                     "a real",
                                     "a logical",
                                     "a string",
                                     "a binary",
                                     "an enumeration item",
                                     "an instance",
                                     "an entity value",
                                     "a list",
                                     "a set",
                                     "a bag",
                                     "an array"};
    mc_machine_stop(m, MC_STOP_ERROR, "%s does not take %s", what, kinds[given.kind]);
}

void mc_machine_add_block(mc_machine *m, size_t size)
{
    if (m->bytes + size > MC_MAX_RULE_BYTES)
        mc_machine_stop(m, MC_STOP_EXHAUSTED, "it takes more than %zu MB", MC_MAX_RULE_BYTES >> 20);
    const size_t block_size = size < BLOCK_BYTES ? BLOCK_BYTES : size;
    m->block = mc_arena_alloc(&m->arena, block_size, 1);
    m->block_size = block_size;
}
