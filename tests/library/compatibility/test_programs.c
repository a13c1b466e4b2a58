/* A program written against release 1.0.0 keeps working, recompiled or as a binary. */
#include "engine/base/vector.h"
#include "mvdcert/mvd.h"
#include "tests/library/compatibility/release.h"
#include "tests/support/models.h"

#include <stdlib.h>

static const char *released_output(void)
{
    return file_content(RELEASE_FOLDER "/client.txt").data;
}

Test(client, built_with_the_released_headers_runs_against_todays_shared_library)
{
    cr_expect_str_eq(in_stored("'" RELEASED_CLIENT "' out"), released_output());
}

Test(client, runs_when_recompiled)
{
    cr_expect_str_eq(in_stored("'" RECOMPILED_CLIENT "' out"), released_output());
}

/* The client indexes an array of MVDCERT_LAYER_COUNT by each finding's layer. */
Test(client, meets_no_finding_of_a_later_layer_that_a_view_asks_for)
{
    scratch_file(
        "records",
        "#90=IFCWALL('0uB2k6NrfLRQw1AXpMSPzl',$,$,$,$,$,$,$,$);\n"
        "#91=IFCBEAM('1uB2k6NrfLRQw1AXpMSPzl',$,$,$,$,$,$,$,$);\n"
        "#92=IFCRELAGGREGATES('2uB2k6NrfLRQw1AXpMSPzl',$,$,$,#90,(#91));\n"
        "#93=IFCRELCONTAINEDINSPATIALSTRUCTURE('3uB2k6NrfLRQw1AXpMSPzl',$,$,$,(#90,#91),#6);\n");
    const char *output =
        in_stored("sed -i 's|<ExchangeRequirements>|<Definitions><Definition><Link href=\"\" "
                  "title=\"mvdcert:normative\"/></Definition></Definitions>&|' view.mvdxml\n"
                  "sed -i '/^DATA;/r ../records' models/good.ifc\n"
                  "'" RELEASED_CLIENT "' out");
    expect_contains(output, "good.ifc: IFC4, 17 instances, fails\n");
    expect_contains(output, "schema pass, 0 findings\n");
}

/* The declarations of all public headers, each on a line that starts and ends with a newline. */
static const char *declarations(const char *include_options)
{
    const command_result result = run(
        "printf '#include <mvdcert/mvd.h>\\n#include <mvdcert/reports.h>\\n' >'%s'; set -- '%s'\n"
        "echo; cc -E -dM %s \"$1\" | grep '^#define MVDCERT_' | grep -v MVDCERT_API\n"
        "cc -E -P %s \"$1\" | tr -d ' \\t\\n' | sed "
        "'s/__attribute__((visibility(\"default\")))//g' |\n"
        "    awk -v RS=';' '{ depth += gsub(/[{]/, \"{\") - gsub(/[}]/, \"}\");"
        " printf \"%%s;%%s\", $0, depth ? \"\" : \"\\n\" }' | sed 's/^staticinline.*[}]//' | grep "
        "mvdcert_",
        scratch_path("all.c"), scratch_path("all.c"), include_options, include_options);
    cr_assert_eq(result.exit_code, 0, "%s", result.err);
    return result.out;
}

/* Enumerations and the structs that only the library allocates may get more at their end. */
static bool may_grow(const char *declaration)
{
    static const char *const structs[] = {
        "model_info", "finding",  "example",   "row",     "concept",          "requirement",
        "exchange",   "outsider", "view_info", "summary", "installed_schema", "diagnostic"};
    for (size_t i = 0; i < MC_COUNT(structs); i++)
        if (strstr(declaration, formatted("typedefstructmvdcert_%s{", structs[i])))
            return true;
    return strstr(declaration, "typedefenum") != NULL;
}

Test(headers, keep_every_released_function_constant_and_field)
{
    const char *today = declarations("-I engine/include -I mvd/include -I reports/include");
    const char *released = declarations("-I '" RELEASE_FOLDER "'");
    size_t count = 0;
    for (const char *line = released, *end; (end = strchr(line + 1, '\n')); line = end, count++) {
        char *wanted = formatted("%.*s", (int)(end - line + 1), line);
        if (may_grow(wanted))
            *strrchr(wanted, '}') = '\0';
        cr_expect_not_null(strstr(today, wanted), "changed or gone:%s", wanted);
    }
    cr_expect_gt(count, 120);
}

static mvdcert_status check_with(const void *extra, mvdcert_layer_status *normative)
{
    mvdcert_result *result;
    const mvdcert_status status =
        mvdcert_check_with(&result, model_of("IFC4", ""), NULL, NULL, extra, NULL);
    *normative =
        result ? mvdcert_result_layer(result, MVDCERT_LAYER_NORMATIVE) : MVDCERT_LAYER_NOT_RUN;
    mvdcert_result_free(result);
    return status;
}

Test(extra_options, are_read_only_as_far_as_their_size)
{
    mvdcert_layer_status normative;
    mvdcert_extra_options extra = mvdcert_default_extra_options();
    extra.normative = MVDCERT_ON;
    cr_expect_eq(check_with(&extra, &normative), MVDCERT_OK);
    cr_expect_neq(normative, MVDCERT_LAYER_NOT_RUN);

    extra.size = offsetof(mvdcert_extra_options, normative);
    cr_expect_eq(check_with(&extra, &normative), MVDCERT_OK);
    cr_expect_eq(normative, MVDCERT_LAYER_NOT_RUN);
    void *shorter = memcpy(malloc(extra.size), &extra, extra.size);
    cr_expect_eq(check_with(shorter, &normative), MVDCERT_OK);
    free(shorter);

    extra.size = 0;
    cr_expect_eq(check_with(&extra, &normative), MVDCERT_ERROR_USAGE);
    extra.size = mvdcert_default_extra_options().size + 1;
    cr_expect_eq(check_with(&extra, &normative), MVDCERT_ERROR_USAGE);
}
