#include "engine/model/ifcxml/mapping.h"

#include "engine/base/number.h"
#include "engine/model/ifcxml/literal.h"

#include <stdlib.h>

typedef enum frame_kind {
    FRAME_OUTSIDE,  /* a reported element: only the instances in it are read */
    FRAME_INSTANCE, /* holds attributes */
    FRAME_VALUE,    /* holds a value or the members of one */
    FRAME_INVERSE,  /* holds instances that refer to `owner` */
    FRAME_REFERENCE,
} frame_kind;

typedef struct mc_ifcxml_frame {
    frame_kind kind;
    uint64_t line;
    mc_ifcxml_instance owner; /* the instance that the element is, or is part of */
    const char *attribute;
    uint16_t position; /* of that attribute; of an inverse, the one that it mirrors */
    mc_type_id type;   /* that the content should have */
    size_t members;
    mc_ifcxml_key key; /* by the element's id, should it turn out to be an instance; else 0 */
    bool is_attribute; /* the attribute's own element, not one inside it */
    bool is_list, typed, nil, reported;
} frame;

static const mvdcert_schema *schema_of(const mc_ifcxml_mapping *mapping)
{
    return mapping->names.schema;
}

static bool is_list(const mc_ifcxml_mapping *mapping, mc_type_id type)
{
    return mc_is_aggregate(mc_underlying(schema_of(mapping), type));
}

static mc_type_id member_type(const mc_ifcxml_mapping *mapping, mc_type_id list)
{
    return mc_underlying(schema_of(mapping), list)->base;
}

static mc_ifcxml_slot *slot_of(mc_ifcxml_mapping *mapping, const frame *value)
{
    return &mapping->stack.slots.items[value->owner.first_slot + value->position];
}

/* One finding for each element that holds something out of place. */
static void report(mc_ifcxml_mapping *mapping, frame *at, uint64_t line, const char *cause,
                   const char *name)
{
    const char *entity = schema_of(mapping)->types[at->owner.entity].name;
    const char *attribute = at->kind == FRAME_INSTANCE ? NULL : at->attribute;
    if (!at->reported)
        mc_ifcxml_fault(mapping->findings, "xml-structure", line, entity, attribute,
                        "%s%s%s %s%.80s", entity, attribute ? "." : "", attribute ? attribute : "",
                        cause, name);
    at->reported = true;
}

static void report_unknown_attribute(mc_ifcxml_mapping *mapping, mc_type_id owner, const char *name,
                                     uint64_t line)
{
    const mvdcert_schema *schema = schema_of(mapping);
    const char *entity = schema->types[owner].name;
    mc_ifcxml_fault(mapping->findings, "xml-unknown-attribute", line, entity, NULL,
                    "%s has no attribute %.80s in %s", entity, name, schema->name);
}

/* ---- Instances ---- */

static void put_plain_value(mc_ifcxml_mapping *mapping, const frame *value, mc_slice text)
{
    mc_put_literal(&mapping->stack.values, schema_of(mapping), value->type, text);
    if (value->is_attribute && is_list(mapping, value->type))
        slot_of(mapping, value)->flat = is_list(mapping, member_type(mapping, value->type));
}

static void read_tag_attribute(mc_ifcxml_mapping *mapping, const frame *instance,
                               const mc_tag_attribute *given)
{
    const mc_type_id entity = instance->owner.entity;
    const mc_ifcxml_meaning meaning = mc_ifcxml_meaning_of(&mapping->names, entity, given->name);
    if (meaning.role != MC_IFCXML_ATTRIBUTE) {
        report_unknown_attribute(mapping, entity, given->name, instance->line);
        return;
    }
    const frame value = {.owner = instance->owner,
                         .position = meaning.index,
                         .type =
                             schema_of(mapping)->entities[entity].attributes[meaning.index].type,
                         .is_attribute = true};
    mc_ifcxml_slot *slot = slot_of(mapping, &value);
    slot->start = mapping->stack.values.length;
    put_plain_value(mapping, &value, given->value);
    slot->length = mapping->stack.values.length - slot->start;
}

/* Makes `element`, whose key is set, an instance or a reference to one. */
static void open_instance(mc_ifcxml_mapping *mapping, frame *element, const mc_tag *tag,
                          mc_type_id entity)
{
    if (tag->ref.data) {
        element->kind = FRAME_REFERENCE;
        return;
    }
    if (entity == MC_NO_TYPE) {
        const mc_slice name = tag->type.data ? tag->type : mc_slice_of(tag->name);
        mc_ifcxml_add_unknown(&mapping->records, element->key, name, tag->line);
        element->kind = FRAME_OUTSIDE;
        return;
    }
    element->kind = FRAME_INSTANCE;
    element->owner = (mc_ifcxml_instance){.key = element->key, .entity = entity};
    if (!mc_ifcxml_open_instance(&element->owner, &mapping->stack, &mapping->records,
                                 schema_of(mapping), element->line)) {
        mapping->records.failed = true;
        return;
    }
    for (size_t i = 0; i < tag->attribute_count; i++)
        read_tag_attribute(mapping, element, &tag->attributes[i]);
}

static mc_ifcxml_key key_of(mc_ifcxml_mapping *mapping, const mc_tag *tag)
{
    return mc_ifcxml_key_of(&mapping->records, tag->ref.data ? tag->ref : tag->id);
}

static void link_instances(mc_ifcxml_mapping *mapping, const frame *attribute, mc_ifcxml_key member,
                           uint64_t line)
{
    const bool inverse = attribute->kind == FRAME_INVERSE;
    const mc_ifcxml_link link = {.source = inverse ? member : attribute->owner.key,
                                 .target = inverse ? attribute->owner.key : member,
                                 .line = line,
                                 .entity = inverse ? attribute->type : attribute->owner.entity,
                                 .position = attribute->position};
    mapping->records.failed |= !MC_PUSH(&mapping->records.links, link);
}

/* The entity that an attribute's element stands for if it names none, or MC_NO_TYPE. */
static mc_type_id implied_entity(const mc_ifcxml_mapping *mapping, const frame *element)
{
    const mc_type_id type = element->is_list ? member_type(mapping, element->type) : element->type;
    return element->is_attribute && mc_is_entity(schema_of(mapping), type) ? type : MC_NO_TYPE;
}

/* An attribute's element is itself the instance, as in the IFC4 form. For a list it may repeat. */
static void become_instance(mc_ifcxml_mapping *mapping, frame *element, const mc_tag *tag,
                            mc_type_id entity)
{
    if (!element->key)
        element->key = key_of(mapping, tag);
    if (element->kind == FRAME_INVERSE || element->is_list) {
        link_instances(mapping, element, element->key, element->line);
    } else {
        mc_ifcxml_slot *slot = slot_of(mapping, element);
        mc_put_reference(&mapping->stack.values, element->key);
        slot->length = mapping->stack.values.length - slot->start;
    }
    open_instance(mapping, element, tag, entity);
}

/* What an element is by its name, or by an xsi:type that overrules it. */
static mc_ifcxml_meaning meaning_of(mc_ifcxml_mapping *mapping, const mc_tag *tag)
{
    return tag->type.data ? mc_ifcxml_type_named(schema_of(mapping), tag->type)
                          : mc_ifcxml_meaning_of(&mapping->names, MC_NO_TYPE, tag->name);
}

/* ---- Attributes ---- */

/* The last number in a text such as "4 3", or 0. */
static size_t last_number(mc_slice text)
{
    int64_t number = 0;
    for (mc_slice word = mc_take_word(&text); word.length; word = mc_take_word(&text))
        if (!mc_parse_integer(&number, word) || number < 0)
            return 0;
    return (size_t)number;
}

static bool name_attribute(mc_ifcxml_mapping *mapping, frame *element, const mc_tag *tag)
{
    const mc_entity *entity = &schema_of(mapping)->entities[element->owner.entity];
    const mc_ifcxml_meaning meaning =
        mc_ifcxml_meaning_of(&mapping->names, element->owner.entity, tag->name);
    if (meaning.role == MC_IFCXML_INVERSE) {
        const mc_inverse *inverse = &entity->inverses[meaning.index];
        element->kind = FRAME_INVERSE;
        element->attribute = inverse->name;
        element->position = inverse->attribute;
        element->type = inverse->source;
    } else if (meaning.role == MC_IFCXML_ATTRIBUTE) {
        element->kind = FRAME_VALUE;
        element->attribute = entity->attributes[meaning.index].name;
        element->position = meaning.index;
        element->type = entity->attributes[meaning.index].type;
        element->is_list = is_list(mapping, element->type);
    } else {
        report_unknown_attribute(mapping, element->owner.entity, tag->name, tag->line);
    }
    return element->is_attribute = meaning.role != MC_IFCXML_UNKNOWN;
}

static void open_wrapper(mc_ifcxml_mapping *mapping, frame *element, mc_type_id type)
{
    mc_put_upper(&mapping->stack.values, mc_slice_of(schema_of(mapping)->types[type].name));
    mc_buffer_add_char(&mapping->stack.values, '(');
    element->typed = true;
    element->type = type;
    element->is_list = is_list(mapping, type);
}

static void open_attribute(mc_ifcxml_mapping *mapping, frame *element, const mc_tag *tag)
{
    if (!name_attribute(mapping, element, tag))
        return;
    if (element->kind == FRAME_VALUE) {
        mc_ifcxml_slot *slot = slot_of(mapping, element);
        if (slot->length) {
            report(mapping, element, tag->line, "is given twice", "");
            element->kind = FRAME_OUTSIDE;
            return;
        }
        slot->start = mapping->stack.values.length;
        slot->row_length = tag->array_size.data ? last_number(tag->array_size) : 0;
    }
    const mc_ifcxml_meaning named =
        tag->type.data ? meaning_of(mapping, tag) : (mc_ifcxml_meaning){0};
    const mc_type_id implied = implied_entity(mapping, element);
    if (named.role == MC_IFCXML_ENTITY)
        become_instance(mapping, element, tag, named.index);
    else if (tag->ref.data || (tag->attribute_count && implied != MC_NO_TYPE))
        become_instance(mapping, element, tag, implied);
    else if (tag->attribute_count)
        report(mapping, element, tag->line, "lacks an xsi:type for ", tag->attributes[0].name);
    else if (tag->id.data && implied != MC_NO_TYPE && !element->is_list)
        element->key = key_of(mapping, tag);
    else if (named.role == MC_IFCXML_WRAPPER && named.index != MC_NO_TYPE &&
             mc_underlying(schema_of(mapping), element->type)->kind == MC_TYPE_SELECT)
        open_wrapper(mapping, element, named.index);
}

/* ---- Values ---- */

/* In a list of lists given as one, the second row starts where pos="0 3" turns into "1 0". */
static void note_flat_member(mc_ifcxml_mapping *mapping, const frame *list, const mc_tag *tag)
{
    mc_ifcxml_slot *slot = slot_of(mapping, list);
    slot->flat = true;
    mc_slice position = tag->position;
    if (slot->row_length || list->members == 1 || !position.data)
        return;
    const mc_slice row = mc_take_word(&position), column = mc_take_word(&position);
    if (column.length && last_number(row) > 0 && last_number(column) < last_number(row))
        slot->row_length = list->members - 1;
}

/* Whether the file may name a type where the schema expects `place`, and SPF writes no name. */
static bool fits_without_name(const mvdcert_schema *schema, mc_type_id named, mc_type_id place)
{
    if (named == MC_NO_TYPE)
        return true;
    return mc_underlying(schema, place)->kind != MC_TYPE_SELECT &&
           mc_underlying(schema, place)->kind == mc_underlying(schema, named)->kind;
}

static void open_member(mc_ifcxml_mapping *mapping, frame *parent, frame *element,
                        const mc_tag *tag, mc_ifcxml_meaning meaning)
{
    if (parent->members == 0 && meaning.role == MC_IFCXML_WRAPPER && meaning.index == parent->type)
        parent->is_list = false; /* <RefLatitude><IfcCompoundPlaneAngleMeasure> is one list */
    mc_type_id place = parent->is_list ? member_type(mapping, parent->type) : parent->type;
    if (parent->is_list)
        mc_buffer_add_char(&mapping->stack.values, parent->members ? ',' : '(');
    parent->members++;
    const bool is_row = meaning.role == MC_IFCXML_ROW ||
                        (meaning.index != MC_NO_TYPE && is_list(mapping, meaning.index));
    if (parent->is_list && parent->is_attribute && !parent->typed && !is_row &&
        is_list(mapping, place)) {
        place = member_type(mapping, place);
        note_flat_member(mapping, parent, tag);
    }
    if (meaning.role == MC_IFCXML_ENTITY) {
        element->key = key_of(mapping, tag);
        mc_put_reference(&mapping->stack.values, element->key);
        open_instance(mapping, element, tag, meaning.index);
        return;
    }
    element->kind = FRAME_VALUE;
    element->type = place;
    element->is_list = is_list(mapping, place);
    if (!fits_without_name(schema_of(mapping), meaning.index, place))
        open_wrapper(mapping, element, meaning.index);
}

static void close_value(mc_ifcxml_mapping *mapping, const frame *element)
{
    mc_buffer *values = &mapping->stack.values;
    if (element->members && element->is_list)
        mc_buffer_add_char(values, ')');
    else if (!element->members && !element->nil)
        put_plain_value(mapping, element, mc_buffer_content(&mapping->text));
    else if (!element->members && (!element->is_attribute || element->typed))
        mc_buffer_add_char(values, '$');
    if (element->typed)
        mc_buffer_add_char(values, ')');
    if (element->is_attribute) {
        mc_ifcxml_slot *slot = slot_of(mapping, element);
        slot->length = values->length - slot->start;
    }
}

/* ---- Elements ---- */

/* Indentation is a large part of a file. The loop has no early exit, so that it can be
 * vectorised. */
static bool is_blank(mc_slice text)
{
    unsigned char others = 0;
    for (size_t i = 0; i < text.length; i++)
        others |= (unsigned char)text.data[i] > ' ';
    return !others;
}

static void open_free_element(mc_ifcxml_mapping *mapping, frame *element, const mc_tag *tag,
                              mc_ifcxml_meaning meaning)
{
    if (meaning.role != MC_IFCXML_ENTITY || tag->ref.data)
        return;
    element->key = key_of(mapping, tag);
    open_instance(mapping, element, tag, meaning.index);
}

static void open_in_attribute(mc_ifcxml_mapping *mapping, frame *parent, frame *element,
                              const mc_tag *tag)
{
    const mc_ifcxml_meaning meaning = meaning_of(mapping, tag);
    if (parent->kind == FRAME_INVERSE && meaning.role == MC_IFCXML_ENTITY) {
        parent->members++;
        element->key = key_of(mapping, tag);
        if (meaning.index != MC_NO_TYPE || tag->ref.data)
            link_instances(mapping, parent, element->key, tag->line);
        open_instance(mapping, element, tag, meaning.index);
    } else if (parent->kind == FRAME_INVERSE || meaning.role == MC_IFCXML_UNKNOWN) {
        report(mapping, parent, tag->line, "cannot hold ", tag->name);
    } else if (parent->members && !parent->is_list) {
        report(mapping, parent, tag->line, "holds one value, but goes on with ", tag->name);
        open_free_element(mapping, element, tag, meaning);
    } else {
        open_member(mapping, parent, element, tag, meaning);
    }
}

static void pass_over_content(mc_ifcxml_mapping *mapping, frame *reference, frame *element,
                              const mc_tag *tag)
{
    report(mapping, reference, tag->line, "holds a reference that has content: ", tag->name);
    *element = *reference;
}

static void open_child(mc_ifcxml_mapping *mapping, frame *parent, frame *element, const mc_tag *tag)
{
    if ((parent->kind == FRAME_VALUE || parent->kind == FRAME_INVERSE) && parent->members == 0) {
        const mc_type_id implied = implied_entity(mapping, parent);
        if (implied != MC_NO_TYPE &&
            mc_ifcxml_meaning_of(&mapping->names, MC_NO_TYPE, tag->name).role == MC_IFCXML_UNKNOWN)
            become_instance(mapping, parent, &(mc_tag){.line = parent->line}, implied);
    }
    if (mc_ifcxml_out_of_memory(mapping))
        return;
    element->owner = parent->owner;
    element->attribute = parent->attribute;
    element->position = parent->position;
    if (parent->kind == FRAME_INSTANCE)
        open_attribute(mapping, element, tag);
    else if (parent->kind == FRAME_OUTSIDE)
        open_free_element(mapping, element, tag,
                          mc_ifcxml_meaning_of(&mapping->names, MC_NO_TYPE, tag->name));
    else if (parent->kind == FRAME_REFERENCE)
        pass_over_content(mapping, parent, element, tag);
    else
        open_in_attribute(mapping, parent, element, tag);
}

void mc_ifcxml_start(mc_ifcxml_mapping *mapping, const mc_tag *tag)
{
    if (!MC_RESERVE(&mapping->frames, 1)) {
        mapping->records.failed = true;
        return;
    }
    static const frame blank;
    frame *element = &mapping->frames.items[mapping->frames.count++];
    *element = blank;
    element->line = tag->line;
    element->nil = tag->nil;
    if (mapping->frames.count > 1) {
        frame *parent = element - 1;
        if (!is_blank(mc_buffer_content(&mapping->text)))
            report(mapping, parent, tag->line, "has text before ", tag->name);
        mc_buffer_truncate(&mapping->text, 0);
        open_child(mapping, parent, element, tag);
        return;
    }
    const mc_ifcxml_meaning meaning = meaning_of(mapping, tag);
    if (meaning.role != MC_IFCXML_ENTITY)
        mc_ifcxml_fault(mapping->findings, "xml-structure", tag->line, NULL, NULL,
                        "%.80s stands where an entity is expected", tag->name);
    open_free_element(mapping, element, tag, meaning);
}

void mc_ifcxml_text(mc_ifcxml_mapping *mapping, mc_slice text, uint64_t line)
{
    frame *element = &mapping->frames.items[mapping->frames.count - 1];
    if (element->kind == FRAME_VALUE && element->members == 0)
        mc_buffer_append(&mapping->text, text);
    else if (element->kind != FRAME_OUTSIDE && !is_blank(text))
        report(mapping, element, line, "has text where only elements may stand", "");
}

void mc_ifcxml_end(mc_ifcxml_mapping *mapping)
{
    frame *element = &mapping->frames.items[--mapping->frames.count];
    if (element->key && element->members == 0 && !element->nil &&
        (element->kind == FRAME_VALUE || element->kind == FRAME_INVERSE))
        become_instance(mapping, element, &(mc_tag){.line = element->line}, element->type);
    if (mc_ifcxml_out_of_memory(mapping))
        return;
    if (element->kind == FRAME_INSTANCE)
        mc_ifcxml_close_instance(&element->owner, &mapping->stack, &mapping->records,
                                 schema_of(mapping));
    else if (element->kind == FRAME_VALUE)
        close_value(mapping, element);
    mc_buffer_truncate(&mapping->text, 0);
}

void mc_ifcxml_mapping_free(mc_ifcxml_mapping *mapping)
{
    mc_ifcxml_records_free(&mapping->records);
    free(mapping->stack.slots.items);
    mc_buffer_free(&mapping->stack.values);
    free(mapping->frames.items);
    mc_buffer_free(&mapping->text);
}
