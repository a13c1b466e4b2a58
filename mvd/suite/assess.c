/* Compares the results of a case with the verdicts and unmet concepts that the suite expects. */
#include "mvd/suite/entry.h"
#include "mvdcert/suite.h"

/* Iterates over the requirements of the exchanges that an expectation applies to. */
typedef struct requirement_cursor {
    const mvdcert_trial *trial;
    const mc_expectation *expectation;
    size_t part, exchange, next;
    const mvdcert_requirement *requirement;
    const mvdcert_concept *concept;
} requirement_cursor;

static bool applies_to(const mc_expectation *expectation, size_t part,
                       const mvdcert_exchange *exchange)
{
    return !*expectation->exchange ||
           (part == MVDCERT_GENERAL_VIEW && mc_same_word(expectation->exchange, exchange->name));
}

static const mvdcert_exchange *exchange_at(const mvdcert_trial *trial, size_t part, size_t i)
{
    return trial->parts[part].result ? mvdcert_result_exchange(trial->parts[part].result, i) : NULL;
}

static bool advance(requirement_cursor *c)
{
    for (; c->part < MVDCERT_CASE_VIEWS; c->part++, c->exchange = 0) {
        const mvdcert_result *result = c->trial->parts[c->part].result;
        for (const mvdcert_exchange *e; (e = exchange_at(c->trial, c->part, c->exchange));
             c->exchange++, c->next = 0) {
            if (!applies_to(c->expectation, c->part, e) || c->next == e->requirement_count)
                continue;
            c->requirement = mvdcert_result_requirement(result, c->exchange, c->next++);
            c->concept = mvdcert_result_concept(result, c->requirement->concept_index);
            return true;
        }
    }
    return false;
}

/* A suite may name a concept by its uuid, by its name, or as ENTITY/NAME. */
static bool names_concept(const char *cell, const mvdcert_concept *concept)
{
    const char *slash = strchr(cell, '/');
    return mc_same_word(cell, concept->uuid) || mc_same_word(cell, concept->name) ||
           (slash &&
            mc_slice_same_word(mc_slice_trim((mc_slice){cell, (size_t)(slash - cell)}),
                               mc_slice_of(concept->entity)) &&
            mc_slice_same_word(mc_slice_trim(mc_slice_of(slash + 1)), mc_slice_of(concept->name)));
}

static void start_line(mc_text *surprises, const mc_expectation *expectation)
{
    mc_text_format(surprises, "%s%s%s", surprises->length ? "\n" : "", expectation->exchange,
                   *expectation->exchange ? ": " : "");
}

static void check_named_cell(mc_text *surprises, const mvdcert_trial *trial,
                             const mc_expectation *expectation, const char *cell)
{
    const char *found = "no requirement here";
    for (requirement_cursor c = {.trial = trial, .expectation = expectation}; advance(&c);) {
        if (!names_concept(cell, c.concept))
            continue;
        if (c.requirement->effect == MVDCERT_EFFECT_NOT_PROVIDED)
            found = mvdcert_effect_name(c.requirement->effect);
        else if (c.requirement->status != MVDCERT_UNMET)
            found = mvdcert_requirement_status_name(c.requirement->status);
        else
            return;
    }
    start_line(surprises, expectation);
    mc_text_format(surprises, "%s is expected to be unmet, but is %s", cell, found);
}

static void check_other_cells(mc_text *surprises, const mvdcert_trial *trial,
                              const mc_expectation *expectation)
{
    for (requirement_cursor c = {.trial = trial, .expectation = expectation}; advance(&c);) {
        bool is_expected = c.requirement->effect != MVDCERT_EFFECT_FAILURE;
        MC_EACH (cell, &expectation->unmet)
            is_expected = is_expected || names_concept(*cell, c.concept);
        if (is_expected)
            continue;
        mc_text_format(surprises, "%s%s: %s/%s is unmet too", surprises->length ? "\n" : "",
                       exchange_at(trial, c.part, c.exchange)->name, c.concept->entity,
                       c.concept->name);
    }
}

static const char *actual_fate(const mvdcert_trial *trial, const mc_expectation *expectation)
{
    /* A misspelt path must not satisfy the expectation "unreadable". */
    if (trial->cause && trial->cause->status == MVDCERT_ERROR_IO)
        return "no file to read";
    if (!*expectation->exchange || trial->cause)
        return mvdcert_fate_name(trial->fate);
    const mvdcert_exchange *exchange;
    for (size_t i = 0; (exchange = exchange_at(trial, MVDCERT_GENERAL_VIEW, i)); i++)
        if (applies_to(expectation, MVDCERT_GENERAL_VIEW, exchange))
            return mvdcert_fate_name((mvdcert_fate)exchange->verdict);
    return "no such exchange";
}

static void check(mc_text *surprises, const mvdcert_trial *trial, const mc_expectation *expectation)
{
    const char *expected = mvdcert_fate_name(expectation->fate);
    const char *found = actual_fate(trial, expectation);
    if (strcmp(found, expected) != 0) {
        start_line(surprises, expectation);
        mc_text_format(surprises, "expected %s, found %s", expected, found);
    }
    if (trial->cause || !expectation->unmet.count)
        return;
    MC_EACH (cell, &expectation->unmet)
        check_named_cell(surprises, trial, expectation, *cell);
    check_other_cells(surprises, trial, expectation);
}

/* The worst verdict among the exchanges of which nothing is expected. */
static mvdcert_verdict worst_without_expectation(const mvdcert_trial *trial,
                                                 const mc_expectations *expected)
{
    if (!expected->count)
        return mvdcert_fate_verdict(trial->fate);
    mvdcert_verdict worst = MVDCERT_CONFORMS;
    for (size_t part = 0; part < MVDCERT_CASE_VIEWS; part++) {
        const mvdcert_exchange *exchange;
        for (size_t i = 0; (exchange = exchange_at(trial, part, i)); i++) {
            bool is_expected = false;
            MC_EACH (expectation, expected)
                is_expected = is_expected || applies_to(expectation, part, exchange);
            if (!is_expected && exchange->verdict > worst)
                worst = exchange->verdict;
        }
    }
    return worst;
}

mvdcert_status mvdcert_trial_assess(mvdcert_verdict *standing, char **surprises,
                                    const mvdcert_trial *trial, mvdcert_error *error)
{
    const mc_expectations *expected = &((const mc_case *)trial->subject)->expectations;
    mc_text text = {0};
    MC_EACH (expectation, expected)
        check(&text, trial, expectation);
    *standing =
        text.length || text.failed ? MVDCERT_FAILS : worst_without_expectation(trial, expected);
    return mc_text_release(surprises, NULL, &text, error);
}
