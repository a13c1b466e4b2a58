#include "engine/graph/pattern.h"

#include "engine/base/limits.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

struct mc_pattern {
    pcre2_code *code;
};

mc_pattern *mc_pattern_compile(mc_arena *arena, mc_slice expression, const char **fault)
{
    /* As in POSIX, which mvdXML names, a dot also matches a line break. */
    const uint32_t options = PCRE2_ANCHORED | PCRE2_ENDANCHORED | PCRE2_UTF | PCRE2_UCP |
                             PCRE2_DOTALL | PCRE2_NEVER_BACKSLASH_C;
    mc_pattern *pattern = MC_NEW(arena, mc_pattern);
    int code;
    PCRE2_SIZE offset;
    pattern->code = pcre2_compile((PCRE2_SPTR)expression.data, expression.length, options, &code,
                                  &offset, NULL);
    if (pattern->code) {
        /* Where the system allows no JIT, matching is only slower. */
        pcre2_jit_compile(pattern->code, PCRE2_JIT_COMPLETE);
        return pattern;
    }
    if (code == PCRE2_ERROR_HEAP_FAILED)
        mc_arena_fail(arena);
    PCRE2_UCHAR message[256];
    pcre2_get_error_message(code, message, sizeof message);
    *fault = mc_arena_string(arena, (const char *)message);
    return NULL;
}

void mc_pattern_free(mc_pattern *pattern)
{
    pcre2_code_free(pattern->code);
}

static bool prepare(mc_matcher *matcher)
{
    if (!matcher->data)
        matcher->data = pcre2_match_data_create(1, NULL);
    if (!matcher->limits && (matcher->limits = pcre2_match_context_create(NULL))) {
        pcre2_set_match_limit(matcher->limits, MC_MAX_PATTERN_STEPS);
        pcre2_set_heap_limit(matcher->limits, MC_MAX_PATTERN_KIB);
    }
    return matcher->data && matcher->limits;
}

mc_match mc_pattern_match(const mc_pattern *pattern, mc_matcher *matcher, mc_slice text)
{
    if (!prepare(matcher))
        return MC_MATCH_NO_MEMORY;
    PCRE2_SPTR subject = (PCRE2_SPTR)(text.length ? text.data : "");
    int found =
        pcre2_match(pattern->code, subject, text.length, 0, 0, matcher->data, matcher->limits);
    if (found == PCRE2_ERROR_JIT_STACKLIMIT)
        found = pcre2_match(pattern->code, subject, text.length, 0, PCRE2_NO_JIT, matcher->data,
                            matcher->limits);
    if (found >= 0)
        return MC_MATCH_YES;
    if (found == PCRE2_ERROR_NOMATCH)
        return MC_MATCH_NO;
    return found == PCRE2_ERROR_NOMEMORY ? MC_MATCH_NO_MEMORY : MC_MATCH_GAVE_UP;
}

void mc_matcher_free(mc_matcher *matcher)
{
    pcre2_match_data_free(matcher->data);
    pcre2_match_context_free(matcher->limits);
    *matcher = (mc_matcher){0};
}
