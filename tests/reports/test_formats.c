#include "tests/reports/sample.h"

#include <stdlib.h>
#include <time.h>

/* Markup, a formula, quotes, an escape sequence, a line end, bad UTF-8 and Japanese. */
#define AWKWARD "=1+1 <b id=\"x\">&amp;']]>\\ \x1b[2J\n\xff 会議室"
#define AWKWARD_CLEANED "=1+1 <b id=\"x\">&amp;']]>\\ \uFFFD[2J\n\uFFFD 会議室"

static const char *jq(const char *path, const char *filter)
{
    return output_of(run("jq -rc '%s' '%s'", filter, path));
}

Test(data, satisfies_the_published_schemas)
{
    mc_certificate samples[] = {sample_certificate(AWKWARD), sample_product(),
                                sample_certificate("")};
    samples[2].summary.view = NULL;
    const char *documents = "";
    for (size_t i = 0; i < MC_COUNT(samples); i++) {
        documents = formatted("%s -i '%s'", documents, written(&samples[i], MVDCERT_FORMAT_JSON));
        output_of(run("xmllint --noout --schema docs/schemas/certificate.xsd '%s'",
                      written(&samples[i], MVDCERT_FORMAT_XML)));
    }
    output_of(
        run("/usr/bin/python3 -m jsonschema %s docs/schemas/certificate.schema.json", documents));
}

Test(data, without_a_view_holds_only_the_validation)
{
    mc_certificate sample = sample_certificate("");
    sample.summary.view = NULL;
    cr_expect_str_eq(jq(written(&sample, MVDCERT_FORMAT_JSON), "keys"),
                     "[\"format\",\"model\",\"validation\"]");
    mc_text out = {0};
    cr_expect_eq(mc_certificate_write(&out, &sample, MVDCERT_FORMAT_PDF, NULL, NULL, NULL),
                 MVDCERT_ERROR_USAGE);
}

Test(json, keeps_text_and_the_largest_instance_number)
{
    const mc_certificate sample = sample_certificate(AWKWARD);
    const char *path = written(&sample, MVDCERT_FORMAT_JSON);
    cr_expect_str_eq(jq(path, ".concepts[1].failures[2].name"),
                     "=1+1 <b id=\"x\">&amp;']]>\\ \x1b[2J\n\uFFFD 会議室");
    expect_contains(file_content(path).data, "\"id\": 18446744073709551615,");
    cr_expect_null(strchr(file_content(path).data, '\x1b'));
    cr_expect_str_eq(jq(path, "[.date, .exchanges[0].requirements[].mark] | join(\" \")"),
                     "2023-11-14 met unmet warning not-provided unmet not-evaluable not-exercised");
}

Test(json, tells_what_a_product_is_granted_and_supports)
{
    const mc_certificate sample = sample_product();
    cr_expect_str_eq(jq(written(&sample, MVDCERT_FORMAT_JSON),
                        "[.exchanges[].granted, .exchanges[0].requirements[2,3].supported]"),
                     "[false,true,false,true]");
}

Test(markup, keeps_users_text_as_text)
{
    const mc_certificate sample = sample_certificate(AWKWARD);
    cr_expect_str_eq(xpath(written(&sample, MVDCERT_FORMAT_XML), "string(//failure[3]/@name)"),
                     AWKWARD_CLEANED);
    expect_contains(xpath(written(&sample, MVDCERT_FORMAT_JUNIT), "string((//failure)[2])"),
                    AWKWARD_CLEANED);
    const char *page = written(&sample, MVDCERT_FORMAT_HTML);
    cr_expect_str_eq(xpath(page, "string(//h1)"), AWKWARD_CLEANED " 7.1");
    cr_expect_str_eq(
        xpath(page, "count(//*[@id='x'] | //@src | //link | //@href[not(starts-with(., '#'))])"),
        "0");
}

Test(junit, fails_and_errs_where_the_verdict_does)
{
    const mc_certificate sample = sample_certificate("Storey");
    const char *path = written(&sample, MVDCERT_FORMAT_JUNIT);
    cr_expect_str_eq(
        xpath(path,
              "concat(/*/@tests, ' ', /*/@failures, ' ', /*/@errors, ' ', sum(/*/*/@skipped))"),
        "15 3 1 5");
    cr_expect_str_eq(
        xpath(path, "concat(count(//testcase), ' ', count(//failure), ' ', count(//error))"),
        "15 3 1");
    cr_expect_str_eq(xpath(path, "count(//testsuite[@name='Hand-over']/testcase/*)"), "0");
    expect_contains(xpath(path, "string(//testcase[@name='Naming (required)'])"),
                    "#41 IfcSpace \"Kitchen\": LongName has no value\n");
    expect_contains(file_content(path).data, "and 2 more");
}

Test(csv, lists_what_needs_attention)
{
    const mc_certificate sample = sample_certificate("a \"b\", c");
    const char *table = file_content(written(&sample, MVDCERT_FORMAT_CSV)).data;
    expect_contains(table, "\r\nmodels/a.ifc,Design,,,,fails,,\"no concept is required; not run: "
                           "EXPRESS rules, Normative rules\",,,,,2 are unmet\r\n");
    expect_contains(table, "Design,IfcSpace,Naming,required,unmet,5,absent,#40,19," SAMPLE_SPACE_ID
                           ",Lobby,LongName has no value\r\n");
    expect_contains(table, "Geometry,excluded,unmet,1,pass,#44");
    expect_contains(table, "Height,required,not-evaluable,,,,,,,view.mvdxml:7");
    expect_contains(table, "Header,,warning,12,odd-header,,3,,,\"a \"\"b\"\", c\"\r\n");
    cr_expect_null(strstr(table, "Cellar"), "optional data that is absent is no failure");
}

Test(csv, holds_no_formula)
{
    static const char *const cases[][2] = {{"=A1", ",'=A1,"},   {"+A1", ",'+A1,"},
                                           {"-A1", ",'-A1,"},   {"@A1", ",'@A1,"},
                                           {" =A1", ", '=A1,"}, {"a;=A1", ",\"a;'=A1\","}};
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const mc_certificate sample = sample_certificate(cases[i][0]);
        const char *table = file_content(written(&sample, MVDCERT_FORMAT_CSV)).data;
        expect_contains(table, cases[i][1]);
        cr_expect_null(strstr(table, formatted(",%s", cases[i][0])));
    }
}

static const char *unpacked(const mc_certificate *sample)
{
    const char *folder = scratch_path("bcf");
    output_of(run("unzip -q '%s' -d '%s'", written(sample, MVDCERT_FORMAT_BCF), folder));
    return folder;
}

Test(bcf, has_a_topic_per_unmet_requirement_and_selects_its_instances)
{
    const mc_certificate sample = sample_certificate(AWKWARD);
    const char *folder = unpacked(&sample);
    cr_expect_str_eq(
        output_of(run("grep -hoP '(?<=<Title>)[^<]*' '%s'/*/markup.bcf | sort", folder)),
        "IfcSpace: Area (Design)\nIfcSpace: Geometry (Design)\nIfcSpace: Naming (Design)");
    cr_expect_str_eq(output_of(run("grep -hoP '(?<=IfcGuid=\")[^\"]*' '%s'/*/*.bcfv", folder)),
                     SAMPLE_SPACE_ID "\n" SAMPLE_SPACE_ID);
}

Test(bcf, explains_a_verdict_that_no_requirement_does)
{
    mc_certificate sample = sample_certificate("a fault");
    sample.exchanges.items[0].requirements.count = 1;
    sample.layers[MVDCERT_LAYER_HEADER] = MVDCERT_LAYER_FAIL;
    const char *markup = output_of(run("cat '%s'/*/markup.bcf", unpacked(&sample)));
    expect_contains(markup, "<Title>Design: fails</Title>");
    expect_contains(markup, "at line 3: a fault");
}

Test(bcf, satisfies_the_schemas_of_version_2_1)
{
    const char *schemas = shared_path("corpus/xsd/bcf-2.1");
    const mc_certificate sample = sample_certificate(AWKWARD);
    output_of(
        run("valid() { xmllint --noout --schema \"$schemas/$@\"; }; schemas=$(realpath '%s')\n"
            "cd '%s' && valid version.xsd bcf.version && valid markup.xsd */markup.bcf &&\n"
            "valid visinfo.xsd */viewpoint.bcfv",
            schemas, unpacked(&sample)));
}

static const char *pdf_text(const char *path, const char *pages)
{
    return output_of(run("pdftotext -layout %s '%s' - | tr -s ' \\n' ' '", pages, path));
}

Test(pdf, has_a_page_per_exchange_and_then_the_annexes)
{
    const mc_certificate sample = sample_certificate("会議室 Büro");
    const char *path = written(&sample, MVDCERT_FORMAT_PDF);
    const char *first = pdf_text(path, "-l 1"), *annexes = pdf_text(path, "-f 3");
    expect_contains(first, "会議室 Büro 7.1");
    expect_contains(first, "does not conform to the exchange Design");
    expect_contains(first, sample.summary.model->sha256);
    expect_contains(first, "EXPRESS rules: not run");
    expect_contains(first, "not an official buildingSMART certificate");
    cr_expect_null(strstr(first, "Certificate of Conformance"));
    expect_contains(pdf_text(path, "-f 2 -l 2"), "Certificate of Conformance");
    expect_contains(annexes, "IfcSpace Naming R 7 2 4 1 Unmet");
    expect_contains(annexes, "#41 IfcSpace \"Kitchen\"");
    expect_contains(annexes, "view.mvdxml:7: no such attribute");
}

Test(pdf, keeps_the_certificate_to_its_page_whatever_the_text)
{
    const mc_certificate sample = sample_certificate(formatted(AWKWARD "%0100000d", 0));
    const char *path = written(&sample, MVDCERT_FORMAT_PDF);
    expect_contains(pdf_text(path, "-l 1"), "not an official buildingSMART certificate");
    expect_contains(pdf_text(path, "-f 2 -l 2"), "conforms to the exchange Hand-over");
}

Test(formats, give_the_same_bytes_in_every_time_zone_and_all_day)
{
    mc_certificate sample = sample_product();
    for (mvdcert_format format = 0; mvdcert_format_ending(format); format++) {
        mc_slice bytes[2];
        for (size_t i = 0; i < MC_COUNT(bytes); i++) {
            setenv("TZ", i ? "EAST-13" : "WEST+11", true);
            tzset();
            sample.date += 60;
            bytes[i] = file_content(written(&sample, format));
        }
        cr_expect(mc_slice_equal(bytes[0], bytes[1]), "%s", mvdcert_format_ending(format));
    }
}

Test(product, names_its_files_for_readers)
{
    const mc_certificate sample = sample_product();
    const char *texts[] = {file_content(written(&sample, MVDCERT_FORMAT_TEXT)).data,
                           xpath(written(&sample, MVDCERT_FORMAT_HTML), "string(//main)"),
                           pdf_text(written(&sample, MVDCERT_FORMAT_PDF), "")};
    for (size_t i = 0; i < MC_COUNT(texts); i++) {
        expect_contains(texts[i], sample.files.items[1].sha256);
        cr_expect_not_null(strcasestr(texts[i], "not granted"));
        cr_expect_not_null(strcasestr(texts[i], "supported"));
    }
}
