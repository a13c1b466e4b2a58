#include "mvd/subschema/express.h"

static const char placeholder[] = "IfcStrippedOptional";

static void write_type(mc_text *out, const mc_excerpt *excerpt, const mc_type *type)
{
    mc_text_format(out, "TYPE %s = ", type->name);
    if (type->kind == MC_TYPE_DEFINED) {
        mc_text_add_type(out, excerpt->schema, type->base);
    } else {
        const char *before = type->items ? "ENUMERATION OF\n  (" : "SELECT\n  (";
        for (unsigned i = 0; i < type->count; i++) {
            if (!type->items && !excerpt->included[type->members[i]])
                continue;
            mc_text_format(out, "%s%s", before,
                           type->items ? type->items[i]
                                       : excerpt->schema->types[type->members[i]].name);
            before = ",\n   ";
        }
        mc_text_add_char(out, ')');
    }
    mc_text_add(out, ";\nEND_TYPE;\n\n");
}

static void write_head(mc_text *out, const mc_excerpt *excerpt, mc_type_id id)
{
    const mvdcert_schema *schema = excerpt->schema;
    const mc_entity *entity = &schema->entities[id];
    mc_text_format(out, "ENTITY %s%s", schema->types[id].name,
                   entity->abstract ? "\n ABSTRACT SUPERTYPE" : "");
    const char *opening = entity->abstract ? " OF (ONEOF\n  (" : "\n SUPERTYPE OF (ONEOF\n  (";
    size_t subtypes = 0;
    for (unsigned heir = id + 1U; heir <= entity->last_subtype; heir++)
        if (excerpt->included[heir] && schema->entities[heir].supertype == id)
            mc_text_format(out, "%s%s", subtypes++ ? ",\n   " : opening, schema->types[heir].name);
    mc_text_add(out, subtypes ? "))" : "");
    if (entity->supertype != MC_NO_TYPE)
        mc_text_format(out, "\n SUBTYPE OF (%s)", schema->types[entity->supertype].name);
    mc_text_add(out, ";\n");
}

static void add_attribute_type(mc_text *out, const mc_excerpt *excerpt, mc_type_id id,
                               unsigned position)
{
    const mc_entity *entities = excerpt->schema->entities;
    const mc_type_id owner = entities[id].attributes[position].owner;
    if (mc_excerpt_has_attribute(excerpt, id, position))
        mc_text_add_type(out, excerpt->schema, entities[owner].attributes[position].type);
    else
        mc_text_add(out, placeholder);
}

/* A derived attribute is declared only so that files write `*`. Its formula is not copied. */
static void write_attributes(mc_text *out, const mc_excerpt *excerpt, mc_type_id id)
{
    const mvdcert_schema *schema = excerpt->schema;
    const mc_entity *entity = &schema->entities[id];
    for (unsigned i = 0; i < entity->attribute_count; i++) {
        const mc_attribute *attribute = &entity->attributes[i];
        if (attribute->owner != id)
            continue;
        const bool optional = attribute->optional || !mc_excerpt_has_attribute(excerpt, id, i);
        mc_text_format(out, "  %s : %s", attribute->name, optional ? "OPTIONAL " : "");
        add_attribute_type(out, excerpt, id, i);
        mc_text_add(out, ";\n");
    }
    for (unsigned i = 0, written = 0; i < entity->attribute_count; i++) {
        const mc_attribute *attribute = &entity->attributes[i];
        if (!mc_starts_deriving(schema, id, i))
            continue;
        mc_text_format(out, "%s  SELF\\%s.%s : ", written++ ? "" : " DERIVE\n",
                       schema->types[attribute->owner].name, attribute->name);
        add_attribute_type(out, excerpt, id, i);
        mc_text_add(out, " := ?;\n");
    }
}

static void write_inverses(mc_text *out, const mc_excerpt *excerpt, mc_type_id id)
{
    const mc_entity *entity = &excerpt->schema->entities[id];
    for (unsigned i = 0, written = 0; i < entity->inverse_count; i++) {
        if (entity->inverses[i].owner != id || !mc_excerpt_has_inverse(excerpt, id, i))
            continue;
        mc_text_format(out, "%s  %s : ", written++ ? "" : " INVERSE\n", entity->inverses[i].name);
        mc_text_add_inverse(out, excerpt->schema, &entity->inverses[i]);
        mc_text_add(out, ";\n");
    }
}

static void write_uniques(mc_text *out, const mc_excerpt *excerpt, mc_type_id id)
{
    const mc_entity *entity = &excerpt->schema->entities[id];
    for (unsigned i = 0, written = 0; i < entity->unique_count; i++) {
        const mc_unique *unique = &entity->uniques[i];
        bool whole = true;
        for (unsigned k = 0; k < unique->count; k++)
            whole &= mc_excerpt_has_attribute(excerpt, id, unique->attributes[k]);
        if (!whole)
            continue;
        mc_text_format(out, "%s  %s :", written++ ? "" : " UNIQUE\n", unique->label);
        for (unsigned k = 0; k < unique->count; k++)
            mc_text_format(out, " %s%s", entity->attributes[unique->attributes[k]].name,
                           k + 1 < unique->count ? "," : ";\n");
    }
}

void mc_excerpt_write_express(mc_text *out, const mc_excerpt *excerpt)
{
    const mvdcert_schema *schema = excerpt->schema;
    mc_text_format(out,
                   "(* The part of %s that a view covers, without rules. Written by mvdcert.\n"
                   "   %s holds the place of an attribute that is outside the view. *)\n\n"
                   "SCHEMA %s;\n\n",
                   schema->name, placeholder, excerpt->name);
    const mc_type_id declared = mc_schema_find(schema, mc_slice_of(placeholder));
    if (declared == MC_NO_TYPE || !excerpt->included[declared])
        mc_text_format(out, "TYPE %s = BOOLEAN;\nEND_TYPE;\n\n", placeholder);
    for (mc_type_id id = schema->entity_count; id < schema->type_count; id++)
        if (excerpt->included[id] && schema->types[id].name)
            write_type(out, excerpt, &schema->types[id]);
    for (mc_type_id id = 0; id < schema->entity_count; id++) {
        if (!excerpt->included[id])
            continue;
        write_head(out, excerpt, id);
        write_attributes(out, excerpt, id);
        write_inverses(out, excerpt, id);
        write_uniques(out, excerpt, id);
        mc_text_add(out, "END_ENTITY;\n\n");
    }
    mc_text_add(out, "END_SCHEMA;\n");
}
