#include "engine/base/vector.h"
#include "tests/support/cells.h"

static const char *const views[][2] = {{"bpie", "testfiles/bpie/room-program.ifc"},
                                       {"fm-takeover", "testfiles/fm-takeover/inventory.ifc"}};

Test(bundled, the_good_models_meet_every_cell_and_each_required_cell_has_a_faulty_one)
{
    for (size_t v = 0; v < MC_COUNT(views); v++) {
        const mvdcert_result *const result = judged(views[v][1], views[v][0], NULL);
        const char *const suite =
            file_content(formatted("testfiles/%s/suite.xml", views[v][0])).data;
        const mvdcert_summary *const summary = mvdcert_result_summary(result);
        cr_expect_eq(summary->verdict, MVDCERT_CONFORMS);
        cr_expect_eq(summary->finding_count + summary->outsider_count, 0);
        const mvdcert_requirement *cell;
        for (size_t i = 0;
             (cell = mvdcert_result_requirement(result, summary->exchange_count - 1, i)); i++) {
            const mvdcert_concept *const concept =
                mvdcert_result_concept(result, cell->concept_index);
            cr_expect_eq(cell->status, MVDCERT_MET, "%s/%s", concept->entity, concept->name);
            if (cell->level == MVDCERT_LEVEL_REQUIRED)
                expect_contains(strstr(suite, "faults/"),
                                formatted("<unmet>%s/%s</unmet>", concept->entity, concept->name));
        }
    }
}

Test(bundled, a_certificate_names_the_hash_of_the_views_file)
{
    for (size_t v = 0; v < MC_COUNT(views); v++)
        cr_expect_str_eq(
            mvdcert_result_summary(judged(views[v][1], views[v][0], NULL))->view->sha256,
            formatted("%.64s", run("sha256sum rules/%s/*.mvdxml", views[v][0]).out));
}

Test(bundled, every_test_file_turns_out_as_its_suite_expects)
{
    const command_result suite = run("mvdcert suite testfiles -o %s", scratch_path("out"));
    cr_expect_eq(suite.exit_code, 0, "%s%s", suite.out, suite.err);
}

Test(bundled, the_views_pass_lint)
{
    for (size_t v = 0; v < MC_COUNT(views); v++) {
        const command_result lint = run("mvdcert lint %s --format json", views[v][0]);
        cr_expect(lint.exit_code == 0 && !strstr(lint.out, "\"message\""), "%s", lint.out);
    }
}

/* The outcome of the zone's Known Properties in a copy of BPie with one edit and its own table. */
static const char *known_properties(const char *old, const char *replacement,
                                    const char *properties)
{
    scratch_file("bpie.csv", "Entity,Concept,Bid\nIfcZone,Known Properties,R\n");
    scratch_file("properties.csv", properties);
    const char *const view = scratch_file(
        "copy.mvdxml", swapped(file_content("rules/bpie/bpie.mvdxml").data, old, replacement));
    return cell_outcome(judged(views[0][1], view, NULL), "IfcZone/Known Properties");
}

Test(bundled, a_copy_reads_the_tables_beside_it_and_a_faulty_check_is_not_evaluable)
{
    const char *const table =
        "Type;Kind;Property;Property Set\nIfcLabel;;PubliclyAccessible;Pset_ZoneCommon\n";
    expect_contains(known_properties("", "", table),
                    "0 0 1 Pset_ZoneCommon.PubliclyAccessible is IfcBoolean");
    expect_contains(known_properties("", "", swapped(table, "IfcLabel", "IfcWord")),
                    "IFC4 has no IfcWord");
    expect_contains(known_properties("", "", "Type,Property Set,Property\n"),
                    "has no column 'Kind'");
    expect_contains(known_properties(":known-properties", ":known-property", table),
                    "did you mean known-properties?");
    expect_contains(known_properties(":known-properties", ":property", table), "takes 3 Bodies");
    expect_contains(known_properties("\"properties.csv", "\"lost.csv", table),
                    "lost.csv: cannot open");
    expect_contains(known_properties("\"properties.csv", "\"sub/properties.csv", table),
                    "not the name of a file beside the view");
}
