/* Any bytes as a requirement table, for a view with two concepts of one name. */
#include "mvd/table/table.h"
#include "tests/fuzz/fuzz.h"

typedef struct attempt {
    mc_arena arena;
    mc_slice content;
} attempt;

static mvdcert_status apply_and_write(void *context)
{
    attempt *const job = context;
    mc_concept concept = {.name = "Identity"}, twin = concept, *concepts[] = {&concept, &twin};
    mc_root root = {.entity = "IfcSpace", .concepts = {concepts, 2, 2}}, *roots[] = {&root};
    mc_document document = {.schemas = "IFC4", .roots = {roots, 1, 1}};
    MC_TRY(mc_table_apply(&document, &job->arena, "input", job->content, NULL));
    return mc_table_write(&(mc_text){.arena = &job->arena}, &job->arena, &document, MC_TABLE_CSV,
                          NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    attempt job = {.content = {(const char *)data, size}};
    mc_arena_run(&job.arena, apply_and_write, &job, NULL);
    mc_arena_free(&job.arena);
    return 0;
}
