#include "mvd/table/xlsx.h"

#include "engine/base/limits.h"
#include "engine/base/number.h"
#include "mvd/document/xml.h"
#include "mvd/table/number_format.h"

#include <stdlib.h>
#include <zip.h>

enum { LETTERS = 26, LAST_COLUMN = 16384, ESCAPE_DIGITS = 4 };

/* The fields before `grid` are released by mc_xlsx_read. */
typedef struct xlsx_reader {
    zip_t *zip;
    xmlDoc *relationships, *workbook, *part;
    mc_grid *grid;
    mc_worksheets *worksheets;
    size_t unpacked;
    MC_VECTOR(const char *) shared_strings;
    MC_VECTOR(const mc_number_format *) cell_formats; /* by the attribute "s" of a cell */
    bool dates_from_1904;
} xlsx_reader;

typedef struct cell_place {
    int64_t row;
    size_t column; /* from 1 */
} cell_place;

static mvdcert_status fail_damaged(const mc_grid *grid, const char *cause)
{
    return mc_fail(grid->error, MVDCERT_ERROR_INPUT, grid->path, 0,
                   "not a readable XLSX workbook: %s", cause);
}

static mvdcert_status fail_zip(const mc_grid *grid, zip_error_t *cause)
{
    const int code = zip_error_code_zip(cause);
    if (code == ZIP_ER_MEMORY)
        return mc_fail_memory(grid->error);
    return fail_damaged(grid, code == ZIP_ER_NOZIP ? "it is cut off" : zip_error_strerror(cause));
}

static mvdcert_status unpack(mc_slice *bytes, xlsx_reader *reader, const char *name)
{
    const mc_grid *const grid = reader->grid;
    zip_stat_t entry;
    if (zip_stat(reader->zip, name, ZIP_FL_NOCASE, &entry) != 0)
        return fail_damaged(grid, mc_arena_format(grid->arena,
                                                  "it has no %s; save the table as "
                                                  "XLSX or CSV",
                                                  name));
    if (entry.size > MC_MAX_WORKBOOK_BYTES - reader->unpacked)
        return mc_fail(grid->error, MVDCERT_ERROR_LIMIT, grid->path, 0,
                       "unpacks to more than the limit of %zu MiB", MC_MAX_WORKBOOK_BYTES >> 20);
    reader->unpacked += entry.size;
    char *const buffer = mc_arena_alloc(grid->arena, entry.size + 1, 1);
    zip_file_t *const file = zip_fopen_index(reader->zip, entry.index, 0);
    if (!file)
        return fail_zip(grid, zip_get_error(reader->zip));
    /* libzip verifies the checksum only when a read reaches the end of the entry. */
    const bool whole = zip_fread(file, buffer, entry.size) == (zip_int64_t)entry.size &&
                       zip_fread(file, buffer + entry.size, 1) == 0;
    const mvdcert_status status = whole ? MVDCERT_OK : fail_zip(grid, zip_file_get_error(file));
    zip_fclose(file);
    *bytes = (mc_slice){buffer, entry.size};
    return status;
}

/* `target` is a name in the archive if it starts with a slash, else one beside the workbook. */
static mvdcert_status parse_part(xmlDoc **part, xlsx_reader *reader, const char *target)
{
    const mc_grid *const grid = reader->grid;
    const char *const name =
        *target == '/' ? target + 1 : mc_arena_format(grid->arena, "xl/%s", target);
    mc_slice bytes = {0};
    MC_TRY(unpack(&bytes, reader, name));
    const char *const path = mc_arena_format(grid->arena, "%s (%s)", grid->path, name);
    xmlFreeDoc(*part);
    return mc_xml_parse(part, bytes, path, grid->error);
}

static const char *attribute(const xmlNode *element, const char *name)
{
    const char *const value = mc_xml_attribute(element, name);
    return value ? value : "";
}

/* The target of the relationship whose attribute is `value`, or ends in a slash and `value`. */
static const char *find_target(const xlsx_reader *reader, const char *name, const char *value)
{
    MC_EACH_ELEMENT (relationship, xmlDocGetRootElement(reader->relationships)) {
        const char *const whole = attribute(relationship, name), *const slash = strrchr(whole, '/');
        if (strcmp(slash ? slash + 1 : whole, value) == 0)
            return attribute(relationship, "Target");
    }
    return NULL;
}

/* Workbooks write control characters as _x000D_. */
static void add_unescaped(mc_text *text, const char *escaped)
{
    while (*escaped) {
        if (strncmp(escaped, "_x00", strlen("_x00")) == 0 &&
            strspn(escaped + 2, "0123456789ABCDEFabcdef") == ESCAPE_DIGITS &&
            escaped[2 + ESCAPE_DIGITS] == '_') {
            mc_text_add_code_point(text, (uint32_t)strtoul(escaped + 2, NULL, 16));
            escaped += strlen("_x000D_");
        } else {
            mc_text_add_char(text, *escaped++);
        }
    }
}

/* Plain text or formatted runs, without the phonetic hints beside them. */
static const char *string_of(mc_grid *grid, xmlNode *item)
{
    mc_text text = {.arena = grid->arena};
    MC_EACH_ELEMENT (child, item) {
        const xmlNode *const run = mc_xml_is(child, "r") ? mc_xml_child(child, "t") : child;
        if (run && mc_xml_is(run, "t"))
            add_unescaped(&text, mc_xml_text(grid->arena, run));
    }
    return mc_cell_text(grid->arena, mc_slice_of(mc_text_string(&text)));
}

static const char *number_of(const xlsx_reader *reader, const xmlNode *cell, const char *stored)
{
    static const mc_number_format general = {.prefix = "", .suffix = ""};
    double value;
    if (!mc_parse_real(&value, mc_slice_of(stored)))
        return stored;
    int64_t style;
    if (!mc_parse_integer(&style, mc_slice_of(attribute(cell, "s"))))
        style = 0;
    const mc_number_format *const format =
        (uint64_t)style < reader->cell_formats.count ? reader->cell_formats.items[style] : &general;
    mc_arena *const arena = reader->grid->arena;
    return mc_cell_text(
        arena, mc_slice_of(mc_number_format_apply(arena, format, value, reader->dates_from_1904)));
}

/* Strict workbooks store dates in ISO 8601, often with a time of midnight that nobody typed. */
static const char *without_midnight(mc_arena *arena, const char *moment)
{
    const size_t date_length = strcspn(moment, "T");
    const char *const time = moment + date_length;
    return date_length && !time[strspn(time, "T0:.Z")] ? mc_arena_copy(arena, moment, date_length)
                                                       : moment;
}

static mvdcert_status value_of(const char **text, xlsx_reader *reader, xmlNode *cell)
{
    mc_grid *const grid = reader->grid;
    const char *const type = attribute(cell, "t");
    const xmlNode *const value = mc_xml_child(cell, "v"), *const formula = mc_xml_child(cell, "f");
    *text = value ? mc_cell_text(grid->arena, mc_slice_of(mc_xml_text(grid->arena, value))) : "";
    if (strcmp(type, "inlineStr") == 0) {
        *text = string_of(grid, mc_xml_child(cell, "is"));
    } else if (!**text && formula && !(value && strcmp(type, "str") == 0)) {
        *text = MC_JOIN(grid->arena, "=", mc_xml_text(grid->arena, formula));
        mc_grid_mark_faulty(grid, *text);
    } else if (strcmp(type, "e") == 0) {
        *text = mc_arena_string(grid->arena, **text ? *text : "#N/A");
        mc_grid_mark_faulty(grid, *text);
    } else if (!*type || strcmp(type, "n") == 0) {
        *text = number_of(reader, cell, *text);
    } else if (strcmp(type, "d") == 0) {
        *text = without_midnight(grid->arena, *text);
    } else if (**text && strcmp(type, "s") == 0) {
        int64_t index;
        if (!mc_parse_integer(&index, mc_slice_of(*text)) ||
            (uint64_t)index >= reader->shared_strings.count)
            return fail_damaged(grid, "a cell refers to a text that is not there");
        *text = reader->shared_strings.items[index];
    } else if (**text && strcmp(type, "b") == 0) {
        *text = **text == '1' ? "TRUE" : "FALSE";
    }
    return MVDCERT_OK;
}

/* Reads a cell reference such as "B12". */
static bool parse_place(cell_place *place, mc_slice name)
{
    size_t letters = 0, column = 0;
    while (letters < name.length && mc_is_letter(name.data[letters]) && column <= LAST_COLUMN)
        column = column * LETTERS + (size_t)(mc_upper(name.data[letters++]) - 'A' + 1);
    place->column = column;
    return column && column <= LAST_COLUMN &&
           mc_parse_integer(&place->row, (mc_slice){name.data + letters, name.length - letters}) &&
           place->row > 0 && place->row < INT32_MAX;
}

/* A row or cell that does not say where it is follows the one before. */
static mvdcert_status read_cells(xlsx_reader *reader, xmlNode *data)
{
    cell_place place = {0};
    MC_EACH_ELEMENT (row, data) {
        int64_t number;
        const bool numbered = mc_parse_integer(&number, mc_slice_of(attribute(row, "r"))) &&
                              number > 0 && number < INT32_MAX;
        place = (cell_place){numbered ? number : place.row + 1, 0};
        MC_EACH_ELEMENT (cell, row) {
            const char *const name = attribute(cell, "r"), *text;
            place.column++;
            if (*name && !parse_place(&place, mc_slice_of(name)))
                return fail_damaged(reader->grid, "a cell has no valid place");
            MC_TRY(value_of(&text, reader, cell));
            MC_TRY(mc_grid_add(reader->grid, (uint64_t)place.row, place.column - 1, text));
        }
    }
    return MVDCERT_OK;
}

static int compare_line(const void *line, const void *row)
{
    const uint64_t a = (uint64_t) * (const int64_t *)line, b = ((const mc_sheet_row *)row)->line;
    return (a > b) - (a < b);
}

/* A range that spreads sideways from the first column is a caption, and stays one cell wide. */
static mvdcert_status fill_range(mc_grid *grid, cell_place from, cell_place to)
{
    const mc_sheet_rows *const rows = &grid->rows;
    mc_sheet_row *row = bsearch(&from.row, rows->items, rows->count, sizeof *row, compare_line);
    if (!row)
        return MVDCERT_OK;
    const char *const text = mc_sheet_cell(row, from.column - 1);
    const size_t last = from.column == 1 || to.column < from.column ? from.column : to.column;
    for (; *text && row < rows->items + rows->count && row->line <= (uint64_t)to.row; row++)
        for (size_t column = from.column; column <= last; column++)
            MC_TRY(mc_grid_set(grid, row, column - 1, text));
    return MVDCERT_OK;
}

static mvdcert_status fill_merged(mc_grid *grid, xmlNode *ranges)
{
    MC_EACH_ELEMENT (range, ranges) {
        const char *const ends = attribute(range, "ref"), *const colon = strchr(ends, ':');
        cell_place from, to;
        if (grid->rows.count && colon &&
            parse_place(&from, (mc_slice){ends, (size_t)(colon - ends)}) &&
            parse_place(&to, mc_slice_of(colon + 1)))
            MC_TRY(fill_range(grid, from, to));
    }
    return MVDCERT_OK;
}

static mvdcert_status read_worksheet(xlsx_reader *reader, const xmlNode *entry)
{
    mc_grid *const grid = reader->grid;
    const char *const target = find_target(reader, "Id", attribute(entry, "id"));
    if (!target)
        return fail_damaged(grid, "a worksheet is missing");
    MC_TRY(parse_part(&reader->part, reader, target));
    xmlNode *const root = xmlDocGetRootElement(reader->part);
    grid->rows = (mc_sheet_rows){0};
    MC_TRY(read_cells(reader, mc_xml_child(root, "sheetData")));
    MC_TRY(fill_merged(grid, mc_xml_child(root, "mergeCells")));
    MC_PUSH_IN(grid->arena, reader->worksheets,
               (mc_worksheet){mc_arena_string(grid->arena, attribute(entry, "name")), grid->rows});
    return MVDCERT_OK;
}

static mvdcert_status read_number_formats(xlsx_reader *reader)
{
    mc_arena *const arena = reader->grid->arena;
    const char *const styles = find_target(reader, "Type", "styles");
    if (!styles)
        return MVDCERT_OK;
    MC_TRY(parse_part(&reader->part, reader, styles));
    xmlNode *const root = xmlDocGetRootElement(reader->part);
    mc_map codes = {0}, formats = {0};
    MC_EACH_ELEMENT (custom, mc_xml_child(root, "numFmts"))
        *mc_map_place(&codes, arena, mc_slice_of(attribute(custom, "numFmtId"))) =
            mc_arena_string(arena, attribute(custom, "formatCode"));
    MC_EACH_ELEMENT (style, mc_xml_child(root, "cellXfs")) {
        const mc_slice id = mc_slice_of(attribute(style, "numFmtId"));
        void **const known = mc_map_place(&formats, arena, id);
        if (!*known) {
            const char *code = mc_map_get(&codes, id);
            int64_t builtin;
            if (!code)
                code = mc_parse_integer(&builtin, id) ? mc_builtin_format_code(builtin) : "";
            const mc_number_format format = mc_number_format_parse(arena, code);
            *known = mc_arena_copy(arena, &format, sizeof format);
        }
        MC_PUSH_IN(arena, &reader->cell_formats, *known);
    }
    return MVDCERT_OK;
}

static bool counts_dates_from_1904(xmlNode *workbook)
{
    const xmlNode *const settings = mc_xml_child(workbook, "workbookPr");
    const char *const flag = settings ? attribute(settings, "date1904") : "";
    return strcmp(flag, "1") == 0 || strcmp(flag, "true") == 0;
}

static mvdcert_status read_workbook(void *context)
{
    xlsx_reader *const reader = context;
    MC_TRY(parse_part(&reader->workbook, reader, "workbook.xml"));
    MC_TRY(parse_part(&reader->relationships, reader, "_rels/workbook.xml.rels"));
    reader->dates_from_1904 = counts_dates_from_1904(xmlDocGetRootElement(reader->workbook));
    MC_TRY(read_number_formats(reader));
    const char *const strings = find_target(reader, "Type", "sharedStrings");
    if (strings) {
        MC_TRY(parse_part(&reader->part, reader, strings));
        MC_EACH_ELEMENT (item, xmlDocGetRootElement(reader->part))
            MC_PUSH_IN(reader->grid->arena, &reader->shared_strings, string_of(reader->grid, item));
    }
    MC_EACH_ELEMENT (entry, mc_xml_child(xmlDocGetRootElement(reader->workbook), "sheets")) {
        const char *const state = attribute(entry, "state");
        if (!*state || strcmp(state, "visible") == 0)
            MC_TRY(read_worksheet(reader, entry));
    }
    return MVDCERT_OK;
}

mvdcert_status mc_xlsx_read(mc_worksheets *worksheets, mc_grid *grid, mc_slice content)
{
    xlsx_reader reader = {.grid = grid, .worksheets = worksheets};
    zip_error_t cause;
    zip_error_init(&cause);
    zip_source_t *const source = zip_source_buffer_create(content.data, content.length, 0, &cause);
    reader.zip = source ? zip_open_from_source(source, ZIP_RDONLY, &cause) : NULL;
    const mvdcert_status status =
        reader.zip ? mc_arena_run(grid->arena, read_workbook, &reader, grid->error)
                   : fail_zip(grid, &cause);
    xmlFreeDoc(reader.part);
    xmlFreeDoc(reader.workbook);
    xmlFreeDoc(reader.relationships);
    if (reader.zip)
        zip_discard(reader.zip);
    else
        zip_source_free(source);
    zip_error_fini(&cause);
    return status;
}
