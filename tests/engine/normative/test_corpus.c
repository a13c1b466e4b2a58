/* The rules against buildingSMART's test files, and against what its reference finds in real
 * models. A `differs` line of the case files (see cases.h) overrules either. */
#include "tests/engine/normative/cases.h"

#include <stdlib.h>

/* The rows below the heading of a table in ../shared. */
static char *rows_of(const char *path)
{
    return formatted("%s", strchr(file_content(shared_path(path)).data, '\n') + 1);
}

static bool next_row(char **rows, const char **cells, size_t count)
{
    char *row = strsep(rows, "\n");
    if (!row || !*row)
        return false;
    for (size_t i = 0; i < count; i++)
        cr_assert((cells[i] = strsep(&row, "\t")));
    return true;
}

static bool is_tested(const char *code)
{
    return mvdcert_normative_rule_find(code) && is_wanted(code);
}

static void expect_agreement(const case_files *files, const judged *result, const char *code,
                             const char *file, bool agrees, const char *reference)
{
    const char *outcome = outcome_of(result, code);
    const size_t count = result->offenders[rule_index(code)].count;
    MC_EACH (known, &files->differences) {
        if (strcmp(known->code, code) != 0 || strcmp(known->file, file) != 0)
            continue;
        cr_expect(!agrees, "%s: we no longer differ", known->place);
        cr_expect(strcmp(known->outcome, outcome) == 0 && known->offenders == count,
                  "%s: we now have %s %zu", known->place, outcome, count);
        return;
    }
    if (!agrees)
        cr_expect_fail("%s %s %s %zu: %.300s\n  but the reference has %.300s\n%.900s", code, file,
                       outcome, count, offenders_of(result, code), reference,
                       findings_of(result, code));
}

static bool is_outcome(const char *outcome, const char *theirs)
{
    if (strcmp(theirs, "na") == 0)
        return strcmp(outcome, "not-applicable") == 0;
    if (strcmp(theirs, "pass") == 0)
        return strcmp(outcome, "pass") == 0;
    return strcmp(outcome, "fail") == 0 || strcmp(outcome, "warn") == 0;
}

Test(corpus, test_files_get_their_authors_verdicts)
{
    enum { FILE_NAME, CODE, EXPECTED, COLUMNS };
    char *rows = rows_of("corpus/normative/EXPECTED.tsv");
    const case_files *files = read_case_files();
    size_t count = 0;
    for (const char *row[COLUMNS]; next_row(&rows, row, COLUMNS); count++) {
        if (!is_tested(row[CODE]))
            continue;
        mvdcert_model *model;
        mvdcert_error error;
        const char *path = shared_path(formatted("corpus/normative/%s", row[FILE_NAME]));
        if (mvdcert_model_open(&model, path, NULL, &error) != MVDCERT_OK) {
            /* A schema that cannot be read is refused before any rule runs. */
            cr_expect(error.status == MVDCERT_ERROR_SCHEMA && strcmp(row[EXPECTED], "fail") == 0 &&
                          strcmp(row[CODE], "IFC101") == 0,
                      "%s", error.message);
            continue;
        }
        judged result;
        judge_model(&result, model, row[CODE]);
        expect_agreement(files, &result, row[CODE], strrchr(path, '/') + 1,
                         is_outcome(outcome_of(&result, row[CODE]), row[EXPECTED]), row[EXPECTED]);
        judged_free(&result);
        mvdcert_model_free(model);
    }
    cr_expect_geq(count, 570);
}

static bool has_all(const char *ours, const char *theirs)
{
    const char *padded = formatted(" %s", ours);
    for (char *rest = formatted("%s", theirs), *number; (number = strsep(&rest, " "));)
        if (strcmp(number, "-") != 0 && !strstr(padded, formatted(" %s ", number)))
            return false;
    return true;
}

Test(corpus, real_models_have_the_offenders_that_the_reference_finds)
{
    enum { MODEL, SCHEMA, CODE, OUTCOME, ERRORS, WARNINGS, DISTINCT, NUMBERS, EXCEPTION, COLUMNS };
    char *rows = rows_of("normative/real-models.tsv");
    const case_files *files = read_case_files();
    judged result = {0};
    const char *current = "";
    size_t count = 0;
    for (const char *row[COLUMNS]; next_row(&rows, row, COLUMNS); count++) {
        const char *code = row[CODE];
        if (!is_tested(code))
            continue;
        if (strcmp(current, row[MODEL]) != 0) {
            current = row[MODEL];
            judged_free(&result);
            const char *path = shared_path(formatted("corpus/models/%s", current));
            judge_model(&result, model_from_file(path), wanted_rules());
        }
        /* The reference stops a rule at an exception, so its offenders are then only some. */
        const bool same_extent =
            strcmp(row[EXCEPTION], "-") != 0 ||
            (is_outcome(outcome_of(&result, code), row[OUTCOME]) &&
             result.offenders[rule_index(code)].count == strtoul(row[DISTINCT], NULL, 10));
        expect_agreement(files, &result, code, current,
                         same_extent && has_all(offenders_of(&result, code), row[NUMBERS]),
                         formatted("%s %s: %s", row[OUTCOME], row[DISTINCT], row[NUMBERS]));
    }
    judged_free(&result);
    cr_expect_geq(count, 12 * MC_NORMATIVE_RULE_COUNT);
}
