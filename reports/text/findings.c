/*  error  missing-value (schema), 12 times
 *    line 19: #12 IfcWall: GlobalId has no value
 */
#include "reports/text/sections.h"

#include <inttypes.h>

enum {
    GROUP_INDENT = 2,
    FINDING_INDENT = 4,
    FEW_FINDINGS = 3,
    FEW_GROUPS = 20, /* of each severity, beside a view's own results */
};

const char *mc_layer_words(mvdcert_layer layer)
{
    return layer == MVDCERT_LAYER_EXPRESS_RULES ? "EXPRESS rules" : mvdcert_layer_name(layer);
}

static void write_finding(mc_pen *pen, const mvdcert_finding *finding)
{
    mc_pen_tab(pen, FINDING_INDENT);
    if (finding->line && finding->column)
        mc_pen_write(pen, MC_INK_DIM, "line %" PRIu64 ":%" PRIu64 "  ", finding->line,
                     finding->column);
    else if (finding->line)
        mc_pen_write(pen, MC_INK_DIM, "line %" PRIu64 "  ", finding->line);
    if (finding->has_id)
        mc_pen_write(pen, MC_INK_PLAIN, "#%" PRIu64 "  ", finding->id);
    mc_pen_write(pen, MC_INK_PLAIN, "%s", finding->message);
    mc_pen_newline(pen);
}

static void write_group(mc_pen *pen, size_t start, size_t kept)
{
    const mvdcert_finding *first = mvdcert_result_finding(pen->result, start);
    mc_pen_tab(pen, GROUP_INDENT);
    mc_pen_write(pen, first->severity == MVDCERT_SEVERITY_ERROR ? MC_INK_BAD : MC_INK_WARN, "%s %s",
                 mc_layer_words(first->layer), mvdcert_severity_name(first->severity));
    mc_pen_write(pen, MC_INK_PLAIN, ": %s", first->code);
    if (first->count > 1)
        mc_pen_write(pen, MC_INK_PLAIN, ", %s", mc_pen_count(pen, first->count, "time"));
    mc_pen_newline(pen);
    for (size_t i = 0; i < kept && (i < FEW_FINDINGS || mc_pen_shows_all(pen)); i++)
        write_finding(pen, mvdcert_result_finding(pen->result, start + i));
}

static size_t kept_in_group(const mc_pen *pen, size_t start)
{
    const size_t group = mvdcert_result_finding(pen->result, start)->group;
    size_t end = start + 1;
    while (end < pen->summary->finding_count &&
           mvdcert_result_finding(pen->result, end)->group == group)
        end++;
    return end - start;
}

static void write_severity(mc_pen *pen, mvdcert_severity severity)
{
    const bool limited = pen->summary->view && !mc_pen_shows_all(pen);
    size_t groups = 0;
    uint64_t left_out = 0;
    for (size_t start = 0, kept; start < pen->summary->finding_count; start += kept) {
        const mvdcert_finding *first = mvdcert_result_finding(pen->result, start);
        kept = kept_in_group(pen, start);
        if (first->severity != severity)
            continue;
        if (limited && ++groups > FEW_GROUPS)
            left_out += first->count;
        else
            write_group(pen, start, kept);
    }
    if (left_out)
        mc_pen_paragraph(
            pen, MC_INK_DIM, GROUP_INDENT, 0,
            mc_arena_format(pen->arena, "... and %s more; 'mvdcert validate' lists them",
                            mc_pen_count(pen, left_out, mvdcert_severity_name(severity))));
}

void mc_write_findings(mc_pen *pen)
{
    if (!pen->summary->finding_count)
        return;
    mc_pen_heading(pen, "Findings in the file");
    mc_pen_newline(pen);
    write_severity(pen, MVDCERT_SEVERITY_ERROR);
    write_severity(pen, MVDCERT_SEVERITY_WARNING);
}
