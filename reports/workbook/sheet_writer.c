#include "reports/workbook/sheet_writer.h"

#include "reports/encode/clean.h"

enum { LONGEST_CELL = 32767, HEADING_FILL = 0x1F2A37, RULE_COLOUR = 0xFFFFFF };

static const struct {
    lxw_color_t ink, fill;
} colours[MC_TONE_PLAIN] = {
    [MC_TONE_UNMET] = {0x9B1C1C, 0xF8CFCF},         [MC_TONE_NOT_EVALUABLE] = {0x5521B5, 0xE3DAFB},
    [MC_TONE_WAIVED] = {0x8A3B00, 0xFBD9BC},        [MC_TONE_WARNING] = {0x7A4B00, 0xFCE7B2},
    [MC_TONE_NOT_PROVIDED] = {0x1E4E79, 0xDCEAF7},  [MC_TONE_MET] = {0x14532D, 0xCDEBD6},
    [MC_TONE_NOT_EXERCISED] = {0x6B7280, 0xF3F4F6},
};

void mc_sheets_note(mc_sheet_writer *writer, lxw_error fault)
{
    if (!writer->fault)
        writer->fault = fault;
}

mc_sheet_writer mc_sheets_open(lxw_workbook *book)
{
    mc_sheet_writer writer = {.book = book};
    for (mc_tone tone = 0; tone < MC_TONE_COUNT; tone++) {
        /* libxlsxwriter would look a format that equals its default up again for every cell. */
        if (tone == MC_TONE_PLAIN)
            continue;
        lxw_format *format = writer.formats[tone] = workbook_add_format(book);
        if (!format) {
            mc_sheets_note(&writer, LXW_ERROR_MEMORY_MALLOC_FAILED);
        } else if (tone == MC_TONE_HEADING) {
            format_set_bold(format);
            format_set_text_wrap(format);
            format_set_align(format, LXW_ALIGN_VERTICAL_TOP);
            format_set_font_color(format, LXW_COLOR_WHITE);
            format_set_bg_color(format, HEADING_FILL);
        } else {
            format_set_align(format, LXW_ALIGN_CENTER);
            format_set_font_color(format, colours[tone].ink);
            format_set_bg_color(format, colours[tone].fill);
            format_set_border(format, LXW_BORDER_THIN);
            format_set_border_color(format, RULE_COLOUR);
        }
    }
    return writer;
}

lxw_error mc_sheets_close(mc_sheet_writer *writer)
{
    if (writer->cleaned.failed || writer->cell_text.failed)
        mc_sheets_note(writer, LXW_ERROR_MEMORY_MALLOC_FAILED);
    mc_text_free(&writer->cleaned);
    mc_text_free(&writer->cell_text);
    return writer->fault;
}

bool mc_start_sheet(mc_sheet_writer *writer, const char *name, lxw_col_t frozen_columns)
{
    writer->sheet = writer->fault ? NULL : workbook_add_worksheet(writer->book, name);
    writer->row = writer->column = 0;
    if (writer->sheet)
        worksheet_freeze_panes(writer->sheet, 1, frozen_columns);
    else
        mc_sheets_note(writer, LXW_ERROR_CREATING_TMPFILE);
    return writer->sheet != NULL;
}

void mc_end_sheet(mc_sheet_writer *writer, size_t columns)
{
    mc_sheets_note(writer, worksheet_autofilter(writer->sheet, 0, 0, writer->row - 1,
                                                (lxw_col_t)(columns - 1)));
}

/* Shortens text to the longest that a cell may hold, and keeps libxlsxwriter from taking
 * "<r>...</r>" for its own markup. */
static const char *cell_text(mc_sheet_writer *writer, const char *text)
{
    size_t length = strnlen(text, LONGEST_CELL - 1);
    const bool looks_rich = strncmp(text, "<r>", strlen("<r>")) == 0;
    if (!text[length] && !looks_rich)
        return text;
    while ((text[length] & 0xC0) == 0x80)
        length--;
    mc_text_truncate(&writer->cell_text, 0);
    mc_text_format(&writer->cell_text, "%.*s ", (int)length, text);
    return mc_text_string(&writer->cell_text);
}

void mc_put_cell(mc_sheet_writer *writer, const char *text, mc_tone tone)
{
    if (*text && !writer->fault)
        mc_sheets_note(writer,
                       worksheet_write_string(writer->sheet, writer->row, writer->column,
                                              cell_text(writer, mc_clean(&writer->cleaned, text)),
                                              writer->formats[tone]));
    writer->column++;
}

void mc_put_number(mc_sheet_writer *writer, uint64_t number)
{
    if (!writer->fault)
        mc_sheets_note(writer, worksheet_write_number(writer->sheet, writer->row, writer->column,
                                                      (double)number, NULL));
    writer->column++;
}

void mc_end_row(mc_sheet_writer *writer)
{
    writer->row++;
    writer->column = 0;
}

void mc_put_heading(mc_sheet_writer *writer, mc_column_heading heading)
{
    mc_sheets_note(writer, worksheet_set_column(writer->sheet, writer->column, writer->column,
                                                heading.width, NULL));
    mc_put_cell(writer, heading.text, MC_TONE_HEADING);
}

void mc_put_headings(mc_sheet_writer *writer, const mc_column_heading *headings, size_t count)
{
    for (size_t i = 0; i < count; i++)
        mc_put_heading(writer, headings[i]);
}

void mc_put_plain(mc_sheet_writer *writer, const char *const *texts)
{
    for (; *texts; texts++)
        mc_put_cell(writer, *texts, MC_TONE_PLAIN);
}
