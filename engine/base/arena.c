#include "engine/base/arena.h"

#include "engine/base/system/memory.h"

#include <stdalign.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* For fuzzing, each block gets a page of its own, so that AddressSanitizer sees its overruns. */
#ifdef MC_FUZZING
enum { FIRST_PAGE_SIZE = 1, LARGEST_PAGE_SIZE = 1 };
#else
enum { FIRST_PAGE_SIZE = 4096, LARGEST_PAGE_SIZE = 1 << 20 };
#endif

enum { PREFAULT_BYTES = 1 << 15, SHORT_TEXT = 256 };

struct mc_page {
    struct mc_page *previous;
    size_t size, faulted;
    alignas(max_align_t) char bytes[];
};

void mc_arena_fail(mc_arena *arena)
{
    arena->failed = true;
    if (arena->escape)
        longjmp(*arena->escape, 1);
}

static bool add_page(mc_arena *arena, size_t needed)
{
    size_t size = arena->page ? arena->page->size * 2 : FIRST_PAGE_SIZE;
    if (size > LARGEST_PAGE_SIZE)
        size = LARGEST_PAGE_SIZE;
    if (size < needed)
        size = needed;
    struct mc_page *page = malloc(sizeof *page + size);
    if (!page)
        return false;
    page->previous = arena->page;
    page->size = size;
    page->faulted = size < PREFAULT_BYTES ? size : 0;
    arena->page = page;
    arena->used = 0;
    return true;
}

static void prefault(struct mc_page *page, size_t used)
{
    const size_t before = page->faulted;
    page->faulted = page->size - used < PREFAULT_BYTES ? page->size : used + PREFAULT_BYTES;
    mc_prefault(page->bytes + before, page->faulted - before);
}

void *mc_arena_alloc(mc_arena *arena, size_t count, size_t size)
{
    size_t total;
    if (__builtin_mul_overflow(count, size, &total) || total > SIZE_MAX / 4) {
        mc_arena_fail(arena);
        return NULL;
    }
    total = (total + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
    if ((!arena->page || arena->page->size - arena->used < total) && !add_page(arena, total)) {
        mc_arena_fail(arena);
        return NULL;
    }
    char *block = arena->page->bytes + arena->used;
    arena->used += total;
    if (arena->used > arena->page->faulted)
        prefault(arena->page, arena->used);
    return memset(block, 0, total);
}

void *mc_arena_copy(mc_arena *arena, const void *bytes, size_t size)
{
    void *copy = mc_arena_alloc(arena, size + 1, 1);
    return copy && size ? memcpy(copy, bytes, size) : copy;
}

char *mc_arena_string(mc_arena *arena, const char *text)
{
    return mc_arena_copy(arena, text, text ? strlen(text) : 0);
}

void mc_arena_own_strings(mc_arena *arena, const char **const *fields)
{
    for (; *fields; fields++)
        **fields = mc_arena_string(arena, **fields);
}

char *mc_arena_join(mc_arena *arena, const char *const *parts)
{
    size_t length = 0;
    for (const char *const *part = parts; *part; part++)
        length += strlen(*part);
    char *joined = mc_arena_alloc(arena, length + 1, 1);
    for (char *end = joined; end && *parts; parts++)
        end = stpcpy(end, *parts);
    return joined;
}

char *mc_arena_vformat(mc_arena *arena, const char *format, va_list values)
{
    char first_try[SHORT_TEXT];
    va_list measured;
    va_copy(measured, values);
    const int length = vsnprintf(first_try, sizeof first_try, format, measured);
    va_end(measured);
    if (length >= 0 && length < SHORT_TEXT)
        return mc_arena_copy(arena, first_try, (size_t)length);
    const size_t size = length < 0 ? SIZE_MAX : (size_t)length + 1;
    char *text = mc_arena_alloc(arena, size, 1);
    if (text)
        vsnprintf(text, size, format, values);
    return text;
}

char *mc_arena_format(mc_arena *arena, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *text = mc_arena_vformat(arena, format, values);
    va_end(values);
    return text;
}

mvdcert_status mc_arena_run(mc_arena *arena, mvdcert_status (*job)(void *context), void *context,
                            mvdcert_error *error)
{
    jmp_buf escape;
    jmp_buf *const outer = arena->escape;
    if (setjmp(escape)) {
        arena->escape = outer;
        return mc_fail_memory(error);
    }
    arena->escape = &escape;
    const mvdcert_status status = job(context);
    arena->escape = outer;
    return status;
}

static void free_pages(struct mc_page *page)
{
    while (page) {
        struct mc_page *previous = page->previous;
        free(page);
        page = previous;
    }
}

void mc_arena_reset(mc_arena *arena)
{
    if (arena->page) {
        free_pages(arena->page->previous);
        arena->page->previous = NULL;
    }
    arena->used = 0;
}

void mc_arena_free(mc_arena *arena)
{
    free_pages(arena->page);
    *arena = (mc_arena){0};
}
