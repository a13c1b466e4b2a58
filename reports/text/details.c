/*  IfcSpace: Spatial Naming
 *    Required in Facility Criteria. Of 7 instances, 2 absent.
 *    absent: LongName has no value
 *      #40 line 52  2O2Fr$t4X7Zf8NOew3FLOH  IfcSpace '101'
 */
#include "reports/certificate.h"
#include "reports/text/sections.h"

#include <inttypes.h>

enum {
    TITLE_INDENT = 2,
    BODY_INDENT = 4,
    INSTANCE_INDENT = 6,
    DESCRIPTION_LINES = 2,
    ADVICE_LINES = 4,
    FEW_REASONS = 3,
    FEW_INSTANCES = 3, /* for each reason */
};

static void write_reason(mc_terminal_writer *writer, const mvdcert_example *example)
{
    const bool passes = example->outcome == MVDCERT_PASS;
    mc_terminal_tab(writer, BODY_INDENT);
    mc_terminal_write(writer, MC_STYLE_WARN, "%s",
                      passes ? "present" : mvdcert_outcome_name(example->outcome));
    /* Not wrapped: the spaces in a value that was found may be the very fault. */
    mc_terminal_write(writer, MC_STYLE_PLAIN, ":%s%s", *example->reason ? " " : "",
                      example->reason);
    mc_terminal_newline(writer);
    mc_terminal_paragraph(writer, MC_STYLE_PLAIN, BODY_INDENT, ADVICE_LINES, example->message);
}

static void write_instance(mc_terminal_writer *writer, const mvdcert_example *example)
{
    mc_terminal_tab(writer, INSTANCE_INDENT);
    if (mc_example_has_id(example))
        mc_terminal_write(writer, MC_STYLE_PLAIN, "#%" PRIu64 " ", example->id);
    mc_terminal_write(writer, MC_STYLE_PLAIN, "%s", example->entity);
    if (*example->name)
        mc_terminal_write(writer, MC_STYLE_PLAIN, " '%s'", example->name);
    if (*example->global_id)
        mc_terminal_write(writer, MC_STYLE_DIM, "  %s", example->global_id);
    if (example->line)
        mc_terminal_write(writer, MC_STYLE_DIM, "  %s %" PRIu64,
                          mc_example_has_id(example) ? "line" : "row", example->line);
    if (example->in_reference)
        mc_terminal_write(writer, MC_STYLE_DIM, " of the %s", writer->certificate->reference->role);
    mc_terminal_newline(writer);
}

static bool same_reason(const mvdcert_example *a, const mvdcert_example *b)
{
    return a && a->outcome == b->outcome && strcmp(a->reason, b->reason) == 0 &&
           strcmp(a->message, b->message) == 0;
}

/* These two return how many instances they showed. */
static uint64_t write_all_examples(mc_terminal_writer *writer,
                                   const mvdcert_requirement *requirement)
{
    uint64_t shown = 0;
    const mvdcert_example *previous = NULL;
    MC_EACH (offender, mc_offenders(writer->certificate, requirement)) {
        const mvdcert_example *example = offender->example;
        if (!mc_example_offends(requirement, example))
            continue;
        if (!same_reason(previous, example))
            write_reason(writer, example);
        write_instance(writer, example);
        previous = example;
        shown++;
    }
    return shown;
}

/* Shows a few instances for each of the first few reasons, so that different faults are seen. */
static uint64_t write_few_examples(mc_terminal_writer *writer,
                                   const mvdcert_requirement *requirement)
{
    const mvdcert_example *chosen[FEW_REASONS][FEW_INSTANCES] = {0};
    size_t counts[FEW_REASONS] = {0};
    MC_EACH (offender, mc_offenders(writer->certificate, requirement)) {
        const mvdcert_example *example = offender->example;
        size_t reason = 0;
        while (reason < FEW_REASONS && counts[reason] && !same_reason(chosen[reason][0], example))
            reason++;
        if (mc_example_offends(requirement, example) && reason < FEW_REASONS &&
            counts[reason] < FEW_INSTANCES)
            chosen[reason][counts[reason]++] = example;
    }
    uint64_t shown = 0;
    for (size_t reason = 0; reason < FEW_REASONS && counts[reason]; reason++) {
        write_reason(writer, chosen[reason][0]);
        for (size_t i = 0; i < counts[reason]; i++)
            write_instance(writer, chosen[reason][i]);
        shown += counts[reason];
    }
    return shown;
}

static void write_title(mc_terminal_writer *writer, const mc_concept_row *row)
{
    const mvdcert_concept *facts = row->facts;
    mc_terminal_tab(writer, TITLE_INDENT);
    mc_terminal_write(writer, mc_effect_style(row->worst->effect), "%s%s%s", facts->entity,
                      *facts->entity ? ": " : "", facts->name);
    mc_terminal_write(writer, MC_STYLE_PLAIN, " (%s)", mc_level_phrase(writer, row));
}

/* Returns true if it left instances out. */
static bool write_unmet(mc_terminal_writer *writer, const mc_concept_row *row)
{
    const mvdcert_concept *facts = row->facts;
    const uint64_t offenders = mc_row_offender_count(row);
    write_title(writer, row);
    if (offenders)
        mc_terminal_write(writer, MC_STYLE_PLAIN, ", %s of %s",
                          mc_terminal_number(writer, offenders),
                          mc_terminal_count(writer, facts->applicable, "instance"));
    if (row->worst->waived)
        mc_terminal_write(writer, MC_STYLE_WARN, ", %s waived",
                          mc_terminal_number(writer, row->worst->waived));
    mc_terminal_newline(writer);
    mc_terminal_paragraph(writer, MC_STYLE_DIM, BODY_INDENT, DESCRIPTION_LINES, facts->description);
    mc_terminal_paragraph(writer, MC_STYLE_PLAIN, BODY_INDENT, 0, facts->problem);
    const uint64_t shown = mc_terminal_shows_all(writer) ? write_all_examples(writer, row->worst)
                                                         : write_few_examples(writer, row->worst);
    if (shown < offenders) {
        mc_terminal_tab(writer, BODY_INDENT);
        mc_terminal_write(writer, MC_STYLE_DIM, "... and %s more",
                          mc_terminal_number(writer, offenders - shown));
        mc_terminal_newline(writer);
    }
    if (*facts->instructions)
        mc_terminal_paragraph(writer, MC_STYLE_PLAIN, BODY_INDENT, ADVICE_LINES,
                              mc_arena_format(writer->arena, "Advice: %s", facts->instructions));
    return shown < offenders;
}

static bool write_section(mc_terminal_writer *writer, const mc_concept_row *rows,
                          mvdcert_effect effect, const char *heading)
{
    bool left_out = false;
    for (size_t i = 0; i < writer->certificate->concepts.count; i++) {
        if (!rows[i].worst || !rows[i].facts->evaluable)
            continue;
        const mvdcert_requirement *sides[] = {rows[i].worst,
                                              mc_opposite_requirement(writer, &rows[i])};
        for (size_t side = 0; side < MC_COUNT(sides); side++) {
            if (!sides[side] || sides[side]->effect != effect)
                continue;
            if (heading)
                mc_terminal_heading(writer, heading);
            heading = NULL;
            mc_terminal_newline(writer);
            mc_concept_row row = rows[i];
            row.worst = sides[side];
            left_out |= write_unmet(writer, &row);
        }
    }
    return left_out;
}

static void write_not_evaluable(mc_terminal_writer *writer, const mc_concept_row *rows)
{
    bool first = true;
    for (size_t i = 0; i < writer->certificate->concepts.count; i++) {
        if (!rows[i].worst || rows[i].facts->evaluable)
            continue;
        if (first) {
            mc_terminal_heading(writer, "Not evaluable");
            mc_terminal_newline(writer);
        }
        first = false;
        write_title(writer, &rows[i]);
        mc_terminal_newline(writer);
        mc_terminal_paragraph(writer, MC_STYLE_DIM, BODY_INDENT, 0, rows[i].facts->problem);
    }
}

void mc_write_concept_details(mc_terminal_writer *writer, const mc_concept_row *rows)
{
    bool left_out = write_section(writer, rows, MVDCERT_EFFECT_FAILURE, "Unmet requirements");
    left_out |= write_section(writer, rows, MVDCERT_EFFECT_WARNING, "Warnings");
    if (left_out) {
        mc_terminal_newline(writer);
        mc_terminal_paragraph(
            writer, MC_STYLE_DIM, TITLE_INDENT, 0,
            "--max-failures 0 lists every instance; 'mvdcert explain' traces one.");
    }
    write_not_evaluable(writer, rows);
}
