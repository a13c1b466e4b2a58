/* libxml2 has the table of blocks, but from version 2.14 offers it only through its own matcher.
 * Blocks start and end at multiples of 16, so one character of every 16 is tried on that. */
#include "mvd/ids/unicode_blocks.h"

#include "engine/base/text.h"

#include <libxml/tree.h>
#include <libxml/xmlregexp.h>

enum { ROW_LENGTH = 16, ROW_COUNT = (MC_LAST_CODE_POINT + 1) / ROW_LENGTH };

static bool is_well_formed(const char *name)
{
    while (mc_is_letter(*name) || mc_is_digit(*name) || *name == '-')
        name++;
    return !*name;
}

/* Sets `inside` for each row of the block. It does not use the arena, which could abandon the job
 * while the expression is allocated. Returns false if memory ran out. */
static bool find_rows(bool *inside, const char *pattern)
{
    xmlRegexp *expression = xmlRegexpCompile(BAD_CAST pattern);
    mc_text character = {0};
    int found = 0;
    for (uint32_t row = 0; expression && found >= 0 && row < ROW_COUNT; row++) {
        /* The matcher takes only characters that XML allows. Control characters are in the same
         * block as the space. */
        const uint32_t first = row * ROW_LENGTH < ' ' ? ' ' : row * ROW_LENGTH;
        if (first >= MC_FIRST_SURROGATE && first <= MC_LAST_SURROGATE)
            continue;
        mc_text_truncate(&character, 0);
        mc_text_add_code_point(&character, first);
        found = xmlRegexpExec(expression, BAD_CAST mc_text_string(&character));
        inside[row] = found == 1;
    }
    const bool succeeded = expression && !character.failed;
    mc_text_free(&character);
    xmlRegFreeRegexp(expression);
    return succeeded;
}

mc_code_ranges mc_unicode_block(mc_arena *arena, const char *name)
{
    mc_code_ranges ranges = {0};
    if (!is_well_formed(name))
        return ranges;
    bool *inside = MC_NEW_ARRAY(arena, bool, ROW_COUNT);
    if (!find_rows(inside, mc_arena_format(arena, "\\p{%s}", name)))
        mc_arena_fail(arena);
    for (uint32_t row = 0; row < ROW_COUNT; row++) {
        if (!inside[row])
            continue;
        const uint32_t first = row * ROW_LENGTH, last = first + ROW_LENGTH - 1;
        if (ranges.count && ranges.items[ranges.count - 1].last + 1 == first)
            ranges.items[ranges.count - 1].last = last;
        else
            MC_PUSH_IN(arena, &ranges, (mc_code_range){first, last});
    }
    return ranges;
}
