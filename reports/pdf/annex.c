/* Text that flows over pages: for each exchange its table and what goes against it, then what
 * concerns the file or files. */
#include "reports/pdf/pages.h"
#include "reports/scorecard.h"
#include "reports/wording.h"

#include <inttypes.h>

enum { MARGIN = 50, TOP = 54, BOTTOM = 782, FOOTER = 800, INDENT = 14, PADDING = 3 };
enum { ANNEX_GAP = 36 };
#define WIDTH (MC_PAGE_WIDTH - 2 * MARGIN)

/* The PDF shows only a few examples. The other formats hold all that were kept. */
enum { EXAMPLES_SHOWN = 5, LINES_PER_PARAGRAPH = 12 };

/* What must fit below a heading for it to stay on its page. */
enum { FOLLOWING_LINES = 36 };

enum column { ENTITY, CONCEPT, LEVEL, APPLICABLE, PASSED, ABSENT, WRONG, RESULT, COLUMNS };

static const struct {
    const char *heading;
    double x, width;
    mc_alignment alignment;
} columns[COLUMNS] = {
    {"Entity", 4, 104, MC_LEFT},   {"Concept", 112, 132, MC_LEFT},
    {"Level", 244, 24, MC_CENTRE}, {"Applicable", 268, 42, MC_RIGHT},
    {"Passed", 310, 36, MC_RIGHT}, {"Absent", 346, 36, MC_RIGHT},
    {"Wrong", 382, 34, MC_RIGHT},  {"Result", 440, 56, MC_LEFT},
};

static const char *const level_letters[] = {"", "R", "O", "D", "X"};

static const mc_style body = {8, MC_INK, .lines = LINES_PER_PARAGRAPH};
static const mc_style aside = {8, MC_MUTED, .lines = LINES_PER_PARAGRAPH};
static const mc_style strong = {8.5, MC_INK, .bold = true, .lines = 2};
static const mc_style caption = {7, MC_MUTED, .lines = 1};

static void end_page(mc_pdf_writer *pdf)
{
    const mc_certificate *certificate = pdf->certificate;
    mc_draw_rule(pdf->canvas, (mc_spot){MARGIN, FOOTER - 4, WIDTH});
    mc_canvas_text(pdf->canvas, (mc_spot){MARGIN, FOOTER, WIDTH - 60}, caption,
                   mc_arena_format(pdf->arena, "%s  ·  %s  ·  %s",
                                   mc_day_of(certificate->date).text, pdf->product,
                                   certificate->summary.view->name));
    mc_canvas_text(pdf->canvas, (mc_spot){MARGIN, FOOTER, WIDTH},
                   (mc_style){caption.size, MC_MUTED, .alignment = MC_RIGHT},
                   mc_arena_format(pdf->arena, "Page %zu", ++pdf->pages));
    mc_canvas_end_page(pdf->canvas);
    pdf->y = TOP;
}

/* True if that took a new page. */
static bool make_room(mc_pdf_writer *pdf, double height)
{
    const bool full = pdf->y + height > BOTTOM;
    if (full)
        end_page(pdf);
    return full;
}

static void paragraph(mc_pdf_writer *pdf, double indent, mc_style style, const char *text)
{
    if (!*text)
        return;
    make_room(pdf, mc_canvas_measure(pdf->canvas, WIDTH - indent, style, text));
    const mc_spot place = {MARGIN + indent, pdf->y, WIDTH - indent};
    pdf->y += 1.5 + mc_canvas_text(pdf->canvas, place, style, text);
}

/* An annex shares the page of the one before if half of it is left. */
static void begin_annex(mc_pdf_writer *pdf, size_t number, const char *title)
{
    if (number == 1)
        pdf->y = TOP;
    else if (!make_room(pdf, (BOTTOM - TOP) / 2.0))
        pdf->y += ANNEX_GAP;
    paragraph(pdf, 0, (mc_style){8, MC_MUTED, .bold = true},
              mc_arena_format(pdf->arena, "ANNEX %zu", number));
    paragraph(pdf, 0, (mc_style){17, MC_NAVY, .face = MC_SERIF, .lines = 3}, title);
    pdf->y += 4;
}

static void heading(mc_pdf_writer *pdf, const char *title)
{
    pdf->y += 14;
    make_room(pdf, 2 * FOLLOWING_LINES);
    paragraph(pdf, 0, (mc_style){11, MC_NAVY, .bold = true}, title);
    pdf->y += 2;
}

static void marked_line(mc_pdf_writer *pdf, mc_mark mark, const char *text)
{
    pdf->y += 5;
    make_room(pdf, FOLLOWING_LINES);
    mc_draw_mark(pdf->canvas, mark, (mc_point){MARGIN + 4.5, pdf->y + 5.6}, 4.5);
    paragraph(pdf, INDENT, strong, text);
}

static void draw_cell(mc_pdf_writer *pdf, enum column column, mc_style style, const char *text)
{
    style.alignment = columns[column].alignment;
    mc_canvas_text(pdf->canvas,
                   (mc_spot){MARGIN + columns[column].x, pdf->y + PADDING, columns[column].width},
                   style, text);
}

static void draw_table_heading(mc_pdf_writer *pdf)
{
    const double height = 16;
    mc_canvas_box(pdf->canvas, (mc_stroke){MC_WASH, 0}, (mc_spot){MARGIN, pdf->y, WIDTH}, height);
    for (enum column column = 0; column < COLUMNS; column++)
        draw_cell(pdf, column, caption, columns[column].heading);
    pdf->y += height;
}

static void draw_row(mc_pdf_writer *pdf, const mvdcert_requirement *requirement)
{
    const mvdcert_concept *concept = &mc_concept_of(pdf->certificate, requirement)->facts;
    const mc_style cell = {7.5, MC_INK, .lines = 3};
    const double entity =
        mc_canvas_measure(pdf->canvas, columns[ENTITY].width, cell, concept->entity);
    const double name = mc_canvas_measure(pdf->canvas, columns[CONCEPT].width, cell, concept->name);
    const double height = 2 * PADDING + (entity > name ? entity : name);
    if (make_room(pdf, height))
        draw_table_heading(pdf);
    draw_cell(pdf, ENTITY, cell, concept->entity);
    draw_cell(pdf, CONCEPT, cell, concept->name);
    draw_cell(pdf, LEVEL,
              (mc_style){cell.size, MC_INK, .bold = requirement->level == MVDCERT_LEVEL_REQUIRED},
              level_letters[requirement->level]);
    const uint64_t counts[] = {concept->applicable, concept->passed, concept->absent,
                               concept->wrong};
    for (unsigned i = 0; i < MC_COUNT(counts); i++)
        draw_cell(pdf, APPLICABLE + i, cell, mc_arena_format(pdf->arena, "%" PRIu64, counts[i]));
    const bool supported =
        mc_certifies_product(pdf->certificate) && mc_is_supported(pdf->certificate, requirement);
    const mc_mark mark = supported ? MC_MARK_MET : mc_mark_of(requirement);
    mc_draw_mark(pdf->canvas, mark,
                 (mc_point){MARGIN + columns[RESULT].x - 7, pdf->y + PADDING + 5}, 4);
    draw_cell(pdf, RESULT, (mc_style){cell.size, .colour = mc_mark_colour(mark)},
              supported ? "Supported" : mc_mark_title(mark));
    pdf->y += height;
    mc_draw_rule(pdf->canvas, (mc_spot){MARGIN, pdf->y, WIDTH});
}

static void draw_table(mc_pdf_writer *pdf, const mc_certified_exchange *exchange)
{
    paragraph(
        pdf, 0, aside,
        exchange->requirements.count
            ? "Levels: R required, O optional, D discouraged, X excluded. Counts are instances."
            : "The view has no requirement for this exchange.");
    size_t drawn = 0;
    MC_EACH (requirement, &exchange->requirements) {
        if (mc_mark_of(requirement) == MC_MARK_NOT_EXERCISED)
            continue;
        if (!drawn++) {
            heading(pdf, "Requirements");
            draw_table_heading(pdf);
        }
        draw_row(pdf, requirement);
    }
}

static void draw_remainder(mc_pdf_writer *pdf, uint64_t total, uint64_t shown)
{
    if (total > shown)
        paragraph(pdf, INDENT, aside,
                  mc_arena_format(pdf->arena, "and %" PRIu64 " more", total - shown));
}

/* A reason is said once for the instances in a row that share it. */
static void draw_offenders(mc_pdf_writer *pdf, const mvdcert_requirement *requirement)
{
    const mc_certificate *certificate = pdf->certificate;
    const mvdcert_concept *concept = &mc_concept_of(certificate, requirement)->facts;
    const mc_listed_examples *offenders = mc_offenders(certificate, requirement);
    marked_line(pdf, mc_mark_of(requirement),
                mc_arena_format(pdf->arena, "%s: %s (%s)", concept->entity, concept->name,
                                mvdcert_level_name(requirement->level)));
    mc_text outcome = {.arena = pdf->arena};
    mc_add_outcome(&outcome, certificate, requirement);
    paragraph(pdf, INDENT, aside, mc_text_string(&outcome));
    const char *said = "";
    size_t shown = 0;
    for (; shown < offenders->count && shown < EXAMPLES_SHOWN; shown++) {
        mc_text reason = {.arena = pdf->arena}, instance = reason;
        mc_add_reason(&reason, offenders->items[shown].example);
        mc_add_instance(&instance, &offenders->items[shown]);
        if (strcmp(said, mc_text_string(&reason)) != 0)
            paragraph(pdf, INDENT, body, said = mc_text_string(&reason));
        paragraph(pdf, 2 * INDENT, (mc_style){7.5, MC_MUTED, .lines = 2}, instance.data);
    }
    draw_remainder(pdf, mc_offender_count(certificate, requirement), shown);
}

static void draw_problems(mc_pdf_writer *pdf, const mc_certified_exchange *exchange)
{
    size_t drawn = 0;
    for (mc_mark mark = 0; mc_needs_attention(mark); mark++)
        MC_EACH (requirement, &exchange->requirements) {
            if (mc_mark_of(requirement) != mark)
                continue;
            if (!drawn++)
                heading(pdf, "What needs attention");
            draw_offenders(pdf, requirement);
        }
}

/* A paragraph per entity: a large view has a thousand of these, and all their counts are 0. */
static void draw_unexercised(mc_pdf_writer *pdf, const mc_certified_exchange *exchange)
{
    const mc_style style = {7.5, MC_INK, .lines = LINES_PER_PARAGRAPH};
    const size_t full_paragraph = (size_t)LINES_PER_PARAGRAPH * 60;
    mc_text list = {.arena = pdf->arena};
    const char *entity = NULL;
    MC_EACH (requirement, &exchange->requirements) {
        const mvdcert_concept *concept = &mc_concept_of(pdf->certificate, requirement)->facts;
        if (mc_mark_of(requirement) != MC_MARK_NOT_EXERCISED)
            continue;
        if (!entity) {
            heading(pdf, "Not exercised");
            paragraph(pdf, 0, aside, "No instance is applicable, so nothing was shown for these.");
        }
        if (entity && strcmp(entity, concept->entity) == 0 && list.length < full_paragraph) {
            mc_text_add(&list, ", ");
        } else {
            paragraph(pdf, 0, style, mc_text_string(&list));
            mc_text_truncate(&list, 0);
            mc_text_format(&list, "%s: ", entity = concept->entity);
        }
        mc_text_format(&list, "%s (%s)", concept->name, level_letters[requirement->level]);
    }
    paragraph(pdf, 0, style, mc_text_string(&list));
}

static void draw_findings(mc_pdf_writer *pdf)
{
    const mc_certificate *certificate = pdf->certificate;
    const mvdcert_finding *findings = certificate->findings.items;
    const size_t count = mc_count_before_normative(certificate);
    if (count)
        heading(pdf, "Findings");
    for (size_t first = 0, i = 0; first < count; first = i) {
        const mvdcert_finding *group = &findings[first];
        marked_line(
            pdf, group->severity == MVDCERT_SEVERITY_ERROR ? MC_MARK_UNMET : MC_MARK_WARNING,
            mc_arena_format(pdf->arena, "%s: %s", mc_layer_title(group->layer), group->code));
        size_t shown = 0;
        for (; i < count && findings[i].group == group->group; i++) {
            if (shown == EXAMPLES_SHOWN)
                continue;
            shown++;
            paragraph(pdf, INDENT, body,
                      findings[i].line ? mc_arena_format(pdf->arena, "Line %" PRIu64 ": %s",
                                                         findings[i].line, findings[i].message)
                                       : findings[i].message);
        }
        draw_remainder(pdf, group->count, shown);
    }
}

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
        paragraph(pdf, INDENT, body, mc_text_string(&message));
        paragraph(pdf, 2 * INDENT, (mc_style){7.5, MC_MUTED, .lines = 2},
                  mc_text_string(&instance));
    }
    if (shown)
        draw_remainder(pdf, rule->count, shown);
}

static void draw_normative_rules(mc_pdf_writer *pdf)
{
    const mc_rule_results *rules = &pdf->certificate->rules;
    if (!rules->count)
        return;
    mc_text totals = {.arena = pdf->arena};
    mc_add_rule_totals(&totals, rules);
    heading(pdf, mc_layer_title(MVDCERT_LAYER_NORMATIVE));
    paragraph(pdf, 0, aside, mc_text_string(&totals));
    for (mvdcert_rule_outcome outcome = MVDCERT_RULE_FAIL; outcome > MVDCERT_RULE_PASS; outcome--)
        MC_EACH (rule, rules) {
            if (rule->outcome != outcome)
                continue;
            marked_line(pdf, mc_rule_mark(outcome),
                        mc_arena_format(pdf->arena, "%s: %s", rule->rule->code, rule->rule->title));
            paragraph(pdf, INDENT, aside, rule->rule->demand);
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
    make_room(pdf, height);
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

static void draw_scorecard(mc_pdf_writer *pdf)
{
    if (!mc_certifies_product(pdf->certificate) || !pdf->certificate->rules.count)
        return;
    heading(pdf, "Scorecard");
    MC_EACH_FUNCTIONAL_PART (part)
        draw_part(pdf, part);
}

static void draw_outsiders(mc_pdf_writer *pdf)
{
    if (pdf->certificate->outsiders.count)
        heading(pdf, "Entities outside the view");
    MC_EACH (outsider, &pdf->certificate->outsiders)
        paragraph(pdf, 0, body,
                  mc_arena_format(pdf->arena, "%s: %" PRIu64, outsider->entity, outsider->count));
}

static void draw_files(mc_pdf_writer *pdf)
{
    MC_EACH (file, &pdf->certificate->files) {
        marked_line(
            pdf, mc_verdict_mark(file->verdict),
            mc_arena_format(pdf->arena, "%s: %s", file->path, mvdcert_verdict_name(file->verdict)));
        paragraph(pdf, INDENT, (mc_style){7.5, MC_MUTED, .face = MC_MONO}, file->sha256);
        paragraph(pdf, INDENT, body, file->problem);
    }
}

static void draw_last_annex(mc_pdf_writer *pdf)
{
    const mc_certificate *certificate = pdf->certificate;
    const bool product = mc_certifies_product(certificate);
    if (!product && !certificate->notes.count && !certificate->findings.count &&
        !certificate->outsiders.count && !certificate->rules.count)
        return;
    begin_annex(pdf, certificate->exchanges.count + 1, product ? "The files" : "The file");
    MC_EACH (note, &certificate->notes)
        paragraph(pdf, 0, body, *note);
    draw_files(pdf);
    draw_findings(pdf);
    draw_scorecard(pdf);
    draw_normative_rules(pdf);
    draw_outsiders(pdf);
}

void mc_draw_annexes(mc_pdf_writer *pdf)
{
    for (size_t i = 0; i < pdf->certificate->exchanges.count; i++) {
        const mc_certified_exchange *exchange = &pdf->certificate->exchanges.items[i];
        begin_annex(pdf, i + 1, exchange->facts.name);
        paragraph(pdf, 0, aside, exchange->facts.description);
        draw_table(pdf, exchange);
        draw_problems(pdf, exchange);
        draw_unexercised(pdf, exchange);
    }
    draw_last_annex(pdf);
    end_page(pdf);
}
