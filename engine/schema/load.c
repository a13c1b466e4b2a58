#include "engine/schema/load.h"

#include "engine/base/file.h"
#include "engine/base/sha256.h"
#include "engine/schema/compile.h"

typedef struct loading {
    mc_express_reading reading;
    mc_slice text;
    mc_schema_purpose purpose;
    mvdcert_schema *schema;
    mvdcert_error *error;
} loading;

static void read_schema(void *context)
{
    loading *job = context;
    mc_declarations declarations = {.subset = job->purpose == MC_SCHEMA_SUBSET};
    mc_lexer lexer = mc_lexer_start(&job->reading, job->text, 1);
    mc_read_declarations(&declarations, &lexer);
    job->schema = mc_schema_build(&declarations, &job->reading);
    if (job->purpose == MC_SCHEMA_WHOLE)
        job->schema->program = mc_compile_program(job->schema, &declarations, &job->reading);

    char *sha256 = MC_NEW_ARRAY(job->reading.arena, char, MC_SHA256_TEXT_SIZE);
    mc_sha256_in(job->reading.arena, sha256, job->text);
    job->schema->sha256 = sha256;
}

static bool reads_as_subset(loading job)
{
    job.purpose = MC_SCHEMA_SUBSET;
    return mc_express_attempt(&job.reading, read_schema, &job);
}

static mvdcert_status attempt_reading(void *context)
{
    loading *job = context;
    if (mc_express_attempt(&job->reading, read_schema, job))
        return MVDCERT_OK;
    const mvdcert_error fault = job->reading.fault;
    if (job->error)
        *job->error = fault;
    if (job->error && job->purpose == MC_SCHEMA_WHOLE && reads_as_subset(*job)) {
        mc_fail(job->error, fault.status, NULL, 0,
                "%s; if this is the published subset schema of a view, give it with --subset",
                fault.message);
        job->error->line = fault.line;
    }
    return fault.status;
}

mvdcert_status mc_schema_read(const mvdcert_schema **schema, mc_arena *arena, mc_slice text,
                              const char *path, mc_schema_purpose purpose, mvdcert_error *error)
{
    loading job = {.reading = {.arena = arena, .path = path},
                   .text = text,
                   .purpose = purpose,
                   .error = error};
    MC_TRY(mc_arena_run(arena, attempt_reading, &job, error));
    *schema = job.schema;
    return MVDCERT_OK;
}

mvdcert_status mc_schema_load(const mvdcert_schema **schema, mc_arena *arena, const char *path,
                              mc_schema_purpose purpose, mvdcert_error *error)
{
    mc_text content = {0};
    mvdcert_status status = mc_file_read(&content, path, error);
    if (status == MVDCERT_OK)
        status = mc_schema_read(schema, arena, (mc_slice){mc_text_string(&content), content.length},
                                path, purpose, error);
    mc_text_free(&content);
    return status;
}
