/* Within some of an object's shapes, the listed attributes hold only the listed entities. */
#include "engine/graph/checks/checks.h"
#include "engine/graph/checks/input.h"
#include "engine/graph/checks/judgement.h"
#include "engine/graph/checks/shape_walk.h"

enum { IDENTIFIERS, ATTRIBUTES, ENTITIES, ARGUMENT_COUNT };

typedef struct parts_search {
    mc_shape_search search;
    const char *attributes; /* "*" for all that the search follows */
    const bool *allowed;    /* for each entity */
} parts_search;

static bool accepts(mc_shape_walk *walk, mc_shape_step step)
{
    const parts_search *const wanted = (const parts_search *)walk->search;
    const mc_type_id entity = mc_model_type(walk->reader.model, step.part);
    if (entity != MC_NO_TYPE && wanted->allowed[entity])
        return true;
    return *wanted->attributes != '*' &&
           !mc_lists_word(wanted->attributes, mc_slice_of(mc_field_attribute(step.field)));
}

static void describe(mc_text *phrase, mc_shape_walk *walk, mc_shape_step step)
{
    mc_add_instance_label(phrase, &walk->reader, step.part);
    if (mc_is_a(&walk->reader, step.holder, "IfcRepresentation"))
        return;
    mc_text_format(phrase, " as %s of ", mc_field_attribute(step.field));
    mc_add_instance_label(phrase, &walk->reader, step.holder);
}

static const void *prepare(mc_check_setup *setup)
{
    parts_search *const wanted = MC_NEW(setup->arena, parts_search);
    *wanted = (parts_search){
        {mc_setup_words(setup, IDENTIFIERS), false, accepts, describe},
        mc_setup_words(setup, ATTRIBUTES),
        mc_setup_entities(setup, mc_setup_words(setup, ENTITIES)),
    };
    mc_slice name;
    for (const char *rest = wanted->attributes; *rest != '*' && mc_next_word(&name, &rest);)
        if (!mc_is_shape_attribute(name))
            setup->fault =
                mc_arena_format(setup->arena, "the search of a shape follows no attribute %.*s",
                                MC_SLICE_ARGS(name));
    return wanted;
}

const mc_named_check mc_shape_parts_check = {.name = "shape-parts",
                                             .reads = MC_READS_SHAPES,
                                             .argument_count = ARGUMENT_COUNT,
                                             .prepare = prepare,
                                             .judge = mc_search_shapes,
                                             .splittable = true};
