/* The annexes: for each exchange its table and what goes against it, then what
 * concerns the file or files. */
#include "reports/pdf/flow.h"
#include "reports/pdf/normative.h"
#include "reports/pdf/plans.h"
#include "reports/waivers.h"
#include "reports/wording.h"

#include <inttypes.h>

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
        draw_cell(pdf, column, mc_caption_style, columns[column].heading);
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
    if (mc_make_room(pdf, height))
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
    mc_paragraph(
        pdf, 0, mc_aside_style,
        exchange->requirements.count
            ? "Levels: R required, O optional, D discouraged, X excluded. Counts are instances."
            : "The view has no requirement for this exchange.");
    size_t drawn = 0;
    MC_EACH (requirement, &exchange->requirements) {
        if (mc_mark_of(requirement) == MC_MARK_NOT_EXERCISED)
            continue;
        if (!drawn++) {
            mc_heading(pdf, "Requirements");
            draw_table_heading(pdf);
        }
        draw_row(pdf, requirement);
    }
}

/* A reason is said once for the instances in a row that share it. */
static void draw_offenders(mc_pdf_writer *pdf, const mvdcert_requirement *requirement)
{
    const mc_certificate *certificate = pdf->certificate;
    const mvdcert_concept *concept = &mc_concept_of(certificate, requirement)->facts;
    const mc_listed_examples *offenders = mc_offenders(certificate, requirement);
    mc_marked_line(pdf, mc_mark_of(requirement),
                   mc_arena_format(pdf->arena, "%s: %s (%s)", concept->entity, concept->name,
                                   mvdcert_level_name(requirement->level)));
    mc_text outcome = {.arena = pdf->arena};
    mc_add_outcome(&outcome, certificate, requirement);
    mc_paragraph(pdf, INDENT, mc_aside_style, mc_text_string(&outcome));
    const char *said = "";
    size_t shown = 0;
    for (; shown < offenders->count && shown < EXAMPLES_SHOWN; shown++) {
        mc_text reason = {.arena = pdf->arena}, instance = reason;
        mc_add_reason(&reason, offenders->items[shown].example);
        mc_add_instance(&instance, &offenders->items[shown]);
        if (strcmp(said, mc_text_string(&reason)) != 0)
            mc_paragraph(pdf, INDENT, mc_body_style, said = mc_text_string(&reason));
        mc_paragraph(pdf, 2 * INDENT, (mc_style){7.5, MC_MUTED, .lines = 2}, instance.data);
    }
    mc_draw_remainder(pdf, mc_offender_count(certificate, requirement), shown);
}

static void draw_problems(mc_pdf_writer *pdf, const mc_certified_exchange *exchange)
{
    size_t drawn = 0;
    for (mc_mark mark = 0; mc_needs_attention(mark); mark++)
        MC_EACH (requirement, &exchange->requirements) {
            if (mc_mark_of(requirement) != mark)
                continue;
            if (!drawn++)
                mc_heading(pdf, "What needs attention");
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
            mc_heading(pdf, "Not exercised");
            mc_paragraph(pdf, 0, mc_aside_style,
                         "No instance is applicable, so nothing was shown for these.");
        }
        if (entity && strcmp(entity, concept->entity) == 0 && list.length < full_paragraph) {
            mc_text_add(&list, ", ");
        } else {
            mc_paragraph(pdf, 0, style, mc_text_string(&list));
            mc_text_truncate(&list, 0);
            mc_text_format(&list, "%s: ", entity = concept->entity);
        }
        mc_text_format(&list, "%s (%s)", concept->name, level_letters[requirement->level]);
    }
    mc_paragraph(pdf, 0, style, mc_text_string(&list));
}

static void draw_findings(mc_pdf_writer *pdf)
{
    const mc_certificate *certificate = pdf->certificate;
    const mvdcert_finding *findings = certificate->findings.items;
    const size_t count = mc_count_before_normative(certificate);
    if (count)
        mc_heading(pdf, "Findings");
    for (size_t first = 0, i = 0; first < count; first = i) {
        const mvdcert_finding *group = &findings[first];
        mc_marked_line(
            pdf, group->severity == MVDCERT_SEVERITY_ERROR ? MC_MARK_UNMET : MC_MARK_WARNING,
            mc_arena_format(pdf->arena, "%s: %s", mc_layer_title(group->layer), group->code));
        size_t shown = 0;
        for (; i < count && findings[i].group == group->group; i++) {
            if (shown == EXAMPLES_SHOWN)
                continue;
            shown++;
            mc_paragraph(pdf, INDENT, mc_body_style,
                         findings[i].line ? mc_arena_format(pdf->arena, "Line %" PRIu64 ": %s",
                                                            findings[i].line, findings[i].message)
                                          : findings[i].message);
        }
        mc_draw_remainder(pdf, group->count, shown);
    }
}

static void draw_outsiders(mc_pdf_writer *pdf)
{
    if (pdf->certificate->outsiders.count)
        mc_heading(pdf, "Entities outside the view");
    MC_EACH (outsider, &pdf->certificate->outsiders) {
        mc_text line = {.arena = pdf->arena};
        mc_text_format(&line, "%s: %" PRIu64, outsider->entity, outsider->count);
        for (size_t i = 0; i < outsider->example_count; i++)
            mc_text_format(&line, "%s#%" PRIu64, i ? ", " : " (", outsider->examples[i].id);
        if (outsider->example_count)
            mc_text_add(&line, outsider->example_count < outsider->count ? ", ...)" : ")");
        mc_paragraph(pdf, 0, mc_body_style, mc_text_string(&line));
    }
}

static void draw_files(mc_pdf_writer *pdf)
{
    MC_EACH (file, &pdf->certificate->files) {
        mc_marked_line(
            pdf, mc_verdict_mark(file->verdict),
            mc_arena_format(
                pdf->arena, "%s: %s", file->path,
                mc_with_waivers(mvdcert_verdict_name(file->verdict), file->waiver_count).text));
        mc_paragraph(pdf, INDENT, (mc_style){7.5, MC_MUTED, .face = MC_MONO}, file->sha256);
        if (*file->original_sha256)
            mc_paragraph(pdf, INDENT, (mc_style){7.5, MC_MUTED, .face = MC_MONO},
                         MC_JOIN(pdf->arena, file->original_sha256, " (its original)"));
        mc_paragraph(pdf, INDENT, mc_body_style, file->problem);
    }
}

static void draw_waivers(mc_pdf_writer *pdf)
{
    const mvdcert_waiver_file *file = &pdf->certificate->waiver_file;
    if (!file->path)
        return;
    mc_heading(pdf, "Waivers");
    mc_paragraph(pdf, 0, mc_aside_style,
                 MC_JOIN(pdf->arena, file->path, ", SHA-256 ", file->sha256));
    MC_EACH (waiver, &pdf->certificate->waivers) {
        mc_text title = {.arena = pdf->arena};
        mc_add_waiver_title(&title, waiver);
        mc_marked_line(pdf, waiver->count ? MC_MARK_WAIVED : MC_MARK_WARNING, title.data);
        mc_paragraph(pdf, INDENT, mc_body_style, waiver->reason);
    }
}

/* False if there is nothing to say. */
static bool draw_file_annex(mc_pdf_writer *pdf)
{
    const mc_certificate *certificate = pdf->certificate;
    const bool product = mc_certifies_product(certificate);
    if (!product && !certificate->waiver_file.path && !certificate->notes.count &&
        !certificate->findings.count && !certificate->outsiders.count && !certificate->rules.count)
        return false;
    mc_begin_annex(pdf, certificate->exchanges.count + 1, product ? "The files" : "The file");
    MC_EACH (note, &certificate->notes)
        mc_paragraph(pdf, 0, mc_body_style, *note);
    draw_waivers(pdf);
    draw_files(pdf);
    draw_findings(pdf);
    mc_draw_scorecard(pdf);
    mc_draw_normative_rules(pdf);
    draw_outsiders(pdf);
    return true;
}

void mc_draw_annexes(mc_pdf_writer *pdf)
{
    for (size_t i = 0; i < pdf->certificate->exchanges.count; i++) {
        const mc_certified_exchange *exchange = &pdf->certificate->exchanges.items[i];
        mc_begin_annex(pdf, i + 1, exchange->facts.name);
        mc_paragraph(pdf, 0, mc_aside_style, exchange->facts.description);
        draw_table(pdf, exchange);
        draw_problems(pdf, exchange);
        draw_unexercised(pdf, exchange);
    }
    const size_t annexes = pdf->certificate->exchanges.count + draw_file_annex(pdf);
    mc_draw_plan_annex(pdf, annexes + 1);
    mc_end_page(pdf);
}
