#include "engine/base/system/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { SMALLEST_PAGE = 4096 };

static void *map_pages(void *address, size_t size, int flags)
{
    return mmap(address, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | flags, -1, 0);
}

static void *remap_pages(void *pages, size_t old_size, size_t size)
{
#ifdef __linux__
    return mremap(pages, old_size, size, MREMAP_MAYMOVE);
#else
    void *larger = map_pages(NULL, size, 0);
    if (larger != MAP_FAILED) {
        memcpy(larger, pages, old_size);
        munmap(pages, old_size);
    }
    return larger;
#endif
}

static void ask_for_huge_pages(void *pages, size_t size)
{
#ifdef MADV_HUGEPAGE
    madvise(pages, size, MADV_HUGEPAGE);
#else
    (void)pages, (void)size;
#endif
}

void *mc_pages_grow(void *pages, size_t old_size, size_t size)
{
    void *grown = pages ? remap_pages(pages, old_size, size) : map_pages(NULL, size, 0);
    if (grown == MAP_FAILED)
        return NULL;
    if (size >= MC_HUGE_PAGE)
        ask_for_huge_pages(grown, size);
    return grown;
}

void mc_pages_discard(void *pages, size_t size)
{
#ifdef __linux__
    madvise(pages, size, MADV_DONTNEED);
#else
    map_pages(pages, size, MAP_FIXED);
#endif
}

void mc_pages_free(void *pages, size_t size)
{
    munmap(pages, size);
}

void *mc_calloc_in_huge_pages(size_t size)
{
    const size_t mask = MC_HUGE_PAGE - 1;
    void *bytes = aligned_alloc(MC_HUGE_PAGE, (size + mask) & ~mask);
    if (!bytes)
        return NULL;
    /* The end of the block gets ordinary pages if it would fill less than half a huge page. */
    ask_for_huge_pages(bytes, (size + MC_HUGE_PAGE / 2 - 1) & ~mask);
    return memset(bytes, 0, size);
}

void mc_prefault(void *bytes, size_t size)
{
#ifdef MADV_POPULATE_WRITE
    const size_t before = (uintptr_t)bytes % SMALLEST_PAGE;
    madvise((char *)bytes - before, before + size, MADV_POPULATE_WRITE);
#else
    (void)bytes, (void)size;
#endif
}

uint64_t mc_memory_size(void)
{
    const uint64_t installed = (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE);
    char line[32] = "";
    FILE *file = fopen("/sys/fs/cgroup/memory.max", "r");
    const uint64_t limit = file && fgets(line, sizeof line, file) ? strtoull(line, NULL, 10) : 0;
    if (file)
        fclose(file);
    return limit && limit < installed ? limit : installed;
}
