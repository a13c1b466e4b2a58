/* Any model that can be read can be checked with the normative rules and a bundled view, drawn,
 * reported, compared with a room list, and compared with an original. mutate_records.c makes the
 * inputs. Each input gets one view and one further job, chosen by its bytes, to keep a run short.
 */
#include "engine/base/vector.h"
#include "mvdcert/mvd.h"
#include "mvdcert/reports.h"
#include "mvdcert/rooms.h"
#include "mvdcert/roundtrip.h"
#include "tests/fuzz/fuzz.h"

enum { MOST_COMPILED = 128 };

typedef struct compiled_view {
    const mvdcert_schema *schema;
    size_t view;
    mvdcert_rules *rules; /* NULL if the view is for another schema */
} compiled_view;

static const mvdcert_check_options one_thread = {.jobs = 1};
static mvdcert_error error;

/* Each view is compiled once for each schema. */
static const mvdcert_rules *rules_of(size_t view_index, const mvdcert_schema *schema)
{
    static compiled_view compiled[MOST_COMPILED];
    compiled_view *entry = compiled;
    for (; entry->schema; entry++)
        if (entry->schema == schema && entry->view == view_index)
            return entry->rules;
    if (entry == &compiled[MOST_COMPILED - 1])
        abort();
    *entry = (compiled_view){schema, view_index, NULL};
    mvdcert_view *view;
    require_ok(mvdcert_view_open(&view, mvdcert_bundled_view(view_index), NULL, &error), &error);
    mvdcert_view_compile(&entry->rules, view, schema, NULL);
    mvdcert_view_free(view);
    return entry->rules;
}

static const mvdcert_rules *choose_rules(const mvdcert_schema *schema, size_t choice)
{
    size_t view_count = 1;
    while (mvdcert_bundled_view(view_count))
        view_count++;
    const mvdcert_rules *rules = NULL;
    for (size_t i = 0; i < view_count && !rules; i++)
        rules = rules_of((choice + i) % view_count, schema);
    return rules;
}

static mvdcert_extra_options extra_options(mvdcert_format format)
{
    mvdcert_extra_options extra = mvdcert_default_extra_options();
    extra.normative = MVDCERT_ON;
    extra.brief = true;
    extra.plans = true;
    extra.keep_instances = mvdcert_format_describe(format)->lists_instances;
    return extra;
}

static void report_and_free(mvdcert_result *result, mvdcert_format format)
{
    const mvdcert_extra_options extra = extra_options(format);
    char *bytes;
    size_t size;
    require_ok(mvdcert_report_render_with(&bytes, &size, result, format, NULL, &extra, &error),
               &error);
    mvdcert_text_free(bytes);
    mvdcert_result_free(result);
}

static void check(const mvdcert_model *model, size_t view_choice, mvdcert_format format)
{
    const mvdcert_rules *rules = choose_rules(mvdcert_model_schema(model), view_choice);
    const mvdcert_extra_options extra = extra_options(format);
    mvdcert_result *result;
    require_ok(mvdcert_check_with(&result, model, rules, &one_thread, &extra, &error), &error);
    report_and_free(result, rules ? format : MVDCERT_FORMAT_TEXT);
}

static void compare_rooms(const mvdcert_model *model)
{
    static mvdcert_program *program;
    if (!program)
        require_ok(mvdcert_program_open(&program, "testfiles/bpie/rooms.csv", NULL, &error),
                   &error);
    char *list;
    if (mvdcert_room_list(&list, NULL, NULL, model, MVDCERT_LIST_CSV, NULL) == MVDCERT_OK)
        mvdcert_text_free(list);
    mvdcert_result *result;
    if (mvdcert_compare_rooms(&result, program, model, MVDCERT_DEFAULT_AREA_TOLERANCE, &one_thread,
                              NULL, NULL) == MVDCERT_OK)
        report_and_free(result, MVDCERT_FORMAT_TEXT);
}

static void round_trip(const mvdcert_model *original, const mvdcert_model *reexport)
{
    mvdcert_result *result;
    if (mvdcert_roundtrip(&result, original, reexport, MVDCERT_DEFAULT_ROUNDTRIP_TOLERANCE,
                          &one_thread, NULL, NULL) == MVDCERT_OK)
        report_and_free(result, MVDCERT_FORMAT_TEXT);
}

static void run_jobs(const mvdcert_model *model, size_t choice)
{
    /* These take many times as long as the check, so most inputs get the text report instead. */
    static const mvdcert_format formats[] = {MVDCERT_FORMAT_HTML, MVDCERT_FORMAT_HTML,
                                             MVDCERT_FORMAT_BCF, MVDCERT_FORMAT_JSON,
                                             MVDCERT_FORMAT_CSV};
    const size_t format = (choice >> 8) % (4 * MC_COUNT(formats));
    static const mvdcert_model *house;
    if (!house)
        house = open_fixed_model("testfiles/reference-view/house.ifc");

    mvdcert_choice *claimed;
    require_ok(mvdcert_choose_view(&claimed, model, &error), &error);
    mvdcert_choice_free(claimed);
    check(model, choice >> 16, format < MC_COUNT(formats) ? formats[format] : MVDCERT_FORMAT_TEXT);
    if (choice % 4 == 0)
        round_trip(house, model);
    else if (choice % 4 == 1)
        round_trip(model, model);
    else
        compare_rooms(model);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    mvdcert_model *model;
    if (mvdcert_model_read(&model, data, size, "input", &(mvdcert_model_options){.jobs = 1}, NULL))
        return 0;
    size_t choice = 0;
    for (size_t i = 0; i < size; i++)
        choice = choice * 31 + data[i];
    run_jobs(model, choice);
    mvdcert_model_free(model);
    return 0;
}
