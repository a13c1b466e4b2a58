#include "engine/base/csv_cell.h"

#define OTHER_SEPARATORS ";|\t\r\n"

/* Spreadsheets skip spaces and quotes when they look for the start of a formula. */
static bool is_at_start_after(char c, bool was_at_start)
{
    return strchr(OTHER_SEPARATORS, c) || (was_at_start && (c == ' ' || c == '"'));
}

/* Text that already has apostrophes there gets one more, so that reading can always remove one. */
static bool needs_guard(const char *text)
{
    text += strspn(text, "'");
    return *text && strchr("=+-@", *text);
}

void mc_csv_add_cell(mc_text *out, const char *cell)
{
    const char *const quote = strpbrk(cell, ",\"" OTHER_SEPARATORS) ? "\"" : "";
    mc_text_add(out, quote);
    const char *unwritten = cell;
    for (bool at_start = true; *cell; at_start = is_at_start_after(*cell++, at_start)) {
        if (*cell != '"' && !(at_start && needs_guard(cell)))
            continue;
        mc_text_append(out, unwritten, (size_t)(cell - unwritten));
        mc_text_add_char(out, *cell == '"' ? '"' : '\'');
        unwritten = cell;
    }
    mc_text_add(out, unwritten);
    mc_text_add(out, quote);
}

void mc_csv_remove_guards(char *cell)
{
    if (!strchr(cell, '\''))
        return;
    char *end = cell;
    for (bool at_start = true; *cell; at_start = is_at_start_after(*cell++, at_start))
        if (!(at_start && *cell == '\'' && needs_guard(cell)))
            *end++ = *cell;
    *end = '\0';
}
