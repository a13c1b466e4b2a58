#include "reports/pdf/normative.h"

#include "reports/pdf/flow.h"
#include "reports/scorecard.h"
#include "reports/wording.h"

#include <inttypes.h>

static void draw_rule_findings(mc_pdf_writer *pdf, const mvdcert_rule_result *rule)
{
    uint64_t shown = 0;
    for (const mvdcert_finding *finding = NULL;
         shown < EXAMPLES_SHOWN &&
         (finding = mc_next_rule_finding(pdf->certificate, rule, finding));
         shown++) {
        mc_text message = {.arena = pdf->arena}, instance = message;
        mc_add_finding_message(&message, finding);
        mc_add_finding_instance(&instance, finding);
        if (finding->has_id)
            mc_text_format(&instance, ", line %" PRIu64, finding->line);
        mc_paragraph(pdf, INDENT, mc_body_style, mc_text_string(&message));
        mc_paragraph(pdf, 2 * INDENT, (mc_style){7.5, MC_MUTED, .lines = 2},
                     mc_text_string(&instance));
    }
    if (shown)
        mc_draw_remainder(pdf, rule->count, shown);
}

void mc_draw_normative_rules(mc_pdf_writer *pdf)
{
    const mc_rule_results *rules = &pdf->certificate->rules;
    if (!rules->count)
        return;
    mc_text totals = {.arena = pdf->arena};
    mc_add_rule_totals(&totals, rules);
    mc_heading(pdf, mc_layer_title(MVDCERT_LAYER_NORMATIVE));
    mc_paragraph(pdf, 0, mc_aside_style, mc_text_string(&totals));
    for (mvdcert_rule_outcome outcome = MVDCERT_RULE_FAIL; outcome > MVDCERT_RULE_PASS; outcome--)
        MC_EACH (rule, rules) {
            if (rule->outcome != outcome)
                continue;
            mc_marked_line(
                pdf, mc_rule_result_mark(rule),
                mc_arena_format(pdf->arena, "%s: %s", rule->rule->code, rule->rule->title));
            mc_paragraph(pdf, INDENT, mc_aside_style, rule->rule->demand);
            draw_rule_findings(pdf, rule);
        }
}

static void draw_part(mc_pdf_writer *pdf, const mvdcert_functional_part *part)
{
    enum { STATE_X = 190, PROBLEMS_X = 290 };
    const mc_rule_results *rules = &pdf->certificate->rules;
    const mc_part_state state = mc_part_state_of(rules, part);
    const mc_style cell = {7.5, MC_INK, .lines = 4};
    mc_text problems = {.arena = pdf->arena};
    mc_add_part_problems(&problems, rules, part);
    mc_text_add(&problems, mc_part_has_rules(part) ? " " : "No rule looks at it.");
    const double height =
        PADDING + mc_canvas_measure(pdf->canvas, WIDTH - PROBLEMS_X, cell, problems.data);
    mc_make_room(pdf, height);
    const double x = MARGIN + (*part->parent ? INDENT : 0), y = pdf->y + PADDING / 2.0;
    mc_canvas_text(pdf->canvas, (mc_spot){x, y, STATE_X - 2 * INDENT}, cell,
                   mc_arena_format(pdf->arena, "%s (%s)", part->name, part->code));
    mc_draw_mark(pdf->canvas, mc_part_mark(state), (mc_point){MARGIN + STATE_X - 7, y + 5}, 4);
    mc_canvas_text(pdf->canvas, (mc_spot){MARGIN + STATE_X, y, PROBLEMS_X - STATE_X},
                   (mc_style){cell.size, .colour = mc_mark_colour(mc_part_mark(state))},
                   mc_part_state_words(state));
    mc_canvas_text(pdf->canvas, (mc_spot){MARGIN + PROBLEMS_X, y, WIDTH - PROBLEMS_X},
                   (mc_style){cell.size, MC_MUTED, .lines = cell.lines}, problems.data);
    pdf->y += height;
    mc_draw_rule(pdf->canvas, (mc_spot){MARGIN, pdf->y, WIDTH});
}

void mc_draw_scorecard(mc_pdf_writer *pdf)
{
    if (!mc_certifies_product(pdf->certificate) || !pdf->certificate->rules.count)
        return;
    mc_heading(pdf, "Scorecard");
    MC_EACH_FUNCTIONAL_PART (part)
        draw_part(pdf, part);
}
