/* An arena holds allocations that are all freed together. A zeroed mc_arena is empty and ready.
 *
 * Allocation returns NULL when memory runs out, except inside mc_arena_run, where it abandons the
 * job instead. So code that keeps all its memory in the arena need not check each allocation. */
#ifndef MC_BASE_ARENA_H
#define MC_BASE_ARENA_H

#include "engine/base/error.h"

#include <setjmp.h>
#include <stdarg.h>

typedef struct mc_arena {
    struct mc_page *page;
    size_t used;
    jmp_buf *escape;
    bool failed; /* an allocation has failed */
} mc_arena;

/* Zeroed, and aligned for any type. */
void *mc_arena_alloc(mc_arena *arena, size_t count, size_t size);
#define MC_NEW(arena, type) ((type *)mc_arena_alloc(arena, 1, sizeof(type)))
#define MC_NEW_ARRAY(arena, type, count) ((type *)mc_arena_alloc(arena, count, sizeof(type)))

/* The copy is followed by a NUL. */
void *mc_arena_copy(mc_arena *arena, const void *bytes, size_t size);

/* NULL is copied as "". */
char *mc_arena_string(mc_arena *arena, const char *text);
MC_PRINTF(2, 3) char *mc_arena_format(mc_arena *arena, const char *format, ...);
MC_PRINTF(2, 0) char *mc_arena_vformat(mc_arena *arena, const char *format, va_list values);

/* Concatenates the strings. It is several times faster than mc_arena_format. */
#define MC_JOIN(arena, ...) mc_arena_join(arena, (const char *[]){__VA_ARGS__, NULL})
char *mc_arena_join(mc_arena *arena, const char *const *parts);

/* Points each of the given `const char *` fields at a copy of its text. */
#define MC_OWN_STRINGS(arena, ...) mc_arena_own_strings(arena, (const char **[]){__VA_ARGS__, NULL})
void mc_arena_own_strings(mc_arena *arena, const char **const *fields);

/* Runs `job` and returns its status, or MVDCERT_ERROR_MEMORY if it was abandoned. Whatever the job
 * holds outside the arena must be reachable from `context`, for the caller to release. */
mvdcert_status mc_arena_run(mc_arena *arena, mvdcert_status (*job)(void *context), void *context,
                            mvdcert_error *error);

/* Makes a failure in `arena` abandon the job that `running` is in. The caller allocates from
 * `arena` only while that job runs. */
static inline void mc_arena_share_job(mc_arena *arena, const mc_arena *running)
{
    arena->escape = running->escape;
}

/* Reports that an allocation outside the arena has failed, as if it had failed inside. */
void mc_arena_fail(mc_arena *arena);

/* Forgets all allocations but keeps one page for reuse. */
void mc_arena_reset(mc_arena *arena);
void mc_arena_free(mc_arena *arena);

#endif
