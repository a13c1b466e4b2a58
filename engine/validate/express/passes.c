#include "engine/validate/express/passes.h"

typedef struct key_job {
    const mc_express_rule *rule;
    mc_datum instance;
    bool complete;
} key_job;

static bool add_to_key(mc_text *key, mc_datum value)
{
    const bool collection = mc_is_collection(value);
    if (!collection && value.kind != MC_DATUM_INSTANCE && !mc_is_indeterminate(value))
        return false;
    const uint32_t head[] = {(uint32_t)value.kind << 16 | value.type,
                             collection ? value.count : (uint32_t)value.integer};
    mc_text_append(key, (const char *)head, sizeof head);
    for (uint32_t i = 0; collection && i < value.count; i++) {
        const mc_datum member = value.members->items[i];
        if (member.kind != MC_DATUM_INSTANCE)
            return false;
        const mc_instance instance = (mc_instance)member.integer;
        mc_text_append(key, (const char *)&instance, sizeof instance);
    }
    return true;
}

static void build_key(mc_machine *m, void *context)
{
    key_job *job = context;
    const uintptr_t rule = (uintptr_t)job->rule;
    mc_text_truncate(&m->pass_key, 0);
    mc_text_append(&m->pass_key, (const char *)&rule, sizeof rule);
    *mc_machine_push(m, 1) = job->instance;
    MC_EACH (input, &job->rule->inputs)
        if (!add_to_key(&m->pass_key, mc_value_of(m, *input)))
            return;
    job->complete = true;
}

void **mc_pass_record(mc_machine *m, const mc_express_rule *rule, mc_datum instance)
{
    key_job job = {.rule = rule, .instance = instance};
    mc_machine_try(m, build_key, &job);
    return job.complete ? mc_map_place(&m->passes, &m->task_arena,
                                       (mc_slice){m->pass_key.data, m->pass_key.length})
                        : NULL;
}
