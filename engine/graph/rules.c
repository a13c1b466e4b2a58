#include "engine/graph/rules.h"

#include <stdlib.h>

mvdcert_rules *mc_rules_new(const mvdcert_schema *schema)
{
    mvdcert_rules *rules = calloc(1, sizeof *rules);
    if (rules) {
        rules->schema = schema;
        mc_graph_init(&rules->graph, &rules->arena, schema);
    }
    return rules;
}

void mvdcert_rules_free(mvdcert_rules *rules)
{
    if (!rules)
        return;
    mc_graph_free(&rules->graph);
    mc_arena_free(&rules->arena);
    free(rules);
}

mvdcert_status mc_rules_fit_model(const mvdcert_rules *rules, const mvdcert_model *model,
                                  mvdcert_error *error)
{
    const mvdcert_schema *schema = mvdcert_model_schema(model);
    if (!rules || rules->schema == schema)
        return MVDCERT_OK;
    return mc_fail(error, MVDCERT_ERROR_SCHEMA, mc_model_info(model)->path, 0,
                   "it was read with the schema %s, but the rules were compiled for %s%s",
                   schema->name, rules->schema->name,
                   strcmp(schema->name, rules->schema->name) == 0 ? " from another source" : "");
}

mvdcert_view_info mc_copy_view_info(mc_arena *arena, mvdcert_view_info info)
{
    MC_OWN_STRINGS(arena, &info.name, &info.version, &info.description, &info.uuid, &info.path,
                   &info.language, &info.schema, &info.sha256, &info.table_path, &info.table_sha256,
                   &info.subset_path, &info.subset_sha256, &info.data_sha256, &info.bundled_view);
    return info;
}

mvdcert_concept mc_copy_concept_info(mc_arena *arena, mvdcert_concept info)
{
    MC_OWN_STRINGS(arena, &info.uuid, &info.entity, &info.name, &info.description,
                   &info.instructions, &info.problem);
    return info;
}

mvdcert_exchange mc_copy_exchange_info(mc_arena *arena, mvdcert_exchange info)
{
    MC_OWN_STRINGS(arena, &info.name, &info.description, &info.process, &info.sender,
                   &info.receiver, &info.reason);
    return info;
}
