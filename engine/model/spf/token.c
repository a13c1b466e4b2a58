#include "engine/model/spf/token.h"

const char *mc_comment_end(const char *at, const char *end)
{
    const char *opening_star = mc_skip_line_breaks(at + 1);
    for (at = opening_star; (at = memchr(at, '/', (size_t)(end - at))); at++) {
        const char *before = at - 1;
        while (mc_is_line_break(*before))
            before--;
        if (*before == '*' && before != opening_star)
            return at + 1;
    }
    return NULL;
}

const char *mc_skip_comment(const char *at, const char *end)
{
    const char *close = mc_comment_end(at, end);
    return close ? close : end;
}

const char *mc_read_long_id(uint64_t *id, const char *at)
{
    uint64_t sum = mc_is_digit(*at) ? 0 : MC_BAD_ID;
    for (; mc_is_digit(*at); at++)
        if (__builtin_mul_overflow(sum, 10, &sum) || __builtin_add_overflow(sum, *at - '0', &sum))
            sum = MC_BAD_ID;
    *id = sum;
    return at;
}
