#include "engine/validate/syntax.h"

mc_token mc_syntax_peek(const mc_syntax *syntax)
{
    const char *at = mc_skip_blank(syntax->at, syntax->checker->model->text_end);
    if (at >= syntax->until)
        return (mc_token){.kind = MC_TOKEN_END, .start = syntax->until, .end = syntax->until};
    return mc_token_at(at, syntax->checker->model->text_end);
}

static void report_fault(mc_checker *checker, const mc_token *token)
{
    static const struct {
        mc_code code;
        const char *expected;
    } faults[] = {
        [MC_FAULT_CONTROL_CHARACTER] = {MC_CONTROL_CHARACTER, "an escape such as \\X\\09"},
        [MC_FAULT_ESCAPE] = {MC_INVALID_ESCAPE, "\\\\ for a backslash, or a complete escape"},
        [MC_FAULT_APOSTROPHE] = {MC_STRAY_APOSTROPHE, "'' for an apostrophe"},
        [MC_FAULT_UNCLOSED_STRING] = {MC_UNCLOSED_STRING, "a closing apostrophe"},
        [MC_FAULT_LOWER_CASE] = {MC_LOWER_CASE, "upper case"},
        [MC_FAULT_REAL_FORM] = {MC_MALFORMED_REAL, "digits and then a point, as in 5.E-04 or 0.5"},
        [MC_FAULT_NOT_FINITE] = {MC_INVALID_NUMBER, "a finite real"},
        [MC_FAULT_INTEGER_RANGE] = {MC_INVALID_NUMBER, "an integer that fits 64 bits"},
        [MC_FAULT_GARBLED] = {MC_INVALID_TOKEN, "a number, string, .ITEM., #reference, $ or *"},
    };
    /* In a long string the excerpt must reach the fault. */
    const ptrdiff_t longest_lead = 40;
    if (!mc_report(checker, faults[token->fault].code, token->fault_at))
        return;
    const bool is_far = token->fault_at - token->start > longest_lead;
    const char *from = is_far ? token->fault_at : token->start;
    const char *excerpt = mc_excerpt(checker, (mc_slice){from, (size_t)(token->end - from)});
    mc_explain(checker, faults[token->fault].expected,
               mc_phrase(checker, "%s%s", is_far ? "..." : "", excerpt));
}

static void exceed_limit(mc_checker *checker, const char *at, const char *format, size_t limit)
{
    if (checker->over_limit)
        return;
    checker->over_limit_at = at;
    checker->over_limit = mc_phrase(checker, format, limit);
}

void mc_syntax_take(mc_syntax *syntax, const mc_token *token)
{
    syntax->at = token->end;
    if (mc_token_text(token).length > MC_MAX_TOKEN_BYTES)
        exceed_limit(syntax->checker, token->start, "a value is longer than the limit of %zu MiB",
                     MC_MAX_TOKEN_BYTES >> 20);
    if (token->fault != MC_FAULT_NONE)
        report_fault(syntax->checker, token);
}

void mc_syntax_reject(mc_syntax *syntax, mc_code code, const mc_token *token, const char *expected)
{
    mc_checker *checker = syntax->checker;
    const bool is_end = token->kind == MC_TOKEN_END;
    if (!mc_report(checker, code,
                   is_end || code == MC_MISSING_SEMICOLON ? syntax->at : token->start))
        return;
    mc_explain(checker, expected,
               !is_end ? mc_excerpt(checker, mc_token_text(token))
               : syntax->until == checker->model->text_end ? "the end of the file"
                                                           : "the next instance");
}

void mc_syntax_skip_statement(mc_syntax *syntax)
{
    for (mc_token token = {.kind = MC_TOKEN_INVALID}; token.kind > MC_TOKEN_SEMICOLON;) {
        token = mc_syntax_peek(syntax);
        syntax->at = token.end;
    }
}

void mc_syntax_end_statement(mc_syntax *syntax)
{
    const mc_token token = mc_syntax_peek(syntax);
    if (token.kind == MC_TOKEN_SEMICOLON) {
        syntax->at = token.end;
    } else if (token.kind == MC_TOKEN_END || token.kind == MC_TOKEN_KEYWORD) {
        mc_syntax_reject(syntax, MC_MISSING_SEMICOLON, &token, ";");
    } else {
        mc_syntax_reject(syntax, MC_UNEXPECTED_TEXT, &token, ";");
        mc_syntax_skip_statement(syntax);
    }
}

/* The state of parsing one record. Parsing stops at the first fault in its structure. */
typedef struct record_parser {
    mc_syntax *syntax;
    const mc_attribute *attributes;
    size_t attribute_count;
    mc_parameters result;
} record_parser;

static bool reject(record_parser *parser, const mc_token *token, const char *expected)
{
    if (!parser->result.garbled)
        mc_syntax_reject(parser->syntax, MC_UNEXPECTED_TEXT, token, expected);
    return false;
}

static bool take_punctuation(record_parser *parser, mc_token_kind kind, const char *expected)
{
    const mc_token token = mc_syntax_peek(parser->syntax);
    if (token.kind != kind)
        return reject(parser, &token, expected);
    parser->syntax->at = token.end;
    return true;
}

static bool take_members(record_parser *parser, unsigned depth);

static bool take_value(record_parser *parser, unsigned depth)
{
    mc_syntax *syntax = parser->syntax;
    const mc_token token = mc_syntax_peek(syntax);
    const bool is_typed = token.kind == MC_TOKEN_KEYWORD &&
                          *mc_skip_blank(token.end, syntax->checker->model->text_end) == '(';
    if (token.kind < MC_TOKEN_OPEN || (token.kind == MC_TOKEN_KEYWORD && !is_typed))
        return reject(parser, &token, "a value");
    mc_syntax_take(syntax, &token);
    parser->result.garbled |= token.fault == MC_FAULT_APOSTROPHE ||
                              token.fault == MC_FAULT_UNCLOSED_STRING ||
                              token.fault == MC_FAULT_GARBLED;
    if (token.kind != MC_TOKEN_OPEN && !is_typed)
        return true;
    if (depth > MC_MAX_NESTING) {
        exceed_limit(syntax->checker, token.start, "lists are nested deeper than the limit of %zu",
                     MC_MAX_NESTING);
        return false;
    }
    if (!is_typed)
        return take_members(parser, depth + 1);
    return take_punctuation(parser, MC_TOKEN_OPEN, "(") && take_value(parser, depth + 1) &&
           take_punctuation(parser, MC_TOKEN_CLOSE, ") behind the one value of a type");
}

static void start_parameter(record_parser *parser)
{
    const size_t position = parser->result.count++;
    parser->syntax->checker->subject.attribute =
        position < parser->attribute_count ? parser->attributes[position].name : NULL;
}

/* Starts just past a `(`. The record's own parameter list has depth 1. */
static bool take_members(record_parser *parser, unsigned depth)
{
    mc_syntax *syntax = parser->syntax;
    for (bool more = *mc_skip_blank(syntax->at, syntax->checker->model->text_end) != ')'; more;) {
        if (depth == 1)
            start_parameter(parser);
        if (!take_value(parser, depth))
            return false;
        const char *next = mc_skip_blank(syntax->at, syntax->checker->model->text_end);
        more = *next == ',';
        syntax->at = more ? next + 1 : syntax->at;
    }
    return take_punctuation(parser, MC_TOKEN_CLOSE, ", or )");
}

mc_parameters mc_check_parameters(mc_syntax *syntax, const mc_attribute *attributes, size_t count)
{
    record_parser parser = {syntax, attributes, count, {0}};
    parser.result.well_formed =
        take_punctuation(&parser, MC_TOKEN_OPEN, "(") && take_members(&parser, 1);
    syntax->checker->subject.attribute = NULL;
    if (parser.result.well_formed && !parser.result.garbled)
        mc_syntax_end_statement(syntax);
    else
        mc_syntax_skip_statement(syntax);
    return parser.result;
}
