/* Text that flows over pages: for each exchange its table and what goes against it, then what
 * concerns the file or files. */
#include "reports/pdf/booklet.h"
#include "reports/scorecard.h"
#include "reports/wording.h"

#include <inttypes.h>

enum { MARGIN = 50, TOP = 54, BOTTOM = 782, FOOTER = 800, INDENT = 14, PADDING = 3 };
enum { ANNEX_GAP = 36 };
#define WIDTH (MC_PAGE_WIDTH - 2 * MARGIN)

/* Paper is for reading. The other formats hold every example that was kept. */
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

static void end_page(mc_booklet *booklet)
{
    const mc_certificate *certificate = booklet->certificate;
    mc_draw_rule(booklet->canvas, (mc_spot){MARGIN, FOOTER - 4, WIDTH});
    mc_canvas_text(booklet->canvas, (mc_spot){MARGIN, FOOTER, WIDTH - 60}, caption,
                   mc_arena_format(booklet->arena, "%s  ·  %s  ·  %s",
                                   mc_day_of(certificate->date).text, booklet->product,
                                   certificate->summary.view->name));
    mc_canvas_text(booklet->canvas, (mc_spot){MARGIN, FOOTER, WIDTH},
                   (mc_style){caption.size, MC_MUTED, .alignment = MC_RIGHT},
                   mc_arena_format(booklet->arena, "Page %zu", ++booklet->pages));
    mc_canvas_end_page(booklet->canvas);
    booklet->y = TOP;
}

/* True if that took a new page. */
static bool make_room(mc_booklet *booklet, double height)
{
    const bool full = booklet->y + height > BOTTOM;
    if (full)
        end_page(booklet);
    return full;
}

static void paragraph(mc_booklet *booklet, double indent, mc_style style, const char *text)
{
    if (!*text)
        return;
    make_room(booklet, mc_canvas_measure(booklet->canvas, WIDTH - indent, style, text));
    const mc_spot place = {MARGIN + indent, booklet->y, WIDTH - indent};
    booklet->y += 1.5 + mc_canvas_text(booklet->canvas, place, style, text);
}

/* An annex shares the page of the one before if half of it is left. */
static void begin_annex(mc_booklet *booklet, size_t number, const char *title)
{
    if (number == 1)
        booklet->y = TOP;
    else if (!make_room(booklet, (BOTTOM - TOP) / 2.0))
        booklet->y += ANNEX_GAP;
    paragraph(booklet, 0, (mc_style){8, MC_MUTED, .bold = true},
              mc_arena_format(booklet->arena, "ANNEX %zu", number));
    paragraph(booklet, 0, (mc_style){17, MC_NAVY, .face = MC_SERIF, .lines = 3}, title);
    booklet->y += 4;
}

static void heading(mc_booklet *booklet, const char *title)
{
    booklet->y += 14;
    make_room(booklet, 2 * FOLLOWING_LINES);
    paragraph(booklet, 0, (mc_style){11, MC_NAVY, .bold = true}, title);
    booklet->y += 2;
}

static void marked_line(mc_booklet *booklet, mc_mark mark, const char *text)
{
    booklet->y += 5;
    make_room(booklet, FOLLOWING_LINES);
    mc_draw_mark(booklet->canvas, mark, (mc_point){MARGIN + 4.5, booklet->y + 5.6}, 4.5);
    paragraph(booklet, INDENT, strong, text);
}

static void draw_cell(mc_booklet *booklet, enum column column, mc_style style, const char *text)
{
    style.alignment = columns[column].alignment;
    mc_canvas_text(
        booklet->canvas,
        (mc_spot){MARGIN + columns[column].x, booklet->y + PADDING, columns[column].width}, style,
        text);
}

static void draw_table_heading(mc_booklet *booklet)
{
    const double height = 16;
    mc_canvas_box(booklet->canvas, (mc_stroke){MC_WASH, 0}, (mc_spot){MARGIN, booklet->y, WIDTH},
                  height);
    for (enum column column = 0; column < COLUMNS; column++)
        draw_cell(booklet, column, caption, columns[column].heading);
    booklet->y += height;
}

static void draw_row(mc_booklet *booklet, const mvdcert_requirement *requirement)
{
    const mvdcert_concept *concept = &mc_concept_of(booklet->certificate, requirement)->facts;
    const mc_style cell = {7.5, MC_INK, .lines = 3};
    const double entity =
        mc_canvas_measure(booklet->canvas, columns[ENTITY].width, cell, concept->entity);
    const double name =
        mc_canvas_measure(booklet->canvas, columns[CONCEPT].width, cell, concept->name);
    const double height = 2 * PADDING + (entity > name ? entity : name);
    if (make_room(booklet, height))
        draw_table_heading(booklet);
    draw_cell(booklet, ENTITY, cell, concept->entity);
    draw_cell(booklet, CONCEPT, cell, concept->name);
    draw_cell(booklet, LEVEL,
              (mc_style){cell.size, MC_INK, .bold = requirement->level == MVDCERT_LEVEL_REQUIRED},
              level_letters[requirement->level]);
    const uint64_t counts[] = {concept->applicable, concept->passed, concept->absent,
                               concept->wrong};
    for (unsigned i = 0; i < MC_COUNT(counts); i++)
        draw_cell(booklet, APPLICABLE + i, cell,
                  mc_arena_format(booklet->arena, "%" PRIu64, counts[i]));
    const bool supported = mc_certifies_product(booklet->certificate) &&
                           mc_is_supported(booklet->certificate, requirement);
    const mc_mark mark = supported ? MC_MARK_MET : mc_mark_of(requirement);
    mc_draw_mark(booklet->canvas, mark,
                 (mc_point){MARGIN + columns[RESULT].x - 7, booklet->y + PADDING + 5}, 4);
    draw_cell(booklet, RESULT, (mc_style){cell.size, .colour = mc_mark_colour(mark)},
              supported ? "Supported" : mc_mark_title(mark));
    booklet->y += height;
    mc_draw_rule(booklet->canvas, (mc_spot){MARGIN, booklet->y, WIDTH});
}

static void draw_table(mc_booklet *booklet, const mc_certified_exchange *exchange)
{
    paragraph(
        booklet, 0, aside,
        exchange->requirements.count
            ? "Levels: R required, O optional, D discouraged, X excluded. Counts are instances."
            : "The view has no requirement for this exchange.");
    size_t drawn = 0;
    MC_EACH (requirement, &exchange->requirements) {
        if (mc_mark_of(requirement) == MC_MARK_NOT_EXERCISED)
            continue;
        if (!drawn++) {
            heading(booklet, "Requirements");
            draw_table_heading(booklet);
        }
        draw_row(booklet, requirement);
    }
}

static void draw_remainder(mc_booklet *booklet, uint64_t total, uint64_t shown)
{
    if (total > shown)
        paragraph(booklet, INDENT, aside,
                  mc_arena_format(booklet->arena, "and %" PRIu64 " more", total - shown));
}

/* A reason is said once for the instances in a row that share it. */
static void draw_offences(mc_booklet *booklet, const mvdcert_requirement *requirement)
{
    const mc_certificate *certificate = booklet->certificate;
    const mvdcert_concept *concept = &mc_concept_of(certificate, requirement)->facts;
    const mc_witnesses *offenders = mc_offenders(certificate, requirement);
    marked_line(booklet, mc_mark_of(requirement),
                mc_arena_format(booklet->arena, "%s: %s (%s)", concept->entity, concept->name,
                                mvdcert_level_name(requirement->level)));
    mc_text outcome = {.arena = booklet->arena};
    mc_add_outcome(&outcome, certificate, requirement);
    paragraph(booklet, INDENT, aside, mc_text_string(&outcome));
    const char *said = "";
    size_t shown = 0;
    for (; shown < offenders->count && shown < EXAMPLES_SHOWN; shown++) {
        mc_text reason = {.arena = booklet->arena}, instance = reason;
        mc_add_reason(&reason, offenders->items[shown].example);
        mc_add_instance(&instance, &offenders->items[shown]);
        if (strcmp(said, mc_text_string(&reason)) != 0)
            paragraph(booklet, INDENT, body, said = mc_text_string(&reason));
        paragraph(booklet, 2 * INDENT, (mc_style){7.5, MC_MUTED, .lines = 2}, instance.data);
    }
    draw_remainder(booklet, mc_offender_count(certificate, requirement), shown);
}

static void draw_problems(mc_booklet *booklet, const mc_certified_exchange *exchange)
{
    size_t drawn = 0;
    for (mc_mark mark = 0; mc_needs_attention(mark); mark++)
        MC_EACH (requirement, &exchange->requirements) {
            if (mc_mark_of(requirement) != mark)
                continue;
            if (!drawn++)
                heading(booklet, "What needs attention");
            draw_offences(booklet, requirement);
        }
}

/* A paragraph per entity: a large view has a thousand of these, and all their counts are 0. */
static void draw_unexercised(mc_booklet *booklet, const mc_certified_exchange *exchange)
{
    const mc_style style = {7.5, MC_INK, .lines = LINES_PER_PARAGRAPH};
    const size_t full_paragraph = (size_t)LINES_PER_PARAGRAPH * 60;
    mc_text list = {.arena = booklet->arena};
    const char *entity = NULL;
    MC_EACH (requirement, &exchange->requirements) {
        const mvdcert_concept *concept = &mc_concept_of(booklet->certificate, requirement)->facts;
        if (mc_mark_of(requirement) != MC_MARK_NOT_EXERCISED)
            continue;
        if (!entity) {
            heading(booklet, "Not exercised");
            paragraph(booklet, 0, aside,
                      "No instance is applicable, so nothing was shown for these.");
        }
        if (entity && strcmp(entity, concept->entity) == 0 && list.length < full_paragraph) {
            mc_text_add(&list, ", ");
        } else {
            paragraph(booklet, 0, style, mc_text_string(&list));
            mc_text_truncate(&list, 0);
            mc_text_format(&list, "%s: ", entity = concept->entity);
        }
        mc_text_format(&list, "%s (%s)", concept->name, level_letters[requirement->level]);
    }
    paragraph(booklet, 0, style, mc_text_string(&list));
}

static void draw_findings(mc_booklet *booklet)
{
    const mc_certificate *certificate = booklet->certificate;
    const mvdcert_finding *findings = certificate->findings.items;
    const size_t count = mc_count_before_normative(certificate);
    if (count)
        heading(booklet, "Findings");
    for (size_t first = 0, i = 0; first < count; first = i) {
        const mvdcert_finding *group = &findings[first];
        marked_line(
            booklet, group->severity == MVDCERT_SEVERITY_ERROR ? MC_MARK_UNMET : MC_MARK_WARNING,
            mc_arena_format(booklet->arena, "%s: %s", mc_layer_title(group->layer), group->code));
        size_t shown = 0;
        for (; i < count && findings[i].group == group->group; i++) {
            if (shown == EXAMPLES_SHOWN)
                continue;
            shown++;
            paragraph(booklet, INDENT, body,
                      findings[i].line ? mc_arena_format(booklet->arena, "Line %" PRIu64 ": %s",
                                                         findings[i].line, findings[i].message)
                                       : findings[i].message);
        }
        draw_remainder(booklet, group->count, shown);
    }
}

static void draw_rule_findings(mc_booklet *booklet, const mvdcert_rule_result *rule)
{
    uint64_t shown = 0;
    for (const mvdcert_finding *finding = NULL;
         shown < EXAMPLES_SHOWN &&
         (finding = mc_next_rule_finding(booklet->certificate, rule, finding));
         shown++) {
        mc_text message = {.arena = booklet->arena}, instance = message;
        mc_add_finding_message(&message, finding);
        mc_add_finding_instance(&instance, finding);
        if (finding->has_id)
            mc_text_format(&instance, ", line %" PRIu64, finding->line);
        paragraph(booklet, INDENT, body, mc_text_string(&message));
        paragraph(booklet, 2 * INDENT, (mc_style){7.5, MC_MUTED, .lines = 2},
                  mc_text_string(&instance));
    }
    if (shown)
        draw_remainder(booklet, rule->count, shown);
}

static void draw_normative_rules(mc_booklet *booklet)
{
    const mc_rule_results *rules = &booklet->certificate->rules;
    if (!rules->count)
        return;
    mc_text totals = {.arena = booklet->arena};
    mc_add_rule_totals(&totals, rules);
    heading(booklet, mc_layer_title(MVDCERT_LAYER_NORMATIVE));
    paragraph(booklet, 0, aside, mc_text_string(&totals));
    for (mvdcert_rule_outcome outcome = MVDCERT_RULE_FAIL; outcome > MVDCERT_RULE_PASS; outcome--)
        MC_EACH (rule, rules) {
            if (rule->outcome != outcome)
                continue;
            marked_line(
                booklet, mc_rule_mark(outcome),
                mc_arena_format(booklet->arena, "%s: %s", rule->rule->code, rule->rule->title));
            paragraph(booklet, INDENT, aside, rule->rule->demand);
            draw_rule_findings(booklet, rule);
        }
}

static void draw_part(mc_booklet *booklet, const mvdcert_functional_part *part)
{
    enum { STATE_X = 190, PROBLEMS_X = 290 };
    const mc_rule_results *rules = &booklet->certificate->rules;
    const mc_part_state state = mc_part_state_of(rules, part);
    const mc_style cell = {7.5, MC_INK, .lines = 4};
    mc_text problems = {.arena = booklet->arena};
    mc_add_part_problems(&problems, rules, part);
    mc_text_add(&problems, mc_part_has_rules(part) ? " " : "No rule looks at it.");
    const double height =
        PADDING + mc_canvas_measure(booklet->canvas, WIDTH - PROBLEMS_X, cell, problems.data);
    make_room(booklet, height);
    const double x = MARGIN + (*part->parent ? INDENT : 0), y = booklet->y + PADDING / 2.0;
    mc_canvas_text(booklet->canvas, (mc_spot){x, y, STATE_X - 2 * INDENT}, cell,
                   mc_arena_format(booklet->arena, "%s (%s)", part->name, part->code));
    mc_draw_mark(booklet->canvas, mc_part_mark(state), (mc_point){MARGIN + STATE_X - 7, y + 5}, 4);
    mc_canvas_text(booklet->canvas, (mc_spot){MARGIN + STATE_X, y, PROBLEMS_X - STATE_X},
                   (mc_style){cell.size, .colour = mc_mark_colour(mc_part_mark(state))},
                   mc_part_state_words(state));
    mc_canvas_text(booklet->canvas, (mc_spot){MARGIN + PROBLEMS_X, y, WIDTH - PROBLEMS_X},
                   (mc_style){cell.size, MC_MUTED, .lines = cell.lines}, problems.data);
    booklet->y += height;
    mc_draw_rule(booklet->canvas, (mc_spot){MARGIN, booklet->y, WIDTH});
}

static void draw_scorecard(mc_booklet *booklet)
{
    if (!mc_certifies_product(booklet->certificate) || !booklet->certificate->rules.count)
        return;
    heading(booklet, "Scorecard");
    MC_EACH_FUNCTIONAL_PART (part)
        draw_part(booklet, part);
}

static void draw_outsiders(mc_booklet *booklet)
{
    if (booklet->certificate->outsiders.count)
        heading(booklet, "Entities outside the view");
    MC_EACH (outsider, &booklet->certificate->outsiders)
        paragraph(
            booklet, 0, body,
            mc_arena_format(booklet->arena, "%s: %" PRIu64, outsider->entity, outsider->count));
}

static void draw_files(mc_booklet *booklet)
{
    MC_EACH (file, &booklet->certificate->files) {
        marked_line(booklet, mc_verdict_mark(file->verdict),
                    mc_arena_format(booklet->arena, "%s: %s", file->path,
                                    mvdcert_verdict_name(file->verdict)));
        paragraph(booklet, INDENT, (mc_style){7.5, MC_MUTED, .face = MC_MONO}, file->sha256);
        paragraph(booklet, INDENT, body, file->problem);
    }
}

static void draw_last_annex(mc_booklet *booklet)
{
    const mc_certificate *certificate = booklet->certificate;
    const bool product = mc_certifies_product(certificate);
    if (!product && !certificate->notes.count && !certificate->findings.count &&
        !certificate->outsiders.count && !certificate->rules.count)
        return;
    begin_annex(booklet, certificate->exchanges.count + 1, product ? "The files" : "The file");
    MC_EACH (note, &certificate->notes)
        paragraph(booklet, 0, body, *note);
    draw_files(booklet);
    draw_findings(booklet);
    draw_scorecard(booklet);
    draw_normative_rules(booklet);
    draw_outsiders(booklet);
}

void mc_draw_annexes(mc_booklet *booklet)
{
    for (size_t i = 0; i < booklet->certificate->exchanges.count; i++) {
        const mc_certified_exchange *exchange = &booklet->certificate->exchanges.items[i];
        begin_annex(booklet, i + 1, exchange->facts.name);
        paragraph(booklet, 0, aside, exchange->facts.description);
        draw_table(booklet, exchange);
        draw_problems(booklet, exchange);
        draw_unexercised(booklet, exchange);
    }
    draw_last_annex(booklet);
    end_page(booklet);
}
