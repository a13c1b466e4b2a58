#include "tests/library/memory/allocator.h"

#include "engine/base/arena.h"

#include <errno.h>
#include <execinfo.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#ifdef __SANITIZE_ADDRESS__
#define REAL(name) __interceptor_##name
#else
#define REAL(name) __libc_##name
#endif
void *REAL(malloc)(size_t size);
void *REAL(calloc)(size_t count, size_t size);
void *REAL(realloc)(void *block, size_t size);
void REAL(free)(void *block);
__typeof__(mmap) __real_mmap;
__typeof__(munmap) __real_munmap;
__typeof__(mc_arena_alloc) __real_mc_arena_alloc;
void *__real_mremap(void *old, size_t old_size, size_t size, int flags, ...);

/* These run before a sanitizer is ready. */
#define UNCHECKED __attribute__((no_sanitize("address", "undefined")))
#define REPLACEMENT UNCHECKED __attribute__((visibility("default")))

enum { CHAIN_LENGTH = 6, CHAIN_SLOTS = 1 << 20 };

static atomic_long balance;
static _Thread_local struct {
    bool active;
    origin whose;
    size_t count, doomed;
    survey *found;
} watch;
static bool chains_seen[CHAIN_SLOTS];

static bool is_new_chain(void)
{
    void *callers[CHAIN_LENGTH + 2];
    watch.active = false;
    const int count = backtrace(callers, sizeof callers / sizeof *callers);
    watch.active = true;
    uintptr_t hash = 0;
    for (int i = 0; i < count; i++)
        hash = (hash * 31 + (uintptr_t)callers[i]) % (CHAIN_SLOTS - 3);
    const bool is_new = !chains_seen[hash];
    chains_seen[hash] = true;
    return is_new;
}

UNCHECKED static bool fails(origin whose, bool always_worth_it)
{
    if (!watch.active || whose != watch.whose)
        return false;
    watch.count++;
    if (watch.found && (always_worth_it || is_new_chain()) && watch.found->count < MOST_SURVEYED)
        watch.found->numbers[watch.found->count++] = watch.count;
    if (watch.count != watch.doomed)
        return false;
    errno = ENOMEM;
    return true;
}

UNCHECKED static bool fails_for(const char *caller)
{
    extern const char __executable_start[], etext[];
    const bool is_ours = caller >= __executable_start && caller < etext;
    return fails(is_ours ? OURS : FOREIGN, is_ours);
}

UNCHECKED static void *counted(void *block)
{
    balance += block != NULL;
    return block;
}

REPLACEMENT void *malloc(size_t size)
{
    return fails_for(__builtin_return_address(0)) ? NULL : counted(REAL(malloc)(size));
}

REPLACEMENT void *calloc(size_t nmemb, size_t size)
{
    return fails_for(__builtin_return_address(0)) ? NULL : counted(REAL(calloc)(nmemb, size));
}

REPLACEMENT void *realloc(void *ptr, size_t size)
{
    if (fails_for(__builtin_return_address(0)))
        return NULL;
    balance -= ptr != NULL;
    return counted(REAL(realloc)(ptr, size));
}

REPLACEMENT void free(void *ptr)
{
    balance -= ptr != NULL;
    REAL(free)(ptr);
}

/* Behind these, LeakSanitizer takes the loader's blocks for leaks. The balance does its job. */
REPLACEMENT int __lsan_is_turned_off(void)
{
    return 1;
}

void *__wrap_mmap(void *address, size_t size, int protection, int flags, int file, off_t offset)
{
    return fails(OURS, true) ? MAP_FAILED
                             : counted(__real_mmap(address, size, protection, flags, file, offset));
}

void *__wrap_mremap(void *old, size_t old_size, size_t size, int flags, ...)
{
    return fails(OURS, true) ? MAP_FAILED : __real_mremap(old, old_size, size, flags);
}

int __wrap_munmap(void *address, size_t size)
{
    balance--;
    return __real_munmap(address, size);
}

/* Any allocation from an arena might be the one that needs a new page. */
void *__wrap_mc_arena_alloc(mc_arena *arena, size_t count, size_t size)
{
    if (!fails(OURS, false))
        return __real_mc_arena_alloc(arena, count, size);
    mc_arena_fail(arena);
    return NULL;
}

void allocator_survey(origin whose, survey *found)
{
    memset(chains_seen, 0, sizeof chains_seen);
    found->count = 0;
    watch = (__typeof__(watch)){.active = true, .whose = whose, .found = found};
}

void allocator_fail(origin whose, size_t number)
{
    watch = (__typeof__(watch)){.active = true, .whose = whose, .doomed = number};
}

void allocator_rest(void)
{
    watch.active = false;
}

long allocator_balance(void)
{
    return balance;
}
