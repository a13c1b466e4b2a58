#include "engine/base/workbook.h"
#include "mvd/table/delimited.h"
#include "mvd/table/sheet.h"
#include "tests/support/files.h"

#include <inttypes.h>
#include <zip.h>

#define BYTES(literal) ((mc_slice){literal, sizeof(literal) - 1})

static bool is_header(const mc_sheet_row *row)
{
    return mc_sheet_column(row, "A") != MC_NO_COLUMN && mc_sheet_column(row, "B") != MC_NO_COLUMN;
}

static bool is_notes(const char *heading)
{
    return strcmp(heading, "Notes") == 0;
}

/* "LINE:cell|cell " for each row below the header, or the error. */
static const char *rows_of(mc_slice content)
{
    mc_arena arena = {0};
    mc_sheet sheet;
    mvdcert_error error;
    const char *text = "";
    if (mc_sheet_read(&sheet, &arena, "t", content, &(mc_sheet_form){is_header, is_notes},
                      &error) != MVDCERT_OK)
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
}

Test(sheet, written_cells_are_never_formulas_and_read_back)
{
    const char *header[] = {"A", "B"}, *first[] = {"=1+1", "-"}, *second[] = {"'@x", "a,\"b\""},
               *third[] = {"x;=1|'-2", "#N/A"};
    mc_sheet_row rows[] = {
        {0, {header, 2, 2}}, {0, {first, 2, 2}}, {0, {second, 2, 2}}, {0, {third, 2, 2}}};
    mc_text text = {0};
    mc_delimited_write(&text, &(mc_sheet_rows){rows, MC_COUNT(rows), MC_COUNT(rows)});
    cr_expect_str_eq(text.data, "A,B\n'=1+1,-\n''@x,\"a,\"\"b\"\"\"\n\"x;'=1|''-2\",'#N/A\n");
    cr_expect_str_eq(rows_of(mc_slice_of(text.data)), "2:=1+1|- 3:'@x|a,\"b\" 4:x;=1|'-2|#N/A ");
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

static lxw_error fill_owners_workbook(lxw_workbook *workbook, const void *hide_draft)
{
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

#define TEXT(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define HEADER(more) "<row>" TEXT("A") TEXT("B") more "</row>"
#define ERROR_CELL "<c t='e'><f>Gone!A1</f><v>#REF!</v></c>"
#define UNSAVED_FORMULA "<c><f>1+1</f><v/></c>"

/* Reads a workbook whose first sheet has these rows, and whose second has two faulty cells. Cell
 * style 1 has the number format `format`, which is a code or a built-in format's number. */
static const char *rows_of_parts(const char *rows, const char *format, const char *settings)
{
    const bool builtin = format[0] >= '1' && format[0] <= '9';
    const char *const parts[][2] = {
        {"xl/workbook.xml", formatted("<workbook><workbookPr %s/><sheets><sheet name='T' id='1'/>"
                                      "<sheet name='Cover' id='2'/></sheets></workbook>",
                                      settings)},
        {"xl/_rels/workbook.xml.rels", "<r><r Id='1' Target='1.xml'/><r Id='2' Target='2.xml'/>"
                                       "<r Type='x/styles' Target='styles.xml'/></r>"},
        {"xl/styles.xml",
         formatted("<s><numFmts><numFmt numFmtId='164' formatCode='%s'/></numFmts><cellXfs>"
                   "<xf numFmtId='0'/><xf numFmtId='%s'/></cellXfs></s>",
                   format, builtin ? format : "164")},
        {"xl/1.xml", formatted("<w><sheetData>%s</sheetData></w>", rows)},
        {"xl/2.xml", "<w><sheetData><row>" ERROR_CELL UNSAVED_FORMULA "</row></sheetData></w>"},
    };
    const char *const path = scratch_path("parts.xlsx");
    zip_t *const zip = zip_open(path, ZIP_CREATE | ZIP_TRUNCATE, NULL);
    for (size_t i = 0; i < MC_COUNT(parts); i++)
        zip_file_add(zip, parts[i][0], zip_source_buffer(zip, parts[i][1], strlen(parts[i][1]), 0),
                     0);
    cr_assert_eq(zip_close(zip), 0);
    return rows_of(file_content(path));
}

Test(sheet, a_faulty_cell_is_refused_only_where_it_is_read)
{
    static const char *const workbooks[][2] = {
        {HEADER(ERROR_CELL), "t:1: the heading in column C is the error #REF!"},
        {HEADER(TEXT("#N/A")), "t:1: the heading in column C is the error #N/A"},
        {HEADER(UNSAVED_FORMULA), "t:1: the heading in column C is a formula without a saved"},
        {HEADER("") "<row>" TEXT("x") ERROR_CELL "</row>",
         "t:2: the cell in column B is the error"},
        {HEADER("") "<row>" UNSAVED_FORMULA "</row>", "t:2: the cell in column A is a formula"},
        {"<row>" ERROR_CELL "</row>" HEADER(TEXT("Notes")) "<row>" TEXT("x") TEXT("#N/A")
             UNSAVED_FORMULA ERROR_CELL "</row>",
         "3:x|#N/A "},
    };
    for (size_t i = 0; i < MC_COUNT(workbooks); i++)
        expect_contains(rows_of_parts(workbooks[i][0], "", ""), workbooks[i][1]);
    static const char *const errors[] = {"#REF!",   "#BEZUG!", "#\u00BFNOMBRE?",
                                         "#DIV/0!", "#NV",     "Err:502"};
    for (size_t i = 0; i < MC_COUNT(errors); i++) {
        expect_contains(rows_of(mc_slice_of(formatted("A;B;%s\nx;y;R\n", errors[i]))),
                        "t:1: the heading in column C is the error");
        expect_contains(rows_of(mc_slice_of(formatted("A;B\nx;%s\n", errors[i]))),
                        "t:2: the cell in column B is the error");
    }
    cr_expect_str_eq(rows_of(BYTES("A,B,# Who?,#Why?,#,Notes\n#101!,y,,,,#REF!\n")), "2:#101!|y ");
}

Test(sheet, numbers_and_dates_read_as_their_format_says)
{
    static const char *const cases[][3] = {
        {"46082", "d.m.yy", "2026-03-01"},
        {"46082", "14", "2026-03-01"},
        {"45351", "[$-407]mmmm;@", "2024-02-29"},
        {"59", "14", "1900-02-28"},
        {"46082.75", "22", "2026-03-01T18:00:00"},
        {"1.5", "[h]:mm:ss", "36:00:00"},
        {"-1", "14", "-1"},
        {"1.1000000000000001", "General", "1.1"},
        {"0.30000000000000004", "", "0.3"},
        {"1.1", "2", "1.10"},
        {"7", "000", "007"},
        {"0.35", "9", "35%"},
        {"300", "\"LOD \"0", "LOD 300"},
        {"24.125", "[Red]#,##0.0\\ \"m\u00B2\"_);(0)", "24.125 m\u00B2"},
        {"5", "General \"days\"", "5 days"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const char *const rows =
            formatted(HEADER("") "<row><c s='1'><v>%s</v></c></row>", cases[i][0]);
        cr_expect_str_eq(rows_of_parts(rows, cases[i][1], ""), formatted("2:%s| ", cases[i][2]),
                         "%s: %s", cases[i][2], rows_of_parts(rows, cases[i][1], ""));
    }
    cr_expect_str_eq(rows_of_parts(HEADER("") "<row><c s='1'><v>44620</v></c>"
                                              "<c t='d'><v>2026-03-02T00:00:00</v></c></row>",
                                   "14", "date1904='1'"),
                     "2:2026-03-01|2026-03-02 ");
}
