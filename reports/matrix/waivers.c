/* The waivers of a suite, gathered from its certificates. A suite has one waiver file, so a waiver
 * is known by its line. */
#include "reports/matrix/matrix.h"
#include "reports/matrix/stored.h"

/* Where the line is, or belongs, in a list that is sorted by line. */
static size_t position_of(const mc_waiver_list *list, uint64_t line)
{
    size_t low = 0, high = list->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (list->items[middle].line < line)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static const mvdcert_waiver *find(const mc_waiver_list *list, uint64_t line)
{
    const size_t at = position_of(list, line);
    return at < list->count && list->items[at].line == line ? &list->items[at] : NULL;
}

/* The list's entry for the waiver. A new one has a count of 0. */
static mvdcert_waiver *entry_for(mc_arena *arena, mc_waiver_list *list, mvdcert_waiver waiver)
{
    const size_t at = position_of(list, waiver.line);
    if (at == list->count || list->items[at].line != waiver.line) {
        waiver.count = 0;
        MC_PUSH_IN(arena, list, waiver);
        memmove(list->items + at + 1, list->items + at, (list->count - 1 - at) * sizeof waiver);
        list->items[at] = waiver;
    }
    return &list->items[at];
}

static mvdcert_waiver read_waiver(mc_matrix *matrix, const json_t *row)
{
    mc_arena *arena = &matrix->arena;
    const uint64_t line = mc_json_count(row, "line");
    const mvdcert_waiver *known = find(&matrix->waivers, line);
    mvdcert_waiver waiver = known ? *known
                                  : (mvdcert_waiver){line, mc_json_copy(arena, row, "entity"),
                                                     mc_json_copy(arena, row, "concept"),
                                                     mc_json_copy(arena, row, "global_id"),
                                                     .reason = mc_json_copy(arena, row, "reason")};
    waiver.count = mc_json_count(row, "count");
    waiver.layer = mc_json_copy(arena, row, "layer");
    waiver.warning = "";
    return waiver;
}

void mc_matrix_add_waivers(mc_matrix *matrix, mc_matrix_file *file, mvdcert_case_view role,
                           const json_t *holder)
{
    mc_arena *arena = &matrix->arena;
    const json_t *waivers = json_object_get(holder, "waivers");
    if (waivers && !matrix->waiver_file.path)
        matrix->waiver_file = (mvdcert_waiver_file){mc_json_copy(arena, waivers, "path"),
                                                    mc_json_copy(arena, waivers, "sha256")};
    MC_EACH_JSON (row, waivers, "rows") {
        const mvdcert_waiver waiver = read_waiver(matrix, row);
        /* The certificates of both views count the findings of the file itself. */
        const bool counted = *waiver.layer && find(&file->waivers, waiver.line);
        mvdcert_waiver *total = entry_for(arena, &matrix->waivers, waiver);
        if (waiver.count && !counted) {
            total->count += waiver.count;
            total->layer = waiver.layer;
            entry_for(arena, &file->waivers, waiver)->count += waiver.count;
            if (role == MVDCERT_OWN_VIEW)
                entry_for(arena, &file->own_waivers, waiver)->count += waiver.count;
        }
        total->warning = total->count ? "" : "it matches no deciding failure in any file";
    }
}

void mc_matrix_add_waiver_uses(mc_matrix *matrix, mc_file_column *column, const json_t *exchange)
{
    MC_EACH_JSON (use, exchange, "waived") {
        const mvdcert_waiver *known = find(&column->file->waivers, mc_json_count(use, "line"));
        if (known)
            entry_for(&matrix->arena, &column->waivers, *known)->count +=
                mc_json_count(use, "count");
    }
}

uint64_t mc_gather_product_waivers(mc_matrix *matrix, mc_product_column *column)
{
    uint64_t failures = 0;
    column->waiver_file = matrix->waiver_file;
    MC_EACH (file, &column->files) {
        const mc_waiver_list *const lists[] = {&(*file)->waivers, &(*file)->file->own_waivers};
        for (size_t i = 0; i < MC_COUNT(lists); i++)
            MC_EACH (waiver, lists[i]) {
                entry_for(&matrix->arena, &column->waivers, *waiver)->count += waiver->count;
                failures += waiver->count;
            }
    }
    return failures;
}

size_t mc_column_waiver_count(const mc_file_column *column)
{
    size_t count = column->waivers.count;
    MC_EACH (waiver, &column->file->own_waivers)
        count += !find(&column->waivers, waiver->line);
    return count;
}
