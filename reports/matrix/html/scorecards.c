#include "reports/matrix/html/scorecards.h"

#include "reports/scorecard.h"

/* The first file that by itself gives the part this state, or NULL. */
static const mc_matrix_file *file_showing(const mc_matrix_product *product,
                                          const mvdcert_functional_part *part, mc_part_state state)
{
    MC_EACH (file, &product->scored_files)
        if (mc_part_state_of(&(*file)->rules, part) == state)
            return *file;
    return NULL;
}

static void add_cell(mc_output *out, const mc_matrix_product *product,
                     const mvdcert_functional_part *part)
{
    const mc_part_state state = mc_part_state_of(&product->rules, part);
    const mc_matrix_file *file =
        state == MC_PART_NOT_EXERCISED ? NULL : file_showing(product, part, state);
    mc_html(out, "<td>");
    if (file)
        mc_html(out, "<a href=\"%t.html#rules\">",
                mc_certificate_stem(file->id, file->rules_view).text);
    mc_html_badge(out, mc_part_state_name(state), mc_part_state_name(state));
    mc_text problems = {0};
    mc_add_part_problems(&problems, &product->rules, part);
    mc_html(out, "%s<small>%t</small>", file ? "</a>" : "", mc_text_string(&problems));
    out->text.failed |= problems.failed;
    mc_text_free(&problems);
}

void mc_html_scorecards(mc_output *out, const mc_matrix *matrix)
{
    if (!matrix->scored_products.count)
        return;
    mc_html(
        out,
        "<section id=scorecards><h2>Scorecards</h2><p class=muted>What the normative rules "
        "show about each functional part. A part is valid only if some file has it.</p>"
        "<div class='panel scroll'><table class='list scorecards'><thead><tr><th>Functional part");
    MC_EACH (product, &matrix->scored_products) {
        mc_html(out, "<th>%t<small>", (*product)->label);
        if ((*product)->scored_files.count < (*product)->file_count)
            mc_html(out, "%n of ", (*product)->scored_files.count);
        mc_html_count(out, (*product)->file_count, "file");
        mc_html(out, "</small>");
    }
    mc_html(out, "<tbody>\n");
    MC_EACH_FUNCTIONAL_PART (part) {
        mc_html(out, "<tr%s><th scope=row><code>%t</code> %t%s",
                *part->parent ? " class=under" : "", part->code, part->name,
                mc_part_has_rules(part) ? "" : " <i>no rule</i>");
        MC_EACH (product, &matrix->scored_products)
            add_cell(out, *product, part);
        mc_html(out, "\n");
    }
    mc_html(out, "</table></div></section>\n");
}
