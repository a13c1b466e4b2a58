#include "reports/workbook/room_sheet.h"

static mc_tone tone_of(mvdcert_room_status status)
{
    return status == MVDCERT_ROOM_MET             ? MC_TONE_MET
           : status == MVDCERT_ROOM_NOT_EVALUABLE ? MC_TONE_NOT_EVALUABLE
           : status == MVDCERT_ROOM_UNPLANNED     ? MC_TONE_WARNING
                                                  : MC_TONE_UNMET;
}

static lxw_format *number_format(mc_sheet_writer *sheets, const char *code)
{
    lxw_format *const format = workbook_add_format(sheets->book);
    if (format)
        format_set_num_format(format, code);
    else
        mc_sheets_note(sheets, LXW_ERROR_MEMORY_MALLOC_FAILED);
    return format;
}

static void put_if_known(mc_sheet_writer *sheets, bool is_known, double number, lxw_format *format)
{
    if (is_known && !sheets->fault)
        mc_sheets_note(sheets, worksheet_write_number(sheets->sheet, sheets->row, sheets->column,
                                                      number, format));
    sheets->column++;
}

void mc_add_room_sheet(mc_sheet_writer *sheets, const mc_certificate *certificate)
{
    static const mc_column_heading headings[] = {
        {"Room", 14},      {"LongName", 28},     {"Storey", 18},
        {"Result", 16},    {"Planned (m²)", 16}, {"Designed (m²)", 17},
        {"Deviation", 13}, {"Area from", 13},    {"GlobalId", 27}};
    if (!certificate->rooms.count || !mc_start_sheet(sheets, "Rooms", 1))
        return;
    lxw_format *const area = number_format(sheets, "0.00"), *const share =
                                                                number_format(sheets, "0.0%");
    mc_put_headings(sheets, headings, MC_COUNT(headings));
    mc_end_row(sheets);
    MC_EACH (room, &certificate->rooms) {
        MC_PUT_PLAIN(sheets, room->name, room->long_name, room->storey);
        mc_put_cell(sheets, mvdcert_room_status_name(room->status), tone_of(room->status));
        put_if_known(sheets, room->planned_area > 0, room->planned_area, area);
        put_if_known(sheets, room->designed_area > 0, room->designed_area, area);
        put_if_known(sheets, room->planned_area > 0 && room->designed_area > 0, room->deviation,
                     share);
        MC_PUT_PLAIN(sheets, room->area_source, room->global_id);
        mc_end_row(sheets);
    }
    mc_end_sheet(sheets, MC_COUNT(headings));
}
