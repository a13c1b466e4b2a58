#include "engine/graph/run/transitive.h"

#include "engine/graph/run/reach.h"

/* An instance that the route has reached. Relationships in a faulty model may form cycles, so a
 * truth is not computed from those of the targets. It is passed back to the sources whenever it
 * rises, which happens four times at most. */
typedef struct vertex {
    mc_instance instance;
    mc_truth truth;
    struct source *sources;
} vertex;

typedef struct source {
    vertex *vertex;
    struct source *next;
} source;

/* Every search finishes all vertices that it adds, so later searches take their truths as final. */
typedef struct mc_transitive_cache {
    mc_map vertices; /* by node and instance */
    MC_VECTOR(vertex *) unvisited, risen;
    MC_VECTOR(vertex *) direct; /* the targets of the instance that was asked about */
} mc_transitive_cache;

static vertex *vertex_for(mc_evaluator *evaluator, const mc_node *some, mc_instance instance)
{
    mc_transitive_cache *cache = evaluator->transitive;
    const uint64_t key = mc_memo_key(some, instance);
    void **known = mc_map_place(&cache->vertices, evaluator->arena,
                                (mc_slice){(const char *)&key, sizeof key});
    if (!*known) {
        vertex *added = *known = MC_NEW(evaluator->arena, vertex);
        *added = (vertex){.instance = instance, .truth = MC_ABSENT};
        MC_PUSH_IN(evaluator->arena, &cache->unvisited, added);
    }
    return *known;
}

/* Raises the truth of a vertex, and of all that reach it, to at least `truth`. */
static void raise_truth(mc_evaluator *evaluator, vertex *first, mc_truth truth)
{
    mc_transitive_cache *cache = evaluator->transitive;
    MC_PUSH_IN(evaluator->arena, &cache->risen, first);
    while (cache->risen.count) {
        vertex *next = cache->risen.items[--cache->risen.count];
        if (next->truth >= truth)
            continue;
        next->truth = truth;
        for (const source *each = next->sources; each; each = each->next)
            MC_PUSH_IN(evaluator->arena, &cache->risen, each->vertex);
    }
}

static void visit(mc_evaluator *evaluator, const mc_node *some, vertex *visited,
                  mc_node_evaluation *evaluate)
{
    const mc_hop *hop = &some->hops[0];
    evaluator->slots[hop->to] =
        (mc_slot){.value = {.kind = MC_VALUE_INSTANCE,
                            .type = mc_model_type(evaluator->model, visited->instance),
                            .instance = visited->instance},
                  .holder = evaluator->slots[hop->from].value.instance,
                  .step = hop->step};
    raise_truth(evaluator, visited, evaluate(evaluator, some->children[0]));
    const mc_instances targets = mc_reach_nearest(evaluator, hop, visited->instance, 0);
    MC_EACH (instance, &targets) {
        vertex *target = vertex_for(evaluator, some, *instance);
        const source link = {visited, target->sources};
        target->sources = mc_arena_copy(evaluator->arena, &link, sizeof link);
        raise_truth(evaluator, visited, target->truth);
    }
}

mc_truth mc_evaluate_transitive(mc_evaluator *evaluator, const mc_node *some,
                                mc_node_evaluation *evaluate)
{
    const mc_value *origin = &evaluator->slots[some->hops[0].from].value;
    if (origin->kind != MC_VALUE_INSTANCE)
        return MC_UNDECIDED;
    if (!evaluator->transitive)
        evaluator->transitive = MC_NEW(evaluator->arena, mc_transitive_cache);
    mc_transitive_cache *cache = evaluator->transitive;
    const mc_instances targets = mc_reach_nearest(evaluator, &some->hops[0], origin->instance, 0);
    cache->direct.count = 0;
    MC_EACH (instance, &targets)
        MC_PUSH_IN(evaluator->arena, &cache->direct, vertex_for(evaluator, some, *instance));
    while (cache->unvisited.count && !evaluator->halted)
        visit(evaluator, some, cache->unvisited.items[--cache->unvisited.count], evaluate);
    if (evaluator->halted) {
        /* The vertices of this search are unfinished, and must not answer a later one. */
        evaluator->transitive = NULL;
        return MC_UNDECIDED;
    }
    mc_truth truth = MC_ABSENT;
    MC_EACH (target, &cache->direct)
        truth = (*target)->truth > truth ? (*target)->truth : truth;
    return cache->direct.count ? truth : MC_UNDECIDED;
}
