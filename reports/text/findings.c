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

static void write_finding(mc_terminal_writer *writer, const mvdcert_finding *finding)
{
    mc_terminal_tab(writer, FINDING_INDENT);
    if (finding->line && finding->column)
        mc_terminal_write(writer, MC_STYLE_DIM, "line %" PRIu64 ":%" PRIu64 "  ", finding->line,
                          finding->column);
    else if (finding->line)
        mc_terminal_write(writer, MC_STYLE_DIM, "line %" PRIu64 "  ", finding->line);
    if (finding->has_id)
        mc_terminal_write(writer, MC_STYLE_PLAIN, "#%" PRIu64 "  ", finding->id);
    mc_terminal_write(writer, MC_STYLE_PLAIN, "%s", finding->message);
    mc_terminal_newline(writer);
}

static void write_group(mc_terminal_writer *writer, size_t start, size_t kept)
{
    const mvdcert_finding *first = &writer->certificate->findings.items[start];
    mc_terminal_tab(writer, GROUP_INDENT);
    mc_terminal_write(
        writer, first->severity == MVDCERT_SEVERITY_ERROR ? MC_STYLE_BAD : MC_STYLE_WARN, "%s %s",
        mc_describe_layer(first->layer).words, mvdcert_severity_name(first->severity));
    mc_terminal_write(writer, MC_STYLE_PLAIN, ": %s", first->code);
    if (first->count > 1)
        mc_terminal_write(writer, MC_STYLE_PLAIN, ", %s",
                          mc_terminal_count(writer, first->count, "time"));
    mc_terminal_newline(writer);
    for (size_t i = 0; i < kept && (i < FEW_FINDINGS || mc_terminal_shows_all(writer)); i++)
        write_finding(writer, &writer->certificate->findings.items[start + i]);
}

static size_t kept_in_group(const mc_terminal_writer *writer, size_t start)
{
    const size_t group = writer->certificate->findings.items[start].group;
    size_t end = start + 1;
    while (end < writer->certificate->findings.count &&
           writer->certificate->findings.items[end].group == group)
        end++;
    return end - start;
}

static void write_severity(mc_terminal_writer *writer, mvdcert_severity severity)
{
    const bool limited = writer->summary->view && !mc_terminal_shows_all(writer);
    size_t groups = 0;
    uint64_t left_out = 0;
    const size_t count = mc_count_before_normative(writer->certificate);
    for (size_t start = 0, kept; start < count; start += kept) {
        const mvdcert_finding *first = &writer->certificate->findings.items[start];
        kept = kept_in_group(writer, start);
        if (first->severity != severity)
            continue;
        if (limited && ++groups > FEW_GROUPS)
            left_out += first->count;
        else
            write_group(writer, start, kept);
    }
    if (left_out)
        mc_terminal_paragraph(
            writer, MC_STYLE_DIM, GROUP_INDENT, 0,
            mc_arena_format(writer->arena, "... and %s more; 'mvdcert validate' lists them",
                            mc_terminal_count(writer, left_out, mvdcert_severity_name(severity))));
}

void mc_write_findings(mc_terminal_writer *writer)
{
    if (!mc_count_before_normative(writer->certificate))
        return;
    mc_terminal_heading(writer, "Findings in the file");
    mc_terminal_newline(writer);
    write_severity(writer, MVDCERT_SEVERITY_ERROR);
    write_severity(writer, MVDCERT_SEVERITY_WARNING);
}
