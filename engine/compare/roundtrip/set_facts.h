/* The properties and quantities of a set, as facts. Runs inside mc_arena_run. */
#ifndef MC_COMPARE_ROUNDTRIP_SET_FACTS_H
#define MC_COMPARE_ROUNDTRIP_SET_FACTS_H

#include "engine/compare/roundtrip/facts.h"
#include "engine/model/properties.h"

typedef struct mc_set_reader {
    mc_facts *facts;
    const mvdcert_schema *other; /* attributes that this schema lacks are left out */
    mc_value_list values;
    size_t nested_left; /* bounds the walk into one member, which a faulty file may loop */
} mc_set_reader;

/* The name under which a set is compared. That of a predefined set, such as a door's lining, is its
 * entity. IFC4's Qto_WallBaseQuantities and the like are IFC2X3's BaseQuantities. */
mc_slice mc_set_key(mc_reader *reader, mc_instance set);

/* Adds a fact for each value of the set, with nested ones named "Outer.Inner". */
void mc_add_set_facts(mc_set_reader *reading, mc_instance set, bool inherited);

#endif
