#include "reports/workbook/waiver_sheet.h"

void mc_add_waiver_sheet(mc_sheet_writer *sheets, const mvdcert_waiver_file *file,
                         const mc_waiver_list *waivers)
{
    static const mc_column_heading headings[] = {{"Line", 8},      {"Entity", 22}, {"Concept", 30},
                                                 {"GlobalId", 27}, {"Reason", 70}, {"Waived", 11},
                                                 {"Warning", 50},  {"File", 30},   {"SHA-256", 66}};
    if (!file->path || !mc_start_sheet(sheets, "Waivers", 1))
        return;
    mc_put_headings(sheets, headings, MC_COUNT(headings));
    mc_end_row(sheets);
    MC_EACH (waiver, waivers) {
        mc_put_number(sheets, waiver->line);
        MC_PUT_PLAIN(sheets, waiver->entity, waiver->concept_name, waiver->global_id,
                     waiver->reason);
        mc_put_number(sheets, waiver->count);
        MC_PUT_PLAIN(sheets, waiver->warning, file->path, file->sha256);
        mc_end_row(sheets);
    }
    mc_end_sheet(sheets, MC_COUNT(headings));
}
