/* SIMD operations on sixteen bytes. Comparing lanes gives a flag for each byte, and mc_lanes_bits
 * packs those into a bit mask. Model text is padded, so a load may start at any of its bytes. */
#ifndef MC_MODEL_SPF_LANES_H
#define MC_MODEL_SPF_LANES_H

#include "engine/base/hints.h"

#include "engine/base/text.h"

#if defined(__SSE2__)
#include <emmintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

/* A hot loop is compiled twice from one inline body: once for any processor, and once under
 * MC_FOR_AVX2 for those on which mc_has_avx2 is true. Only code on 32-byte lanes enables AVX2
 * itself, because GCC then rebuilds each vector constant from a register instead of loading it. */
#if defined(__x86_64__)
#define MC_FOR_AVX2 __attribute__((target("avx,bmi,bmi2,popcnt")))
#define MC_FOR_WIDE_LANES __attribute__((target("avx2,bmi,bmi2,popcnt")))
static inline bool mc_has_avx2(void)
{
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("bmi2");
}
#else
#define MC_FOR_AVX2
static inline bool mc_has_avx2(void)
{
    return false;
}
#endif

enum { MC_LANES = 16, MC_ALL_LANES = 0xFFFF };

typedef unsigned char mc_lanes __attribute__((vector_size(MC_LANES)));
typedef signed char mc_lane_flags __attribute__((vector_size(MC_LANES)));

MC_INLINE mc_lanes mc_lanes_at(const char *at)
{
    mc_lanes lanes;
    memcpy(&lanes, at, sizeof lanes);
    return lanes;
}

MC_INLINE uint32_t mc_lanes_bits_portably(mc_lane_flags flags)
{
    uint32_t bits = 0;
    for (unsigned i = 0; i < MC_LANES; i++)
        bits |= (uint32_t)(flags[i] & 1) << i;
    return bits;
}

MC_INLINE uint32_t mc_lanes_bits(mc_lane_flags flags)
{
#if defined(__SSE2__)
    return (uint32_t)_mm_movemask_epi8((__m128i)flags);
#elif defined(__aarch64__)
    const uint8x16_t weights = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    const uint8x16_t bits = vandq_u8((uint8x16_t)flags, weights);
    return vaddv_u8(vget_low_u8(bits)) | (uint32_t)vaddv_u8(vget_high_u8(bits)) << 8;
#else
    return mc_lanes_bits_portably(flags);
#endif
}

MC_INLINE unsigned mc_lowest_bit(uint64_t bits)
{
    return (unsigned)__builtin_ctzll(bits);
}

/* Compilers turn this into one instruction where there is one; elsewhere the builtin is a call. */
MC_INLINE uint32_t mc_count_bits(uint32_t bits)
{
    bits -= bits >> 1 & 0x55555555;
    bits = (bits & 0x33333333) + (bits >> 2 & 0x33333333);
    return ((bits + (bits >> 4)) & 0x0F0F0F0F) * 0x01010101 >> 24;
}

/* Eight bytes, the first of them lowest. */
MC_INLINE uint64_t mc_word_at(const char *at)
{
    uint64_t word;
    memcpy(&word, at, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word;
}

MC_INLINE uint32_t mc_digit_bits(const char *at)
{
    return mc_lanes_bits(mc_lanes_at(at) - '0' <= 9);
}

/* Which of the next 32 bytes are `wanted`. */
MC_INLINE uint32_t mc_byte_bits(const char *at, unsigned char wanted)
{
    return mc_lanes_bits(mc_lanes_at(at) == wanted) |
           mc_lanes_bits(mc_lanes_at(at + MC_LANES) == wanted) << MC_LANES;
}

#endif
