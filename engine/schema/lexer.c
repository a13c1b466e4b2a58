#include "engine/schema/lexer.h"

#include "engine/base/limits.h"
#include "engine/base/vector.h"

enum { LONGEST_QUOTED_TOKEN = 40 };

bool mc_express_attempt(mc_express_reading *reading, void (*job)(void *context), void *context)
{
    jmp_buf escape;
    jmp_buf *const outer = reading->escape;
    const unsigned depth = reading->depth;
    if (setjmp(escape)) {
        reading->escape = outer;
        reading->depth = depth;
        return false;
    }
    reading->escape = &escape;
    job(context);
    reading->escape = outer;
    return true;
}

void mc_express_fail(mc_express_reading *reading, uint32_t line, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    const char *cause = mc_arena_vformat(reading->arena, format, values);
    va_end(values);
    mc_fail(&reading->fault, MVDCERT_ERROR_INPUT, reading->path, line, "%s", cause);
    longjmp(*reading->escape, 1);
}

void mc_express_exceed(mc_express_reading *reading, uint32_t line, unsigned limit, const char *what)
{
    mc_fail(&reading->fault, MVDCERT_ERROR_LIMIT, reading->path, line, "over the limit of %u %s",
            limit, what);
    longjmp(*reading->escape, 1);
}

void mc_express_descend(mc_express_reading *reading, uint32_t line)
{
    if (++reading->depth > MC_MAX_EXPRESS_NESTING)
        mc_express_exceed(reading, line, MC_MAX_EXPRESS_NESTING, "levels of nesting");
}

void mc_express_ascend(mc_express_reading *reading)
{
    reading->depth--;
}

static bool starts_with(const mc_lexer *lexer, const char *at, const char *prefix)
{
    for (; *prefix; prefix++, at++)
        if (at == lexer->end || *at != *prefix)
            return false;
    return true;
}

static const char *step(mc_lexer *lexer, const char *at)
{
    if (*at == '\n' || (*at == '\r' && !starts_with(lexer, at + 1, "\n"))) {
        lexer->line++;
        lexer->line_start = at + 1;
    }
    return at + 1;
}

/* Fails with the column of `at` in the lexer's line, and the declaration that holds it. */
static _Noreturn void fail_syntax(const mc_lexer *lexer, const char *at, const char *cause)
{
    /* A string that spans lines starts before the line on which it ends. */
    const size_t column = at > lexer->line_start ? (size_t)(at - lexer->line_start) + 1 : 1;
    mc_express_fail(lexer->reading, lexer->line, "%s (column %zu%s%s)", cause, column,
                    lexer->declaration ? ", in the declaration of " : "",
                    lexer->declaration ? lexer->declaration : "");
}

static const char *skip_remark(mc_lexer *lexer, const char *at)
{
    const mc_lexer opening = *lexer;
    const char *const start = at;
    size_t open = 0;
    do {
        if (at == lexer->end)
            fail_syntax(&opening, start, "this remark is never closed");
        const bool opens = starts_with(lexer, at, "(*");
        const bool closes = starts_with(lexer, at, "*)");
        open = open + opens - closes;
        at = opens || closes ? at + 2 : step(lexer, at);
    } while (open);
    return at;
}

static const char *skip_blanks(mc_lexer *lexer, const char *at)
{
    while (at < lexer->end) {
        if (mc_is_space(*at)) {
            at = step(lexer, at);
        } else if (starts_with(lexer, at, "(*")) {
            at = skip_remark(lexer, at);
        } else if (starts_with(lexer, at, "--")) {
            while (at < lexer->end && *at != '\n' && *at != '\r')
                at++;
        } else {
            break;
        }
    }
    return at;
}

static const char *scan_digits(const mc_lexer *lexer, const char *at)
{
    while (at < lexer->end && mc_is_digit(*at))
        at++;
    return at;
}

static const char *scan_number(mc_lexer *lexer, const char *at)
{
    at = scan_digits(lexer, at);
    lexer->kind = starts_with(lexer, at, ".") ? MC_LEXEME_REAL : MC_LEXEME_INTEGER;
    if (lexer->kind == MC_LEXEME_INTEGER)
        return at;
    at = scan_digits(lexer, at + 1);
    if (at == lexer->end || mc_upper(*at) != 'E')
        return at;
    const char *digits =
        at + 1 + (starts_with(lexer, at + 1, "-") || starts_with(lexer, at + 1, "+"));
    const char *end = scan_digits(lexer, digits);
    return end > digits ? end : at;
}

static const char *scan_word(mc_lexer *lexer, const char *start)
{
    const char *at = start;
    while (at < lexer->end && (mc_is_letter(*at) || mc_is_digit(*at) || *at == '_'))
        at++;
    if (at - start > MC_MAX_EXPRESS_NAME)
        mc_express_exceed(lexer->reading, lexer->line, MC_MAX_EXPRESS_NAME, "characters in a name");
    lexer->kind = MC_LEXEME_WORD;
    return at;
}

/* A doubled quote reads as the end of one piece and the start of the next. */
static const char *scan_string(mc_lexer *lexer, const char *at)
{
    const char quote = *at;
    const mc_lexer opening = *lexer;
    const char *const start = at;
    while (at < lexer->end && *at == quote) {
        for (at++; at < lexer->end && *at != quote;)
            at = step(lexer, at);
        if (at++ == lexer->end)
            fail_syntax(&opening, start, "this string is never closed");
    }
    lexer->kind = MC_LEXEME_STRING;
    return at;
}

static const char *scan_symbol(mc_lexer *lexer, const char *at)
{
    static const char compounds[][5] = {":<>:", ":=:", ":=", "<=", ">=", "<>", "<*", "**", "||"};
    lexer->kind = MC_LEXEME_SYMBOL;
    for (size_t i = 0; i < MC_COUNT(compounds); i++)
        if (starts_with(lexer, at, compounds[i]))
            return at + strlen(compounds[i]);
    return at + 1;
}

void mc_lexer_advance(mc_lexer *lexer)
{
    const char *start = skip_blanks(lexer, lexer->token.data + lexer->token.length);
    const char *end = start;
    if (start == lexer->end) {
        lexer->kind = MC_LEXEME_END;
    } else if (mc_is_letter(*start)) {
        end = scan_word(lexer, start);
    } else if (mc_is_digit(*start)) {
        end = scan_number(lexer, start);
    } else if (*start == '\'' || *start == '"') {
        end = scan_string(lexer, start);
    } else if (*start == '%') {
        lexer->kind = MC_LEXEME_BINARY;
        end = scan_digits(lexer, start + 1);
    } else {
        end = scan_symbol(lexer, start);
    }
    lexer->token = (mc_slice){start, (size_t)(end - start)};
}

mc_lexer mc_lexer_start(mc_express_reading *reading, mc_slice text, uint32_t line)
{
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    mc_lexer lexer = {.reading = reading,
                      .token = {text.data, 0},
                      .line = line,
                      .line_start = text.data,
                      .end = text.data + text.length};
    if (starts_with(&lexer, text.data, byte_order_mark))
        lexer.token.data = lexer.line_start += strlen(byte_order_mark);
    mc_lexer_advance(&lexer);
    return lexer;
}

bool mc_lexer_is(const mc_lexer *lexer, const char *token)
{
    for (size_t i = 0; i < lexer->token.length; i++)
        if (!token[i] || mc_upper(lexer->token.data[i]) != token[i])
            return false;
    return !token[lexer->token.length];
}

bool mc_lexer_next_is(const mc_lexer *lexer, const char *token)
{
    mc_lexer ahead = *lexer;
    mc_lexer_advance(&ahead);
    return mc_lexer_is(&ahead, token);
}

bool mc_lexer_accept(mc_lexer *lexer, const char *token)
{
    const bool found = mc_lexer_is(lexer, token);
    if (found)
        mc_lexer_advance(lexer);
    return found;
}

void mc_lexer_unexpected(const mc_lexer *lexer, const char *wanted)
{
    mc_slice shown = lexer->token;
    if (shown.length > LONGEST_QUOTED_TOKEN)
        shown.length = LONGEST_QUOTED_TOKEN;
    mc_text found = {.arena = lexer->reading->arena};
    mc_text_add_printable(&found, shown);
    fail_syntax(lexer, lexer->token.data,
                lexer->kind == MC_LEXEME_END
                    ? mc_arena_format(found.arena, "expected %s, but the text ends", wanted)
                    : mc_arena_format(found.arena, "expected %s, found `%s`", wanted, found.data));
}

void mc_lexer_expect(mc_lexer *lexer, const char *token)
{
    if (!mc_lexer_accept(lexer, token))
        mc_lexer_unexpected(lexer, mc_arena_format(lexer->reading->arena, "`%s`", token));
}

char *mc_lexer_name(mc_lexer *lexer)
{
    if (lexer->kind != MC_LEXEME_WORD)
        mc_lexer_unexpected(lexer, "a name");
    char *name = mc_arena_copy(lexer->reading->arena, lexer->token.data, lexer->token.length);
    mc_lexer_advance(lexer);
    return name;
}

void mc_lexer_skip_to(mc_lexer *lexer, const char *token)
{
    for (size_t open = 0; open || !mc_lexer_is(lexer, token); mc_lexer_advance(lexer)) {
        const bool closes = mc_lexer_is(lexer, ")") || mc_lexer_is(lexer, "]");
        if (lexer->kind == MC_LEXEME_END || (closes && !open) || (open && mc_lexer_is(lexer, ";")))
            mc_lexer_unexpected(lexer, open
                                           ? "a closing bracket"
                                           : mc_arena_format(lexer->reading->arena, "`%s`", token));
        open = open + (mc_lexer_is(lexer, "(") || mc_lexer_is(lexer, "[")) - closes;
    }
}
