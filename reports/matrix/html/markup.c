#include "reports/matrix/html/markup.h"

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

void mc_html(mc_output *out, const char *markup, ...)
{
    va_list values;
    va_start(values, markup);
    for (const char *mark; (mark = strchr(markup, '%')); markup = mark + 2) {
        mc_text_append(&out->text, markup, (size_t)(mark - markup));
        if (mark[1] == 'n')
            mc_text_format(&out->text, "%zu", va_arg(values, size_t));
        else if (mark[1] == 't')
            add_escaped(&out->text, va_arg(values, const char *));
        else
            (mark[1] == 'w' ? add_word : mc_text_add)(&out->text, va_arg(values, const char *));
    }
    va_end(values);
    mc_text_add(&out->text, markup);
    mc_output_drain(out);
}

void mc_html_badge(mc_output *out, const char *tone, const char *word)
{
    mc_html(out, "<span class='badge %s'>%w</span>", tone, word);
}

void mc_html_count(mc_output *out, size_t count, const char *noun)
{
    mc_html(out, "%n %s%s", count, noun, count == 1 ? "" : "s");
}

void mc_html_file_link(mc_output *out, const mc_matrix_file *file, mvdcert_case_view role,
                       const char *text)
{
    if (mc_was_judged(file))
        mc_html(out, "<a href=\"%t.html\">%t</a>", mc_certificate_stem(file->id, role).text, text);
    else
        mc_html(out, "%t", text);
}

void mc_html_choice(mc_output *out, const char *group, const char *value, const char *label,
                    bool chosen)
{
    mc_html(out, "<label><input type=radio name=%s value=%s%s>%w</label>", group, value,
            chosen ? " checked" : "", label);
}
