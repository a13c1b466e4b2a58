#include "mvdcert/suite.h"
#include "tests/support/files.h"

#define MODEL "ISO-10303-21;\nHEADER;\n"

static mvdcert_suite *suite;

static void free_suite(void)
{
    mvdcert_suite_free(suite);
    suite = NULL;
}

static void make_models(void)
{
    run("cd '%s' && mkdir -p deep/er .hidden && ln -s .. deep/loop && mkfifo pipe.ifc",
        scratch_path(""));
    scratch_file("a.ifc", MODEL);
    scratch_file("b[1].IFC", MODEL);
    scratch_file("deep/c.ifcXML", "");
    scratch_file("deep/er/d.ifc", MODEL);
    scratch_file("deep/no-ending", "\xEF\xBB\xBF/* A comment */ " MODEL);
    scratch_file("deep/notes.txt", "These files follow ISO-10303-21;");
    scratch_file(".hidden/e.ifc", MODEL);
}

TestSuite(suite, .init = make_models, .fini = free_suite);

/* The names of the cases between bars, or the error from the file's name on. */
static const char *open_with(const char *path, const mvdcert_suite_options *options)
{
    free_suite();
    mvdcert_error error;
    if (mvdcert_suite_open(&suite, path, options, &error) != MVDCERT_OK)
        return formatted("%s", error.message + strlen(scratch_path("")));
    const char *names = "";
    for (size_t i = 0; mvdcert_suite_case(suite, i); i++)
        names = formatted("%s%s%s", names, i ? "|" : "", mvdcert_suite_case(suite, i)->name);
    return names;
}

static const char *cases_of(const char *content)
{
    return open_with(scratch_file("s", content), NULL);
}

#define expect_cases(content, names) cr_expect_str_eq(cases_of(content), names)
#define IN_SUITE(cases) "<suite>" cases "</suite>"

Test(suite, a_folder_yields_every_model_by_ending_or_content)
{
    cr_expect_str_eq(open_with(scratch_path(""), NULL),
                     "a.ifc|b[1].IFC|deep/c.ifcXML|deep/er/d.ifc|deep/no-ending");
    cr_expect_str_eq(mvdcert_suite_case(suite, 0)->views[MVDCERT_GENERAL_VIEW], "bpie");
    cr_expect_eq(mvdcert_suite_case(suite, 0)->bytes, strlen(MODEL));
}

Test(suite, suite_files_in_a_folder_speak_for_their_models_unless_a_view_is_given)
{
    scratch_file("deep/suite.xml", IN_SUITE("<case model='er/d.ifc' expect='fails'/>"));
    cr_expect_str_eq(open_with(scratch_path(""), NULL),
                     "deep/er/d.ifc|a.ifc|b[1].IFC|deep/c.ifcXML|deep/no-ending");
    cr_expect_str_eq(mvdcert_suite_case(suite, 0)->expected, "fails");
    open_with(scratch_path("deep"), &(mvdcert_suite_options){.view = "other.mvdxml"});
    for (size_t i = 0; mvdcert_suite_case(suite, i); i++)
        cr_expect_str_eq(mvdcert_suite_case(suite, i)->expected, "");
}

Test(suite, patterns)
{
    expect_cases("model\n*.ifc", "a.ifc|b[1].IFC");
    expect_cases("model\n**/*.ifc", "a.ifc|b[1].IFC|deep/er/d.ifc");
    expect_cases("model\ndeep/er", "deep/er/d.ifc");
    expect_cases("model\ndeep\\er\\?.ifc", "deep/er/d.ifc");
    expect_cases("model\nb[1].IFC", "b[1].IFC");
    expect_cases("model\nmissing.ifc", "missing.ifc");
    expect_cases("model\n\n*.stp", "s:3: '*.stp' matches no model");
}

Test(suite, a_pattern_leaves_out_what_is_named_outright_for_the_same_view)
{
    expect_cases("model,view\n*.ifc,\na.ifc,", "b[1].IFC|a.ifc");
    expect_cases("model,view\n*.ifc,\na.ifc,fm-takeover", "a.ifc|b[1].IFC|a.ifc (2)");
}

Test(suite, paths_start_at_the_file_and_settings_cascade)
{
    const char *path = scratch_file(
        "deep/s.xml", "<suite name='N' view='v.mvdxml' product='P' version='1'>"
                      "<case model='../a.ifc' version='2' table='t.csv' own-view='bpie'/></suite>");
    open_with(path, &(mvdcert_suite_options){.product = "Q"});
    const mvdcert_case *c = mvdcert_suite_case(suite, 0);
    cr_expect_str_eq(mvdcert_suite_name(suite), "N");
    cr_expect_str_eq(c->model, scratch_path("deep/../a.ifc"));
    cr_expect_str_eq(c->views[MVDCERT_GENERAL_VIEW], scratch_path("deep/v.mvdxml"));
    cr_expect_str_eq(c->views[MVDCERT_OWN_VIEW], "bpie");
    cr_expect_str_eq(c->table, scratch_path("deep/t.csv"));
    cr_expect_str_eq(c->product, "Q");
    cr_expect_str_eq(c->product_version, "2");
}

Test(suite, both_spellings_give_the_same_case)
{
    const char *const spellings[] = {
        IN_SUITE("<case model='a.ifc'><exchange name='X' expect='conforms'/>"
                 "<exchange name='Y' expect='fails'><unmet>A/B</unmet><unmet> C </unmet></exchange>"
                 "<exchange name='Z'/></case>"),
        "Release tests\r\n\r\nModel;Exchange;Expected;Unmet;Notes\r\n"
        "a.ifc;X;Conforms;;fine\r\na.ifc;Y;fails;A/B | C\r\na.ifc;Z\r\n"};
    for (size_t i = 0; i < 2; i++) {
        expect_cases(spellings[i], "a.ifc");
        cr_expect_eq(mvdcert_suite_case(suite, 0)->exchange_count, 3);
        cr_expect_str_eq(mvdcert_suite_case(suite, 0)->expected, "X conforms; Y fails on A/B, C");
    }
}

Test(suite, faults_are_refused_with_line_and_cause)
{
    const char *const faults[][2] = {
        {"<suite format='mvdcert-suite/2'><novelty/></suite>",
         "s:1: the format is 'mvdcert-suite/2'"},
        {"model,format\na.ifc,mvdcert-suite/2", "s:2: the format is 'mvdcert-suite/2'"},
        {"<mvdXML/>", "s:1: not a suite"},
        {"just words", "s: not a suite"},
        {IN_SUITE(""), "s: holds no IFC model"},
        {IN_SUITE("\n<case/>"), "s:2: the case names no model"},
        {IN_SUITE("<case model='a.ifc' expct='fails'/>"), "(did you mean expect?)"},
        {IN_SUITE("<case model='a.ifc'><unmeet/></case>"), "unknown element 'unmeet'"},
        {IN_SUITE("<case model='a.ifc' expect='fails'><unmet/></case>"), "names no cell"},
        {IN_SUITE("<case model='a.ifc'><exchange/></case>"), "the exchange has no name"},
        {"model,expekt\na.ifc,fails", "s:1: unknown column 'expekt'"},
        {"model,expect\na.ifc,red", "s:2: unknown verdict 'red'; known here: conforms"},
        {"model,exchange,expect\na.ifc,X,unreadable", "unknown verdict 'unreadable'"},
        {"model,unmet\na.ifc,A/B", "s:2: unmet cells are named, but no verdict"},
        {"model,expect\na.ifc,fails\na.ifc,conforms", "s:3: a second expectation"},
        {"model,name\na.ifc,A,fails", "s:2: 'fails' stands in a column without a heading"},
        {"model,,name\na.ifc,fails,A", "s:2: 'fails' stands in a column without a heading"},
    };
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++)
        expect_contains(cases_of(faults[i][0]), faults[i][1]);
}
