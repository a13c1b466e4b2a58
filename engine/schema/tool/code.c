/* A schema as a block of data in C: see engine/schema/builtin.h. Lists are pooled and shared: an
 * entity that adds no inverse to its supertype's, say, points at the same rows. */
#include "engine/schema/tool/tool.h"

#include "engine/base/map.h"

enum { MOST_POINTERS = 4 };

/* One array, in which every list of its kind is a run of rows. */
typedef struct pool {
    const char *type, *name;
    const char *pointers[MOST_POINTERS]; /* the fields of a row that are */
    mc_text rows;
    size_t row_count;
    mc_map runs; /* from the text of each run so far, and of its beginnings, to its address */
} pool;

/* A pool may point into those before it. */
enum { NUMBERS, BITS, ITEMS, ATTRIBUTES, INVERSES, DERIVED, UNIQUES, ENTITIES, TYPES, POOL_COUNT };

typedef struct writer {
    const mvdcert_schema *schema;
    mc_arena *arena;
    pool pools[POOL_COUNT];
    mc_text names; /* as C literals */
    size_t names_size;
    mc_map name_addresses;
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
    address = mc_arena_format(w->arena, "AT(%s[%zu])", into->name, into->row_count);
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

static const char *place_name(writer *w, const char *name)
{
    if (!name)
        return "NULL";
    void **address = mc_map_place(&w->name_addresses, w->arena, mc_slice_of(name));
    if (!*address) {
        *address = mc_arena_format(w->arena, "AT(names[%zu])", w->names_size);
        mc_text_format(&w->names, "\"%s\\0\"\n", name);
        w->names_size += strlen(name) + 1;
    }
    return *address;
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
        mc_text_format(&items, "%s,\n", place_name(w, type->items[i]));
    for (size_t i = 0; type->admits && i < mc_type_set_size(w->schema); i++)
        mc_text_format(&bits, "%u,\n", type->admits[i]);
    mc_text_add_char(rows, '{');
    if (type->name)
        mc_text_format(rows, ".name=%s,.name_length=%u,", place_name(w, type->name),
                       type->name_length);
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
        mc_text_format(&attributes, "{%s,%u,%u,%d,%d},\n", place_name(w, a->name), a->type,
                       a->owner, a->optional, a->derived);
    }
    for (unsigned i = 0; i < entity->inverse_count; i++) {
        const mc_inverse *v = &entity->inverses[i];
        mc_text_format(&inverses, "{%s,%u,%u,%u,%d,%u,%uU},\n", place_name(w, v->name), v->owner,
                       v->source, v->attribute, v->aggregate, v->lower, v->upper);
    }
    for (unsigned i = 0; i < entity->derived_count; i++) {
        const mc_derived *d = &entity->derived[i];
        mc_text_format(&derived, "{%s,%u,%u},\n", place_name(w, d->name), d->type, d->owner);
    }
    for (unsigned i = 0; i < entity->unique_count; i++) {
        const mc_unique *u = &entity->uniques[i];
        mc_text_format(&uniques, "{%s,%u,%s},\n", place_name(w, u->label), u->count,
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

static void write_block(mc_text *out, const writer *w, const char *head)
{
    const char *name = w->schema->name;
    mc_text_format(out, "typedef struct {\nmvdcert_schema schema;\nchar names[%zu];\n",
                   w->names_size + 1);
    for (const pool *each = w->pools; each < w->pools + POOL_COUNT; each++)
        if (each->row_count)
            mc_text_format(out, "%s %s[%zu];\n", each->type, each->name, each->row_count);
    mc_text_format(out, "} BLOCK;\nstatic BLOCK %s = {\n%s,\n%s,\n", name, head, w->names.data);
    for (const pool *each = w->pools; each < w->pools + POOL_COUNT; each++)
        if (each->row_count)
            mc_text_format(out, "{\n%s},\n", each->rows.data);
    mc_text_add(out, "};\n");
}

static void write_columns(mc_text *out, const writer *w)
{
    static const char *const of_head[] = {"name", "entities", "types", "name_slots"};
    mc_text_format(out, "static const mc_pointer_column %s_columns[] = {\n", w->schema->name);
    for (size_t i = 0; i < MC_COUNT(of_head); i++)
        mc_text_format(out, "{offsetof(BLOCK, schema.%s), 0, 1},\n", of_head[i]);
    for (const pool *each = w->pools; each < w->pools + POOL_COUNT; each++)
        for (size_t i = 0; each->row_count && i < MOST_POINTERS && each->pointers[i]; i++)
            mc_text_format(out, "{offsetof(BLOCK, %s[0]%s), sizeof(%s), %zu},\n", each->name,
                           each->pointers[i], each->type, each->row_count);
    mc_text_add(out, "{0}};\n");
}

void mc_write_code(mc_text *out, mc_text *list, const mvdcert_schema *schema)
{
    writer w = {
        .schema = schema,
        .arena = out->arena,
        .names.arena = out->arena,
        .pools = {
            [NUMBERS] = {.type = "uint16_t", .name = "numbers"},
            [BITS] = {.type = "uint8_t", .name = "bits"},
            [ITEMS] = {.type = "const char *", .name = "items", .pointers = {""}},
            [ATTRIBUTES] = {.type = "mc_attribute", .name = "attributes", .pointers = {".name"}},
            [INVERSES] = {.type = "mc_inverse", .name = "inverses", .pointers = {".name"}},
            [DERIVED] = {.type = "mc_derived", .name = "derived", .pointers = {".name"}},
            [UNIQUES] = {.type = "mc_unique",
                         .name = "uniques",
                         .pointers = {".label", ".attributes"}},
            [ENTITIES] = {.type = "mc_entity",
                          .name = "entities",
                          .pointers = {".attributes", ".inverses", ".derived", ".uniques"}},
            [TYPES] = {.type = "mc_type",
                       .name = "types",
                       .pointers = {".name", ".items", ".members", ".admits"}}}};
    for (pool *each = w.pools; each < w.pools + POOL_COUNT; each++)
        each->rows = new_rows(&w);
    const char *name = schema->name;
    const char *entities = place_entities(&w);
    const char *types = place_types(&w);
    const char *slots = place_numbers(&w, schema->name_slots, (size_t)schema->name_mask + 1);
    const char *head =
        mc_arena_format(w.arena,
                        "{.name=%s,.entity_count=%u,.type_count=%u,.entities=%s,.types=%s,.name_"
                        "mask=%u,.name_slots=%s}",
                        place_name(&w, name), schema->entity_count, schema->type_count, entities,
                        types, schema->name_mask, slots);
    mc_text_format(out, "#define BLOCK %s_block\n#define AT(row) (void *)offsetof(BLOCK, row)\n",
                   name);
    write_block(out, &w, head);
    write_columns(out, &w);
    mc_text_format(out, "static atomic_bool %s_linked;\n#undef BLOCK\n#undef AT\n", name);
    mc_text_format(list, "{\"%s\", &%s.schema, %s_columns, &%s_linked},\n", name, name, name, name);
}
