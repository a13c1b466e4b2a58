/* Inverse attributes. The references made through one attribute are sorted by target, and buckets
 * on the target's high bits narrow the search. The size is proportional to the number of
 * references, not to the size of the model. */
#include "engine/base/buffer.h"
#include "engine/model/model.h"
#include "engine/model/store.h"

#include <stdlib.h>

enum { LINKS_PER_BUCKET = 2, TARGETS_PER_BLOCK = 8, TARGET_SHIFT = 32 };

struct mc_referrers {
    mc_referrers *next;
    mc_type_id source;
    unsigned position;
    mc_mutex lock; /* held while it is built, so that others can be built meanwhile */

    size_t count;
    mc_instance *targets, *sources;
    unsigned shift;
    size_t *buckets; /* where the targets with the same high bits start */
};

/* A link has the target in its high bits and the source in its low bits, so links sort as
 * numbers. */
typedef MC_VECTOR(uint64_t) link_list;

static bool collect(link_list *links, const mvdcert_model *model, mc_instance source,
                    const mc_value *value)
{
    if (value->kind == MC_VALUE_INSTANCE)
        return MC_PUSH(links, (uint64_t)value->instance << TARGET_SHIFT | source);
    mc_value member;
    for (mc_cursor members = mc_value_members(model, value); mc_cursor_next(&members, &member);)
        if (!collect(links, model, source, &member))
            return false;
    return true;
}

static int compare_links(const void *a, const void *b)
{
    const uint64_t first = *(const uint64_t *)a, second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

static void sort_links(uint64_t *links, size_t count)
{
    for (size_t i = 1; i < count; i++)
        if (links[i - 1] > links[i]) {
            qsort(links, count, sizeof *links, compare_links);
            return;
        }
}

/* Distributes the links into their buckets, and stores the end of each bucket in `buckets`. */
static void distribute(uint64_t *bucketed, mc_referrers *referrers, const link_list *links,
                       size_t bucket_count)
{
    const unsigned shift = referrers->shift + TARGET_SHIFT;
    MC_EACH (link, links)
        referrers->buckets[(*link >> shift) + 1]++;
    for (size_t i = 1; i <= bucket_count; i++)
        referrers->buckets[i] += referrers->buckets[i - 1];
    MC_EACH (link, links)
        bucketed[referrers->buckets[*link >> shift]++] = *link;
}

static void keep_distinct(mc_referrers *referrers, uint64_t *bucketed, size_t bucket_count)
{
    size_t start = 0, kept = 0;
    for (size_t bucket = 0; bucket < bucket_count; bucket++) {
        const size_t end = referrers->buckets[bucket];
        referrers->buckets[bucket] = kept;
        sort_links(bucketed + start, end - start);
        for (; start < end; start++)
            if (start == 0 || bucketed[start] != bucketed[start - 1]) {
                referrers->targets[kept] = (mc_instance)(bucketed[start] >> TARGET_SHIFT);
                referrers->sources[kept++] = (mc_instance)bucketed[start];
            }
    }
    referrers->count = referrers->buckets[bucket_count] = kept;
    /* A block may reach past the last target. */
    for (size_t i = 0; i <= TARGETS_PER_BLOCK; i++)
        referrers->targets[kept + i] = MC_NO_INSTANCE;
}

static void free_arrays(mc_referrers *referrers)
{
    free(referrers->targets);
    free(referrers->sources);
    free(referrers->buckets);
    referrers->targets = referrers->sources = NULL;
    referrers->buckets = NULL;
}

/* Frees the links as soon as they are distributed, which lowers the peak memory. */
static bool build_index(mc_referrers *referrers, link_list *links, size_t instance_count)
{
    const size_t room = links->count + TARGETS_PER_BLOCK + 1;
    referrers->shift = 0;
    while (referrers->shift + 1 < TARGET_SHIFT &&
           instance_count >> referrers->shift > links->count / LINKS_PER_BUCKET)
        referrers->shift++;
    const size_t bucket_count = (instance_count >> referrers->shift) + 1;
    uint64_t *bucketed = mc_large_array(room, sizeof *bucketed);
    referrers->buckets = mc_large_array(bucket_count + 1, sizeof *referrers->buckets);
    if (bucketed && referrers->buckets) {
        distribute(bucketed, referrers, links, bucket_count);
        free(links->items);
        *links = (link_list){0};
        referrers->targets = mc_large_array(room, sizeof *referrers->targets);
        referrers->sources = mc_large_array(room, sizeof *referrers->sources);
    }
    const bool has_memory = referrers->targets && referrers->sources;
    if (has_memory)
        keep_distinct(referrers, bucketed, bucket_count);
    else
        free_arrays(referrers);
    free(bucketed);
    return has_memory;
}

static bool build(mc_referrers *referrers, const mvdcert_model *model)
{
    const mc_instances sources = mc_model_extent(model, referrers->source);
    link_list links = {0};
    bool built = true;
    for (size_t i = 0; i < sources.count && built; i++) {
        mc_model_prefetch(model, sources, i);
        const mc_value value = mc_model_attribute(model, sources.items[i], referrers->position);
        built = collect(&links, model, sources.items[i], &value);
    }
    built = built && build_index(referrers, &links, model->count);
    free(links.items);
    return built;
}

static mc_referrers *find_or_add(mc_model_cache *cache, mc_type_id source, unsigned position)
{
    mc_referrers *referrers = cache->referrers;
    while (referrers && (referrers->source != source || referrers->position != position))
        referrers = referrers->next;
    if (!referrers && (referrers = malloc(sizeof *referrers))) {
        *referrers = (mc_referrers){.next = cache->referrers,
                                    .source = source,
                                    .position = position,
                                    .lock = MC_MUTEX_INIT};
        cache->referrers = referrers;
    }
    return referrers;
}

const mc_referrers *mc_model_referrers(const mvdcert_model *model, mc_type_id source,
                                       unsigned position)
{
    mc_mutex_lock(&model->cache->lock);
    mc_referrers *referrers = find_or_add(model->cache, source, position);
    mc_mutex_unlock(&model->cache->lock);
    if (!referrers)
        return NULL;
    mc_mutex_lock(&referrers->lock);
    const bool built = referrers->buckets || build(referrers, model);
    mc_mutex_unlock(&referrers->lock);
    return built ? referrers : NULL;
}

/* How many of the `count` targets are below `target`, found without a branch on their values. */
static size_t count_below(const mc_instance *targets, size_t count, mc_instance target)
{
    size_t below = 0;
    for (; count > TARGETS_PER_BLOCK; count -= count / 2)
        below += targets[below + count / 2 - 1] < target ? count / 2 : 0;
    unsigned below_in_block = 0;
    for (size_t i = 0; i < TARGETS_PER_BLOCK; i++)
        below_in_block += targets[below + i] < target;
    return below + below_in_block;
}

mc_instances mc_referrers_of(const mc_referrers *referrers, mc_instance target)
{
    const size_t *bucket = &referrers->buckets[target >> referrers->shift];
    const size_t first =
        bucket[0] + count_below(referrers->targets + bucket[0], bucket[1] - bucket[0], target);
    const mc_instance *from = referrers->targets + first;
    const size_t at_most = from[TARGETS_PER_BLOCK] == target ? bucket[1] - first : 0;
    return (mc_instances){referrers->sources + first, count_below(from, at_most, target + 1)};
}

mc_instances mc_referrers_targets(const mc_referrers *referrers)
{
    return (mc_instances){referrers->targets, referrers->count};
}

void mc_referrers_free_all(mc_referrers *first)
{
    while (first) {
        mc_referrers *next = first->next;
        free_arrays(first);
        mc_mutex_destroy(&first->lock);
        free(first);
        first = next;
    }
}
