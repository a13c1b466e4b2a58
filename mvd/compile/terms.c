#include "mvd/compile/terms.h"

#include "engine/base/limits.h"
#include "engine/base/suggest.h"
#include "mvd/compile/known_labels.h"
#include "mvd/grammar/row.h"

typedef struct resolver {
    mc_compiler *compiler;
    mc_rule_text *text;
    const mc_term_place *place;
    size_t steps;
} resolver;

static const char *report(mc_compiler *compiler, const mc_rule *rule, mvdcert_severity severity,
                          const char *code, mc_span span, const char *message)
{
    return mc_diagnostics_add(compiler->diagnostics,
                              (mvdcert_diagnostic){severity, code, rule->line, message,
                                                   rule->parameters, span.start, span.length});
}

mc_rule_text mc_parse_rule(mc_compiler *compiler, const mc_rule *rule, bool rows_allowed)
{
    mc_rule_text text = {.rule = rule};
    text.expression = rows_allowed ? mc_parse_row(compiler->arena, rule->parameters) : NULL;
    text.is_row = text.expression || rule->exported_row;
    if (text.expression)
        return text;
    const mc_parse parse = mc_parse_expression(compiler->arena, rule->parameters);
    text.expression = parse.expression;
    if (parse.error)
        text.fault = report(compiler, rule, MVDCERT_SEVERITY_ERROR, "syntax", parse.span,
                            mc_arena_format(compiler->arena, "syntax error at character %zu: %s",
                                            parse.span.start + 1, parse.error));
    else if (parse.deviation)
        report(compiler, rule, MVDCERT_SEVERITY_WARNING, "syntax", parse.span, parse.deviation);
    return text;
}

static bool serves_side(const mc_template_tree *tree, const mc_side *side)
{
    return side->kind != MC_SIDE_PARAMETER || !*side->text ||
           mc_map_get(&tree->sites, mc_slice_of(side->text));
}

bool mc_tree_serves(const mc_template_tree *tree, const mc_expression *expression)
{
    if (expression->kind == MC_EXPRESSION_TERM)
        return serves_side(tree, &expression->left) && serves_side(tree, &expression->right);
    MC_EACH (child, &expression->children)
        if (!mc_tree_serves(tree, *child))
            return false;
    return true;
}

/* Always returns false. */
MC_PRINTF(4, 5)
static bool refuse(resolver *self, const char *code, const mc_side *side, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    const char *message = mc_arena_vformat(self->compiler->arena, format, values);
    va_end(values);
    const char *fault =
        report(self->compiler, self->text->rule, MVDCERT_SEVERITY_ERROR, code, side->span, message);
    self->text->fault = self->text->fault ? self->text->fault : fault;
    return false;
}

static void warn(resolver *self, const char *code, const mc_side *side, const char *message)
{
    report(self->compiler, self->text->rule, MVDCERT_SEVERITY_WARNING, code, side->span, message);
}

/* Within a Constraint, or a rule about one member, a RuleID means its nearest site: the path
 * itself, else the sites below the nearest ancestor that has any. */
static mc_sites nearest_sites(resolver *self, const mc_sites *sites, const mc_path *start)
{
    for (const mc_path *around = start; around; around = around->parent) {
        mc_sites near = {0};
        MC_EACH (site, sites) {
            if (*site == around)
                return (mc_sites){site, 1, 1};
            if (mc_path_within(*site, around))
                MC_PUSH_IN(self->compiler->arena, &near, *site);
        }
        if (near.count)
            return near;
    }
    return *sites;
}

static mc_sites find_sites(resolver *self, const char *id)
{
    const mc_term_place *place = self->place;
    if (!place->self->parent) {
        const mc_sites all = mc_tree_sites(self->compiler, place->tree, id);
        return nearest_sites(self, &all, place->subject);
    }
    const char *prefixed = mc_arena_format(self->compiler->arena, "%s%s", place->prefix, id);
    mc_sites sites = mc_tree_sites(self->compiler, place->tree, prefixed);
    if (sites.count == 0)
        sites = mc_tree_sites(self->compiler, place->tree, id);
    return nearest_sites(self, &sites, place->self);
}

static bool can_hold(const mvdcert_schema *schema, const mc_path *path, mc_type_id entity)
{
    bool declared = false;
    bool described = !path->step || path->children.count == 0;
    MC_EACH (type, &path->types)
        declared |= mc_types_overlap(schema, *type, entity);
    MC_EACH (child, &path->children)
        described |= path->step && can_hold(schema, *child, entity);
    return declared && described;
}

/* The official views have rows whose column was renamed in the template. If the row names an
 * entity that just one of the template's parameters can hold, that parameter is what it means. */
static mc_sites only_site_for(resolver *self, const mc_side *column, const mc_side *value)
{
    const mvdcert_schema *schema = self->compiler->schema;
    const mc_type_id entity = mc_schema_find(schema, mc_slice_of(value->text));
    mc_sites sites = {0};
    if (!self->text->is_row || !mc_is_entity(schema, entity))
        return sites;
    MC_EACH (path, &self->place->tree->paths)
        if ((*path)->id && can_hold(schema, *path, entity))
            MC_PUSH_IN(self->compiler->arena, &sites, *path);
    if (sites.count != 1)
        return (mc_sites){0};
    warn(
        self, "unknown-rule-id", column,
        mc_arena_format(self->compiler->arena,
                        "the template '%s' has no RuleID '%s'; it is read as %s, the only one that "
                        "can hold %s",
                        self->place->tree->name, column->text, sites.items[0]->id, value->text));
    return sites;
}

static bool refuse_unknown(resolver *self, const mc_side *side)
{
    const mc_template_tree *tree = self->place->tree;
    mc_suggestion suggestion = {.word = side->text};
    MC_EACH (path, &tree->paths) {
        if ((*path)->id)
            mc_suggestion_offer(&suggestion, (*path)->id);
    }
    if (!*tree->name && tree->paths.count == 1)
        return refuse(self, "unknown-rule-id", side, "there is no template to give the RuleID '%s'",
                      side->text);
    return refuse(self, "unknown-rule-id", side, "the template '%s' has no RuleID '%s'%s",
                  tree->name, side->text, mc_suggestion_phrase(self->compiler->arena, &suggestion));
}

static bool resolve_parameter(mc_reference *reference, resolver *self, const mc_side *side,
                              const mc_side *other)
{
    const mc_path *own = self->place->self;
    *reference = (mc_reference){.metric = side->metric, .name = side->text};
    if (side->kind == MC_SIDE_SELF || !*side->text)
        MC_PUSH_IN(self->compiler->arena, &reference->sites, own);
    else
        reference->sites = find_sites(self, side->text);
    if (reference->sites.count == 0)
        reference->sites = only_site_for(self, side, other);
    if (reference->sites.count == 0)
        return refuse_unknown(self, side);
    reference->own_size = reference->sites.items[0] == own && !own->step &&
                          !mc_path_holds_entities(self->compiler->schema, own);
    return true;
}

static bool resolve_pattern(mc_scalar *literal, resolver *self, const mc_expression *term)
{
    const char *fault = NULL;
    if (term->relation != MC_EQUAL && term->relation != MC_UNEQUAL)
        return refuse(self, "bad-comparison", &term->right,
                      "a regular expression takes = or != only");
    *literal = (mc_scalar){.kind = MC_SCALAR_PATTERN, .text = literal->text, .type = MC_NO_TYPE};
    literal->pattern = mc_graph_pattern(self->compiler->graph, literal->text, &fault);
    return literal->pattern ||
           refuse(self, "syntax", &term->right, "malformed regular expression: %s", fault);
}

static bool holds_entities(const resolver *self, const mc_reference *reference)
{
    MC_EACH (site, &reference->sites)
        if (mc_path_holds_entities(self->compiler->schema, *site))
            return true;
    return false;
}

static bool is_simple_type(const char *name)
{
    static const char *const names[] = {"INTEGER", "REAL",   "NUMBER", "BOOLEAN",
                                        "LOGICAL", "STRING", "BINARY"};
    for (size_t i = 0; i < MC_COUNT(names); i++)
        if (mc_same_word(name, names[i]))
            return true;
    return false;
}

/* Where the term compares types, replaces the literal by the type that it names. */
static bool resolve_type_name(mc_scalar *literal, mc_formula *formula, resolver *self,
                              const mc_side *side)
{
    const mvdcert_schema *schema = self->compiler->schema;
    const bool entities = holds_entities(self, &formula->left);
    const bool row_names_type = self->text->is_row && literal->type != MC_NO_TYPE &&
                                (entities || !mc_is_entity(schema, literal->type));
    if (formula->left.metric != MC_METRIC_TYPE && !row_names_type &&
        !(entities &&
          mc_slice_same_word((mc_slice){side->text, strnlen(side->text, 3)}, mc_slice_of("Ifc"))))
        return true;
    if (literal->type == MC_NO_TYPE)
        return is_simple_type(side->text) ||
               refuse(self, "unknown-entity", side, "%s has no entity or type '%s'%s", schema->name,
                      side->text, mc_suggest_type(self->compiler, side->text));
    *literal = mc_scalar_type(schema, literal->type);
    formula->left.metric = MC_METRIC_TYPE;
    if (self->text->is_row && formula->comparison.relation == MC_EQUAL)
        formula->comparison.relation = MC_AT_LEAST;
    return true;
}

static bool fit_literal(mc_scalar *literal, mc_formula *formula, resolver *self,
                        const mc_expression *term)
{
    const mc_side *side = &term->right;
    const mc_metric metric = formula->left.metric;
    if (metric == MC_METRIC_EXISTS || metric == MC_METRIC_UNIQUE) {
        const bool wanted = mc_same_word(side->text, "TRUE");
        if ((!wanted && !mc_same_word(side->text, "FALSE")) || term->relation > MC_UNEQUAL ||
            side->kind == MC_SIDE_PATTERN)
            return refuse(self, "bad-comparison", side,
                          "this metric is compared by = or != with TRUE or FALSE");
        *literal = mc_scalar_logical(wanted == (term->relation == MC_EQUAL));
        formula->comparison.relation = MC_EQUAL;
        return true;
    }
    if (metric == MC_METRIC_SIZE)
        return (literal->is_number && side->kind != MC_SIDE_PATTERN) ||
               refuse(self, "bad-comparison", side, "[Size] is compared with a number");
    if (side->kind == MC_SIDE_PATTERN)
        return resolve_pattern(literal, self, term);
    return resolve_type_name(literal, formula, self, side);
}

static void warn_of_doubtful_text(resolver *self, const mc_formula *formula, const mc_side *side,
                                  const mc_scalar *literal)
{
    mc_arena *arena = self->compiler->arena;
    if (literal->kind != MC_SCALAR_STRING || formula->left.metric != MC_METRIC_VALUE)
        return;
    if (formula->comparison.relation > MC_UNEQUAL) {
        if (literal->is_number)
            warn(self, "quoted-number", side,
                 mc_arena_format(
                     arena,
                     "a value that is text is ordered against '%s' letter by letter, so that '10' "
                     "is below '9'; write %s without quotes to compare numbers only",
                     side->text, side->text));
        return;
    }
    const char *why = NULL;
    MC_EACH (site, &formula->left.sites)
        if (!(why = mc_why_unknown_label(arena, *site, side->text)))
            return;
    warn(self, "never-matches", side,
         mc_arena_format(arena, "this value can never match in a conforming file: %s", why));
}

static bool resolve_right(mc_formula *formula, resolver *self, const mc_expression *term)
{
    const mc_side *side = &term->right;
    if (side->kind <= MC_SIDE_SELF ||
        (side->kind == MC_SIDE_WORD && find_sites(self, side->text).count))
        return resolve_parameter(&formula->right, self, side, side);
    mc_scalar_kind kind = side->kind == MC_SIDE_NUMBER ? MC_SCALAR_NUMBER : MC_SCALAR_STRING;
    if (side->kind == MC_SIDE_LOGICAL)
        kind = MC_SCALAR_WORD;
    mc_scalar literal = mc_scalar_literal(self->compiler->schema, kind, mc_slice_of(side->text));
    if (side->kind == MC_SIDE_WORD && literal.type == MC_NO_TYPE)
        warn(self, "unquoted-text", side,
             mc_arena_format(self->compiler->arena,
                             "%s is no RuleID, so it is read as the text '%s'", side->text,
                             side->text));
    if (!fit_literal(&literal, formula, self, term))
        return false;
    warn_of_doubtful_text(self, formula, side, &literal);
    formula->right.literal = mc_graph_literal(self->compiler->graph, literal);
    return true;
}

static const mc_formula *resolve_term(resolver *self, const mc_expression *term, bool negated)
{
    const mc_precision *precision = &self->place->precision;
    mc_formula formula = {
        .kind = MC_FORMULA_TERM, .negated = negated, .in_row = self->text->is_row, .origin = term};
    formula.comparison.relation = term->relation;
    if (precision->absolute)
        formula.comparison.absolute_tolerance = precision->value;
    else
        formula.comparison.relative_tolerance = precision->value;
    if (!resolve_parameter(&formula.left, self, &term->left, &term->right) ||
        !resolve_right(&formula, self, term))
        return NULL;
    formula.model_precision = precision->of_model && formula.left.metric == MC_METRIC_VALUE &&
                              (!formula.right.literal || formula.right.literal->is_number);
    if (formula.left.metric == MC_METRIC_UNIQUE && formula.right.metric == MC_METRIC_UNIQUE) {
        refuse(self, "bad-comparison", &term->right, "[Unique] cannot be compared with [Unique]");
        return NULL;
    }
    return mc_formula_copy(self->compiler->arena, formula);
}

static const mc_formula *resolve(resolver *self, const mc_expression *expression, bool negated);

/* a XOR b is (a AND NOT b) OR (NOT a AND b). */
static const mc_formula *resolve_xor(resolver *self, const mc_expression *expression, bool negated)
{
    const mc_formula *cases[2];
    for (int first_fails = 0; first_fails < 2; first_fails++) {
        const mc_formula *a = resolve(self, expression->children.items[0], first_fails);
        const mc_formula *b = resolve(self, expression->children.items[1], first_fails == negated);
        if (!a || !b)
            return NULL;
        cases[first_fails] = mc_formula_pair(self->compiler->arena, MC_FORMULA_AND, a, b);
    }
    return mc_formula_pair(self->compiler->arena, MC_FORMULA_OR, cases[0], cases[1]);
}

static const mc_formula *resolve(resolver *self, const mc_expression *expression, bool negated)
{
    if (++self->steps > MC_MAX_COMPILE_STEPS) {
        refuse(self, "too-large", &expression->left, "the rule is too intricate to compile");
        return NULL;
    }
    negated ^= expression->negated;
    if (expression->kind == MC_EXPRESSION_TERM)
        return resolve_term(self, expression, negated);
    if (expression->kind == MC_EXPRESSION_XOR)
        return resolve_xor(self, expression, negated);
    /* All children are tried, so that lint reports every fault at once. */
    mc_formulas children = {0};
    MC_EACH (child, &expression->children)
        MC_PUSH_IN(self->compiler->arena, &children, resolve(self, *child, negated));
    const bool all = (expression->kind == MC_EXPRESSION_AND) != negated;
    return self->text->fault ? NULL
                             : mc_formula_join(self->compiler->arena,
                                               all ? MC_FORMULA_AND : MC_FORMULA_OR, &children);
}

const mc_formula *mc_resolve_terms(mc_compiler *compiler, mc_rule_text *text,
                                   const mc_term_place *place)
{
    resolver self = {.compiler = compiler, .text = text, .place = place};
    return text->expression ? resolve(&self, text->expression, false) : NULL;
}
