#include "tests/support/suites.h"

#define CERTIFICATE "out/products/*.json"

/* The decision and its reason, for these rows of a suite. */
static const char *decide(const char *rows)
{
    scratch_file("s.csv", formatted("model,product,expect\n%s", rows));
    run_in_scratch("mvdcert suite s.csv -o out --exchange 'Discipline Specifications'" QUICK);
    return query_json("out/matrix.json", ".exchanges[0].products[] | .decision + \": \" + .reason");
}

Test(products, granted_when_all_conform_and_every_required_cell_is_exercised)
{
    cr_expect_str_eq(decide("in/minimal.ifc,P\nin/full.ifc,P"), "granted:");
    cr_expect_str_eq(query_json(CERTIFICATE, ".exchanges[0].granted"), "true");
    cr_expect_str_eq(
        formatted("%s\n", query_json(CERTIFICATE, ".files[] | .sha256 + \"  \" + .path")),
        run_in_scratch("sha256sum in/minimal.ifc in/full.ifc").out);
}

Test(products, withheld_while_a_required_cell_is_not_exercised)
{
    const char *const decision = ".exchanges[0] | [.granted, .reason]";
    scratch_file("t.csv", "Entity,Concept,X\nIfcSpace,Identity,R\nIfcWorkCalendar,Identity,R\n");
    expect_exit(run_in_scratch("mvdcert suite in/minimal.ifc --table t.csv -o out"), 0);
    cr_expect_str_eq(query_json(CERTIFICATE, decision),
                     "[false,\"1 required cell is exercised by no file\"]");
    expect_exit(run_in_scratch("mvdcert suite in --table t.csv -o out"), 0);
    cr_expect_str_eq(query_json(CERTIFICATE, decision), "[true,\"\"]");
}

Test(products, one_bad_file_is_enough_even_if_expected)
{
    cr_expect_str_eq(decide("in/full.ifc,P\nin/faulty.ifc,P,fails"), "refused: 1 file fails");
    cr_expect_str_eq(query_json(CERTIFICATE, "[.concepts[].failures[].file] | unique"),
                     "[\"in/faulty.ifc\"]");
    cr_expect_str_eq(decide("in/full.ifc,P\nmissing.ifc,P"),
                     "refused: 1 file could not be checked");
    run_in_scratch("cp \"$FILES/fm-takeover/inventory.ifc\" in");
    cr_expect_str_eq(decide("in/full.ifc,P\nin/inventory.ifc,P"),
                     "withheld: 1 file is of another schema");
}

Test(products, each_stands_alone)
{
    cr_expect_str_eq(decide("in/full.ifc,P 10\nin/full.ifc,p 9\nin/faulty.ifc,p 9"),
                     "refused: 1 file fails\ngranted:");
}

Test(products, a_cut_off_file_counts_against_the_exporter_that_it_names)
{
    run_in_scratch("head -c 2000 in/full.ifc >cut.ifc; : >empty.ifc");
    cr_expect_str_eq(decide("in/full.ifc\ncut.ifc"), "refused: 1 file could not be checked");
    expect_contains(decide("in/full.ifc\nempty.ifc"), "granted");
    expect_contains(query_json(CERTIFICATE, ".validation.notes"), "names no product");
}

Test(products, optional_cells_are_supported_once_a_file_provides_them)
{
    const char *const supported = "[.exchanges[0].requirements[] | select(.supported)] | length";
    decide("in/full.ifc,P");
    const char *by_full = query_json(CERTIFICATE, supported);
    decide("in/minimal.ifc,P");
    cr_expect_str_neq(query_json(CERTIFICATE, supported), by_full);
    decide("in/minimal.ifc,P\nin/full.ifc,P");
    cr_expect_str_eq(query_json(CERTIFICATE, supported), by_full);
}

Test(products, every_format_is_written_and_signed_and_none_outlives_its_run)
{
    expect_exit(
        run_in_scratch(
            "set -e; mvdcert keygen -o k\n"
            "mvdcert suite in/full.ifc -o out --exchange 'Facility Criteria' --sign k.key "
            "--format text --format xml --format pdf --format junit --format bcf --format csv\n"
            "for ending in txt json xml html pdf junit.xml bcf csv; do\n"
            "  set -- out/products/*[0-9a-f].$ending; mvdcert verify $1 --key k.pub\n"
            "done\n"
            "mvdcert verify out/products/*.json --key k.pub --model in/full.ifc"),
        0);
    run_in_scratch("mvdcert suite in -o out --product Other");
    cr_expect_str_eq(run_in_scratch("ls out/products | cut -d- -f1 | uniq -c | xargs").out,
                     "4 Other\n");
}
