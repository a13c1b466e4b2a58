#include "engine/normative/rule.h"
#include "tests/engine/normative/cases.h"

static void run_case(const rule_case *item)
{
    judged result;
    judge_model(&result, model_from_text(text_of_case(item)), item->code);
    const char *outcome = outcome_of(&result, item->code);
    const char *offenders = offenders_of(&result, item->code);
    const char *findings = findings_of(&result, item->code);
    cr_expect(strcmp(outcome, item->outcome) == 0 && strcmp(offenders, item->offenders) == 0,
              "%s: expected %s %s, but got %s %s\n%s", item->place, item->outcome, item->offenders,
              outcome, offenders, findings);
    MC_EACH (message, &item->messages)
        cr_expect(strstr(findings, *message), "%s: \"%s\" is not in\n%s", item->place, *message,
                  findings);
    judged_free(&result);
}

Test(cases, each_has_its_outcome)
{
    const case_files *files = read_case_files();
    MC_EACH (item, &files->cases)
        if (is_wanted(item->code))
            run_case(item);
}

static bool has_case(const case_files *files, const char *code, const char *outcome)
{
    MC_EACH (item, &files->cases)
        if (strcmp(item->code, code) == 0 && strcmp(item->outcome, outcome) == 0)
            return true;
    return false;
}

Test(cases, each_rule_has_one_that_passes_and_one_that_does_not)
{
    const case_files *files = read_case_files();
    const mvdcert_normative_rule *rule;
    for (size_t i = 0; (rule = mvdcert_normative_rule_at(i)); i++) {
        if (!is_wanted(rule->code))
            continue;
        const char *other = rule->kind == MVDCERT_RULE_COVERAGE ? "not-applicable"
                            : mc_rule_can_fail(i)               ? "fail"
                                                                : "warn";
        /* Meeting GRF003 is no evidence of georeferencing, and so is not applicable. */
        const char *good = strcmp(rule->code, "GRF003") == 0 ? "not-applicable" : "pass";
        cr_expect(has_case(files, rule->code, good) || has_case(files, rule->code, "pass"),
                  "%s has no case that passes", rule->code);
        cr_expect(has_case(files, rule->code, other), "%s has no case '%s'", rule->code, other);
    }
}
