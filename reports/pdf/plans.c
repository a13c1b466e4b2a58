#include "reports/pdf/plans.h"

#include "engine/base/limits.h"
#include "reports/pdf/flow.h"
#include "reports/pdf/paint_plan.h"

enum { TALLEST_PLAN = 420, TITLE_HEIGHT = 36, LINE = 12, PROBLEMS_NAMED = 8 };
#define POINTS_PER_PIXEL 0.55

typedef struct annex {
    mc_pdf_writer *pdf;
    mc_drawing_source source;
    mc_plan_problems problems;
    mc_legend legend;
} annex;

static bool is_wanted(const annex *job, const mc_plan *plan)
{
    for (size_t i = plan->first_shape; i < plan->first_shape + plan->shape_count; i++)
        if (job->problems.highlights[i] == MC_FAILED || job->source.rooms[i])
            return true;
    return false;
}

static void draw_legend(const annex *job)
{
    enum { SWATCH = 10, GAP = 4, SPACE = 22 };
    mc_pdf_writer *const pdf = job->pdf;
    double x = MARGIN;
    MC_EACH (entry, &job->legend) {
        const double width = SPACE + 0.52 * mc_caption_style.size * (double)strlen(entry->text);
        if (x + width > MARGIN + WIDTH) {
            x = MARGIN;
            pdf->y += LINE;
        }
        mc_paint_swatch(pdf->canvas, entry->look,
                        (mc_plan_area){{x, pdf->y + 1.5, SWATCH}, 7, POINTS_PER_PIXEL});
        mc_canvas_text(pdf->canvas, (mc_spot){x + SWATCH + GAP, pdf->y, width}, mc_caption_style,
                       entry->text);
        x += width;
    }
    pdf->y += LINE + GAP;
}

static void name_problems(const annex *job, const mc_plan *plan)
{
    mc_pdf_writer *const pdf = job->pdf;
    size_t *const counts = MC_NEW_ARRAY(pdf->arena, size_t, job->problems.list.count), found = 0;
    for (size_t i = plan->first_shape; i < plan->first_shape + plan->shape_count; i++)
        MC_EACH (problem, &job->problems.of_shape[i])
            counts[*problem]++;
    for (size_t i = 0; i < job->problems.list.count; i++) {
        const mc_plan_problem *const problem = &job->problems.list.items[i];
        if (!counts[i] || found++ >= PROBLEMS_NAMED)
            continue;
        const char *const unshown = mc_unshown_failures(pdf->arena, problem);
        mc_make_room(pdf, 2 * LINE);
        mc_draw_mark(pdf->canvas, problem->highlight == MC_FAILED ? MC_MARK_UNMET : MC_MARK_WARNING,
                     (mc_point){MARGIN + 4.5, pdf->y + 5.4}, 3.5);
        mc_paragraph(pdf, INDENT, (mc_style){mc_body_style.size, MC_INK, .lines = 2},
                     mc_arena_format(pdf->arena, "%s: %zu on this plan.%s%s", problem->title,
                                     counts[i], *unshown ? " " : "", unshown));
    }
    mc_draw_remainder(pdf, found, PROBLEMS_NAMED);
}

/* The annex begins with its first plan, so that its title is not left alone on a page. */
static void draw_storey(const annex *job, const mc_plan *plan, size_t annex_to_begin)
{
    mc_pdf_writer *const pdf = job->pdf;
    const mc_drawing drawing =
        mc_draw_plan(pdf->arena, &job->source, plan, job->problems.highlights, plan->box);
    const mc_vec3 size = mc_minus(drawing.frame.high, drawing.frame.low);
    const double height = fmin(TALLEST_PLAN, WIDTH * size.y / size.x);
    mc_make_room(pdf, height + (annex_to_begin ? 4 : 1) * TITLE_HEIGHT + 4 * LINE);
    if (annex_to_begin)
        mc_begin_annex(pdf, annex_to_begin, "Plans");
    mc_heading(pdf, mc_plan_title(pdf->arena, plan));
    mc_paint_plan(pdf->canvas, &drawing,
                  (mc_plan_area){{MARGIN, pdf->y, WIDTH}, height, POINTS_PER_PIXEL});
    pdf->y += height + PADDING;
    draw_legend(job);
    mc_paragraph(pdf, 0, mc_aside_style, mc_plan_omissions(pdf->arena, plan));
    name_problems(job, plan);
}

void mc_draw_plan_annex(mc_pdf_writer *pdf, size_t number)
{
    const mc_certificate *const certificate = pdf->certificate;
    if (!certificate->plans)
        return;
    annex job = {pdf, mc_drawing_source_of(pdf->arena, certificate),
                 .problems = mc_find_plan_problems(pdf->arena, certificate)};
    job.legend = mc_legend_of(pdf->arena, certificate, &job.problems);
    size_t wanted = 0;
    MC_EACH (plan, &certificate->plans->plans)
        if (is_wanted(&job, plan) && wanted++ < MC_MAX_PDF_PLANS)
            draw_storey(&job, plan, wanted == 1 ? number : 0);
    if (wanted > MC_MAX_PDF_PLANS)
        mc_paragraph(pdf, 0, mc_aside_style,
                     mc_arena_format(pdf->arena, "Plans that only the HTML certificate shows: %zu.",
                                     wanted - MC_MAX_PDF_PLANS));
}
