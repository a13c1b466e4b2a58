/* The nodes and hops from which facets are built. For example, the attribute facet "Name is A or B"
 * is mc_ids_some of mc_ids_attribute_hop and mc_ids_matches:
 *
 *     SOME 5 in 0.Name                (slot 5 is MC_IDS_VALUE)
 *       OR  TEST 5 = 'A'
 *           TEST 5 = 'B'
 */
#ifndef MC_IDS_BUILDER_H
#define MC_IDS_BUILDER_H

#include "engine/graph/nodes.h"
#include "engine/graph/route.h"
#include "mvd/ids/specification.h"

/* The state of matching patterns against the names in a schema. */
typedef struct mc_ids_name_search {
    mc_map entities; /* cached results, by schema and pattern */
    const mc_ids_pattern
        *over_limit; /* if set, it hit the match limit and results are incomplete */
} mc_ids_name_search;

/* Use it inside mc_arena_run. `schema` may differ from the graph's only while no node is built. */
typedef struct mc_ids_builder {
    mc_arena *arena; /* for what the graph does not keep */
    mc_graph *graph;
    const mvdcert_schema *schema;
    mc_ids_name_search *search;
} mc_ids_builder;

/* Facets bind slots from 1 up. The values of attributes go into the last two, from which no hop
 * starts. */
enum { MC_IDS_SELF = 0, MC_IDS_VALUE = 5, MC_IDS_OTHER_VALUE = 6 };

#define MC_IDS_TO_TYPE "IfcRelDefinesByType.RelatedObjects/RelatingType"

/* The kinds of value that IDS compares in different ways. */
typedef enum mc_ids_domain {
    MC_IDS_ANYTHING,
    MC_IDS_TEXTS,
    MC_IDS_INTEGERS,
    MC_IDS_REALS,
    MC_IDS_BOOLEANS,
    MC_IDS_LOGICALS,
    MC_IDS_DATES,
    MC_IDS_DATE_TIMES,
    MC_IDS_TIMES,
    MC_IDS_DURATIONS,
    MC_IDS_NOTHING, /* an instance, a select or a list */
} mc_ids_domain;

/* MC_IDS_ANYTHING for MC_NO_TYPE. */
mc_ids_domain mc_ids_domain_of(const mvdcert_schema *schema, mc_type_id type);

/* MC_DATETIME_NONE unless the domain is one of dates, times or durations. */
mc_datetime_kind mc_ids_datetime_kind(mc_ids_domain domain);

/* Whether the value admits a name from the schema. Its patterns must be well-formed. */
bool mc_ids_admits(const mc_ids_builder *builder, const mc_ids_value *value, const char *text);

/* Tests that MC_IDS_VALUE is neither unset nor empty. The logical UNKNOWN counts as a value only
 * if `wanted`, which may be NULL, lists it. */
const mc_node *mc_ids_has_value(const mc_ids_builder *builder, const mc_ids_value *wanted);

/* Tests that MC_IDS_VALUE meets `value`. */
const mc_node *mc_ids_matches(const mc_ids_builder *builder, const mc_ids_value *value,
                              mc_ids_domain domain);

/* A selector that tests an attribute of the instance in `slot` against `value`. `sought` is the
 * noun in reasons such as "has no material 'Oak'"; with NULL they give the name alone. */
const mc_node *mc_ids_selects(const mc_ids_builder *builder, uint8_t slot, const char *attribute,
                              const mc_ids_value *value, const char *sought);

/* Tests that MC_IDS_VALUE stands in that relation to a number, date, time or duration. Returns NULL
 * if the text is none of these. */
const mc_node *mc_ids_bound(const mc_ids_builder *builder, mc_relation relation, const char *text);

/* A selector: the instances in two slots have the same Name. */
const mc_node *mc_ids_same_name(const mc_ids_builder *builder, uint8_t slot, uint8_t other);

/* Tests that the slot holds exactly that type, or a type in that set. */
const mc_node *mc_ids_is(const mc_ids_builder *builder, uint8_t slot, mc_scalar type,
                         bool selector);

/* Hops along a route, and to an attribute's values, which go into MC_IDS_VALUE. */
mc_hop mc_ids_route_hop(const mc_ids_builder *builder, const mc_route_plan *route, uint8_t from,
                        uint8_t to);
mc_hop mc_ids_attribute_hop(const mc_ids_builder *builder, const char *attribute, uint8_t from);

const mc_node *mc_ids_some(const mc_ids_builder *builder, mc_hop hop, const mc_node *body);

/* Tests that the hop reaches at least one value. */
const mc_node *mc_ids_any(const mc_ids_builder *builder, mc_hop hop);

/* Tests that the body holds for each value of the hop that meets `condition`, which may be NULL. */
const mc_node *mc_ids_each(const mc_ids_builder *builder, mc_hop hop, const mc_node *condition,
                           const mc_node *body);

/* The same condition, but its failure is never given as the reason. */
const mc_node *mc_ids_without_reason(const mc_ids_builder *builder, const mc_node *condition);

/* A node that fails as absent for every instance, with that reason. */
const mc_node *mc_ids_never(const mc_ids_builder *builder, const char *reason);

#endif
