/* Some of an object's shapes, and those that they map, have a listed RepresentationType and hold
 * only that type's items. The list reads "Brep: IfcFacetedBrep; Clipping: IfcBooleanResult". */
#include "engine/graph/checks/checks.h"
#include "engine/graph/checks/input.h"
#include "engine/graph/checks/judgement.h"
#include "engine/graph/checks/shape_walk.h"

enum { IDENTIFIERS, TYPES, ARGUMENT_COUNT };

typedef struct shape_type {
    mc_slice name;
    const bool *items; /* for each entity */
} shape_type;

typedef struct types_search {
    mc_shape_search search;
    MC_VECTOR(shape_type) types;
} types_search;

static mc_slice type_name_of(mc_shape_walk *walk, mc_instance shape)
{
    return mc_read_text(&walk->reader, shape, "IfcRepresentation.RepresentationType");
}

static const shape_type *listed_type(const mc_shape_walk *walk, mc_slice name)
{
    MC_EACH (type, &((const types_search *)walk->search)->types)
        if (mc_slice_equal(type->name, name))
            return type;
    return NULL;
}

static bool accepts(mc_shape_walk *walk, mc_shape_step step)
{
    if (!mc_is_a(&walk->reader, step.holder, "IfcRepresentation"))
        return true;
    const shape_type *const type = listed_type(walk, type_name_of(walk, step.holder));
    const mc_type_id entity = mc_model_type(walk->reader.model, step.part);
    return type && entity != MC_NO_TYPE && type->items[entity];
}

static void describe(mc_text *phrase, mc_shape_walk *walk, mc_shape_step step)
{
    const mc_slice name = type_name_of(walk, step.holder);
    mc_add_instance_label(phrase, &walk->reader, step.part);
    if (!name.length)
        mc_text_add(phrase, " without a RepresentationType");
    else if (listed_type(walk, name))
        mc_text_format(phrase, ", which the view does not allow in a '%.*s'", MC_SLICE_ARGS(name));
    else
        mc_text_format(phrase, " as a '%.*s', a type that the view does not allow",
                       MC_SLICE_ARGS(name));
}

static const void *prepare(mc_check_setup *setup)
{
    types_search *const wanted = MC_NEW(setup->arena, types_search);
    wanted->search = (mc_shape_search){mc_setup_words(setup, IDENTIFIERS), true, accepts, describe};
    for (const char *rest = mc_setup_words(setup, TYPES); *(rest += strspn(rest, "; "));) {
        const size_t length = strcspn(rest, ";");
        const char *const entry = mc_arena_copy(setup->arena, rest, length);
        const char *const colon = strchr(entry, ':');
        rest += length;
        if (colon)
            MC_PUSH_IN(setup->arena, &wanted->types,
                       (shape_type){mc_slice_trim((mc_slice){entry, (size_t)(colon - entry)}),
                                    mc_setup_entities(setup, colon + 1)});
        else
            setup->fault = mc_arena_format(setup->arena, "'%s' is not TYPE: ENTITIES", entry);
    }
    return wanted;
}

const mc_named_check mc_shape_types_check = {.name = "shape-types",
                                             .reads = MC_READS_SHAPES,
                                             .argument_count = ARGUMENT_COUNT,
                                             .prepare = prepare,
                                             .judge = mc_search_shapes,
                                             .splittable = true};
