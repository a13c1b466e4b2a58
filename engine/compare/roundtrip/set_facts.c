#include "engine/compare/roundtrip/set_facts.h"

#include "engine/model/access.h"
#include "engine/model/units.h"

enum { MOST_LEVELS = 16, MOST_NESTED = 1 << 16 };

/* The fields whose values differ in meaning from the others of their property. */
static const struct {
    mc_field field, unit;
} distinct_fields[] = {
    {"IfcPropertyBoundedValue.UpperBoundValue", "IfcPropertyBoundedValue.Unit"},
    {"IfcPropertyBoundedValue.LowerBoundValue", "IfcPropertyBoundedValue.Unit"},
    {"IfcPropertyBoundedValue.SetPointValue", "IfcPropertyBoundedValue.Unit"},
    {"IfcPropertyTableValue.DefiningValues", "IfcPropertyTableValue.DefiningUnit"},
    {"IfcPropertyTableValue.DefinedValues", "IfcPropertyTableValue.DefinedUnit"},
};

static bool is_predefined(const mc_reader *reader, mc_instance set)
{
    return mc_is_a(reader, set, "IfcPropertySetDefinition") &&
           !mc_is_a(reader, set, mc_members_field(reader, set));
}

mc_slice mc_set_key(mc_reader *reader, mc_instance set)
{
    if (is_predefined(reader, set))
        return mc_slice_of(mc_type_label(reader, mc_model_type(reader->model, set)));
    const mc_slice name = mc_slice_trim(mc_read_text(reader, set, "IfcRoot.Name"));
    const mc_slice start = mc_slice_of("Qto_"), base = mc_slice_of("BaseQuantities");
    const bool is_base = name.length >= start.length + base.length &&
                         memcmp(name.data, start.data, start.length) == 0 &&
                         memcmp(name.data + name.length - base.length, base.data, base.length) == 0;
    return is_base ? base : name;
}

static mc_fact below(mc_arena *arena, mc_fact fact, mc_slice name)
{
    fact.name = !fact.name.length
                    ? name
                    : mc_slice_of(mc_arena_format(arena, "%.*s.%.*s", MC_SLICE_ARGS(fact.name),
                                                  MC_SLICE_ARGS(name)));
    return fact;
}

static bool may_descend(mc_set_reader *reading, mc_instance instance, unsigned level)
{
    const mc_reader *const reader = reading->facts->converter.reader;
    if (instance == MC_NO_INSTANCE || mc_model_type(reader->model, instance) == MC_NO_TYPE)
        return false;
    if (level < MOST_LEVELS && reading->nested_left) {
        reading->nested_left--;
        return true;
    }
    mc_reader_note_fault(reader, (mc_read_fault){instance, "IfcComplexProperty.HasProperties"});
    return false;
}

/* Adds the attributes of a predefined set, or of what a property refers to. Attributes that refer
 * to further instances are not followed. */
static void add_attributes(mc_set_reader *reading, mc_fact parent, mc_instance instance)
{
    mc_reader *const reader = reading->facts->converter.reader;
    const mc_type_id type = mc_model_type(reader->model, instance);
    const mc_type_id root = mc_named_entity(reader->schema, "IfcRoot");
    const mc_type_id there = mc_named_entity(reading->other, mc_type_label(reader, type));
    const mc_entity *const entity = &reader->schema->entities[type];
    for (unsigned position = 0; position < entity->attribute_count; position++) {
        const mc_attribute *const attribute = &entity->attributes[position];
        if (attribute->owner == root ||
            (there != MC_NO_TYPE && mc_find_attribute(reading->other, there, attribute->name) < 0))
            continue;
        const mc_value value = mc_model_attribute(reader->model, instance, position);
        mc_add_fact(reading->facts, below(reader->arena, parent, mc_slice_of(attribute->name)));
        mc_add_model_value(reading->facts, &value, MC_NO_INSTANCE);
    }
}

static void add_values(mc_set_reader *reading, mc_fact fact, mc_instance unit)
{
    mc_add_fact(reading->facts, fact);
    MC_EACH (value, &reading->values)
        mc_add_model_value(reading->facts, value, unit);
}

static void add_distinct_values(mc_set_reader *reading, mc_fact fact, mc_instance member)
{
    mc_reader *const reader = reading->facts->converter.reader;
    for (size_t i = 0; i < MC_COUNT(distinct_fields); i++) {
        const mc_field field = distinct_fields[i].field;
        reading->values.count = 0;
        mc_add_field_values(&reading->values, reader, member, field);
        if (reading->values.count)
            add_values(reading, below(reader->arena, fact, mc_slice_of(mc_field_attribute(field))),
                       mc_read_target(reader, member, distinct_fields[i].unit));
    }
}

/* Nearly all members are single values, which need no search for their fields. */
static void add_plain_values(mc_set_reader *reading, mc_fact fact, mc_instance member)
{
    mc_reader *const reader = reading->facts->converter.reader;
    const bool is_single = mc_is_a(reader, member, "IfcPropertySingleValue");
    reading->values.count = 0;
    if (is_single)
        mc_add_field_values(&reading->values, reader, member,
                            "IfcPropertySingleValue.NominalValue");
    else
        mc_member_values(&reading->values, reader, member);
    const mc_value unit = is_single ? mc_read(reader, member, "IfcPropertySingleValue.Unit")
                                    : mc_own_unit(reader->model, member);
    add_values(reading, fact, mc_instance_of(&unit));
}

static void add_member(mc_set_reader *reading, mc_fact parent, mc_instance member, unsigned level)
{
    mc_reader *const reader = reading->facts->converter.reader;
    if (!may_descend(reading, member, level))
        return;
    const mc_fact fact =
        below(reader->arena, parent, mc_slice_trim(mc_member_name(reader, member)));
    const mc_field parts = mc_is_a(reader, member, "IfcComplexProperty")
                               ? "IfcComplexProperty.HasProperties"
                               : "IfcPhysicalComplexQuantity.HasQuantities";
    if (mc_is_a(reader, member, parts)) {
        MC_EACH_ITEM (each, reader, member, parts)
            add_member(reading, fact, mc_instance_of(&each.item), level + 1);
    } else if (mc_is_a(reader, member, "IfcPropertyReferenceValue")) {
        const mc_instance target =
            mc_read_target(reader, member, "IfcPropertyReferenceValue.PropertyReference");
        if (!may_descend(reading, target, level))
            return;
        mc_add_fact(reading->facts, fact);
        mc_add_fact_value(reading->facts, mc_neutral_text(mc_slice_of(mc_type_label(
                                              reader, mc_model_type(reader->model, target)))));
        add_attributes(reading, fact, target);
    } else if (mc_is_a(reader, member, "IfcPropertyBoundedValue") ||
               mc_is_a(reader, member, "IfcPropertyTableValue")) {
        add_distinct_values(reading, fact, member);
    } else {
        add_plain_values(reading, fact, member);
    }
}

void mc_add_set_facts(mc_set_reader *reading, mc_instance set, bool inherited)
{
    mc_reader *const reader = reading->facts->converter.reader;
    mc_fact fact = {.set = mc_set_key(reader, set), .inherited = inherited, .may_move = true};
    if (is_predefined(reader, set)) {
        add_attributes(reading, fact, set);
        return;
    }
    fact.written_set = mc_read_text(reader, set, "IfcRoot.Name");
    MC_EACH_ITEM (each, reader, set, mc_members_field(reader, set)) {
        reading->nested_left = MOST_NESTED;
        add_member(reading, fact, mc_instance_of(&each.item), 0);
    }
}
