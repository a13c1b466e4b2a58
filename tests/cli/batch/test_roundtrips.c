/* The roundtrip command, and suites whose cases name an original. */
#include "tests/support/suites.h"

/* Leaves an original, a faithful re-export with other GlobalIds for its relationships, and one that
 * has lost a LongName. */
#define FILES                                                                                      \
    "mkdir old good bad; cp in/minimal.ifc old/a.ifc; cp in/faulty.ifc bad/a.ifc\n"                \
    "cp in/full.ifc old/b.ifc; sed \"/IFCREL/s/('./('3/\" old/a.ifc >good/a.ifc\n"

#define TWO_PRODUCTS                                                                               \
    FILES                                                                                          \
    "printf '%%s\\n' model,original,product \"good/*.ifc,old,Good\" bad/a.ifc,old/a.ifc,Bad "      \
    ">suite.csv\n"

#define DECISIONS                                                                                  \
    ".products as $p | [.exchanges[] | .name as $e | .products[] | "                               \
    "\"\\($e) \\($p[.product].name) \\(.decision)\"]"

Test(roundtrips, the_command_writes_every_format_and_names_both_files)
{
    expect_exit(run_in_scratch(FILES "mvdcert roundtrip old/a.ifc good/a.ifc -o good.json"), 0);
    expect_exit(run_in_scratch("mvdcert roundtrip old/a.ifc bad/a.ifc -o bad.json -o bad.xml "
                               "-o bad.html -o bad.csv -o bad.bcf -o bad.xlsx"),
                1);
    cr_expect_str_eq(query_json("bad.json", "[.reference.role, .reference.path, .model.path]"),
                     "[\"original\",\"old/a.ifc\",\"bad/a.ifc\"]");
    expect_exit(run_in_scratch("grep -q 'not how the program displays it' bad.html"), 0);
    expect_exit(run_in_scratch("mvdcert diff good.json bad.json"), 1);
    expect_exit(run_in_scratch("mvdcert roundtrip old/a.ifc good/a.ifc --tolerance 5"), 2);
    expect_exit(run_in_scratch("mvdcert roundtrip none.ifc good/a.ifc"), 2);
}

Test(roundtrips, a_suite_certifies_import_and_notices_another_original)
{
    expect_exit(run_in_scratch(TWO_PRODUCTS "mvdcert suite suite.csv -o out" QUICK), 1);
    cr_expect_str_eq(query_json("out/matrix.json", DECISIONS),
                     "[\"Import Bad refused\",\"Import Good granted\"]");
    expect_contains(query_json("out/products/[Gg]ood*.json", ".statement"), "import and export");
    cr_expect_str_eq(query_json("out/products/[Gg]ood*.json", ".files[0].original_sha256"),
                     run_in_scratch("sha256sum old/a.ifc | head -c 64").out);
    expect_contains(run_in_scratch("mvdcert suite suite.csv -o out" QUICK).err, "Skipped 2 of 2");
    expect_exit(run_in_scratch("for i in 1 2; do mvdcert suite suite.csv --shard $i/2 -o s$i" QUICK
                               "; done; mvdcert merge s1 s2 -o merged" QUICK
                               "; cmp out/matrix.json merged/matrix.json"),
                0);
    run_in_scratch("cp old/b.ifc old/a.ifc; mvdcert suite suite.csv -o out" QUICK);
    cr_expect_str_eq(query_json("out/matrix.json", DECISIONS),
                     "[\"Import Bad refused\",\"Import Good refused\"]");
    expect_contains(run_in_scratch("rm old/a.ifc; mvdcert suite suite.csv -o out").err,
                    "suite.csv:2: cannot read the original 'old/a.ifc'");
}

Test(roundtrips, a_case_with_a_view_is_checked_too_and_an_unreadable_one_counts)
{
    expect_exit(run_in_scratch(
                    FILES "rm -r in old/b.ifc; : >cut.ifc; cp \"$FILES/bpie/minimal.ifc\" c.ifc\n"
                          "cat >suite.xml <<E\n"
                          "<suite product='P' view='bpie'>\n"
                          "<case model='good/a.ifc' original='old'>"
                          "<exchange name='Facility Criteria' expect='conforms'/></case>\n"
                          "<case model='bad/a.ifc' original='old' expect='fails'>"
                          "<unmet>IfcSpace/Names</unmet></case>\n"
                          "<case model='cut.ifc' original='old/a.ifc' expect='unreadable'/>\n"
                          "<case model='c.ifc' original='old/a.ifc' product='Copy'/>\n"
                          "</suite>\nE\n"
                          "mvdcert suite . -o out" QUICK),
                0);
    cr_expect_str_eq(
        query_json("out/matrix.json",
                   ".files as $f | [.exchanges[] | [.name, $f[.files[].file].name] | join(\",\")]"),
        "[\"Facility Criteria,good/a.ifc\","
        "\"Import,c.ifc,good/a.ifc (round trip),bad/a.ifc,cut.ifc\"]");
    expect_contains(query_json("out/products/[Cc]opy*.json", ".exchanges[0].reason"),
                    "1 file is a copy of its original");
}

Test(roundtrips, the_originals_of_another_product_withhold_nothing)
{
    expect_exit(run_in_scratch(FILES "printf '%%s\\n' model,original,product good/a.ifc,old,A "
                                     "in/full.ifc,old/b.ifc,B >suite.csv\n"
                                     "mvdcert suite suite.csv -o out" QUICK),
                0);
    cr_expect_str_eq(query_json("out/matrix.json", DECISIONS),
                     "[\"Import A granted\",\"Import B granted\"]");
}
