#include "engine/model/spf/marks.h"

#include "engine/model/spf/lanes.h"

enum { GROUP_BYTES = 64 };

/* One bit for each byte of a group. */
typedef struct group_bits {
    uint64_t marks, line_breaks;
} group_bits;

void mc_mark_bytewise(mc_marks *marks, const char *block, size_t length)
{
    marks->count = marks->line_breaks = 0;
    for (size_t i = 0; i < length; i++) {
        if (block[i] == '=' || block[i] == '\'' || block[i] == '/' ||
            (mc_ends_line(block + i) && block[i + 1] != '#'))
            marks->offsets[marks->count++] = (uint16_t)i;
        marks->line_breaks += mc_ends_line(block + i);
    }
}

/* Offsets are written four at a time, including unused ones, because a loop that stopped at the
 * last mark of each group would mispredict its branch every time. */
MC_INLINE void mark_groups(mc_marks *marks, const char *block, size_t length,
                           group_bits classify(const char *))
{
    const uint64_t sentinel = UINT64_C(1) << (GROUP_BYTES - 1);
    unsigned count = 0, line_breaks = 0;
    for (size_t group = 0; group < length; group += GROUP_BYTES) {
        __builtin_prefetch(block + group + MC_BLOCK_BYTES);
        group_bits bits = classify(block + group);
        uint16_t *offsets = marks->offsets + count;
        count += (unsigned)__builtin_popcountll(bits.marks);
        line_breaks += (unsigned)__builtin_popcountll(bits.line_breaks);
        do {
            for (unsigned i = 0; i < MC_MARK_SLACK; i++) {
                *offsets++ = (uint16_t)(group + mc_lowest_bit(bits.marks | sentinel));
                bits.marks &= bits.marks - 1;
            }
        } while (bits.marks);
    }
    marks->count = count;
    marks->line_breaks = line_breaks;
}

MC_INLINE group_bits classify_with_lanes(const char *group)
{
    group_bits bits = {0};
    for (unsigned i = 0; i < GROUP_BYTES; i += MC_LANES) {
        const mc_lanes bytes = mc_lanes_at(group + i), next = mc_lanes_at(group + i + 1);
        const mc_lane_flags breaks = (bytes == '\n') | ((bytes == '\r') & (next != '\n'));
        /* The apostrophe and the slash differ only in one bit. */
        const mc_lane_flags marks =
            (bytes == '=') | ((bytes | ('/' - '\'')) == '/') | (breaks & (next != '#'));
        bits.marks |= (uint64_t)mc_lanes_bits(marks) << i;
        bits.line_breaks |= (uint64_t)mc_lanes_bits(breaks) << i;
    }
    return bits;
}

void mc_mark_with_lanes(mc_marks *marks, const char *block, size_t length)
{
    mark_groups(marks, block, length, classify_with_lanes);
}

#if defined(__x86_64__)
#include <immintrin.h>

typedef char wide_lanes __attribute__((vector_size(sizeof(__m256i))));

MC_FOR_WIDE_LANES MC_INLINE group_bits classify_with_avx2(const char *group)
{
    /* Each punctuation mark stands at the index of its low four bits, so a byte is one of them if
     * looking it up gives the byte itself. The 1 keeps a zero byte from matching. */
    const __m256i table = _mm256_broadcastsi128_si256(
        _mm_setr_epi8(1, 0, 0, 0, 0, 0, 0, '\'', 0, 0, 0, 0, 0, '=', 0, '/'));
    group_bits bits = {0};
    for (unsigned i = 0; i < GROUP_BYTES; i += sizeof(wide_lanes)) {
        wide_lanes bytes, next;
        memcpy(&bytes, group + i, sizeof bytes);
        memcpy(&next, group + i + 1, sizeof next);
        const __m256i breaks = (__m256i)((bytes == '\n') | ((bytes == '\r') & (next != '\n')));
        const wide_lanes looked_up = (wide_lanes)_mm256_shuffle_epi8(table, (__m256i)bytes);
        const __m256i marks =
            (__m256i)(looked_up == bytes) | _mm256_andnot_si256((__m256i)(next == '#'), breaks);
        bits.marks |= (uint64_t)(uint32_t)_mm256_movemask_epi8(marks) << i;
        bits.line_breaks |= (uint64_t)(uint32_t)_mm256_movemask_epi8(breaks) << i;
    }
    return bits;
}

MC_FOR_WIDE_LANES static void mark_with_avx2(mc_marks *marks, const char *block, size_t length)
{
    mark_groups(marks, block, length, classify_with_avx2);
}
#endif

mc_marker *mc_best_marker(void)
{
#if defined(__x86_64__)
    return mc_has_avx2() ? mark_with_avx2 : mc_mark_with_lanes;
#elif defined(__aarch64__)
    return mc_mark_with_lanes;
#else
    return mc_mark_bytewise;
#endif
}
