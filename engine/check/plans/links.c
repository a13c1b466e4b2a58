#include "engine/check/plans/draft.h"
#include "engine/model/relations.h"

#include <stdlib.h>

/* Parts are seldom nested deeper than a bar in a railing in a stair in an assembly. */
enum { WHOLES_LINKED = 4 };

enum { MOST_LINKS_TO_OWNERS = 200000 };

typedef struct ranked_link {
    mc_shape_link link;
    unsigned rank; /* 0 for an instance's own shape on its own storey */
} ranked_link;

typedef struct linking {
    mc_reader *reader;
    MC_VECTOR(ranked_link) links;
} linking;

static void add_link(linking *job, mc_instance instance, size_t shape, unsigned rank)
{
    const mc_shape_link link = {mc_model_id(job->reader->model, instance), shape};
    MC_PUSH_IN(job->reader->arena, &job->links, (ranked_link){link, rank});
}

/* An alignment's line also stands for its layouts and their segments, and a part for its wholes. */
static void link_shape(linking *job, const mc_plan_shape *shape, size_t index)
{
    mc_reader *const reader = job->reader;
    mc_instance at = mc_model_find(reader->model, shape->id);
    if (at == MC_NO_INSTANCE)
        return;
    add_link(job, at, index, shape->repeated);
    if (shape->kind == MC_SHAPE_ALIGNMENT)
        MC_EACH_NESTED (layout, reader, at) {
            add_link(job, layout.instance, index, 2);
            if (mc_nest_of(reader, layout.instance) == at)
                MC_EACH_NESTED (segment, reader, layout.instance)
                    add_link(job, segment.instance, index, 2);
        }
    for (unsigned depth = 0; depth < WHOLES_LINKED; depth++) {
        at = mc_whole_of(reader, at);
        if (!mc_is_a(reader, at, "IfcElement") && !mc_is_a(reader, at, "IfcAlignment"))
            break;
        add_link(job, at, index, 2U + shape->repeated);
    }
}

static int by_instance(const void *left, const void *right)
{
    const ranked_link *a = left, *b = right;
    if (a->link.id != b->link.id)
        return a->link.id < b->link.id ? -1 : 1;
    if (a->rank != b->rank)
        return a->rank < b->rank ? -1 : 1;
    return (a->link.shape > b->link.shape) - (a->link.shape < b->link.shape);
}

static void publish(mc_shape_links *links, mc_arena *arena, linking *job)
{
    if (job->links.count)
        qsort(job->links.items, job->links.count, sizeof(ranked_link), by_instance);
    *links = (mc_shape_links){0};
    MC_RESERVE_IN(arena, links, job->links.count);
    MC_EACH (ranked, &job->links)
        if (ranked == job->links.items || by_instance(ranked - 1, ranked) != 0)
            links->items[links->count++] = ranked->link;
}

/* A faulty face or property set is shown by the products that have it. */
static void link_to_owners(linking *job, const mc_plans *plans, const mc_instance_numbers *faulty)
{
    const mvdcert_model *const model = job->reader->model;
    const size_t most = job->links.count + MOST_LINKS_TO_OWNERS;
    mc_indices owners = {0};
    MC_EACH (id, faulty) {
        const mc_instance instance = mc_model_find(model, *id);
        if (instance == MC_NO_INSTANCE || mc_is_a(job->reader, instance, "IfcProduct") ||
            job->links.count >= most)
            continue;
        mc_find_owners(&owners, job->reader, instance);
        MC_EACH (owner, &owners) {
            const mc_shape_links shapes = mc_find_shapes(plans, mc_model_id(model, *owner));
            for (size_t i = 0; i < shapes.count && job->links.count < most; i++)
                add_link(job, instance, shapes.items[i].shape, i > 0);
        }
    }
}

void mc_link_shapes(mc_plans *plans, mc_arena *keep, mc_reader *reader,
                    const mc_instance_numbers *faulty)
{
    linking job = {.reader = reader};
    for (size_t i = 0; i < plans->shapes.count; i++)
        link_shape(&job, &plans->shapes.items[i], i);
    if (!job.links.count)
        return;
    publish(&plans->links, reader->arena, &job);
    link_to_owners(&job, plans, faulty);
    publish(&plans->links, keep, &job);
}
