#include "engine/validate/shape.h"

#include "engine/base/limits.h"
#include "engine/validate/domains.h"

#include <stdlib.h>

static mc_shape aggregate_shape(const mvdcert_schema *schema, const mc_type *type,
                                const mc_shape *shapes)
{
    const mc_type_kind member = mc_underlying(schema, type->base)->kind;
    const mc_sizes sizes = mc_sizes_of(type);
    const bool distinct = mc_forbids_repeats(type);
    const mc_form form = member == MC_TYPE_ENTITY || member == MC_TYPE_SELECT ? MC_FORM_REFERENCES
                         : member == MC_TYPE_REAL && !distinct                ? MC_FORM_REALS
                         : member == MC_TYPE_INTEGER
                             ? (distinct ? MC_FORM_INDICES : MC_FORM_INTEGERS)
                             : MC_FORM_LIST;
    if (sizes.most < sizes.least)
        return (mc_shape){.form = MC_FORM_RARE};
    return (mc_shape){form, distinct, sizes.least, sizes.most - sizes.least, {&shapes[type->base]}};
}

/* The limit is applied to bytes, which is safe, since no string has more characters than bytes. */
static mc_shape string_shape(const mc_type *type)
{
    const uint32_t longest = MC_MAX_TOKEN_BYTES / 2;
    return (mc_shape){.form = type->fixed ? MC_FORM_RARE : MC_FORM_STRING,
                      .spread = type->upper < longest ? type->upper : longest};
}

static mc_shape shape_of(const mvdcert_schema *schema, mc_type_id id, const mc_shape *shapes)
{
    const mc_type *type = &schema->types[id];
    switch (type->kind) {
    case MC_TYPE_ENTITY:
        return (mc_shape){.form = MC_FORM_REFERENCE,
                          .least = id,
                          .spread = (uint32_t)(schema->entities[id].last_subtype - id)};
    case MC_TYPE_SELECT:
        return (mc_shape){.form = MC_FORM_SELECT, .type = type};
    case MC_TYPE_ENUMERATION:
    case MC_TYPE_BOOLEAN:
    case MC_TYPE_LOGICAL:
        return (mc_shape){.form = MC_FORM_ITEM, .type = type};
    case MC_TYPE_STRING:
        return string_shape(type);
    case MC_TYPE_REAL:
        return (mc_shape){.form = MC_FORM_REAL};
    case MC_TYPE_INTEGER:
        return (mc_shape){.form = MC_FORM_INTEGER};
    case MC_TYPE_NUMBER:
        return (mc_shape){.form = MC_FORM_NUMBER};
    default:
        return mc_is_aggregate(type) ? aggregate_shape(schema, type, shapes)
                                     : (mc_shape){.form = MC_FORM_RARE};
    }
}

mc_shape *mc_shapes_of(const mvdcert_schema *schema)
{
    mc_shape *shapes = calloc(schema->type_count + 1U, sizeof *shapes);
    for (mc_type_id id = 0; shapes && id < schema->type_count; id++)
        shapes[id] = shape_of(schema, schema->types[id].underlying, shapes);
    const mc_type_id global_id = mc_global_id_type(schema);
    if (shapes && global_id != MC_NO_TYPE)
        shapes[global_id].form = MC_FORM_GLOBAL_ID;
    return shapes;
}
