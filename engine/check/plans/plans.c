#include "engine/check/plans/plans.h"

static size_t count_below(const mc_shape_links *links, uint64_t id, bool or_equal)
{
    size_t low = 0, high = links->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (links->items[middle].id < id || (or_equal && links->items[middle].id == id))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

mc_shape_links mc_find_shapes(const mc_plans *plans, uint64_t id)
{
    const size_t first = count_below(&plans->links, id, false);
    const size_t count = count_below(&plans->links, id, true) - first;
    return (mc_shape_links){count ? plans->links.items + first : NULL, count, count};
}
