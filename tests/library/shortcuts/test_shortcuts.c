/* This program is linked with MC_SHORTCUTS off (see tests/CMakeLists.txt). Its reports must equal
 * those of the mvdcert program, which has them on. */
#include "engine/validate/quick.h"
#include "mvdcert/reports.h"
#include "tests/support/cells.h"
#include "tests/support/models.h"

#include <glob.h>

/* `arguments` make the program give the same result. */
static void expect_same_json(const mvdcert_result *result, const char *arguments)
{
    const command_result with = run("SOURCE_DATE_EPOCH=86400 mvdcert %s --format json", arguments);
    char *without = NULL;
    size_t size;
    mvdcert_error error;
    cr_assert_eq(mvdcert_report_render(&without, &size, result, MVDCERT_FORMAT_JSON,
                                       &(mvdcert_report_options){.date = 86400}, &error),
                 MVDCERT_OK, "%s", error.message);
    size_t same = 0;
    while (same < size && without[same] == with.out[same])
        same++;
    cr_expect(same == size && !with.out[same], "%s differs at byte %zu:\n%.200s\n%.200s%s",
              arguments, same, without + same, with.out + same, with.err);
    mvdcert_text_free(without);
}

static void expect_same_report(const char *model, const char *view)
{
    expect_same_json(judged(model, view, NULL), formatted("check '%s' --view '%s'", model, view));
}

static void expect_same_validation(const char *path, const char *schema)
{
    mvdcert_error error = {0};
    mvdcert_catalogue *catalogue = NULL;
    mvdcert_model *model = NULL;
    mvdcert_result *result = NULL;
    const mvdcert_catalogue_options schemas = {.schema_path = schema};
    const bool refused =
        mvdcert_catalogue_open(&catalogue, &schemas, &error) ||
        mvdcert_model_open(&model, path, &(mvdcert_model_options){.catalogue = catalogue},
                           &error) ||
        mvdcert_check(&result, model, NULL, NULL, &error);
    cr_assert(!refused, "%s", error.message);
    expect_same_json(result, formatted("validate '%s' --schema '%s'", path, schema));
    mvdcert_result_free(result);
    mvdcert_model_free(model);
    mvdcert_catalogue_free(catalogue);
}

static void expect_same_reports(const char *pattern, const char *view)
{
    glob_t files;
    cr_assert_eq(glob(pattern, 0, NULL, &files), 0, "%s", pattern);
    for (size_t i = 0; i < files.gl_pathc; i++)
        expect_same_report(files.gl_pathv[i], view);
    globfree(&files);
}

Test(shortcuts, are_off_in_this_program)
{
    const mvdcert_model *model =
        model_of("IFC4", "#1=IFCMATERIAL('a',$,$);\n#2=IFCMATERIAL('b',$,$);");
    mc_shape *shapes = mc_shapes_of(model->schema);
    static mc_checker checker;
    mc_checker_start(&checker, model, shapes);
    cr_expect_eq(mc_skip_valid_records(&checker, 0, 2), 0);
    mc_checker_free(&checker);
    free(shapes);
}

Test(shortcuts, change_no_report_of_the_test_files)
{
    expect_same_reports("testfiles/bpie/*.ifc", "bpie");
    expect_same_reports("testfiles/fm-takeover/*.ifc", "fm-takeover");
    expect_same_reports("testfiles/ids/*.ifc", "testfiles/ids/handover.ids");
    expect_same_reports("testfiles/bpie/*program.ifc", "testfiles/views/room-areas.mvdxml");
}

Test(shortcuts, change_no_report_of_real_models)
{
    expect_same_report(shared_path("corpus/models/revit2013_Duplex_Electrical.ifc"), "fm-takeover");
    expect_same_report(shared_path("corpus/models/archicad20_FZK-Haus.ifc"), "bpie");
    expect_same_report(shared_path("corpus/models/archicad16_japanese_unicode.ifc"), "fm-takeover");
}

/* Each token stands where a shortcut expects a coordinate, a ratio, an index and a reference. */
Test(shortcuts, change_no_finding_of_express_rules)
{
    const char *schema = scratch_file(
        "s.exp",
        "SCHEMA S; TYPE Ratio = REAL; WHERE r : {0 < SELF <= 1}; END_TYPE;"
        "TYPE Half = Ratio; WHERE h : SELF < 0.5; END_TYPE;"
        "TYPE Index = INTEGER; WHERE i : SELF > 0; END_TYPE;"
        "ENTITY Point; At : LIST OF REAL; DERIVE Dim : INTEGER := HIINDEX(At);"
        " WHERE p : SIZEOF(At) >= 2; END_ENTITY;"
        "ENTITY Mesh; One : Ratio; Some : LIST OF Ratio; Faces : LIST OF LIST OF Index; END_ENTITY;"
        "ENTITY Loop; Points : LIST OF Point; WHERE f : Flat(Points);"
        " q : SIZEOF(QUERY(t <* Points | t.Dim <> Points[1].Dim)) = 0; END_ENTITY;"
        "FUNCTION Flat(p : LIST OF Point) : LOGICAL; RETURN (p[2].Dim = 2); END_FUNCTION;"
        "END_SCHEMA;");
    static const char *const tokens[] = {
        "1",   "1.", "0",        "0.",       "-0.", "-1", "1.5",    "1.E-300",  "1.E999", "1E0",
        "+1.", ".5", "1.2.3",    "1.-1.",    " 1",  "1 ", "1/*)*/", "1.,1.,1.", "$",      "'a'",
        "(0)", "()", "HALF(1.)", "INDEX(0)", "#1",  "#2", "#3",     "#4",       " #2",    "#2,#1"};
    for (size_t i = 0; i < MC_COUNT(tokens); i++) {
        const char *t = tokens[i];
        const char *data = formatted("#1=POINT((0.,0.));#2=POINT((0.,0.,0.));#3=MESH(1.,(),());"
                                     "#5=POINT((0.,%s));#6=POINT((%s));#7=LOOP((#1,#5));"
                                     "#8=MESH(%s,(),());#9=MESH(1.,(1.,%s),((1,2),(3,%s)));"
                                     "#10=LOOP((#1,#1));#11=LOOP((#1,%s));#12=LOOP((#1,%s));",
                                     t, t, t, t, t, t, t);
        expect_same_validation(scratch_file(formatted("%zu.ifc", i), spf_text("S", data)), schema);
    }
}

Test(shortcuts, change_no_express_finding_of_real_models)
{
    const char *ifc4 = shared_path("corpus/schemas/IFC4_ADD2_TC1.exp");
    expect_same_validation(shared_path("corpus/models/archicad20_FZK-Haus.ifc"), ifc4);
    expect_same_validation(shared_path("corpus/models/revit2020_Duplex_IFC4.ifc"), ifc4);
    expect_same_validation(shared_path("corpus/models/revit2018_Duplex_A.ifc"),
                           shared_path("corpus/schemas/IFC2X3_TC1.exp"));
}
