#include "engine/validate/seen.h"

#include "engine/base/buffer.h"
#include "engine/model/ids.h"

#include <stdlib.h>

struct mc_seen_slot {
    uint32_t hash, item_plus_one;
};

bool mc_seen_reset(mc_seen *seen, size_t count)
{
    if (count > UINT32_MAX / 2)
        return false;
    const size_t size = count + count / 2 + 1;
    if (size <= seen->capacity) {
        memset(seen->slots, 0, size * sizeof *seen->slots);
    } else {
        mc_seen_free(seen);
        if (!(seen->slots = mc_large_array(size, sizeof *seen->slots)))
            return false;
        seen->capacity = size;
    }
    seen->size = size;
    return true;
}

static size_t home_of(const mc_seen *seen, uint32_t hash)
{
    return (size_t)((mc_mix(hash) >> 32) * seen->size >> 32);
}

void mc_seen_prefetch(const mc_seen *seen, uint32_t hash)
{
    __builtin_prefetch(&seen->slots[home_of(seen, hash)]);
}

uint32_t mc_seen_add(mc_seen *seen, uint32_t hash, uint32_t item,
                     bool (*same)(void *context, uint32_t earlier), void *context)
{
    for (size_t at = home_of(seen, hash);;) {
        struct mc_seen_slot *slot = &seen->slots[at];
        if (!slot->item_plus_one) {
            *slot = (struct mc_seen_slot){hash, item + 1};
            return MC_NOT_SEEN;
        }
        if (slot->hash == hash && (!same || same(context, slot->item_plus_one - 1)))
            return slot->item_plus_one - 1;
        at = at + 1 < seen->size ? at + 1 : 0;
    }
}

void mc_seen_free(mc_seen *seen)
{
    free(seen->slots);
    *seen = (mc_seen){0};
}
