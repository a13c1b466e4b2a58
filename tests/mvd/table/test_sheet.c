#include "engine/base/workbook.h"
#include "mvd/table/delimited.h"
#include "mvd/table/sheet.h"
#include "tests/support/files.h"

#include <inttypes.h>

#define BYTES(literal) ((mc_slice){literal, sizeof(literal) - 1})

static bool is_header(const mc_sheet_row *row)
{
    return mc_sheet_column(row, "A") != MC_NO_COLUMN && mc_sheet_column(row, "B") != MC_NO_COLUMN;
}

/* "LINE:cell|cell " for each row below the header, or the error. */
static const char *rows_of(mc_slice content)
{
    mc_arena arena = {0};
    mc_sheet sheet;
    mvdcert_error error;
    const char *text = "";
    if (mc_sheet_read(&sheet, &arena, "t", content, is_header, &error) != MVDCERT_OK)
        text = formatted("%s", error.message);
    else
        MC_EACH (row, &sheet.rows)
            text = formatted("%s%" PRIu64 ":%s|%s ", text, row->line, mc_sheet_cell(row, 0),
                             mc_sheet_cell(row, 1));
    mc_arena_free(&arena);
    return text;
}

Test(sheet, delimiters_and_encodings_read_the_same)
{
    const mc_slice forms[] = {
        BYTES("A,B\nx,\u00FC\n"),
        BYTES("a;b\r\nx;\u00FC"),
        BYTES("A\tB\rx\t\u00FC\r"),
        BYTES("A|B\n x | \"\u00FC\" \n"),
        BYTES("\xEF\xBB\xBF\"A\",B\nx\u00A0,\u200B\u00FC\n"),
        BYTES("A;B\nx;\xFC\n"),
        BYTES("\xFF\xFE"
              "A\0\t\0B\0\n\0x\0\t\0\xFC\0"),
        BYTES("\0A\0,\0B\0\n\0x\0,\0\xFC"),
    };
    for (size_t i = 0; i < MC_COUNT(forms); i++)
        cr_expect_str_eq(rows_of(forms[i]), "2:x|\u00FC ", "form %zu: %s", i, rows_of(forms[i]));
}

Test(sheet, rows_keep_their_lines)
{
    cr_expect_str_eq(rows_of(BYTES("Bid \"7\", lot 2\n\nA;B\n;\n\"x;\n\"\"y\";12\" pipe\n;z\n")),
                     "5:x;\n\"y|12\" pipe 7:|z ");
    cr_expect_str_eq(rows_of(BYTES("A\tB\n\tz\n")), "2:|z ");
}

Test(sheet, faults_are_named)
{
    cr_expect_str_eq(rows_of(BYTES("A,B\nx,\"y\nz,w\n")),
                     "t:2: a quoted cell has no closing quote");
    cr_expect_str_eq(rows_of(BYTES("A;B\nx;\"y\nz;\"w\"\n")),
                     "t:2: a quoted cell has no closing quote");
    expect_contains(rows_of(BYTES("\xEF\xBB\xBF"
                                  "A,B\nx,\xFC\n")),
                    "t:2: the text is not valid UTF-8");
    expect_contains(rows_of(BYTES("\x7F"
                                  "ELF\0\0\0\0")),
                    "binary data");
    expect_contains(rows_of(BYTES("A,B\n\u00FC,x\n\xFC,y\n")), "t:3: the text is not valid UTF-8");
    expect_contains(rows_of(BYTES("\xD0\xCF\x11\xE0")), "an XLS workbook");
    expect_contains(rows_of(BYTES("PK\3\4 and no more")), "it is cut off");
    expect_contains(rows_of(file_content("tests/fuzz/seeds/table/unsaved-formula.xlsx")),
                    "t:2: a formula has no saved value");
}

Test(sheet, written_cells_are_never_formulas_and_read_back)
{
    const char *header[] = {"A", "B"}, *first[] = {"=1+1", "-"}, *second[] = {"'@x", "a,\"b\""};
    mc_sheet_row rows[] = {{0, {header, 2, 2}}, {0, {first, 2, 2}}, {0, {second, 2, 2}}};
    mc_text text = {0};
    mc_delimited_write(&text, &(mc_sheet_rows){rows, MC_COUNT(rows), MC_COUNT(rows)});
    cr_expect_str_eq(text.data, "A,B\n'=1+1,-\n''@x,\"a,\"\"b\"\"\"\n");
    cr_expect_str_eq(rows_of(mc_slice_of(text.data)), "2:=1+1|- 3:'@x|a,\"b\" ");
    mc_text_free(&text);
}

static lxw_worksheet *add_table(lxw_workbook *workbook, const char *name)
{
    lxw_worksheet *const sheet = workbook_add_worksheet(workbook, name);
    worksheet_merge_range(sheet, RANGE("A1:B1"), "Title", NULL);
    worksheet_write_string(sheet, CELL("A3"), "A", NULL);
    worksheet_write_string(sheet, CELL("B3"), "B", NULL);
    return sheet;
}

static lxw_error fill_owners_workbook(const mc_xlsx_library *xlsx, lxw_workbook *workbook,
                                      const void *hide_draft)
{
    (void)xlsx; /* this program links the library, and calls more of it */
    worksheet_write_string(workbook_add_worksheet(workbook, "Read me"), CELL("A1"), "Hello", NULL);
    lxw_worksheet *const draft = add_table(workbook, "Draft"), *const sheet =
                                                                   add_table(workbook, "Final");
    if (*(const bool *)hide_draft)
        worksheet_hide(draft);
    lxw_format *const bold = workbook_add_format(workbook);
    format_set_bold(bold);
    lxw_rich_string_tuple *runs[] = {&(lxw_rich_string_tuple){bold, "ri"},
                                     &(lxw_rich_string_tuple){NULL, "ch\r"}, NULL};
    worksheet_merge_range(sheet, RANGE("A4:B4"), "Caption", NULL);
    worksheet_merge_range(sheet, RANGE("A5:A6"), "both", NULL);
    worksheet_write_rich_string(sheet, CELL("B5"), runs, NULL);
    return worksheet_write_formula_num(sheet, CELL("B6"), "=3+4", NULL, 7);
}

static const char *rows_of_workbook(bool hide_draft)
{
    mc_text workbook = {0};
    cr_assert_eq(mc_workbook_write(&workbook, fill_owners_workbook, &hide_draft, NULL), MVDCERT_OK);
    const char *const rows = rows_of((mc_slice){workbook.data, workbook.length});
    mc_text_free(&workbook);
    return rows;
}

Test(sheet, the_one_visible_worksheet_with_a_header_is_read)
{
    cr_expect_str_eq(rows_of_workbook(true), "4:Caption| 5:both|rich 6:both|7 ");
    expect_contains(rows_of_workbook(false), "'Draft' and 'Final' both hold a table");
}
