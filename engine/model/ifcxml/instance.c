#include "engine/model/ifcxml/instance.h"

#include "engine/base/number.h"
#include "engine/model/ifcxml/literal.h"

bool mc_ifcxml_open_instance(mc_ifcxml_instance *instance, mc_ifcxml_stack *stack,
                             mc_ifcxml_records *records, const mvdcert_schema *schema,
                             uint64_t line)
{
    const size_t count = schema->entities[instance->entity].attribute_count;
    instance->record = mc_ifcxml_record_count(records);
    instance->first_slot = stack->slots.count;
    instance->first_value = stack->values.length;
    mc_ifcxml_add_record(records, instance->key, instance->entity, line);
    if (records->failed || !MC_RESERVE(&stack->slots, count + 1))
        return false;
    memset(stack->slots.items + stack->slots.count, 0, count * sizeof(mc_ifcxml_slot));
    stack->slots.count += count;
    return true;
}

static mc_slice value_in(const mc_ifcxml_stack *stack, const mc_ifcxml_slot *slot)
{
    return (mc_slice){stack->values.data + slot->start, slot->length};
}

/* The sum of the integers in an attribute, or 0. */
static int64_t attribute_sum(const mc_ifcxml_instance *instance, const mc_ifcxml_stack *stack,
                             const mvdcert_schema *schema, const char *name)
{
    const int position = mc_find_attribute(schema, instance->entity, name);
    if (position < 0)
        return 0;
    const mc_slice value =
        value_in(stack, &stack->slots.items[instance->first_slot + (size_t)position]);
    int64_t sum = 0;
    for (size_t start = 0, end = 0; start < value.length; start = ++end) {
        while (end < value.length && mc_is_digit(value.data[end]))
            end++;
        int64_t term;
        if (mc_parse_integer(&term, (mc_slice){value.data + start, end - start}) &&
            term < INT16_MAX)
            sum += term;
    }
    return sum;
}

/* The schema fixes the length of a point or triangle. The rows of a B-spline surface's control
 * points and weights are as long as the file says, or else as its knots demand. */
static size_t row_length(const mc_ifcxml_instance *instance, const mc_ifcxml_stack *stack,
                         const mvdcert_schema *schema, const mc_attribute *attribute,
                         const mc_ifcxml_slot *slot)
{
    const mc_type *row = mc_underlying(schema, mc_underlying(schema, attribute->type)->base);
    if (row->lower == row->upper && row->lower > 0)
        return row->lower;
    if (slot->row_length)
        return slot->row_length;
    const int64_t by_knots = attribute_sum(instance, stack, schema, "VMultiplicities") -
                             attribute_sum(instance, stack, schema, "VDegree") - 1;
    return by_knots > 0 ? (size_t)by_knots : SIZE_MAX;
}

/* The SPF text for an attribute that the XML omits: `*`, `$` or an empty list. */
static const char *omitted_value(const mvdcert_schema *schema, const mc_attribute *attribute)
{
    if (attribute->derived)
        return "*";
    if (attribute->optional)
        return "$";
    const mc_type *shape = mc_underlying(schema, attribute->type);
    return mc_is_aggregate(shape) && shape->lower == 0 ? "()" : "$";
}

static void begin_body(mc_buffer *bodies, mc_slice name)
{
    mc_put_upper(bodies, name);
    mc_buffer_add_char(bodies, '(');
}

static void end_body(mc_buffer *bodies)
{
    mc_buffer_append(bodies, (mc_slice){")", sizeof ")"});
}

void mc_ifcxml_close_instance(const mc_ifcxml_instance *instance, mc_ifcxml_stack *stack,
                              mc_ifcxml_records *records, const mvdcert_schema *schema)
{
    const mc_entity *entity = &schema->entities[instance->entity];
    mc_buffer *bodies = &records->bodies;
    mc_ifcxml_record_at(records, instance->record)->start = bodies->length;
    const mc_type *type = &schema->types[instance->entity];
    begin_body(bodies, (mc_slice){type->name, type->name_length});
    for (size_t i = 0; i < entity->attribute_count; i++) {
        const mc_attribute *attribute = &entity->attributes[i];
        const mc_ifcxml_slot *slot = &stack->slots.items[instance->first_slot + i];
        if (i > 0)
            mc_buffer_add_char(bodies, ',');
        if (slot->length == 0)
            mc_buffer_append(bodies, mc_slice_of(omitted_value(schema, attribute)));
        else if (slot->flat)
            mc_put_rows(bodies, value_in(stack, slot),
                        row_length(instance, stack, schema, attribute, slot));
        else
            mc_buffer_append(bodies, value_in(stack, slot));
    }
    end_body(bodies);
    stack->slots.count = instance->first_slot;
    mc_buffer_truncate(&stack->values, instance->first_value);
}

void mc_ifcxml_add_unknown(mc_ifcxml_records *records, mc_ifcxml_key key, mc_slice name,
                           uint64_t line)
{
    mc_ifcxml_add_record(records, key, MC_NO_TYPE, line);
    begin_body(&records->bodies, name);
    end_body(&records->bodies);
}
