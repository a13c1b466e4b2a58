/* Any bytes as a requirement table, a room list and a waiver file. The table is for a view with two
 * concepts of one name. A room list or waiver file that opens is used on a fixed model. */
#include "mvd/table/table.h"
#include "mvdcert/mvd.h"
#include "mvdcert/reports.h"
#include "mvdcert/rooms.h"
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

static const mvdcert_check_options options = {.jobs = 1, .skip_express_rules = true};
static mvdcert_error error;

static void report_and_free(mvdcert_result *result)
{
    char *bytes;
    size_t size;
    require_ok(mvdcert_report_render(&bytes, &size, result, MVDCERT_FORMAT_TEXT, NULL, &error),
               &error);
    mvdcert_text_free(bytes);
    mvdcert_result_free(result);
}

static void use_as_room_list(const char *path, const mvdcert_model *model)
{
    mvdcert_program *program;
    if (mvdcert_program_open(&program, path, &(mvdcert_model_options){.jobs = 1}, NULL))
        return;
    mvdcert_result *result;
    if (mvdcert_compare_rooms(&result, program, model, MVDCERT_DEFAULT_AREA_TOLERANCE, &options,
                              NULL, NULL) == MVDCERT_OK)
        report_and_free(result);
    mvdcert_program_free(program);
}

static void use_as_waivers(const char *path, const mvdcert_model *model)
{
    static mvdcert_rules *rules;
    if (!rules) {
        mvdcert_view *view;
        require_ok(mvdcert_view_open(&view, "bpie", NULL, &error), &error);
        require_ok(mvdcert_view_compile(&rules, view, mvdcert_model_schema(model), &error), &error);
        mvdcert_view_free(view);
    }
    mvdcert_waivers *waivers;
    if (mvdcert_waivers_open(&waivers, path, NULL))
        return;
    mvdcert_extra_options extra = mvdcert_default_extra_options();
    extra.waivers = waivers;
    mvdcert_result *result;
    if (mvdcert_check_with(&result, model, rules, &options, &extra, NULL) == MVDCERT_OK)
        report_and_free(result);
    mvdcert_waivers_free(waivers);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    attempt job = {.content = {(const char *)data, size}};
    mc_arena_run(&job.arena, apply_and_write, &job, NULL);
    mc_arena_free(&job.arena);

    static const mvdcert_model *model;
    if (!model)
        model = open_fixed_model("testfiles/bpie/faulty-program.ifc");
    const input_file file = open_input(data, size);
    use_as_room_list(file.path, model);
    use_as_waivers(file.path, model);
    close_input(&file);
    return 0;
}
