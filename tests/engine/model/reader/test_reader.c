#include "engine/base/sha256.h"
#include "engine/model/reader/scan.h"
#include "tests/support/models.h"

#include <inttypes.h>

static const char *refusal(const char *text, mvdcert_status expected)
{
    mvdcert_model *model;
    mvdcert_error error = {0};
    cr_assert_eq(mvdcert_model_read(&model, text, strlen(text), "a.ifc", NULL, &error), expected,
                 "%s\n%s", error.message, text);
    cr_assert_null(model);
    return formatted("%s", error.message);
}

Test(reader, allows_comments_and_space_between_any_two_tokens)
{
    const char *const blanks[] = {" ", "\t\r\n ", "/* it's #5=IFCWALL(); */", " /**/ /*/*/ "};
    const char *const tokens[] = {"#1", "=",   "IFCMATERIAL", "(", "'a'", ",", "$",
                                  ",",  "'c'", ")",           ";", "#2",  "=", "IFCMATERIALLIST",
                                  "(",  "(",   "#1",          ")", ")",   ";"};
    for (size_t i = 0; i < MC_COUNT(blanks); i++) {
        const char *data = "";
        for (size_t t = 0; t < MC_COUNT(tokens); t++)
            data = formatted("%s%s%s", data, tokens[t], blanks[i]);
        const mvdcert_model *model = model_of("IFC4", data);
        cr_assert_eq(mc_model_count(model), 2, "%s", data);
        cr_expect_str_eq(string_of(model, 1, "Category"), "c");
        const mc_value list = attribute_of(model, 2, "Materials");
        mc_cursor members = mc_value_members(model, &list);
        mc_value member;
        cr_expect(mc_cursor_next(&members, &member) && member.kind == MC_VALUE_INSTANCE);
        cr_expect_not(mc_cursor_next(&members, &member));
        cr_expect_eq(mc_model_record(model, 0).length,
                     (size_t)(strstr(data, "#2") - data) - strlen(blanks[i]));
    }
}

Test(reader, counts_lines_and_columns_whatever_ends_them)
{
    enum { RECORDS = 1000 };
    const char *const ends[] = {"\n", "\r\n", "\r", ""};
    for (size_t e = 0; e < MC_COUNT(ends); e++) {
        mc_text data = {0};
        for (unsigned i = 0; i < RECORDS; i++)
            mc_text_format(&data, "  #%u=IFCMATERIAL('ä',$,$);%s", 1000 + i, ends[e]);
        const mvdcert_model *model = model_of("IFC4", data.data);
        const size_t width = mc_utf8_length((mc_slice){data.data, data.length}) / RECORDS;
        for (mc_instance i = 0; i < RECORDS; i++) {
            cr_assert_eq(mc_model_line(model, i), FIRST_DATA_LINE + (*ends[e] ? i : 0));
            cr_assert_eq(mc_model_column_at(model, mc_model_start(model, i)),
                         3 + (*ends[e] ? 0 : i * width));
        }
        mc_text_free(&data);
    }
}

Test(reader, finds_numbers_unordered_sparse_and_huge)
{
    const uint64_t sets[][4] = {{1, 2, 40, 41},
                                {9, 3, 700, 1},
                                {5, 900000000, 7, 123456789},
                                {UINT32_MAX, UINT64_C(1) << 32, UINT64_MAX - 1, 2}};
    for (size_t s = 0; s < MC_COUNT(sets); s++) {
        const uint64_t *ids = sets[s];
        const char *data = "";
        for (size_t i = 0; i < 4; i++)
            data = formatted("%s#%" PRIu64 "=IFCLOCALPLACEMENT(#%" PRIu64 ",$);", data, ids[i],
                             ids[(i + 1) % 4]);
        const mvdcert_model *model = model_of("IFC4", data);
        for (mc_instance i = 0; i < 4; i++) {
            cr_expect_eq(mc_model_id(model, i), ids[i]);
            cr_expect_eq(mc_model_find(model, ids[i]), i);
            cr_expect_eq(attribute_of(model, ids[i], "PlacementRelTo").instance, (i + 1) % 4);
        }
        cr_expect_eq(mc_model_find(model, 6), MC_NO_INSTANCE);
        cr_expect_eq(mc_model_find(model, UINT64_MAX), MC_NO_INSTANCE);
    }
}

Test(reader, lets_the_first_of_a_repeated_number_stand)
{
    const uint64_t ids[] = {7, 7000000000};
    for (size_t i = 0; i < MC_COUNT(ids); i++) {
        const mvdcert_model *model =
            model_of("IFC4", formatted("#%" PRIu64 "=IFCMATERIAL('first',$,$);#%" PRIu64
                                       "=IFCMATERIAL('second',$,$);",
                                       ids[i], ids[i]));
        cr_expect_str_eq(string_of(model, ids[i], "Name"), "first");
        cr_expect_eq(mc_model_extent(model, mc_model_type(model, 0)).count, 1);
    }
}

/* Strings and comments full of false records lie across the cuts between chunks, at every phase. */
Test(reader, is_not_misled_where_a_chunk_begins)
{
    enum { RECORDS = 9000, LONG_EVERY = 3001 };
    mc_text data = {0};
    for (unsigned i = 1; i <= RECORDS; i++) {
        const unsigned decoys = i % LONG_EVERY < 2 ? MC_CHUNK_BYTES / 7 : i % 7;
        mc_text_format(&data, "#%u%s=IFCMATERIAL(%s", i, i % 5 ? "" : "/*#1=*/",
                       i % 2 ? "'" : "/*");
        for (unsigned d = 0; d < decoys; d++)
            mc_text_add(&data, i % 2 ? ");\n#9=IFCWALL('' /*" : ");\n#9=IFCWALL(' ");
        mc_text_format(&data, "%s,$,'%u');\n", i % 2 ? "'" : "*/''", i);
    }
    const char *text = spf_text("IFC4", data.data);
    char sha256[MC_SHA256_TEXT_SIZE];
    mc_sha256(sha256, mc_slice_of(text));
    for (unsigned jobs = 1; jobs <= 5; jobs += 4) {
        mvdcert_model *model;
        cr_assert_eq(mvdcert_model_read(&model, text, strlen(text), "a.ifc",
                                        &(mvdcert_model_options){.jobs = jobs}, NULL),
                     MVDCERT_OK);
        cr_assert_eq(mc_model_count(model), RECORDS);
        unsigned right = 0;
        for (mc_instance i = 0; i < RECORDS; i++)
            right += mc_model_id(model, i) == i + 1 &&
                     mc_slice_equal(mc_model_attribute(model, i, 2).text,
                                    mc_slice_of(formatted("%u", i + 1)));
        cr_expect_eq(right, RECORDS);
        cr_expect_str_eq(mvdcert_model_describe(model)->sha256, sha256);
        mvdcert_model_free(model);
    }
    mc_text_free(&data);
}

Test(reader, refuses_a_file_cut_off_at_any_byte)
{
    const char *text =
        spf_text("IFC4", "#1=IFCMATERIAL('END-ISO-10303-21;',$,'\\X2\\00E4\\X0\\');\n"
                         "/* ENDSEC; END-ISO-10303-21; */#2=IFCMATERIALLIST((#1));");
    for (size_t length = strlen("ISO-10303-21;"); length < strlen(text) - strlen(";\n"); length++)
        expect_contains(refusal(formatted("%.*s", (int)length, text), MVDCERT_ERROR_INPUT),
                        "the file is cut off");
    expect_contains(
        refusal(spf_text("IFC4", "#1=IFCMATERIAL('a',$,$);\n/* "), MVDCERT_ERROR_INPUT),
        "a.ifc:9: the file is cut off, or the comment that starts here is never closed");
}

Test(reader, chooses_the_schema_that_the_header_names)
{
    const struct {
        const char *named, *used;
        mc_schema_fit fit;
    } cases[] = {
        {"IFC2X3", "IFC2X3", MC_FIT_EXACT},
        {"Ifc4x1", "IFC4X1", MC_FIT_EXACT},
        {"IFC4X3", "IFC4X3_ADD2", MC_FIT_EDITION},
        {"IFC4X3_ADD1", "IFC4X3_ADD2", MC_FIT_EDITION},
        {"IFC4X3_TC1", "IFC4X3_ADD2", MC_FIT_EDITION},
        {"IFC4X3_RC1", "IFC4X3_ADD2", MC_FIT_NEAREST},
        {"IFC2X_FINAL", "IFC2X3", MC_FIT_NEAREST},
        {"IFC2X2_FINAL", "IFC2X3", MC_FIT_NEAREST},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const mvdcert_model *model = model_of(cases[i].named, "");
        cr_expect_str_eq(mvdcert_model_describe(model)->declared_schema, cases[i].named);
        cr_expect_str_eq(mvdcert_model_describe(model)->schema, cases[i].used);
        cr_expect_eq(mc_model_fit(model), cases[i].fit, "%s", cases[i].named);
        cr_expect_eq(strstr(mc_model_fit_note(model), cases[i].named) == NULL,
                     cases[i].fit == MC_FIT_EXACT);
    }
}

Test(reader, refuses_other_schemas_unless_given_their_express_file)
{
    const char *message = refusal(spf_text("IFC20_LONGFORM", ""), MVDCERT_ERROR_SCHEMA);
    expect_contains(message, "a.ifc:5: ");
    expect_contains(message, "IFC20_LONGFORM");
    expect_contains(message, "--schema");
    expect_contains(
        refusal("ISO-10303-21;HEADER;ENDSEC;DATA;ENDSEC;END-ISO-10303-21;", MVDCERT_ERROR_SCHEMA),
        "names no schema");

    const char *text = spf_text("PARTS", "#1=BOLT('M8');");
    expect_contains(refusal(text, MVDCERT_ERROR_SCHEMA), "PARTS");
    const mvdcert_catalogue_options given = {
        .schema_path = scratch_file(
            "parts.exp", "SCHEMA PARTS; ENTITY Bolt; Size : STRING; END_ENTITY; END_SCHEMA;")};
    mvdcert_model_options options = {0};
    mvdcert_model *model;
    cr_assert_eq(mvdcert_catalogue_open(&options.catalogue, &given, NULL), MVDCERT_OK);
    cr_assert_eq(mvdcert_model_read(&model, text, strlen(text), "a.stp", &options, NULL),
                 MVDCERT_OK);
    cr_expect_str_eq(string_of(model, 1, "Size"), "M8");
    mvdcert_model_free(model);
    mvdcert_catalogue_free(options.catalogue);
}

static bool stop_indexing(void *context, const char *stage, uint64_t done, uint64_t total)
{
    (void)context;
    return strcmp(stage, "indexing") != 0 || done > total;
}

Test(reader, can_be_cancelled)
{
    const char *text = spf_text("IFC4", "");
    const mvdcert_model_options options = {.progress.report = stop_indexing};
    mvdcert_model *model;
    cr_expect_eq(mvdcert_model_read(&model, text, strlen(text), "a.ifc", &options, NULL),
                 MVDCERT_ERROR_CANCELLED);
    cr_expect_null(model);
}

Test(reader, counts_the_instances_of_every_corpus_model)
{
    const char *corpus = shared_path("corpus");
    char *rows = formatted("%s", file_content(formatted("%s/SOURCES.tsv", corpus)).data);
    unsigned models = 0;
    for (char *row; (row = strsep(&rows, "\n"));) {
        if (strncmp(row, "models/", strlen("models/")) != 0 || !mc_is_digit(strrchr(row, '\t')[1]))
            continue;
        const uint64_t count = strtoull(strrchr(row, '\t') + 1, NULL, 10);
        const char *path = formatted("%s/%s", corpus, strsep(&row, "\t"));
        mvdcert_model *model;
        mvdcert_error error = {0};
        mvdcert_model_open(&model, path, NULL, &error);
        if (strstr(path, "truncated"))
            expect_contains(error.message, "cut off");
        else
            cr_expect(model && mvdcert_model_describe(model)->instances == count, "%s %s", path,
                      error.message);
        mvdcert_model_free(model);
        models++;
    }
    cr_expect_geq(models, 80);
}
