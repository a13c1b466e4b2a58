/* The views of rules/official as wholes. Their single concepts are tested by the *.cases files. */
#include "engine/base/vector.h"
#include "tests/support/cells.h"

static size_t count_warnings(const mvdcert_result *result)
{
    size_t count = 0;
    const mvdcert_requirement *cell;
    for (size_t i = 0; (cell = mvdcert_result_requirement(result, 0, i)); i++)
        count += cell->effect == MVDCERT_EFFECT_WARNING;
    return count;
}

/* "conforms", "fails", "incomplete", or "warning" if it conforms with one from a concept. */
static const char *judgement_of(const mvdcert_result *result)
{
    const mvdcert_verdict verdict = mvdcert_result_summary(result)->verdict;
    return verdict == MVDCERT_CONFORMS && count_warnings(result) ? "warning"
                                                                 : mvdcert_verdict_name(verdict);
}

static const struct {
    const char *view, *model, *express, *judgement;
} good[] = {
    {"general", "coordination-view/house.ifc", NULL, "conforms"},
    {"general", "reference-view/house.ifc", NULL, "conforms"},
    {"general", "alignment-view/access-road.ifc", NULL, "conforms"},
    {"coordination-view", "coordination-view/house.ifc", "IFC2X3_TC1", "conforms"},
    {"reference-view", "reference-view/house.ifc", "IFC4_ADD2_TC1", "conforms"},
    {"design-transfer-view", "reference-view/house.ifc", NULL, "warning"},
    {"alignment-view", "alignment-view/access-road.ifc", "IFC4X3_ADD2", "conforms"},
};

Test(official_views, the_good_models_conform_without_a_finding)
{
    for (size_t i = 0; i < MC_COUNT(good); i++) {
        const mvdcert_result *const result =
            judged(formatted("testfiles/%s", good[i].model), good[i].view, NULL);
        const mvdcert_summary *const summary = mvdcert_result_summary(result);
        cr_expect_str_eq(judgement_of(result), good[i].judgement, "%s", good[i].view);
        cr_expect_eq(summary->finding_count + summary->outsider_count, 0, "%s", good[i].view);
    }
}

Test(official_views, the_good_models_conform_with_the_official_express_files)
{
    for (size_t i = 0; i < MC_COUNT(good); i++) {
        if (!good[i].express)
            continue;
        const command_result check =
            run("mvdcert check testfiles/%s --view %s --strict --schema %s --format json",
                good[i].model, good[i].view,
                shared_path(formatted("corpus/schemas/%s.exp", good[i].express)));
        cr_expect_eq(check.exit_code, 0, "%s: %s", good[i].model, check.err);
        expect_contains(check.out, "\"express_rules\": \"pass\"");
    }
}

Test(official_views, each_concept_has_a_source_and_advice)
{
    for (size_t i = 0; i < MC_COUNT(good); i++) {
        const mvdcert_result *const result =
            judged(formatted("testfiles/%s", good[i].model), good[i].view, NULL);
        const mvdcert_concept *concept;
        for (size_t c = 0; (concept = mvdcert_result_concept(result, c)); c++) {
            expect_contains(concept->description, ". Source: ");
            cr_expect(*concept->instructions || concept->kind == MVDCERT_CONCEPT_OCCURRENCE, "%s",
                      concept->name);
        }
    }
}

Test(official_views, pass_lint)
{
    static const char *const views[] = {"general",        "coordination-view",
                                        "reference-view", "design-transfer-view",
                                        "alignment-view", "reference-view-4.3"};
    for (size_t i = 0; i < MC_COUNT(views); i++)
        expect_contains(run("mvdcert lint %s", views[i]).out, ": clean");
}

Test(official_views, the_labelled_edits_of_a_reference_view_file_turn_out_as_labelled)
{
    const char *const folder = shared_path("views/official/reference-view-cases");
    char *rest = formatted("%s", file_content(formatted("%s/EXPECTED.tsv", folder)).data);
    size_t count = 0;
    strsep(&rest, "\n");
    for (char *row; (row = strsep(&rest, "\n")) && *row; count++) {
        const char *const file = strsep(&row, "\t");
        strsep(&row, "\t");
        const char *const expected = strsep(&row, "\t");
        const char *const found =
            judgement_of(judged(formatted("%s/%s", folder, file), "reference-view", NULL));
        cr_expect_str_eq(found, expected, "%s: %s, expected %s", file, found, expected);
    }
    cr_expect_gt(count, 0);
}

/* It could not if a required concept applied only to what the view forbids. */
Test(official_views, the_house_alone_earns_a_product_certificate)
{
    const command_result suite =
        run("mvdcert suite testfiles/reference-view -o %s", scratch_path("out"));
    expect_contains(suite.out, "1 of 1 granted");
}

/* Each unmet concept was read against the file and the view's source. */
Test(official_views, real_exports_fail_only_by_their_true_faults)
{
    static const char *const exports[][3] = {
        {"archicad16_japanese_unicode", "coordination-view", ""},
        {"revit2021_TallBuilding", "coordination-view", ""},
        {"revit2022_CPM", "coordination-view", "IfcObject/Structure Name;"},
        {"tekla_slab", "coordination-view",
         "IfcProject/Project Name;IfcObject/Structure Name;IfcPropertySetDefinition/Quantity "
         "Add-on;"},
        {"vectorworks2013_japanese_unicode", "coordination-view", "IfcDoor/Style;IfcWindow/Style;"},
        {"revit2024_wall_with_window", "reference-view", ""},
        {"sketchup_PCERT_Architecture", "reference-view", ""},
        {"revit2019_WallInstance_IFC4Add2", "reference-view",
         "IfcProduct/Profiles;IfcObjectDefinition/Material Kind;"},
        {"tekla_IPE240_IFC4", "reference-view", "IfcProduct/Body Geometry;"},
    };
    for (size_t i = 0; i < MC_COUNT(exports); i++) {
        const char *const model = shared_path(formatted("corpus/models/%s.ifc", exports[i][0]));
        const char *const unmet = failing_cells(judged(model, exports[i][1], NULL), 0);
        cr_expect_str_eq(unmet, exports[i][2], "%s: %s", exports[i][0], unmet);
    }
}

/* Deeper than any stack would allow, and with 2^N paths for a search that forgets what it saw. */
Test(official_views, a_long_chain_of_boolean_results_is_searched_once)
{
    enum { FIRST = 1000, LENGTH = 20000 };
    mc_text chain = {0};
    for (int id = FIRST; id < FIRST + LENGTH; id++)
        mc_text_format(&chain, "#%d=IFCBOOLEANRESULT(.UNION.,#%d,#%d);\n", id, id + 1, id + 1);
    const char *const model = formatted(
        "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;\n%s#%d=IFCBLOCK($,1.,1.,1.);"
        "#1=IFCWALL('g',$,$,$,$,$,#2,$,$);#2=IFCPRODUCTDEFINITIONSHAPE($,$,(#3));"
        "#3=IFCSHAPEREPRESENTATION($,'Body','CSG',(#%d));ENDSEC;END-ISO-10303-21;",
        chain.data, FIRST + LENGTH, FIRST);
    mc_text_free(&chain);
    cr_expect_str_eq(cell_outcome(judged(scratch_file("chain.ifc", model), "general", NULL),
                                  "IfcProduct/Point Indices"),
                     "1 0 0");
}
