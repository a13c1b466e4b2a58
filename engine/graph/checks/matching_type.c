/* An object's type is of the entity that the schema names after the object's own: IfcWallType for
 * an IfcWall. An entity without such a namesake takes that of its nearest supertype. */
#include "engine/graph/checks/checks.h"
#include "engine/graph/checks/judgement.h"
#include "engine/model/properties.h"

#include <inttypes.h>

/* For each entity, that of its types, or MC_NO_TYPE if any will do. */
static const void *prepare(mc_check_setup *setup)
{
    const mvdcert_schema *const schema = setup->schema;
    mc_type_id *const expected = MC_NEW_ARRAY(setup->arena, mc_type_id, schema->entity_count);
    mc_text name = {.arena = setup->arena};
    /* Entities are numbered depth first, so a supertype comes before its subtypes. */
    for (mc_type_id entity = 0; entity < schema->entity_count; entity++) {
        const mc_type_id supertype = schema->entities[entity].supertype;
        mc_text_truncate(&name, 0);
        mc_text_format(&name, "%sType", schema->types[entity].name);
        expected[entity] = mc_schema_find(schema, (mc_slice){name.data, name.length});
        if (!mc_is_entity(schema, expected[entity]))
            expected[entity] = supertype == MC_NO_TYPE ? MC_NO_TYPE : expected[supertype];
    }
    return expected;
}

static mvdcert_outcome judge(mc_check_run *run, mc_instance object, mc_text *reason)
{
    mc_reader *const reader = mc_run_state(run, sizeof *reader);
    const mc_type_id expected =
        ((const mc_type_id *)run->prepared)[mc_model_type(run->model, object)];
    const mc_instance type = mc_type_object(reader, object);
    mc_judgement judgement = {.reason = reason, .compared = type != MC_NO_INSTANCE};
    if (judgement.compared && expected != MC_NO_TYPE) {
        const mc_type_id found = mc_model_type(run->model, type);
        if (found == MC_NO_TYPE || !mc_is_subtype(reader->schema, found, expected))
            mc_judge_wrong(&judgement, "its type #%" PRIu64 " is %s, expected %s",
                           mc_model_id(run->model, type), mc_type_label(reader, found),
                           mc_type_label(reader, expected));
    }
    return mc_judge_finish(&judgement, "it has no type");
}

const mc_named_check mc_matching_type_check = {.name = "matching-type",
                                               .reads = MC_READS_TYPE,
                                               .prepare = prepare,
                                               .judge = judge,
                                               .splittable = true};
