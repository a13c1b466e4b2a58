#include "mvd/table/delimited.h"

#include "engine/base/csv_cell.h"

#include <csv.h>
#include <errno.h>
#include <iconv.h>

enum { MOST_UTF8_BYTES_PER_BYTE = 3 };
enum { LENIENT = CSV_REPALL_NL, STRICT = LENIENT | CSV_STRICT | CSV_STRICT_FINI };

/* Text in a code page seldom holds a valid UTF-8 sequence. A file that has several is UTF-8, and
 * a malformed byte in it is then reported as an error. */
static bool is_mostly_utf8(mc_slice text)
{
    size_t sequences = 0, stray_bytes = 0;
    while (text.length) {
        const size_t before = text.length;
        stray_bytes += mc_utf8_take(&text) == MC_BAD_UTF8;
        sequences += before - text.length > 1;
    }
    return sequences >= stray_bytes;
}

static const char *encoding_of(mc_slice text)
{
    if (MC_STARTS_WITH(text, "\xFF\xFE\0\0") || MC_STARTS_WITH(text, "\0\0\xFE\xFF"))
        return "UTF-32";
    if (MC_STARTS_WITH(text, "\xFF\xFE") || MC_STARTS_WITH(text, "\xFE\xFF"))
        return "UTF-16";
    const char *const zero = text.length ? memchr(text.data, '\0', text.length) : NULL;
    if (zero && text.length % 2 == 0)
        return (zero - text.data) % 2 ? "UTF-16LE" : "UTF-16BE";
    return MC_STARTS_WITH(text, "\xEF\xBB\xBF") || is_mostly_utf8(text) ? "UTF-8" : "WINDOWS-1252";
}

bool mc_delimited_is_code_page(mc_slice content)
{
    return strcmp(encoding_of(content), "WINDOWS-1252") == 0;
}

static uint64_t last_line_of(const char *text)
{
    uint64_t line = 1;
    for (; *text; text++)
        line += *text == '\n';
    return line;
}

static bool is_plain_ascii(mc_slice text)
{
    for (size_t i = 0; i < text.length; i++)
        if (text.data[i] == '\0' || (unsigned char)text.data[i] >= 0x80)
            return false;
    return true;
}

mvdcert_status mc_delimited_decode(mc_slice *content, const mc_grid *grid)
{
    /* ASCII needs no conversion, only the NUL that ends the copy. */
    if (is_plain_ascii(*content)) {
        content->data = mc_arena_copy(grid->arena, content->data, content->length);
        return MVDCERT_OK;
    }
    const char *const encoding = encoding_of(*content);
    size_t unread = content->length, room = unread * MOST_UTF8_BYTES_PER_BYTE;
    char *const decoded = mc_arena_alloc(grid->arena, room + 1, 1);
    char *in = (char *)content->data, *out = decoded;
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (converter == (iconv_t)-1)
        return errno == ENOMEM ? mc_fail_memory(grid->error)
                               : mc_fail_errno(grid->error, grid->path, "decode");
    iconv(converter, &in, &unread, &out, &room);
    iconv_close(converter);
    *content = (mc_slice){decoded, (size_t)(out - decoded)};
    if (strlen(decoded) < content->length)
        return mc_fail(grid->error, MVDCERT_ERROR_INPUT, grid->path, 0,
                       "not a table: expected CSV, TSV or XLSX, found binary data");
    if (unread)
        return mc_fail(grid->error, MVDCERT_ERROR_INPUT, grid->path, last_line_of(decoded),
                       "the text is not valid %s; save it as UTF-8", encoding);
    return MVDCERT_OK;
}

typedef struct csv_reader {
    struct csv_parser parser;
    mc_grid *grid;
    mc_slice unread;
    mvdcert_status status;
    uint64_t row_line;
    size_t column;
    bool row_ended;
} csv_reader;

/* A CSV file has no cell types, so an error is known by its text. An apostrophe in front says that
 * the text itself is meant. */
static bool spells_error(const char *cell)
{
    return mc_is_error_text(cell + strspn(cell, "'"));
}

static const char *read_cell(mc_grid *grid, mc_slice bytes)
{
    char *const text = mc_cell_text(grid->arena, bytes);
    mc_csv_remove_guards(text);
    if (!spells_error(text))
        return text;
    if (*text == '\'')
        return text + 1;
    mc_grid_mark_faulty(grid, text);
    return text;
}

static void take_cell(void *bytes, size_t size, void *context)
{
    csv_reader *const reader = context;
    const char *const text = size ? read_cell(reader->grid, (mc_slice){bytes, size}) : "";
    csv_set_opts(&reader->parser, LENIENT);
    if (reader->status == MVDCERT_OK)
        reader->status = mc_grid_add(reader->grid, reader->row_line, reader->column++, text);
}

static void end_row(int terminator, void *context)
{
    (void)terminator;
    csv_reader *const reader = context;
    reader->column = 0;
    reader->row_ended = true;
}

static mc_slice take_line(mc_slice *text)
{
    size_t length = strcspn(text->data, "\r\n");
    if (length < text->length)
        length += text->data[length] == '\r' && text->data[length + 1] == '\n' ? 2 : 1;
    const mc_slice line = {text->data, length};
    *text = (mc_slice){text->data + length, text->length - length};
    return line;
}

/* A stray quote is taken as text, except in a cell that spans lines. There it shows that the
 * cell's closing quote is missing, so that the rows after it were read as part of the cell. */
static mvdcert_status read_lines(void *context)
{
    csv_reader *const reader = context;
    struct csv_parser *const parser = &reader->parser;
    for (uint64_t number = 1; reader->unread.length && !csv_error(parser); number++) {
        const mc_slice line = take_line(&reader->unread);
        if (reader->row_ended)
            reader->row_line = number;
        csv_set_opts(parser, reader->row_ended ? LENIENT : STRICT);
        reader->row_ended = false;
        csv_parse(parser, line.data, line.length, take_cell, end_row, reader);
    }
    csv_set_opts(parser, STRICT);
    if (!csv_error(parser))
        csv_fini(parser, take_cell, end_row, reader);
    if (csv_error(parser) == CSV_EPARSE)
        return mc_fail(reader->grid->error, MVDCERT_ERROR_INPUT, reader->grid->path,
                       reader->row_line, "a quoted cell has no closing quote");
    return csv_error(parser) ? mc_fail_memory(reader->grid->error) : reader->status;
}

/* libcsv would skip tabs even where they are the delimiter. */
static int is_padding(unsigned char c)
{
    return c == ' ';
}

mvdcert_status mc_delimited_read(mc_grid *grid, mc_slice utf8, char delimiter)
{
    csv_reader reader = {.grid = grid, .unread = utf8, .row_ended = true};
    if (MC_STARTS_WITH(utf8, "\xEF\xBB\xBF"))
        reader.unread = (mc_slice){utf8.data + 3, utf8.length - 3};
    csv_init(&reader.parser, 0);
    csv_set_delim(&reader.parser, (unsigned char)delimiter);
    csv_set_space_func(&reader.parser, is_padding);
    csv_set_blk_size(&reader.parser, utf8.length + 1);
    const mvdcert_status status = mc_arena_run(grid->arena, read_lines, &reader, grid->error);
    csv_free(&reader.parser);
    return status;
}

/* A lone hyphen is the mark for "no level". After the first column it cannot start a formula. */
static void write_cell(mc_text *text, const char *cell, size_t column)
{
    if (column && strcmp(cell, "-") == 0)
        mc_text_add(text, cell);
    else if (spells_error(cell))
        mc_text_format(text, "'%s", cell);
    else
        mc_csv_add_cell(text, cell);
}

void mc_delimited_write(mc_text *text, const mc_sheet_rows *rows)
{
    MC_EACH (row, rows) {
        for (size_t column = 0; column < row->cells.count; column++) {
            mc_text_add(text, column ? "," : "");
            write_cell(text, row->cells.items[column], column);
        }
        mc_text_add_char(text, '\n');
    }
}
