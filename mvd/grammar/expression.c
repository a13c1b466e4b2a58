#include "mvd/grammar/expression.h"

#include "engine/base/limits.h"
#include "engine/base/number.h"

#include <stdlib.h>

typedef struct parser {
    mc_arena *arena;
    const char *text, *at;
    unsigned depth;
    mc_parse result;
} parser;

/* From the loosest to the tightest. */
enum { OR_LEVEL, XOR_LEVEL, AND_LEVEL, TERM_LEVEL };

typedef struct connective {
    const char *spelling;
    int level;
    mc_expression_kind kind;
    bool negated;
} connective;

static const connective connectives[] = {
    {"OR", OR_LEVEL, MC_EXPRESSION_OR, false},    {"|", OR_LEVEL, MC_EXPRESSION_OR, false},
    {"NOR", OR_LEVEL, MC_EXPRESSION_OR, true},    {"XOR", XOR_LEVEL, MC_EXPRESSION_XOR, false},
    {"NXOR", XOR_LEVEL, MC_EXPRESSION_XOR, true}, {"AND", AND_LEVEL, MC_EXPRESSION_AND, false},
    {"&", AND_LEVEL, MC_EXPRESSION_AND, false},   {";", AND_LEVEL, MC_EXPRESSION_AND, false},
    {"NAND", AND_LEVEL, MC_EXPRESSION_AND, true},
};

static const char word_ends[] = " \t\r\n;&|()[]'\"=<>!";

static bool is_name_character(char c)
{
    return mc_is_letter(c) || mc_is_digit(c) || c == '_' || c == '.' || (unsigned char)c >= 0x80;
}

static mc_span span_from(const parser *self, const char *start)
{
    return (mc_span){(size_t)(start - self->text), (size_t)(self->at - start)};
}

static void skip_space(parser *self)
{
    while (mc_is_space(*self->at))
        self->at++;
}

/* Records an error that spans from `start` to the current position, or else the next token. */
static bool fail_at(parser *self, const char *start, const char *error)
{
    if (self->at == start && *start)
        self->at += is_name_character(*start) ? strcspn(start, word_ends) : 1;
    self->result.error = error;
    self->result.span = span_from(self, start);
    return false;
}

static void tolerate(parser *self, const char *start, const char *deviation)
{
    self->result.deviation = deviation;
    self->result.span = span_from(self, start);
}

/* Takes a sign, or a keyword in any case that is not just the start of a longer name. */
static bool take(parser *self, const char *spelling)
{
    skip_space(self);
    const mc_slice wanted = mc_slice_of(spelling);
    if (!mc_slice_same_word((mc_slice){self->at, strnlen(self->at, wanted.length)}, wanted) ||
        (mc_is_letter(spelling[0]) && is_name_character(self->at[wanted.length])))
        return false;
    self->at += wanted.length;
    return true;
}

static bool take_code_point(parser *self, mc_text *text, size_t digits, int base)
{
    char number[5] = {0};
    memcpy(number, self->at, strnlen(self->at, digits));
    const size_t valid = strspn(number, base == 8 ? "01234567" : "0123456789abcdefABCDEF");
    const unsigned long code_point = strtoul(number, NULL, base);
    if (valid == 0 || (base == 16 && valid < digits) || code_point == 0)
        return false;
    mc_text_add_code_point(text, (uint32_t)code_point);
    self->at += valid;
    return true;
}

/* An escape that the grammar lacks stays as written, as do all but two in a regular expression. */
static void take_escape(parser *self, mc_text *text, bool pattern)
{
    static const char letters[] = "'\\\"btnfr";
    static const char meanings[] = "'\\\"\b\t\n\f\r";
    const char *letter = memchr(letters, *self->at, pattern ? 2 : sizeof letters - 1);
    if (letter) {
        mc_text_add_char(text, meanings[letter - letters]);
        self->at++;
    } else if (*self->at == 'u') {
        self->at++;
        if (!take_code_point(self, text, 4, 16))
            mc_text_add(text, "\\u");
    } else if (pattern || !take_code_point(self, text, 3, 8)) {
        mc_text_add_char(text, '\\');
    }
}

static bool parse_string(parser *self, mc_side *side)
{
    const char *start = self->at++;
    mc_text text = {.arena = self->arena};
    while (*self->at != '\'') {
        if (!*self->at)
            return fail_at(self, start, "this string has no closing quote");
        const char c = *self->at++;
        if (c == '\\')
            take_escape(self, &text, side->kind == MC_SIDE_PATTERN);
        else
            mc_text_add_char(&text, c);
    }
    self->at++;
    side->text = mc_text_string(&text);
    return true;
}

static bool parse_metric(parser *self, mc_side *side)
{
    static const struct {
        const char *name;
        mc_metric metric;
    } metrics[] = {{"Value", MC_METRIC_VALUE},
                   {"Size", MC_METRIC_SIZE},
                   {"Type", MC_METRIC_TYPE},
                   {"Unique", MC_METRIC_UNIQUE},
                   {"Exists", MC_METRIC_EXISTS}};
    const char *start = self->at - 1;
    for (size_t i = 0; i < MC_COUNT(metrics); i++) {
        if (take(self, metrics[i].name)) {
            side->metric = metrics[i].metric;
            return take(self, "]") || fail_at(self, start, "expected ']' after the metric");
        }
    }
    self->at += strcspn(self->at, word_ends);
    self->at += *self->at == ']';
    return fail_at(self, start, "expected [Value], [Size], [Type], [Unique] or [Exists]");
}

/* The parser stands after the name that begins at `start`. */
static bool finish_parameter(parser *self, mc_side *side, const char *start)
{
    side->span = span_from(self, start);
    side->text = mc_arena_copy(self->arena, start, side->span.length);
    side->metric = MC_METRIC_VALUE;
    const bool has_metric = take(self, "[");
    if (has_metric)
        side->kind = MC_SIDE_PARAMETER;
    if (mc_same_word(side->text, "SELF"))
        side->kind = MC_SIDE_SELF;
    if (has_metric && !parse_metric(self, side))
        return false;
    if (!*side->text)
        side->span = span_from(self, start);
    return true;
}

static bool parse_left(parser *self, mc_side *side)
{
    skip_space(self);
    const char *start = self->at;
    while (is_name_character(*self->at))
        self->at++;
    if (self->at == start && *start != '[')
        return fail_at(self, start, "expected a RuleID");
    return finish_parameter(self, side, start);
}

static mc_side_kind kind_of_word(const char *word)
{
    double number;
    if (mc_parse_real(&number, mc_slice_of(word)))
        return MC_SIDE_NUMBER;
    const bool logical =
        mc_same_word(word, "TRUE") || mc_same_word(word, "FALSE") || mc_same_word(word, "UNKNOWN");
    return logical ? MC_SIDE_LOGICAL : MC_SIDE_WORD;
}

static bool parse_right(parser *self, mc_side *side)
{
    skip_space(self);
    const char *start = self->at;
    const bool pattern = take(self, "reg") && (skip_space(self), *self->at == '\'');
    if (pattern || *start == '\'') {
        side->kind = pattern ? MC_SIDE_PATTERN : MC_SIDE_STRING;
        if (!parse_string(self, side))
            return false;
        side->span = span_from(self, start);
        return true;
    }
    self->at = start + strcspn(start, word_ends);
    if (self->at == start)
        return fail_at(self, start,
                       *start == '"' ? "strings take single quotes" : "expected a value");
    side->kind = MC_SIDE_WORD;
    if (!finish_parameter(self, side, start))
        return false;
    if (side->kind == MC_SIDE_WORD)
        side->kind = kind_of_word(side->text);
    return true;
}

static bool parse_relation(parser *self, mc_relation *relation)
{
    static const struct {
        const char *sign;
        mc_relation relation;
    } signs[] = {{"!=", MC_UNEQUAL}, {"<>", MC_UNEQUAL}, {">=", MC_AT_LEAST}, {"<=", MC_AT_MOST},
                 {"=", MC_EQUAL},    {">", MC_GREATER},  {"<", MC_LESS}};
    for (size_t i = 0; i < MC_COUNT(signs); i++) {
        if (take(self, signs[i].sign)) {
            if (strcmp(signs[i].sign, "<>") == 0)
                tolerate(self, self->at - 2, "'<>' is not in the grammar; it is read as '!='");
            *relation = signs[i].relation;
            return true;
        }
    }
    return fail_at(self, self->at, "expected =, !=, >, >=, < or <=");
}

static bool descend(parser *self)
{
    return ++self->depth <= MC_MAX_RULE_NESTING || fail_at(self, self->at, "nested too deeply");
}

static mc_expression *parse_level(parser *self, int level);

static mc_expression *parse_term(parser *self)
{
    bool negated = false;
    while (take(self, "NOT") || take(self, "!"))
        negated = !negated;
    mc_expression *term;
    if (take(self, "(")) {
        term = descend(self) ? parse_level(self, OR_LEVEL) : NULL;
        if (!term || !(take(self, ")") || fail_at(self, self->at, "expected ')'")))
            return NULL;
        self->depth--;
    } else {
        term = MC_NEW(self->arena, mc_expression);
        if (!parse_left(self, &term->left) || !parse_relation(self, &term->relation) ||
            !parse_right(self, &term->right))
            return NULL;
    }
    term->negated ^= negated;
    return term;
}

/* Whether only the end of the text follows, or the stray quote that one authoring tool leaves. */
static bool is_at_end(parser *self)
{
    skip_space(self);
    const char *start = self->at;
    if (*start == '\'' && mc_slice_trim(mc_slice_of(start + 1)).length == 0) {
        self->at++;
        tolerate(self, start, "this quote closes nothing; it is ignored");
        return true;
    }
    return !*start || *start == ')';
}

static const connective *take_connective(parser *self, int level)
{
    for (size_t i = 0; i < MC_COUNT(connectives); i++)
        if (connectives[i].level == level && take(self, connectives[i].spelling))
            return *connectives[i].spelling == ';' && is_at_end(self) ? NULL : &connectives[i];
    return NULL;
}

static mc_expression *parse_level(parser *self, int level)
{
    if (level == TERM_LEVEL)
        return parse_term(self);
    const unsigned depth = self->depth;
    mc_expression *left = parse_level(self, level + 1);
    for (const connective *joint; left && (joint = take_connective(self, level));) {
        mc_expression *right = parse_level(self, level + 1);
        const bool extends = left->kind == joint->kind && !left->negated && !joint->negated &&
                             joint->kind != MC_EXPRESSION_XOR;
        if (!right || (!extends && !descend(self)))
            return NULL;
        if (!extends) {
            mc_expression *joined = MC_NEW(self->arena, mc_expression);
            *joined = (mc_expression){.kind = joint->kind, .negated = joint->negated};
            MC_PUSH_IN(self->arena, &joined->children, left);
            left = joined;
        }
        MC_PUSH_IN(self->arena, &left->children, right);
    }
    self->depth = depth;
    return left;
}

mc_parse mc_parse_expression(mc_arena *arena, const char *text)
{
    parser self = {.arena = arena, .text = text, .at = text};
    mc_expression *expression = parse_level(&self, OR_LEVEL);
    skip_space(&self);
    if (expression && *self.at)
        fail_at(&self, self.at, "expected AND, OR or the end of the rule");
    else
        self.result.expression = expression;
    return self.result;
}
