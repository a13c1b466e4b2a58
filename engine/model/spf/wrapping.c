#include "engine/model/spf/wrapping.h"

#include "engine/base/vector.h"
#include "engine/model/spf/marks.h"
#include "engine/model/spf/token.h"

static bool is_token_character(char c)
{
    return mc_is_letter(c) || mc_is_digit(c) || c == '_' || c == '.' || c == '+' || c == '-' ||
           c == '#' || c == '"' || c == '!';
}

/* No valid token ends with one of these, so a line break before one separates two statements even
 * where the semicolon between them is missing. */
static bool starts_section_or_header_record(const char *at)
{
    static const char *const starts[] = {
        "HEADER;",           "DATA;",      "ENDSEC;",     "END-ISO-10303-21",
        "FILE_DESCRIPTION(", "FILE_NAME(", "FILE_SCHEMA("};
    for (size_t i = 0; i < MC_COUNT(starts); i++) {
        size_t same = 0;
        while (starts[i][same] && starts[i][same] == mc_upper(at[same]))
            same++;
        if (!starts[i][same])
            return true;
    }
    return false;
}

static bool starts_record(const char *at)
{
    uint64_t id;
    return *at == '#' && *mc_skip_spaces(mc_read_id(&id, at + 1)) == '=';
}

bool mc_splits_token(const char *at)
{
    const bool ends_crlf = at[0] == '\n' && at[-1] == '\r';
    if (!mc_is_line_break(*at) || !is_token_character(at[-1 - ends_crlf]))
        return false;
    const char *next = mc_skip_line_breaks(at);
    return *next != '#' && is_token_character(*next) && !starts_section_or_header_record(next);
}

size_t mc_join_lines(mc_buffer *joins, char *text, size_t length)
{
    uint64_t written = 0;
    for (const char *at = text, *end = text + length; at < end;) {
        /* This also stops at a zero byte within the text, which the next round passes. */
        const char *breaks = at + !*at + strcspn(at + !*at, "\r\n");
        const char *next = mc_skip_line_breaks(breaks);
        const bool keep =
            next == end || starts_record(next) || starts_section_or_header_record(next);
        const char *kept_end = keep ? next : breaks;
        memmove(text + written, at, (size_t)(kept_end - at));
        written += (uint64_t)(kept_end - at);
        for (at = kept_end; at < next; at++)
            if (mc_ends_line(at))
                mc_buffer_append(joins, (mc_slice){(const char *)&written, sizeof written});
    }
    return (size_t)written;
}

size_t mc_joins_before(mc_line_joins joins, uint64_t offset)
{
    size_t low = 0, high = joins.count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (joins.offsets[middle] <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
