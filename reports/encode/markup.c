#include "reports/encode/markup.h"

#include "engine/base/number.h"
#include "reports/encode/clean.h"

static void add_escaped(mc_text *out, const char *text)
{
    mc_text cleaned = {0};
    for (text = mc_clean(&cleaned, text); *text;) {
        const size_t plain = strcspn(text, "<>&\"'");
        mc_text_append(out, text, plain);
        text += plain;
        if (*text)
            mc_text_format(out, "&#%d;", *text++);
    }
    out->failed |= cleaned.failed;
    mc_text_free(&cleaned);
}

static void add_word(mc_text *out, const char *word)
{
    for (; *word; word++)
        mc_text_add_char(out, (char)(*word == '-' ? ' ' : *word));
}

static void add_number(mc_text *out, size_t number)
{
    char digits[20];
    mc_text_append(out, digits, (size_t)(mc_write_digits(digits, number) - digits));
}

void mc_add_markup_list(mc_text *out, const char *markup, va_list values)
{
    for (const char *mark; (mark = strchr(markup, '%')); markup = mark + 2) {
        mc_text_append(out, markup, (size_t)(mark - markup));
        if (mark[1] == 'n')
            add_number(out, va_arg(values, size_t));
        else if (mark[1] == 't')
            add_escaped(out, va_arg(values, const char *));
        else
            (mark[1] == 'w' ? add_word : mc_text_add)(out, va_arg(values, const char *));
    }
    mc_text_add(out, markup);
}

void mc_add_markup(mc_text *out, const char *markup, ...)
{
    va_list values;
    va_start(values, markup);
    mc_add_markup_list(out, markup, values);
    va_end(values);
}
