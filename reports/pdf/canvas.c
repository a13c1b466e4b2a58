#include "reports/pdf/canvas.h"

#include "reports/encode/clean.h"
#include "reports/pdf/library.h"

#include <math.h>

/* Of the type size. Fixed, so that a line in a fallback font is as high as any other. */
#define LINE_HEIGHT 1.35
#define BASELINE 1.02

/* No line can show more characters than this, so longer text is cut before it is laid out. */
enum { MOST_CHARACTERS_PER_LINE = 250 };

struct mc_canvas {
    mc_pdf_library library;
    cairo_surface_t *surface;
    cairo_t *cairo;
    PangoFontMap *fonts;
    PangoContext *context;
    PangoLayout *layout;
    PangoFontDescription *font;
    mc_text cleaned, line, png;
};

static cairo_status_t append_bytes(void *context, const unsigned char *bytes, unsigned size)
{
    mc_text *out = context;
    mc_text_append(out, bytes, size);
    return out->failed ? CAIRO_STATUS_NO_MEMORY : CAIRO_STATUS_SUCCESS;
}

static void open_surface(mc_canvas *canvas, mc_text *out, const mc_pdf_metadata *metadata)
{
    const mc_pdf_library *lib = &canvas->library;
    cairo_surface_t *surface = canvas->surface =
        lib->cairo_pdf_surface_create_for_stream(append_bytes, out, MC_PAGE_WIDTH, MC_PAGE_HEIGHT);
    /* Later versions would compress the keywords, which `verify` reads. */
    lib->cairo_pdf_surface_restrict_to_version(surface, CAIRO_PDF_VERSION_1_4);
    lib->cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE,
                                        mc_clean(&canvas->cleaned, metadata->title));
    lib->cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, metadata->creator);
    lib->cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_KEYWORDS, metadata->keywords);
    lib->cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, metadata->created);
}

static void open_layout(mc_canvas *canvas)
{
    const mc_pdf_library *lib = &canvas->library;
    canvas->cairo = lib->cairo_create(canvas->surface);
    lib->cairo_set_line_cap(canvas->cairo, CAIRO_LINE_CAP_ROUND);
    canvas->fonts = lib->pango_cairo_font_map_new();
    canvas->context = lib->pango_font_map_create_context(canvas->fonts);
    lib->pango_cairo_update_context(canvas->cairo, canvas->context);
    lib->pango_context_set_language(canvas->context, lib->pango_language_from_string("en"));
    lib->pango_context_set_round_glyph_positions(canvas->context, FALSE);
    canvas->font = lib->pango_font_description_new();
    canvas->layout = lib->pango_layout_new(canvas->context);
    lib->pango_layout_set_wrap(canvas->layout, PANGO_WRAP_WORD_CHAR);
    lib->pango_layout_set_ellipsize(canvas->layout, PANGO_ELLIPSIZE_END);
    lib->pango_layout_set_auto_dir(canvas->layout, FALSE);
    /* Identifiers are shown, and copied, letter for letter. */
    PangoAttrList *attributes = lib->pango_attr_list_new();
    lib->pango_attr_list_insert(attributes, lib->pango_attr_font_features_new("liga=0,calt=0"));
    lib->pango_attr_list_insert(attributes, lib->pango_attr_insert_hyphens_new(FALSE));
    lib->pango_layout_set_attributes(canvas->layout, attributes);
    lib->pango_attr_list_unref(attributes);
}

static void set_text(mc_canvas *canvas, const char *text, int lines)
{
    mc_text_truncate(&canvas->line, 0);
    mc_slice rest = mc_slice_of(mc_clean(&canvas->cleaned, text));
    for (int left = lines * MOST_CHARACTERS_PER_LINE; rest.length && left; left--) {
        const uint32_t c = mc_utf8_take(&rest);
        const bool breaks_line = c < ' ' || c == 0x2028 || c == 0x2029;
        mc_text_add_code_point(&canvas->line, breaks_line ? ' ' : c);
    }
    if (rest.length)
        mc_text_add(&canvas->line, "…");
    canvas->library.pango_layout_set_text(canvas->layout, mc_text_string(&canvas->line), -1);
}

double mc_canvas_measure(mc_canvas *canvas, double width, mc_style style, const char *text)
{
    static const char *const families[] = {
        [MC_SANS] = "Inter,Noto Sans,Liberation Sans,DejaVu Sans,sans-serif",
        [MC_SERIF] = "Noto Serif,Liberation Serif,DejaVu Serif,serif",
        [MC_MONO] = "DejaVu Sans Mono,monospace",
    };
    static const PangoAlignment alignments[] = {PANGO_ALIGN_LEFT, PANGO_ALIGN_CENTER,
                                                PANGO_ALIGN_RIGHT};
    const mc_pdf_library *lib = &canvas->library;
    const int lines = style.lines ? style.lines : 1;
    lib->pango_font_description_set_family_static(canvas->font, families[style.face]);
    lib->pango_font_description_set_absolute_size(canvas->font, style.size * PANGO_SCALE);
    lib->pango_font_description_set_weight(canvas->font, style.bold ? PANGO_WEIGHT_SEMIBOLD
                                                                    : PANGO_WEIGHT_NORMAL);
    lib->pango_layout_set_font_description(canvas->layout, canvas->font);
    lib->pango_layout_set_alignment(canvas->layout, alignments[style.alignment]);
    lib->pango_layout_set_width(canvas->layout, (int)(width * PANGO_SCALE));
    lib->pango_layout_set_height(canvas->layout, -lines);
    set_text(canvas, text, lines);
    return lib->pango_layout_get_line_count(canvas->layout) * style.size * LINE_HEIGHT;
}

static void set_tone(mc_canvas *canvas, uint32_t colour, double opacity)
{
    canvas->library.cairo_set_source_rgba(canvas->cairo, (colour >> 16) / 255.0,
                                          (colour >> 8 & 0xFF) / 255.0, (colour & 0xFF) / 255.0,
                                          opacity);
}

static void set_colour(mc_canvas *canvas, uint32_t colour)
{
    set_tone(canvas, colour, 1);
}

double mc_canvas_text(mc_canvas *canvas, mc_spot place, mc_style style, const char *text)
{
    const mc_pdf_library *lib = &canvas->library;
    const double height = mc_canvas_measure(canvas, place.width, style, text);
    set_colour(canvas, style.colour);
    PangoLayoutIter *lines = lib->pango_layout_get_iter(canvas->layout);
    double baseline = place.y + style.size * BASELINE;
    do {
        PangoRectangle extent;
        lib->pango_layout_iter_get_line_extents(lines, NULL, &extent);
        lib->cairo_move_to(canvas->cairo, place.x + (double)extent.x / PANGO_SCALE, baseline);
        lib->pango_cairo_show_layout_line(canvas->cairo,
                                          lib->pango_layout_iter_get_line_readonly(lines));
        baseline += style.size * LINE_HEIGHT;
    } while (lib->pango_layout_iter_next_line(lines));
    lib->pango_layout_iter_free(lines);
    lib->cairo_new_path(canvas->cairo);
    return height;
}

/* Without any font, Pango would draw a page of empty boxes. */
static bool has_fonts(mc_canvas *canvas)
{
    mc_canvas_measure(canvas, MC_PAGE_WIDTH, (mc_style){.size = 1}, "a");
    return canvas->library.pango_layout_get_unknown_glyphs_count(canvas->layout) == 0;
}

mvdcert_status mc_canvas_open(mc_canvas **canvas, mc_arena *arena, mc_text *out,
                              const mc_pdf_metadata *metadata, mvdcert_error *error)
{
    mc_canvas *opened = MC_NEW(arena, mc_canvas);
    MC_TRY(mc_pdf_library_load(&opened->library, error));
    *canvas = opened;
    open_surface(opened, out, metadata);
    open_layout(opened);
    return has_fonts(opened) ? MVDCERT_OK
                             : mc_fail(error, MVDCERT_ERROR_IO, NULL, 0,
                                       "PDF needs a font, and none is installed "
                                       "(Debian: fonts-dejavu-core)");
}

mvdcert_status mc_canvas_open_picture(mc_canvas **canvas, mc_arena *arena, int width, int height,
                                      mvdcert_error *error)
{
    mc_canvas *opened = MC_NEW(arena, mc_canvas);
    if (mc_pdf_library_load(&opened->library, NULL) != MVDCERT_OK)
        return mc_fail(error, MVDCERT_ERROR_IO, NULL, 0,
                       "pictures need Pango and Cairo (Debian: libpangocairo-1.0-0)");
    *canvas = opened;
    opened->surface = opened->library.cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    open_layout(opened);
    return has_fonts(opened) ? MVDCERT_OK
                             : mc_fail(error, MVDCERT_ERROR_IO, NULL, 0,
                                       "pictures need a font (Debian: fonts-dejavu-core)");
}

mc_slice mc_canvas_png(mc_canvas *canvas)
{
    mc_text_truncate(&canvas->png, 0);
    const cairo_status_t status = canvas->library.cairo_surface_write_to_png_stream(
        canvas->surface, append_bytes, &canvas->png);
    return (mc_slice){canvas->png.data, status == CAIRO_STATUS_SUCCESS ? canvas->png.length : 0};
}

mvdcert_status mc_canvas_close(mc_canvas *canvas, mvdcert_error *error)
{
    const mc_pdf_library *lib = &canvas->library;
    cairo_status_t status = lib->cairo_status(canvas->cairo);
    lib->cairo_destroy(canvas->cairo);
    lib->cairo_surface_finish(canvas->surface);
    if (status == CAIRO_STATUS_SUCCESS)
        status = lib->cairo_surface_status(canvas->surface);
    lib->cairo_surface_destroy(canvas->surface);
    lib->pango_font_description_free(canvas->font);
    lib->g_object_unref(canvas->layout);
    lib->g_object_unref(canvas->context);
    lib->g_object_unref(canvas->fonts);
    const bool exhausted = canvas->cleaned.failed || canvas->line.failed;
    mc_text_free(&canvas->cleaned);
    mc_text_free(&canvas->line);
    mc_text_free(&canvas->png);
    if (exhausted || status == CAIRO_STATUS_NO_MEMORY)
        return mc_fail_memory(error);
    return status == CAIRO_STATUS_SUCCESS
               ? MVDCERT_OK
               : mc_fail(error, MVDCERT_ERROR_IO, NULL, 0, "cannot draw the PDF: %s",
                         lib->cairo_status_to_string(status));
}

void mc_canvas_end_page(mc_canvas *canvas)
{
    canvas->library.cairo_show_page(canvas->cairo);
}

static void paint(mc_canvas *canvas, mc_stroke pen)
{
    const mc_pdf_library *lib = &canvas->library;
    set_colour(canvas, pen.colour);
    lib->cairo_set_line_width(canvas->cairo, pen.thickness);
    (pen.thickness > 0 ? lib->cairo_stroke : lib->cairo_fill)(canvas->cairo);
}

void mc_canvas_box(mc_canvas *canvas, mc_stroke pen, mc_spot place, double height)
{
    canvas->library.cairo_rectangle(canvas->cairo, place.x, place.y, place.width, height);
    paint(canvas, pen);
}

void mc_canvas_circle(mc_canvas *canvas, mc_stroke pen, mc_point centre, double radius)
{
    canvas->library.cairo_arc(canvas->cairo, centre.x, centre.y, radius, 0, 2 * M_PI);
    paint(canvas, pen);
}

void mc_canvas_line(mc_canvas *canvas, mc_stroke pen, mc_point from, mc_point to)
{
    canvas->library.cairo_move_to(canvas->cairo, from.x, from.y);
    canvas->library.cairo_line_to(canvas->cairo, to.x, to.y);
    paint(canvas, pen);
}

void mc_canvas_trace(mc_canvas *canvas, mc_point point, bool starts_loop)
{
    const mc_pdf_library *lib = &canvas->library;
    (starts_loop ? lib->cairo_move_to : lib->cairo_line_to)(canvas->cairo, point.x, point.y);
}

void mc_canvas_close_loop(mc_canvas *canvas)
{
    canvas->library.cairo_close_path(canvas->cairo);
}

void mc_canvas_paint(mc_canvas *canvas, uint32_t fill, double opacity, mc_stroke pen, double dash)
{
    const mc_pdf_library *lib = &canvas->library;
    if (opacity > 0) {
        set_tone(canvas, fill, opacity);
        lib->cairo_fill_preserve(canvas->cairo);
    }
    lib->cairo_set_dash(canvas->cairo, &dash, dash > 0, 0);
    paint(canvas, pen);
    lib->cairo_set_dash(canvas->cairo, NULL, 0, 0);
}

void mc_canvas_begin_clip(mc_canvas *canvas, mc_spot place, double height)
{
    const mc_pdf_library *lib = &canvas->library;
    lib->cairo_save(canvas->cairo);
    lib->cairo_set_line_join(canvas->cairo, CAIRO_LINE_JOIN_ROUND);
    lib->cairo_rectangle(canvas->cairo, place.x, place.y, place.width, height);
    lib->cairo_clip(canvas->cairo);
}

void mc_canvas_end_clip(mc_canvas *canvas)
{
    canvas->library.cairo_restore(canvas->cairo);
}
