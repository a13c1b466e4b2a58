#include "engine/check/instance_results.h"

#include "engine/graph/phrase.h"
#include "engine/model/relations.h"

typedef struct lister {
    mc_arena *arena;
    mc_reader reader;
    bool in_reference;
    const mvdcert_instance **described; /* by instance; all its results share one */
} lister;

static lister open_lister(mc_arena *arena, const mvdcert_model *model, bool in_reference)
{
    return (lister){arena, mc_reader_open(model, arena), in_reference,
                    MC_NEW_ARRAY(arena, const mvdcert_instance *, mc_model_count(model))};
}

static const mvdcert_instance *describe(lister *self, mc_instance instance)
{
    if (self->described[instance])
        return self->described[instance];
    const mvdcert_model *const model = self->reader.model;
    mvdcert_instance *const facts = MC_NEW(self->arena, mvdcert_instance);
    const mc_instance storey = mc_storey_of(&self->reader, instance);
    *facts = (mvdcert_instance){
        .id = mc_model_id(model, instance),
        .line = mc_model_line(model, instance),
        .entity = mc_arena_string(self->arena, mc_entity_name(model, instance)),
        .global_id = mc_string_attribute(self->arena, model, instance, "GlobalId"),
        .name = mc_string_attribute(self->arena, model, instance, "Name"),
        .storey =
            storey == MC_NO_INSTANCE ? "" : mc_string_attribute(self->arena, model, storey, "Name"),
        .in_reference = self->in_reference,
    };
    return self->described[instance] = facts;
}

static void add_result(lister *self, mc_instance_results *results, const mc_candidate *candidate,
                       const mvdcert_example *example)
{
    MC_PUSH_IN(self->arena, results,
               (mvdcert_instance_result){describe(self, candidate->instance), candidate->outcome,
                                         example ? example->reason : "",
                                         example ? example->message : "", candidate->waiver});
}

void mc_list_instance_results(mvdcert_result *result, const mvdcert_model *model,
                              const mc_judged_instances *judged)
{
    mc_arena *const arena = &result->arena;
    lister self = open_lister(arena, model, false);
    result->instances = MC_NEW_ARRAY(arena, mc_instance_results, result->summary.concept_count);
    for (size_t i = 0; i < result->summary.concept_count; i++) {
        mc_instance_results *const results = &result->instances[i];
        MC_RESERVE_IN(arena, results, judged[i].failure_count + judged[i].pass_count);
        for (size_t k = 0; k < judged[i].failure_count; k++)
            add_result(&self, results, &judged[i].failures[k], &result->concepts[i].failures[k]);
        for (size_t k = 0; k < judged[i].pass_count; k++)
            add_result(&self, results, &judged[i].passes[k], NULL);
    }
}

/* `listers` are those of the judged model and of the reference, and are opened when first used. */
static const mvdcert_instance *describe_compared(mc_arena *arena, lister listers[2],
                                                 const mc_compared_item *item)
{
    if (item->reader) {
        lister *const self = &listers[item->in_reference];
        if (!self->arena)
            *self = open_lister(arena, item->reader->model, item->in_reference);
        return describe(self, item->instance);
    }
    const mvdcert_instance row = {0,
                                  item->line,
                                  mc_arena_string(arena, item->entity),
                                  "",
                                  mc_arena_string(arena, item->name),
                                  "",
                                  item->in_reference};
    return mc_arena_copy(arena, &row, sizeof row);
}

void mc_list_compared_results(mvdcert_result *result, const mc_file_comparison *comparison)
{
    mc_arena *const arena = &result->arena;
    lister listers[2] = {0};
    result->instances = MC_NEW_ARRAY(arena, mc_instance_results, comparison->concepts.count);
    for (size_t i = 0; i < comparison->concepts.count; i++) {
        const mc_compared_concept *const concept = comparison->concepts.items[i];
        mc_instance_results *const results = &result->instances[i];
        MC_RESERVE_IN(arena, results, concept->failed.count + concept->passed.count);
        const mvdcert_example *example = result->concepts[i].failures;
        MC_EACH (item, &concept->failed) {
            results->items[results->count++] =
                (mvdcert_instance_result){describe_compared(arena, listers, item), example->outcome,
                                          example->reason, example->message, NULL};
            example++;
        }
        MC_EACH (item, &concept->passed)
            results->items[results->count++] = (mvdcert_instance_result){
                describe_compared(arena, listers, item), MVDCERT_PASS, "", "", NULL};
    }
}

const mvdcert_instance_result *mvdcert_result_instance(const mvdcert_result *result,
                                                       size_t concept_index, size_t i)
{
    if (!result->instances || concept_index >= result->summary.concept_count)
        return NULL;
    const mc_instance_results *const results = &result->instances[concept_index];
    return i < results->count ? &results->items[i] : NULL;
}
