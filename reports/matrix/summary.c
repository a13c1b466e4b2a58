/* The summary that a suite run prints at its end. */
#include "reports/matrix/product.h"
#include "reports/matrix/write.h"
#include "reports/waivers.h"

enum { LISTED_FILES = 20 };

static void add_indented(mc_text *out, const char *lines)
{
    while (*lines) {
        const size_t length = strcspn(lines, "\n");
        mc_text_add(out, "    ");
        mc_text_add_printable(out, (mc_slice){lines, length});
        mc_text_add_char(out, '\n');
        lines += length + (lines[length] != '\0');
    }
}

/* The order in which files are listed. */
enum { UNEXPECTED, UNCHECKED, FAILURE, INCOMPLETE, NOT_LISTED };

static int urgency_of(const mc_matrix_file *file)
{
    if (file->standing == MVDCERT_CONFORMS ||
        (file->fate == MVDCERT_FATE_OTHER_SCHEMA && !*file->surprises))
        return NOT_LISTED;
    if (*file->surprises)
        return UNEXPECTED;
    if (!mc_was_judged(file))
        return UNCHECKED;
    return file->standing == MVDCERT_FAILS ? FAILURE : INCOMPLETE;
}

static void list_problem_files(mc_text *out, const mc_matrix *matrix)
{
    size_t problems = 0;
    for (int urgency = UNEXPECTED; urgency < NOT_LISTED; urgency++)
        MC_EACH (entry, &matrix->files) {
            const mc_matrix_file *file = *entry;
            if (urgency_of(file) != urgency || problems++ >= LISTED_FILES)
                continue;
            mc_text_add_printable(out, mc_slice_of(file->name));
            mc_text_format(
                out, ": %s\n",
                urgency == UNEXPECTED
                    ? "not as expected"
                    : mc_with_waivers(mvdcert_fate_name(file->fate), file->waivers.count).text);
            add_indented(out, file->surprises);
            add_indented(out, urgency == UNEXPECTED && mc_was_judged(file) ? "" : file->reason);
            add_indented(out, urgency == UNEXPECTED ? "" : file->coverage);
        }
    if (problems > LISTED_FILES)
        mc_text_format(out, "and %zu more\n", problems - LISTED_FILES);
    if (problems)
        mc_text_add_char(out, '\n');
}

static void warn_of_unused_waivers(mc_text *out, const mc_matrix *matrix)
{
    size_t unused = 0;
    MC_EACH (waiver, &matrix->waivers) {
        if (waiver->count || matrix->shard_count > 1 || unused++ >= LISTED_FILES)
            continue;
        mc_text_add(out, "Warning: the waiver of '");
        mc_text_add_printable(out, mc_slice_of(waiver->concept_name));
        mc_text_format(out, "' on line %ju waives nothing in any file.\n", (uintmax_t)waiver->line);
    }
    if (unused > LISTED_FILES)
        mc_text_format(out, "Warning: %zu waivers in all waive nothing.\n", unused);
}

static void add_totals(mc_text *out, const mc_matrix *matrix)
{
    const mc_matrix_totals totals = mc_matrix_count(matrix);
    if (matrix->shard_count > 1)
        mc_text_format(out, "Shard %u of %u\n", matrix->shard, matrix->shard_count);
    mc_text_format(out, "Files:         %zu", matrix->files.count);
    const char *joint = " (";
    for (mvdcert_fate fate = 0; fate < MVDCERT_FATE_COUNT; fate++)
        if (matrix->fates[fate]) {
            mc_text_format(out, "%s%s: %zu", joint, mvdcert_fate_name(fate), matrix->fates[fate]);
            if (fate == MVDCERT_FATE_CONFORMS && totals.conforming_with_waivers)
                mc_text_format(out, ", %zu of them with waivers", totals.conforming_with_waivers);
            joint = ", ";
        }
    mc_text_add(out, matrix->files.count ? ")\n" : "\n");

    if (totals.expected)
        mc_text_format(out, "As expected:   %zu of %zu\n", totals.as_expected, totals.expected);
    if (matrix->shard_count == 1) {
        mc_text_format(out, "Certificates:  %zu of %zu granted", totals.granted,
                       totals.certificates);
        if (totals.granted_with_waivers)
            mc_text_format(out, ", %zu of them with waivers", totals.granted_with_waivers);
        mc_text_add(out, " (one per product and exchange)\n");
    }
    if (matrix->scored_products.count)
        mc_text_format(out, "Scorecards:    %zu (one per product)\n",
                       matrix->scored_products.count);
}

/* A line for each view and exchange, where the files were judged against several views. */
static void list_views(mc_text *out, const mc_matrix *matrix)
{
    size_t views = 0;
    for (size_t first = 0; first < matrix->tables.count; first = mc_section_end(matrix, first))
        views += matrix->tables.items[first]->role == MVDCERT_GENERAL_VIEW;
    MC_EACH (entry, &matrix->tables) {
        const mc_matrix_table *table = *entry;
        if (views < 2 || table->role != MVDCERT_GENERAL_VIEW)
            continue;
        size_t conforming = 0, waived = 0;
        MC_EACH (column, &table->files) {
            conforming += (*column)->fate == MVDCERT_FATE_CONFORMS;
            waived += (*column)->fate == MVDCERT_FATE_CONFORMS && (*column)->waivers.count;
        }
        mc_text_add_printable(out, mc_slice_of(table->view.name));
        mc_text_add(out, ", ");
        mc_text_add_printable(out, mc_slice_of(table->exchange.name));
        mc_text_format(out, ": %zu of %zu conform", conforming, table->files.count);
        if (waived)
            mc_text_format(out, ", %zu of them with waivers", waived);
        mc_text_add_char(out, '\n');
    }
    mc_text_add(out, views < 2 ? "" : "\n");
}

static void add_notes_on_views(mc_text *out, const mc_matrix *matrix)
{
    for (size_t first = 0; first < matrix->tables.count; first = mc_section_end(matrix, first)) {
        const mc_matrix_table *table = matrix->tables.items[first];
        if (table->role != MVDCERT_GENERAL_VIEW || !*table->view.bundled_view)
            continue;
        mc_text_add(
            out, "Note: the official file requires too little to grant a certificate; use --view ");
        mc_text_add_printable(out, mc_slice_of(table->view.bundled_view));
        mc_text_add(out, ".\n");
    }
    if (matrix->fates[MVDCERT_FATE_OTHER_SCHEMA])
        mc_text_add(
            out,
            "Note: --view auto judges each file, of any schema, by the view that it claims.\n");
}

void mc_matrix_summarise(mc_text *out, const mc_matrix *matrix)
{
    list_problem_files(out, matrix);
    list_views(out, matrix);
    add_notes_on_views(out, matrix);
    MC_EACH (table, &matrix->tables)
        if (mc_is_empty_exchange(*table)) {
            mc_text_add(out, "Note: the view requires nothing in '");
            mc_text_add_printable(out, mc_slice_of((*table)->exchange.name));
            mc_text_add(out, "', so no file can conform there; see --exchange.\n");
        }
    warn_of_unused_waivers(out, matrix);
    add_totals(out, matrix);
}
