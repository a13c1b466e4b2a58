#include "reports/matrix/grid.h"

#include "reports/matrix/product.h"

#include <stdlib.h>

typedef struct layout {
    const mc_grid_sink *sink;
    const mc_matrix *matrix;
    mc_axis axis;
    size_t first, count;
    mc_grid_place *places;
} layout;

mc_tone mc_tone_of(mvdcert_fate fate, size_t waiver_count)
{
    return fate == MVDCERT_FATE_OTHER_SCHEMA
               ? MC_TONE_NOT_PROVIDED
               : mc_verdict_tone(mvdcert_fate_verdict(fate), waiver_count);
}

mc_verdict_text mc_place_verdict(const mc_grid_place *place)
{
    return place->file
               ? mc_with_waivers(mvdcert_fate_name(place->file->fate), place->file->waivers.count)
               : mc_with_waivers(mc_decision_name(place->product), place->product->waivers.count);
}

mc_tone mc_place_tone(const mc_grid_place *place)
{
    return place->file ? mc_tone_of(place->file->fate, place->file->waivers.count)
                       : mc_verdict_tone(place->product->verdict, place->product->waivers.count);
}

size_t mc_axis_length(const mc_matrix *matrix, mc_axis axis)
{
    return axis == MC_BY_FILE ? matrix->files.count : matrix->products.count;
}

size_t mc_column_count(const mc_matrix_table *table, mc_axis axis)
{
    return axis == MC_BY_FILE ? table->files.count : table->products.count;
}

mc_grid_place mc_column_place(const mc_matrix_table *table, mc_axis axis, size_t i)
{
    return axis == MC_BY_FILE ? (mc_grid_place){.file = table->files.items[i]}
                              : (mc_grid_place){.product = table->products.items[i]};
}

mc_mark mc_place_mark(const mc_grid_place *place, size_t row)
{
    if (place->file)
        return mc_mark_at(place->file->marks, row);
    return place->product ? mc_product_mark(place->product, row) : MC_NO_MARK;
}

static void put(const layout *l, const char *text, mc_tone tone)
{
    l->sink->cell(l->sink->context, text, tone);
}

static void start_row(const layout *l, const mc_matrix_table *table, const char *entity,
                      const char *concept, const char *level)
{
    const char *const labels[MC_GRID_LABELS] = {
        table ? table->view.name : "", table ? table->exchange.name : "", entity, concept, level};
    for (size_t i = 0; i < MC_GRID_LABELS; i++)
        put(l, labels[i], MC_TONE_PLAIN);
}

static void lay_out_headings(const layout *l)
{
    static const char *const headings[MC_GRID_LABELS] = {"View", "Exchange", "Entity", "Concept",
                                                         "Level"};
    const mc_matrix *matrix = l->matrix;
    const bool by_file = l->axis == MC_BY_FILE;
    for (size_t i = 0; i < MC_GRID_LABELS; i++)
        put(l, headings[i], MC_TONE_HEADING);
    for (size_t i = l->first; i < l->first + l->count; i++)
        put(l, by_file ? matrix->files.items[i]->name : matrix->products.items[i]->label,
            MC_TONE_HEADING);
    l->sink->end_row(l->sink->context);
    start_row(l, NULL, "", by_file ? "(product)" : "(vendor)", "");
    for (size_t i = l->first; i < l->first + l->count; i++)
        put(l, by_file ? matrix->files.items[i]->product->label : matrix->products.items[i]->vendor,
            MC_TONE_PLAIN);
    l->sink->end_row(l->sink->context);
}

/* False if the table has no column in this grid. */
static bool place_columns(const layout *l, const mc_matrix_table *table)
{
    bool any = false;
    memset(l->places, 0, l->count * sizeof *l->places);
    for (size_t i = 0; i < mc_column_count(table, l->axis); i++) {
        const mc_grid_place column = mc_column_place(table, l->axis, i);
        const size_t index =
            column.file ? column.file->file->index : column.product->product->index;
        if (index >= l->first && index < l->first + l->count) {
            l->places[index - l->first] = column;
            any = true;
        }
    }
    return any;
}

static void lay_out_table(const layout *l, const mc_matrix_table *table)
{
    const mc_grid_place *const end = l->places + l->count;
    start_row(l, table, "", l->axis == MC_BY_FILE ? "(verdict)" : "(certificate)", "");
    for (const mc_grid_place *p = l->places; p < end; p++)
        if (p->file || p->product)
            put(l, mc_place_verdict(p).text, mc_place_tone(p));
        else
            put(l, "", MC_TONE_PLAIN);
    l->sink->end_row(l->sink->context);

    start_row(l, table, "", "(coverage)", "");
    for (const mc_grid_place *p = l->places; p < end; p++)
        put(l, p->file ? p->file->coverage : p->product ? p->product->coverage : "", MC_TONE_PLAIN);
    l->sink->end_row(l->sink->context);
    MC_EACH (entry, &table->rows) {
        const mc_matrix_row *row = *entry;
        start_row(l, table, row->concept.entity, row->concept.name, mvdcert_level_name(row->level));
        for (const mc_grid_place *p = l->places; p < end; p++) {
            const mc_mark mark = mc_place_mark(p, row->index);
            put(l, mark == MC_NO_MARK ? "" : mc_mark_name(mark), (mc_tone)mark);
        }
        l->sink->end_row(l->sink->context);
    }
}

bool mc_lay_out_grid(const mc_grid_sink *sink, const mc_matrix *matrix, mc_axis axis, size_t first,
                     size_t count)
{
    const layout l = {sink, matrix, axis, first, count, calloc(count + 1, sizeof(mc_grid_place))};
    if (!l.places)
        return false;
    lay_out_headings(&l);
    MC_EACH (table, &matrix->tables)
        if (place_columns(&l, *table))
            lay_out_table(&l, *table);
    free(l.places);
    return true;
}
