#include "engine/graph/rules.h"
#include "mvd/subschema/express.h"
#include "mvd/subschema/xsd.h"
#include "mvd/view_rules.h"

typedef struct subschema_job {
    const mvdcert_rules *rules;
    mvdcert_subschema_format format;
    mc_arena arena;
    mc_text out;
} subschema_job;

static mvdcert_status write_excerpt(void *context)
{
    subschema_job *job = context;
    const mc_excerpt excerpt = mc_excerpt_of(&job->arena, job->rules->scope, job->rules->view.name);
    if (job->format == MVDCERT_SUBSCHEMA_XSD)
        mc_excerpt_write_xsd(&job->out, &excerpt);
    else
        mc_excerpt_write_express(&job->out, &excerpt);
    return MVDCERT_OK;
}

static mvdcert_status write_rules(char **text, size_t *size, const mvdcert_rules *rules,
                                  mvdcert_subschema_format format, mvdcert_error *error)
{
    if (!rules->scope)
        return mc_fail(error, MVDCERT_ERROR_USAGE, rules->view.path, 0,
                       "only an mvdXML view covers a part of the schema; an IDS does not");
    subschema_job job = {.rules = rules, .format = format};
    const mvdcert_status status = mc_arena_run(&job.arena, write_excerpt, &job, error);
    mc_arena_free(&job.arena);
    return mc_text_finish(text, size, &job.out, status, error);
}

mvdcert_status mvdcert_view_subschema(char **text, size_t *size, const mvdcert_view *view,
                                      mvdcert_subschema_format format, mvdcert_catalogue *catalogue,
                                      mvdcert_error *error)
{
    const mvdcert_schema *schema;
    mvdcert_rules *rules;
    *text = NULL;
    MC_TRY(mc_view_own_schema(&schema, view, catalogue, error));
    MC_TRY(mvdcert_view_compile(&rules, view, schema, error));
    const mvdcert_status status = write_rules(text, size, rules, format, error);
    mvdcert_rules_free(rules);
    return status;
}
