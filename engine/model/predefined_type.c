#include "engine/model/predefined_type.h"

#include "engine/model/properties.h"

/* -1 if the instance has no such attribute. */
static int position_of(const mc_reader *reader, mc_instance instance, const char *name)
{
    const mc_type_id entity =
        instance == MC_NO_INSTANCE ? MC_NO_TYPE : mc_model_type(reader->model, instance);
    return entity == MC_NO_TYPE ? -1 : mc_find_attribute(reader->schema, entity, name);
}

bool mc_has_predefined_type(const mc_reader *reader, mc_instance instance)
{
    return position_of(reader, instance, "PredefinedType") >= 0;
}

mc_slice mc_own_predefined_type(mc_reader *reader, mc_instance instance)
{
    const int position = position_of(reader, instance, "PredefinedType");
    if (position < 0)
        return mc_slice_of("");
    const mc_value value = mc_model_attribute(reader->model, instance, (unsigned)position);
    if (value.kind == MC_VALUE_ENUMERATION || (value.kind == MC_VALUE_MISSING && value.text.data))
        return mc_text_of(reader, &value);
    /* Any other value is read again as a field, so that the reader notes the fault. */
    const char *const entity = mc_type_label(reader, mc_model_type(reader->model, instance));
    return mc_read_text(reader, instance, MC_JOIN(reader->arena, entity, ".PredefinedType"));
}

mc_field mc_user_type_field(const mc_reader *reader, mc_instance instance)
{
    static const mc_field fields[] = {"IfcObject.ObjectType", "IfcElementType.ElementType",
                                      "IfcSpatialElementType.ElementType",
                                      "IfcTypeProcess.ProcessType", "IfcTypeResource.ResourceType"};
    for (size_t i = 0; i < MC_COUNT(fields); i++)
        if (mc_is_a(reader, instance, fields[i]))
            return fields[i];
    return NULL;
}

/* -1 if the object has no such attribute. IFC2X3 calls it ShapeType on roofs, ramps and stairs. */
static int position_in_any_release(const mc_reader *reader, mc_instance object)
{
    if (!mc_is_a(reader, object, "IfcRoot"))
        return -1;
    const int position = position_of(reader, object, "PredefinedType");
    return position < 0 ? position_of(reader, object, "ShapeType") : position;
}

static mc_slice defined_item(const mc_reader *reader, mc_instance object)
{
    const int position = position_in_any_release(reader, object);
    if (position < 0)
        return mc_slice_of("");
    const mc_value value = mc_model_attribute(reader->model, object, (unsigned)position);
    return value.kind != MC_VALUE_ENUMERATION ||
                   mc_slice_same_word(value.text, mc_slice_of("NOTDEFINED"))
               ? mc_slice_of("")
               : value.text;
}

mc_slice mc_predefined_item(mc_reader *reader, mc_instance object)
{
    const mc_slice own = defined_item(reader, object);
    return own.length ? own : defined_item(reader, mc_type_object(reader, object));
}

static bool admits_itself(const mc_reader *reader, mc_instance object, mc_slice item)
{
    const int position = position_in_any_release(reader, object);
    if (position < 0)
        return false;
    const mc_entity *const entity = &reader->schema->entities[mc_model_type(reader->model, object)];
    const mc_type *const items = mc_underlying(reader->schema, entity->attributes[position].type);
    return items->kind == MC_TYPE_ENUMERATION && mc_find_item(items, item) >= 0;
}

bool mc_admits_predefined_type(mc_reader *reader, mc_instance object, mc_slice item)
{
    return admits_itself(reader, object, item) ||
           admits_itself(reader, mc_type_object(reader, object), item);
}
