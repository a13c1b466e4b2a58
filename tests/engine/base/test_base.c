#include "engine/base/file.h"
#include "engine/base/map.h"
#include "engine/base/number.h"
#include "engine/base/parallel.h"
#include "engine/base/sha256.h"
#include "engine/base/vector.h"
#include "tests/support/files.h"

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

static bool mark(void *marks, size_t index, unsigned worker)
{
    ((int *)marks)[index]++;
    return worker < 4;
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

Test(sha256, matches_the_published_vector)
{
    char hex[MC_SHA256_TEXT_SIZE];
    mc_sha256(hex, file_content(scratch_file("abc", "abc")));
    cr_expect_str_eq(hex, "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
}
