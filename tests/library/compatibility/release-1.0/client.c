/* client OUTPUT_FOLDER: a program as a user of release 1.0.0 might have written it. Run it in
 * stored/. Each struct that it passes is a heap block of exactly its size, so that AddressSanitizer
 * catches a library that expects a longer one. */
#include <mvdcert/mvd.h>
#include <mvdcert/reports.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *blocks[64];
static size_t block_count;
static mvdcert_error *error;

static void *on_heap(const void *value, size_t size)
{
    void *block = block_count < sizeof blocks / sizeof *blocks ? malloc(size) : NULL;
    if (!block)
        abort();
    return blocks[block_count++] = memcpy(block, value, size);
}

#define NEW(type, ...) ((type *)on_heap(&(type){__VA_ARGS__}, sizeof(type)))

static void must(mvdcert_status status)
{
    if (status == MVDCERT_OK)
        return;
    fprintf(stderr, "%s\n", error->message);
    abort();
}

static void print_layers(const mvdcert_result *result)
{
    size_t findings[MVDCERT_LAYER_COUNT] = {0};
    const mvdcert_finding *finding;
    for (size_t i = 0; (finding = mvdcert_result_finding(result, i)); i++)
        findings[finding->layer] += finding->count > 0;
    for (int layer = 0; layer < MVDCERT_LAYER_COUNT; layer++)
        printf("  %s %s, %zu findings\n", mvdcert_layer_name((mvdcert_layer)layer),
               mvdcert_layer_status_name(mvdcert_result_summary(result)->layers[layer]),
               findings[layer]);
}

static void print_result(const mvdcert_result *result)
{
    const mvdcert_summary *summary = mvdcert_result_summary(result);
    printf("%s: %s, %d instances, %s\n", summary->model->path, summary->model->schema,
           (int)summary->model->instances, mvdcert_verdict_name(summary->verdict));
    printf("  %s: strict %d, %d kept, %zu concepts, %zu exchanges\n", summary->view->name,
           summary->strict, (int)summary->max_failures, summary->concept_count,
           summary->exchange_count);
    print_layers(result);
    const mvdcert_requirement *requirement = mvdcert_result_requirement(result, 0, 0);
    const mvdcert_concept *concept = mvdcert_result_concept(result, requirement->concept_index);
    printf("  %s, %s: %s, %s, %d of %d\n", mvdcert_result_exchange(result, 0)->name, concept->name,
           mvdcert_level_name(requirement->level),
           mvdcert_requirement_status_name(requirement->status), (int)concept->passed,
           (int)concept->applicable);
    const mvdcert_example *offender = mvdcert_result_offender(result, requirement, 0);
    if (offender)
        printf("  #%d %s %s\n", (int)offender->id, offender->global_id,
               mvdcert_outcome_name(offender->outcome));
}

/* PDF is left out because it needs Pango, which is optional. */
static void render(const mvdcert_result *result, const mvdcert_report_options *options)
{
    for (int format = MVDCERT_FORMAT_TEXT; format <= MVDCERT_FORMAT_CSV; format++) {
        char *bytes;
        size_t size;
        if (format == MVDCERT_FORMAT_PDF)
            continue;
        must(mvdcert_report_render(&bytes, &size, result, (mvdcert_format)format, options, error));
        printf("  %s starts with %02x\n", mvdcert_format_ending((mvdcert_format)format),
               (unsigned char)bytes[0]);
        mvdcert_text_free(bytes);
    }
}

static mvdcert_result *check(const char *path, const mvdcert_view *view,
                             mvdcert_catalogue *catalogue)
{
    mvdcert_model *model;
    mvdcert_rules *rules;
    mvdcert_result *result;
    must(mvdcert_model_open(&model, path,
                            NEW(mvdcert_model_options, .catalogue = catalogue, .jobs = 1), error));
    must(mvdcert_view_compile(&rules, view, mvdcert_model_schema(model), error));
    must(mvdcert_check(&result, model, rules,
                       NEW(mvdcert_check_options, .max_failures = 7, .jobs = 1), error));
    mvdcert_rules_free(rules);
    mvdcert_model_free(model);
    return result;
}

/* The case is the program's own, and not one of a suite. */
static void record(const char *folder, const mvdcert_result *result,
                   const mvdcert_report_options *report)
{
    static const char *const exchanges[] = {"Brief"};
    const mvdcert_summary *summary = mvdcert_result_summary(result);
    const mvdcert_case *subject =
        NEW(mvdcert_case, "small.ifc", "", summary->model->path, summary->model->bytes,
            {"view.mvdxml", ""}, "", NULL, 0, "", "Modeller", "4.2", "");
    const mvdcert_batch_plan *plan =
        NEW(mvdcert_batch_plan, "Own", NEW(mvdcert_batch_case, subject, "none"), 1, 0, 0);
    const mvdcert_trial *trial =
        NEW(mvdcert_trial, subject, (mvdcert_fate)summary->verdict, NULL, summary->model,
            {{summary->view, exchanges, 1, result}}, summary->verdict, NULL);
    mvdcert_batch *batch;
    mvdcert_verdict standing;
    char *text;
    must(mvdcert_batch_open(&batch, folder, plan, NEW(mvdcert_batch_options, .report = report),
                            error));
    must(mvdcert_batch_record(batch, 0, trial, error));
    must(mvdcert_batch_finish(&standing, &text, batch, error));
    printf("batch: %s, current %d\n", mvdcert_verdict_name(standing),
           mvdcert_batch_is_current(batch, 0));
    mvdcert_text_free(text);
    mvdcert_batch_free(batch);
}

static void assess(const mvdcert_result *result)
{
    static const char *const exchanges[] = {"Brief"};
    const mvdcert_summary *summary = mvdcert_result_summary(result);
    mvdcert_suite *suite;
    must(mvdcert_suite_open(&suite, "suite.xml", NEW(mvdcert_suite_options, .vendor = "Example"),
                            error));
    const mvdcert_case *subject = mvdcert_suite_case(suite, 1);
    const mvdcert_trial *trial =
        NEW(mvdcert_trial, subject, (mvdcert_fate)summary->verdict, NULL, summary->model,
            {{summary->view, exchanges, 1, result}}, summary->verdict, NULL);
    mvdcert_verdict standing;
    char *surprises;
    must(mvdcert_trial_assess(&standing, &surprises, trial, error));
    printf("%s: %s by %s, %s %s, counts as %s\n", mvdcert_suite_name(suite), subject->name,
           subject->vendor, subject->product, subject->product_version,
           mvdcert_verdict_name(standing));
    mvdcert_text_free(surprises);
    mvdcert_suite_free(suite);
}

static void read_stored_files(void)
{
    mvdcert_verification *verification =
        NEW(mvdcert_verification, .authenticity = MVDCERT_NOT_GENUINE);
    must(mvdcert_verify(verification, "small.json", "test.pub",
                        NEW(mvdcert_verify_options, .model_path = "models/small.ifc"), error));
    printf("genuine %d, %s\n", verification->authenticity == MVDCERT_GENUINE,
           verification->fingerprint);
    bool regressed;
    char *changes;
    must(mvdcert_compare(&regressed, &changes, "good.json", "small.json", true, error));
    printf("regressed %d\n", regressed);
    mvdcert_text_free(changes);
}

int main(int argc, char **argv)
{
    if (argc != 2)
        return 2;
    error = NEW(mvdcert_error, .status = MVDCERT_OK);
    mvdcert_catalogue *catalogue;
    mvdcert_view *view;
    must(mvdcert_catalogue_open(&catalogue, NEW(mvdcert_catalogue_options, .use_installed = false),
                                error));
    must(mvdcert_view_open(&view, "view.mvdxml",
                           NEW(mvdcert_view_options, .table_path = "table.csv"), error));
    const mvdcert_report_options *report =
        NEW(mvdcert_report_options, "Example", "Modeller", "4.2", "page.xsl", 1700000000, false);
    mvdcert_result *good = check("models/good.ifc", view, catalogue);
    mvdcert_result *small = check("models/small.ifc", view, catalogue);
    print_result(good);
    print_result(small);
    render(small, report);
    record(argv[1], small, report);
    assess(small);
    read_stored_files();
    mvdcert_result_free(good);
    mvdcert_result_free(small);
    mvdcert_view_free(view);
    mvdcert_catalogue_free(catalogue);
    while (block_count)
        free(blocks[--block_count]);
    return 0;
}
