#include "reports/pdf/flow.h"

#include "reports/wording.h"

#include <inttypes.h>

enum { TOP = 54, BOTTOM = 782, FOOTER = 800, ANNEX_GAP = 36 };

/* What must fit below a heading for it to stay on its page. */
enum { FOLLOWING_LINES = 36 };

const mc_style mc_body_style = {8, MC_INK, .lines = LINES_PER_PARAGRAPH};
const mc_style mc_aside_style = {8, MC_MUTED, .lines = LINES_PER_PARAGRAPH};
static const mc_style strong = {8.5, MC_INK, .bold = true, .lines = 2};
const mc_style mc_caption_style = {7, MC_MUTED, .lines = 1};

void mc_end_page(mc_pdf_writer *pdf)
{
    const mc_certificate *certificate = pdf->certificate;
    mc_draw_rule(pdf->canvas, (mc_spot){MARGIN, FOOTER - 4, WIDTH});
    mc_canvas_text(pdf->canvas, (mc_spot){MARGIN, FOOTER, WIDTH - 60}, mc_caption_style,
                   mc_arena_format(pdf->arena, "%s  ·  %s  ·  %s",
                                   mc_day_of(certificate->date).text, pdf->product,
                                   certificate->summary.view->name));
    mc_canvas_text(pdf->canvas, (mc_spot){MARGIN, FOOTER, WIDTH},
                   (mc_style){mc_caption_style.size, MC_MUTED, .alignment = MC_RIGHT},
                   mc_arena_format(pdf->arena, "Page %zu", ++pdf->pages));
    mc_canvas_end_page(pdf->canvas);
    pdf->y = TOP;
}

bool mc_make_room(mc_pdf_writer *pdf, double height)
{
    const bool full = pdf->y + height > BOTTOM;
    if (full)
        mc_end_page(pdf);
    return full;
}

void mc_paragraph(mc_pdf_writer *pdf, double indent, mc_style style, const char *text)
{
    if (!*text)
        return;
    mc_make_room(pdf, mc_canvas_measure(pdf->canvas, WIDTH - indent, style, text));
    const mc_spot place = {MARGIN + indent, pdf->y, WIDTH - indent};
    pdf->y += 1.5 + mc_canvas_text(pdf->canvas, place, style, text);
}

/* An annex shares the page of the one before if half of it is left. */
void mc_begin_annex(mc_pdf_writer *pdf, size_t number, const char *title)
{
    if (number == 1)
        pdf->y = TOP;
    else if (!mc_make_room(pdf, (BOTTOM - TOP) / 2.0))
        pdf->y += ANNEX_GAP;
    mc_paragraph(pdf, 0, (mc_style){8, MC_MUTED, .bold = true},
                 mc_arena_format(pdf->arena, "ANNEX %zu", number));
    mc_paragraph(pdf, 0, (mc_style){17, MC_NAVY, .face = MC_SERIF, .lines = 3}, title);
    pdf->y += 4;
}

void mc_heading(mc_pdf_writer *pdf, const char *title)
{
    pdf->y += 14;
    mc_make_room(pdf, 2 * FOLLOWING_LINES);
    mc_paragraph(pdf, 0, (mc_style){11, MC_NAVY, .bold = true}, title);
    pdf->y += 2;
}

void mc_marked_line(mc_pdf_writer *pdf, mc_mark mark, const char *text)
{
    pdf->y += 5;
    mc_make_room(pdf, FOLLOWING_LINES);
    mc_draw_mark(pdf->canvas, mark, (mc_point){MARGIN + 4.5, pdf->y + 5.6}, 4.5);
    mc_paragraph(pdf, INDENT, strong, text);
}

void mc_draw_remainder(mc_pdf_writer *pdf, uint64_t total, uint64_t shown)
{
    if (total > shown)
        mc_paragraph(pdf, INDENT, mc_aside_style,
                     mc_arena_format(pdf->arena, "and %" PRIu64 " more", total - shown));
}
