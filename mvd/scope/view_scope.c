#include "mvd/scope/view_scope.h"

#include "engine/base/map.h"
#include "engine/base/slices.h"
#include "engine/model/access.h"
#include "mvd/document/named_checks.h"

/* What any model needs of an entity once `given` is covered, or always. */
static const struct {
    const char *entity, *given, *needed;
} demands[] = {
    {"IfcRoot", NULL, "OwnerHistory"},
    {"IfcProject", NULL, "UnitsInContext"},
    {"IfcProject", NULL, "RepresentationContexts"},
    {"IfcSIUnit", NULL, "Prefix"},
    {"IfcSpatialStructureElement", NULL, "Decomposes"},
    {"IfcProduct", "Representation", "ObjectPlacement"},
};

/* In a view about particular products, these are covered only if named. A view that demands a
 * GlobalId of every IfcRoot, and has roots for walls and spaces, is not about tasks. */
static const char *const separate_domains[] = {
    "IfcProcess",
    "IfcResource",
    "IfcControl",
    "IfcActor",
    "IfcTypeProcess",
    "IfcTypeResource",
    "IfcStructuralItem",
    "IfcStructuralActivity",
    "IfcStructuralAnalysisModel",
    "IfcStructuralLoadGroup",
    "IfcStructuralResultGroup",
    "IfcRelationship",
    "IfcPropertyDefinition",
};

/* What the templates say of an entity. */
typedef struct mention {
    bool by_template, by_rule, by_root;
    bool has_named_subtype;
    bool starts_domain;          /* a supertype does not bring it into scope */
    bool admitted;               /* as the type of an attribute */
    bool completed;              /* the types of its attributes are admitted */
    mc_attribute_set restricted; /* attributes whose EntityRules say what they hold */
} mention;

typedef struct scope_builder {
    mc_arena *arena;
    const mvdcert_schema *schema;
    mc_scope *scope;
    mention *mentions;
    mc_map visited;
    mc_applied_templates visits; /* a queue, since templates may refer to each other */
} scope_builder;

static mc_type_id entity_of(const scope_builder *job, const char *name)
{
    return name ? mc_named_entity(job->schema, name) : MC_NO_TYPE;
}

static mc_type_id last_subtype(const scope_builder *job, mc_type_id entity)
{
    return job->schema->entities[entity].last_subtype;
}

/* ---- What the view names ---- */

static void mention_in_template(scope_builder *job, mc_type_id entity)
{
    job->mentions[entity].by_template = true;
    while ((entity = job->schema->entities[entity].supertype) != MC_NO_TYPE)
        job->mentions[entity].has_named_subtype = true;
}

/* Brings an inverse's source into scope, but not the type of the attribute that refers back. */
static void name_referrer(scope_builder *job, const mc_inverse *inverse, bool restricted)
{
    job->mentions[inverse->source].by_rule |= !restricted;
    for (mc_type_id subtype = inverse->source; subtype <= last_subtype(job, inverse->source);
         subtype++)
        job->mentions[subtype].restricted |= mc_attribute_bit(inverse->attribute);
}

/* Marks the attribute wherever `entity` or a subtype has it. Returns the first type that it has. */
static mc_type_id name_attribute(scope_builder *job, mc_type_id entity, const char *name,
                                 bool restricted)
{
    mc_type_id type = MC_NO_TYPE;
    for (mc_type_id owner = entity; owner <= last_subtype(job, entity); owner++) {
        const mc_entity *declared = &job->schema->entities[owner];
        const int position = mc_find_attribute(job->schema, owner, name);
        const int inverse = position < 0 ? mc_find_inverse(job->schema, owner, name) : -1;
        if (position < 0 && inverse < 0)
            continue;
        if (type == MC_NO_TYPE)
            type = inverse < 0 ? declared->attributes[position].type
                               : declared->inverses[inverse].source;
        for (mc_type_id subtype = owner; subtype <= declared->last_subtype; subtype++) {
            job->scope->entities[subtype].attributes |= mc_attribute_bit((size_t)position);
            job->scope->entities[subtype].inverses |= mc_attribute_bit((size_t)inverse);
            job->mentions[subtype].restricted |=
                restricted ? mc_attribute_bit((size_t)position) : 0;
        }
        if (inverse >= 0)
            name_referrer(job, &declared->inverses[inverse], restricted);
        owner = declared->last_subtype;
    }
    return type;
}

/* Rules name entities too, as in RelatingType[Type]='IfcWallType'. */
static void scan_parameters(scope_builder *job, const char *at)
{
    while (at && (at = mc_find_like(at, "Ifc"))) {
        mc_slice word = {at, 0};
        while (mc_is_letter(at[word.length]) || mc_is_digit(at[word.length]))
            word.length++;
        const mc_type_id entity = mc_schema_find(job->schema, word);
        if (mc_is_entity(job->schema, entity))
            job->mentions[entity].by_rule = true;
        at += word.length;
    }
}

static void visit_later(scope_builder *job, const mc_template *template, mc_type_id entity)
{
    if (!template || entity == MC_NO_TYPE)
        return;
    const uintptr_t key[] = {(uintptr_t) template, entity};
    void **seen =
        mc_map_place(&job->visited, job->arena, (mc_slice){(const char *)key, sizeof key});
    if (!*seen)
        MC_PUSH_IN(job->arena, &job->visits, (mc_applied_template){template, entity});
    *seen = job;
}

static mc_type_id member_entity(const scope_builder *job, mc_type_id type)
{
    while (type != MC_NO_TYPE && mc_is_aggregate(mc_underlying(job->schema, type)))
        type = mc_underlying(job->schema, type)->base;
    return mc_is_entity(job->schema, type) ? type : MC_NO_TYPE;
}

/* `branch` is a template's top or an EntityRule, and stands for `entity`. */
static void scan_branch(scope_builder *job, const mc_branch *branch, mc_type_id entity)
{
    MC_EACH (use, &branch->partials)
        visit_later(job, use->template, entity);
    MC_EACH (child, &branch->children) {
        const mc_branch *attribute = *child;
        if (!attribute->name)
            continue;
        bool restricted = false;
        MC_EACH (rule, &attribute->children) {
            const mc_type_id target = entity_of(job, (*rule)->name);
            if (target == MC_NO_TYPE)
                continue;
            restricted = true;
            mention_in_template(job, target);
            scan_branch(job, *rule, target);
        }
        const mc_type_id type = name_attribute(job, entity, attribute->name, restricted);
        MC_EACH (use, &attribute->partials)
            visit_later(job, use->template, member_entity(job, type));
        MC_EACH (constraint, &attribute->constraints)
            scan_parameters(job, (*constraint)->parameters);
    }
}

/* A sub-template replaces its parent if it is declared for a more specific entity. */
static bool replaces_parent(const scope_builder *job, const mc_template *sub,
                            const mc_applied_template *parent)
{
    MC_EACH (name, &sub->entities) {
        const mc_type_id entity = entity_of(job, *name);
        bool special = entity != MC_NO_TYPE && mc_is_subtype(job->schema, parent->entity, entity);
        if (parent->template->top.children.count)
            MC_EACH (general, &parent->template->entities)
                special &= entity_of(job, *general) != entity;
        if (special)
            return true;
    }
    return false;
}

static void scan_concept(scope_builder *job, const mc_concept *source, mc_type_id entity);
static void scan_applicability(scope_builder *job, const mc_applicability *applicability,
                               mc_type_id entity);

/* An anchored template, or that of a nested table, applies to its own applicableEntity. */
static void scan_uses(scope_builder *job, const mc_template_uses *uses, mc_type_id entity)
{
    MC_EACH (use, uses) {
        if (!use->template)
            continue;
        if (entity != MC_NO_TYPE && !use->anchor)
            visit_later(job, use->template, entity);
        else
            MC_EACH (name, &use->template->entities)
                visit_later(job, use->template, entity_of(job, *name));
    }
}

static void scan_rule(scope_builder *job, const mc_rule *rule, mc_type_id entity)
{
    if (!rule)
        return;
    scan_parameters(job, rule->parameters);
    scan_applicability(job, rule->applicability, entity);
    MC_EACH (child, &rule->children)
        scan_rule(job, *child, entity);
    MC_EACH (table, &rule->nested)
        scan_concept(job, *table, MC_NO_TYPE);
}

static void scan_applicability(scope_builder *job, const mc_applicability *applicability,
                               mc_type_id entity)
{
    if (!applicability)
        return;
    scan_uses(job, &applicability->templates, entity);
    scan_rule(job, applicability->rule, entity);
}

static void scan_concept(scope_builder *job, const mc_concept *source, mc_type_id entity)
{
    for (; source; source = source->override ? NULL : source->base) {
        scan_uses(job, &source->templates, entity);
        scan_rule(job, source->rule, entity);
    }
}

/* The root's own concepts, and those that it borrows through a chain of specializations. */
static void scan_concepts(scope_builder *job, const mc_root *root, mc_type_id entity)
{
    MC_VECTOR(const mc_root *) roots = {0};
    MC_PUSH_IN(job->arena, &roots, root);
    for (size_t i = 0; i < roots.count; i++) {
        const mc_root *const holder = roots.items[i];
        MC_EACH (member, &holder->concepts)
            scan_concept(job, *member, entity);
        MC_EACH (lender, &holder->specializations) {
            bool skip = lender->override || !lender->root;
            MC_EACH (known, &roots)
                skip |= *known == lender->root;
            if (!skip)
                MC_PUSH_IN(job->arena, &roots, lender->root);
        }
    }
}

static void mark_as_root(scope_builder *job, mc_type_id entity)
{
    for (mc_type_id subtype = entity; subtype <= last_subtype(job, entity); subtype++)
        job->scope->entities[subtype].root = true;
}

static void scan_root(scope_builder *job, const mc_root *root)
{
    const mc_type_id entity = entity_of(job, root->entity);
    if (entity == MC_NO_TYPE)
        return;
    mention_in_template(job, entity);
    job->mentions[entity].by_root = true;
    mark_as_root(job, entity);
    scan_applicability(job, root->applicability, entity);
    scan_concepts(job, root, entity);
}

static void name_back_reference(scope_builder *job, mc_type_id source, const char *attribute)
{
    const int position = mc_find_attribute(job->schema, source, attribute);
    if (position < 0)
        return;
    const mc_back_reference back = {source, (uint16_t)position};
    MC_EACH (known, &job->scope->back_references)
        if (known->source == back.source && known->position == back.position)
            return;
    MC_PUSH_IN(job->arena, &job->scope->back_references, back);
    name_referrer(job, &(mc_inverse){.source = source, .attribute = back.position}, false);
}

/* One word of a named check's `reads`. `self` is the entity that the check applies to. */
static void scan_read(scope_builder *job, mc_slice word, mc_type_id self)
{
    const char mark = word.data[0];
    const size_t skipped = mark == '<' || mark == '*';
    char *const owner = mc_arena_copy(job->arena, word.data + skipped, word.length - skipped);
    char *attribute = strchr(owner, '.');
    if (attribute)
        *attribute++ = '\0';
    const mc_type_id entity = strcmp(owner, "SELF") == 0 ? self : entity_of(job, owner);
    if (entity == MC_NO_TYPE)
        return;
    if (!attribute)
        job->mentions[entity].by_rule = true;
    else if (mark == '<')
        name_back_reference(job, entity, attribute);
    else
        name_attribute(job, entity, attribute, false);
    if (mark == '*')
        mark_as_root(job, entity);
}

static void scan_check(scope_builder *job, const mc_template *template, mc_type_id entity)
{
    const char *const name = mc_check_name(template);
    const mc_named_check *const check = name ? mc_check_find(name) : NULL;
    if (!check || !check->reads)
        return;
    mc_text words = {.arena = job->arena};
    mc_text_add(&words, check->reads);
    if (check->add_reads && template->check_input.arguments.count == check->argument_count)
        check->add_reads(&words, &template->check_input);
    for (const char *at = mc_text_string(&words); *(at += strspn(at, " "));) {
        const mc_slice word = {at, strcspn(at, " ")};
        scan_read(job, word, entity);
        at += word.length;
    }
}

static void scan_templates(scope_builder *job)
{
    for (size_t i = 0; i < job->visits.count; i++) {
        const mc_applied_template visit = job->visits.items[i];
        scan_branch(job, &visit.template->top, visit.entity);
        scan_check(job, visit.template, visit.entity);
        MC_EACH (sub, &visit.template->sub_templates)
            if (replaces_parent(job, *sub, &visit))
                visit_later(job, *sub, visit.entity);
    }
}

/* ---- What follows from that ---- */

static bool is_a(const scope_builder *job, mc_type_id entity, const char *ancestor_name)
{
    const mc_type_id ancestor = entity_of(job, ancestor_name);
    return ancestor != MC_NO_TYPE && mc_is_subtype(job->schema, entity, ancestor);
}

static bool has_root_for_a_kind_of_product(const scope_builder *job)
{
    const mc_type_id product = entity_of(job, "IfcProduct");
    if (product == MC_NO_TYPE)
        return false;
    for (mc_type_id kind = product + 1; kind <= last_subtype(job, product); kind++)
        if (job->mentions[kind].by_root)
            return true;
    return false;
}

/* Covers the subtypes, but for the separate domains below the entity. */
static void cover_within_domain(scope_builder *job, mc_type_id entity)
{
    mc_scope_cover(job->scope, entity);
    for (mc_type_id subtype = entity + 1; subtype <= last_subtype(job, entity); subtype++) {
        if (job->mentions[subtype].starts_domain)
            subtype = last_subtype(job, subtype);
        else
            job->scope->entities[subtype].covered = true;
    }
}

static void mark_domains(scope_builder *job)
{
    if (!has_root_for_a_kind_of_product(job))
        return;
    for (size_t i = 0; i < MC_COUNT(separate_domains); i++) {
        const mc_type_id entity = entity_of(job, separate_domains[i]);
        if (entity != MC_NO_TYPE)
            job->mentions[entity].starts_domain = true;
    }
}

static void cover_named(scope_builder *job, mc_type_id entity)
{
    const mention *named = &job->mentions[entity];
    if (!named->by_template && !named->by_rule)
        return;
    const bool chosen =
        named->has_named_subtype && !job->scope->entities[entity].root &&
        (is_a(job, entity, "IfcRepresentationItem") || is_a(job, entity, "IfcProfileDef"));
    if (chosen)
        mc_scope_cover(job->scope, entity);
    else
        cover_within_domain(job, entity);
}

static void admit_entity(scope_builder *job, mc_type_id entity)
{
    if (!job->mentions[entity].has_named_subtype && !job->mentions[entity].admitted)
        cover_within_domain(job, entity);
    job->mentions[entity].admitted = true;
}

/* Brings in the entities that a type can hold, through aggregates and selects. */
static void admit_type(scope_builder *job, mc_type_id type, bool *visited)
{
    while (mc_is_aggregate(mc_underlying(job->schema, type)) && !visited[type]) {
        visited[type] = true;
        type = mc_underlying(job->schema, type)->base;
    }
    if (visited[type])
        return;
    visited[type] = true;
    const mc_type *shape = mc_underlying(job->schema, type);
    if (shape->kind == MC_TYPE_ENTITY)
        admit_entity(job, job->schema->types[type].underlying);
    for (size_t i = 0; shape->kind == MC_TYPE_SELECT && i < shape->count; i++)
        admit_type(job, shape->members[i], visited);
}

static void complete_entity(scope_builder *job, mc_type_id entity, bool *visited)
{
    const mc_entity *declared = &job->schema->entities[entity];
    job->mentions[entity].completed = true;
    for (size_t i = 0; i < declared->attribute_count; i++)
        if (!declared->attributes[i].derived && mc_scope_has_attribute(job->scope, entity, i) &&
            !(job->mentions[entity].restricted & mc_attribute_bit(i)))
            admit_type(job, declared->attributes[i].type, visited);
    for (size_t i = 0; i < declared->inverse_count; i++)
        if (declared->inverses[i].lower > 0)
            admit_type(job, declared->inverses[i].source, visited);
}

static void complete(scope_builder *job)
{
    bool *visited = MC_NEW_ARRAY(job->arena, bool, job->schema->type_count);
    for (bool grown = true; grown;) {
        grown = false;
        for (mc_type_id entity = 0; entity < job->schema->entity_count; entity++) {
            if (job->scope->entities[entity].covered && !job->mentions[entity].completed &&
                !job->schema->entities[entity].abstract) {
                complete_entity(job, entity, visited);
                grown = true;
            }
        }
    }
}

static void meet_demands(scope_builder *job)
{
    for (size_t i = 0; i < MC_COUNT(demands); i++) {
        const mc_type_id entity = entity_of(job, demands[i].entity);
        if (entity == MC_NO_TYPE)
            continue;
        if (!demands[i].given) {
            mc_scope_cover(job->scope, entity);
            name_attribute(job, entity, demands[i].needed, false);
            continue;
        }
        const int given = mc_find_attribute(job->schema, entity, demands[i].given);
        const int needed = mc_find_attribute(job->schema, entity, demands[i].needed);
        for (mc_type_id subtype = entity; given >= 0 && subtype <= last_subtype(job, entity);
             subtype++)
            if (mc_scope_has_attribute(job->scope, subtype, (size_t)given))
                job->scope->entities[subtype].attributes |= mc_attribute_bit((size_t)needed);
    }
}

mc_scope *mc_view_scope(mc_arena *arena, const mc_document *document,
                        const mc_applied_templates *sub_templates, const mvdcert_schema *schema)
{
    scope_builder job = {.arena = arena,
                         .schema = schema,
                         .scope = mc_scope_new(arena, schema),
                         .mentions = MC_NEW_ARRAY(arena, mention, schema->entity_count)};
    if (document->whole_schema) {
        const mc_attribute_set all = ~(mc_attribute_set)0;
        for (mc_type_id entity = 0; entity < schema->entity_count; entity++)
            job.scope->entities[entity] = (mc_entity_scope){true, true, all, all};
        return job.scope;
    }
    MC_EACH (root, &document->roots)
        scan_root(&job, *root);
    MC_EACH (sub, sub_templates)
        visit_later(&job, sub->template, sub->entity);
    scan_templates(&job);
    meet_demands(&job);
    mark_domains(&job);
    for (mc_type_id entity = 0; entity < schema->entity_count; entity++)
        cover_named(&job, entity);
    complete(&job);
    return job.scope;
}
