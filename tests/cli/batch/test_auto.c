/* --view auto in check, explain and suite, and what stands beside a verdict. */
#include "tests/support/suites.h"

/* Leaves in/ with an IFC4 file for Reference View, one that claims nothing, IFC2X3 files for two
 * exchanges of Coordination View, one of those cut off, and an empty file. */
#define MIXED                                                                                      \
    "rm in/full.ifc in/faulty.ifc; cv=\"$FILES/fm-takeover/inventory.ifc\"; cp \"$cv\" "           \
    "in/cv.ifc\n"                                                                                  \
    "sed 's/ViewDefinition/Remark/' in/minimal.ifc >in/none.ifc; : >in/empty.ifc\n"                \
    "sed \"s/AddOnView]'/&,'ExchangeRequirement [BuildingService]'/\" \"$cv\" >in/mep.ifc\n"       \
    "head -n 20 \"$cv\" >in/cut.ifc\n"

#define SECTIONS                                                                                   \
    ".files as $f | [.exchanges[] | [.view.name[:5], .name, $f[.files[].file].name] | join(\" "    \
    "\")]"

Test(auto_view, a_mixed_folder_gets_a_section_per_view)
{
    expect_exit(run_in_scratch(MIXED "mvdcert suite in --view auto -o out"), 1);
    cr_expect_str_eq(query_json("out/matrix.json", SECTIONS),
                     "[\"Coord General cut.ifc cv.ifc\",\"Coord MEP mep.ifc\","
                     "\"Gener General none.ifc empty.ifc\",\"Refer General minimal.ifc\"]");
    cr_expect_str_eq(run_in_scratch("grep -o '<h3>[A-Za-z]*' out/matrix.html | head -3").out,
                     "<h3>Coordination\n<h3>General\n<h3>Reference\n");
    cr_expect_str_eq(
        query_json("-s out/products/*.json", "map(.view.path) | sort"),
        "[\"coordination-view\",\"coordination-view\",\"general\",\"reference-view\"]");
    expect_contains(query_json("out/certificates/none-*.json", ".validation.notes[0]"),
                    "claims no view");
}

Test(auto_view, reruns_and_shards_give_the_bytes_of_one_run)
{
    const command_result result = run_in_scratch(
        MIXED "suite() { mvdcert suite in --view auto" QUICK " \"$@\" >/dev/null; }\n"
              "suite -o whole; suite -o whole; suite -o s1 --shard 1/2; suite -o s2 --shard 2/2\n"
              "mvdcert merge s1 s2 -o out" QUICK " >/dev/null; diff -r whole out");
    expect_exit(result, 0);
    expect_contains(result.err, "Skipped 4 of 6");
}

Test(auto_view, a_rerun_tells_apart_the_views_of_one_file)
{
    const command_result result =
        run_in_scratch("mvdcert suite in -o out --view general" QUICK "\n"
                       "mvdcert suite in -o out --view reference-view" QUICK);
    cr_expect_null(strstr(result.err, "Skipped"), "%s", result.err);
}

Test(auto_view, a_suite_file_may_name_it_with_an_exchange)
{
    run_in_scratch(MIXED "printf 'model,view\\nin/cv.ifc,auto\\nin/minimal.ifc,Auto\\n' >s.csv\n"
                         "mvdcert suite s.csv --exchange structural -o out" QUICK);
    cr_expect_str_eq(query_json("out/matrix.json", "[.exchanges[].name]"),
                     "[\"Structural\",\"General\"]");
    expect_exit(run_in_scratch("mvdcert suite s.csv --exchange Kitchen -o out"), 2);
}

static const char *checked(const char *arguments)
{
    run_in_scratch("rm -f r.json; mvdcert check %s -o r.json", arguments);
    return query_json("r.json",
                      "[.view.path, .exchanges[].name, .validation.notes[]] | join(\"/\")");
}

Test(auto_view, check_uses_it_when_asked_or_when_the_default_would_refuse)
{
    run_in_scratch(MIXED);
    expect_contains(checked("in/mep.ifc --view auto"), "coordination-view/MEP/The header claims");
    expect_contains(checked("in/mep.ifc --view auto --exchange general"), "view/General/The");
    expect_contains(checked("in/cv.ifc"),
                    "coordination-view/General/The default view, BPie, is for");
    expect_contains(checked("in/minimal.ifc"), "--view auto picks 'reference-view'");
    expect_contains(checked("in/minimal.ifc"), "bpie/Facility Criteria/");
    cr_expect_null(strstr(checked("in/minimal.ifc --view bpie"), "auto"));
    cr_expect_null(strstr(checked("in/none.ifc"), "auto"));
    expect_exit(run_in_scratch("mvdcert check in/cv.ifc --view bpie"), 2);
    expect_exit(run_in_scratch("mvdcert check in/cv.ifc --exchange 'Facility Criteria'"), 2);
    expect_contains(run_in_scratch("mvdcert check in/cv.ifc --view auto --table quick.xsl").err,
                    "--table belongs to one view");
    expect_contains(run_in_scratch("mvdcert show auto").err, "is chosen for each model");
    const command_result explained =
        run_in_scratch("mvdcert explain in/cv.ifc --view auto --instance $(grep -o "
                       "'^#[0-9]*=IFCPROJECT(' in/cv.ifc | cut -d= -f1)");
    expect_exit(explained, 0);
    expect_contains(explained.err, "'coordination-view' was chosen");
}

Test(auto_view, an_official_file_gets_a_note_and_no_product_certificate)
{
    const command_result result = run_in_scratch(
        "rm in/faulty.ifc; cat >rv.mvdxml <<'END'\n"
        "<mvdXML xmlns='http://buildingsmart-tech.org/mvd/XML/1.1'><Templates><ConceptTemplate "
        "uuid='t' name='Name' applicableSchema='IFC4' applicableEntity='IfcRoot'><Rules>"
        "<AttributeRule AttributeName='Name' RuleID='Name'/></Rules></ConceptTemplate></Templates>"
        "<Views><ModelView uuid='86aa67de-829b-467b-9cd8-dd364beabe79' name='RV' "
        "applicableSchema='IFC4'><ExchangeRequirements><ExchangeRequirement uuid='e' name='E'/>"
        "</ExchangeRequirements><Roots><ConceptRoot uuid='r' applicableRootEntity='IfcProject'>"
        "<Concepts><Concept uuid='c' name='Named'><Template ref='t'/><Requirements><Requirement "
        "requirement='mandatory' exchangeRequirement='e'/></Requirements></Concept></Concepts>"
        "</ConceptRoot></Roots></ModelView></Views></mvdXML>\nEND\n"
        "printf 'Entity,Concept,Mine\\nIfcProject,Named,R\\n' >t.csv\n"
        "mvdcert suite in --view rv.mvdxml --table t.csv -o own" QUICK " >/dev/null\n"
        "mvdcert suite in --view rv.mvdxml -o out" QUICK);
    expect_exit(result, 0);
    expect_contains(result.out, "use --view reference-view");
    cr_expect_str_eq(query_json("out/matrix.json", "[.exchanges[].products[].decision]"),
                     "[\"withheld\"]");
    cr_expect_str_eq(query_json("own/matrix.json", "[.exchanges[].products[].decision]"),
                     "[\"granted\"]");
    expect_contains(query_json("out/certificates/full-*.json", ".validation.notes[0]"),
                    "requires only 1 of its 1 concepts");
}

Test(coverage, stands_beside_the_verdict_in_every_format)
{
    run_in_scratch(
        "rm in/full.ifc in/minimal.ifc\n"
        "mvdcert suite in -o out --format text --format xml --format junit --format csv");
    const char *expected = query_json(
        "out/certificates/*.json",
        ".exchanges[0].requirements | map(select(.level == \"required\")) | "
        "\"\\(map(select(.status == \"met\" or .status == \"unmet\")) | length) of \\(length) "
        "required concepts exercised; not run: EXPRESS rules, Normative rules\"");
    const command_result lacking =
        run_in_scratch("for f in out/certificates/* out/products/*Facility* out/matrix.[chj]*; do "
                       "tr -s ' \\n' ' ' <$f | grep -qF '%s' || echo $f; done",
                       expected);
    cr_expect_str_eq(lacking.out, "", "no '%s' in\n%s", expected, lacking.out);
}
