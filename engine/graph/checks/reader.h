/* Reading a model by hand, for the named checks. A field is an attribute of an entity, looked up
 * once per run. An instance of another entity, or a schema without the field, has no value for it,
 * so the same code serves every IFC release and a faulty file needs no special care:
 *
 *     parent = mc_read_across(reader, space, MC_FIELD_PARTS, MC_FIELD_WHOLE);
 *     name = mc_read_text(reader, parent, MC_FIELD_NAME);
 */
#ifndef MC_CHECKS_READER_H
#define MC_CHECKS_READER_H

#include "engine/graph/checks/fields.h"
#include "engine/graph/named_check.h"

typedef struct mc_reader {
    const mvdcert_model *model;
    const mvdcert_schema *schema;
    mc_arena *arena;
    struct mc_field_place {
        mc_type_id entity;
        unsigned position;
        const mc_referrers *referrers;
    } fields[MC_FIELD_COUNT];
    mc_text scratch;
} mc_reader;

/* The run's state, which is `size` bytes that begin with a reader and are otherwise zero at first.
 */
void *mc_run_state(mc_check_run *run, size_t size);

/* Whether the instance is of the field's entity. MC_NO_INSTANCE is of none. */
bool mc_has_field(const mc_reader *reader, mc_instance instance, mc_field field);
mc_value mc_read(const mc_reader *reader, mc_instance instance, mc_field field);

/* MC_NO_INSTANCE unless the field refers to one instance. */
mc_instance mc_read_target(const mc_reader *reader, mc_instance instance, mc_field field);

/* A string's meaning or an enumeration's item, which lasts for the run; else empty. */
mc_slice mc_text_of(mc_reader *reader, const mc_value *value);
mc_slice mc_read_text(mc_reader *reader, mc_instance instance, mc_field field);
bool mc_read_is(mc_reader *reader, mc_instance instance, mc_field field, const char *word);

/* False unless the value is a number. */
bool mc_number_of(double *number, const mc_value *value);

/* "an unknown type" where the schema has no name for it. */
const char *mc_type_label(const mc_reader *reader, mc_type_id type);

/* The members of a list, or a value that is no list alone, or nothing for a missing one. */
typedef struct mc_items {
    mc_value whole, item;
    mc_cursor cursor;
} mc_items;

mc_items mc_items_of(const mc_reader *reader, mc_value value);
bool mc_items_next(mc_items *items);

/* Loops with `each.item` holding each of a field's items in turn. */
#define MC_EACH_ITEM(each, reader, instance, field)                                                \
    for (mc_items each = mc_items_of(reader, mc_read(reader, instance, field));                    \
         mc_items_next(&each);)

static inline mc_instance mc_instance_of(const mc_value *value)
{
    return value->kind == MC_VALUE_INSTANCE ? value->instance : MC_NO_INSTANCE;
}

mc_instances mc_read_referrers(mc_reader *reader, mc_field field, mc_instance target);

/* What the first relationship that has `instance` in `side` has in `other_side`. */
mc_instance mc_read_across(mc_reader *reader, mc_instance instance, mc_field side,
                           mc_field other_side);

#endif
