#include "mvd/scope/subset.h"

void mc_scope_take_subset(mc_scope *scope, const mvdcert_schema *subset)
{
    const mvdcert_schema *schema = scope->schema;
    for (mc_type_id entity = 0; entity < schema->entity_count; entity++)
        scope->entities[entity].covered = false;
    for (mc_type_id listed = 0; listed < subset->entity_count; listed++) {
        const mc_type_id entity = mc_schema_find(schema, mc_slice_of(subset->types[listed].name));
        if (!mc_is_entity(schema, entity))
            continue;
        const bool open =
            subset->entities[listed].abstract && subset->entities[listed].last_subtype == listed;
        const mc_type_id last = open ? schema->entities[entity].last_subtype : entity;
        for (mc_type_id covered = entity; covered <= last; covered++)
            mc_scope_cover(scope, covered);
    }
}
