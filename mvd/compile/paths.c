#include "mvd/compile/paths.h"

#include "engine/base/limits.h"

/* A recursive template is written out less often if that keeps its tree this small, and its
 * paths short enough to leave slots for the rule's own use. */
enum { PREFERRED_SIZE = 3000, PREFERRED_DEPTH = 56, DEEPEST_PATH = 200 };

typedef struct tree_builder {
    mc_compiler *compiler;
    mc_template_tree *tree;
    unsigned recursion_limit, depth_limit;
    size_t size_limit;
    bool too_large, recursive;
} tree_builder;

/* A template that is being written out, within those that refer to it. */
typedef struct expansion {
    const struct expansion *outer;
    const mc_template *template;
    const mc_template *shadow; /* the RuleIDs of this one are not taken again */
    const mc_path *at;
    const char *prefix;
    mc_types owners;
} expansion;

bool mc_sites_have(const mc_sites *sites, const mc_path *path)
{
    MC_EACH (site, sites)
        if (*site == path)
            return true;
    return false;
}

void mc_sites_add(mc_arena *arena, mc_sites *sites, const mc_path *path)
{
    if (!mc_sites_have(sites, path))
        MC_PUSH_IN(arena, sites, path);
}

bool mc_path_within(const mc_path *path, const mc_path *ancestor)
{
    while (path->depth > ancestor->depth)
        path = path->parent;
    return path == ancestor;
}

bool mc_any_site_within(const mc_sites *sites, const mc_path *ancestor)
{
    MC_EACH (site, sites)
        if (mc_path_within(*site, ancestor))
            return true;
    return false;
}

bool mc_path_holds_entities(const mvdcert_schema *schema, const mc_path *path)
{
    MC_EACH (declared, &path->types) {
        mc_type_id type = *declared;
        while (schema->types[type].kind == MC_TYPE_SELECT && schema->types[type].count)
            type = schema->types[type].members[0];
        if (mc_is_entity(schema, type))
            return true;
    }
    return !path->parent;
}

static mc_path *add_path(tree_builder *self, mc_path *parent, const char *name, uint64_t line)
{
    mc_arena *arena = self->compiler->arena;
    mc_path *path = MC_NEW(arena, mc_path);
    *path = (mc_path){.parent = parent, .name = name, .wanted = MC_NO_TYPE, .line = line};
    if (parent) {
        path->depth = parent->depth + 1;
        path->impossible = parent->impossible;
        MC_PUSH_IN(arena, &parent->children, path);
    }
    MC_PUSH_IN(arena, &self->tree->paths, path);
    self->too_large |=
        self->tree->paths.count > self->size_limit || path->depth > self->depth_limit;
    return path;
}

static bool defines(const mc_branch *branch, const char *id)
{
    if (branch->rule_id && strcmp(branch->rule_id, id) == 0)
        return true;
    MC_EACH (child, &branch->children)
        if (defines(*child, id))
            return true;
    return false;
}

static void give_id(tree_builder *self, mc_path *path, const expansion *within, const char *id)
{
    mc_arena *arena = self->compiler->arena;
    if (!id || (within->shadow && defines(&within->shadow->top, id)))
        return;
    path->id = *within->prefix ? mc_arena_format(arena, "%s%s", within->prefix, id) : id;
    void **sites = mc_map_place(&self->tree->sites, arena, mc_slice_of(path->id));
    if (!*sites)
        *sites = MC_NEW(arena, mc_sites);
    MC_PUSH_IN(arena, (mc_sites *)*sites, path);
}

static void resolve_attribute(tree_builder *self, mc_path *path, const mc_types *owners)
{
    const mc_attribute_facts facts =
        mc_resolve_attribute(self->compiler, owners, path->name, path->line);
    path->step = facts.step;
    path->many = facts.many;
    path->at_most_one = facts.at_most_one;
    path->intrinsic = facts.intrinsic;
    path->types = facts.members;
    path->fault = facts.fault;
}

static void resolve_type(tree_builder *self, mc_path *path)
{
    const mc_type_id type = mc_resolve_type(self->compiler, path->name, path->line, &path->fault);
    if (type == MC_NO_TYPE)
        return;
    const mc_path *parent = path->parent;
    const mc_type_fit fit =
        mc_fit_type(self->compiler, type, &parent->types, parent->name, path->line);
    path->wanted = fit == MC_TYPE_ALWAYS ? MC_NO_TYPE : type;
    path->impossible |= fit == MC_TYPE_NEVER;
    MC_PUSH_IN(self->compiler->arena, &path->types, type);
    /* What the schema declares may be narrower than the rule's type, and have more attributes. */
    if (fit == MC_TYPE_ALWAYS && !mc_is_entity(self->compiler->schema, type))
        path->types = parent->types;
}

static void expand(tree_builder *self, mc_path *at, const mc_template_use *use,
                   const expansion *outer);

static void build_branch(tree_builder *self, mc_path *parent, const mc_branch *branch,
                         const expansion *within)
{
    if (self->too_large)
        return;
    mc_path *path = add_path(self, parent, branch->name, branch->line);
    if (branch->is_entity)
        resolve_type(self, path);
    else
        resolve_attribute(self, path, parent == within->at ? &within->owners : &parent->types);
    path->fault = branch->fault ? branch->fault : path->fault;
    path->demand = branch->demand;
    give_id(self, path, within, branch->rule_id);
    MC_EACH (rule, &branch->constraints)
        MC_PUSH_IN(self->compiler->arena, &path->constraints,
                   (mc_constraint){.rule = *rule, .prefix = within->prefix});
    MC_EACH (child, &branch->children)
        build_branch(self, path, *child, within);
    MC_EACH (use, &branch->partials)
        expand(self, path, use, within);
}

static mc_types owners_at(tree_builder *self, const mc_path *at, const mc_template *template)
{
    mc_compiler *compiler = self->compiler;
    mc_types owners = {0};
    MC_EACH (name, &template->entities) {
        const char *fault;
        const mc_type_id type = mc_resolve_type(compiler, *name, template->line, &fault);
        if (type != MC_NO_TYPE)
            MC_PUSH_IN(compiler->arena, &owners, type);
    }
    MC_EACH (type, &at->types)
        MC_PUSH_IN(compiler->arena, &owners, *type);
    return owners;
}

static void write_out(tree_builder *self, mc_path *at, expansion *inner)
{
    inner->at = at;
    inner->owners = owners_at(self, at, inner->template);
    at->fault = at->fault ? at->fault : inner->template->top.fault;
    MC_EACH (branch, &inner->template->top.children)
        build_branch(self, at, *branch, inner);
}

static void add_fallbacks(tree_builder *self, mc_path *at, const mc_template *template,
                          const expansion *main)
{
    const mvdcert_schema *schema = self->compiler->schema;
    MC_EACH (entry, &template->sub_templates) {
        const mc_template *sub = *entry;
        const char *entity = sub->entities.count ? sub->entities.items[0] : "";
        const mc_type_id type = mc_schema_find(schema, mc_slice_of(entity));
        if (type != MC_NO_TYPE && at->types.count && sub->top.children.count &&
            mc_types_overlap(schema, type, at->types.items[0]) && !self->too_large) {
            mc_path *path = add_path(self, at, entity, sub->line);
            path->fallback = true;
            path->sub_template = sub;
            path->wanted = type;
            MC_PUSH_IN(self->compiler->arena, &path->types, type);
            write_out(self, path,
                      &(expansion){.outer = main,
                                   .template = sub,
                                   .shadow = main->template,
                                   .prefix = main->prefix});
        }
        add_fallbacks(self, at, sub, main);
    }
}

/* Returns false, and marks the cut, if the template has reached its recursion limit on this path.
 */
static bool may_recur(tree_builder *self, mc_path *at, const expansion *inner)
{
    const expansion *latest = NULL;
    unsigned times = 0;
    for (const expansion *outer = inner->outer; outer; outer = outer->outer) {
        if (outer->template == inner->template) {
            latest = latest ? latest : outer;
            times++;
        }
    }
    self->recursive |= times > 0;
    if (times < self->recursion_limit)
        return true;
    if (strcmp(latest->prefix, inner->prefix) == 0) {
        mc_path *cut = add_path(self, at, inner->template->name, at->line);
        cut->fallback = true;
        cut->repeats = latest->at;
        MC_PUSH_IN(self->compiler->arena, &self->tree->cuts, cut);
    }
    return false;
}

static void expand(tree_builder *self, mc_path *at, const mc_template_use *use,
                   const expansion *outer)
{
    if (use->fault) {
        at->fault = at->fault ? at->fault : use->fault;
        return;
    }
    const char *prefix = outer ? outer->prefix : "";
    expansion inner = {.outer = outer, .template = use->template, .prefix = prefix};
    if (use->prefix)
        inner.prefix = mc_arena_format(self->compiler->arena, "%s%s", prefix, use->prefix);
    if (self->too_large || !may_recur(self, at, &inner))
        return;
    write_out(self, at, &inner);
    if (outer)
        add_fallbacks(self, at, use->template, &inner);
}

static void attach_at(tree_builder *self, mc_path *site, const mc_template_use *use)
{
    if (site->step && site->children.count == 0) {
        mc_path *any = add_path(self, site, site->name, use->line);
        any->types = site->types;
    }
    if (!site->step)
        expand(self, site, use, NULL);
    for (size_t i = 0; site->step && i < site->children.count; i++)
        expand(self, site->children.items[i], use, NULL);
}

static void combine(tree_builder *self, const mc_template_use *use)
{
    mc_template_tree *tree = self->tree;
    const mc_sites *found = mc_map_get(&tree->sites, mc_slice_of(use->anchor));
    if (!found) {
        tree->fault = mc_view_error(
            self->compiler->diagnostics, "unknown-rule-id", use->line,
            "applicableEntityRuleID '%s' is no RuleID of the other templates", use->anchor);
        return;
    }
    const mc_sites sites = *found;
    MC_EACH (site, &sites)
        attach_at(self, (mc_path *)*site, use);
}

/* Children come after their parents, so going backwards sees each subtree whole. */
static void mark_guards(mc_template_tree *tree)
{
    for (size_t i = tree->paths.count; i-- > 1;) {
        mc_path *path = tree->paths.items[i];
        path->guards |= path->constraints.count > 0;
        const bool reaches_owner = path->step || !path->parent->many;
        path->parent->guards |= path->guards && reaches_owner && !path->fallback;
    }
}

static void build(tree_builder *self, const mc_template_uses *uses, mc_type_id entity)
{
    mc_template_tree *tree = self->tree = MC_NEW(self->compiler->arena, mc_template_tree);
    const mc_template *first = uses->count ? uses->items[0].template : NULL;
    tree->name = first ? first->name : "";
    tree->root = add_path(self, NULL, "SELF", first ? first->line : 0);
    if (entity != MC_NO_TYPE)
        MC_PUSH_IN(self->compiler->arena, &tree->root->types, entity);
    MC_EACH (use, uses)
        if (!use->anchor)
            expand(self, tree->root, use, NULL);
    MC_EACH (use, uses)
        if (use->anchor)
            combine(self, use);
    tree->fault = tree->root->fault ? tree->root->fault : tree->fault;
}

mc_template_tree *mc_build_tree(mc_compiler *compiler, const mc_template_uses *uses,
                                mc_type_id entity)
{
    tree_builder self = {compiler, NULL, MC_MAX_TEMPLATE_RECURSION, PREFERRED_DEPTH, PREFERRED_SIZE,
                         false,    false};
    for (build(&self, uses, entity); self.too_large && self.size_limit == PREFERRED_SIZE;) {
        self.recursion_limit = self.recursive ? self.recursion_limit / 2 : 1;
        if (self.recursion_limit == 1) {
            self.size_limit = MC_MAX_TEMPLATE_PATHS;
            self.depth_limit = DEEPEST_PATH;
        }
        self.too_large = false;
        build(&self, uses, entity);
    }
    if (self.too_large)
        self.tree->fault = mc_view_error(
            compiler->diagnostics, "too-large", self.tree->root->line,
            "with the templates that it refers to written out, '%s' passes the limit of %d rules, "
            "%d deep",
            self.tree->name, MC_MAX_TEMPLATE_PATHS, DEEPEST_PATH);
    mark_guards(self.tree);
    return self.tree;
}

mc_sites mc_tree_sites(mc_compiler *compiler, const mc_template_tree *tree, const char *id)
{
    const mc_sites *named = mc_map_get(&tree->sites, mc_slice_of(id));
    if (!named)
        return (mc_sites){0};
    /* The capacity equals the count, so the first push copies the items and `named` stays as it
     * is. */
    mc_sites sites = {named->items, named->count, named->count};
    MC_EACH (cut, &tree->cuts) {
        bool would_repeat = false;
        MC_EACH (site, named)
            would_repeat |= mc_path_within(*site, (*cut)->repeats);
        if (would_repeat)
            MC_PUSH_IN(compiler->arena, &sites, *cut);
    }
    return sites;
}
