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

/* Absent data does not go against an optional requirement. */
static bool offends(const mvdcert_requirement *requirement, const mvdcert_example *example)
{
    return requirement->level != MVDCERT_LEVEL_OPTIONAL || example->outcome == MVDCERT_WRONG;
}

static uint64_t offender_count(const mc_standing *standing)
{
    const mvdcert_concept *facts = standing->facts;
    if (mc_forbids(standing->worst))
        return facts->passed;
    return facts->wrong + (standing->worst->level == MVDCERT_LEVEL_OPTIONAL ? 0 : facts->absent);
}

static void write_reason(mc_pen *pen, const mvdcert_example *example)
{
    const bool passes = example->outcome == MVDCERT_PASS;
    mc_pen_tab(pen, BODY_INDENT);
    mc_pen_write(pen, MC_INK_WARN, "%s",
                 passes ? "present" : mvdcert_outcome_name(example->outcome));
    /* Not wrapped: the spaces in a value that was found may be the very fault. */
    mc_pen_write(pen, MC_INK_PLAIN, ":%s%s", *example->reason ? " " : "", example->reason);
    mc_pen_newline(pen);
    mc_pen_paragraph(pen, MC_INK_PLAIN, BODY_INDENT, ADVICE_LINES, example->message);
}

static void write_instance(mc_pen *pen, const mvdcert_example *example)
{
    mc_pen_tab(pen, INSTANCE_INDENT);
    mc_pen_write(pen, MC_INK_PLAIN, "#%" PRIu64 " %s", example->id, example->entity);
    if (*example->name)
        mc_pen_write(pen, MC_INK_PLAIN, " '%s'", example->name);
    if (*example->global_id)
        mc_pen_write(pen, MC_INK_DIM, "  %s", example->global_id);
    if (example->line)
        mc_pen_write(pen, MC_INK_DIM, "  line %" PRIu64, example->line);
    mc_pen_newline(pen);
}

static bool same_reason(const mvdcert_example *a, const mvdcert_example *b)
{
    return a && a->outcome == b->outcome && strcmp(a->reason, b->reason) == 0 &&
           strcmp(a->message, b->message) == 0;
}

/* These two return how many instances they showed. */
static uint64_t write_all_examples(mc_pen *pen, const mvdcert_requirement *requirement)
{
    uint64_t shown = 0;
    const mvdcert_example *previous = NULL;
    const mvdcert_example *example;
    for (size_t i = 0; (example = mvdcert_result_offender(pen->result, requirement, i)); i++) {
        if (!offends(requirement, example))
            continue;
        if (!same_reason(previous, example))
            write_reason(pen, example);
        write_instance(pen, example);
        previous = example;
        shown++;
    }
    return shown;
}

/* Different reasons teach more than many instances of one. */
static uint64_t write_few_examples(mc_pen *pen, const mvdcert_requirement *requirement)
{
    const mvdcert_example *chosen[FEW_REASONS][FEW_INSTANCES] = {0};
    size_t counts[FEW_REASONS] = {0};
    const mvdcert_example *example;
    for (size_t i = 0; (example = mvdcert_result_offender(pen->result, requirement, i)); i++) {
        size_t reason = 0;
        while (reason < FEW_REASONS && counts[reason] && !same_reason(chosen[reason][0], example))
            reason++;
        if (offends(requirement, example) && reason < FEW_REASONS && counts[reason] < FEW_INSTANCES)
            chosen[reason][counts[reason]++] = example;
    }
    uint64_t shown = 0;
    for (size_t reason = 0; reason < FEW_REASONS && counts[reason]; reason++) {
        write_reason(pen, chosen[reason][0]);
        for (size_t i = 0; i < counts[reason]; i++)
            write_instance(pen, chosen[reason][i]);
        shown += counts[reason];
    }
    return shown;
}

/* Such as "required in Facility Criteria". */
static const char *level_phrase(mc_pen *pen, const mc_standing *standing)
{
    mc_text names = {.arena = pen->arena};
    size_t count = 0;
    for (size_t i = 0; i < pen->summary->exchange_count; i++)
        if (standing->in_exchange[i] && standing->in_exchange[i]->level == standing->worst->level)
            mc_text_format(&names, "%s%s", count++ ? ", " : "",
                           mvdcert_result_exchange(pen->result, i)->name);
    const char *level = mvdcert_level_name(standing->worst->level);
    if (count == pen->summary->exchange_count)
        return level;
    return mc_arena_format(pen->arena, "%s in %s", level, names.data);
}

static void write_title(mc_pen *pen, const mc_standing *standing)
{
    const mvdcert_concept *facts = standing->facts;
    mc_pen_tab(pen, TITLE_INDENT);
    mc_pen_write(pen, mc_effect_ink(standing->worst->effect), "%s%s%s", facts->entity,
                 *facts->entity ? ": " : "", facts->name);
    mc_pen_write(pen, MC_INK_PLAIN, " (%s)", level_phrase(pen, standing));
}

/* Returns true if it left instances out. */
static bool write_unmet(mc_pen *pen, const mc_standing *standing)
{
    const mvdcert_concept *facts = standing->facts;
    const uint64_t offenders = offender_count(standing);
    write_title(pen, standing);
    if (offenders)
        mc_pen_write(pen, MC_INK_PLAIN, ", %s of %s", mc_pen_number(pen, offenders),
                     mc_pen_count(pen, facts->applicable, "instance"));
    mc_pen_newline(pen);
    mc_pen_paragraph(pen, MC_INK_DIM, BODY_INDENT, DESCRIPTION_LINES, facts->description);
    mc_pen_paragraph(pen, MC_INK_PLAIN, BODY_INDENT, 0, facts->problem);
    const uint64_t shown = mc_pen_shows_all(pen) ? write_all_examples(pen, standing->worst)
                                                 : write_few_examples(pen, standing->worst);
    if (shown < offenders) {
        mc_pen_tab(pen, BODY_INDENT);
        mc_pen_write(pen, MC_INK_DIM, "... and %s more", mc_pen_number(pen, offenders - shown));
        mc_pen_newline(pen);
    }
    if (*facts->instructions)
        mc_pen_paragraph(pen, MC_INK_PLAIN, BODY_INDENT, ADVICE_LINES,
                         mc_arena_format(pen->arena, "Advice: %s", facts->instructions));
    return shown < offenders;
}

/* One exchange may require what another excludes. Both can then fail, on different instances. */
static const mvdcert_requirement *find_opposite(const mc_pen *pen, const mc_standing *standing)
{
    for (size_t i = 0; i < pen->summary->exchange_count; i++) {
        const mvdcert_requirement *other = standing->in_exchange[i];
        if (other && other->effect >= MVDCERT_EFFECT_WARNING &&
            mc_forbids(other) != mc_forbids(standing->worst))
            return other;
    }
    return NULL;
}

static bool write_section(mc_pen *pen, const mc_standing *standings, mvdcert_effect effect,
                          const char *heading)
{
    bool left_out = false;
    for (size_t i = 0; i < pen->summary->concept_count; i++) {
        if (!standings[i].worst || !standings[i].facts->evaluable)
            continue;
        const mvdcert_requirement *sides[] = {standings[i].worst,
                                              find_opposite(pen, &standings[i])};
        for (size_t side = 0; side < MC_COUNT(sides); side++) {
            if (!sides[side] || sides[side]->effect != effect)
                continue;
            if (heading)
                mc_pen_heading(pen, heading);
            heading = NULL;
            mc_pen_newline(pen);
            mc_standing standing = standings[i];
            standing.worst = sides[side];
            left_out |= write_unmet(pen, &standing);
        }
    }
    return left_out;
}

static void write_not_evaluable(mc_pen *pen, const mc_standing *standings)
{
    bool first = true;
    for (size_t i = 0; i < pen->summary->concept_count; i++) {
        if (!standings[i].worst || standings[i].facts->evaluable)
            continue;
        if (first) {
            mc_pen_heading(pen, "Not evaluable");
            mc_pen_newline(pen);
        }
        first = false;
        write_title(pen, &standings[i]);
        mc_pen_newline(pen);
        mc_pen_paragraph(pen, MC_INK_DIM, BODY_INDENT, 0, standings[i].facts->problem);
    }
}

void mc_write_concept_details(mc_pen *pen, const mc_standing *standings)
{
    bool left_out = write_section(pen, standings, MVDCERT_EFFECT_FAILURE, "Unmet requirements");
    left_out |= write_section(pen, standings, MVDCERT_EFFECT_WARNING, "Warnings");
    if (left_out) {
        mc_pen_newline(pen);
        mc_pen_paragraph(pen, MC_INK_DIM, TITLE_INDENT, 0,
                         "--max-failures 0 lists every instance; 'mvdcert explain' traces one.");
    }
    write_not_evaluable(pen, standings);
}
