#include "engine/validate/express/machine.h"

#include "engine/base/limits.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    STACK_SLOTS = 1 << 16,
    KEPT_BYTES = 512 << 10, /* more would fall out of the processor's cache */
    FIRST_MEMO_CAPACITY = 1024,
};

struct mc_memo_entry {
    uint64_t key;
    mc_datum datum;
};

bool mc_machine_start(mc_machine *m, const mvdcert_model *model)
{
    m->model = model;
    m->schema = mvdcert_model_schema(model);
    m->stack = malloc(STACK_SLOTS * sizeof *m->stack);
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
}

void mc_machine_clear_memory(mc_machine *m)
{
    mc_arena_reset(&m->arena);
    m->bytes = m->memo_count = m->memo_capacity = 0;
}

mc_stop mc_machine_try(mc_machine *m, void (*job)(mc_machine *m, void *context), void *context)
{
    if (m->bytes > KEPT_BYTES)
        mc_machine_clear_memory(m);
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

void *mc_machine_alloc(mc_machine *m, size_t size)
{
    if (size > MC_MAX_RULE_BYTES - m->bytes)
        mc_machine_stop(m, MC_STOP_EXHAUSTED, "it takes more than %zu MB", MC_MAX_RULE_BYTES >> 20);
    m->bytes += size;
    return mc_arena_alloc(&m->arena, size, 1);
}

mc_datum *mc_machine_push(mc_machine *m, size_t count)
{
    if (count > (size_t)(m->stack + STACK_SLOTS - m->top))
        mc_machine_stop_at_limit(m);
    mc_datum *slots = m->top;
    while (count--)
        *m->top++ = MC_INDETERMINATE;
    return slots;
}

static struct mc_memo_entry *entry_for(const mc_machine *m, uint64_t key)
{
    for (size_t at = key * 0x9E3779B97F4A7C15U >> 32;; at++) {
        struct mc_memo_entry *entry = &m->memo[at & (m->memo_capacity - 1)];
        if (entry->key == key || !entry->key)
            return entry;
    }
}

const mc_datum *mc_machine_recall(const mc_machine *m, uint64_t key)
{
    const struct mc_memo_entry *entry = m->memo_count ? entry_for(m, key) : NULL;
    return entry && entry->key ? &entry->datum : NULL;
}

static void grow_memo(mc_machine *m)
{
    const struct mc_memo_entry *old = m->memo;
    const size_t old_capacity = m->memo_capacity;
    const size_t capacity = old_capacity ? 4 * old_capacity : FIRST_MEMO_CAPACITY;
    m->memo = mc_machine_alloc(m, capacity * sizeof *m->memo);
    m->memo_capacity = capacity;
    for (size_t i = 0; i < old_capacity; i++)
        if (old[i].key)
            *entry_for(m, old[i].key) = old[i];
}

void mc_machine_remember(mc_machine *m, uint64_t key, mc_datum datum)
{
    if (2 * m->memo_count >= m->memo_capacity)
        grow_memo(m);
    *entry_for(m, key) = (struct mc_memo_entry){key, datum};
    m->memo_count++;
}
