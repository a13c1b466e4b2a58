#include "tests/support/suites.h"

#define RUN_SHARDS                                                                                 \
    "for i in 1 2 3; do mvdcert suite in -o s$i --shard $i/3" QUICK "; done >/dev/null\n"

Test(shards, merged_they_are_the_very_bytes_of_one_run)
{
    const command_result result = run_in_scratch(
        "for i in 1 2 3; do cp in/minimal.ifc in/$i.ifc; done; : >in/empty.ifc\n"
        "cp \"$FILES/fm-takeover/inventory.ifc\" in\n" RUN_SHARDS "mvdcert suite in -o whole" QUICK
        " >/dev/null; mvdcert merge s3 s1 s2 -o out" QUICK " >/dev/null; echo $?\n"
        "diff -r whole out");
    expect_exit(result, 0);
    cr_expect_str_eq(result.out, "1\n");
    cr_expect_str_eq(query_json("-s s?/matrix.json", "map(.files | length) | [add, max < 8]"),
                     "[8,true]");
}

Test(shards, one_grants_no_certificate)
{
    run_in_scratch("rm in/faulty.ifc\n" RUN_SHARDS);
    expect_exit(run_in_scratch("ls s?/products/*"), 2);
    expect_exit(run_in_scratch("grep granted s?/matrix.json"), 1);
    expect_contains(run_in_scratch("mvdcert merge s? -o out").out, "2 of 2 granted");
}

Test(shards, a_file_keeps_its_shard_when_others_come)
{
    const char *const filter = "map([.files[].name | select(test(\"^[a-z]\"))])";
    run_in_scratch(RUN_SHARDS);
    const char *before = query_json("-s s?/matrix.json", filter);
    run_in_scratch("cp in/minimal.ifc in/0.ifc\n" RUN_SHARDS);
    cr_expect_str_eq(query_json("-s s?/matrix.json", filter), before);
}

Test(shards, merge_refuses_what_is_not_one_whole_run)
{
    run_in_scratch(RUN_SHARDS
                   "mvdcert suite in -o strict --shard 3/3 --strict\n"
                   "mvdcert suite in -o half --shard 2/2\n"
                   "for i in 1 2 3; do cp -r s$i bare$i; done; rm -r bare?/certificates\n"
                   "cp -r s3 killed; rm killed/run.json\n"
                   "cp -r s3 later; sed -i 's,run/1,run/2,' later/run.json\n"
                   "echo >>in/full.ifc; mvdcert suite in -o edited --shard 3/3");
    const char *const refusals[][2] = {
        {"s1 s3 -o out", "shard 2 of 3 is missing"},
        {"s1 s2 s2 s3 -o out", "s2: is shard 2 of 3, and so is s2"},
        {"s1 s2 strict -o out", "strict: is of another run than s1"},
        {"s1 s2 edited -o out", "edited: is of another run than s1"},
        {"s1 half -o out", "half: is one of 2 shards, but s1 is one of 3"},
        {"s1 s2 killed -o out", "killed: holds no finished run"},
        {"s1 s2 later -o out", "this release reads only mvdcert-run/1"},
        {"bare? -o out", "are missing or damaged"},
        {"s1 s2 s3 -o s1", "s1: is both a shard and the output folder"},
    };
    for (size_t i = 0; i < sizeof refusals / sizeof *refusals; i++) {
        const command_result result = run_in_scratch("mvdcert merge %s", refusals[i][0]);
        expect_exit(result, 2);
        expect_contains(result.err, refusals[i][1]);
    }
    expect_exit(run_in_scratch("test ! -e out -a -e s1/run.json"), 0);
}
