/* Running out of memory is an error returned. --verbose counts how the trials end. */
#include "mvdcert/rooms.h"
#include "tests/library/memory/allocator.h"
#include "tests/library/memory/sweep.h"
#include "tests/support/models.h"

#include <stdio.h>

#define PROGRAM "testfiles/bpie/faults/area-as-text.ifc"
#define PAVILION "testfiles/ids/faulty-pavilion.ifc"
#define IDS "testfiles/ids/handover.ids"
#define IFCXML "tests/fuzz/seeds/ifcxml/ifc4.ifcxml"

static mvdcert_status open_schema(job *work, mvdcert_error *error)
{
    const mvdcert_catalogue_options options = {.schema_path = work->schema_path};
    return mvdcert_catalogue_open(&work->catalogue, &options, error);
}

static mvdcert_status open_view(job *work, mvdcert_error *error)
{
    return mvdcert_view_open(&work->view, work->view_source, NULL, error);
}

static mvdcert_status open_model(job *work, mvdcert_error *error)
{
    const mvdcert_model_options options = {.catalogue = work->catalogue, .jobs = 1};
    const mc_slice bytes = work->model_bytes;
    return bytes.length
               ? mvdcert_model_read(&work->model, bytes.data, bytes.length, "a", &options, error)
               : mvdcert_model_open(&work->model, work->model_path, &options, error);
}

static mvdcert_status compile(job *work, mvdcert_error *error)
{
    return mvdcert_view_compile(&work->rules, work->view, mvdcert_model_schema(work->model), error);
}

static mvdcert_status check(job *work, mvdcert_error *error)
{
    const mvdcert_check_options options = {.jobs = 1};
    return mvdcert_check(&work->result, work->model, work->rules, &options, error);
}

static mvdcert_status render(job *work, mvdcert_error *error)
{
    return mvdcert_report_render(&work->output, &work->size, work->result, work->format, NULL,
                                 error);
}

static mvdcert_status filter(job *work, mvdcert_error *error)
{
    return mvdcert_filter(&work->output, &work->size, work->model, work->rules, error);
}

static mvdcert_status explain(job *work, mvdcert_error *error)
{
    const mvdcert_status status =
        mvdcert_explain(&work->output, work->model, work->rules, "#51", NULL, error);
    work->size = status == MVDCERT_OK ? strlen(work->output) : 0;
    return status;
}

static mvdcert_status show(job *work, mvdcert_error *error)
{
    return mvdcert_view_show(&work->output, &work->size, work->view, MVDCERT_VIEW_TEXT, NULL,
                             error);
}

static mvdcert_status lint(job *work, mvdcert_error *error)
{
    mvdcert_lint *found;
    const mvdcert_status status = mvdcert_lint_view(&found, work->view_source, NULL, NULL, error);
    if (status != MVDCERT_OK)
        return status;
    allocator_rest();
    char text[4096] = "";
    const mvdcert_diagnostic *fault;
    for (size_t i = 0; (fault = mvdcert_lint_diagnostic(found, i)); i++)
        snprintf(text + strlen(text), sizeof text - strlen(text), "%s\n", fault->message);
    mvdcert_lint_free(found);
    work->output = mvdcert_text_printable(text);
    work->size = strlen(work->output);
    return MVDCERT_OK;
}

static mvdcert_status compare_rooms(job *work, mvdcert_error *error)
{
    const mvdcert_check_options options = {.jobs = 1};
    mvdcert_program *program;
    mvdcert_status status = mvdcert_program_open(&program, "testfiles/bpie/rooms.csv", NULL, error);
    if (status == MVDCERT_OK)
        status =
            mvdcert_compare_rooms(&work->result, program, work->model, 0, &options, NULL, error);
    mvdcert_program_free(program);
    return status;
}

static mvdcert_status list_rooms(job *work, mvdcert_error *error)
{
    return mvdcert_room_list(&work->output, &work->size, NULL, work->model, MVDCERT_LIST_CSV,
                             error);
}

static const step certify[] = {open_view, open_model, compile, check, render, NULL};
static const step validate[] = {open_schema, open_model, check, render, NULL};

static job judging(const char *model, const char *view)
{
    return (job){.model_path = model, .view_source = view, .format = MVDCERT_FORMAT_JSON};
}

static void sweep_all_but_rendering(job work, const step *steps)
{
    for (const step *tried = steps; *tried != render; tried++)
        sweep(work, steps, *tried);
}

Test(memory, rooms)
{
    sweep(judging(PROGRAM, NULL), (const step[]){open_model, compare_rooms, render, NULL},
          compare_rooms);
    sweep(judging(PROGRAM, NULL), (const step[]){open_model, list_rooms, NULL}, list_rooms);
}

Test(memory, bpie)
{
    sweep_all_but_rendering(judging(PROGRAM, "bpie"), certify);
}

static mvdcert_status check_normative(job *work, mvdcert_error *error)
{
    const mvdcert_check_options options = {.jobs = 1};
    mvdcert_extra_options extra = mvdcert_default_extra_options();
    extra.normative = MVDCERT_ON;
    return mvdcert_check_with(&work->result, work->model, NULL, &options, &extra, error);
}

Test(memory, normative_rules)
{
    static const step steps[] = {open_model, check_normative, render, NULL};
    job work = judging(PAVILION, NULL);
    sweep(work, steps, check_normative);
    work.format = MVDCERT_FORMAT_TEXT;
    sweep(work, steps, render);
}

static mvdcert_status check_with_waivers(job *work, mvdcert_error *error)
{
    const mvdcert_check_options options = {.jobs = 1};
    mvdcert_waivers *waivers;
    mvdcert_status status = mvdcert_waivers_open(&waivers, "testfiles/bpie/waivers.csv", error);
    mvdcert_extra_options extra = mvdcert_default_extra_options();
    extra.waivers = waivers;
    extra.keep_instances = true;
    if (status == MVDCERT_OK)
        status =
            mvdcert_check_with(&work->result, work->model, work->rules, &options, &extra, error);
    mvdcert_waivers_free(waivers);
    return status;
}

Test(memory, waivers_and_instances)
{
    sweep(judging("testfiles/bpie/faulty-program.ifc", "bpie"),
          (const step[]){open_view, open_model, compile, check_with_waivers, render, NULL},
          check_with_waivers);
}

Test(memory, ids)
{
    sweep_all_but_rendering(judging(PAVILION, IDS), certify);
}

Test(memory, express_schema)
{
    job work = judging(NULL, NULL);
    work.schema_path = scratch_file(
        "garden.exp",
        "SCHEMA Garden; TYPE Kind = ENUMERATION OF (OAK, ELM); END_TYPE;\n"
        "ENTITY Bed; Trees : SET [1:?] OF Tree; END_ENTITY;\n"
        "ENTITY Tree; Name : STRING; Sort : Kind; Height : REAL;\n"
        "DERIVE Shade : REAL := Twice(Height); INVERSE Beds : SET [0:1] OF Bed FOR Trees;\n"
        "UNIQUE Named : Name; WHERE Tall : Shade > 4; Planted : SIZEOF(Beds) = 1; END_ENTITY;\n"
        "FUNCTION Twice(X : REAL) : REAL; RETURN (2 * X); END_FUNCTION;\n"
        "RULE Mixed FOR (Tree); WHERE Elms : SIZEOF(QUERY(T <* Tree | T.Sort = Kind.ELM)) > 0;\n"
        "END_RULE; END_SCHEMA;");
    work.model_bytes = mc_slice_of(
        spf_text("GARDEN", "#1=BED((#2));#2=TREE('a',.OAK.,1.);#3=TREE('a',.OAK.,3.);"));
    sweep_all_but_rendering(work, validate);
}

Test(memory, models_from_paths_and_buffers)
{
    const char *zipped = scratch_path("a.ifczip");
    cr_assert_eq(run("zip -j '%s' " PROGRAM, zipped).exit_code, 0);
    const char *const paths[] = {PROGRAM, IFCXML, "tests/fuzz/seeds/spf/faulty.ifc", zipped, NULL};
    for (const char *const *path = paths; *path; path++) {
        job work = judging(*path, NULL);
        sweep(work, validate, open_model);
        sweep(work, validate, check);
        work.model_bytes = file_content(*path);
        sweep(work, validate, open_model);
    }
}

Test(memory, reports_but_pdf)
{
    job work = judging(PAVILION, IDS);
    for (work.format = 0; mvdcert_format_ending(work.format); work.format++) {
        /* While it packs a workbook, libxlsxwriter ignores a failed allocation and resets errno. */
        work.only_ours = work.format == MVDCERT_FORMAT_XLSX;
        if (work.format != MVDCERT_FORMAT_PDF)
            sweep(work, certify, render);
    }
}

static mvdcert_status check_with_plans(job *work, mvdcert_error *error)
{
    const mvdcert_check_options options = {.jobs = 1};
    mvdcert_extra_options extra = mvdcert_default_extra_options();
    extra.plans = true;
    return mvdcert_check_with(&work->result, work->model, work->rules, &options, &extra, error);
}

Test(memory, plans)
{
    static const step steps[] = {open_view, open_model, compile, check_with_plans, render, NULL};
    job work = judging("tests/reports/plan/house.ifc", "tests/reports/plan/house.ids");
    work.format = MVDCERT_FORMAT_HTML;
    work.only_ours = true;
    sweep(work, steps, check_with_plans);
    sweep(work, steps, render);
}

Test(memory, tools_for_authors)
{
    const job work = judging("testfiles/bpie/faulty-program.ifc", "bpie");
    sweep(work, (step[]){open_view, open_model, compile, explain, NULL}, explain);
    sweep(work, (step[]){open_view, open_model, compile, filter, NULL}, filter);
    sweep(work, (step[]){open_view, show, NULL}, show);
    const char *misspelt = scratch_file(
        "a.mvdxml", run("sed s/NominalValue/NominalVlaue/ testfiles/views/room-areas.mvdxml").out);
    sweep(judging(NULL, misspelt), (step[]){lint, NULL}, lint);
}
