#include "tests/support/cells.h"

#include "engine/base/vector.h"

#include <inttypes.h>

static MC_VECTOR(mvdcert_result *) results;

const mvdcert_result *judged(const char *model, const char *view, const char *table)
{
    mvdcert_error error = {0};
    mvdcert_model *instances = NULL;
    mvdcert_view *document = NULL;
    mvdcert_rules *rules = NULL;
    mvdcert_result *result = NULL;
    const bool refused =
        mvdcert_model_open(&instances, model, &(mvdcert_model_options){.jobs = 1}, &error) ||
        mvdcert_view_open(&document, view, &(mvdcert_view_options){.table_path = table}, &error) ||
        mvdcert_view_compile(&rules, document, mvdcert_model_schema(instances), &error) ||
        mvdcert_check(&result, instances, rules, &(mvdcert_check_options){.jobs = 1}, &error);
    cr_assert(!refused, "%s", error.message);
    mvdcert_rules_free(rules);
    mvdcert_view_free(document);
    mvdcert_model_free(instances);
    cr_assert(MC_PUSH(&results, result));
    return result;
}

static const char *cell_name(const mvdcert_result *result, size_t index)
{
    const mvdcert_concept *const concept = mvdcert_result_concept(result, index);
    return formatted("%s/%s", concept->entity, concept->name);
}

size_t cell_index(const mvdcert_result *result, const char *cell)
{
    size_t index = 0;
    while (mvdcert_result_concept(result, index) && strcmp(cell_name(result, index), cell) != 0)
        index++;
    cr_assert(mvdcert_result_concept(result, index), "the result has no %s", cell);
    return index;
}

const char *cell_outcome(const mvdcert_result *result, const char *cell)
{
    const size_t index = cell_index(result, cell);
    const mvdcert_concept *const concept = mvdcert_result_concept(result, index);
    const mvdcert_example *const failure = mvdcert_result_failure(result, index, 0);
    if (!concept->evaluable)
        return concept->problem;
    return formatted("%" PRIu64 " %" PRIu64 " %" PRIu64 "%s%s", concept->passed, concept->absent,
                     concept->wrong, failure ? " " : "", failure ? failure->reason : "");
}

const char *failing_cells(const mvdcert_result *result, size_t exchange)
{
    const char *cells = "";
    const mvdcert_requirement *requirement;
    for (size_t i = 0; (requirement = mvdcert_result_requirement(result, exchange, i)); i++)
        if (requirement->effect == MVDCERT_EFFECT_FAILURE)
            cells = formatted("%s%s;", cells, cell_name(result, requirement->concept_index));
    return cells;
}

const char *swapped(const char *text, const char *old, const char *replacement)
{
    const char *const place = strstr(text, old);
    cr_assert(place, "there is no %s to replace", old);
    return formatted("%.*s%s%s", (int)(place - text), text, replacement, place + strlen(old));
}
