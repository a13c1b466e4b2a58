#include "reports/matrix/html/heat_map.h"

#include "reports/matrix/product.h"

/* A product with fewer columns than this is headed by its number, as its label would not fit. */
enum { COLUMNS_FOR_A_LABEL = 3 };

static const mc_matrix_product *product_at(const mc_grid_place *place)
{
    return place->file ? place->file->file->product : place->product->product;
}

static void add_product_band(mc_output *out, const mc_heat_map *map)
{
    const mc_grid_place *const end = map->columns + map->count;
    mc_html(out, "<tr class=band><th>Product");
    for (const mc_grid_place *start = map->columns, *next = start; start < end; start = next) {
        const mc_matrix_product *product = product_at(start);
        while (next < end && product_at(next) == product)
            next++;
        const size_t span = (size_t)(next - start);
        mc_html(out, "<th colspan=%n title=\"%t\"><div><b>%n</b> %t</div>", span, product->label,
                product->index + 1, span < COLUMNS_FOR_A_LABEL ? "" : product->label);
    }
}

static void add_names(mc_output *out, const mc_heat_map *map)
{
    mc_html(out, "<tr class=names><th>Requirement");
    for (const mc_grid_place *p = map->columns; p < map->columns + map->count; p++) {
        const char *name = p->file ? p->file->file->name : p->product->product->label;
        const char *slash = p->file ? strrchr(name, '/') : NULL;
        mc_html(out, "<th scope=col title=\"%t\"><div>", name);
        if (p->file)
            mc_html_file_link(out, p->file->file, map->table->role, slash ? slash + 1 : name);
        else if (*p->product->id)
            mc_html(out, "<a href=\"" MC_PRODUCT_CERTIFICATES "/%s.html\">%t</a>", p->product->id,
                    name);
        else
            mc_html(out, "%t", name);
        mc_html(out, "</div>");
    }
}

/* `concept` is the place in the file's certificate to open it at, or SIZE_MAX. */
static void add_cell(mc_output *out, const mc_heat_map *map, const char *word,
                     const mc_matrix_file *file, size_t concept)
{
    mc_html(out, "<td class=%s><a title='%w' href=\"%s.html", word, word,
            mc_certificate_stem(file->id, map->table->role).text);
    mc_html(out, concept == SIZE_MAX ? "\"></a>" : "#c%n\"></a>", concept);
}

static void add_verdicts(mc_output *out, const mc_heat_map *map)
{
    mc_html(out, "<tr class=verdicts><th>%s", map->axis == MC_BY_FILE ? "Verdict" : "Certificate");
    for (const mc_grid_place *p = map->columns; p < map->columns + map->count; p++) {
        const char *verdict =
            mvdcert_fate_name(p->file ? p->file->fate : (mvdcert_fate)p->product->verdict);
        const char *reason = p->file ? p->file->reason : p->product->reason;
        mc_html(out, "<td class=%s><span title=\"%s%s%t (%t)\"></span>",
                mc_place_tone(p) == MC_TONE_WAIVED ? "waived" : verdict, mc_place_verdict(p).text,
                *reason ? ": " : "", reason, p->file ? p->file->coverage : p->product->coverage);
    }
}

/* The validation layers, which can fail a file that meets every requirement. */
static void add_layers(mc_output *out, const mc_heat_map *map)
{
    const mc_grid_place *const end = map->columns + map->count;
    for (size_t layer = 0; layer < MC_LAYER_COUNT; layer++) {
        mvdcert_layer_status worst = MVDCERT_LAYER_NOT_RUN;
        for (const mc_grid_place *p = map->columns; p < end; p++)
            if (p->file->file->layers[layer] > worst)
                worst = p->file->file->layers[layer];
        mc_html(out, "<tr class='%s'><th scope=row><div><i>%s</i><span>%s</span><b></b></div>",
                worst > MVDCERT_LAYER_PASS ? "problem"
                : worst                    ? ""
                                           : "idle",
                layer ? "" : "The file itself", mc_describe_layer((mvdcert_layer)layer).title);
        for (const mc_grid_place *p = map->columns; p < end; p++)
            add_cell(out, map, mvdcert_layer_status_name(p->file->file->layers[layer]),
                     p->file->file, SIZE_MAX);
        mc_html(out, "\n");
    }
}

static void add_row(mc_output *out, const mc_heat_map *map, const mc_matrix_row *row)
{
    const mc_grid_place *const end = map->columns + map->count;
    mc_mark worst = MC_NO_MARK;
    for (const mc_grid_place *p = map->columns; p < end; p++)
        if (mc_place_mark(p, row->index) < worst)
            worst = mc_place_mark(p, row->index);
    const bool idle = worst >= MC_MARK_NOT_EXERCISED;
    const bool blocks = idle && map->axis == MC_BY_PRODUCT && row->level == MVDCERT_LEVEL_REQUIRED;
    const char *entity = row->concept.entity, *level = mvdcert_level_name(row->level);
    const bool leads =
        !row->index || strcmp(entity, map->table->rows.items[row->index - 1]->concept.entity) != 0;
    mc_html(out,
            "<tr class='%s%s'><th scope=row title=\"%t: %t (%s)\"><div><i>%t</i><span>%t</span>"
            "<b class=%s></b></div>",
            mc_needs_attention(worst) || blocks ? "problem"
            : idle                              ? "idle"
                                                : "",
            leads ? " leads" : "", entity, row->concept.name, level, entity, row->concept.name,
            level);
    for (const mc_grid_place *p = map->columns; p < end; p++) {
        const mc_mark mark = mc_place_mark(p, row->index);
        if (mark == MC_NO_MARK)
            mc_html(out, "<td>");
        else if (p->file)
            add_cell(out, map, mc_mark_name(mark), p->file->file,
                     p->file->same_order ? row->concept_index : SIZE_MAX);
        else
            add_cell(out, map, mc_mark_name(mark), p->product->cells.items[row->index].shown_by,
                     p->product->cells.items[row->index].concept_index);
    }
    mc_html(out, "\n");
}

void mc_html_heat_map(mc_output *out, const mc_heat_map *map)
{
    mc_html(out, "<div class='panel scroll'><table class=heat><thead>");
    if (map->axis == MC_BY_FILE)
        add_product_band(out, map);
    add_names(out, map);
    add_verdicts(out, map);
    mc_html(out, "<tbody>\n");
    if (map->axis == MC_BY_FILE)
        add_layers(out, map);
    MC_EACH (row, &map->table->rows)
        add_row(out, map, *row);
    mc_html(out, "</table></div>");
}
