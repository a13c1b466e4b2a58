/* The table format: one fact a line, named by its first word. */
#include "engine/schema/tool/tool.h"

static const char first_line[] = "mvdcert-schema-table 1\n";

static void write_typed(mc_text *out, const mvdcert_schema *schema, const char *fact,
                        const char *name, mc_type_id type)
{
    mc_text_format(out, "%s %s ", fact, name);
    mc_text_add_type(out, schema, type);
    mc_text_add_char(out, '\n');
}

static void write_attributes(mc_text *out, const mvdcert_schema *schema, mc_type_id id)
{
    const mc_entity *entity = &schema->entities[id];
    for (unsigned i = 0; i < entity->attribute_count; i++) {
        const mc_attribute *attribute = &entity->attributes[i];
        if (attribute->owner == id)
            write_typed(out, schema, attribute->optional ? " optional" : " required",
                        attribute->name, attribute->type);
        else if (mc_starts_deriving(schema, id, i))
            mc_text_format(out, " computed %s\n", attribute->name);
    }
    for (unsigned i = 0; i < entity->derived_count; i++)
        if (entity->derived[i].owner == id)
            write_typed(out, schema, " derived", entity->derived[i].name, entity->derived[i].type);
}

static void write_entity(mc_text *out, const mvdcert_schema *schema, mc_type_id id)
{
    const mc_entity *entity = &schema->entities[id];
    mc_text_format(out, "%s %s", entity->abstract ? "abstract" : "entity", schema->types[id].name);
    if (entity->supertype != MC_NO_TYPE)
        mc_text_format(out, " < %s", schema->types[entity->supertype].name);
    mc_text_add_char(out, '\n');
    write_attributes(out, schema, id);
    for (unsigned i = 0; i < entity->inverse_count; i++) {
        if (entity->inverses[i].owner != id)
            continue;
        mc_text_format(out, " inverse %s ", entity->inverses[i].name);
        mc_text_add_inverse(out, schema, &entity->inverses[i]);
        mc_text_add_char(out, '\n');
    }
    for (unsigned i = 0; i < entity->unique_count; i++) {
        const mc_unique *unique = &entity->uniques[i];
        mc_text_format(out, " unique %s", unique->label);
        for (unsigned k = 0; k < unique->count; k++)
            mc_text_format(out, " %s", entity->attributes[unique->attributes[k]].name);
        mc_text_add_char(out, '\n');
    }
}

static void write_choices(mc_text *out, const mvdcert_schema *schema, const mc_type *type)
{
    mc_text_format(out, "%s %s", type->items ? "enumeration" : "select", type->name);
    for (unsigned i = 0; i < type->count; i++)
        mc_text_format(out, " %s",
                       type->items ? type->items[i] : schema->types[type->members[i]].name);
    mc_text_add_char(out, '\n');
}

void mc_write_table(mc_text *out, const mvdcert_schema *schema, const char *source_name)
{
    mc_text_format(out,
                   "%s-- The structure of buildingSMART International's %s.\n"
                   "-- Written by schema_tool, not by hand: see docs/schemas.md.\nschema %s\n",
                   first_line, source_name, schema->name);
    for (mc_type_id id = 0; id < schema->type_count; id++) {
        const mc_type *type = &schema->types[id];
        if (type->kind == MC_TYPE_ENTITY)
            write_entity(out, schema, id);
        else if (type->kind == MC_TYPE_DEFINED)
            write_typed(out, schema, "type", type->name, type->base);
        else if (type->name)
            write_choices(out, schema, type);
    }
}

static mc_names read_names(mc_lexer *line)
{
    mc_names names = {0};
    while (line->kind != MC_LEXEME_END)
        MC_PUSH_IN(line->reading->arena, &names, mc_lexer_name(line));
    return names;
}

static mc_member_declaration read_member(mc_lexer *line)
{
    mc_member_declaration member = {.line = line->line,
                                    .optional = mc_lexer_is(line, "OPTIONAL"),
                                    .redeclared = mc_lexer_is(line, "COMPUTED")};
    if (member.redeclared || mc_lexer_is(line, "DERIVED"))
        member.kind = MC_MEMBER_DERIVED;
    else if (mc_lexer_is(line, "INVERSE"))
        member.kind = MC_MEMBER_INVERSE;
    else if (mc_lexer_is(line, "UNIQUE"))
        member.kind = MC_MEMBER_UNIQUE;
    else if (!member.optional && !mc_lexer_is(line, "REQUIRED"))
        mc_lexer_unexpected(line, "a fact about an entity");
    mc_lexer_advance(line);
    member.name = mc_lexer_name(line);
    if (!member.redeclared && member.kind != MC_MEMBER_UNIQUE)
        member.type = mc_read_type(line);
    if (member.kind == MC_MEMBER_INVERSE)
        mc_lexer_expect(line, "FOR");
    member.attributes = read_names(line);
    return member;
}

static mc_declaration read_declaration(mc_lexer *line)
{
    mc_declaration declaration = {.line = line->line, .abstract = mc_lexer_is(line, "ABSTRACT")};
    if (mc_lexer_is(line, "TYPE"))
        declaration.kind = MC_TYPE_DEFINED;
    else if (mc_lexer_is(line, "ENUMERATION"))
        declaration.kind = MC_TYPE_ENUMERATION;
    else if (mc_lexer_is(line, "SELECT"))
        declaration.kind = MC_TYPE_SELECT;
    else if (!declaration.abstract && !mc_lexer_is(line, "ENTITY"))
        mc_lexer_unexpected(line, "an entity or a type");
    mc_lexer_advance(line);
    declaration.name = mc_lexer_name(line);
    if (declaration.kind == MC_TYPE_DEFINED)
        declaration.base = mc_read_type(line);
    else if (mc_lexer_accept(line, "<"))
        declaration.supertype = mc_lexer_name(line);
    declaration.choices = read_names(line);
    return declaration;
}

void mc_read_table(mc_declarations *declarations, mc_express_reading *reading, mc_slice text)
{
    if (strncmp(text.data, first_line, strlen(first_line)) != 0)
        mc_express_fail(reading, 1, "not a schema table of version 1");
    const char *at = text.data + strlen(first_line);
    for (uint32_t number = 2; *at; number++) {
        const size_t length = strcspn(at, "\n");
        mc_lexer line = mc_lexer_start(reading, (mc_slice){at, length}, number);
        const size_t count = declarations->types.count;
        if (mc_lexer_accept(&line, "SCHEMA"))
            declarations->name = mc_lexer_name(&line);
        else if (*at == ' ' && count)
            MC_PUSH_IN(reading->arena, &declarations->types.items[count - 1].members,
                       read_member(&line));
        else if (line.kind != MC_LEXEME_END)
            MC_PUSH_IN(reading->arena, &declarations->types, read_declaration(&line));
        at += length + (at[length] == '\n');
    }
}
