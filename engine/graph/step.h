/* An attribute name, resolved once for every entity that has it. Views name attributes that only
 * some subtypes have, at different positions; a step makes that one table look-up per instance. */
#ifndef MC_GRAPH_STEP_H
#define MC_GRAPH_STEP_H

#include "engine/base/map.h"
#include "engine/base/vector.h"
#include "engine/schema/schema.h"

typedef enum mc_place_kind { MC_PLACE_ATTRIBUTE, MC_PLACE_INVERSE, MC_PLACE_DERIVED } mc_place_kind;

/* One declaration of the name. */
typedef struct mc_place {
    mc_place_kind kind;
    mc_type_id owner;
    mc_type_id type;   /* as declared; of an inverse, the entity that refers */
    uint16_t position; /* among the owner's attributes; of an inverse, among the referrer's */
    bool many;
    uint32_t inverse_index; /* counts the inverse places of all steps */
} mc_place;

typedef struct mc_step {
    const char *name;
    MC_VECTOR(mc_place) places;
    uint16_t *place_numbers;      /* per entity: its index in `places` plus one, or 0 */
    const struct mc_route *route; /* in place of places: see route.h */
} mc_step;

typedef struct mc_steps {
    mc_arena *arena;
    const mvdcert_schema *schema;
    mc_map by_name, stored, backwards, routes;
    const uint64_t *signatures; /* per entity, made on first use */
    uint32_t inverse_count, route_count;
} mc_steps;

/* It has no places if no entity has such an attribute. Call inside mc_arena_run. */
const mc_step *mc_steps_get(mc_steps *steps, const char *name);

/* As mc_steps_get, but without inverse and derived attributes. `names` may list alternatives with
 * `|`: each entity uses the first that it has, and the step is named after the first in the list.
 */
const mc_step *mc_steps_stored(mc_steps *steps, const char *names);

/* From any instance to those of `entity` that refer to it, whether or not an inverse says so. */
const mc_step *mc_steps_backwards(mc_steps *steps, const char *entity, const char *attribute);

/* A step with no places yet. */
mc_step *mc_step_new(mc_steps *steps, const char *name);

/* NULL if the entity lacks the attribute. */
static inline const mc_place *mc_step_place(const mc_step *step, mc_type_id entity)
{
    const uint16_t number = entity == MC_NO_TYPE ? 0 : step->place_numbers[entity];
    return number ? &step->places.items[number - 1] : NULL;
}

/* The type of each value that the place yields, inside any aggregates. */
mc_type_id mc_place_member_type(const mvdcert_schema *schema, const mc_place *place);

#endif
