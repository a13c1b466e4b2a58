#include "reports/text/pen.h"

#include <inttypes.h>

enum { PAGE_WIDTH = 100, DEFAULT_MAX_FAILURES = 100 };

static const char *const ink_codes[] = {
    [MC_INK_BOLD] = "\033[1m",  [MC_INK_DIM] = "\033[2m",    [MC_INK_GOOD] = "\033[32m",
    [MC_INK_WARN] = "\033[33m", [MC_INK_BAD] = "\033[1;31m",
};

static void put(mc_pen *pen, mc_ink ink, mc_slice text)
{
    if (!text.length)
        return;
    for (; pen->padding; pen->padding--)
        mc_text_add_char(pen->out, ' ');
    const bool coloured = pen->colour && ink != MC_INK_PLAIN;
    if (coloured)
        mc_text_add(pen->out, ink_codes[ink]);
    const size_t start = pen->out->length;
    mc_text_add_printable(pen->out, text);
    if (!pen->out->failed)
        pen->column += mc_utf8_length((mc_slice){pen->out->data + start, pen->out->length - start});
    if (coloured)
        mc_text_add(pen->out, "\033[0m");
}

void mc_pen_write(mc_pen *pen, mc_ink ink, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    const char *text = mc_arena_vformat(pen->arena, format, values);
    va_end(values);
    put(pen, ink, mc_slice_of(text));
}

void mc_pen_newline(mc_pen *pen)
{
    mc_text_add_char(pen->out, '\n');
    pen->column = pen->padding = 0;
}

void mc_pen_tab(mc_pen *pen, size_t column)
{
    const size_t spaces = column > pen->column ? column - pen->column : pen->column > 0;
    pen->padding += spaces;
    pen->column += spaces;
}

void mc_pen_right(mc_pen *pen, mc_ink ink, size_t column, const char *text)
{
    const size_t width = mc_utf8_length(mc_slice_of(text));
    mc_pen_tab(pen, column > width ? column - width : 0);
    put(pen, ink, mc_slice_of(text));
}

/* Takes as many words off `*text` as fit in `width`, and at least one. */
static mc_slice take_line(mc_pen *pen, const char **text, size_t width)
{
    static const char spaces[] = " \t\r\n";
    mc_text line = {.arena = pen->arena};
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

void mc_pen_paragraph(mc_pen *pen, mc_ink ink, size_t indent, size_t max_lines, const char *text)
{
    for (size_t lines = 1;; lines++) {
        const size_t width = indent < PAGE_WIDTH / 2 ? PAGE_WIDTH - indent : PAGE_WIDTH / 2;
        const mc_slice line = take_line(pen, &text, width);
        if (!line.length && !pen->column)
            return;
        mc_pen_tab(pen, indent);
        put(pen, ink, line);
        const bool cut = *text && lines == max_lines;
        if (cut)
            mc_pen_write(pen, ink, " ...");
        mc_pen_newline(pen);
        if (cut)
            return;
    }
}

void mc_pen_heading(mc_pen *pen, const char *title)
{
    mc_pen_newline(pen);
    put(pen, MC_INK_BOLD, mc_slice_of(title));
}

const char *mc_pen_number(mc_pen *pen, uint64_t number)
{
    if (number < 1000)
        return mc_arena_format(pen->arena, "%" PRIu64, number);
    return mc_arena_format(pen->arena, "%s,%03" PRIu64, mc_pen_number(pen, number / 1000),
                           number % 1000);
}

const char *mc_pen_count(mc_pen *pen, uint64_t number, const char *noun)
{
    return mc_arena_format(pen->arena, "%s %s%s", mc_pen_number(pen, number), noun,
                           number == 1 ? "" : "s");
}

bool mc_pen_shows_all(const mc_pen *pen)
{
    return pen->summary->max_failures != DEFAULT_MAX_FAILURES;
}
