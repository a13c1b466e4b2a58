#include "tests/mvd/ids/cases.h"

/* Held so that a leak checker finds them reachable. */
static MC_VECTOR(mvdcert_result *) results;

const char *ids_file(const char *specifications)
{
    return scratch_file("test.ids", formatted("<ids xmlns='http://standards.buildingsmart.org/IDS' "
                                              "xmlns:xs='http://www.w3.org/2001/XMLSchema'>"
                                              "<info><title>T</title></info><specifications>\n"
                                              "%s</specifications></ids>",
                                              specifications));
}

const mvdcert_result *result_of(const char *ids_path, const mvdcert_model *model)
{
    mvdcert_error error;
    mvdcert_view *view;
    mvdcert_rules *rules;
    mvdcert_result *result;
    cr_assert_eq(mvdcert_view_open(&view, ids_path, NULL, &error), MVDCERT_OK, "%s", error.message);
    cr_assert_eq(mvdcert_view_compile(&rules, view, mvdcert_model_schema(model), &error),
                 MVDCERT_OK, "%s", error.message);
    mvdcert_view_free(view);
    cr_assert_eq(mvdcert_check(&result, model, rules, NULL, &error), MVDCERT_OK, "%s",
                 error.message);
    mvdcert_rules_free(rules);
    cr_assert(MC_PUSH(&results, result));
    return result;
}

static const char *outcome_of(const char *schema, const facet_case *tried)
{
    const char *entity = tried->records + strlen("#1=");
    const char *ids =
        ids_file(formatted(SPECIFICATION("%s", "", ENTITY(IS("%.*s"), ""), "%s"), schema,
                           (int)strcspn(entity, "("), entity, tried->requirements));
    const mvdcert_result *result = result_of(ids, model_of(schema, tried->records));
    const mvdcert_concept *concept = mvdcert_result_concept(result, 0);
    const mvdcert_example *failure = mvdcert_result_failure(result, 0, 0);
    if (*concept->problem)
        return concept->problem;
    if (!failure || failure->id != 1)
        return "pass";
    return formatted("%s: %s", mvdcert_outcome_name(failure->outcome), failure->reason);
}

void expect_outcomes(const char *schema, const facet_case *cases, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const char *outcome = outcome_of(schema, &cases[i]);
        cr_expect_str_eq(outcome, cases[i].outcome, "case %zu: %s\n    expected %s", i + 1, outcome,
                         cases[i].outcome);
    }
}
