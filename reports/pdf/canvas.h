/* A4 pages, or a picture, to draw on. Lengths are points or pixels from the top left corner;
 * colours are 0xRRGGBB. */
#ifndef MC_REPORTS_PDF_CANVAS_H
#define MC_REPORTS_PDF_CANVAS_H

#include "engine/base/text.h"

#define MC_PAGE_WIDTH 595.276
#define MC_PAGE_HEIGHT 841.89

typedef struct mc_canvas mc_canvas;

typedef struct mc_pdf_metadata {
    const char *title, *creator, *keywords, *created;
} mc_pdf_metadata;

/* The canvas lies in the arena. Once set, it must be closed, whatever else fails. */
mvdcert_status mc_canvas_open(mc_canvas **canvas, mc_arena *arena, mc_text *out,
                              const mc_pdf_metadata *metadata, mvdcert_error *error);
mvdcert_status mc_canvas_close(mc_canvas *canvas, mvdcert_error *error);
void mc_canvas_end_page(mc_canvas *canvas);

/* As mc_canvas_open, for a picture. */
mvdcert_status mc_canvas_open_picture(mc_canvas **canvas, mc_arena *arena, int width, int height,
                                      mvdcert_error *error);

/* The picture so far, which lasts until the next call. Empty if memory ran out. */
mc_slice mc_canvas_png(mc_canvas *canvas);

typedef enum mc_face { MC_SANS, MC_SERIF, MC_MONO } mc_face;
typedef enum mc_alignment { MC_LEFT, MC_CENTRE, MC_RIGHT } mc_alignment;

typedef struct mc_style {
    double size;
    uint32_t colour;
    mc_face face;
    bool bold;
    mc_alignment alignment;
    int lines; /* at most; the rest becomes an ellipsis. 0 means 1 */
} mc_style;

/* Where text goes: the top left corner, and the width to wrap at. */
typedef struct mc_spot {
    double x, y, width;
} mc_spot;

/* Both return the height of the text, which may hold any bytes. */
double mc_canvas_text(mc_canvas *canvas, mc_spot place, mc_style style, const char *text);
double mc_canvas_measure(mc_canvas *canvas, double width, mc_style style, const char *text);

/* A thickness of 0 fills the shape. */
typedef struct mc_stroke {
    uint32_t colour;
    double thickness;
} mc_stroke;

typedef struct mc_point {
    double x, y;
} mc_point;

void mc_canvas_box(mc_canvas *canvas, mc_stroke pen, mc_spot place, double height);
void mc_canvas_circle(mc_canvas *canvas, mc_stroke pen, mc_point centre, double radius);
void mc_canvas_line(mc_canvas *canvas, mc_stroke pen, mc_point from, mc_point to);

/* A shape is traced point by point, and then painted: filled unless `opacity` is 0, and outlined,
 * in dashes unless `dash` is 0. */
void mc_canvas_trace(mc_canvas *canvas, mc_point point, bool starts_loop);
void mc_canvas_close_loop(mc_canvas *canvas);
void mc_canvas_paint(mc_canvas *canvas, uint32_t fill, double opacity, mc_stroke pen, double dash);

/* Between these two, nothing is drawn outside the box, and lines have round corners. */
void mc_canvas_begin_clip(mc_canvas *canvas, mc_spot place, double height);
void mc_canvas_end_clip(mc_canvas *canvas);

#endif
