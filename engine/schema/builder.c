/* From declarations to a schema: numbers the entities, then resolves each type and entity in the
 * order of their numbers, so that the same facts give the same schema from any source. */
#include "engine/schema/declarations.h"

#include "engine/base/limits.h"
#include "engine/base/map.h"

typedef struct node {
    mc_declaration *declaration; /* NULL for a type that a subset schema only names */
    mc_type_id id;
    struct node *first_subtype, *next_sibling;
} node;

typedef struct builder {
    mc_express_reading *reading;
    mc_arena *arena;
    bool subset;
    mc_map named, unnamed; /* to nodes, by upper-case name and by shape */
    MC_VECTOR(mc_type) types;
    MC_VECTOR(const mc_declaration *) declarations; /* by number */
    mc_entity *entities;
    mvdcert_schema *schema;
} builder;

/* An entity's lists while they grow. */
typedef struct member_lists {
    mc_type_id id;
    MC_VECTOR(mc_attribute) attributes;
    MC_VECTOR(mc_inverse) inverses;
    MC_VECTOR(mc_derived) derived;
    MC_VECTOR(mc_unique) uniques;
} member_lists;

static node **place_of(builder *b, const char *name)
{
    return (node **)mc_map_place(&b->named, b->arena, mc_slice_of(mc_upper_copy(b->arena, name)));
}

static mc_type_id add_type(builder *b, mc_type type, uint32_t line)
{
    if (b->types.count == MC_MAX_EXPRESS_TYPES)
        mc_express_exceed(b->reading, line, MC_MAX_EXPRESS_TYPES, "entities and types");
    type.underlying = (mc_type_id)b->types.count;
    type.name_length = type.name ? (uint8_t)strlen(type.name) : 0;
    MC_PUSH_IN(b->arena, &b->types, type);
    return type.underlying;
}

static void number(builder *b, node *declared)
{
    mc_declaration *declaration = declared->declaration;
    const mc_type type = {.name = declaration->name, .kind = declaration->kind, .base = MC_NO_TYPE};
    declared->id = declaration->id = add_type(b, type, declaration->line);
    MC_PUSH_IN(b->arena, &b->declarations, declaration);
}

static void number_subtypes(builder *b, const node *parent)
{
    for (node *entity = parent->first_subtype; entity; entity = entity->next_sibling) {
        number(b, entity);
        mc_express_descend(b->reading, entity->declaration->line);
        number_subtypes(b, entity);
        mc_express_ascend(b->reading);
        b->entities[entity->id] = (mc_entity){.supertype = parent->id,
                                              .last_subtype = (mc_type_id)(b->types.count - 1),
                                              .abstract = entity->declaration->abstract};
    }
}

static void link_to_supertype(builder *b, node *entity, node *top)
{
    const mc_declaration *declaration = entity->declaration;
    node *parent = declaration->supertype ? *place_of(b, declaration->supertype) : top;
    if (!parent && b->subset)
        parent = top;
    if (!parent || (parent != top && parent->declaration->kind != MC_TYPE_ENTITY))
        mc_express_fail(b->reading, declaration->line, "the supertype %s is no declared entity",
                        declaration->supertype);
    entity->next_sibling = parent->first_subtype;
    parent->first_subtype = entity;
}

static void number_declarations(builder *b, mc_declaration *declarations, size_t count)
{
    node *nodes = MC_NEW_ARRAY(b->arena, node, count);
    for (size_t i = 0; i < count; i++) {
        node **place = place_of(b, declarations[i].name);
        if (*place)
            mc_express_fail(b->reading, declarations[i].line, "%s is already declared on line %u",
                            declarations[i].name, (*place)->declaration->line);
        nodes[i] = (node){.declaration = &declarations[i], .id = MC_NO_TYPE};
        *place = &nodes[i];
    }
    node top = {.id = MC_NO_TYPE};
    for (size_t i = count; i--;)
        if (declarations[i].kind == MC_TYPE_ENTITY)
            link_to_supertype(b, &nodes[i], &top);
    b->schema->entities = b->entities = MC_NEW_ARRAY(b->arena, mc_entity, count);
    number_subtypes(b, &top);
    b->schema->entity_count = (uint16_t)b->types.count;
    for (size_t i = 0; i < count; i++) {
        if (declarations[i].kind != MC_TYPE_ENTITY)
            number(b, &nodes[i]);
        else if (nodes[i].id == MC_NO_TYPE)
            mc_express_fail(b->reading, declarations[i].line, "the supertypes of %s form a circle",
                            declarations[i].name);
    }
}

static mc_type_id intern(builder *b, node **place, mc_type type, uint32_t line)
{
    if (!*place) {
        *place = MC_NEW(b->arena, node);
        (*place)->id = add_type(b, type, line);
    }
    return (*place)->id;
}

static mc_type_id resolve_name(builder *b, const char *name, uint32_t line)
{
    node **place = place_of(b, name);
    if (!*place && !b->subset)
        mc_express_fail(b->reading, line, "%s is not declared", name);
    return intern(b, place, (mc_type){.name = name, .kind = MC_TYPE_UNDECLARED, .base = MC_NO_TYPE},
                  line);
}

static mc_type_id resolve(builder *b, const mc_type_syntax *syntax)
{
    if (syntax->name)
        return resolve_name(b, syntax->name, syntax->line);
    mc_type type = syntax->shape;
    if (syntax->member)
        type.base = resolve(b, syntax->member);
    const uint32_t shape[] = {type.kind,  type.base,   type.lower,   type.upper,
                              type.fixed, type.unique, type.optional};
    void **place =
        mc_map_place(&b->unnamed, b->arena, (mc_slice){(const char *)shape, sizeof shape});
    return intern(b, (node **)place, type, syntax->line);
}

static void define_type(builder *b, const mc_declaration *declaration)
{
    const size_t count = declaration->choices.count;
    if (count > MC_MAX_EXPRESS_TYPES)
        mc_express_exceed(b->reading, declaration->line, MC_MAX_EXPRESS_TYPES, "choices in a type");
    mc_type type = b->types.items[declaration->id];
    type.count = (uint16_t)count;
    if (type.kind == MC_TYPE_DEFINED) {
        type.base = resolve(b, declaration->base);
    } else if (type.kind == MC_TYPE_ENUMERATION) {
        const char **items = MC_NEW_ARRAY(b->arena, const char *, count);
        for (size_t i = 0; i < count; i++)
            items[i] = mc_upper_copy(b->arena, declaration->choices.items[i]);
        type.items = items;
    } else {
        mc_type_id *members = MC_NEW_ARRAY(b->arena, mc_type_id, count);
        for (size_t i = 0; i < count; i++)
            members[i] = resolve_name(b, declaration->choices.items[i], declaration->line);
        type.members = members;
    }
    b->types.items[declaration->id] = type;
}

/* Stores the unfinished lists in the schema, so that mc_find_attribute and the like can search
 * them. */
static void store_member_lists(builder *b, const member_lists *lists, uint32_t line)
{
    if (lists->attributes.count + lists->inverses.count + lists->derived.count +
            lists->uniques.count >
        MC_MAX_EXPRESS_ATTRIBUTES)
        mc_express_exceed(b->reading, line, MC_MAX_EXPRESS_ATTRIBUTES, "attributes of an entity");
    mc_entity *entity = &b->entities[lists->id];
    entity->attributes = lists->attributes.items;
    entity->attribute_count = (uint16_t)lists->attributes.count;
    entity->derived = lists->derived.items;
    entity->derived_count = (uint16_t)lists->derived.count;
    entity->inverses = lists->inverses.items;
    entity->inverse_count = (uint16_t)lists->inverses.count;
    entity->uniques = lists->uniques.items;
    entity->unique_count = (uint16_t)lists->uniques.count;
}

/* The position of an explicit attribute. Only in a subset schema may it be missing, which gives
 * -1. */
static int position_of(builder *b, mc_type_id entity, const char *name, uint32_t line)
{
    const int position =
        mc_is_entity(b->schema, entity) ? mc_find_attribute(b->schema, entity, name) : -1;
    if (position < 0 && !b->subset)
        mc_express_fail(b->reading, line, "%s has no explicit attribute %s",
                        b->types.items[entity].name, name);
    return position;
}

static void add_explicit(builder *b, member_lists *lists, const mc_member_declaration *member)
{
    const mc_attribute attribute = {.name = member->name,
                                    .type = resolve(b, member->type),
                                    .owner = lists->id,
                                    .optional = member->optional};
    if (!member->redeclared) {
        MC_PUSH_IN(b->arena, &lists->attributes, attribute);
        return;
    }
    const int position = position_of(b, lists->id, member->name, member->line);
    if (position >= 0) {
        lists->attributes.items[position].type = attribute.type;
        lists->attributes.items[position].optional = attribute.optional;
    }
}

static void add_derived(builder *b, member_lists *lists, const mc_member_declaration *member)
{
    const int position = mc_find_attribute(b->schema, lists->id, member->name);
    if (member->redeclared && position >= 0) {
        lists->attributes.items[position].derived = true;
        return;
    }
    const mc_derived derived = {member->name, resolve(b, member->type), lists->id};
    const int inherited = mc_find_derived(b->schema, lists->id, member->name);
    if (inherited >= 0)
        lists->derived.items[inherited] = derived;
    else
        MC_PUSH_IN(b->arena, &lists->derived, derived);
}

static void add_inverse(builder *b, member_lists *lists, const mc_member_declaration *member)
{
    const mc_type_syntax *many = member->type->member ? member->type : NULL;
    const char *source = (many ? many->member : member->type)->name;
    if (!source)
        mc_express_fail(b->reading, member->line, "the inverse %s names no entity", member->name);
    mc_inverse inverse = {.name = member->name,
                          .owner = lists->id,
                          .source = resolve_name(b, source, member->line),
                          .aggregate = many != NULL,
                          .lower = many ? many->shape.lower : 1,
                          .upper = many ? many->shape.upper : 1};
    const int position = position_of(b, inverse.source, member->attributes.items[0], member->line);
    if (position < 0)
        return;
    inverse.attribute = (uint16_t)position;
    const int inherited = mc_find_inverse(b->schema, lists->id, member->name);
    if (member->redeclared && inherited >= 0)
        lists->inverses.items[inherited] = inverse;
    else
        MC_PUSH_IN(b->arena, &lists->inverses, inverse);
}

static void add_unique(builder *b, member_lists *lists, const mc_member_declaration *member)
{
    const size_t count = member->attributes.count;
    if (count > MC_MAX_EXPRESS_ATTRIBUTES)
        mc_express_exceed(b->reading, member->line, MC_MAX_EXPRESS_ATTRIBUTES, "unique attributes");
    uint16_t *positions = MC_NEW_ARRAY(b->arena, uint16_t, count);
    for (size_t i = 0; i < count; i++) {
        const int position = position_of(b, lists->id, member->attributes.items[i], member->line);
        if (position < 0)
            return;
        positions[i] = (uint16_t)position;
    }
    MC_PUSH_IN(b->arena, &lists->uniques, (mc_unique){member->name, (uint16_t)count, positions});
}

#define INHERIT(b, list, items_of_supertype, length)                                               \
    ((list).count = (list).capacity = (length),                                                    \
     (list).items =                                                                                \
         mc_arena_copy((b)->arena, items_of_supertype, (length) * sizeof *(list).items))

static const mc_entity *supertype_of(const builder *b, mc_type_id entity)
{
    static const mc_entity none = {0};
    const mc_type_id supertype = b->entities[entity].supertype;
    return supertype == MC_NO_TYPE ? &none : &b->entities[supertype];
}

static void define_attributes(builder *b, member_lists *lists, const mc_declaration *entity)
{
    const mc_entity *supertype = supertype_of(b, lists->id);
    INHERIT(b, lists->attributes, supertype->attributes, supertype->attribute_count);
    INHERIT(b, lists->derived, supertype->derived, supertype->derived_count);
    store_member_lists(b, lists, entity->line);
    MC_EACH (member, &entity->members) {
        if (member->kind == MC_MEMBER_EXPLICIT)
            add_explicit(b, lists, member);
        else if (member->kind == MC_MEMBER_DERIVED)
            add_derived(b, lists, member);
        else if (member->kind == MC_MEMBER_UNIQUE)
            add_unique(b, lists, member);
        store_member_lists(b, lists, member->line);
    }
}

static void define_inverses(builder *b, member_lists *lists, const mc_declaration *entity)
{
    const mc_entity *supertype = supertype_of(b, lists->id);
    INHERIT(b, lists->inverses, supertype->inverses, supertype->inverse_count);
    store_member_lists(b, lists, entity->line);
    MC_EACH (member, &entity->members) {
        if (member->kind == MC_MEMBER_INVERSE)
            add_inverse(b, lists, member);
        store_member_lists(b, lists, member->line);
    }
}

static void follow_defined_type(builder *b, const mc_declaration *declaration)
{
    mc_type_id at = declaration->id;
    for (unsigned steps = 0; b->types.items[at].kind == MC_TYPE_DEFINED; steps++) {
        if (steps == MC_MAX_EXPRESS_NESTING)
            mc_express_fail(b->reading, declaration->line, "the definition of %s never ends",
                            declaration->name);
        at = b->types.items[at].base;
    }
    b->types.items[declaration->id].underlying = at;
}

static void admit_members(builder *b, uint8_t *admits, const mc_type *select, uint32_t line)
{
    mc_express_descend(b->reading, line);
    for (unsigned i = 0; i < select->count; i++) {
        const mc_type_id member = select->members[i];
        if (mc_bit(admits, member))
            continue;
        const unsigned last =
            mc_is_entity(b->schema, member) ? b->entities[member].last_subtype : member;
        for (unsigned type = member; type <= last; type++)
            mc_set_bit(admits, type);
        if (mc_underlying(b->schema, member)->kind == MC_TYPE_SELECT)
            admit_members(b, admits, mc_underlying(b->schema, member), line);
    }
    mc_express_ascend(b->reading);
}

static void define_select(builder *b, const mc_declaration *declaration)
{
    mc_type *select = &b->types.items[declaration->id];
    uint8_t *admits = MC_NEW_ARRAY(b->arena, uint8_t, mc_type_set_size(b->schema));
    admit_members(b, admits, select, declaration->line);
    select->admits = admits;
}

/* Less than half of the slots are taken, so that most names are found at once. */
static void index_names(builder *b)
{
    size_t size = 2;
    while (size <= 2 * b->types.count)
        size *= 2;
    mc_type_id *slots = MC_NEW_ARRAY(b->arena, mc_type_id, size);
    for (size_t i = 0; i < size; i++)
        slots[i] = MC_NO_TYPE;
    for (mc_type_id type = 0; type < b->schema->type_count; type++) {
        if (!b->types.items[type].name)
            continue;
        size_t at = mc_name_hash(mc_slice_of(b->types.items[type].name));
        while (slots[at & (size - 1)] != MC_NO_TYPE)
            at++;
        slots[at & (size - 1)] = type;
    }
    b->schema->name_mask = (uint32_t)(size - 1);
    b->schema->name_slots = slots;
}

mvdcert_schema *mc_schema_build(mc_declarations *declarations, mc_express_reading *reading)
{
    builder b = {.reading = reading, .arena = reading->arena, .subset = declarations->subset};
    b.schema = MC_NEW(b.arena, mvdcert_schema);
    b.schema->name = mc_upper_copy(b.arena, declarations->name);
    number_declarations(&b, declarations->types.items, declarations->types.count);

    const mc_type_id entity_count = b.schema->entity_count;
    if (entity_count == 0)
        mc_express_fail(reading, 0, "the schema %s declares no entity", declarations->name);
    member_lists *lists = MC_NEW_ARRAY(b.arena, member_lists, entity_count);
    for (mc_type_id id = 0; id < entity_count; id++) {
        lists[id].id = id;
        define_attributes(&b, &lists[id], b.declarations.items[id]);
    }
    for (mc_type_id id = 0; id < entity_count; id++)
        define_inverses(&b, &lists[id], b.declarations.items[id]);
    for (size_t id = entity_count; id < b.declarations.count; id++)
        define_type(&b, b.declarations.items[id]);

    b.schema->types = b.types.items;
    b.schema->type_count = (uint16_t)b.types.count;
    MC_EACH (declaration, &declarations->types)
        follow_defined_type(&b, declaration);
    MC_EACH (declaration, &declarations->types)
        if (declaration->kind == MC_TYPE_SELECT)
            define_select(&b, declaration);
    index_names(&b);
    return b.schema;
}
