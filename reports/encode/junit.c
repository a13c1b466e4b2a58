#include "reports/encode/junit.h"

#include "engine/base/map.h"
#include "reports/encode/clean.h"
#include "reports/encode/tree.h"

typedef struct junit_writer {
    mc_tree tree;
    mc_arena arena;
    mc_map suite_names, case_names; /* each name written, with how often it was asked for */
    mc_text key, cleaned;
} junit_writer;

/* NULL if memory ran out. Names are compared as they will be written. */
static size_t *uses_of(junit_writer *writer, mc_map *names, const char *scope, const char *name)
{
    mc_text_truncate(&writer->key, 0);
    mc_text_format(&writer->key, "%s\1", mc_clean(&writer->cleaned, scope));
    mc_text_add(&writer->key, mc_clean(&writer->cleaned, name));
    if (writer->key.failed || writer->cleaned.failed)
        return NULL;
    void **const place =
        mc_map_place(names, &writer->arena, mc_slice_of(mc_text_string(&writer->key)));
    if (place && !*place)
        *place = MC_NEW(&writer->arena, size_t);
    return place ? *place : NULL;
}

/* CI servers keep only the first of equal names, so a repeat is written as "NAME #2". */
static void write_unique_name(junit_writer *writer, mc_map *names, const char *scope,
                              const char *name)
{
    size_t *const repeats = uses_of(writer, names, scope, name), *uses = repeats;
    const char *unique = name;
    while (uses && *uses) {
        unique = mc_arena_format(&writer->arena, "%s #%zu", name, ++*repeats);
        uses = unique ? uses_of(writer, names, scope, unique) : NULL;
    }
    if (uses)
        *uses = 1;
    mc_tree_string(&writer->tree, "name", uses ? unique : name);
}

/* Returns the number of skipped cases, which junit-10.xsd allows on a suite but not on the root. */
static uint64_t write_totals(mc_tree *tree, const mc_junit_suite *suites, size_t count)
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
    return totals[MC_JUNIT_SKIPPED];
}

static void write_case(junit_writer *writer, const mc_junit_case *test)
{
    mc_tree *const tree = &writer->tree;
    static const char *const elements[] = {"system-out", "failure", "error", "skipped"};
    const bool passed = test->outcome == MC_JUNIT_PASSED;
    const bool has_details = test->details && *test->details;
    mc_tree_open(tree, "testcase", MC_RECORD);
    mc_tree_string(tree, "classname", test->classname);
    write_unique_name(writer, &writer->case_names, test->classname, test->name);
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

static void write_suite(junit_writer *writer, const mc_junit_suite *suite)
{
    mc_tree *const tree = &writer->tree;
    mc_tree_open(tree, "testsuite", MC_RECORD);
    write_unique_name(writer, &writer->suite_names, "", suite->name);
    mc_tree_number(tree, "skipped", write_totals(tree, suite, 1));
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
        write_case(writer, test);
    mc_tree_close(tree);
}

void mc_junit_write(mc_text *out, const char *name, const mc_junit_suite *suites, size_t count)
{
    junit_writer writer = {.tree = mc_xml_tree(out)};
    mc_tree_open(&writer.tree, "testsuites", MC_RECORD);
    mc_tree_string(&writer.tree, "name", name);
    write_totals(&writer.tree, suites, count);
    for (size_t i = 0; i < count; i++)
        write_suite(&writer, &suites[i]);
    mc_tree_close(&writer.tree);
    out->failed |= writer.arena.failed || writer.key.failed || writer.cleaned.failed;
    mc_text_free(&writer.key);
    mc_text_free(&writer.cleaned);
    mc_arena_free(&writer.arena);
}
