#include "engine/graph/checks/field_values.h"

#include "engine/base/cell_text.h"
#include "engine/base/limits.h"
#include "engine/base/number.h"
#include "engine/base/slices.h"
#include "engine/graph/checks/input.h"
#include "engine/graph/checks/judgement.h"

#include <inttypes.h>
#include <stdlib.h>

mc_found mc_found_instance(mc_instance instance)
{
    return (mc_found){.value = {.kind = MC_VALUE_INSTANCE, .instance = instance},
                      .holder = MC_NO_INSTANCE,
                      .set = MC_NO_INSTANCE,
                      .property = MC_NO_INSTANCE};
}

static void push(mc_field_search *search, mc_found found)
{
    MC_PUSH_IN(search->reader.arena, &search->stack, found);
}

static void push_instances(mc_field_search *search, mc_instances instances)
{
    MC_EACH (instance, &instances)
        push(search, mc_found_instance(*instance));
}

static bool starts_with_pattern(mc_slice text, mc_slice pattern)
{
    size_t same = 0;
    while (same < text.length && same < pattern.length &&
           (pattern.data[same] == '?' || mc_upper(pattern.data[same]) == mc_upper(text.data[same])))
        same++;
    return same == pattern.length;
}

/* Without regard to case. In the pattern, `?` is any byte and a star at either end any text. */
static bool text_matches(mc_slice text, mc_slice pattern)
{
    const bool open_start = pattern.length && pattern.data[0] == '*';
    pattern = mc_slice_after(pattern, open_start);
    const bool open_end = pattern.length && pattern.data[pattern.length - 1] == '*';
    pattern.length -= open_end;
    for (;; text = mc_slice_after(text, 1)) {
        if ((open_end || text.length == pattern.length) && starts_with_pattern(text, pattern))
            return true;
        if (!open_start || !text.length)
            return false;
    }
}

/* Without regard to case, spaces and underscores, so that "Model Number" is "ModelNumber". */
static bool repeats_name(mc_slice text, mc_slice name)
{
    for (size_t i = 0, k = 0;; i++, k++) {
        while (i < text.length && (text.data[i] == ' ' || text.data[i] == '_'))
            i++;
        while (k < name.length && (name.data[k] == ' ' || name.data[k] == '_'))
            k++;
        if (i == text.length || k == name.length)
            return i == text.length && k == name.length;
        if (mc_upper(text.data[i]) != mc_upper(name.data[k]))
            return false;
    }
}

static bool is_placeholder(mc_field_search *search, const mc_found *found)
{
    const char *list = search->placeholders;
    for (mc_slice word; mc_next_word(&word, &list);)
        if (text_matches(found->text, word))
            return true;
    return repeats_name(found->text, search->column) ||
           (found->property != MC_NO_INSTANCE &&
            repeats_name(found->text, mc_member_name(&search->reader, found->property)));
}

/* Pushes the value, unless it is missing, malformed, blank, UNKNOWN or a placeholder. */
static void push_value(mc_field_search *search, mc_found found)
{
    const mc_value_kind kind = found.value.kind;
    if (kind == MC_VALUE_MISSING || kind == MC_VALUE_DERIVED || kind == MC_VALUE_INVALID)
        return;
    found.text = mc_slice_trim(mc_text_of(&search->reader, &found.value));
    if (kind == MC_VALUE_ENUMERATION && mc_slice_equal(found.text, mc_slice_of("U")))
        return;
    if (kind == MC_VALUE_STRING && found.text.length && mc_looks_blank(found.text))
        return;
    if (kind != MC_VALUE_STRING || (found.text.length && !is_placeholder(search, &found)))
        push(search, found);
    else if (!search->placeholder.text.length)
        search->placeholder = found;
}

/* After a property's value, the attribute is read from the property, as its Unit is. */
static void push_attribute(mc_field_search *search, mc_field attribute, const mc_found *from)
{
    mc_found found = mc_found_instance(MC_NO_INSTANCE);
    found.holder = from->value.kind == MC_VALUE_INSTANCE ? from->value.instance : from->property;
    found.attribute = attribute;
    MC_EACH_ITEM (each, &search->reader, found.holder, attribute) {
        found.value = each.item;
        push_value(search, found);
    }
}

/* The position of the first of the move's names that the property has, or else `limit`. */
static size_t rank_of(mc_reader *reader, const mc_move *move, const mc_found *found, size_t limit)
{
    const mc_slice name = mc_member_name(reader, found->property);
    for (size_t rank = 0; rank < limit; rank++) {
        const mc_property_name *const wanted = &move->properties.items[rank];
        if (mc_slice_equal(name, wanted->name) &&
            (!wanted->set.length ||
             mc_slice_equal(wanted->set, mc_read_text(reader, found->set, "IfcRoot.Name"))))
            return rank;
    }
    return limit;
}

/* Moves what lies from `from` upwards down to `base`, in place of what lay between. */
static void keep_from(mc_field_search *search, size_t base, size_t from)
{
    const size_t count = search->stack.count - from;
    if (count)
        memmove(search->stack.items + base, search->stack.items + from, count * sizeof(mc_found));
    search->stack.count = base + count;
}

/* One pass over the properties, in which a value under an earlier name replaces what was found. */
static void push_property(mc_field_search *search, const mc_move *move, mc_instance object)
{
    mc_reader *const reader = &search->reader;
    const size_t base = search->stack.count;
    size_t best = move->properties.count;
    mc_all_sets(&search->sets, reader, object);
    MC_EACH (set, &search->sets) {
        MC_EACH_ITEM (member, reader, *set, mc_members_field(reader, *set)) {
            mc_found found = {
                .holder = object, .set = *set, .property = mc_instance_of(&member.item)};
            const size_t rank = rank_of(reader, move, &found, best), height = search->stack.count;
            if (rank == best)
                continue;
            mc_member_values(&search->values, reader, found.property);
            MC_EACH (value, &search->values) {
                found.value = *value;
                push_value(search, found);
            }
            if (search->stack.count == height)
                continue;
            keep_from(search, base, height);
            best = rank;
            if (best == 0)
                return;
        }
    }
}

static void push_other_property_names(mc_field_search *search, const mc_move *move,
                                      mc_instance object)
{
    mc_reader *const reader = &search->reader;
    mc_own_sets(&search->sets, reader, object);
    MC_EACH (set, &search->sets) {
        MC_EACH_ITEM (member, reader, *set, mc_members_field(reader, *set)) {
            const mc_instance property = mc_instance_of(&member.item);
            const mc_slice name = mc_member_name(reader, property);
            if (name.length && !mc_map_get(&move->named_properties, name))
                push(search,
                     (mc_found){{.kind = MC_VALUE_STRING}, name, object, NULL, *set, property});
        }
    }
}

static int compare_instances(const void *a, const void *b)
{
    const mc_found *const x = a, *const y = b;
    return (x->value.instance > y->value.instance) - (x->value.instance < y->value.instance);
}

/* If only instances lie above `base`, leaves each of them once, in file order. */
static void drop_repeated_instances(mc_field_search *search, size_t base)
{
    const size_t count = search->stack.count - base;
    if (count < 2)
        return;
    mc_found *const items = search->stack.items + base;
    bool ascends = true;
    for (size_t i = 0; i < count; i++) {
        if (items[i].value.kind != MC_VALUE_INSTANCE)
            return;
        ascends &= i == 0 || items[i - 1].value.instance < items[i].value.instance;
    }
    if (ascends)
        return;
    qsort(items, count, sizeof *items, compare_instances);
    size_t kept = 1;
    for (size_t i = 1; i < count; i++)
        if (items[i].value.instance != items[kept - 1].value.instance)
            items[kept++] = items[i];
    search->stack.count = base + kept;
}

/* The limit on the levels also ends a circle in a faulty file. */
static void push_repeatedly(mc_field_search *search, const mc_table_field *field, mc_found start)
{
    size_t level = search->stack.count;
    mc_push_field(search, field, start);
    for (unsigned depth = 1; depth < MC_MAX_SPATIAL_DEPTH && level < search->stack.count; depth++) {
        const size_t end = search->stack.count;
        for (; level < end; level++)
            mc_push_field(search, field, search->stack.items[level]);
        drop_repeated_instances(search, end);
    }
}

static bool filter_holds(mc_field_search *search, const mc_move *move, const mc_found *from)
{
    const mc_instance instance = mc_instance_of(&from->value);
    if (move->kind == MC_MOVE_IF_TEXT)
        return from->text.length && text_matches(from->text, mc_slice_of(move->text));
    if (move->kind == MC_MOVE_IF_ENTITY)
        return mc_is_a(&search->reader, instance, move->text);
    if (move->kind == MC_MOVE_IF_CLASS) {
        const mc_type_id entity =
            instance == MC_NO_INSTANCE ? MC_NO_TYPE : mc_model_type(search->reader.model, instance);
        return entity != MC_NO_TYPE && move->class_members[entity];
    }
    const size_t height = search->stack.count;
    const bool has_value = mc_push_field(search, move->field, *from);
    search->stack.count = height;
    return has_value;
}

static void push_move(mc_field_search *search, const mc_move *move, mc_found from, bool is_first)
{
    const mc_instance instance = mc_instance_of(&from.value);
    switch (move->kind) {
    case MC_MOVE_SELF:
    case MC_MOVE_FIRST:
        if (is_first || move->kind == MC_MOVE_SELF)
            push(search, from);
        break;
    case MC_MOVE_ATTRIBUTE:
        push_attribute(search, move->text, &from);
        break;
    case MC_MOVE_REFERRERS:
        push_instances(search, mc_read_referrers(&search->reader, move->text, instance));
        break;
    case MC_MOVE_EXTENT:
        if (is_first)
            push_instances(search, mc_read_extent(&search->reader, move->text));
        break;
    case MC_MOVE_PROPERTY:
        push_property(search, move, instance);
        break;
    case MC_MOVE_OTHER_PROPERTIES:
        push_other_property_names(search, move, instance);
        break;
    case MC_MOVE_FIELD:
        mc_push_field(search, move->field, from);
        break;
    case MC_MOVE_REPEATED_FIELD:
        push_repeatedly(search, move->field, from);
        break;
    default:
        if (filter_holds(search, move, &from) != move->negated)
            push(search, from);
    }
}

bool mc_push_place(mc_field_search *search, const mc_field_place *place, mc_found start)
{
    const size_t base = search->stack.count;
    push(search, start);
    MC_EACH (step, &place->steps) {
        const size_t end = search->stack.count;
        for (size_t i = base; i < end; i++)
            MC_EACH (move, step)
                push_move(search, move, search->stack.items[i], i == base);
        keep_from(search, base, end);
        if (search->stack.count == base)
            return false;
        drop_repeated_instances(search, base);
    }
    return true;
}

bool mc_push_field(mc_field_search *search, const mc_table_field *field, mc_found start)
{
    MC_EACH (place, &field->places)
        if (!place->refused && !place->misplaced && mc_push_place(search, place, start))
            return true;
    return false;
}

void mc_add_found_key(mc_text *key, const mc_found *found)
{
    double number;
    if (found->value.kind == MC_VALUE_INSTANCE)
        mc_text_format(key, "\t%" PRIu64, (uint64_t)found->value.instance);
    else if (mc_number_of(&number, &found->value))
        mc_text_add_real(key, number);
    for (size_t i = 0; i < found->text.length; i++) {
        if (!mc_is_space(found->text.data[i]))
            mc_text_add_char(key, mc_upper(found->text.data[i]));
        else if (i && !mc_is_space(found->text.data[i - 1]))
            mc_text_add_char(key, ' ');
    }
}

void mc_add_found(mc_text *text, mc_field_search *search, const mc_found *found,
                  mc_instance subject)
{
    mc_reader *const reader = &search->reader;
    double number;
    if (found->value.kind == MC_VALUE_INSTANCE) {
        const mc_slice name = mc_read_text(reader, found->value.instance, "IfcRoot.Name");
        mc_add_instance_label(text, reader, found->value.instance);
        if (name.length)
            mc_text_format(text, " '%.*s'", MC_SLICE_ARGS(name));
    } else if (mc_number_of(&number, &found->value)) {
        mc_text_add_real(text, number);
    } else if (found->text.length) {
        mc_text_format(text, "'%.*s'", MC_SLICE_ARGS(found->text));
    } else {
        mc_text_add(text, mc_type_label(reader, found->value.type));
    }
    if (found->property != MC_NO_INSTANCE) {
        const mc_slice set = mc_read_text(reader, found->set, "IfcRoot.Name");
        const mc_slice name = mc_member_name(reader, found->property);
        mc_text_format(text, " in %.*s.%.*s", MC_SLICE_ARGS(set), MC_SLICE_ARGS(name));
    } else if (found->attribute && found->value.kind != MC_VALUE_INSTANCE) {
        mc_text_format(text, " in %s", mc_field_attribute(found->attribute));
    } else {
        return;
    }
    if (found->holder != subject) {
        mc_text_add(text, " of ");
        mc_add_instance_label(text, reader, found->holder);
    }
}
