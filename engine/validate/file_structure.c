#include "engine/validate/file_structure.h"

#include "engine/base/slices.h"
#include "engine/validate/header_records.h"

static const char final_keyword[] = "END-ISO-10303-21";

static bool is_section_keyword(const mc_token *token)
{
    return mc_token_is(token, "ENDSEC") || mc_token_is(token, "DATA") ||
           mc_token_is(token, final_keyword);
}

static bool has_parameters(const mc_syntax *syntax, const mc_token *token)
{
    return token->kind == MC_TOKEN_KEYWORD &&
           *mc_skip_blank(token->end, syntax->checker->model->text_end) == '(';
}

/* Reports once, and passes over all up to the next section keyword; in the header, also up to the
 * next statement. */
static void skip_stray_text(mc_syntax *syntax, const char *expected, bool in_header)
{
    mc_token token = mc_syntax_peek(syntax), whole = token;
    for (bool more = true; more;) {
        whole.end = syntax->at = token.end;
        more = !in_header || token.kind != MC_TOKEN_SEMICOLON;
        token = mc_syntax_peek(syntax);
        more &= token.kind != MC_TOKEN_END && !is_section_keyword(&token) &&
                !(in_header && mc_is_header_keyword(&token));
    }
    mc_syntax_reject(syntax, MC_UNEXPECTED_TEXT, &whole, expected);
}

/* False if the next statement is not this keyword. */
static bool take_keyword(mc_syntax *syntax, const char *keyword)
{
    const mc_token token = mc_syntax_peek(syntax);
    if (!mc_token_is(&token, keyword))
        return false;
    mc_syntax_take(syntax, &token);
    if (mc_token_is(&token, "DATA") && has_parameters(syntax, &token))
        mc_check_parameters(syntax, NULL, 0);
    else
        mc_syntax_end_statement(syntax);
    return true;
}

static void expect_keyword(mc_syntax *syntax, const char *keyword)
{
    if (take_keyword(syntax, keyword))
        return;
    const mc_token token = mc_syntax_peek(syntax);
    if (token.kind == MC_TOKEN_END || is_section_keyword(&token) || mc_is_header_keyword(&token)) {
        mc_syntax_reject(syntax, MC_MISSING_KEYWORD, &token, keyword);
        return;
    }
    skip_stray_text(syntax, keyword, true);
    take_keyword(syntax, keyword);
}

static void check_header_section(mc_syntax *syntax)
{
    mc_header_progress progress = {0};
    for (;;) {
        const mc_token token = mc_syntax_peek(syntax);
        if (token.kind == MC_TOKEN_END || is_section_keyword(&token))
            break;
        if (has_parameters(syntax, &token))
            mc_check_header_record(syntax, &progress, &token);
        else
            skip_stray_text(syntax, "a header record or ENDSEC", true);
        mc_set_finding_subject(syntax->checker, MC_NO_INSTANCE);
    }
    mc_check_header_complete(syntax, &progress);
    mc_set_finding_subject(syntax->checker, MC_NO_INSTANCE);
}

void mc_check_file_start(mc_checker *checker)
{
    mc_syntax syntax = {checker, checker->model->text.data, mc_record_start(checker->model, 0)};
    mc_set_finding_subject(checker, MC_NO_INSTANCE);
    expect_keyword(&syntax, "ISO-10303-21");
    expect_keyword(&syntax, "HEADER");
    check_header_section(&syntax);
    expect_keyword(&syntax, "ENDSEC");
    expect_keyword(&syntax, "DATA");
    mc_check_between_records(&syntax);
}

/* The standard's third edition lets signatures follow the end. */
static void check_ending(mc_syntax *syntax)
{
    take_keyword(syntax, final_keyword);
    mc_token token = mc_syntax_peek(syntax);
    const bool is_last = syntax->until == syntax->checker->model->text_end;
    /* A line break does not separate the keyword from the signature's first digits. */
    const bool is_signature = mc_starts_like(mc_token_text(&token), mc_slice_of("SIGNATURE"));
    if (is_last && (token.kind == MC_TOKEN_END || is_signature))
        return;
    token.end = syntax->until;
    mc_syntax_reject(syntax, MC_UNEXPECTED_TEXT, &token, "nothing behind END-ISO-10303-21;");
}

void mc_check_between_records(mc_syntax *syntax)
{
    mc_set_finding_subject(syntax->checker, MC_NO_INSTANCE);
    for (bool in_section = true, after_stray = false;;) {
        const mc_token token = mc_syntax_peek(syntax);
        const bool is_final = mc_token_is(&token, final_keyword);
        if (is_final || token.kind == MC_TOKEN_END) {
            if (is_final == in_section && !after_stray)
                mc_syntax_reject(syntax, MC_MISSING_KEYWORD, &token, is_final ? "ENDSEC" : "DATA");
            if (is_final)
                check_ending(syntax);
            return;
        }
        after_stray = !take_keyword(syntax, in_section ? "ENDSEC" : "DATA");
        if (!after_stray)
            in_section = !in_section;
        else
            skip_stray_text(syntax, in_section ? "an instance or ENDSEC" : final_keyword, false);
    }
}
