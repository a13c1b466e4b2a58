/* A program that embeds the library may have called setlocale. Turkish has a decimal comma, and
 * does not pair i with I. */
#include "mvdcert/reports.h"
#include "tests/support/cells.h"

#include <ctype.h>
#include <locale.h>
#include <stdlib.h>

/* The text formats of one check, one after the other. */
static const char *reports_of(const char *model, const char *view)
{
    const mvdcert_format formats[] = {MVDCERT_FORMAT_TEXT, MVDCERT_FORMAT_JSON, MVDCERT_FORMAT_XML,
                                      MVDCERT_FORMAT_HTML, MVDCERT_FORMAT_CSV};
    const mvdcert_result *result = judged(model, view, NULL);
    const char *all = "";
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        char *report;
        size_t size;
        mvdcert_error error;
        cr_assert_eq(mvdcert_report_render(&report, &size, result, formats[i], NULL, &error),
                     MVDCERT_OK, "%s", error.message);
        all = formatted("%s%.*s", all, (int)size, report);
        mvdcert_text_free(report);
    }
    return all;
}

Test(locale, turkish_changes_no_report)
{
    const char *faulty = file_content("testfiles/bpie/faulty-program.ifc").data;
    const char *other_case = swapped(swapped(faulty, "ViewDefinition", "VIEWDEFINITION"),
                                     "IFCBUILDING(", "ifcbuilding(");
    const char *const cases[][2] = {
        {scratch_file("other-case.ifc", other_case), "bpie"},
        {"testfiles/bpie/room-program.ifc", "testfiles/views/room-areas.mvdxml"},
        {"testfiles/ids/faulty-pavilion.ifc", "testfiles/ids/handover.ids"},
        {"tests/fuzz/seeds/ifcxml/ifc4.ifcxml", "bpie"},
    };
    cr_assert_eq(run("localedef -i tr_TR -f ISO-8859-9 '%s'", scratch_path("tr_TR")).exit_code, 0);
    setenv("LOCPATH", scratch_path(""), 1);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        setlocale(LC_ALL, "C");
        const char *expected = reports_of(cases[i][0], cases[i][1]);
        cr_assert_not_null(setlocale(LC_ALL, "tr_TR"));
        cr_assert(*localeconv()->decimal_point == ',' && toupper('i') != 'I');
        const char *found = reports_of(cases[i][0], cases[i][1]);
        size_t same = 0;
        while (found[same] && found[same] == expected[same])
            same++;
        cr_expect_eq(found[same], expected[same], "%s differs:\n%.200s\n%.200s", cases[i][0],
                     found + same, expected + same);
    }
    setlocale(LC_ALL, "C");
}
