#include "mvd/compile/unsatisfiable.h"

#include "engine/base/suggest.h"
#include "engine/graph/phrase.h"

static bool can_equal(const mvdcert_schema *schema, mc_type_id type, const mc_scalar *literal)
{
    const mc_type *facts = mc_underlying(schema, type);
    const char *text = literal->text.data;
    switch (facts->kind) {
    case MC_TYPE_ENUMERATION:
        return mc_find_item(facts, literal->text) >= 0;
    case MC_TYPE_BOOLEAN:
    case MC_TYPE_LOGICAL:
        return mc_same_word(text, "TRUE") || mc_same_word(text, "FALSE") ||
               (facts->kind == MC_TYPE_LOGICAL && mc_same_word(text, "UNKNOWN"));
    case MC_TYPE_INTEGER:
    case MC_TYPE_REAL:
    case MC_TYPE_NUMBER:
        return literal->is_number;
    case MC_TYPE_STRING:
        return literal->kind != MC_SCALAR_WORD;
    case MC_TYPE_ENTITY:
        return literal->type != MC_NO_TYPE;
    default:
        return !mc_is_aggregate(facts) || can_equal(schema, facts->base, literal);
    }
}

static bool can_be(const mvdcert_schema *schema, mc_type_id type, const mc_formula *term)
{
    const mc_scalar *literal = term->right.literal;
    const mc_relation relation = term->comparison.relation;
    if (literal->kind == MC_SCALAR_TYPE && (relation == MC_EQUAL || relation == MC_AT_LEAST)) {
        const bool nameable = mc_is_entity(schema, literal->type)
                                  ? !schema->entities[literal->type].abstract
                                  : schema->types[literal->type].kind != MC_TYPE_SELECT;
        return mc_types_overlap(schema, type, literal->type) &&
               (nameable || relation == MC_AT_LEAST);
    }
    return term->left.metric != MC_METRIC_VALUE || relation != MC_EQUAL ||
           literal->kind == MC_SCALAR_PATTERN || can_equal(schema, type, literal);
}

static bool site_can_satisfy(const mvdcert_schema *schema, const mc_path *site,
                             const mc_formula *term)
{
    bool possible = site->types.count == 0 || !term->right.literal;
    MC_EACH (type, &site->types)
        possible = possible || can_be(schema, *type, term);
    return possible && !site->impossible;
}

static const char *nearest_item(mc_compiler *compiler, const mc_formula *term)
{
    mc_suggestion suggestion = {.word = term->right.literal->text.data};
    MC_EACH (type, &term->left.sites.items[0]->types) {
        const mc_type *facts = mc_underlying(compiler->schema, *type);
        for (size_t i = 0; facts->kind == MC_TYPE_ENUMERATION && i < facts->count; i++)
            mc_suggestion_offer(&suggestion, facts->items[i]);
    }
    return mc_suggestion_phrase(compiler->arena, &suggestion);
}

static const char *why_term_is_unsatisfiable(mc_compiler *compiler, const mc_formula *term)
{
    const mc_scalar *literal = term->right.literal;
    if (term->negated || mc_formula_holds_on_missing(compiler->schema, term))
        return NULL;
    if (term->left.metric == MC_METRIC_SIZE && literal && literal->number <= 0 &&
        term->comparison.relation != MC_GREATER && term->comparison.relation != MC_UNEQUAL)
        return "no size is below 0";
    MC_EACH (site, &term->left.sites)
        if (site_can_satisfy(compiler->schema, *site, term))
            return NULL;
    if (!literal || term->left.sites.items[0]->impossible)
        return mc_arena_format(compiler->arena, "the path to %s does not exist in %s",
                               term->left.name, compiler->schema->name);
    const bool exact_type =
        literal->kind == MC_SCALAR_TYPE && term->comparison.relation == MC_EQUAL;
    return mc_arena_format(compiler->arena, "%s is never %s%s%s", term->left.name,
                           exact_type ? "exactly " : "", mc_phrase_scalar(compiler->arena, literal),
                           nearest_item(compiler, term));
}

static bool is_plain_test(const mc_formula *term)
{
    return term->kind == MC_FORMULA_TERM && !term->negated && term->right.literal &&
           term->right.literal->kind != MC_SCALAR_PATTERN &&
           term->comparison.absolute_tolerance == 0 && term->comparison.relative_tolerance == 0;
}

/* Whether `a` leaves no value that `b` accepts. */
static bool excludes(const mvdcert_schema *schema, const mc_formula *a, const mc_formula *b)
{
    if (strcmp(a->left.name, b->left.name) != 0)
        return false;
    if (a->left.metric == MC_METRIC_EXISTS && a->right.literal->text.data[0] == 'F' &&
        b->left.metric == MC_METRIC_VALUE)
        return b->comparison.relation == MC_EQUAL && mc_slice_trim(b->right.literal->text).length;
    const mc_scalar *first = a->right.literal;
    const mc_scalar *second = b->right.literal;
    if (a->left.metric != b->left.metric || first->kind != second->kind)
        return false;
    if (a->comparison.relation == MC_EQUAL) {
        /* The two may yet be one enumeration item or one number, differently written. */
        const bool alike =
            first != second &&
            (mc_slice_same_word(first->text, second->text) ||
             (first->is_number && second->is_number && first->kind != MC_SCALAR_NUMBER));
        return !alike && !mc_compare(schema, first, &b->comparison, second);
    }
    const bool from = a->comparison.relation == MC_GREATER || a->comparison.relation == MC_AT_LEAST;
    const bool up_to = b->comparison.relation == MC_LESS || b->comparison.relation == MC_AT_MOST;
    const bool closed =
        a->comparison.relation == MC_AT_LEAST && b->comparison.relation == MC_AT_MOST;
    return first->kind == MC_SCALAR_NUMBER && from && up_to &&
           (closed ? first->number > second->number : first->number >= second->number);
}

/* Whether the two paths go through types of one attribute that no member can both have. */
static bool under_exclusive_types(const mvdcert_schema *schema, const mc_path *a, const mc_path *b)
{
    while (a->depth != b->depth) {
        if (a->depth > b->depth)
            a = a->parent;
        else
            b = b->parent;
    }
    while (a->parent != b->parent) {
        a = a->parent;
        b = b->parent;
    }
    return a != b && !a->step && !b->step && a->wanted != MC_NO_TYPE && b->wanted != MC_NO_TYPE &&
           !mc_types_overlap(schema, a->wanted, b->wanted);
}

static bool never_bound_together(const mvdcert_schema *schema, const mc_formula *a,
                                 const mc_formula *b)
{
    if (mc_formula_holds_on_missing(schema, a) || mc_formula_holds_on_missing(schema, b))
        return false;
    MC_EACH (first, &a->left.sites)
        MC_EACH (second, &b->left.sites)
            if (!under_exclusive_types(schema, mc_reference_anchor(&a->left, *first),
                                       mc_reference_anchor(&b->left, *second)))
                return false;
    return true;
}

static const char *why_terms_clash(mc_compiler *compiler, const mc_formulas *conjuncts)
{
    MC_EACH (a, conjuncts) {
        MC_EACH (b, conjuncts) {
            if (a == b || !is_plain_test(*a) || !is_plain_test(*b))
                continue;
            if (excludes(compiler->schema, *a, *b))
                return mc_arena_format(compiler->arena,
                                       "its terms on %s contradict each other, and within one "
                                       "TemplateRule a RuleID has one value",
                                       (*a)->left.name);
            if (a < b && never_bound_together(compiler->schema, *a, *b))
                return mc_arena_format(compiler->arena,
                                       "%s and %s lie under different types of one member; use a "
                                       "TemplateRule for each",
                                       (*a)->left.name, (*b)->left.name);
        }
    }
    return NULL;
}

const char *mc_why_unsatisfiable(mc_compiler *compiler, const mc_formula *formula)
{
    if (formula->kind == MC_FORMULA_TERM)
        return why_term_is_unsatisfiable(compiler, formula);
    const char *why = NULL;
    MC_EACH (child, &formula->children) {
        why = mc_why_unsatisfiable(compiler, *child);
        if ((why != NULL) == (formula->kind == MC_FORMULA_AND))
            return why;
    }
    return formula->kind == MC_FORMULA_AND ? why_terms_clash(compiler, &formula->children) : why;
}

const char *mc_why_vacuous(mc_compiler *compiler, const mc_formula *formula)
{
    MC_EACH (child, &formula->children) {
        const char *why = mc_why_vacuous(compiler, *child);
        if (why)
            return why;
    }
    if (formula->kind != MC_FORMULA_TERM || !formula->right.literal ||
        formula->left.metric == MC_METRIC_SIZE ||
        formula->comparison.relation != (formula->negated ? MC_EQUAL : MC_UNEQUAL))
        return NULL;
    mc_formula equality = *formula;
    equality.negated = false;
    equality.comparison.relation = MC_EQUAL;
    return why_term_is_unsatisfiable(compiler, &equality);
}
