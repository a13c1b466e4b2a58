#include "reports/encode/junit.h"

#include "reports/encode/tree.h"

static void write_totals(mc_tree *tree, const mc_junit_suite *suites, size_t count)
{
    uint64_t tests = 0, totals[MC_JUNIT_SKIPPED + 1] = {0};
    for (size_t i = 0; i < count; i++) {
        tests += suites[i].cases.count;
        MC_EACH (test, &suites[i].cases)
            totals[test->outcome]++;
    }
    mc_tree_number(tree, "tests", tests);
    mc_tree_number(tree, "failures", totals[MC_JUNIT_FAILURE]);
    mc_tree_number(tree, "errors", totals[MC_JUNIT_ERROR]);
    mc_tree_number(tree, "skipped", totals[MC_JUNIT_SKIPPED]);
}

static void write_case(mc_tree *tree, const mc_junit_case *test)
{
    static const char *const elements[] = {"system-out", "failure", "error", "skipped"};
    const bool passed = test->outcome == MC_JUNIT_PASSED;
    const bool has_details = test->details && *test->details;
    mc_tree_open(tree, "testcase", MC_RECORD);
    mc_tree_string(tree, "classname", test->classname);
    mc_tree_string(tree, "name", test->name);
    if (!passed || has_details) {
        mc_tree_open(tree, elements[test->outcome], MC_RECORD);
        if (!passed && test->message)
            mc_tree_string(tree, "message", test->message);
        if (has_details)
            mc_tree_element(tree, NULL, test->details);
        mc_tree_close(tree);
    }
    mc_tree_close(tree);
}

static void write_suite(mc_tree *tree, const mc_junit_suite *suite)
{
    mc_tree_open(tree, "testsuite", MC_RECORD);
    mc_tree_string(tree, "name", suite->name);
    write_totals(tree, suite, 1);
    if (suite->properties.count) {
        mc_tree_open(tree, "properties", MC_LIST);
        MC_EACH (property, &suite->properties) {
            mc_tree_open(tree, "property", MC_LINE);
            mc_tree_string(tree, "name", property->name);
            mc_tree_string(tree, "value", property->value);
            mc_tree_close(tree);
        }
        mc_tree_close(tree);
    }
    MC_EACH (test, &suite->cases)
        write_case(tree, test);
    mc_tree_close(tree);
}

void mc_junit_write(mc_text *out, const char *name, const mc_junit_suite *suites, size_t count)
{
    mc_tree tree = mc_xml_tree(out);
    mc_tree_open(&tree, "testsuites", MC_RECORD);
    mc_tree_string(&tree, "name", name);
    write_totals(&tree, suites, count);
    for (size_t i = 0; i < count; i++)
        write_suite(&tree, &suites[i]);
    mc_tree_close(&tree);
}
