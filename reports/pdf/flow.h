/* Text that flows over the pages of the annexes. Each call draws at `pdf->y` and moves it down. */
#ifndef MC_REPORTS_PDF_FLOW_H
#define MC_REPORTS_PDF_FLOW_H

#include "reports/pdf/pages.h"

enum { MARGIN = 50, INDENT = 14, PADDING = 3 };
#define WIDTH (MC_PAGE_WIDTH - 2 * MARGIN)

/* The PDF shows only a few examples. The other formats hold all that were kept. */
enum { EXAMPLES_SHOWN = 5, LINES_PER_PARAGRAPH = 12 };

extern const mc_style mc_body_style, mc_aside_style, mc_caption_style;

void mc_end_page(mc_pdf_writer *pdf);

/* Starts a new page unless `height` fits on this one, and returns whether it did. */
bool mc_make_room(mc_pdf_writer *pdf, double height);

void mc_begin_annex(mc_pdf_writer *pdf, size_t number, const char *title);
void mc_heading(mc_pdf_writer *pdf, const char *title);
void mc_paragraph(mc_pdf_writer *pdf, double indent, mc_style style, const char *text);

/* A bold line after the mark's symbol. */
void mc_marked_line(mc_pdf_writer *pdf, mc_mark mark, const char *text);

/* "and 7 more", unless all were shown. */
void mc_draw_remainder(mc_pdf_writer *pdf, uint64_t total, uint64_t shown);

#endif
