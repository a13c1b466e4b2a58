/* Maps a keyword to its type. A file repeats the same few hundred keywords millions of times, so
 * each thread caches the spellings that it has seen. */
#ifndef MC_MODEL_SPF_KEYWORDS_H
#define MC_MODEL_SPF_KEYWORDS_H

#include "engine/model/spf/lanes.h"
#include "engine/schema/schema.h"

enum { MC_KEYWORD_SLOT_BITS = 10, MC_KEYWORD_WINDOW = 2 * MC_LANES };

typedef struct mc_keyword {
    const char *spelling; /* where it was first met */
    uint16_t length;      /* with its `(` */
    mc_type_id type;
} mc_keyword;

/* Start with only `schema` set. */
typedef struct mc_keywords {
    const mvdcert_schema *schema;
    mc_keyword slots[1 << MC_KEYWORD_SLOT_BITS];
} mc_keywords;

/* Fills `slot` from the text, as mc_keyword_at describes it. */
const mc_keyword *mc_keyword_learn(mc_keyword *slot, const mvdcert_schema *schema, const char *at);

/* The keyword at `at`, if the schema has it and it is in upper case, with nothing but white space
 * around it and `(` behind; else NULL. The answer holds until the next call. */
MC_INLINE const mc_keyword *mc_keyword_at(mc_keywords *keywords, const char *at)
{
    const uint64_t mixer = 0x9E3779B97F4A7C15;
    const uint32_t last_in_window = 1U << (MC_KEYWORD_WINDOW - 1);
    const unsigned last = mc_lowest_bit(mc_byte_bits(at, '(') | last_in_window);
    /* Keywords share prefixes, so the last eight bytes are hashed. For a short keyword these
     * include the text before it, which is always there. */
    const uint64_t hash = (mc_word_at(at + last - sizeof hash) + last) * mixer;
    mc_keyword *slot = &keywords->slots[hash >> (64 - MC_KEYWORD_SLOT_BITS)];
    if (MC_LIKELY(slot->length == last + 1)) {
        const uint32_t same =
            mc_lanes_bits(mc_lanes_at(at) == mc_lanes_at(slot->spelling)) |
            mc_lanes_bits(mc_lanes_at(at + MC_LANES) == mc_lanes_at(slot->spelling + MC_LANES))
                << MC_LANES;
        if (MC_LIKELY((uint32_t)(~same << (MC_KEYWORD_WINDOW - 1 - last)) == 0))
            return slot;
    } else if (slot->length > MC_KEYWORD_WINDOW && strncmp(at, slot->spelling, slot->length) == 0) {
        return slot;
    }
    return mc_keyword_learn(slot, keywords->schema, at);
}

#endif
