#include "engine/graph/reasons/left_out.h"

#include "engine/graph/phrase.h"
#include "engine/graph/reasons/diagnose.h"
#include "engine/graph/run/evaluate.h"

typedef struct clause_count {
    const mc_node *clause;
    size_t left_out;
    mc_instance example;
} clause_count;
typedef MC_VECTOR(clause_count) clause_counts;

static clause_counts clauses_of(mc_arena *arena, const mc_node *applies)
{
    clause_counts clauses = {0};
    const bool several = applies->op == MC_OP_AND;
    for (size_t i = 0; i < (several ? applies->child_count : 1); i++)
        MC_PUSH_IN(arena, &clauses,
                   (clause_count){.clause = several ? applies->children[i] : applies});
    return clauses;
}

static void count_first_failure(mc_evaluator *evaluator, clause_counts *clauses,
                                mc_instance instance)
{
    mc_evaluator_reset_budget(evaluator);
    mc_evaluator_set_instance(evaluator, instance);
    MC_EACH (each, clauses) {
        if (!mc_is_false(mc_evaluate(evaluator, each->clause)))
            continue;
        if (each->left_out++ == 0)
            each->example = instance;
        return;
    }
}

static void add_clauses(mc_text *text, mc_evaluator *evaluator, const mc_compiled_concept *concept)
{
    const mvdcert_model *model = evaluator->model;
    clause_counts clauses = clauses_of(text->arena, concept->applies);
    size_t remaining = 0;
    for (mc_type_id entity = 0; entity < evaluator->rules->schema->entity_count; entity++) {
        const size_t count =
            mc_bit(concept->entities, entity) ? mc_model_population(model, entity) : 0;
        for (size_t i = 0; i < count; i++)
            count_first_failure(evaluator, &clauses, mc_model_extent(model, entity).items[i]);
        remaining += count;
    }
    MC_EACH (each, &clauses) {
        if (!each->left_out || !each->clause->text)
            continue;
        mc_evaluator_reset_budget(evaluator);
        mc_evaluator_set_instance(evaluator, each->example);
        const mc_miss miss = mc_diagnose(evaluator, text->arena, each->clause);
        mc_text_format(text, "%sthe facet \"%s\" leaves out %zu of %zu (%s: %s)",
                       text->length ? "; " : "", each->clause->text, each->left_out, remaining,
                       mc_phrase_instance(text->arena, model, each->example),
                       mc_miss_reason(text->arena, &miss));
        remaining -= each->left_out;
    }
}

/* A common cause of "the file has 0 IfcWall" is a model full of IfcWallStandardCase. */
static void add_commonest_subtype(mc_text *text, const mvdcert_model *model, const uint8_t *listed)
{
    const mvdcert_schema *schema = mvdcert_model_schema(model);
    size_t most = 0;
    const char *name = NULL;
    for (mc_type_id entity = 0; entity < schema->entity_count; entity++) {
        const mc_type_id last = schema->entities[entity].last_subtype;
        for (mc_type_id id = entity + 1; mc_bit(listed, entity) && id <= last; id++) {
            if (!mc_bit(listed, id) && mc_model_population(model, id) > most) {
                most = mc_model_population(model, id);
                name = schema->types[id].name;
            }
        }
    }
    if (name)
        mc_text_format(text, "%ssubtypes such as %s do not count in IDS", text->length ? "; " : "",
                       name);
}

const char *mc_why_left_out(mc_evaluator *evaluator, mc_arena *arena,
                            const mc_compiled_concept *concept)
{
    mc_text text = {.arena = arena};
    if (concept->applies)
        add_clauses(&text, evaluator, concept);
    add_commonest_subtype(&text, evaluator->model, concept->entities);
    return text.data;
}
