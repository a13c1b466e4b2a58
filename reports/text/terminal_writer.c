#include "reports/text/terminal_writer.h"

#include <inttypes.h>

enum { DEFAULT_MAX_FAILURES = 100 };

static const char *const style_codes[] = {
    [MC_STYLE_BOLD] = "\033[1m",  [MC_STYLE_DIM] = "\033[2m",    [MC_STYLE_GOOD] = "\033[32m",
    [MC_STYLE_WARN] = "\033[33m", [MC_STYLE_BAD] = "\033[1;31m",
};

static void put(mc_terminal_writer *writer, mc_text_style style, mc_slice text)
{
    if (!text.length)
        return;
    for (; writer->padding; writer->padding--)
        mc_text_add_char(writer->out, ' ');
    const bool coloured = writer->colour && style != MC_STYLE_PLAIN;
    if (coloured)
        mc_text_add(writer->out, style_codes[style]);
    const size_t start = writer->out->length;
    mc_text_add_printable(writer->out, text);
    if (!writer->out->failed)
        writer->column +=
            mc_utf8_length((mc_slice){writer->out->data + start, writer->out->length - start});
    if (coloured)
        mc_text_add(writer->out, "\033[0m");
}

void mc_terminal_write(mc_terminal_writer *writer, mc_text_style style, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    const char *text = mc_arena_vformat(writer->arena, format, values);
    va_end(values);
    put(writer, style, mc_slice_of(text));
}

void mc_terminal_newline(mc_terminal_writer *writer)
{
    mc_text_add_char(writer->out, '\n');
    writer->column = writer->padding = 0;
}

void mc_terminal_tab(mc_terminal_writer *writer, size_t column)
{
    const size_t spaces = column > writer->column ? column - writer->column : writer->column > 0;
    writer->padding += spaces;
    writer->column += spaces;
}

void mc_terminal_right(mc_terminal_writer *writer, mc_text_style style, size_t column,
                       const char *text)
{
    const size_t width = mc_utf8_length(mc_slice_of(text));
    mc_terminal_tab(writer, column > width ? column - width : 0);
    put(writer, style, mc_slice_of(text));
}

/* Takes as many words off `*text` as fit in `width`, and at least one. */
static mc_slice take_line(mc_terminal_writer *writer, const char **text, size_t width)
{
    static const char spaces[] = " \t\r\n";
    mc_text line = {.arena = writer->arena};
    size_t used = 0;
    while (*(*text += strspn(*text, spaces))) {
        const mc_slice word = {*text, strcspn(*text, spaces)};
        used += (line.length > 0) + mc_utf8_length(word);
        if (line.length && used > width)
            break;
        mc_text_format(&line, "%s%.*s", line.length ? " " : "", MC_SLICE_ARGS(word));
        *text += word.length;
    }
    return (mc_slice){line.data, line.length};
}

void mc_terminal_paragraph(mc_terminal_writer *writer, mc_text_style style, size_t indent,
                           size_t max_lines, const char *text)
{
    for (size_t lines = 1;; lines++) {
        const size_t width =
            indent < MC_TERMINAL_WIDTH / 2 ? MC_TERMINAL_WIDTH - indent : MC_TERMINAL_WIDTH / 2;
        const mc_slice line = take_line(writer, &text, width);
        if (!line.length && !writer->column)
            return;
        mc_terminal_tab(writer, indent);
        put(writer, style, line);
        const bool cut = *text && lines == max_lines;
        if (cut)
            mc_terminal_write(writer, style, " ...");
        mc_terminal_newline(writer);
        if (cut)
            return;
    }
}

/* The bytes of the first line: up to the last lone space that fits, or else `width` characters. */
static size_t verbatim_line_length(const char *text, size_t width)
{
    size_t length = 0, last_space = 0;
    for (size_t used = 0; text[length]; length++) {
        if (length && text[length] == ' ' && text[length - 1] != ' ' && text[length + 1] != ' ')
            last_space = length;
        const bool starts_character = (text[length] & 0xC0) != 0x80;
        if (starts_character && ++used > width)
            return last_space ? last_space : length;
    }
    return length;
}

void mc_terminal_verbatim(mc_terminal_writer *writer, mc_text_style style, size_t indent,
                          size_t max_lines, const char *text)
{
    for (size_t lines = 1; *text && lines <= max_lines; lines++) {
        const size_t length = verbatim_line_length(text, MC_TERMINAL_WIDTH - indent);
        mc_terminal_tab(writer, indent);
        put(writer, style, (mc_slice){text, length});
        text += length + (text[length] == ' ');
        if (*text && lines == max_lines)
            mc_terminal_write(writer, style, " ...");
        mc_terminal_newline(writer);
    }
}

void mc_terminal_heading(mc_terminal_writer *writer, const char *title)
{
    mc_terminal_newline(writer);
    put(writer, MC_STYLE_BOLD, mc_slice_of(title));
}

const char *mc_terminal_number(mc_terminal_writer *writer, uint64_t number)
{
    if (number < 1000)
        return mc_arena_format(writer->arena, "%" PRIu64, number);
    return mc_arena_format(writer->arena, "%s,%03" PRIu64,
                           mc_terminal_number(writer, number / 1000), number % 1000);
}

const char *mc_terminal_count(mc_terminal_writer *writer, uint64_t number, const char *noun)
{
    return mc_arena_format(writer->arena, "%s %s%s", mc_terminal_number(writer, number), noun,
                           number == 1 ? "" : "s");
}

bool mc_terminal_shows_all(const mc_terminal_writer *writer)
{
    return writer->summary->max_failures != DEFAULT_MAX_FAILURES;
}
