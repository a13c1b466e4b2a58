/* A certificate on paper: first one page per exchange, then the annexes. */
#ifndef MC_REPORTS_PDF_PAGES_H
#define MC_REPORTS_PDF_PAGES_H

#include "reports/certificate.h"
#include "reports/pdf/canvas.h"

enum {
    MC_INK = 0x17202B,
    MC_MUTED = 0x586473,
    MC_HAIRLINE = 0xD3D9E0,
    MC_WASH = 0xF2F4F7,
    MC_NAVY = 0x1B3557,
    MC_WHITE = 0xFFFFFF,
};

typedef struct mc_pdf_writer {
    const mc_certificate *certificate;
    mc_arena *arena;
    mc_canvas *canvas;
    const char *product; /* with its version */
    size_t pages;        /* ended so far */
    double y;            /* where the next thing goes */
} mc_pdf_writer;

void mc_draw_cover(mc_pdf_writer *pdf, size_t exchange_index);
void mc_draw_annexes(mc_pdf_writer *pdf);

/* ---- What both use ---- */

uint32_t mc_mark_colour(mc_mark mark);
const char *mc_mark_title(mc_mark mark);

/* The mark that a verdict looks like. */
mc_mark mc_verdict_mark(mvdcert_verdict verdict);

/* The mark's symbol in a disc of its colour. */
void mc_draw_mark(mc_canvas *canvas, mc_mark mark, mc_point centre, double radius);

/* A hairline across the place. */
void mc_draw_rule(mc_canvas *canvas, mc_spot place);

#endif
