/* Writes a schema as constant arrays in C: see engine/schema/builtin.h. Equal lists are stored
 * once. For example, an entity that adds no inverse attribute points at its supertype's rows. */
#include "engine/schema/tool/tool.h"

#include "engine/base/map.h"

/* One array, in which every list of its kind is a run of rows. */
typedef struct pool {
    const char *type, *name;
    mc_text rows;
    size_t row_count;
    mc_map runs; /* from the text of each run so far, and of its beginnings, to its address */
} pool;

/* The generated arrays, in the order of output. Each may point into those before it. */
enum { NUMBERS, BITS, ITEMS, ATTRIBUTES, INVERSES, DERIVED, UNIQUES, ENTITIES, TYPES, POOL_COUNT };

typedef struct writer {
    const mvdcert_schema *schema;
    mc_arena *arena;
    pool pools[POOL_COUNT];
} writer;

static mc_text new_rows(const writer *w)
{
    return (mc_text){.arena = w->arena};
}

/* Returns the address of a run of rows, one to a line, as an expression. */
static const char *place(writer *w, unsigned kind, const mc_text *rows)
{
    pool *into = &w->pools[kind];
    char *address = rows->length ? mc_map_get(&into->runs, (mc_slice){rows->data, rows->length})
                                 : mc_arena_string(w->arena, "NULL");
    if (address)
        return address;
    address =
        mc_arena_format(w->arena, "&%s_%s[%zu]", w->schema->name, into->name, into->row_count);
    mc_text_append(&into->rows, rows->data, rows->length);
    const bool inherited = kind >= ATTRIBUTES && kind <= DERIVED;
    for (size_t end = 1; end <= rows->length; end++) {
        if (rows->data[end - 1] != '\n')
            continue;
        into->row_count++;
        if (inherited || end == rows->length)
            *mc_map_place(&into->runs, w->arena, (mc_slice){rows->data, end}) = address;
    }
    return address;
}

static const char *quoted(const writer *w, const char *name)
{
    return name ? MC_JOIN(w->arena, "\"", name, "\"") : "NULL";
}

static const char *place_numbers(writer *w, const uint16_t *numbers, size_t count)
{
    mc_text rows = new_rows(w);
    for (size_t i = 0; numbers && i < count; i++)
        mc_text_format(&rows, "%u,\n", numbers[i]);
    return place(w, NUMBERS, &rows);
}

static void add_type(writer *w, mc_text *rows, const mc_type *type)
{
    mc_text items = new_rows(w), bits = new_rows(w);
    for (unsigned i = 0; type->items && i < type->count; i++)
        mc_text_format(&items, "%s,\n", quoted(w, type->items[i]));
    for (size_t i = 0; type->admits && i < mc_type_set_size(w->schema); i++)
        mc_text_format(&bits, "%u,\n", type->admits[i]);
    mc_text_add_char(rows, '{');
    if (type->name)
        mc_text_format(rows, ".name=%s,.name_length=%u,", quoted(w, type->name), type->name_length);
    mc_text_format(rows,
                   ".kind=%d,.base=%u,.underlying=%u,.lower=%u,.upper=%uU,.fixed=%d,.unique=%d,"
                   ".optional=%d,.count=%u,.items=%s,.members=%s,.admits=%s},\n",
                   (int)type->kind, type->base, type->underlying, type->lower, type->upper,
                   type->fixed, type->unique, type->optional, type->count, place(w, ITEMS, &items),
                   place_numbers(w, type->members, type->count), place(w, BITS, &bits));
}

static const char *entity_row(writer *w, const mc_entity *entity)
{
    mc_text attributes = new_rows(w), inverses = new_rows(w);
    mc_text derived = new_rows(w), uniques = new_rows(w);
    for (unsigned i = 0; i < entity->attribute_count; i++) {
        const mc_attribute *a = &entity->attributes[i];
        mc_text_format(&attributes, "{%s,%u,%u,%d,%d},\n", quoted(w, a->name), a->type, a->owner,
                       a->optional, a->derived);
    }
    for (unsigned i = 0; i < entity->inverse_count; i++) {
        const mc_inverse *v = &entity->inverses[i];
        mc_text_format(&inverses, "{%s,%u,%u,%u,%d,%u,%uU},\n", quoted(w, v->name), v->owner,
                       v->source, v->attribute, v->aggregate, v->lower, v->upper);
    }
    for (unsigned i = 0; i < entity->derived_count; i++) {
        const mc_derived *d = &entity->derived[i];
        mc_text_format(&derived, "{%s,%u,%u},\n", quoted(w, d->name), d->type, d->owner);
    }
    for (unsigned i = 0; i < entity->unique_count; i++) {
        const mc_unique *u = &entity->uniques[i];
        mc_text_format(&uniques, "{%s,%u,%s},\n", quoted(w, u->label), u->count,
                       place_numbers(w, u->attributes, u->count));
    }
    return mc_arena_format(w->arena, "{%u,%u,%d,%u,%u,%u,%u,%s,%s,%s,%s},\n", entity->supertype,
                           entity->last_subtype, entity->abstract, entity->attribute_count,
                           entity->inverse_count, entity->derived_count, entity->unique_count,
                           place(w, ATTRIBUTES, &attributes), place(w, INVERSES, &inverses),
                           place(w, DERIVED, &derived), place(w, UNIQUES, &uniques));
}

/* Subtypes go first, since their lists begin with those of their supertypes. */
static const char *place_entities(writer *w)
{
    const char **row_of = MC_NEW_ARRAY(w->arena, const char *, w->schema->entity_count);
    for (size_t id = w->schema->entity_count; id--;)
        row_of[id] = entity_row(w, &w->schema->entities[id]);
    mc_text rows = new_rows(w);
    for (size_t id = 0; id < w->schema->entity_count; id++)
        mc_text_add(&rows, row_of[id]);
    return place(w, ENTITIES, &rows);
}

static const char *place_types(writer *w)
{
    mc_text rows = new_rows(w);
    for (size_t id = 0; id < w->schema->type_count; id++)
        add_type(w, &rows, &w->schema->types[id]);
    return place(w, TYPES, &rows);
}

void mc_write_code(mc_text *out, mc_text *list, const mvdcert_schema *schema)
{
    writer w = {.schema = schema,
                .arena = out->arena,
                .pools = {[NUMBERS] = {.type = "uint16_t", .name = "numbers"},
                          [BITS] = {.type = "uint8_t", .name = "bits"},
                          [ITEMS] = {.type = "const char *", .name = "items"},
                          [ATTRIBUTES] = {.type = "mc_attribute", .name = "attributes"},
                          [INVERSES] = {.type = "mc_inverse", .name = "inverses"},
                          [DERIVED] = {.type = "mc_derived", .name = "derived"},
                          [UNIQUES] = {.type = "mc_unique", .name = "uniques"},
                          [ENTITIES] = {.type = "mc_entity", .name = "entities"},
                          [TYPES] = {.type = "mc_type", .name = "types"}}};
    for (pool *each = w.pools; each < w.pools + POOL_COUNT; each++)
        each->rows = new_rows(&w);
    const char *entities = place_entities(&w);
    const char *types = place_types(&w);
    const char *slots = place_numbers(&w, schema->name_slots, (size_t)schema->name_mask + 1);
    for (const pool *each = w.pools; each < w.pools + POOL_COUNT; each++)
        if (each->row_count)
            mc_text_format(out, "static %s const %s_%s[] = {\n%s};\n", each->type, schema->name,
                           each->name, each->rows.data);
    mc_text_format(list,
                   "{.name=%s,.entity_count=%u,.type_count=%u,.entities=%s,.types=%s,"
                   ".name_mask=%u,.name_slots=%s},\n",
                   quoted(&w, schema->name), schema->entity_count, schema->type_count, entities,
                   types, schema->name_mask, slots);
}
