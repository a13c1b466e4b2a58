/* Memory straight from the system, for large blocks. See system.h for how this folder is laid out.
 */
#ifndef MC_SYSTEM_MEMORY_H
#define MC_SYSTEM_MEMORY_H

#include <stddef.h>
#include <stdint.h>

#define MC_HUGE_PAGE ((size_t)2 << 20)
#define MC_PAGE_GRANULE ((size_t)64 << 10) /* a multiple of every ordinary page size */

/* Grows a block of pages, or makes one if `pages` is NULL, mostly without copying. Sizes are
 * multiples of MC_PAGE_GRANULE, and new bytes are zero. Returns the block's address, or NULL if
 * memory ran out, which leaves the block as it was. */
void *mc_pages_grow(void *pages, size_t old_size, size_t size);

/* Gives the first `size` bytes back to the system. They read as zeros afterwards. */
void mc_pages_discard(void *pages, size_t size);
void mc_pages_free(void *pages, size_t size);

/* Allocates zeroed memory, in huge pages where the system has them. Release it with free. */
void *mc_calloc_in_huge_pages(size_t size);

/* Tells the system that these bytes are about to be written. One call is cheaper than a fault for
 * each page. */
void mc_prefault(void *bytes, size_t size);

/* The machine's memory, or a container's limit where that is lower. */
uint64_t mc_memory_size(void);

#endif
