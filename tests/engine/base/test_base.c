#include "engine/base/dynlib.h"
#include "engine/base/file.h"
#include "engine/base/hasher.h"
#include "engine/base/map.h"
#include "engine/base/number.h"
#include "engine/base/parallel.h"
#include "engine/base/suggest.h"
#include "engine/base/vector.h"
#include "tests/support/files.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

static mvdcert_status allocate_too_much(void *arena)
{
    mc_arena_alloc(arena, SIZE_MAX, 2);
    return MVDCERT_OK;
}

Test(arena, abandons_a_job_that_runs_out_of_memory)
{
    mc_arena arena = {0};
    mvdcert_error error;
    cr_expect_eq(mc_arena_run(&arena, allocate_too_much, &arena, &error), MVDCERT_ERROR_MEMORY);
    cr_expect_null(mc_arena_alloc(&arena, SIZE_MAX, 2));
}

Test(map, keeps_every_key_while_it_grows)
{
    mc_arena arena = {0};
    mc_map map = {0};
    MC_VECTOR(char *) keys = {0};
    for (int i = 0; i < 1000; i++) {
        MC_PUSH_IN(&arena, &keys, formatted("key %d", i));
        *mc_map_place(&map, &arena, mc_slice_of(keys.items[i])) = keys.items[i];
    }
    MC_EACH (key, &keys)
        cr_expect_eq(mc_map_get(&map, mc_slice_of(*key)), *key);
    cr_expect_null(mc_map_get(&map, mc_slice_of("key 1000")));
    mc_arena_free(&arena);
}

Test(text, shows_controls_and_bad_bytes_as_escapes)
{
    mc_text text = {0};
    mc_text_add_printable(&text, mc_slice_of("\x1b[1mB\xc3\xbcro\xff\xc2\x9b"));
    mc_text_add_code_point(&text, 0x1F3E0);
    cr_expect_str_eq(text.data, "\\x1B[1mB\xc3\xbcro\\xFF\\u009B\xf0\x9f\x8f\xa0");
    mc_text_free(&text);
}

Test(number, takes_only_whole_finite_decimals)
{
    double real;
    int64_t integer;
    cr_expect(mc_parse_real(&real, mc_slice_of("-1.5E2")) && real == -150);
    cr_expect_not(mc_parse_real(&real, mc_slice_of("1.E400")));
    cr_expect_not(mc_parse_real(&real, mc_slice_of("nan")));
    cr_expect(mc_parse_integer(&integer, mc_slice_of("-9223372036854775808")));
    cr_expect_eq(integer, INT64_MIN);
    cr_expect_not(mc_parse_integer(&integer, mc_slice_of("9223372036854775808")));
}

Test(suggest, finds_near_names_only)
{
    const char *const names[] = {"check", "validate", "views"};
    cr_expect_str_eq(mvdcert_suggest("chekc", names, MC_COUNT(names)), "check");
    cr_expect_str_eq(mvdcert_suggest("val", names, MC_COUNT(names)), "validate");
    cr_expect_null(mvdcert_suggest("frobnicate", names, MC_COUNT(names)));
}

Test(suggest, stays_below_a_given_distance)
{
    mc_suggestion nearest = {.word = "Pset_WallCommon", .below = 3};
    mc_suggestion_offer(&nearest, "Pset_SlabCommon");
    mc_suggestion_offer(&nearest, "Pset_WallCommonest");
    cr_expect_null(nearest.best);
    mc_suggestion_offer(&nearest, "sPet_WallCommno");
    cr_expect_eq(nearest.distance, 2);
    mc_suggestion_offer(&nearest, "pset_wallcomon");
    mc_suggestion_offer(&nearest, "Pset_WallCommom");
    cr_expect_str_eq(nearest.best, "pset_wallcomon");
}

Test(number, writes_digits_of_every_length)
{
    char digits[sizeof "18446744073709551615"];
    *mc_write_digits(digits, UINT64_MAX) = '\0';
    cr_expect_str_eq(digits, "18446744073709551615");
    for (uint64_t power = 1, count = 0; count < 20; count++, power *= 10)
        for (uint64_t number = power - 1; number <= power; number++) {
            *mc_write_digits(digits, number) = '\0';
            cr_expect_str_eq(digits, formatted("%llu", (unsigned long long)number));
        }
}

static bool cancel_once_begun(void *context, const char *stage, uint64_t done, uint64_t total)
{
    (void)context, (void)stage, (void)total;
    return done == 0;
}

Test(hasher, goes_on_from_wherever_it_was_stopped)
{
    const mc_slice bytes = mc_slice_of(formatted("%*d", 5000001, 7));
    char expected[MC_SHA256_TEXT_SIZE];
    mc_sha256(expected, bytes);
    mc_hasher alone = {0}, beside = {0};
    mc_hasher_start(&alone, bytes, 1);
    cr_expect_not(mc_hasher_finish(&alone, &(mvdcert_progress){.report = cancel_once_begun}));
    cr_expect_str_empty(alone.hex);
    cr_expect(mc_hasher_finish(&alone, &(mvdcert_progress){0}));
    cr_expect_str_eq(alone.hex, expected);
    mc_hasher_start(&beside, bytes, 2);
    while (beside.has_thread && beside.done == 0)
        sched_yield();
    cr_expect(mc_hasher_finish(&beside, &(mvdcert_progress){0}));
    cr_expect_str_eq(beside.hex, expected);
    mc_hasher_stop(&alone);
    mc_hasher_stop(&beside);
}

static bool mark(void *marks, size_t index, unsigned worker)
{
    ((int *)marks)[index]++;
    return worker < 4;
}

static bool refuse_the_last_worker(void *marks, size_t index, unsigned worker)
{
    sched_yield();
    return worker < 2 && mark(marks, index, worker);
}

Test(parallel, leaves_a_core_that_is_taken)
{
    int marks[2000] = {0};
    const atomic_bool taken = true;
    cr_expect(mc_parallel_beside(&taken, 3, MC_COUNT(marks), refuse_the_last_worker, marks));
    cr_expect_eq(marks[MC_COUNT(marks) - 1], 1);
}

/* The first task frees the core, and then waits until the last worker has run the second. */
static bool release_and_wait(void *context, size_t index, unsigned worker)
{
    atomic_bool *taken = context, *joined = taken + 1;
    if (index == 0)
        mc_release_core(taken);
    if (worker == 1)
        *joined = true;
    while (!*joined)
        sched_yield();
    return true;
}

Test(parallel, wakes_the_last_worker_when_the_core_is_released, .timeout = 60)
{
    atomic_bool flags[] = {true, false};
    cr_expect(mc_parallel_beside(flags, 2, 2, release_and_wait, flags));
    cr_expect(flags[1]);
}

Test(parallel, runs_each_task_once)
{
    int marks[100] = {0};
    cr_expect(mc_parallel_for(4, MC_COUNT(marks), mark, marks));
    for (size_t i = 0; i < MC_COUNT(marks); i++)
        cr_expect_eq(marks[i], 1);
}

Test(file, reports_a_full_disk)
{
    mvdcert_error error;
    cr_expect_eq(mc_file_write("/dev/full", mc_slice_of("x"), &error), MVDCERT_ERROR_IO);
    expect_contains(error.message, "No space left");
}

static unsigned mode_after_writing(const char *path)
{
    struct stat facts;
    cr_assert_eq(mc_file_write(path, mc_slice_of("new"), NULL), MVDCERT_OK);
    cr_assert_eq(stat(path, &facts), 0);
    cr_expect_str_eq(file_content(path).data, "new");
    return facts.st_mode & 07777;
}

Test(file, keeps_the_permissions_of_what_it_replaces)
{
    static const unsigned modes[] = {0600, 0640, 0666, 0444, 0755};
    const char *path = scratch_path("report");
    umask(022);
    cr_expect_eq(mode_after_writing(path), 0644, "a new file follows the umask");
    for (size_t i = 0; i < MC_COUNT(modes); i++) {
        cr_assert_eq(chmod(path, modes[i]), 0);
        cr_expect_eq(mode_after_writing(path), modes[i], "%o", modes[i]);
    }
}

Test(sha256, matches_the_published_vector)
{
    char hex[MC_SHA256_TEXT_SIZE];
    mc_sha256(hex, file_content(scratch_file("abc", "abc")));
    cr_expect_str_eq(hex, "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
}

#define LATE_FUNCTIONS(X) X(strlen) X(strchr)
#define ABSENT_FUNCTIONS(X) X(strlen) X(mc_dynlib_load)

Test(late, loads_functions_or_says_what_is_missing)
{
    struct {
        LATE_FUNCTIONS(MC_DYNLIB_FIELD)
    } library;
    mvdcert_error error;
    cr_assert_eq(MC_DYNLIB_LOAD(&library, "libc.so.6", LATE_FUNCTIONS, "", &error), MVDCERT_OK);
    cr_expect_eq(library.strlen(library.strchr("abc", 'b')), 2);
    cr_expect_eq(MC_DYNLIB_LOAD(&library, "libnone.so.1", LATE_FUNCTIONS, "A needs B", &error),
                 MVDCERT_ERROR_IO);
    expect_contains(error.message, "A needs B: libnone.so.1");
    cr_expect_eq(MC_DYNLIB_LOAD(&library, "libc.so.6", ABSENT_FUNCTIONS, "", &error),
                 MVDCERT_ERROR_IO);
    expect_contains(error.message, "mc_dynlib_load");
}

/* Most numbers take a shortcut, which must round as the C library does. */
Test(number, reads_reals_as_the_c_library_does)
{
    uint64_t state = 1;
    for (int i = 0; i < 50000; i++) {
        char digits[24], text[48];
        state = state * 6364136223846793005U + 1442695040888963407U;
        const int length = snprintf(digits, sizeof digits, "%" PRIu64, state >> i % 61);
        const int point = 1 + i / 61 % length;
        snprintf(text, sizeof text, "%s%.*s.%sE%d", i % 2 ? "-" : "", point, digits, digits + point,
                 i % 3 ? 0 : i % 53 - 26);
        double real;
        if (!mc_parse_real(&real, mc_slice_of(text)) || real != strtod(text, NULL))
            cr_assert_fail("%s", text);
    }
    double real;
    cr_expect_not(mc_parse_real(&real, mc_slice_of("1.E")));
    cr_expect_not(mc_parse_real(&real, mc_slice_of("-")));
}
