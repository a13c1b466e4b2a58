/* This program is linked with MC_SHORTCUTS off (see tests/CMakeLists.txt). Its reports must equal
 * those of the mvdcert program, which has them on. */
#include "engine/validate/quick.h"
#include "mvdcert/reports.h"
#include "tests/support/cells.h"
#include "tests/support/models.h"

#include <glob.h>

static void expect_same_report(const char *model, const char *view)
{
    const command_result with = run("SOURCE_DATE_EPOCH=86400 mvdcert check '%s' --view '%s' "
                                    "--format json",
                                    model, view);
    char *without = NULL;
    size_t size;
    mvdcert_error error;
    cr_assert_eq(mvdcert_report_render(&without, &size, judged(model, view, NULL),
                                       MVDCERT_FORMAT_JSON,
                                       &(mvdcert_report_options){.date = 86400}, &error),
                 MVDCERT_OK, "%s", error.message);
    size_t same = 0;
    while (same < size && without[same] == with.out[same])
        same++;
    cr_expect(same == size && !with.out[same], "%s with %s differs at byte %zu:\n%.200s\n%.200s%s",
              model, view, same, without + same, with.out + same, with.err);
    mvdcert_text_free(without);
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
