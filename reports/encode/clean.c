#include "reports/encode/clean.h"

static bool is_allowed(uint32_t c)
{
    if (c < ' ')
        return c == '\t' || c == '\n' || c == '\r';
    return c != MC_BAD_UTF8 && (c < 0x7F || c >= 0xA0) && c != 0xFFFE && c != 0xFFFF;
}

const char *mc_clean(mc_text *scratch, const char *text)
{
    const char *plain_end = text;
    while (*plain_end >= ' ' && *plain_end <= '~')
        plain_end++;
    if (!*plain_end)
        return text;
    mc_text_truncate(scratch, 0);
    for (mc_slice rest = mc_slice_of(text); rest.length;) {
        const uint32_t c = mc_utf8_take(&rest);
        mc_text_add_code_point(scratch, is_allowed(c) ? c : MC_REPLACEMENT_CHARACTER);
    }
    return mc_text_string(scratch);
}
