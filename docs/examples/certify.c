/* certify MODEL CERTIFICATE.html: judges a model against BPie, as an exporter would its output. */
#include <mvdcert/mvd.h>
#include <mvdcert/reports.h>
#include <stdio.h>
#include <time.h>

int main(int argc, char **argv)
{
    mvdcert_error error = {MVDCERT_ERROR_USAGE, 0, "usage: certify MODEL CERTIFICATE.html"};
    mvdcert_report_options report = {"Example Software", "Planner", "2.1", NULL, time(NULL), false};
    mvdcert_view *view = NULL;
    mvdcert_model *model = NULL;
    mvdcert_rules *rules = NULL;
    mvdcert_result *result = NULL;
    char *page = NULL;
    size_t size = 0;
    int code = 2;
    if (argc != 3 || mvdcert_view_open(&view, "bpie", NULL, &error) ||
        mvdcert_model_open(&model, argv[1], NULL, &error) ||
        mvdcert_view_compile(&rules, view, mvdcert_model_schema(model), &error) ||
        mvdcert_check(&result, model, rules, NULL, &error) ||
        mvdcert_report_render(&page, &size, result, MVDCERT_FORMAT_HTML, &report, &error) ||
        mvdcert_write_file(argv[2], page, size, &error)) {
        fprintf(stderr, "%s\n", error.message);
    } else {
        const mvdcert_summary *summary = mvdcert_result_summary(result);
        const mvdcert_example *failure;
        for (size_t c = 0; c < summary->concept_count; c++)
            for (size_t i = 0; (failure = mvdcert_result_failure(result, c, i)); i++)
                printf("%s '%s': %s\n", failure->entity, failure->name, failure->reason);
        printf("%s: %s\n", summary->view->name, mvdcert_verdict_name(summary->verdict));
        code = summary->verdict != MVDCERT_CONFORMS;
    }
    mvdcert_text_free(page);
    mvdcert_result_free(result);
    mvdcert_rules_free(rules);
    mvdcert_model_free(model);
    mvdcert_view_free(view);
    return code;
}
