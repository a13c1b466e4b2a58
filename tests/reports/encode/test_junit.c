#include "reports/encode/junit.h"
#include "tests/support/files.h"

static const char *query(const char *path, const char *expression)
{
    return run("xmllint --xpath '%s' %s | tr -d '\\n'", expression, path).out;
}

Test(junit, no_two_cases_or_suites_share_a_name)
{
    mc_junit_case cases[] = {
        {"Bid.IfcWall", "Walls", MC_JUNIT_PASSED, NULL, NULL},
        {"Bid.IfcWall", "Walls #2", MC_JUNIT_SKIPPED, NULL, NULL},
        {"Bid.IfcWall", "Walls", MC_JUNIT_FAILURE, NULL, NULL},
        {"Bid.IfcSlab", "Walls", MC_JUNIT_PASSED, NULL, NULL},
        {"Bid", "\1", MC_JUNIT_PASSED, NULL, NULL},
        {"Bid", "\2", MC_JUNIT_PASSED, NULL, NULL},
    };
    const mc_junit_suite suites[] = {{.name = "Bid", .cases = {cases, MC_COUNT(cases), 0}},
                                     {.name = "Bid", .cases = {cases, 1, 0}}};
    mc_text out = {0};
    mc_junit_write(&out, "m.ifc", suites, MC_COUNT(suites));
    const char *const path = scratch_file("junit.xml", out.data);
    mc_text_free(&out);
    cr_expect_str_eq(query(path, "//testcase/@name"),
                     " name=\"Walls\" name=\"Walls #2\" name=\"Walls #3\" name=\"Walls\""
                     " name=\"\uFFFD\" name=\"\uFFFD #2\" name=\"Walls #4\"");
    cr_expect_str_eq(query(path, "//testsuite/@name"), " name=\"Bid\" name=\"Bid #2\"");
    cr_expect_str_eq(query(path, "concat(count(/*/@skipped), /*/*/@skipped)"), "01");
}
