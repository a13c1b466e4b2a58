/* Runs the *.cases files beside this one. Their lines are:
 *
 *     model VIEW PATH           the good model that the next cases edit
 *     case TITLE                starts from that model again
 *     swap OLD -> NEW           edits it
 *     add RECORD
 *     drop #ID
 *     set #ID.ATTRIBUTE = VALUE
 *     want CELL: P A W REASON   passed, absent and wrong instances, and how the first reason begins
 *     unmet CELL                the cell fails the first exchange
 *     verdicts VERDICT...       one for each exchange
 */
#include "engine/base/vector.h"
#include "engine/model/model.h"
#include "tests/support/cells.h"

typedef struct script {
    const char *view, *good, *title, *text;
    const mvdcert_result *result; /* of `text`; NULL after an edit */
    size_t expectations;
} script;

/* The uuids of the concepts that a case has seen fail some exchange. */
static const char *shown_to_fail = "";

static char *cut(char *text, const char *separator)
{
    char *const place = strstr(text, separator);
    cr_assert(place, "'%s' lacks '%s'", text, separator);
    *place = '\0';
    return place + strlen(separator);
}

static const mvdcert_result *result_of(script *state)
{
    if (!state->result)
        state->result = judged(scratch_file("case.ifc", state->text), state->view, NULL);
    state->expectations++;
    return state->result;
}

/* True if the cell fails the first exchange. */
static bool note_if_unmet(const mvdcert_result *result, const char *cell)
{
    for (size_t i = 0; i < mvdcert_result_summary(result)->exchange_count; i++) {
        if (!strstr(formatted(";%s", failing_cells(result, i)), formatted(";%s;", cell)))
            continue;
        shown_to_fail = formatted("%s %s", shown_to_fail,
                                  mvdcert_result_concept(result, cell_index(result, cell))->uuid);
        return i == 0;
    }
    return false;
}

static void expect_cell(script *state, char *cell)
{
    const char *const wanted = cut(cell, ": ");
    const char *const found = cell_outcome(result_of(state), cell);
    cr_expect(strncmp(found, wanted, strlen(wanted)) == 0, "%s: %s is \"%s\", expected \"%s\"",
              state->title, cell, found, wanted);
    note_if_unmet(state->result, cell);
}

static void expect_verdicts(script *state, const char *wanted)
{
    const mvdcert_result *const result = result_of(state);
    const char *found = "";
    for (size_t i = 0; i < mvdcert_result_summary(result)->exchange_count; i++)
        found = formatted("%s%s%s", found, i ? " " : "",
                          mvdcert_verdict_name(mvdcert_result_exchange(result, i)->verdict));
    cr_expect_str_eq(found, wanted, "%s: %s, expected %s", state->title, found, wanted);
}

/* The line of an instance, with the line break before it. */
static char *record_of(const char *text, const char *id)
{
    const char *const start = strstr(text, formatted("\n%s=", id));
    cr_assert(start, "there is no %s", id);
    return formatted("%.*s", (int)strcspn(start + 1, "\n") + 1, start);
}

/* The comma or bracket that ends the value at `at`. */
static const char *end_of_value(const char *at)
{
    bool quoted = false;
    for (int depth = 0; quoted || depth || !strchr(",)", *at); at++) {
        quoted ^= *at == '\'';
        depth += quoted ? 0 : (*at == '(') - (*at == ')');
    }
    return at;
}

static const char *with_attribute(const char *text, char *id)
{
    const char *const value = cut(id, " = "), *const attribute = cut(id, ".");
    const char *const record = record_of(text, id), *const entity = strchr(record, '=') + 1;
    char *const identifier = cut(formatted("%.40s", strstr(text, "FILE_SCHEMA")), "'");
    cut(identifier, "'");
    const mvdcert_schema *const schema = mc_builtin_schema(identifier);
    int position = mc_find_attribute(
        schema, mc_schema_find(schema, (mc_slice){entity, strcspn(entity, "(")}), attribute);
    cr_assert_geq(position, 0, "%s has no %s", id, attribute);
    const char *start = strchr(entity, '(') + 1;
    while (position--)
        start = end_of_value(start) + 1;
    return swapped(
        text, record,
        formatted("%.*s%s%s", (int)(start - record), record, value, end_of_value(start)));
}

static const char *edited(const char *text, const char *command, char *rest)
{
    if (strcmp(command, "add") == 0)
        return swapped(text, "ENDSEC;\nEND-", formatted("%s\nENDSEC;\nEND-", rest));
    if (strcmp(command, "drop") == 0)
        return swapped(text, record_of(text, rest), "");
    if (strcmp(command, "set") == 0)
        return with_attribute(text, rest);
    cr_assert_str_eq(command, "swap");
    const char *const replacement = cut(rest, " -> ");
    return swapped(text, rest, replacement);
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
        state->result = NULL;
    } else if (strcmp(command, "want") == 0) {
        expect_cell(state, rest);
    } else if (strcmp(command, "unmet") == 0) {
        cr_expect(note_if_unmet(result_of(state), rest), "%s: %s is met", state->title, rest);
    } else if (strcmp(command, "verdicts") == 0) {
        expect_verdicts(state, rest);
    } else {
        state->text = edited(state->text, command, rest);
        state->result = NULL;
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

static void expect_each_required_concept_was_shown_to_fail(const char *view, const char *model)
{
    const mvdcert_result *const result = judged(model, view, NULL);
    for (size_t exchange = 0; exchange < mvdcert_result_summary(result)->exchange_count;
         exchange++) {
        const mvdcert_requirement *cell;
        for (size_t i = 0; (cell = mvdcert_result_requirement(result, exchange, i)); i++) {
            const mvdcert_concept *const concept =
                mvdcert_result_concept(result, cell->concept_index);
            cr_expect(cell->level != MVDCERT_LEVEL_REQUIRED || strstr(shown_to_fail, concept->uuid),
                      "no case fails %s/%s of %s", concept->entity, concept->name, view);
        }
    }
}

/* One test, because a concept that several views share needs a case in only one of them. */
Test(cases, each_required_concept_of_the_official_views_fails_by_an_edit)
{
    static const char *const views[][2] = {
        {"general", "testfiles/reference-view/house.ifc"},
        {"coordination-view", "testfiles/coordination-view/house.ifc"},
        {"reference-view", "testfiles/reference-view/house.ifc"},
        {"design-transfer-view", "testfiles/reference-view/house.ifc"},
        {"reference-view-4.3", "testfiles/alignment-view/access-road.ifc"},
        {"alignment-view", "testfiles/alignment-view/access-road.ifc"},
    };
    run_cases("tests/rules/coordination-view.cases");
    run_cases("tests/rules/reference-view.cases");
    run_cases("tests/rules/alignment-view.cases");
    for (size_t i = 0; i < MC_COUNT(views); i++)
        expect_each_required_concept_was_shown_to_fail(views[i][0], views[i][1]);
}

Test(cases, each_required_concept_of_cobie_fails_by_an_edit)
{
    run_cases("tests/rules/cobie.cases");
    expect_each_required_concept_was_shown_to_fail("cobie", "testfiles/cobie/handover.ifc");
}
