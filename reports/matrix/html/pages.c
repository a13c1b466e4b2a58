/* matrix.html. Heat maps are cut into slices of columns, and those that would make the page slow
 * go on further pages in a sub-folder, reached by the same links. */
#include "engine/base/embedded.h"
#include "reports/matrix/html/heat_map.h"
#include "reports/matrix/html/overview.h"
#include "reports/matrix/html/scorecards.h"
#include "reports/matrix/write.h"

enum { CELLS_PER_PAGE = 30000, MOST_COLUMNS = 100, FEWEST_COLUMNS = 25 };

/* A row's label costs a browser about as much as this many cells. */
enum { CELLS_PER_LABEL = 3 };

typedef struct page_set {
    mc_arena arena;
    const mc_matrix *matrix;
    MC_VECTOR(mc_heat_map) maps;
    size_t page_count, cells_on_page;
} page_set;

static void add_maps(page_set *b, const mc_matrix_table *table, mc_axis axis)
{
    if (mc_is_empty_exchange(table))
        return;
    MC_VECTOR(mc_grid_place) judged = {0};
    for (size_t i = 0; i < mc_column_count(table, axis); i++) {
        const mc_grid_place place = mc_column_place(table, axis, i);
        if (place.file ? mc_was_judged(place.file->file) : place.product->judged)
            MC_PUSH_IN(&b->arena, &judged, place);
    }
    size_t width = MOST_COLUMNS;
    while (width > FEWEST_COLUMNS && width * table->rows.count > CELLS_PER_PAGE)
        width /= 2;
    for (size_t first = 0; first < judged.count; first += width) {
        const size_t count = judged.count - first < width ? judged.count - first : width;
        const size_t cells = (count + CELLS_PER_LABEL) * (table->rows.count + MC_LAYER_COUNT);
        if (b->cells_on_page && b->cells_on_page + cells > CELLS_PER_PAGE) {
            b->page_count++;
            b->cells_on_page = 0;
        }
        b->cells_on_page += cells;
        MC_PUSH_IN(
            &b->arena, &b->maps,
            (mc_heat_map){table, axis, judged.items + first, first, count, b->page_count - 1});
    }
}

static mvdcert_status paginate(void *context)
{
    page_set *b = context;
    mc_matrix_table *const *tables = b->matrix->tables.items;
    for (mvdcert_case_view role = 0; role < MVDCERT_CASE_VIEWS; role++)
        for (size_t first = 0, end; first < b->matrix->tables.count; first = end) {
            end = mc_section_end(b->matrix, first);
            if (tables[first]->role != role)
                continue;
            for (size_t i = first; i < end; i++)
                add_maps(b, tables[i], MC_BY_PRODUCT);
            for (size_t i = first; i < end; i++)
                add_maps(b, tables[i], MC_BY_FILE);
        }
    return MVDCERT_OK;
}

/* Sets `*failed` if memory runs out. */
static mc_file_path page_path(size_t page, bool *failed)
{
    if (!page)
        return mc_path_of(MC_MATRIX_HTML);
    const mc_file_path label = mc_path_of("matrix %zu", page + 1);
    const mc_id id = mc_id_of(label.text, label.text);
    *failed |= !*id.text;
    return mc_path_of(MC_MATRIX_PAGES "/%s.html", id.text);
}

static void open_link(mc_output *out, const page_set *b, const mc_heat_map *to, size_t from_page,
                      bool current)
{
    mc_html(out, "<a href=\"%s#map%n\"%s>",
            to->page || from_page ? page_path(to->page, &out->text.failed).text : "",
            (size_t)(to - b->maps.items) + 1, current ? " aria-current=true" : "");
}

static bool is_slice_of(const mc_heat_map *a, const mc_heat_map *b)
{
    return a->table == b->table && a->axis == b->axis;
}

static void add_map(mc_output *out, const page_set *b, const mc_heat_map *map)
{
    const mc_matrix_table *table = map->table;
    mc_html(out,
            "<section class=map id=map%n><header><h2>%t <small>by %s &middot; %t%s</small></h2>",
            (size_t)(map - b->maps.items) + 1, table->exchange.name,
            map->axis == MC_BY_FILE ? "file" : "product", table->view.name,
            table->role == MVDCERT_OWN_VIEW ? ", a case's own view" : "");
    if (map->first || (map + 1 < b->maps.items + b->maps.count && is_slice_of(map, map + 1))) {
        mc_html(out, "<nav class=slices aria-label=Columns>");
        MC_EACH (other, &b->maps)
            if (is_slice_of(map, other)) {
                open_link(out, b, other, map->page, other == map);
                mc_html(out, "%n&ndash;%n</a>", other->first + 1, other->first + other->count);
            }
        mc_html(out, "</nav>");
    }
    mc_html(out, "</header>");
    mc_html_heat_map(out, map);
    mc_html(out, "</section>\n");
}

/* A drop-down list of the maps along an axis. */
static void add_menu(mc_output *out, const page_set *b, mc_axis axis, size_t page)
{
    bool any = false;
    MC_EACH (map, &b->maps) {
        if (map->axis != axis || map->first)
            continue;
        if (!any) {
            mc_html(out, "<div class=menu>");
            open_link(out, b, map, page, false);
            mc_html(out, "By %s</a><div class=panel>", axis == MC_BY_FILE ? "file" : "product");
        }
        any = true;
        open_link(out, b, map, page, false);
        mc_html(out, "%t <small>%t</small></a>", map->table->exchange.name, map->table->view.name);
    }
    mc_html(out, any ? "</div></div>" : "");
}

static void add_bar(mc_output *out, const page_set *b, size_t page)
{
    static const mc_mark legend[] = {
        MC_MARK_MET,           MC_MARK_UNMET,         MC_MARK_WARNING, MC_MARK_NOT_PROVIDED,
        MC_MARK_NOT_EXERCISED, MC_MARK_NOT_EVALUABLE, MC_MARK_WAIVED};
    const char *home = page ? MC_MATRIX_HTML : "";
    mc_html(out, "<div class=bar><nav><a href=\"%s#certificates\">Certificates</a>", home);
    if (b->matrix->scored_products.count)
        mc_html(out, "<a href=\"%s#scorecards\">Scorecards</a>", home);
    add_menu(out, b, MC_BY_PRODUCT, page);
    add_menu(out, b, MC_BY_FILE, page);
    mc_html(out, "<a href=\"%s#files\">Files</a></nav><ul class=legend>", home);
    for (size_t i = 0; i < MC_COUNT(legend) - !b->matrix->waiver_file.path; i++)
        mc_html(out, "<li class=%s>%w", mc_mark_name(legend[i]), mc_mark_name(legend[i]));
    mc_html(out, "</ul><div class=choices>");
    mc_html_choice(out, "rows", "all", "all rows", true);
    mc_html_choice(out, "rows", "exercised", "exercised", false);
    mc_html_choice(out, "rows", "problems", "problems", false);
    mc_html(out, "</div></div>\n");
}

static bool is_first_of_view(const mc_matrix *matrix, mc_matrix_table *const *table)
{
    for (mc_matrix_table *const *earlier = matrix->tables.items; earlier < table; earlier++)
        if ((*earlier)->role == (*table)->role &&
            strcmp((*earlier)->view.name, (*table)->view.name) == 0)
            return false;
    return true;
}

static void add_page_header(mc_output *out, const mc_matrix *matrix)
{
    mc_html(out,
            "<header class=masthead><div><p class=eyebrow>Compliance matrix</p><h1>%t</h1>"
            "<p class=lead>",
            matrix->name);
    mc_html_count(out, matrix->files.count, "file");
    mc_html(out, " from ");
    mc_html_count(out, matrix->products.count, "product version");
    const char *joint = ", checked against ";
    MC_EACH (table, &matrix->tables)
        if ((*table)->role == MVDCERT_GENERAL_VIEW && is_first_of_view(matrix, table)) {
            mc_html(out, "%s<b>%t</b>", joint, (*table)->view.name);
            joint = ", ";
        }
    mc_html(out, "</p></div><nav class=downloads><a href=" MC_MATRIX_XLSX ">XLSX</a>"
                 "<a href=" MC_MATRIX_CSV ">CSV</a><a href=" MC_MATRIX_JSON ">JSON</a>"
                 "<a href=" MC_MATRIX_JUNIT ">JUnit</a></nav></header>\n");
}

static const char *scope_of(const mc_matrix *matrix)
{
    MC_EACH (table, &matrix->tables)
        if ((*table)->comparison)
            return "a round trip shows data carried through import and export, not how the program "
                   "displays it";
    return "covers export only";
}

static mvdcert_status write_page(const page_set *b, size_t page, const char *folder,
                                 mvdcert_error *error)
{
    mc_output out;
    bool failed = false;
    mc_output_open(&out, mc_path_of("%s/%s", folder, page_path(page, &failed).text).text);
    out.text.failed = failed;
    mc_html(&out,
            "<!DOCTYPE html>\n<html lang=en><head><meta charset=utf-8>%s"
            "<meta name=viewport content='width=device-width, initial-scale=1'>"
            "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; style-src "
            "'unsafe-inline'\"><title>%t &middot; Compliance matrix</title><style>\n%s%s</style>"
            "<body>\n",
            page ? "<base href=../>" : "", b->matrix->name,
            mc_embedded_find("reports/assets/base.css")->content.data,
            mc_embedded_find("reports/assets/matrix.css")->content.data);
    add_page_header(&out, b->matrix);
    if (!page)
        mc_html_totals(&out, b->matrix);
    add_bar(&out, b, page);
    if (!page) {
        mc_html_certificates(&out, b->matrix);
        mc_html_waivers(&out, b->matrix);
        mc_html_scorecards(&out, b->matrix);
    }
    MC_EACH (map, &b->maps)
        if (map->page == page)
            add_map(&out, b, map);
    if (!page)
        mc_html_files(&out, b->matrix);
    mc_html(&out,
            "<footer>R required &middot; O optional &middot; D discouraged &middot; X excluded. "
            "A cell leads to the certificate of a file that shows it. Made by mvdcert %s; "
            "%s.</footer>\n",
            mvdcert_version(), scope_of(b->matrix));
    return mc_output_close(&out, error);
}

mvdcert_status mc_matrix_write_html(const mc_matrix *matrix, const char *folder,
                                    mvdcert_error *error)
{
    page_set b = {.matrix = matrix, .page_count = 1};
    mvdcert_status status = mc_arena_run(&b.arena, paginate, &b, error);
    if (b.page_count > 1)
        mc_make_folder(mc_path_of("%s/" MC_MATRIX_PAGES, folder).text, MC_USUAL_ACCESS);
    for (size_t page = b.page_count; status == MVDCERT_OK && page-- > 0;)
        status = write_page(&b, page, folder, error);
    mc_arena_free(&b.arena);
    return status;
}
