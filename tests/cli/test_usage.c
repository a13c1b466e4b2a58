#include "tests/cli/expect.h"

Test(usage, prints_the_version)
{
    cr_expect_str_eq(expect_exit(0, "mvdcert --version").out,
                     formatted("mvdcert %s\n", mvdcert_version()));
}

Test(usage, every_command_has_help_with_examples_and_a_section_in_the_manual)
{
    char *names =
        formatted("%s", expect_exit(0, "mvdcert --help | "
                                       "awk '/^$/ {on = 0} on {print $1} /^Commands:/ {on = 1}'")
                            .out);
    expect_contains(names, "check\n");
    const char *manual = file_content("docs/commands.md").data;
    for (const char *name = strtok(names, "\n"); name; name = strtok(NULL, "\n")) {
        const char *help = expect_exit(0, formatted("mvdcert %s --help", name)).out;
        expect_contains(help, formatted("Usage: mvdcert %s", name));
        expect_contains(help, "\nExamples:\n");
        cr_expect_str_eq(expect_exit(0, formatted("mvdcert help %s", name)).out, help);
        cr_expect_not_null(strstr(manual, formatted("mvdcert %s", name)), "%s is not in the manual",
                           name);
    }
}

Test(usage, every_option_of_check_is_in_the_manual)
{
    expect_exit(0, "for option in $(mvdcert check --help | grep -o -e ' --[a-z-]*'); do\n"
                   "  [ $option = --help ] || grep -q -e \"\\`$option\" docs/commands.md ||\n"
                   "    { echo $option; exit 1; }\n"
                   "done");
}

Test(usage, suggests_what_was_meant)
{
    expect_refusal("mvdcert chekc " FAULTY, "did you mean 'check'?");
    expect_refusal("mvdcert help valdiate", "did you mean 'validate'?");
    expect_refusal("mvdcert --verison", "did you mean '--version'?");
    expect_refusal("mvdcert check " FAULTY " --exchnage x", "did you mean '--exchange'?");
    expect_refusal("mvdcert check " FAULTY " -output x.json", "did you mean '--output'?");
    expect_refusal("mvdcert check " FAULTY " --format jsno", "did you mean 'json'?");
    expect_refusal("mvdcert check " FAULTY " --rows sometimes", "choose from: any, all");
    expect_refusal("mvdcert check " FAULTY " --view bpei", "did you mean");
    expect_refusal("mvdcert check " FAULTY " --exchange 'Facility Critera'", "Facility Criteria");
    expect_refusal("mvdcert check " FAULTY " --concept 'Spatial Namng'", "Spatial Naming");
}

Test(usage, names_the_next_step)
{
    expect_refusal("mvdcert " FAULTY, "mvdcert check " FAULTY " --view auto");
    expect_refusal("mvdcert testfiles/bpie", "mvdcert suite testfiles/bpie --view auto -o");
    expect_refusal("mvdcert check " CONFORMING " " FAULTY, "'mvdcert suite' a folder");
    expect_refusal("mvdcert explain " FAULTY " --instance '#51' --concept 'Body Geometry'",
                   "--view auto picks");
    expect_refusal("mvdcert check " FAULTY " --concept SPS007", "SPS007 is a normative rule");
    expect_refusal("mvdcert suite testfiles", "needs --output FOLDER");
    expect_refusal("mvdcert check " FAULTY " --view coordination-view", "--view auto picks");
    expect_refusal("mvdcert compare " CONFORMING " testfiles/bpie/rooms.csv",
                   "The room list comes first");
    expect_refusal("mvdcert show bpie -o $T/a.xlsx && mvdcert check $T/a.xlsx --view cobie",
                   "an Excel workbook, not an IFC model");
    expect_contains(expect_exit(1, "mvdcert check " FAULTY " -o $T/a.json").err, "Without -o");
    expect_contains(
        expect_exit(1, "sed 's/ViewDefinition \\[[^]]*]//' " FAULTY " | mvdcert check -").err,
        "The default view is for room programs");
}

Test(usage, is_refused_before_the_model_is_read)
{
    expect_refusal("mvdcert check - --exchange Tender </dev/null", "unknown exchange 'Tender'");
    expect_refusal("mvdcert validate - -o $T/a.json -o $T/a.html </dev/null",
                   "a.html: only 'mvdcert check' writes html");
}

Test(usage, takes_no_abbreviations)
{
    expect_refusal("mvdcert check " FAULTY " --stri", "did you mean '--strict'?");
}

Test(usage, refuses_malformed_command_lines)
{
    expect_refusal("mvdcert", "no command");
    expect_refusal("mvdcert check", "needs MODEL");
    expect_refusal("mvdcert check " CONFORMING " " FAULTY, "unexpected argument '" FAULTY);
    expect_refusal("mvdcert check " FAULTY " --view", "--view needs a value");
    expect_refusal("mvdcert check " FAULTY " -o", "-o needs a value");
    expect_refusal("mvdcert check " FAULTY " --vendor --strict", "--vendor needs a value");
    expect_refusal("mvdcert check " FAULTY " --view ''", "empty");
    expect_refusal("mvdcert check " FAULTY " --strict=yes", "takes no value");
    expect_refusal("mvdcert check " FAULTY " --view bpie --view bpie", "only once");
    expect_refusal("mvdcert check " FAULTY " --jobs -1", "whole number");
    expect_refusal("mvdcert check " FAULTY " --jobs 2x", "whole number");
    expect_refusal("mvdcert check " FAULTY " --max-failures 99999999999999999999", "too large");
    expect_refusal("mvdcert check " FAULTY " -x", "unknown option '-x'");
    expect_refusal("mvdcert validate " FAULTY " --view bpie", "unknown option '--view'");
    expect_refusal("mvdcert check - --view -", "only one input");
    expect_refusal("SOURCE_DATE_EPOCH=today mvdcert check " FAULTY, "SOURCE_DATE_EPOCH");
}

Test(usage, takes_options_in_any_place_and_spelling)
{
    expect_exit(0, "mvdcert check -j1 --format=json " CONFORMING);
    expect_exit(0, "POSIXLY_CORRECT=1 mvdcert check " FIRST_EXCHANGE_ONLY
                   " --exchange='Facility Criteria'");
    expect_exit(0, "cp " CONFORMING
                   " $T/--help && cd $T && mvdcert check -- --help | grep -q CONFORMS");
}

Test(usage, shows_terminal_escapes_in_errors_as_text)
{
    const command_result result = expect_exit(2, "mvdcert check \"$(printf 'a\\033[2Jb\\377')\"");
    expect_contains(result.err, "a\\x1B[2Jb");
    cr_expect_null(strpbrk(result.err, "\033\377"));
}

Test(usage, one_concept_is_not_signed)
{
    expect_refusal("mvdcert keygen -o $T/k >/dev/null && mvdcert check " CONFORMING
                   " --concept Identity --sign $T/k.key -o $T/c.json",
                   "does not go with --concept");
}
