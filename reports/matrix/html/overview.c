#include "reports/matrix/html/overview.h"

#include "reports/matrix/grid.h"
#include "reports/matrix/product.h"

#include <stdlib.h>

static void add_meter(mc_output *out, const size_t fates[MVDCERT_FATE_COUNT])
{
    mc_html(out, "<div class=meter>");
    for (mvdcert_fate fate = 0; fate < MVDCERT_FATE_COUNT; fate++)
        if (fates[fate])
            mc_html(out, "<i class=%s style=flex:%n title='%w: %n'></i>", mvdcert_fate_name(fate),
                    fates[fate], mvdcert_fate_name(fate), fates[fate]);
    mc_html(out, "</div>");
}

static void add_ratio(mc_output *out, const char *tone, size_t part, size_t whole,
                      const char *label)
{
    mc_html(out, "<div class='panel ratio %s'><b>%n <small>of %n</small></b>%s</div>", tone, part,
            whole, label);
}

static void note_empty_exchanges(mc_output *out, const mc_matrix *matrix)
{
    size_t count = 0;
    MC_EACH (table, &matrix->tables)
        if (mc_is_empty_exchange(*table))
            mc_html(out, "%s<b>%t</b>",
                    count++ ? ", " : "<p class=note>The view requires nothing in ",
                    (*table)->exchange.name);
    if (count)
        mc_html(out,
                ". There, every file is at best incomplete; <code>--exchange</code> selects the "
                "exchanges to judge.</p>");
}

void mc_html_totals(mc_output *out, const mc_matrix *matrix)
{
    mc_html(out, "<div class=totals><div class='panel fates'><ul>");
    for (mvdcert_fate fate = 0; fate < MVDCERT_FATE_COUNT; fate++)
        if (matrix->fates[fate] || fate <= MVDCERT_FATE_FAILS)
            mc_html(out, "<li class=%s><b>%n</b><span>%w</span>", mvdcert_fate_name(fate),
                    matrix->fates[fate], mvdcert_fate_name(fate));
    mc_html(out, "</ul>");
    add_meter(out, matrix->fates);
    mc_html(out, "</div>");
    const mc_matrix_totals totals = mc_matrix_count(matrix);
    if (totals.conforming_with_waivers)
        add_ratio(out, "waived", totals.conforming_with_waivers,
                  matrix->fates[MVDCERT_FATE_CONFORMS], "conform only with waivers");
    if (totals.expected)
        add_ratio(out, totals.as_expected == totals.expected ? "conforms" : "fails",
                  totals.as_expected, totals.expected, "files as expected");
    if (totals.certificates)
        add_ratio(out, totals.granted ? "conforms" : "not-run", totals.granted, totals.certificates,
                  "certificates granted");
    if (totals.granted_with_waivers)
        add_ratio(out, "waived", totals.granted_with_waivers, totals.granted,
                  "granted only with waivers");
    mc_html(out, "</div>");
    note_empty_exchanges(out, matrix);
    if (matrix->shard_count > 1)
        mc_html(out,
                "<p class=note>This is shard %n of %n. <code>mvdcert merge</code> gives the whole "
                "matrix and the product certificates.</p>",
                (size_t)matrix->shard, (size_t)matrix->shard_count);
}

static void add_verdict(mc_output *out, mvdcert_fate fate, const char *word, size_t waiver_count)
{
    const bool waived = mc_tone_of(fate, waiver_count) == MC_TONE_WAIVED;
    mc_html_badge(out, waived ? "waived" : mvdcert_fate_name(fate),
                  mc_with_waivers(word, waiver_count).text);
}

static void add_decision(mc_output *out, const mc_matrix_table *table,
                         const mc_matrix_product *product)
{
    mc_html(out, "<td class=decision>");
    MC_EACH (entry, &table->products) {
        const mc_product_column *column = *entry;
        if (column->product != product)
            continue;
        if (*column->id)
            mc_html(out, "<a href=\"" MC_PRODUCT_CERTIFICATES "/%s.html\">", column->id);
        add_verdict(out, (mvdcert_fate)column->verdict, mc_decision_name(column),
                    column->waivers.count);
        mc_html(out, "%s<small>%t</small><small>%t</small>", *column->id ? "</a>" : "",
                column->reason, column->coverage);
    }
}

/* The tables of one view. */
typedef struct view_section {
    mc_matrix_table *const *items;
    size_t count;
} view_section;

/* Counts the product's files by their fate. A file may have a column in several of the tables. */
static size_t count_files(size_t fates[MVDCERT_FATE_COUNT], const view_section *section,
                          const mc_matrix_product *product, size_t *counted_in)
{
    const size_t stamp = section->items[0]->section + 1;
    size_t count = 0;
    MC_EACH (table, section)
        MC_EACH (column, &(*table)->products) {
            if ((*column)->product != product)
                continue;
            MC_EACH (entry, &(*column)->files) {
                const mc_matrix_file *file = (*entry)->file;
                if (counted_in[file->index] == stamp)
                    continue;
                counted_in[file->index] = stamp;
                fates[file->fate]++;
                count++;
            }
        }
    return count;
}

static void add_section(mc_output *out, const mc_matrix *matrix, const view_section *section,
                        size_t *counted_in)
{
    const mvdcert_view_info *view = &section->items[0]->view;
    mc_html(out,
            "<h3>%t <small>%t</small></h3><div class='panel scroll'><table class=list><thead>"
            "<tr><th><th>Product<th>Files",
            view->name, view->version);
    MC_EACH (table, section)
        mc_html(out, "<th>%t", (*table)->exchange.name);
    mc_html(out, "<tbody>\n");
    MC_EACH (entry, &matrix->products) {
        const mc_matrix_product *product = *entry;
        size_t fates[MVDCERT_FATE_COUNT] = {0};
        const size_t files = count_files(fates, section, product, counted_in);
        if (!files || mc_is_of_other_schemas(product))
            continue;
        mc_html(out, "<tr><td class=number>%n<th>%t<small>%t</small><td class=share>",
                product->index + 1, product->label, product->vendor);
        mc_html_count(out, files, "file");
        add_meter(out, fates);
        MC_EACH (table, section)
            add_decision(out, *table, product);
        mc_html(out, "\n");
    }
    mc_html(out, "</table></div>");
}

void mc_html_certificates(mc_output *out, const mc_matrix *matrix)
{
    mc_html(out, "<section id=certificates><h2>Certificates</h2><p class=muted>Granted when every "
                 "file of a product version conforms and every required cell is exercised by at "
                 "least one.</p>");
    size_t *counted_in = calloc(matrix->files.count + 1, sizeof *counted_in);
    out->text.failed |= !counted_in;
    for (size_t first = 0, end; counted_in && first < matrix->tables.count; first = end) {
        end = mc_section_end(matrix, first);
        if (matrix->tables.items[first]->role == MVDCERT_GENERAL_VIEW)
            add_section(out, matrix, &(view_section){matrix->tables.items + first, end - first},
                        counted_in);
    }
    free(counted_in);
    size_t left_out = 0;
    MC_EACH (product, &matrix->products)
        left_out += mc_is_of_other_schemas(*product);
    if (left_out) {
        mc_html(out, "<p class=aside>Not listed: ");
        mc_html_count(out, left_out, "product");
        mc_html(out, " with only <a href=#files>files of another schema</a>.</p>");
    }
    mc_html(out, "</section>\n");
}

static void add_file(mc_output *out, const mc_matrix_file *file)
{
    const char *fate = mvdcert_fate_name(file->fate);
    mc_html(out, "<tr class='%s%s'><th>", fate, *file->surprises ? " surprise" : "");
    mc_html_file_link(out, file, MVDCERT_GENERAL_VIEW, file->name);
    if (file->has_own_view && mc_was_judged(file)) {
        mc_html(out, "<small>");
        mc_html_file_link(out, file, MVDCERT_OWN_VIEW, "own view");
        mc_html(out, "</small>");
    }
    mc_html(out, "<td>%t<td class=word>%t<small>%t</small><td>", file->product->label, file->schema,
            file->view);
    add_verdict(out, file->fate, fate, file->waivers.count);
    if (*file->expected)
        mc_html(out, "<small class=word title=\"Expected: %t\">%s</small>", file->expected,
                *file->surprises ? "<strong>not as expected</strong>" : "as expected");
    mc_html(out, "<td class=reason>");
    if (*file->surprises)
        mc_html(out, "<strong>%t</strong>", file->surprises);
    mc_html(out, "%t<small>%t</small>\n", file->reason, file->coverage);
}

void mc_html_waivers(mc_output *out, const mc_matrix *matrix)
{
    if (!matrix->waiver_file.path)
        return;
    mc_html(out,
            "<section id=waivers><h2>Waivers</h2><p class=muted>%t, SHA-256 %t</p><div "
            "class='panel scroll'><table class=list><thead><tr><th>Line<th>Entity<th>Concept"
            "<th>GlobalId<th>Failures<th>Reason<tbody>\n",
            matrix->waiver_file.path, matrix->waiver_file.sha256);
    MC_EACH (waiver, &matrix->waivers)
        mc_html(out,
                "<tr><td>%n<td class=word>%t<td>%t<td class=word>%t<td>%n<td "
                "class=reason>%t<small>%t</small>\n",
                (size_t)waiver->line, waiver->entity, waiver->concept_name,
                *waiver->global_id ? waiver->global_id : "all", (size_t)waiver->count,
                waiver->reason, waiver->warning);
    mc_html(out, "</table></div></section>\n");
}

void mc_html_files(mc_output *out, const mc_matrix *matrix)
{
    mc_html(out, "<section id=files><header><h2>Files</h2><div class=choices>");
    mc_html_choice(out, "files", "all", "all", true);
    for (mvdcert_fate fate = 0; fate < MVDCERT_FATE_COUNT; fate++)
        if (matrix->fates[fate])
            mc_html_choice(out, "files", mvdcert_fate_name(fate), mvdcert_fate_name(fate), false);
    const mc_matrix_totals totals = mc_matrix_count(matrix);
    if (totals.as_expected < totals.expected)
        mc_html_choice(out, "files", "surprise", "not as expected", false);
    mc_html(out, "</div></header><div class='panel scroll'><table class=list><thead><tr><th>File"
                 "<th>Product<th>Schema and view<th>Verdict<th>Reason<tbody>\n");
    MC_EACH (file, &matrix->files)
        add_file(out, *file);
    mc_html(out, "</table></div></section>\n");
}
