#include "engine/model/spf/token.h"

const char *mc_skip_comment(const char *at, const char *end)
{
    const char *close = memmem(at + 2, (size_t)(end - at - 2), "*/", 2);
    return close ? close + 2 : end;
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
