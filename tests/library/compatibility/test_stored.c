/* What release 1.0.0 stored opens whole, and what it wrote is still written. */
#include "tests/library/compatibility/release.h"

Test(stored, signatures_verify_and_the_key_still_signs)
{
    in_stored("for file in small.json small.xml small.html small.junit.xml small.bcf "
              "run/products/*.json; do\n"
              "    mvdcert verify $file --key test.pub --model models/small.ifc\n"
              "done\n"
              "mvdcert check models/good.ifc --view view.mvdxml --sign test.key -o new.json\n"
              "mvdcert verify new.json --key test.pub");
    cr_expect_str_eq(
        in_stored(
            "echo >>small.json; mvdcert verify small.json --key test.pub >/dev/null || echo $?"),
        "1\n");
}

Test(stored, certificates_are_valid_by_todays_schemas)
{
    in_stored("SCHEMAS='" SOURCE_DIR "/docs/schemas'\n"
              "xmllint --noout --schema \"$SCHEMAS/certificate.xsd\" small.xml\n"
              "/usr/bin/python3 -m jsonschema -i small.json -i validation.json -i "
              "run/products/*.json \"$SCHEMAS/certificate.schema.json\"");
}

Test(stored, tables_give_their_levels)
{
    cr_expect_str_eq(
        in_stored("sed -i s/mandatory/recommended/ view.mvdxml\n"
                  "for table in '' '--table table.csv' '--table table.xlsx'; do\n"
                  "    mvdcert check models/good.ifc --view view.mvdxml $table --format json |\n"
                  "        jq -r '.exchanges[0].requirements[0].level'\n"
                  "done"),
        "optional\nrequired\nrequired\n");
}

Test(stored, suite_files_run_as_expected_and_compare_with_their_results)
{
    for (size_t i = 0; i < 2; i++) {
        expect_contains(in_stored(formatted("mvdcert suite suite.%s -o new --stylesheet page.xsl",
                                            i ? "csv" : "xml")),
                        "As expected:   2 of 2\n");
        cr_expect_str_eq(in_stored("mvdcert diff run new"), "No change.\n");
    }
    expect_contains(in_stored("mvdcert suite suite.xml -o run --stylesheet page.xsl"),
                    "As expected:   2 of 2\n");
}

Test(stored, shards_merge_whichever_release_ran_them)
{
    in_stored("sed -i 's/\"tool_version\": \"1.0.0\"/\"tool_version\": \"0.9\"/' shard-1/run.json");
    expect_contains(in_stored("mvdcert merge shard-1 shard-2 -o merged 2>&1 || true"),
                    "mvdcert 0.9");
    in_stored("sed -i 's/\"tool_version\": \"1.0.0\"/\"tool_version\": \"0.9\"/' shard-2/run.json\n"
              "mvdcert merge shard-1 shard-2 -o merged --stylesheet page.xsl");
    cr_expect_str_eq(
        in_stored(
            "mvdcert diff run merged; mvdcert diff run/products/*.json merged/products/*.json"),
        "No change.\nNo change.\n");
}

/* Sentences, digests and the tool's version may differ, but must be there. */
Test(stored, every_field_is_still_written_with_its_value)
{
    scratch_file(
        "lost.jq",
        "paths(type != \"object\" and type != \"array\") as $path | getpath($path) as $old\n"
        "| ($new[0] | getpath($path)) as $now\n"
        "| ($path | any(IN(\"tool\", \"tool_version\", \"digest\", \"style\", \"reason\", "
        "\"message\",\n"
        "                  \"detail\", \"statement\", \"readings\"))) as $free\n"
        "| select(if $free then ($now | type) != ($old | type) else $now != $old end)\n"
        "| \"\\(input_filename) \\($path): \\($old) became \\($now)\"");
    in_stored(
        "mkdir ../new; cp -r models view.mvdxml suite.xml page.xsl test.key ../new; cd ../new\n"
        "sh \"$RELEASE/write.sh\"");
    cr_expect_str_eq(in_stored("for file in *.json run/*.json run/*/*.json; do\n"
                               "    jq -r --slurpfile new ../new/$file -f ../lost.jq $file\n"
                               "done"),
                     "");
}
