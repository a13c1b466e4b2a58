/* The formats as `mvdcert check` writes them, from real results. */
#include "tests/reports/sample.h"

/* Runs in the scratch folder, beside good.ifc, which conforms, and bad.ifc, which fails. */
static command_result beside_models(const char *command)
{
    return run("export SOURCE_DATE_EPOCH=1700000000; root=$PWD; cd '%s' &&\n"
               "cp \"$root/testfiles/bpie/room-program.ifc\" good.ifc &&\n"
               "cp \"$root/testfiles/bpie/faulty-program.ifc\" bad.ifc && {\n%s\n}",
               scratch_path(""), command);
}

static void expect_refused(const char *command, const char *words)
{
    const command_result result = beside_models(command);
    cr_expect_eq(result.exit_code, 2, "%s", command);
    expect_contains(result.err, words);
}

Test(outputs, satisfy_the_published_schemas)
{
    output_of(beside_models(
        "for name in good bad; do mvdcert check $name.ifc -o $name.json -o $name.xml; done\n"
        "mvdcert validate bad.ifc -o alone.json\n"
        "xmllint --noout --schema \"$root/docs/schemas/certificate.xsd\" good.xml bad.xml &&\n"
        "/usr/bin/python3 -m jsonschema -i good.json -i bad.json -i alone.json \\\n"
        "    \"$root/docs/schemas/certificate.schema.json\""));
}

Test(outputs, agree_on_what_is_unmet)
{
    cr_expect_eq(beside_models("mvdcert check bad.ifc -o a.json -o a.xml -o a.html -o a.junit.xml "
                               "-o a.bcf -o a.csv")
                     .exit_code,
                 1);
    const char *unmet = output_of(beside_models(
        "jq '[.exchanges[].requirements[] | select(.effect == \"failure\")] | length' a.json"));
    cr_expect_str_neq(unmet, "0");
    cr_expect_str_eq(xpath(scratch_path("a.xml"), "count(//requirement[@mark='unmet'])"), unmet);
    cr_expect_str_eq(xpath(scratch_path("a.html"), "count(//*[@data-mark='unmet'])"), unmet);
    cr_expect_str_eq(
        xpath(scratch_path("a.junit.xml"), "count(//testcase[contains(@name, '(')]/failure)"),
        unmet);
    cr_expect_str_eq(output_of(beside_models("unzip -p a.bcf | grep -c 'TopicType=\"Error\"'")),
                     unmet);
    cr_expect_str_eq(
        output_of(beside_models("grep ,unmet, a.csv | cut -d, -f2-4 | sort -u | wc -l")), unmet);
}

Test(outputs, are_each_signed_and_the_same_on_every_run)
{
    output_of(beside_models("set -e; mvdcert keygen -o lab\n"
                            "mvdcert check good.ifc -o a.pdf -o a.bcf -o a.html --sign lab.key\n"
                            "TZ=EAST-13 LANG=ja_JP.UTF-8 mvdcert check good.ifc -o b.pdf -o b.bcf "
                            "-o b.html --sign lab.key\n"
                            "for format in pdf bcf html; do\n"
                            "    mvdcert verify a.$format --key lab.pub --model good.ifc\n"
                            "    cmp a.$format.sig b.$format.sig\n"
                            "done"));
}

Test(outputs, name_the_product_that_the_user_gives)
{
    cr_expect_str_eq(output_of(beside_models("mvdcert check good.ifc --format json --vendor V "
                                             "--product P --product-version 2 | jq -c .product")),
                     "{\"vendor\":\"V\",\"name\":\"P\",\"version\":\"2\"}");
}

Test(outputs, are_not_written_if_one_cannot_be)
{
    output_of(
        beside_models("mvdcert keygen -o lab && cp good.ifc a.json.sig && echo '<' >own.xsl"));
    expect_refused("mvdcert check good.ifc --sign lab.key", "--sign needs -o FILE");
    expect_refused("mvdcert check good.ifc -o a.json --sign lab.pub", "this is a public key");
    expect_refused("mvdcert check a.json.sig -o a.json --sign lab.key", "overwrite an input");
    expect_refused("mvdcert check good.ifc -o lab.key --format json --sign lab.key",
                   "overwrite an input");
    expect_refused("mvdcert check good.ifc -o a.json --stylesheet own.xsl", "is for HTML");
    expect_refused("mvdcert check good.ifc -o a.json -o a.html --stylesheet own.xsl", "own.xsl");
    expect_refused("trap '' XFSZ; ulimit -f 1; mvdcert check good.ifc -o a.json --sign lab.key",
                   "cannot write");
    cr_expect_str_eq(output_of(beside_models("cmp good.ifc a.json.sig && ls a.*")), "a.json.sig");
}
