#include "tests/mvd/compile/fragments.h"

#include "engine/base/vector.h"

static MC_VECTOR(mvdcert_result *) results;

const char *view_text(const char *settings, const char *templates, const char *roots)
{
    return formatted(
        "<mvdXML>%s<Templates>\n%s</Templates><Views><ModelView name='V' applicableSchema='IFC4'>\n"
        "<ExchangeRequirements><ExchangeRequirement uuid='x' name='X'/>"
        "<ExchangeRequirement uuid='y' name='Y'/></ExchangeRequirements>\n"
        "<Roots>%s</Roots></ModelView></Views></mvdXML>",
        settings, templates, roots);
}

const mvdcert_result *result_of(const char *view, const mvdcert_model *model,
                                const mvdcert_view_options *view_options,
                                const mvdcert_check_options *check_options)
{
    mvdcert_view *opened;
    mvdcert_rules *rules;
    mvdcert_result *result;
    mvdcert_error error;
    const char *path = *view == '<' ? scratch_file("view.mvdxml", view) : view;
    cr_assert_eq(mvdcert_view_open(&opened, path, view_options, &error), MVDCERT_OK, "%s",
                 error.message);
    cr_assert_eq(mvdcert_view_compile(&rules, opened, mvdcert_model_schema(model), &error),
                 MVDCERT_OK, "%s", error.message);
    mvdcert_view_free(opened);
    cr_assert_eq(mvdcert_check(&result, model, rules, check_options, &error), MVDCERT_OK, "%s",
                 error.message);
    mvdcert_rules_free(rules);
    MC_PUSH(&results, result);
    return result;
}

const char *outcomes_of(const mvdcert_result *result, size_t concept)
{
    const mvdcert_requirement as_excluded = {.concept_index = concept,
                                             .level = MVDCERT_LEVEL_EXCLUDED};
    const char *letters = "";
    for (size_t failures = 0, passes = 0;;) {
        const mvdcert_example *failure = mvdcert_result_failure(result, concept, failures);
        const mvdcert_example *pass = mvdcert_result_offender(result, &as_excluded, passes);
        if (!failure && !pass)
            break;
        const bool failure_first = failure && (!pass || failure->id < pass->id);
        letters = formatted("%s%c", letters, "PAW"[(failure_first ? failure : pass)->outcome]);
        failures += failure_first;
        passes += !failure_first;
    }
    return formatted("%s%s", letters,
                     mvdcert_result_concept(result, concept)->evaluable ? "" : "?");
}
