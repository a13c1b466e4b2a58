/* Which values a type admits: the tests that the quick and the thorough check have in common. */
#ifndef MC_VALIDATE_DOMAINS_H
#define MC_VALIDATE_DOMAINS_H

#include "engine/model/spf/lanes.h"
#include "engine/schema/schema.h"

enum { MC_GLOBAL_ID_LENGTH = 22 };

/* MC_NO_TYPE where the ids are of another form, as the 20 characters of IFC 2.0 and before are. */
static inline mc_type_id mc_global_id_type(const mvdcert_schema *schema)
{
    const mc_type_id id = mc_schema_find(schema, mc_slice_of("IfcGloballyUniqueId"));
    const mc_type *type = id == MC_NO_TYPE ? NULL : mc_underlying(schema, id);
    return type && type->kind == MC_TYPE_STRING && type->upper == MC_GLOBAL_ID_LENGTH ? id
                                                                                      : MC_NO_TYPE;
}

MC_INLINE bool mc_all_base64(const char *at)
{
    const mc_lanes bytes = mc_lanes_at(at);
    return mc_lanes_bits((bytes - '0' <= 9) | (bytes - 'A' <= 'Z' - 'A') |
                         (bytes - 'a' <= 'z' - 'a') | (bytes == '_') | (bytes == '$')) ==
           MC_ALL_LANES;
}

/* 128 bits as base-64 digits, of which the first holds only two. */
MC_INLINE bool mc_is_global_id(mc_slice text)
{
    return text.length == MC_GLOBAL_ID_LENGTH && text.data[0] >= '0' && text.data[0] <= '3' &&
           mc_all_base64(text.data) && mc_all_base64(text.data + MC_GLOBAL_ID_LENGTH - MC_LANES);
}

/* The items of an enumeration, BOOLEAN or LOGICAL. */
typedef struct mc_item_set {
    const char *const *names;
    size_t count;
} mc_item_set;

MC_INLINE mc_item_set mc_enumeration_items(const mc_type *type)
{
    static const char *const truths[] = {"T", "F", "U"};
    if (type->kind == MC_TYPE_ENUMERATION)
        return (mc_item_set){type->items, type->count};
    return (mc_item_set){truths, type->kind == MC_TYPE_LOGICAL ? 3 : 2};
}

typedef struct mc_sizes {
    uint32_t least, most;
} mc_sizes;

/* Of an aggregate. An array's bounds are those of its index. */
static inline mc_sizes mc_sizes_of(const mc_type *type)
{
    if (type->kind != MC_TYPE_ARRAY)
        return (mc_sizes){type->lower, type->upper};
    const uint32_t size = type->upper - type->lower + 1;
    return type->upper == MC_UNBOUNDED ? (mc_sizes){0, MC_UNBOUNDED} : (mc_sizes){size, size};
}

MC_INLINE bool mc_forbids_repeats(const mc_type *type)
{
    return type->kind == MC_TYPE_SET || type->unique;
}

#endif
