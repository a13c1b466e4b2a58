#include "mvd/scope/mentions.h"

#include "engine/base/slices.h"
#include "mvd/document/named_checks.h"

static void mention_in_template(mc_scope_builder *job, mc_type_id entity)
{
    job->mentions[entity].by_template = true;
    while ((entity = job->schema->entities[entity].supertype) != MC_NO_TYPE)
        job->mentions[entity].has_named_subtype = true;
}

/* Brings an inverse's source into scope, but not the type of the attribute that refers back. */
static void name_referrer(mc_scope_builder *job, const mc_inverse *inverse, bool restricted)
{
    job->mentions[inverse->source].by_rule |= !restricted;
    for (mc_type_id subtype = inverse->source; subtype <= mc_last_subtype(job, inverse->source);
         subtype++)
        job->mentions[subtype].restricted |= mc_attribute_bit(inverse->attribute);
}

mc_type_id mc_mention_attribute(mc_scope_builder *job, mc_type_id entity, const char *name,
                                bool restricted)
{
    mc_type_id type = MC_NO_TYPE;
    for (mc_type_id owner = entity; owner <= mc_last_subtype(job, entity); owner++) {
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
static void scan_parameters(mc_scope_builder *job, const char *at)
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

static void visit_later(mc_scope_builder *job, const mc_template *template, mc_type_id entity)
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

static mc_type_id member_entity(const mc_scope_builder *job, mc_type_id type)
{
    while (type != MC_NO_TYPE && mc_is_aggregate(mc_underlying(job->schema, type)))
        type = mc_underlying(job->schema, type)->base;
    return mc_is_entity(job->schema, type) ? type : MC_NO_TYPE;
}

/* `branch` is a template's top or an EntityRule, and stands for `entity`. */
static void scan_branch(mc_scope_builder *job, const mc_branch *branch, mc_type_id entity)
{
    MC_EACH (use, &branch->partials)
        visit_later(job, use->template, entity);
    MC_EACH (child, &branch->children) {
        const mc_branch *attribute = *child;
        if (!attribute->name)
            continue;
        bool restricted = false;
        MC_EACH (rule, &attribute->children) {
            const mc_type_id target = mc_scope_entity(job, (*rule)->name);
            if (target == MC_NO_TYPE)
                continue;
            restricted = true;
            mention_in_template(job, target);
            scan_branch(job, *rule, target);
        }
        const mc_type_id type = mc_mention_attribute(job, entity, attribute->name, restricted);
        MC_EACH (use, &attribute->partials)
            visit_later(job, use->template, member_entity(job, type));
        MC_EACH (constraint, &attribute->constraints)
            scan_parameters(job, (*constraint)->parameters);
    }
}

/* A sub-template replaces its parent if it is declared for a more specific entity. */
static bool replaces_parent(const mc_scope_builder *job, const mc_template *sub,
                            const mc_applied_template *parent)
{
    MC_EACH (name, &sub->entities) {
        const mc_type_id entity = mc_scope_entity(job, *name);
        bool special = entity != MC_NO_TYPE && mc_is_subtype(job->schema, parent->entity, entity);
        if (parent->template->top.children.count)
            MC_EACH (general, &parent->template->entities)
                special &= mc_scope_entity(job, *general) != entity;
        if (special)
            return true;
    }
    return false;
}

static void scan_concept(mc_scope_builder *job, const mc_concept *source, mc_type_id entity);
static void scan_applicability(mc_scope_builder *job, const mc_applicability *applicability,
                               mc_type_id entity);

/* An anchored template, or that of a nested table, applies to its own applicableEntity. */
static void scan_uses(mc_scope_builder *job, const mc_template_uses *uses, mc_type_id entity)
{
    MC_EACH (use, uses) {
        if (!use->template)
            continue;
        if (entity != MC_NO_TYPE && !use->anchor)
            visit_later(job, use->template, entity);
        else
            MC_EACH (name, &use->template->entities)
                visit_later(job, use->template, mc_scope_entity(job, *name));
    }
}

static void scan_rule(mc_scope_builder *job, const mc_rule *rule, mc_type_id entity)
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

static void scan_applicability(mc_scope_builder *job, const mc_applicability *applicability,
                               mc_type_id entity)
{
    if (!applicability)
        return;
    scan_uses(job, &applicability->templates, entity);
    scan_rule(job, applicability->rule, entity);
}

static void scan_concept(mc_scope_builder *job, const mc_concept *source, mc_type_id entity)
{
    for (; source; source = source->override ? NULL : source->base) {
        scan_uses(job, &source->templates, entity);
        scan_rule(job, source->rule, entity);
    }
}

/* The root's own concepts, and those that it borrows through a chain of specializations. */
static void scan_concepts(mc_scope_builder *job, const mc_root *root, mc_type_id entity)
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

static void mark_as_root(mc_scope_builder *job, mc_type_id entity)
{
    for (mc_type_id subtype = entity; subtype <= mc_last_subtype(job, entity); subtype++)
        job->scope->entities[subtype].root = true;
}

static void scan_root(mc_scope_builder *job, const mc_root *root)
{
    const mc_type_id entity = mc_scope_entity(job, root->entity);
    if (entity == MC_NO_TYPE)
        return;
    mention_in_template(job, entity);
    job->mentions[entity].by_root = true;
    mark_as_root(job, entity);
    scan_applicability(job, root->applicability, entity);
    scan_concepts(job, root, entity);
}

static void name_back_reference(mc_scope_builder *job, mc_type_id source, const char *attribute)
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
static void scan_read(mc_scope_builder *job, mc_slice word, mc_type_id self)
{
    const char mark = word.data[0];
    const size_t skipped = mark == '<' || mark == '*';
    char *const owner = mc_arena_copy(job->arena, word.data + skipped, word.length - skipped);
    char *attribute = strchr(owner, '.');
    if (attribute)
        *attribute++ = '\0';
    const mc_type_id entity = strcmp(owner, "SELF") == 0 ? self : mc_scope_entity(job, owner);
    if (entity == MC_NO_TYPE)
        return;
    if (!attribute)
        job->mentions[entity].by_rule = true;
    else if (mark == '<')
        name_back_reference(job, entity, attribute);
    else
        mc_mention_attribute(job, entity, attribute, false);
    if (mark == '*')
        mark_as_root(job, entity);
}

static void scan_check(mc_scope_builder *job, const mc_template *template, mc_type_id entity)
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

static void scan_templates(mc_scope_builder *job)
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

void mc_find_mentions(mc_scope_builder *job, const mc_document *document,
                      const mc_applied_templates *sub_templates)
{
    MC_EACH (root, &document->roots)
        scan_root(job, *root);
    MC_EACH (sub, sub_templates)
        visit_later(job, sub->template, sub->entity);
    scan_templates(job);
}
