#include "engine/geometry/precision.h"

#include "engine/base/limits.h"
#include "engine/geometry/points.h"

#include <stdlib.h>

typedef struct context {
    double precision;
    mc_instance instance;
} context;

struct mc_precisions {
    mc_precision_range range;
    MC_VECTOR(context) contexts; /* the largest precision first */
    uint32_t *holders;           /* for each instance its place in `contexts` plus 1, or 0 */
    mc_indices pending;
};

static double context_precision(mc_geometry *geometry, mc_instance instance)
{
    for (unsigned depth = 0; depth < MC_MAX_SHAPE_DEPTH; depth++) {
        const mc_instance parent = mc_read_target(
            geometry->reader, instance, "IfcGeometricRepresentationSubContext.ParentContext");
        if (parent == MC_NO_INSTANCE)
            break;
        instance = parent;
    }
    const double precision =
        mc_read_measure(geometry, instance, "IfcGeometricRepresentationContext.Precision", 0);
    return precision > 0 ? fmax(precision, 1 / MC_MAX_COORDINATE) : MC_DEFAULT_PRECISION;
}

static int by_falling_precision(const void *a, const void *b)
{
    const double first = ((const context *)a)->precision, second = ((const context *)b)->precision;
    return (first < second) - (first > second);
}

static struct mc_precisions *precisions_of(mc_geometry *geometry)
{
    if (geometry->precisions)
        return geometry->precisions;
    struct mc_precisions *const all = MC_NEW(geometry->arena, struct mc_precisions);
    const mc_instances contexts = mc_read_extent(geometry->reader, "IfcRepresentationContext");
    all->range = (mc_precision_range){MC_DEFAULT_PRECISION, MC_DEFAULT_PRECISION};
    for (size_t i = 0; i < contexts.count; i++) {
        const double precision = context_precision(geometry, contexts.items[i]);
        MC_PUSH_IN(geometry->arena, &all->contexts, (context){precision, contexts.items[i]});
        all->range.least = fmin(all->range.least, precision);
        all->range.greatest = fmax(all->range.greatest, precision);
    }
    if (contexts.count)
        qsort(all->contexts.items, contexts.count, sizeof(context), by_falling_precision);
    return geometry->precisions = all;
}

mc_precision_range mc_model_precisions(mc_geometry *geometry)
{
    return precisions_of(geometry)->range;
}

static bool can_refer(const mvdcert_schema *schema, mc_type_id type)
{
    const mc_type *member = mc_underlying(schema, type);
    for (unsigned depth = 0; depth < MC_MAX_NESTING && mc_is_aggregate(member); depth++)
        member = mc_underlying(schema, member->base);
    return member->kind == MC_TYPE_ENTITY || member->kind == MC_TYPE_SELECT;
}

/* A mapped representation is left out, since its items belong to its own context. */
static void mark_value(mc_geometry *geometry, const mc_value *value, uint32_t holder)
{
    struct mc_precisions *const all = geometry->precisions;
    if (value->kind == MC_VALUE_LIST) {
        mc_cursor members = mc_value_members(geometry->reader->model, value);
        for (mc_value member; mc_cursor_next(&members, &member);)
            mark_value(geometry, &member, holder);
    } else if (value->kind == MC_VALUE_INSTANCE && value->type != MC_NO_TYPE &&
               !all->holders[value->instance] &&
               !mc_is_a(geometry->reader, value->instance, "IfcRepresentation")) {
        all->holders[value->instance] = holder;
        MC_PUSH_IN(geometry->arena, &all->pending, value->instance);
    }
}

static void mark_items(mc_geometry *geometry, mc_instance representation, uint32_t holder)
{
    const mc_reader *const reader = geometry->reader;
    mc_indices *const pending = &geometry->precisions->pending;
    MC_PUSH_IN(geometry->arena, pending, representation);
    while (pending->count) {
        const mc_instance at = pending->items[--pending->count];
        const mc_entity *const entity = &reader->schema->entities[mc_model_type(reader->model, at)];
        for (unsigned i = 0; i < entity->attribute_count; i++)
            if (can_refer(reader->schema, entity->attributes[i].type)) {
                const mc_value value = mc_model_attribute(reader->model, at, i);
                mark_value(geometry, &value, holder);
            }
    }
}

double mc_item_precision(mc_geometry *geometry, mc_instance item)
{
    struct mc_precisions *const all = precisions_of(geometry);
    if (all->range.least == all->range.greatest || item == MC_NO_INSTANCE)
        return MC_DEFAULT_PRECISION;
    if (!all->holders) {
        all->holders =
            MC_NEW_ARRAY(geometry->arena, uint32_t, mc_model_count(geometry->reader->model));
        for (uint32_t i = 0; i < all->contexts.count; i++) {
            const mc_instances held =
                mc_read_referrers(geometry->reader, "IfcRepresentation.ContextOfItems",
                                  all->contexts.items[i].instance);
            for (size_t j = 0; j < held.count; j++)
                mark_items(geometry, held.items[j], i + 1);
        }
    }
    const uint32_t holder = all->holders[item];
    return holder ? all->contexts.items[holder - 1].precision : MC_DEFAULT_PRECISION;
}
