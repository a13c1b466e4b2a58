/* What the facets are built with: hops, and tests of a value against what an IDS admits. */
#ifndef MC_IDS_BUILDER_H
#define MC_IDS_BUILDER_H

#include "engine/graph/nodes.h"
#include "engine/graph/route.h"
#include "mvd/ids/specification.h"

/* What matching patterns against a schema's names has brought out. */
typedef struct mc_ids_findings {
    mc_map entities;               /* by schema and pattern */
    const mc_ids_pattern *runaway; /* it ran into the match limit, so nothing found is certain */
} mc_ids_findings;

/* Work inside mc_arena_run. The graph's schema is another only while nothing is built. */
typedef struct mc_ids_builder {
    mc_arena *arena; /* for what the graph does not keep */
    mc_graph *graph;
    const mvdcert_schema *schema;
    mc_ids_findings *findings;
} mc_ids_builder;

/* Facets bind slots from 1 up. Attributes are read into these two, and nothing is read from them.
 */
enum { MC_IDS_SELF = 0, MC_IDS_VALUE = 5, MC_IDS_OTHER_VALUE = 6 };

#define MC_IDS_TO_TYPE "IfcRelDefinesByType.RelatedObjects/RelatingType"

/* What a value is compared as. */
typedef enum mc_ids_domain {
    MC_IDS_ANYTHING,
    MC_IDS_TEXTS,
    MC_IDS_INTEGERS,
    MC_IDS_REALS,
    MC_IDS_BOOLEANS,
    MC_IDS_NOTHING, /* an instance, a select or a list */
} mc_ids_domain;

/* MC_IDS_ANYTHING for MC_NO_TYPE. */
mc_ids_domain mc_ids_domain_of(const mvdcert_schema *schema, mc_type_id type);

/* Whether the value admits a name from the schema. Its patterns must be sound. */
bool mc_ids_admits(const mc_ids_builder *builder, const mc_ids_value *value, const char *text);

/* MC_IDS_VALUE is as `value` demands. */
const mc_node *mc_ids_matches(const mc_ids_builder *builder, const mc_ids_value *value,
                              mc_ids_domain domain);

/* A selector: the attribute of the instance in `slot` is as `value` demands. Reasons call what is
 * picked `sought`, or with NULL by the name alone. */
const mc_node *mc_ids_picks(const mc_ids_builder *builder, uint8_t slot, const char *attribute,
                            const mc_ids_value *value, const char *sought);

/* MC_IDS_VALUE stands in that relation to the text, read as a number. */
const mc_node *mc_ids_bound(const mc_ids_builder *builder, mc_relation relation, const char *text);

/* A selector: the instances in two slots have the same Name. */
const mc_node *mc_ids_same_name(const mc_ids_builder *builder, uint8_t slot, uint8_t other);

/* The slot holds exactly that type, or one of that set. */
const mc_node *mc_ids_is(const mc_ids_builder *builder, uint8_t slot, mc_scalar type,
                         bool selector);

/* Hops along a route, and to an attribute's values, which go into MC_IDS_VALUE. */
mc_hop mc_ids_along(const mc_ids_builder *builder, const mc_route_plan *route, uint8_t from,
                    uint8_t to);
mc_hop mc_ids_into(const mc_ids_builder *builder, const char *attribute, uint8_t from);

const mc_node *mc_ids_some(const mc_ids_builder *builder, mc_hop hop, const mc_node *body);

/* The hop binds something. */
const mc_node *mc_ids_any(const mc_ids_builder *builder, mc_hop hop);

/* The body holds wherever the hop binds something for which `condition`, if not NULL, holds. */
const mc_node *mc_ids_each(const mc_ids_builder *builder, mc_hop hop, const mc_node *condition,
                           const mc_node *body);

/* A condition that has no say in reasons. */
const mc_node *mc_ids_quietly(const mc_ids_builder *builder, const mc_node *condition);

/* Absent for every instance. */
const mc_node *mc_ids_never(const mc_ids_builder *builder, const char *reason);

#endif
