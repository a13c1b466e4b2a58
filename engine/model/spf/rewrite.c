#include "engine/model/spf/rewrite.h"

#include "engine/model/spf/lexer.h"
#include "engine/model/spf/quoted.h"

/* How many hexadecimal digits a character takes in an escape; 0 if it needs none. */
static int escape_width(uint32_t c)
{
    if (c >= ' ' && c < 0x7F)
        return 0;
    return c <= 0xFFFF ? 4 : 8;
}

static void add_encoded(mc_text *out, mc_slice meaning)
{
    int open_width = 0;
    while (meaning.length) {
        const uint32_t taken = mc_utf8_take(&meaning), c = taken == MC_BAD_UTF8 ? 0xFFFD : taken;
        const int width = escape_width(c);
        if (open_width && width != open_width)
            mc_text_add(out, "\\X0\\");
        if (width && width != open_width)
            mc_text_format(out, "\\X%d\\", width / 2);
        open_width = width;
        if (width)
            mc_text_format(out, "%0*X", width, c);
        else
            mc_text_append(out, (char[]){(char)c, (char)c}, c == '\'' || c == '\\' ? 2 : 1);
    }
    if (open_width)
        mc_text_add(out, "\\X0\\");
}

static bool is_printable_ascii(mc_slice text)
{
    for (size_t i = 0; i < text.length; i++)
        if (escape_width((unsigned char)text.data[i]))
            return false;
    return true;
}

static void rewrite_string(mc_text *out, const mc_token *token)
{
    mc_slice content = {token->start + 1, (size_t)(token->end - token->start) - 1};
    content.length -= token->fault != MC_FAULT_UNCLOSED_STRING && content.length;
    mc_text_add_char(out, '\'');
    if (token->fault == MC_FAULT_NONE && is_printable_ascii(content)) {
        mc_text_append(out, content.data, content.length);
    } else {
        mc_text meaning = {0};
        mc_string_decode(&meaning, content);
        add_encoded(out, (mc_slice){meaning.data, meaning.length});
        out->failed |= meaning.failed;
        mc_text_free(&meaning);
    }
    mc_text_add_char(out, '\'');
}

/* 5e-04 becomes 5.E-04, and .5 becomes 0.5. */
static void rewrite_real(mc_text *out, mc_slice text)
{
    const size_t sign = text.data[0] == '-' || text.data[0] == '+';
    size_t point = sign;
    while (point < text.length && mc_is_digit(text.data[point]))
        point++;
    mc_text_append(out, text.data, point);
    mc_text_add(out, point == sign ? "0." : ".");
    point += point < text.length && text.data[point] == '.';
    mc_text_add_upper(out, (mc_slice){text.data + point, text.length - point});
}

void mc_rewrite_token(mc_text *out, const mc_token *token)
{
    const mc_slice text = mc_token_text(token);
    if (token->kind == MC_TOKEN_STRING)
        rewrite_string(out, token);
    else if (token->kind == MC_TOKEN_REAL && token->fault == MC_FAULT_REAL_FORM)
        rewrite_real(out, text);
    else if (token->fault == MC_FAULT_LOWER_CASE)
        mc_text_add_upper(out, text);
    else
        mc_text_append(out, text.data, text.length);
}

void mc_rewrite_record(mc_text *out, const char *at, const char *end)
{
    for (mc_token token = mc_token_at(at, end);
         token.start < end && token.kind != MC_TOKEN_SEMICOLON && token.kind != MC_TOKEN_END;
         token = mc_token_at(token.end, end))
        mc_rewrite_token(out, &token);
    mc_text_add(out, ";\n");
}
