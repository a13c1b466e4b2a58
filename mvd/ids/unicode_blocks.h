/* The Unicode blocks that XML Schema's patterns name, as in \p{IsGreek}. PCRE2 has no blocks. */
#ifndef MC_IDS_UNICODE_BLOCKS_H
#define MC_IDS_UNICODE_BLOCKS_H

#include "engine/base/vector.h"

enum { MC_FIRST_SURROGATE = 0xD800, MC_LAST_SURROGATE = 0xDFFF, MC_LAST_CODE_POINT = 0x10FFFF };

typedef struct mc_code_range {
    uint32_t first, last;
} mc_code_range;
typedef MC_VECTOR(mc_code_range) mc_code_ranges;

/* The code points of a block such as "IsGreek", in ascending order and without surrogates. There
 * are none if the name is unknown. Call inside mc_arena_run. */
mc_code_ranges mc_unicode_block(mc_arena *arena, const char *name);

#endif
