#include "engine/base/system/memory.h"

#include "engine/base/system/windows/win32.h"

#include <stdlib.h>
#include <string.h>

/* Windows cannot move pages. A block reserves this many times its size in addresses, which cost no
 * memory, and is copied only when it outgrows them. */
enum { RESERVE_FACTOR = 16 };

static bool has_room(char *pages, size_t old_size, size_t size)
{
    MEMORY_BASIC_INFORMATION after;
    return VirtualQuery(pages + old_size, &after, sizeof after) && after.AllocationBase == pages &&
           after.State == MEM_RESERVE && after.RegionSize >= size - old_size;
}

static bool commit(char *pages, size_t size)
{
    return VirtualAlloc(pages, size, MEM_COMMIT, PAGE_READWRITE) != NULL;
}

void *mc_pages_grow(void *pages, size_t old_size, size_t size)
{
    if (pages && has_room(pages, old_size, size))
        return commit((char *)pages + old_size, size - old_size) ? pages : NULL;
    char *larger = size < SIZE_MAX / RESERVE_FACTOR
                       ? VirtualAlloc(NULL, size * RESERVE_FACTOR, MEM_RESERVE, PAGE_NOACCESS)
                       : NULL;
    if (!larger)
        return NULL;
    if (!commit(larger, size)) {
        mc_pages_free(larger, size);
        return NULL;
    }
    if (pages) {
        memcpy(larger, pages, old_size);
        mc_pages_free(pages, old_size);
    }
    return larger;
}

/* Pages that are committed anew take no memory until they are touched. */
void mc_pages_discard(void *pages, size_t size)
{
    if (size && VirtualFree(pages, size, MEM_DECOMMIT))
        commit(pages, size);
}

void mc_pages_free(void *pages, size_t size)
{
    (void)size;
    VirtualFree(pages, 0, MEM_RELEASE);
}

/* Huge pages need a privilege that users do not have. */
void *mc_calloc_in_huge_pages(size_t size)
{
    return calloc(size, 1);
}

void mc_prefault(void *bytes, size_t size)
{
    (void)bytes, (void)size;
}

uint64_t mc_memory_size(void)
{
    MEMORYSTATUSEX status = {.dwLength = sizeof status};
    GlobalMemoryStatusEx(&status);
    return status.ullTotalPhys;
}
