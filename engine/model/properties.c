#include "engine/model/properties.h"

enum { MANY_SETS = 32 };

/* `filter` may be NULL. */
static void add_sets(mc_instance_list *sets, mc_reader *reader, mc_instance holder, mc_field field,
                     mc_set_filter *filter)
{
    const mc_slice key = {(const char *)&holder, sizeof holder};
    const mc_instances *const known = filter ? mc_map_get(&filter->kept, key) : NULL;
    if (known) {
        MC_EACH (set, known)
            MC_PUSH_IN(reader->arena, sets, *set);
        return;
    }
    const size_t first = sets->count;
    size_t listed = 0;
    MC_EACH_ITEM (set, reader, holder, field) {
        listed++;
        if (set.item.kind == MC_VALUE_INSTANCE &&
            (!filter || filter->keeps(filter->context, set.item.instance)))
            MC_PUSH_IN(reader->arena, sets, set.item.instance);
    }
    if (!filter || listed < MANY_SETS)
        return;
    mc_instances *const kept = MC_NEW(reader->arena, mc_instances);
    kept->count = sets->count - first;
    if (kept->count)
        kept->items =
            mc_arena_copy(reader->arena, sets->items + first, kept->count * sizeof *sets->items);
    *mc_map_place(&filter->kept, reader->arena, key) = kept;
}

void mc_own_sets_kept(mc_instance_list *sets, mc_reader *reader, mc_instance object,
                      mc_set_filter *filter)
{
    sets->count = 0;
    const mc_instances links =
        mc_read_referrers(reader, "IfcRelDefinesByProperties.RelatedObjects", object);
    MC_EACH (link, &links)
        add_sets(sets, reader, *link, "IfcRelDefinesByProperties.RelatingPropertyDefinition",
                 filter);
    if (mc_is_a(reader, object, "IfcTypeObject"))
        add_sets(sets, reader, object, "IfcTypeObject.HasPropertySets", filter);
}

void mc_all_sets_kept(mc_instance_list *sets, mc_reader *reader, mc_instance object,
                      mc_set_filter *filter)
{
    mc_own_sets_kept(sets, reader, object, filter);
    const mc_instance type = mc_type_object(reader, object);
    if (mc_is_a(reader, type, "IfcTypeObject"))
        add_sets(sets, reader, type, "IfcTypeObject.HasPropertySets", filter);
}

void mc_own_sets(mc_instance_list *sets, mc_reader *reader, mc_instance object)
{
    mc_own_sets_kept(sets, reader, object, NULL);
}

void mc_all_sets(mc_instance_list *sets, mc_reader *reader, mc_instance object)
{
    mc_all_sets_kept(sets, reader, object, NULL);
}

mc_field mc_members_field(const mc_reader *reader, mc_instance set)
{
    return mc_is_a(reader, set, "IfcElementQuantity.Quantities") ? "IfcElementQuantity.Quantities"
                                                                 : "IfcPropertySet.HasProperties";
}

mc_slice mc_member_name(mc_reader *reader, mc_instance member)
{
    const bool is_quantity = mc_is_a(reader, member, "IfcPhysicalQuantity.Name");
    return mc_read_text(reader, member,
                        is_quantity ? "IfcPhysicalQuantity.Name" : "IfcProperty.Name");
}

static bool is_given(mc_reader *reader, const mc_value *value)
{
    if (value->kind == MC_VALUE_STRING)
        return mc_slice_trim(mc_text_of(reader, value)).length > 0;
    return value->kind != MC_VALUE_MISSING && value->kind != MC_VALUE_DERIVED &&
           value->kind != MC_VALUE_INVALID;
}

/* The attributes that hold the values of each kind of property and quantity. */
static const mc_field value_fields[] = {
    "IfcPropertySingleValue.NominalValue",
    "IfcPropertyEnumeratedValue.EnumerationValues",
    "IfcPropertyListValue.ListValues",
    "IfcPropertyTableValue.DefinedValues",
    "IfcPropertyBoundedValue.UpperBoundValue",
    "IfcPropertyBoundedValue.LowerBoundValue",
    "IfcPropertyBoundedValue.SetPointValue",
    "IfcPropertyReferenceValue.PropertyReference",
    "IfcQuantityLength.LengthValue",
    "IfcQuantityArea.AreaValue",
    "IfcQuantityVolume.VolumeValue",
    "IfcQuantityWeight.WeightValue",
    "IfcQuantityTime.TimeValue",
    "IfcQuantityCount.CountValue",
    "IfcQuantityNumber.NumberValue",
};

void mc_add_field_values(mc_value_list *values, mc_reader *reader, mc_instance member,
                         mc_field field)
{
    const mc_value value = mc_read(reader, member, field);
    /* One value may be a list in itself, as an IfcComplexNumber is. */
    if (value.kind == MC_VALUE_LIST && mc_is_a(reader, member, "IfcPropertySingleValue")) {
        MC_PUSH_IN(reader->arena, values, value);
        return;
    }
    for (mc_items each = mc_items_of(reader, value); mc_items_next(&each);)
        if (is_given(reader, &each.item))
            MC_PUSH_IN(reader->arena, values, each.item);
}

void mc_member_values(mc_value_list *values, mc_reader *reader, mc_instance member)
{
    values->count = 0;
    for (size_t i = 0; i < MC_COUNT(value_fields); i++)
        mc_add_field_values(values, reader, member, value_fields[i]);
}

mc_instance mc_find_member(mc_value_list *values, mc_reader *reader, const mc_instance_list *sets,
                           const mc_slice *set_name, mc_slice name)
{
    mc_instance empty = MC_NO_INSTANCE;
    values->count = 0;
    MC_EACH (set, sets) {
        if (set_name && !mc_slice_equal(*set_name, mc_read_text(reader, *set, "IfcRoot.Name")))
            continue;
        MC_EACH_ITEM (each, reader, *set, mc_members_field(reader, *set)) {
            const mc_instance member = mc_instance_of(&each.item);
            if (!mc_slice_equal(name, mc_member_name(reader, member)))
                continue;
            mc_member_values(values, reader, member);
            if (values->count)
                return member;
            if (empty == MC_NO_INSTANCE)
                empty = member;
        }
    }
    return empty;
}
