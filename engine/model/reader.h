/* Reading a model by the names of its attributes, for code that knows IFC: named checks, geometry,
 * normative rules and comparing. A field is a string literal that names an attribute and an entity
 * that has it:
 *
 *     whole = mc_read_across(reader, space, "IfcRelAggregates.RelatedObjects",
 *                            "IfcRelAggregates.RelatingObject");
 *     name = mc_read_text(reader, whole, "IfcRoot.Name");
 *
 * An instance of another entity, MC_NO_INSTANCE, and a schema without the field all read as
 * missing. So reads can be chained, one piece of code serves every IFC release, and a faulty file
 * needs no special care. A misspelt field would read as missing too, so a test looks up every such
 * literal of the source in the built-in schemas. */
#ifndef MC_MODEL_READER_H
#define MC_MODEL_READER_H

#include "engine/base/vector.h"
#include "engine/model/model.h"

/* "Entity.Attribute", or only "Entity". A reader remembers a field by its address, so the text must
 * not change while the reader lives. */
typedef const char *mc_field;

/* The part of a field behind its dot. */
static inline const char *mc_field_attribute(mc_field field)
{
    return strchr(field, '.') + 1;
}

/* Belongs to one thread. */
typedef struct mc_reader {
    const mvdcert_model *model;
    const mvdcert_schema *schema;
    mc_arena *arena;
    struct mc_field_cache *fields;
    mc_text scratch;
} mc_reader;

/* Call this, and use the reader, inside mc_arena_run on `arena`. */
mc_reader mc_reader_open(const mvdcert_model *model, mc_arena *arena);

/* Whether the instance is of the entity or a subtype. MC_NO_INSTANCE is of none. Given
 * "Entity.Attribute", it is false too where the schema lacks the attribute. */
bool mc_is_a(const mc_reader *reader, mc_instance instance, mc_field entity);
bool mc_is_exactly(const mc_reader *reader, mc_instance instance, mc_field entity);

/* The instances of the entity and its subtypes; none if the schema lacks it. */
mc_instances mc_read_extent(const mc_reader *reader, mc_field entity);

mc_value mc_read(const mc_reader *reader, mc_instance instance, mc_field field);

/* MC_NO_INSTANCE unless the field refers to one instance. */
mc_instance mc_read_target(const mc_reader *reader, mc_instance instance, mc_field field);

/* A string's meaning or an enumeration's item, which lasts for the run; else empty. */
mc_slice mc_text_of(mc_reader *reader, const mc_value *value);
mc_slice mc_read_text(mc_reader *reader, mc_instance instance, mc_field field);

/* Whether that text is `word`: in any case, or in the same case. */
bool mc_read_is(mc_reader *reader, mc_instance instance, mc_field field, const char *word);
bool mc_read_equals(mc_reader *reader, mc_instance instance, mc_field field, const char *word);

/* A value that was read although it is left out, malformed, refers to nothing, or is not of its
 * declared type. `field` is NULL if there was none. */
typedef struct mc_read_fault {
    mc_instance instance;
    mc_field field;
} mc_read_fault;

/* The first such value since the last call, for callers that must not take it for a missing one. */
mc_read_fault mc_reader_take_fault(mc_reader *reader);

/* Acts as if that value had been read again, for callers that keep what they worked out from it. */
void mc_reader_note_fault(const mc_reader *reader, mc_read_fault fault);

/* False unless the value is a number. */
bool mc_number_of(double *number, const mc_value *value);

/* "an unknown type" where the schema has no name for it. */
const char *mc_type_label(const mc_reader *reader, mc_type_id type);

/* The members of a list, or a value that is no list alone, or nothing for a missing one. */
typedef struct mc_items {
    mc_value whole, item;
    mc_cursor cursor;
    const mc_reader *reader;
    mc_read_fault source; /* what a faulty member is a fault of */
} mc_items;

mc_items mc_items_of(const mc_reader *reader, mc_value value);
mc_items mc_read_items(const mc_reader *reader, mc_instance instance, mc_field field);
bool mc_items_next(mc_items *items);

/* Loops with `each.item` holding each of a field's items in turn. */
#define MC_EACH_ITEM(each, reader, instance, field)                                                \
    for (mc_items each = mc_read_items(reader, instance, field); mc_items_next(&each);)

static inline mc_instance mc_instance_of(const mc_value *value)
{
    return value->kind == MC_VALUE_INSTANCE ? value->instance : MC_NO_INSTANCE;
}

/* The instances that refer to `target` through the field, in file order. */
mc_instances mc_read_referrers(mc_reader *reader, mc_field field, mc_instance target);

/* What the first relationship that has `instance` in `side` has in `other_side`. */
mc_instance mc_read_across(mc_reader *reader, mc_instance instance, mc_field side,
                           mc_field other_side);

#endif
