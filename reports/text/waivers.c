/*  Waivers  waivers.csv, SHA-256 9f2c...
 *    Line 3: IfcSpace, Spatial Naming, all instances (2 failures)
 *      Shafts have no room number.
 */
#include "reports/waivers.h"

#include "reports/text/sections.h"

enum { TITLE_INDENT = 2, REASON_INDENT = 4, FEW_WAIVERS = 5 };

void mc_write_waiver_section(mc_terminal_writer *writer, bool brief)
{
    const mc_certificate *certificate = writer->certificate;
    if (!certificate->waiver_file.path)
        return;
    mc_terminal_heading(writer, "Waivers");
    mc_terminal_write(writer, MC_STYLE_PLAIN, "  %s", certificate->waiver_file.path);
    mc_terminal_newline(writer);
    mc_terminal_tab(writer, TITLE_INDENT);
    mc_terminal_write(writer, MC_STYLE_DIM, "SHA-256 %s", certificate->waiver_file.sha256);
    mc_terminal_newline(writer);
    /* In the short report, the notes above name those that waive nothing. */
    size_t listed = 0;
    MC_EACH (waiver, &certificate->waivers) {
        if (brief && (!waiver->count || ++listed > FEW_WAIVERS))
            continue;
        mc_text title = {.arena = writer->arena};
        mc_add_waiver_title(&title, waiver);
        mc_terminal_paragraph(writer, waiver->count ? MC_STYLE_WARN : MC_STYLE_DIM, TITLE_INDENT, 0,
                              title.data);
        mc_terminal_paragraph(writer, MC_STYLE_PLAIN, REASON_INDENT, 0, waiver->reason);
    }
    if (listed > FEW_WAIVERS)
        mc_terminal_paragraph(
            writer, MC_STYLE_DIM, TITLE_INDENT, 0,
            mc_arena_format(writer->arena, "... and %s",
                            mc_terminal_count(writer, listed - FEW_WAIVERS, "more waiver")));
}
