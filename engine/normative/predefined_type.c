#include "engine/normative/predefined_type.h"

/* For each entity its field, "" if it has none, or NULL until one of its instances is read. */
static void *make_fields(mc_reader *reader)
{
    return (void *)MC_NEW_ARRAY(reader->arena, mc_field, reader->schema->entity_count);
}

mc_field mc_predefined_type_field(mc_judge *judge, mc_instance instance)
{
    const mc_type_id entity =
        instance == MC_NO_INSTANCE ? MC_NO_TYPE : mc_model_type(judge->model, instance);
    if (entity == MC_NO_TYPE)
        return NULL;
    const mc_reader *const reader = judge->reader;
    mc_field *const field = (mc_field *)mc_thread_value(judge, make_fields) + entity;
    if (!*field)
        *field = mc_find_attribute(reader->schema, entity, "PredefinedType") < 0
                     ? ""
                     : MC_JOIN(reader->arena, mc_type_label(reader, entity), ".PredefinedType");
    return **field ? *field : NULL;
}

mc_slice mc_predefined_type(mc_judge *judge, mc_instance instance)
{
    const mc_field field = mc_predefined_type_field(judge, instance);
    return field ? mc_read_text(judge->reader, instance, field) : mc_slice_of("");
}

mc_field mc_user_type_field(const mc_reader *reader, mc_instance instance)
{
    static const mc_field fields[] = {"IfcObject.ObjectType", "IfcElementType.ElementType",
                                      "IfcSpatialElementType.ElementType",
                                      "IfcTypeProcess.ProcessType", "IfcTypeResource.ResourceType"};
    for (size_t i = 0; i < MC_COUNT(fields); i++)
        if (mc_has_field(reader, instance, fields[i]))
            return fields[i];
    return NULL;
}
