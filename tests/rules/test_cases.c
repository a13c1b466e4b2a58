/* Runs the *.cases files beside this one. Their lines are:
 *
 *     model VIEW PATH           the good model that the next cases edit
 *     case TITLE                starts from that model again
 *     swap OLD -> NEW           edits it
 *     add RECORD
 *     want CELL: P A W REASON   passed, absent and wrong instances, and how the first reason begins
 */
#include "tests/support/cells.h"

typedef struct script {
    const char *view, *good, *title, *text;
    size_t expectations;
} script;

static char *cut(char *text, const char *separator)
{
    char *const place = strstr(text, separator);
    cr_assert(place, "'%s' lacks '%s'", text, separator);
    *place = '\0';
    return place + strlen(separator);
}

static void expect_cell(script *state, char *cell)
{
    const char *const wanted = cut(cell, ": ");
    const char *const found =
        cell_outcome(judged(scratch_file("case.ifc", state->text), state->view, NULL), cell);
    cr_expect(strncmp(found, wanted, strlen(wanted)) == 0, "%s: %s is \"%s\", expected \"%s\"",
              state->title, cell, found, wanted);
    state->expectations++;
}

static void run_line(script *state, char *command)
{
    char *const rest = cut(command, " ");
    if (strcmp(command, "model") == 0) {
        state->good = file_content(cut(rest, " ")).data;
        state->view = rest;
    } else if (strcmp(command, "case") == 0) {
        state->title = rest;
        state->text = state->good;
    } else if (strcmp(command, "swap") == 0) {
        const char *const replacement = cut(rest, " -> ");
        state->text = swapped(state->text, rest, replacement);
    } else if (strcmp(command, "add") == 0) {
        state->text = swapped(state->text, "ENDSEC;\nEND-", formatted("%s\nENDSEC;\nEND-", rest));
    } else {
        cr_assert_str_eq(command, "want");
        expect_cell(state, rest);
    }
}

static void run_cases(const char *path)
{
    script state = {0};
    char *rest = formatted("%s", file_content(path).data);
    for (char *line; (line = strsep(&rest, "\n"));)
        if (*line)
            run_line(&state, line);
    cr_expect_gt(state.expectations, 0);
}

Test(cases, bpie_readings)
{
    run_cases("tests/rules/bpie.cases");
}

Test(cases, bpie_constraints)
{
    run_cases("tests/rules/constraints.cases");
}

Test(cases, fm_takeover_readings)
{
    run_cases("tests/rules/fm-takeover.cases");
}
