#include "engine/schema/schema.h"

#define EACH_BYTE(byte) (UINT64_MAX / 0xFF * (byte))
#define CASE_BITS EACH_BYTE(0x20)

enum { WORD = sizeof(uint64_t) };

const char *mvdcert_schema_sha256(const mvdcert_schema *schema)
{
    return schema->sha256 ? schema->sha256 : "";
}

const char *mvdcert_schema_name(const mvdcert_schema *schema)
{
    return schema->name;
}

static uint64_t word_at(const char *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, WORD);
    return word;
}

/* Hashes only the start, middle and end of a name, which distinguish nearly all names. */
uint32_t mc_name_hash(mc_slice name)
{
    static const uint64_t scatter = 0x9E3779B97F4A7C15U;
    uint64_t hash = name.length;
    if (name.length < WORD) {
        for (size_t i = 0; i < name.length; i++)
            hash = hash << 8 | (unsigned char)mc_upper(name.data[i]);
    } else {
        const size_t last = name.length - WORD;
        hash = (hash + (word_at(name.data) | CASE_BITS)) * scatter;
        hash = (hash ^ hash >> 32 ^ (word_at(name.data + last / 2) | CASE_BITS)) * scatter;
        hash = hash ^ hash >> 32 ^ (word_at(name.data + last) | CASE_BITS);
    }
    return (uint32_t)((hash ^ hash >> 32) * scatter >> 32);
}

/* Of the letters, digits and underscores in `declared`, only letters have bit 6 set and one of
 * bits 0 to 4 clear. Those may differ in case. */
static bool same_eight(const char *declared, const char *wanted)
{
    const uint64_t word = word_at(declared);
    const uint64_t letters = word >> 1 & ~((word & EACH_BYTE(0x1F)) + EACH_BYTE(1)) & CASE_BITS;
    return ((word ^ word_at(wanted)) & ~letters) == 0;
}

static bool has_name(const mc_type *type, mc_slice name)
{
    if (type->name_length != name.length)
        return false;
    if (name.length < WORD)
        return mc_slice_same_word((mc_slice){type->name, name.length}, name);
    const size_t last = name.length - WORD;
    for (size_t at = 0; at < last; at += WORD)
        if (!same_eight(type->name + at, name.data + at))
            return false;
    return same_eight(type->name + last, name.data + last);
}

mc_type_id mc_schema_find(const mvdcert_schema *schema, mc_slice name)
{
    for (size_t at = mc_name_hash(name);; at++) {
        const mc_type_id type = schema->name_slots[at & schema->name_mask];
        if (type == MC_NO_TYPE || has_name(&schema->types[type], name))
            return type;
    }
}

bool mc_type_conforms(const mvdcert_schema *schema, mc_type_id type, mc_type_id wanted)
{
    if (type == MC_NO_TYPE || wanted == MC_NO_TYPE)
        return false;
    const mc_type *select = mc_underlying(schema, wanted);
    if (select->kind == MC_TYPE_SELECT && mc_bit(select->admits, type))
        return true;
    while (type != wanted && schema->types[type].kind == MC_TYPE_DEFINED)
        type = schema->types[type].base;
    return type == wanted || (mc_is_entity(schema, wanted) && mc_is_subtype(schema, type, wanted));
}

/* Searches an array of structs that each start with their name. */
static int find_member(const void *members, int count, size_t size, const char *name)
{
    for (int i = 0; i < count; i++)
        if (mc_same_word(*(const char *const *)((const char *)members + (size_t)i * size), name))
            return i;
    return -1;
}

int mc_find_attribute(const mvdcert_schema *schema, mc_type_id entity, const char *name)
{
    const mc_entity *of = &schema->entities[entity];
    return find_member(of->attributes, of->attribute_count, sizeof *of->attributes, name);
}

int mc_find_inverse(const mvdcert_schema *schema, mc_type_id entity, const char *name)
{
    const mc_entity *of = &schema->entities[entity];
    return find_member(of->inverses, of->inverse_count, sizeof *of->inverses, name);
}

int mc_find_derived(const mvdcert_schema *schema, mc_type_id entity, const char *name)
{
    const mc_entity *of = &schema->entities[entity];
    return find_member(of->derived, of->derived_count, sizeof *of->derived, name);
}

int mc_find_item(const mc_type *enumeration, mc_slice name)
{
    for (int i = 0; i < enumeration->count; i++)
        if (mc_slice_same_word(mc_slice_of(enumeration->items[i]), name))
            return i;
    return -1;
}

const char *mc_type_keyword(mc_type_kind kind)
{
    static const char keywords[][8] = {"LIST",   "SET",     "BAG",     "ARRAY",  "INTEGER", "REAL",
                                       "NUMBER", "BOOLEAN", "LOGICAL", "STRING", "BINARY"};
    return keywords[kind - MC_TYPE_LIST];
}

static void add_bounds(mc_text *text, uint32_t lower, uint32_t upper)
{
    if (upper == MC_UNBOUNDED)
        mc_text_format(text, " [%u:?] OF ", lower);
    else
        mc_text_format(text, " [%u:%u] OF ", lower, upper);
}

void mc_text_add_type(mc_text *text, const mvdcert_schema *schema, mc_type_id type)
{
    const mc_type *shape = &schema->types[type];
    if (shape->name) {
        mc_text_add(text, shape->name);
        return;
    }
    mc_text_add(text, mc_type_keyword(shape->kind));
    if (mc_is_aggregate(shape)) {
        add_bounds(text, shape->lower, shape->upper);
        mc_text_add(text, shape->optional ? "OPTIONAL " : "");
        mc_text_add(text, shape->unique ? "UNIQUE " : "");
        mc_text_add_type(text, schema, shape->base);
    } else if (shape->upper != MC_UNBOUNDED) {
        mc_text_format(text, "(%u)%s", shape->upper, shape->fixed ? " FIXED" : "");
    }
}

void mc_text_add_inverse(mc_text *text, const mvdcert_schema *schema, const mc_inverse *inverse)
{
    if (inverse->aggregate) {
        mc_text_add(text, "SET");
        add_bounds(text, inverse->lower, inverse->upper);
    }
    mc_text_format(text, "%s FOR %s", schema->types[inverse->source].name,
                   schema->entities[inverse->source].attributes[inverse->attribute].name);
}

char *mc_upper_copy(mc_arena *arena, const char *name)
{
    char *copy = mc_arena_string(arena, name);
    for (char *at = copy; at && *at; at++)
        *at = mc_upper(*at);
    return copy;
}
