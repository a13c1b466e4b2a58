#include "reports/matrix/html/markup.h"

#include "reports/encode/markup.h"

void mc_html(mc_output *out, const char *markup, ...)
{
    va_list values;
    va_start(values, markup);
    mc_add_markup_list(&out->text, markup, values);
    va_end(values);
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
