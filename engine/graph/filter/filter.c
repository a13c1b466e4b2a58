/* Writing the part of a model that a view covers. */
#include "engine/graph/filter/part.h"
#include "engine/graph/rules.h"
#include "engine/model/header.h"
#include "engine/model/spf/lexer.h"
#include "engine/model/spf/rewrite.h"
#include "engine/model/store.h"

#include <inttypes.h>

typedef struct filtering {
    const mvdcert_model *model;
    const mc_scope *scope;
    mc_arena arena;
    mc_part part;
    mc_text out;
} filtering;

static void write_tokens(filtering *job, const char *at, const char *stop)
{
    for (mc_token token = mc_token_at(at, job->model->text_end); token.start < stop;
         token = mc_token_at(token.end, job->model->text_end))
        mc_rewrite_token(&job->out, &token);
}

static bool is_dropped(const filtering *job, const mc_value *value)
{
    return value->kind == MC_VALUE_INSTANCE && !job->part.kept[value->instance];
}

/* Writes what is left of an attribute that refers to a dropped instance; false for any other. */
static bool write_remainder(filtering *job, mc_instance instance, unsigned position)
{
    const mc_value value = mc_model_attribute(job->model, instance, position);
    bool drops = is_dropped(job, &value);
    const size_t start = job->out.length;
    if (value.kind == MC_VALUE_LIST) {
        mc_cursor members = mc_value_members(job->model, &value);
        for (mc_value member; mc_cursor_next(&members, &member);) {
            drops |= is_dropped(job, &member);
            if (member.kind == MC_VALUE_INSTANCE && !is_dropped(job, &member))
                mc_text_format(&job->out, "%c#%" PRIu64, job->out.length == start ? '(' : ',',
                               mc_model_id(job->model, member.instance));
        }
    }
    if (drops)
        mc_text_add_char(&job->out, job->out.length == start ? '$' : ')');
    else
        mc_text_truncate(&job->out, start);
    return drops;
}

static void write_instance(filtering *job, mc_instance instance)
{
    const mc_slice record = mc_model_record(job->model, instance);
    const mc_type_id entity = mc_model_type(job->model, instance);
    const char *end = record.data + record.length, *written = record.data;
    mc_token token = mc_token_at(record.data, job->model->text_end);
    while (token.start < end && token.kind != MC_TOKEN_OPEN)
        token = mc_token_at(token.end, job->model->text_end);
    const char *at = entity != MC_NO_TYPE && token.start < end ? token.end : NULL;
    for (unsigned position = 0; at && at < end;
         position++, at = mc_value_after(job->model, at, 1)) {
        if (mc_part_follows(&job->part, entity, position))
            continue;
        write_tokens(job, written, at);
        written =
            write_remainder(job, instance, position) ? mc_skip_value(at, job->model->text_end) : at;
    }
    write_tokens(job, written, end - (end[-1] == ';'));
    mc_text_add(&job->out, ";\n");
}

static void write_header(filtering *job)
{
    static const char *const records[] = {"FILE_DESCRIPTION", "FILE_NAME", "FILE_SCHEMA"};
    mc_text_add(&job->out, "ISO-10303-21;\nHEADER;\n");
    for (size_t i = 0; i < MC_COUNT(records); i++) {
        const char *start = mc_model_header_start(job->model, records[i]);
        if (start)
            mc_rewrite_record(&job->out, start, job->model->text_end);
    }
    mc_text_add(&job->out, "ENDSEC;\nDATA;\n");
}

static mvdcert_status write_part(void *context)
{
    filtering *job = context;
    mc_find_part(&job->part, &job->arena, job->scope, job->model);
    write_header(job);
    for (mc_instance instance = 0; instance < mc_model_count(job->model); instance++)
        if (job->part.kept[instance])
            write_instance(job, instance);
    mc_text_add(&job->out, "ENDSEC;\nEND-ISO-10303-21;\n");
    return MVDCERT_OK;
}

mvdcert_status mvdcert_filter(char **spf, size_t *size, const mvdcert_model *model,
                              const mvdcert_rules *rules, mvdcert_error *error)
{
    *spf = NULL;
    if (!rules->scope)
        return mc_fail(error, MVDCERT_ERROR_USAGE, rules->view.path, 0,
                       "%s sets no scope to filter by; that takes an mvdXML view",
                       rules->view.language);
    MC_TRY(mc_rules_fit_model(rules, model, error));
    filtering job = {.model = model, .scope = rules->scope};
    const mvdcert_status status = mc_arena_run(&job.arena, write_part, &job, error);
    mc_arena_free(&job.arena);
    if (status == MVDCERT_OK)
        return mc_text_release(spf, size, &job.out, error);
    mc_text_free(&job.out);
    return status;
}
