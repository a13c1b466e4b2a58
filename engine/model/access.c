#include "engine/model/access.h"

mc_type_id mc_named_entity(const mvdcert_schema *schema, const char *name)
{
    const mc_type_id type = mc_schema_find(schema, mc_slice_of(name));
    return mc_is_entity(schema, type) ? type : MC_NO_TYPE;
}

static mc_type_id entity_of(const mvdcert_model *model, mc_instance instance)
{
    return instance == MC_NO_INSTANCE ? MC_NO_TYPE : mc_model_type(model, instance);
}

mc_instances mc_named_extent(const mvdcert_model *model, const char *entity)
{
    const mc_type_id type = mc_named_entity(mvdcert_model_schema(model), entity);
    return type == MC_NO_TYPE ? (mc_instances){0} : mc_model_extent(model, type);
}

mc_instance mc_first_instance(const mvdcert_model *model, const char *entity)
{
    const mc_instances extent = mc_named_extent(model, entity);
    return extent.count ? extent.items[0] : MC_NO_INSTANCE;
}

bool mc_instance_is(const mvdcert_model *model, mc_instance instance, const char *entity)
{
    const mc_type_id type = mc_named_entity(mvdcert_model_schema(model), entity);
    return type != MC_NO_TYPE &&
           mc_is_subtype(mvdcert_model_schema(model), entity_of(model, instance), type);
}

mc_value mc_named_attribute(const mvdcert_model *model, mc_instance instance, const char *name)
{
    const mc_type_id entity = entity_of(model, instance);
    const int position =
        entity == MC_NO_TYPE ? -1 : mc_find_attribute(mvdcert_model_schema(model), entity, name);
    return position < 0 ? (mc_value){.kind = MC_VALUE_MISSING, .type = MC_NO_TYPE}
                        : mc_model_attribute(model, instance, (unsigned)position);
}

mc_instance mc_named_reference(const mvdcert_model *model, mc_instance instance, const char *name)
{
    const mc_value value = mc_named_attribute(model, instance, name);
    return value.kind == MC_VALUE_INSTANCE ? value.instance : MC_NO_INSTANCE;
}

bool mc_named_members(mc_cursor *members, const mvdcert_model *model, mc_instance instance,
                      const char *name)
{
    const mc_value value = mc_named_attribute(model, instance, name);
    if (value.kind == MC_VALUE_LIST)
        *members = mc_value_members(model, &value);
    return value.kind == MC_VALUE_LIST;
}

const char *mc_copy_string(mc_arena *arena, const mvdcert_model *model, mc_value value)
{
    if (value.kind != MC_VALUE_STRING)
        return "";
    mc_text scratch = {.arena = arena};
    const mc_slice meaning = mc_value_string(model, &value, &scratch);
    const char *copy = mc_arena_copy(arena, meaning.data, meaning.length);
    return copy ? copy : "";
}
