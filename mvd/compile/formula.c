#include "mvd/compile/formula.h"

const mc_formula *mc_formula_copy(mc_arena *arena, mc_formula formula)
{
    return mc_arena_copy(arena, &formula, sizeof formula);
}

const mc_formula *mc_formula_join(mc_arena *arena, mc_formula_kind kind,
                                  const mc_formulas *children)
{
    if (children->count == 1)
        return children->items[0];
    mc_formula joined = {.kind = kind};
    MC_EACH (child, children) {
        if ((*child)->kind != kind)
            MC_PUSH_IN(arena, &joined.children, *child);
        else
            MC_EACH (grandchild, &(*child)->children)
                MC_PUSH_IN(arena, &joined.children, *grandchild);
    }
    return mc_formula_copy(arena, joined);
}

const mc_formula *mc_formula_pair(mc_arena *arena, mc_formula_kind kind, const mc_formula *a,
                                  const mc_formula *b)
{
    return mc_formula_join(arena, kind, &(mc_formulas){(const mc_formula *[]){a, b}, 2, 2});
}

void mc_formula_references(mc_arena *arena, const mc_formula *formula, mc_references *references)
{
    if (formula->left.sites.count)
        MC_PUSH_IN(arena, references, &formula->left);
    if (formula->right.sites.count)
        MC_PUSH_IN(arena, references, &formula->right);
    MC_EACH (child, &formula->children)
        mc_formula_references(arena, *child, references);
}

const mc_path *mc_reference_anchor(const mc_reference *reference, const mc_path *site)
{
    if (reference->metric != MC_METRIC_SIZE || reference->own_size || site->fallback ||
        !site->parent)
        return site;
    return site->step ? site->parent : site->parent->parent;
}

static mc_scalar measure_of_nothing(const mc_reference *reference)
{
    if (reference->metric == MC_METRIC_LITERAL)
        return *reference->literal;
    if (reference->metric == MC_METRIC_EXISTS || reference->metric == MC_METRIC_BOUND)
        return mc_scalar_logical(false);
    return reference->metric == MC_METRIC_SIZE ? mc_scalar_integer(0) : (mc_scalar){0};
}

bool mc_formula_holds_on_missing(const mvdcert_schema *schema, const mc_formula *formula)
{
    MC_EACH (child, &formula->children)
        if (mc_formula_holds_on_missing(schema, *child))
            return true;
    if (formula->kind != MC_FORMULA_TERM)
        return false;
    const mc_scalar left = measure_of_nothing(&formula->left);
    const mc_scalar right = measure_of_nothing(&formula->right);
    /* When two parameters are compared, one may be missing while the other is not. */
    if (formula->right.sites.count &&
        (left.kind != MC_SCALAR_MISSING || right.kind != MC_SCALAR_MISSING))
        return true;
    return mc_compare(schema, &left, &formula->comparison, &right) != formula->negated;
}

const mc_formula *mc_formula_collector(mc_arena *arena, const mc_formula *formula,
                                       const void *origin)
{
    if (formula->origin == origin) {
        const mc_reference *gathered =
            formula->left.metric == MC_METRIC_UNIQUE ? &formula->left : &formula->right;
        return mc_formula_copy(
            arena, (mc_formula){.kind = MC_FORMULA_COLLECT, .left = *gathered, .origin = origin});
    }
    mc_formulas children = {0};
    bool found = false;
    MC_EACH (child, &formula->children) {
        const mc_formula *collector = mc_formula_collector(arena, *child, origin);
        found |= collector != NULL;
        /* An alternative that holds would end the search before all values are seen. */
        if (collector || formula->kind == MC_FORMULA_AND)
            MC_PUSH_IN(arena, &children, collector ? collector : *child);
    }
    return found ? mc_formula_join(arena, formula->kind, &children) : NULL;
}
