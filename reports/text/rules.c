/*  SPS003 fails, 12 times: A part has no container of its own
 *    An element that is a part of another object is not contained in a spatial element.
 *    #40 IfcSlab  2O2Fr$t4X7Zf8NOew3FLOH  line 52
 *      a part is contained through its whole (expected no container, found #9 IfcBuildingStorey)
 */
#include "reports/text/sections.h"
#include "reports/wording.h"

#include <inttypes.h>

enum { RULE_INDENT = 2, BODY_INDENT = 4, MESSAGE_INDENT = 6 };

/* Unless the user asks for more, this many findings of a rule are shown. They are taken from
 * different groups, so that they show different faults. */
enum { FEW_FINDINGS = 4 };

static void write_finding(mc_terminal_writer *writer, const mvdcert_finding *finding)
{
    if (finding->has_id) {
        mc_terminal_tab(writer, BODY_INDENT);
        mc_terminal_write(writer, MC_STYLE_PLAIN, "#%" PRIu64 " %s", finding->id, finding->entity);
        if (*finding->global_id)
            mc_terminal_write(writer, MC_STYLE_DIM, "  %s", finding->global_id);
        mc_terminal_write(writer, MC_STYLE_DIM, "  line %" PRIu64, finding->line);
        mc_terminal_newline(writer);
    }
    mc_text message = {.arena = writer->arena};
    mc_add_finding_message(&message, finding);
    /* Not wrapped: the spaces in a value that was found may be the very fault. */
    mc_terminal_tab(writer, finding->has_id ? MESSAGE_INDENT : BODY_INDENT);
    mc_terminal_write(writer, MC_STYLE_PLAIN, "%s", mc_text_string(&message));
    mc_terminal_newline(writer);
}

/* Returns true if it left findings out. */
static bool write_findings(mc_terminal_writer *writer, const mvdcert_rule_result *rule)
{
    const mc_certificate *certificate = writer->certificate;
    const mvdcert_finding *previous = NULL, *finding;
    uint64_t total = 0, groups = 0, shown = 0, in_group = 0;
    for (; (finding = mc_next_rule_finding(certificate, rule, previous)); previous = finding)
        if (!previous || previous->group != finding->group) {
            total += finding->count;
            groups++;
        }
    const uint64_t per_group = groups && groups < FEW_FINDINGS ? FEW_FINDINGS / groups : 1;
    for (previous = NULL; (finding = mc_next_rule_finding(certificate, rule, previous));
         previous = finding) {
        in_group = previous && previous->group == finding->group ? in_group + 1 : 0;
        if (mc_terminal_shows_all(writer) || (shown < FEW_FINDINGS && in_group < per_group)) {
            write_finding(writer, finding);
            shown++;
        }
    }
    if (shown < total)
        mc_terminal_paragraph(writer, MC_STYLE_DIM, BODY_INDENT, 0,
                              mc_arena_format(writer->arena, "... and %s more",
                                              mc_terminal_number(writer, total - shown)));
    return shown < total;
}

static bool write_rule(mc_terminal_writer *writer, const mvdcert_rule_result *rule)
{
    const bool fails = rule->outcome == MVDCERT_RULE_FAIL;
    mc_terminal_tab(writer, RULE_INDENT);
    mc_terminal_write(writer, fails ? MC_STYLE_BAD : MC_STYLE_WARN, "%s %s", rule->rule->code,
                      fails                                         ? "fails"
                      : mc_rule_result_mark(rule) == MC_MARK_WAIVED ? "waived"
                      : rule->outcome == MVDCERT_RULE_WARN          ? "warns"
                                                                    : "is not evaluable");
    if (rule->count > 1)
        mc_terminal_write(writer, MC_STYLE_PLAIN, ", %s",
                          mc_terminal_count(writer, rule->count, "time"));
    mc_terminal_write(writer, MC_STYLE_PLAIN, ": %s", rule->rule->title);
    mc_terminal_newline(writer);
    mc_terminal_paragraph(writer, MC_STYLE_DIM, BODY_INDENT, 0, rule->rule->demand);
    return write_findings(writer, rule);
}

void mc_write_normative_rules(mc_terminal_writer *writer)
{
    const mc_rule_results *rules = &writer->certificate->rules;
    if (!rules->count)
        return;
    mc_text totals = {.arena = writer->arena};
    mc_add_rule_totals(&totals, rules);
    mc_terminal_heading(writer, "Normative rules");
    mc_terminal_write(writer, MC_STYLE_DIM, "  %s", mc_text_string(&totals));
    mc_terminal_newline(writer);
    bool left_out = false;
    for (mvdcert_rule_outcome outcome = MVDCERT_RULE_FAIL; outcome > MVDCERT_RULE_PASS; outcome--)
        MC_EACH (rule, rules)
            if (rule->outcome == outcome)
                left_out |= write_rule(writer, rule);
    if (left_out) {
        mc_terminal_newline(writer);
        mc_terminal_paragraph(writer, MC_STYLE_DIM, RULE_INDENT, 0,
                              "--max-failures 0 lists every finding.");
    }
}
