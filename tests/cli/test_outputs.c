#include "tests/cli/expect.h"

Test(outputs, take_their_format_from_the_ending)
{
    const command_result result =
        expect_exit(1, "mvdcert check " FAULTY " -o $T/a.JSON -o $T/a.txt");
    cr_expect_str_empty(result.out);
    expect_contains(result.err, "Facility Criteria: fails");
    expect_contains(result.err, "not run: EXPRESS rules, Normative rules)");
    expect_contains(file_content(scratch_path("a.JSON")).data, "\"mvdcert-certificate/1\"");
    expect_contains(file_content(scratch_path("a.txt")).data, "Unmet requirements");
    expect_refusal("mvdcert check " FAULTY " -o $T/a.out", "give --format");
    expect_exit(0, "mvdcert check " FAULTY " -o $T/a.out --format json; jq -e .model $T/a.out");
}

Test(outputs, never_replace_an_input)
{
    static const char *const options[] = {"view",   "table", "schema",
                                          "subset", "sign",  "stylesheet"};
    const char *input = scratch_file("input.xml", "precious");
    for (size_t i = 0; i < sizeof options / sizeof *options; i++)
        expect_refusal(
            formatted("mvdcert check " FAULTY " --%s $T/input.xml -o $T/input.xml", options[i]),
            "overwrite an input");
    expect_exit(0, "cd $T && ln -s input.xml soft.xml && ln input.xml hard.xml && mkdir folder");
    expect_refusal("mvdcert check $T/input.xml -o $T/folder/../input.xml", "overwrite an input");
    expect_refusal("mvdcert check $T/input.xml -o $T/soft.xml", "overwrite an input");
    expect_refusal("mvdcert check $T/soft.xml -o $T/hard.xml", "overwrite an input");
    expect_refusal("mvdcert validate - -o $T/input.xml <$T/input.xml", "overwrite an input");
    expect_refusal("mvdcert check $T/input.xml >>$T/input.xml", "overwrite an input");
    cr_expect_str_eq(file_content(input).data, "precious");
}

Test(outputs, are_refused_before_the_model_is_read)
{
    expect_refusal("mvdcert check missing.ifc -o $T/nowhere/a.json",
                   "nowhere/a.json: cannot write");
    expect_refusal("mvdcert check missing.ifc -o $T --format json", "Is a directory");
    expect_refusal("mvdcert check missing.ifc -o $T/a.json -o $T/./a.json", "twice");
}

Test(outputs, stay_as_they_were_when_nothing_is_judged)
{
    const char *old = scratch_file("old.json", "old");
    expect_refusal("mvdcert check missing.ifc -o $T/old.json", "missing.ifc");
    expect_exit(2, "ulimit -f 1; mvdcert check " FAULTY " -o $T/old.json");
    cr_expect_str_eq(file_content(old).data, "old");
    cr_expect_str_eq(expect_exit(0, "ls $T").out, "old.json\n");
}

Test(outputs, that_cannot_be_written_give_exit_2)
{
    expect_refusal("mvdcert check " CONFORMING " >/dev/full", "No space left");
    expect_refusal("mvdcert check " CONFORMING " --format json -o /dev/full", "No space left");
    expect_refusal("mvdcert --help >/dev/full", "standard output");
    expect_refusal("mvdcert check " CONFORMING " >&-", "standard output");
    expect_refusal("mkfifo $T/pipe; exec 3<>$T/pipe 4>$T/pipe 3<&-; mvdcert views >&4",
                   "Broken pipe");
}

Test(outputs, are_coloured_on_a_terminal_only)
{
    expect_contains(expect_exit(0, on_terminal("mvdcert check " CONFORMING)).out,
                    "\033[32mCONFORMS");
    cr_expect_null(
        strstr(expect_exit(0, on_terminal("NO_COLOR=1 mvdcert check " CONFORMING)).out, "\033[0m"));
    cr_expect_null(strchr(expect_exit(0, "TERM=xterm mvdcert check " CONFORMING).out, '\033'));
    expect_exit(0, on_terminal("mvdcert check " CONFORMING " -o $T/a.txt"));
    cr_expect_null(strchr(file_content(scratch_path("a.txt")).data, '\033'));
}

Test(outputs, are_not_binary_on_a_terminal)
{
    expect_contains(expect_exit(2, on_terminal("mvdcert check " FAULTY " --format pdf")).out, "-o");
    expect_contains(expect_exit(2, on_terminal("mvdcert check " FAULTY " --format bcf")).out, "-o");
}

/* The model arrives late, which makes the run a long one on any machine. */
#define SLOW_CHECK "(sleep 1.5; cat " CONFORMING ") | mvdcert check - >/dev/null"

Test(outputs, include_a_progress_bar_for_a_long_run_on_a_terminal)
{
    const char *screen = expect_exit(0, on_terminal(SLOW_CHECK)).out;
    expect_contains(screen, "%  ");
    cr_expect_str_eq(screen + strlen(screen) - strlen("\r\033[K"), "\r\033[K");
    cr_expect_str_empty(expect_exit(0, SLOW_CHECK).err);
}

Test(outputs, include_stats_on_request)
{
    const command_result result = expect_exit(0, "mvdcert check " CONFORMING " --stats");
    expect_contains(result.err, "compiling the view");
    expect_contains(result.err, "hashing");
    expect_contains(result.err, "peak memory");
    cr_expect_str_eq(result.out, expect_exit(0, "mvdcert check " CONFORMING).out);
}
