#include "tests/engine/validate/express/outcome.h"

#include <glob.h>
#include <stdlib.h>

static const char rods[] = "TYPE Positive = REAL; WHERE Sign : SELF > 0; END_TYPE;"
                           "TYPE Small = Positive; WHERE Bound : SELF < 9; END_TYPE;"
                           "TYPE Any = SELECT (Small, Part); END_TYPE;"
                           "ENTITY Part; Inner, Outer : OPTIONAL REAL;"
                           " WHERE Fits : Inner (* mm *) <\n Outer; END_ENTITY;"
                           "ENTITY Rod SUBTYPE OF (Part); Marks : LIST OF LIST OF Small;"
                           " Note : OPTIONAL Any; END_ENTITY;"
                           "RULE Few FOR (Part); WHERE Three : SIZEOF(Part) <= 3; END_RULE;";

Test(layer, only_false_breaks_a_rule)
{
    const outcome found = outcome_of(rods, "#1=PART(1.,2.);#2=PART($,2.);#3=ROD($,$,((1.)),#1);");
    cr_expect_eq(found.status, MVDCERT_LAYER_PASS, "%s", found.findings);
}

Test(layer, a_finding_quotes_the_rule_and_the_values)
{
    const outcome found = outcome_of(rods, "#7=ROD(3.,2.5,((1.)),$);");
    cr_expect_eq(found.status, MVDCERT_LAYER_FAIL);
    cr_expect_str_eq(found.findings,
                     "where-rule x1 #7 Rod breaks the rule Part.Fits: Inner < Outer; "
                     "here Inner is 3, Outer is 2.5\n");
}

Test(layer, type_rules_reach_into_lists_and_selects)
{
    const outcome found = outcome_of(rods, "#1=ROD($,$,((1.,0.),(-1.)),SMALL(10.));");
    expect_contains(found.findings, "type-rule x2 #1 Rod breaks the rule Positive.Sign: SELF > 0; "
                                    "here Marks holds 0\n");
    expect_contains(found.findings, "Small.Bound: SELF < 9; here Note is 10\n");
}

Test(layer, a_value_in_place_of_a_derived_one_is_left_to_the_schema_layer)
{
    const outcome found =
        outcome_of(formatted("%s ENTITY A; N : Small; END_ENTITY;"
                             "ENTITY B SUBTYPE OF (A); DERIVE SELF\\A.N : Small := 1; END_ENTITY;",
                             rods),
                   "#1=B(0.);");
    cr_expect_str_eq(found.findings, "");
}

Test(layer, global_rules_see_subtypes)
{
    const outcome found =
        outcome_of(rods, "#1=PART($,$);#2=PART($,$);#3=PART($,$);#4=ROD($,$,(),$);");
    expect_contains(found.findings, "global-rule x1 #0 the model breaks the rule Few.Three");
}

Test(layer, can_be_skipped)
{
    const mvdcert_check_options options = {.skip_express_rules = true};
    cr_expect_eq(outcome_with(rods, "#1=PART(2.,1.);", &options).status, MVDCERT_LAYER_NOT_RUN);
}

Test(layer, faults_of_other_layers_make_one_group_of_warnings)
{
    const outcome found = outcome_of(
        "ENTITY A; Next : OPTIONAL A; N : REAL; DERIVE M : REAL := N;"
        " WHERE a : EXISTS(M); b : EXISTS(M); c : NOT EXISTS(Next); d : N > 0; END_ENTITY;",
        "#1=A(#9,1.);#2=A($,'x');#3=A($,$);#4=B();");
    cr_expect_eq(found.status, MVDCERT_LAYER_WARN);
    cr_expect(found.undecided);
    cr_expect_str_eq(found.findings,
                     "rule-skipped x6 #1 the rule A.c was skipped: it needs Next of "
                     "#1, which is at fault itself\n");
}

Test(layer, a_rule_that_cannot_be_evaluated_never_passes)
{
    static const char *const cases[][2] = {
        {"Nowhere > 0", "Nowhere is not declared"},
        {"FORMAT(1, '') = ''", "FORMAT is neither declared nor supported"},
        {"Broken(1)", "calls of procedures are not supported"},
        {"Grow(1, 2)", "Grow is given 2 arguments, but takes 1"},
        {"EXISTS(1 || A(?))", "`||` does not take an integer"},
        {"1 / 0 > 0", "no finite result"},
        {"'a' < 1", "does not take a string"},
        {"1 + 1", "a condition does not take an integer"},
        {"Depth > 0", "recurses too deeply"},
        {"SELF = Next", "recurses too deeply"},
        {"Spin", "steps"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const outcome found = outcome_of(
            formatted("ENTITY A; Next : A; DERIVE Depth : INTEGER := Next.Depth + 1;"
                      " WHERE w : %s; END_ENTITY;"
                      "FUNCTION Broken(a : REAL) : LOGICAL; INSERT(a, 1, 0); END_FUNCTION;"
                      "FUNCTION Grow(a : REAL) : LOGICAL; RETURN (TRUE); END_FUNCTION;"
                      "FUNCTION Spin : LOGICAL; REPEAT WHILE LENGTH('%04000d') > 0;"
                      " END_REPEAT; END_FUNCTION;",
                      cases[i][0], 0),
            "#1=A(#2);#2=A(#1);");
        cr_expect(found.undecided && found.status == MVDCERT_LAYER_WARN, "%s", cases[i][0]);
        expect_contains(found.findings,
                        "rule-not-evaluable x2 #1 the rule A.w cannot be evaluated");
        expect_contains(found.findings, cases[i][1]);
    }
}

Test(layer, a_constant_entity_value_can_be_joined)
{
    static const char schema[] =
        "CONSTANT Blank : Shape := Item(7) || Shape(); END_CONSTANT;"
        "ENTITY Item; Tag : INTEGER; END_ENTITY; ENTITY Shape SUBTYPE OF (Item); END_ENTITY;"
        "ENTITY Disc SUBTYPE OF (Shape); Radius : INTEGER; END_ENTITY;"
        "ENTITY A; N : INTEGER; WHERE w : Sum(Blank || Disc(N)) <> 9;"
        " v : Sum(Disc(N) || Blank) <> 10; END_ENTITY;"
        "FUNCTION Sum(d : Disc) : INTEGER; RETURN (d.Tag + d.Radius); END_FUNCTION;";
    const outcome found = outcome_of(schema, "#1=A(1);#2=A(2);#3=A(3);");
    cr_expect_not(found.undecided, "%s", found.findings);
    expect_contains(found.findings, "where-rule x1 #2 A breaks the rule A.w");
    expect_contains(found.findings, "where-rule x1 #3 A breaks the rule A.v");
}

Test(layer, large_sets_and_arrays_are_built_within_the_limits)
{
    const outcome found = outcome_of(
        "ENTITY A; N : INTEGER; WHERE w : Build(N) <> N; END_ENTITY;"
        "FUNCTION Build(n : INTEGER) : INTEGER;"
        " LOCAL s : SET OF INTEGER := []; a : LIST OF INTEGER := [0 : n]; END_LOCAL;"
        " REPEAT i := 1 TO n; s := s + i + 1; a[i] := SIZEOF(s); END_REPEAT; RETURN (a[n]);"
        "END_FUNCTION;",
        "#1=A(100000);");
    expect_contains(found.findings, "where-rule x1");
}

Test(layer, a_pass_holds_only_for_instances_with_the_same_inputs)
{
    static const char *const cases[][2] = {
        {"Id(Next.N) > 0", "x2 #4"},         /* #4 and #5 share an input that fails */
        {"Id(Next.N) > N", "x3 #3"},         /* #3 shares Next with #2, but not N */
        {"Id(Next.N) > Twice", "x3 #3"},     /* the same through a derived attribute */
        {"Id(Next.N) > Own(SELF)", "x3 #3"}, /* and through SELF */
        {"Id(SIZEOF(Users)) < 2", "x2 #1"},  /* an inverse is an input */
        {"Id(SIZEOF(USEDIN(SELF, ''))) < 2", "x2 #1"}};
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const outcome found = outcome_of(
            formatted("ENTITY A; Next : OPTIONAL A; N : REAL; DERIVE Twice : REAL := 2 * N;"
                      " INVERSE Users : SET OF A FOR Next; WHERE w : %s; END_ENTITY;"
                      "FUNCTION Id(n : REAL) : REAL; RETURN (n); END_FUNCTION;"
                      "FUNCTION Own(a : A) : REAL; RETURN (a.N); END_FUNCTION;",
                      cases[i][0]),
            "#1=A($,5.);#2=A(#1,0.);#3=A(#1,9.);#4=A(#2,1.);#5=A(#2,1.);");
        expect_contains(found.findings, formatted("where-rule %s ", cases[i][1]));
    }
}

/* Without the memo, each level would double the steps. */
Test(layer, a_derived_value_that_is_shared_is_not_computed_again)
{
    mc_text data = {0};
    for (unsigned id = 1; id < 200; id++)
        mc_text_format(&data, "#%u=A(#%u);\n", id, id + 1);
    mc_text_add(&data, "#200=A($);");
    const outcome found =
        outcome_of("ENTITY A; Next : OPTIONAL A; DERIVE D : REAL := NVL(Next.D + Next.D, 1.0);"
                   " WHERE w : D > 1; END_ENTITY;",
                   data.data);
    cr_expect_not(found.undecided, "%s", found.findings);
    expect_contains(found.findings, "where-rule x1 #200 ");
    mc_text_free(&data);
}

Test(layer, memory_is_bounded)
{
    const outcome found = outcome_of("ENTITY A; N : REAL; WHERE w : Grow; END_ENTITY;"
                                     "FUNCTION Grow : LOGICAL; LOCAL s : STRING := 'x'; END_LOCAL;"
                                     " REPEAT WHILE TRUE; s := s + s; END_REPEAT; END_FUNCTION;",
                                     "#1=A(1.);");
    expect_contains(found.findings, "cannot be evaluated: it takes more than 512 MB");
}

Test(layer, the_number_of_threads_changes_nothing)
{
    mc_text data = {0};
    for (unsigned id = 1; id <= 30000; id++)
        mc_text_format(&data, "#%u=PART(%u.,6.);\n", id, id % 7);
    const outcome alone = outcome_with(rods, data.data, &(mvdcert_check_options){.jobs = 1});
    const outcome shared = outcome_with(rods, data.data, &(mvdcert_check_options){.jobs = 4});
    expect_contains(alone.findings, "where-rule x4285 #6 ");
    cr_expect_str_eq(alone.findings, shared.findings);
    mc_text_free(&data);
}

Test(layer, the_corpus_gets_its_authors_verdicts)
{
    glob_t files;
    cr_assert_eq(
        glob(formatted("%s/*.ifc", shared_path("corpus/verdicts/express-rules")), 0, NULL, &files),
        0);
    const char *expected = file_content(shared_path("corpus/verdicts/EXPECTED.tsv")).data;
    setenv("XDG_DATA_HOME", scratch_path("data"), 1);
    static const char *const schemas[] = {"IFC2X3_TC1", "IFC4_ADD2_TC1", "IFC4X3_ADD2"};
    for (size_t i = 0; i < MC_COUNT(schemas); i++)
        mvdcert_schema_install(shared_path(formatted("corpus/schemas/%s.exp", schemas[i])), NULL,
                               NULL, NULL);
    mvdcert_catalogue *catalogue;
    mvdcert_catalogue_open(&catalogue, &(mvdcert_catalogue_options){.use_installed = true}, NULL);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const char *path = files.gl_pathv[i];
        const bool fails = strstr(expected, formatted("express-rules/%s\t-\tfail", basename(path)));
        const outcome found = outcome_of_model(catalogue, file_content(path).data, NULL);
        cr_expect_eq(found.status, fails ? MVDCERT_LAYER_FAIL : MVDCERT_LAYER_PASS, "%s\n%s", path,
                     found.findings);
    }
    mvdcert_catalogue_free(catalogue);
    globfree(&files);
}
