#include "engine/schema/declarations.h"

#include "engine/base/number.h"

static mc_arena *arena_of(const mc_lexer *lexer)
{
    return lexer->reading->arena;
}

/* Reads up to and over `end`. A bound that is computed constrains nothing: it reads as `open`. */
static uint32_t read_bound(mc_lexer *lexer, const char *end, uint32_t open)
{
    int64_t bound;
    const bool constant = lexer->kind == MC_LEXEME_INTEGER && mc_lexer_next_is(lexer, end) &&
                          mc_parse_integer(&bound, lexer->token) && bound < MC_UNBOUNDED;
    mc_lexer_skip_to(lexer, end);
    mc_lexer_advance(lexer);
    return constant ? (uint32_t)bound : open;
}

static void read_aggregate(mc_type_syntax *type, mc_lexer *lexer)
{
    if (mc_lexer_accept(lexer, "[")) {
        type->shape.lower = read_bound(lexer, ":", 0);
        type->shape.upper = read_bound(lexer, "]", MC_UNBOUNDED);
    }
    mc_lexer_expect(lexer, "OF");
    type->shape.optional = mc_lexer_accept(lexer, "OPTIONAL");
    type->shape.unique = mc_lexer_accept(lexer, "UNIQUE");
    mc_express_descend(lexer->reading, lexer->line);
    type->member = mc_read_type(lexer);
    mc_express_ascend(lexer->reading);
}

const mc_type_syntax *mc_read_type(mc_lexer *lexer)
{
    mc_type_syntax *type = MC_NEW(arena_of(lexer), mc_type_syntax);
    type->line = lexer->line;
    mc_type_kind kind = MC_TYPE_LIST;
    while (kind <= MC_TYPE_BINARY && !mc_lexer_accept(lexer, mc_type_keyword(kind)))
        kind++;
    type->shape = (mc_type){.kind = kind, .base = MC_NO_TYPE, .upper = MC_UNBOUNDED};
    if (kind > MC_TYPE_BINARY) {
        type->name = mc_lexer_name(lexer);
    } else if (mc_is_aggregate(&type->shape)) {
        read_aggregate(type, lexer);
    } else if (mc_lexer_accept(lexer, "(")) {
        const uint32_t width = read_bound(lexer, ")", MC_UNBOUNDED);
        type->shape.upper = kind == MC_TYPE_REAL ? MC_UNBOUNDED : width;
        type->shape.fixed = mc_lexer_accept(lexer, "FIXED") && width != MC_UNBOUNDED;
    }
    return type;
}

static mc_lexer bookmark_expression(mc_lexer *lexer)
{
    const mc_lexer start = *lexer;
    mc_lexer_skip_to(lexer, ";");
    mc_lexer_advance(lexer);
    return start;
}

/* A rule without a label is known by its place in its clause. */
static const char *read_label(mc_lexer *lexer, size_t earlier)
{
    if (!mc_lexer_next_is(lexer, ":"))
        return mc_arena_format(arena_of(lexer), "Rule%zu", earlier + 1);
    const char *label = mc_lexer_name(lexer);
    mc_lexer_advance(lexer);
    return label;
}

void mc_read_where_rules(mc_where_declarations *rules, mc_lexer *lexer, const char *end)
{
    if (mc_lexer_accept(lexer, "WHERE")) {
        while (!mc_lexer_is(lexer, end)) {
            mc_where_declaration rule = {.label = read_label(lexer, rules->count)};
            rule.expression = bookmark_expression(lexer);
            MC_PUSH_IN(arena_of(lexer), rules, rule);
        }
    }
    mc_lexer_expect(lexer, end);
    mc_lexer_expect(lexer, ";");
}

static void read_choices(mc_declaration *type, mc_lexer *lexer, bool subset)
{
    if (!mc_lexer_accept(lexer, "(") && !subset)
        mc_lexer_unexpected(lexer, "`(`");
    if (subset && mc_lexer_accept(lexer, ")"))
        return;
    do
        MC_PUSH_IN(arena_of(lexer), &type->choices, mc_lexer_name(lexer));
    while (mc_lexer_accept(lexer, ","));
    mc_lexer_expect(lexer, ")");
}

static mc_declaration read_type_declaration(mc_lexer *lexer, bool subset)
{
    mc_declaration type = {.kind = MC_TYPE_DEFINED, .line = lexer->line};
    type.name = lexer->declaration = mc_lexer_name(lexer);
    mc_lexer_expect(lexer, "=");
    if (mc_lexer_accept(lexer, "ENUMERATION")) {
        mc_lexer_expect(lexer, "OF");
        type.kind = MC_TYPE_ENUMERATION;
    } else if (mc_lexer_accept(lexer, "SELECT")) {
        type.kind = MC_TYPE_SELECT;
    }
    if (type.kind == MC_TYPE_DEFINED)
        type.base = mc_read_type(lexer);
    else
        read_choices(&type, lexer, subset);
    mc_lexer_expect(lexer, ";");
    mc_read_where_rules(&type.rules, lexer, "END_TYPE");
    return type;
}

/* Name, or SELF\Entity.Name. */
static mc_member_declaration read_member_name(mc_lexer *lexer, mc_member_kind kind)
{
    mc_member_declaration member = {.kind = kind, .line = lexer->line};
    member.redeclared = mc_lexer_accept(lexer, "SELF");
    if (member.redeclared) {
        mc_lexer_expect(lexer, "\\");
        mc_lexer_name(lexer);
        mc_lexer_expect(lexer, ".");
    }
    member.name = mc_lexer_name(lexer);
    return member;
}

static void read_explicit(mc_declaration *entity, mc_lexer *lexer)
{
    const size_t first = entity->members.count;
    do
        MC_PUSH_IN(arena_of(lexer), &entity->members, read_member_name(lexer, MC_MEMBER_EXPLICIT));
    while (mc_lexer_accept(lexer, ","));
    mc_lexer_expect(lexer, ":");
    const bool optional = mc_lexer_accept(lexer, "OPTIONAL");
    const mc_type_syntax *type = mc_read_type(lexer);
    mc_lexer_expect(lexer, ";");
    for (size_t i = first; i < entity->members.count; i++) {
        entity->members.items[i].optional = optional;
        entity->members.items[i].type = type;
    }
}

static mc_member_declaration read_typed_member(mc_lexer *lexer, mc_member_kind kind)
{
    mc_member_declaration member = read_member_name(lexer, kind);
    mc_lexer_expect(lexer, ":");
    member.type = mc_read_type(lexer);
    return member;
}

static void read_derived(mc_declaration *entity, mc_lexer *lexer)
{
    mc_member_declaration member = read_typed_member(lexer, MC_MEMBER_DERIVED);
    mc_lexer_expect(lexer, ":=");
    member.expression = bookmark_expression(lexer);
    MC_PUSH_IN(arena_of(lexer), &entity->members, member);
}

static void read_inverse(mc_declaration *entity, mc_lexer *lexer)
{
    mc_member_declaration member = read_typed_member(lexer, MC_MEMBER_INVERSE);
    mc_lexer_expect(lexer, "FOR");
    const char *attribute = mc_lexer_name(lexer);
    if (mc_lexer_accept(lexer, "."))
        attribute = mc_lexer_name(lexer);
    mc_lexer_expect(lexer, ";");
    MC_PUSH_IN(arena_of(lexer), &member.attributes, attribute);
    MC_PUSH_IN(arena_of(lexer), &entity->members, member);
}

static void read_unique(mc_declaration *entity, mc_lexer *lexer)
{
    mc_member_declaration member = {.kind = MC_MEMBER_UNIQUE, .line = lexer->line};
    member.name = read_label(lexer, entity->members.count);
    do
        MC_PUSH_IN(arena_of(lexer), &member.attributes, read_member_name(lexer, member.kind).name);
    while (mc_lexer_accept(lexer, ","));
    mc_lexer_expect(lexer, ";");
    MC_PUSH_IN(arena_of(lexer), &entity->members, member);
}

static void read_clause(mc_declaration *entity, mc_lexer *lexer,
                        void (*read_member)(mc_declaration *entity, mc_lexer *lexer))
{
    static const char *const ends[] = {"END_ENTITY", "WHERE", "INVERSE", "DERIVE", "UNIQUE"};
    for (;;) {
        for (size_t i = 0; i < MC_COUNT(ends); i++)
            if (mc_lexer_is(lexer, ends[i]))
                return;
        read_member(entity, lexer);
    }
}

/* The SUPERTYPE OF list is skipped: it only constrains complex instances, which IFC does not
 * have. */
static void read_inheritance(mc_declaration *entity, mc_lexer *lexer)
{
    entity->abstract = mc_lexer_accept(lexer, "ABSTRACT");
    if (mc_lexer_accept(lexer, "SUPERTYPE") && mc_lexer_accept(lexer, "OF")) {
        mc_lexer_expect(lexer, "(");
        mc_lexer_skip_to(lexer, ")");
        mc_lexer_advance(lexer);
    }
    if (mc_lexer_accept(lexer, "SUBTYPE")) {
        mc_lexer_expect(lexer, "OF");
        mc_lexer_expect(lexer, "(");
        entity->supertype = mc_lexer_name(lexer);
        if (mc_lexer_is(lexer, ","))
            mc_express_fail(lexer->reading, lexer->line,
                            "%s has several supertypes; only single inheritance, as in IFC, is "
                            "supported",
                            entity->name);
        mc_lexer_expect(lexer, ")");
    }
    mc_lexer_expect(lexer, ";");
}

static mc_declaration read_entity(mc_lexer *lexer)
{
    mc_declaration entity = {.kind = MC_TYPE_ENTITY, .line = lexer->line};
    entity.name = lexer->declaration = mc_lexer_name(lexer);
    read_inheritance(&entity, lexer);
    read_clause(&entity, lexer, read_explicit);
    for (;;) {
        if (mc_lexer_accept(lexer, "DERIVE"))
            read_clause(&entity, lexer, read_derived);
        else if (mc_lexer_accept(lexer, "INVERSE"))
            read_clause(&entity, lexer, read_inverse);
        else if (mc_lexer_accept(lexer, "UNIQUE"))
            read_clause(&entity, lexer, read_unique);
        else
            break;
    }
    mc_read_where_rules(&entity.rules, lexer, "END_ENTITY");
    return entity;
}

static void note_algorithm(mc_declarations *declarations, mc_lexer *lexer, mc_algorithm_kind kind)
{
    mc_algorithm_declaration algorithm = {.kind = kind, .name = mc_lexer_name(lexer)};
    lexer->declaration = algorithm.name;
    algorithm.text = *lexer;
    MC_PUSH_IN(arena_of(lexer), &declarations->algorithms, algorithm);
}

static bool accept_algorithm(mc_declarations *declarations, mc_lexer *lexer, mc_algorithm_kind kind,
                             const char *begin, const char *end)
{
    if (!mc_lexer_accept(lexer, begin))
        return false;
    note_algorithm(declarations, lexer, kind);
    for (size_t open = 1; open; mc_lexer_advance(lexer)) {
        if (lexer->kind == MC_LEXEME_END)
            mc_lexer_expect(lexer, end);
        open = open + mc_lexer_is(lexer, begin) - mc_lexer_is(lexer, end);
    }
    mc_lexer_expect(lexer, ";");
    return true;
}

static void read_constants(mc_declarations *declarations, mc_lexer *lexer)
{
    while (!mc_lexer_accept(lexer, "END_CONSTANT")) {
        note_algorithm(declarations, lexer, MC_ALGORITHM_CONSTANT);
        bookmark_expression(lexer);
    }
    mc_lexer_expect(lexer, ";");
}

static void read_declaration(mc_declarations *all, mc_lexer *lexer)
{
    if (mc_lexer_accept(lexer, "ENTITY"))
        MC_PUSH_IN(arena_of(lexer), &all->types, read_entity(lexer));
    else if (mc_lexer_accept(lexer, "TYPE"))
        MC_PUSH_IN(arena_of(lexer), &all->types, read_type_declaration(lexer, all->subset));
    else if (mc_lexer_accept(lexer, "CONSTANT"))
        read_constants(all, lexer);
    else if (mc_lexer_is(lexer, "USE") || mc_lexer_is(lexer, "REFERENCE"))
        mc_express_fail(lexer->reading, lexer->line,
                        "this schema draws on others; use its long form, which is one schema");
    else if (!accept_algorithm(all, lexer, MC_ALGORITHM_FUNCTION, "FUNCTION", "END_FUNCTION") &&
             !accept_algorithm(all, lexer, MC_ALGORITHM_PROCEDURE, "PROCEDURE", "END_PROCEDURE") &&
             !accept_algorithm(all, lexer, MC_ALGORITHM_RULE, "RULE", "END_RULE"))
        mc_lexer_unexpected(lexer, "a declaration or `END_SCHEMA`");
}

void mc_read_declarations(mc_declarations *declarations, mc_lexer *lexer)
{
    if (!mc_lexer_accept(lexer, "SCHEMA"))
        mc_lexer_unexpected(lexer, "an EXPRESS file, which starts with `SCHEMA`");
    declarations->name = mc_lexer_name(lexer);
    if (lexer->kind == MC_LEXEME_STRING)
        mc_lexer_advance(lexer);
    mc_lexer_expect(lexer, ";");
    while (!mc_lexer_accept(lexer, "END_SCHEMA")) {
        read_declaration(declarations, lexer);
        lexer->declaration = NULL;
    }
    mc_lexer_expect(lexer, ";");
    if (lexer->kind != MC_LEXEME_END)
        mc_lexer_unexpected(lexer, "nothing after the one schema");
}
