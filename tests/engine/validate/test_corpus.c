#include "tests/engine/validate/faults.h"

/* A file that is refused for its content fails the syntax layer. Any other refusal, such as that of
 * a missing file, fails the test. */
static bool passes(const char *path, mvdcert_layer layer)
{
    mvdcert_model *model;
    mvdcert_error error;
    if (mvdcert_model_open(&model, path, NULL, &error) != MVDCERT_OK) {
        cr_expect_eq(error.status, MVDCERT_ERROR_INPUT, "%s", error.message);
        cr_expect_eq(layer, MVDCERT_LAYER_SYNTAX, "%s", error.message);
        return false;
    }
    const bool passed = validation_of(model, 0)->layers[layer] == MVDCERT_LAYER_PASS;
    mvdcert_model_free(model);
    return passed;
}

static void expect_verdicts(const char *folder, mvdcert_layer layer, unsigned count)
{
    const char *verdicts = shared_path("corpus/verdicts");
    char *rows = formatted("%s", file_content(formatted("%s/EXPECTED.tsv", verdicts)).data);
    unsigned files = 0;
    for (char *row; (row = strsep(&rows, "\n"));) {
        if (strncmp(row, folder, strlen(folder)) != 0)
            continue;
        const char *file = strsep(&row, "\t");
        strsep(&row, "\t");
        cr_expect_eq(passes(formatted("%s/%s", verdicts, file), layer),
                     strncmp(row, "pass", strlen("pass")) == 0, "%s", file);
        files++;
    }
    cr_expect_geq(files, count);
}

Test(corpus, syntax_files_get_their_authors_verdicts)
{
    expect_verdicts("syntax/", MVDCERT_LAYER_SYNTAX, 14);
}

Test(corpus, schema_files_get_their_authors_verdicts)
{
    expect_verdicts("schema/", MVDCERT_LAYER_SCHEMA, 18);
}

/* IfcOpenShell reports the same, but for the repeats, which it does not look for. */
Test(corpus, real_models_have_their_known_faults)
{
    const char *const cases[][2] = {
        {"revit2020_Duplex_IFC4.ifc", ""},
        {"sierrasoft_Railway_ADD2.ifc", ""},
        {"archicad16_japanese_unicode.ifc", ""},
        {"revit2019_Groups_commented.ifc", ""},
        {"archicad20_FZK-Haus.ifc", "missing-value×5"},
        {"revit2021_TallBuilding.ifc", "inverse-cardinality×11"},
        {"revit2013_Duplex_Electrical.ifc", "duplicate-member×4"},
        {"pgsuper_bridge_ADD2.ifc", "not-unique×8"},
        {"streamer_KIT-EDC.ifc", "inverse-cardinality inverse-cardinality×58 aggregate-size×168 "
                                 "aggregate-size×23 missing-value×23"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const char *path = shared_path(formatted("corpus/models/%s", cases[i][0]));
        cr_expect_str_eq(faults_of(model_from_file(path)), cases[i][1], "%s", cases[i][0]);
    }
}
