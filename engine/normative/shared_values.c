#include "engine/normative/shared_values.h"

#include "engine/normative/rule.h"

#include <stdlib.h>

/* Each value has an arena of its own, so that running out of memory cannot jump past its lock. */
typedef struct mc_shared_entry {
    struct mc_shared_entry *next;
    const void *(*make)(mc_reader *reader);
    const mvdcert_model *model;
    mc_mutex lock;
    mc_arena arena;
    bool made;
    const void *value;
} shared_entry;

/* A thread also remembers the shared values, so that it takes their locks once. */
struct mc_thread_value {
    const void *(*make_shared)(mc_reader *reader);
    void *(*make_own)(mc_reader *reader);
    const void *shared;
    void *own;
};

static shared_entry *entry_for(mc_judge *judge, const void *(*make)(mc_reader *reader))
{
    mc_shared_values *const shared = judge->shared;
    mc_mutex_lock(&shared->lock);
    shared_entry *entry = shared->first;
    while (entry && entry->make != make)
        entry = entry->next;
    if (!entry && (entry = malloc(sizeof *entry))) {
        *entry = (shared_entry){shared->first, make, judge->model, .lock = MC_MUTEX_INIT};
        shared->first = entry;
    }
    mc_mutex_unlock(&shared->lock);
    return entry;
}

static mvdcert_status make_value(void *context)
{
    shared_entry *const entry = context;
    mc_reader reader = mc_reader_open(entry->model, &entry->arena);
    entry->value = entry->make(&reader);
    return MVDCERT_OK;
}

static bool ensure_made(shared_entry *entry)
{
    mc_mutex_lock(&entry->lock);
    if (!entry->made)
        mc_arena_run(&entry->arena, make_value, entry, NULL);
    entry->made = true;
    mc_mutex_unlock(&entry->lock);
    return !entry->arena.failed;
}

const void *mc_shared_value(mc_judge *judge, const void *(*make)(mc_reader *reader))
{
    MC_EACH (known, &judge->values)
        if (known->make_shared == make)
            return known->shared;
    shared_entry *const entry = entry_for(judge, make);
    if (!entry || !ensure_made(entry))
        mc_arena_fail(judge->reader->arena);
    MC_PUSH_IN(judge->reader->arena, &judge->values,
               (struct mc_thread_value){.make_shared = make, .shared = entry->value});
    return entry->value;
}

void *mc_thread_value(mc_judge *judge, void *(*make)(mc_reader *reader))
{
    MC_EACH (known, &judge->values)
        if (known->make_own == make)
            return known->own;
    void *const value = make(judge->reader);
    MC_PUSH_IN(judge->reader->arena, &judge->values,
               (struct mc_thread_value){.make_own = make, .own = value});
    return value;
}

void mc_shared_values_free(mc_shared_values *shared)
{
    for (shared_entry *entry = shared->first, *next; entry; entry = next) {
        next = entry->next;
        mc_arena_free(&entry->arena);
        mc_mutex_destroy(&entry->lock);
        free(entry);
    }
    mc_mutex_destroy(&shared->lock);
}
