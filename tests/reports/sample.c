#include "tests/reports/sample.h"

#include "engine/base/sha256.h"

static mc_arena arena;

static const char *sum_of(const char *content)
{
    char *sum = MC_NEW_ARRAY(&arena, char, MC_SHA256_TEXT_SIZE);
    mc_sha256(sum, mc_slice_of(content));
    return sum;
}

static mc_listed_example listed(mvdcert_example example)
{
    example.entity = "IfcSpace";
    example.line = 19;
    return (mc_listed_example){mc_arena_copy(&arena, &example, sizeof example), ""};
}

/* Adds a concept, and a requirement for it to the first exchange. */
static mc_certified_concept *require(mc_certificate *sample, const char *name,
                                     mvdcert_requirement requirement, mvdcert_concept facts)
{
    facts.uuid = facts.description = facts.instructions = "";
    facts.entity = "IfcSpace";
    facts.name = name;
    facts.evaluable = requirement.status != MVDCERT_NOT_EVALUABLE;
    facts.problem = facts.evaluable ? "" : "view.mvdxml:7: no such attribute";
    facts.applicable = facts.passed + facts.absent + facts.wrong;
    requirement.concept_index = sample->concepts.count;
    MC_PUSH_IN(&arena, &sample->exchanges.items[0].requirements, requirement);
    MC_PUSH_IN(&arena, &sample->concepts, (mc_certified_concept){.facts = facts});
    return &sample->concepts.items[requirement.concept_index];
}

#define CELL(level, status, effect)                                                                \
    ((mvdcert_requirement){0, MVDCERT_LEVEL_##level, MVDCERT_##status, MVDCERT_EFFECT_##effect, 0})
#define COUNTS(...) ((mvdcert_concept){__VA_ARGS__})
#define EXAMPLE(number, guid, title, result, why)                                                  \
    listed((mvdcert_example){.id = number,                                                         \
                             .global_id = guid,                                                    \
                             .name = title,                                                        \
                             .outcome = result,                                                    \
                             .reason = why,                                                        \
                             .message = ""})

static void add_concepts(mc_certificate *sample, const char *text)
{
    require(sample, "Identity", CELL(REQUIRED, MET, NONE), COUNTS(.passed = 7));
    mc_certified_concept *concept = require(sample, "Naming", CELL(REQUIRED, UNMET, FAILURE),
                                            COUNTS(.passed = 2, .absent = 4, .wrong = 1));
    const char *reason = "LongName has no value";
    MC_PUSH_IN(&arena, &concept->failures,
               EXAMPLE(40, SAMPLE_SPACE_ID, "Lobby", MVDCERT_ABSENT, reason));
    MC_PUSH_IN(&arena, &concept->failures, EXAMPLE(41, "", "Kitchen", MVDCERT_ABSENT, reason));
    MC_PUSH_IN(&arena, &concept->failures, EXAMPLE(UINT64_MAX, text, text, MVDCERT_WRONG, text));
    MC_PUSH_IN(&arena, &concept->rows, (mvdcert_row){text, 2});
    concept->facts.description = text;
    concept =
        require(sample, "Area", CELL(OPTIONAL, UNMET, WARNING), COUNTS(.passed = 6, .wrong = 1));
    MC_PUSH_IN(&arena, &concept->failures,
               EXAMPLE(42, "", "Attic", MVDCERT_WRONG, "Area is negative"));
    concept = require(sample, "Zones", CELL(OPTIONAL, UNMET, NOT_PROVIDED),
                      COUNTS(.passed = 6, .absent = 1));
    MC_PUSH_IN(&arena, &concept->failures, EXAMPLE(43, "", "Cellar", MVDCERT_ABSENT, "in no zone"));
    concept = require(sample, "Geometry", CELL(EXCLUDED, UNMET, FAILURE),
                      COUNTS(.passed = 1, .absent = 6));
    MC_PUSH_IN(&arena, &concept->passes, EXAMPLE(44, SAMPLE_SPACE_ID, "Porch", MVDCERT_PASS, ""));
    require(sample, "Height", CELL(REQUIRED, NOT_EVALUABLE, INCOMPLETE), COUNTS(.passed = 0));
    require(sample, text, CELL(REQUIRED, NOT_EXERCISED, NONE), COUNTS(.passed = 0));
    MC_PUSH_IN(&arena, &sample->exchanges.items[1].requirements, CELL(REQUIRED, MET, NONE));
}

static mvdcert_summary summary_of(const char *text)
{
    mvdcert_model_info model = {.path = "models/a.ifc",
                                .format = "spf",
                                .instances = 412,
                                .schema = "IFC4",
                                .declared_schema = "IFC4",
                                .company = text,
                                .application = text,
                                .application_version = "",
                                .declared_view = text};
    mc_sha256(model.sha256, mc_slice_of(SAMPLE_MODEL));
    const mvdcert_view_info view = {.name = "Rooms",
                                    .version = "1.0",
                                    .description = text,
                                    .uuid = "",
                                    .path = "rooms.mvdxml",
                                    .language = "mvdXML 1.2",
                                    .schema = "IFC4",
                                    .sha256 = sum_of("a view"),
                                    .table_path = "rooms.csv",
                                    .table_sha256 = sum_of("a table"),
                                    .subset_path = "",
                                    .subset_sha256 = "",
                                    .data_sha256 = ""};
    return (mvdcert_summary){
        .model = mc_arena_copy(&arena, &model, sizeof model),
        .view = mc_arena_copy(&arena, &view, sizeof view),
        .verdict = MVDCERT_FAILS,
        .express_sha256 = "",
        .max_failures = 3,
    };
}

mc_certificate sample_certificate(const char *text)
{
    mc_certificate sample = {
        .summary = summary_of(text),
        .vendor = "Example Software",
        .product = text,
        .product_version = "7.1",
        .date = 1700000000,
        .layers = {MVDCERT_LAYER_PASS, MVDCERT_LAYER_WARN, MVDCERT_LAYER_PASS}};
    MC_PUSH_IN(&arena, &sample.exchanges,
               (mc_certified_exchange){.facts = {"Design", text, "Programming", "Owner",
                                                 "Architect", MVDCERT_FAILS, "2 are unmet", 0}});
    MC_PUSH_IN(
        &arena, &sample.exchanges,
        (mc_certified_exchange){.facts = {"Hand-over", "", "", "", "", MVDCERT_CONFORMS, "", 0}});
    MC_PUSH_IN(&arena, &sample.findings,
               (mvdcert_finding){.layer = MVDCERT_LAYER_HEADER,
                                 .code = "odd-header",
                                 .line = 3,
                                 .entity = "",
                                 .attribute = "",
                                 .expected = "",
                                 .found = text,
                                 .message = text,
                                 .count = 12,
                                 .global_id = ""});
    MC_PUSH_IN(&arena, &sample.notes, text);
    static const mvdcert_example outside = {
        .id = 77, .line = 84, .entity = "IfcWall", .global_id = "g", .name = "<b>W"};
    MC_PUSH_IN(&arena, &sample.outsiders,
               (mvdcert_outsider){"IfcWall", 9, &outside, .example_count = 1});
    add_concepts(&sample, text);
    return sample;
}

mc_certificate sample_product(void)
{
    mc_certificate sample = sample_certificate("Modeller");
    sample.summary.model = NULL;
    MC_PUSH_IN(&arena, &sample.files,
               (mc_certified_file){"first.ifc", sum_of("another"), "IFC4", MVDCERT_CONFORMS,
                                   .problem = "", .original_sha256 = ""});
    MC_PUSH_IN(&arena, &sample.files,
               (mc_certified_file){"second.ifc", sum_of(SAMPLE_MODEL), "IFC4", MVDCERT_FAILS,
                                   .problem = "", .original_sha256 = ""});
    MC_EACH (failure, &sample.concepts.items[1].failures)
        failure->file = "second.ifc";
    return sample;
}

const char *written(const mc_certificate *certificate, mvdcert_format format)
{
    static unsigned serial;
    const mvdcert_report_options options = {0};
    mc_text out = {0};
    mvdcert_error error;
    cr_assert_eq(mc_certificate_write(&out, certificate, format, &options, NULL, &error),
                 MVDCERT_OK, "%s", error.message);
    const char *path = scratch_bytes(formatted("%u%s", serial++, mvdcert_format_ending(format)),
                                     (mc_slice){out.data, out.length});
    mc_text_free(&out);
    return path;
}

const char *output_of(command_result result)
{
    cr_assert_eq(result.exit_code, 0, "%.2000s%.2000s", result.out, result.err);
    return formatted("%.*s", MC_SLICE_ARGS(mc_slice_trim(mc_slice_of(result.out))));
}

const char *xpath(const char *path, const char *expression)
{
    return output_of(run("xmllint %s --xpath \"%s\" '%s'", strstr(path, ".html") ? "--html" : "",
                         expression, path));
}
