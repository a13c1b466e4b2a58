/* Workers that hang, crash or lose their parent, and runs that are taken up again. */
#include "tests/support/suites.h"

/* A folder's pipes are left out, so a suite file names this one. */
#define ADD_PIPE                                                                                   \
    "mkfifo in/pipe.ifc\n"                                                                         \
    "printf '%%s\\n' model faulty.ifc full.ifc minimal.ifc pipe.ifc >in/suite.csv\n"

/* Starts a run as $parent, and waits until its $worker is held up reading a pipe. */
#define START_BLOCKED_RUN                                                                          \
    ADD_PIPE "mvdcert suite in -o out --jobs 1 & parent=$!\n"                                      \
             "exec 3>in/pipe.ifc\n"                                                                \
             "worker=$(grep -ls \"^PPid:.$parent$\" /proc/[0-9]*/status | cut -d/ -f3)\n"

Test(workers, a_timeout_stops_only_its_file)
{
    expect_exit(run_in_scratch(ADD_PIPE "mvdcert suite in -o out --timeout 3 --jobs 4"), 1);
    cr_expect_str_eq(query_json("out/matrix.json", "[.files[].verdict] | join(\" \")"),
                     "fails conforms conforms timed-out");
}

Test(workers, a_crash_stops_only_its_file)
{
    expect_exit(run_in_scratch(START_BLOCKED_RUN "kill -KILL $worker; wait $parent"), 1);
    cr_expect_str_eq(query_json("out/matrix.json", "[.files[].verdict] | join(\" \")"),
                     "fails conforms conforms crashed");
    expect_contains(query_json("out/matrix.json", ".files[3].reason"), "signal 9");
}

/* A worker that lived on would keep the folder locked, as it still waits for the pipe. */
Test(workers, none_outlives_a_killed_run)
{
    const command_result result = run_in_scratch(
        START_BLOCKED_RUN
        "mvdcert suite in/full.ifc -o out; kill -KILL $parent; wait $parent\n"
        "test ! -e out/run.json && sed -i /pipe/d in/suite.csv && mvdcert suite in -o out");
    expect_exit(result, 1);
    expect_contains(result.err, "another run is writing here");
    expect_contains(result.err, "Skipped 3 of 3");
}

Test(workers, a_run_killed_at_any_moment_ends_as_an_unbroken_one)
{
    expect_exit(run_in_scratch("for i in 1 2 3 4 5 6; do cp in/faulty.ifc in/$i.ifc; done\n"
                               "mvdcert suite in -o whole --jobs 1\n"
                               "for moment in 0.01 0.02 0.03 0.04 0.06 0.08 0.11 0.15; do\n"
                               "  mvdcert suite in -o out --jobs 3 & sleep $moment\n"
                               "  kill -KILL $!; wait $!\n"
                               "done\n"
                               "mvdcert suite in -o out; diff -r whole out"),
                0);
}

static void expect_skipped(const char *change, const char *options, const char *count)
{
    const command_result result = run_in_scratch(
        "%s; mvdcert suite in -o out" QUICK " %s 2>&1 | grep -o 'Skipped.*files'", change, options);
    cr_expect_str_eq(result.out, *count ? formatted("Skipped %s files\n", count) : "", "%s %s: %s",
                     change, options, result.out);
}

Test(workers, a_rerun_notices_the_data_that_a_view_links_to)
{
    const char *const view = "--view bpie/bpie.mvdxml";
    expect_skipped("cp -r \"$FILES/../rules/bpie\" .", view, "");
    expect_skipped(":", view, "3 of 3");
    expect_skipped("sed -i '$d' bpie/properties.csv", view, "");
}

Test(workers, a_rerun_skips_only_what_is_unchanged)
{
    expect_skipped(":", "", "");
    expect_skipped("touch in/*", "--jobs 1", "3 of 3");
    expect_skipped(
        "cp -p in/full.ifc old; sed -i 's/2;1/2;2/' in/full.ifc; touch -r old in/full.ifc", "",
        "2 of 3");
    expect_skipped("rm out/certificates/full*.html", "", "2 of 3");
    expect_skipped("for f in out/records/full*; do echo '[{' >$f; done", "", "2 of 3");
    expect_skipped(":", "--strict", "");
    expect_skipped("printf 'Entity,Concept,X\\nIfcSpace,Identity,R' >t.csv", "--table t.csv", "");
    expect_skipped("rm in/faulty.ifc", "--table t.csv", "2 of 2");
    expect_exit(run_in_scratch("ls out/certificates out/records | grep faulty"), 1);
    expect_skipped("sed -i 's/R$/O/' t.csv", "--table t.csv", "");
    expect_skipped("mvdcert keygen -o k >/dev/null 2>&1", "--table t.csv --sign k.key", "");
}
