#include "engine/model/source/source.h"
#include "tests/support/models.h"

#include <unistd.h>
#include <zip.h>

static const char *named_spf(const char *name)
{
    return spf_text("IFC4", formatted("#1=IFCORGANIZATION($,'%s',$,$,$);", name));
}

static const char *refusal(const char *path, const mvdcert_model_options *options)
{
    mvdcert_model *model;
    mvdcert_error error;
    cr_assert_neq(mvdcert_model_open(&model, path, options, &error), MVDCERT_OK, "%s", path);
    return formatted("%s", error.message);
}

/* Expects the name of #1, and one finding for the encoding. */
static void expect_decoded(mc_slice bytes, const char *encoding, const char *name,
                           const char *found, uint64_t line)
{
    const mvdcert_model_options options = {.encoding = encoding};
    mc_source source = {0};
    cr_assert_eq(mc_source_copy(&source, bytes, "a.ifc", &options, NULL), MVDCERT_OK);
    cr_expect_str_eq(string_of(model_from_text(source.text.data), 1, "Name"), name);
    cr_assert_eq(source.findings.groups.count, 1);
    cr_expect_eq(source.findings.groups.items[0]->count, 1);
    cr_expect_str_eq(source.findings.groups.items[0]->kept.items->found, found);
    cr_expect_eq(source.findings.groups.items[0]->kept.items->line, line);
    char given[MC_SHA256_TEXT_SIZE];
    mc_sha256(given, bytes);
    mc_hasher_finish(&source.hasher, &(mvdcert_progress){0});
    cr_expect_str_eq(source.hasher.hex, given);
    mc_source_free(&source);
}

Test(source, detects_raw_encodings)
{
    const char *const cases[][3] = {
        {"Küche €", "Küche €", "UTF-8"},
        {"K\xFC\x63he \x80\x81", "Küche €\xC2\x81", "Windows-1252 or Latin-1"},
        {"Küche \xE9", "Küche é", "a mix of UTF-8 and Windows-1252"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++)
        expect_decoded(mc_slice_of(named_spf(cases[i][0])), NULL, cases[i][1], cases[i][2],
                       FIRST_DATA_LINE);
    expect_decoded(mc_slice_of(formatted("\xEF\xBB\xBF%s", named_spf("ü"))), "CP1251", "ü",
                   "UTF-8 with a byte-order mark", 1);
}

Test(source, reads_wide_text_with_and_without_a_mark)
{
    const char *const encodings[] = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    for (size_t i = 0; i < 2 * MC_COUNT(encodings); i++) {
        const char *plain =
            scratch_file("plain", formatted("%s%s", i % 2 ? "\xEF\xBB\xBF" : "", named_spf("ü😀")));
        run("iconv -f UTF-8 -t %s %s > %s", encodings[i / 2], plain, scratch_path("wide"));
        expect_decoded(file_content(scratch_path("wide")), NULL, "ü😀", encodings[i / 2], 1);
    }
}

Test(source, tells_a_shift_jis_trail_byte_from_a_backslash)
{
    const char *text = named_spf("\x95\x5C\\X\\FC~");
    expect_decoded(mc_slice_of(text), "SHIFT_JIS", "表ü~", "SHIFT_JIS", FIRST_DATA_LINE);
    expect_contains(refusal(scratch_file("a", text), &(mvdcert_model_options){.encoding = "UTF-8"}),
                    ":8: byte 0x95 starts no UTF-8 character");
    expect_contains(
        refusal(scratch_file("a", named_spf("a")), &(mvdcert_model_options){.encoding = "Klingon"}),
        "unknown encoding 'Klingon'");
}

Test(source, says_what_a_file_is_instead_of_a_model)
{
    const char *const cases[][2] = {
        {"", "is empty"},
        {"\xEF\xBB\xBF\r\n", "is empty"},
        {"ISO-103", "cut off"},
        {"version https://git-lfs.github.com/spec/v1\n", "Git LFS pointer"},
        {"\n<!doctype HTML><title>404</title>", "HTML page"},
        {"<?xml version='1.0'?><html/>", "HTML page"},
        {"\xD0\xCF\x11\xE0\xA1\xB1", "Revit file"},
        {"<mvdXML/>", "goes with --view"},
        {"<svg/>", "root element is <svg>"},
        {"PK\x03\x04 and no more", "cut off or damaged"},
        {"Dear all,", "not an IFC model"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++)
        expect_contains(refusal(scratch_file("model.ifc", cases[i][0]), NULL), cases[i][1]);
    expect_contains(refusal("tests", NULL), "a folder");
}

/* Names and contents in turn, ended by NULL. */
static const char *archive_of(const char *const *entries)
{
    const char *path = scratch_path("model.bin");
    zip_t *zip = zip_open(path, ZIP_CREATE | ZIP_TRUNCATE, NULL);
    for (; *entries; entries += 2)
        zip_file_add(zip, entries[0], zip_source_buffer(zip, entries[1], strlen(entries[1]), 0), 0);
    cr_assert_eq(zip_close(zip), 0);
    return path;
}
#define ARCHIVE_OF(...) archive_of((const char *const[]){__VA_ARGS__, NULL})

Test(source, finds_the_one_model_in_an_archive)
{
    const char *spf = named_spf("A");
    const char *xml = "<ifcXML><IfcOrganization id='i1' Name='A'/></ifcXML>";
    const mvdcert_model *model = model_from_file(ARCHIVE_OF(
        "readme.txt", "hello", "__MACOSX/sub/._a.IFC", "junk", "sub/a.IFC", spf, "a.bak", spf));
    cr_expect_str_eq(string_of(model, 1, "Name"), "A");
    cr_expect(mvdcert_model_describe(model)->zipped);
    model = model_from_file(ARCHIVE_OF("other.xml", "<notes/>", "model.xml", xml));
    cr_expect_str_eq(string_of(model, 1, "Name"), "A");
    expect_contains(refusal(ARCHIVE_OF("a.ifc", spf, "b.ifcxml", xml), NULL), "a.ifc and b.ifcxml");
    expect_contains(refusal(ARCHIVE_OF("a.txt", "hello"), NULL), "no IFC model");
}

Test(source, notices_a_damaged_archive)
{
    const mc_slice whole = file_content(ARCHIVE_OF("a.ifc", named_spf("A")));
    ((char *)whole.data)[60] ^= 1;
    expect_contains(refusal(scratch_bytes("damaged", whole), NULL), "cannot unpack");
}

static bool shrink_file(void *path, const char *stage, uint64_t done, uint64_t total)
{
    (void)stage, (void)done, (void)total;
    return truncate(path, 1000) == 0;
}

Test(source, reports_a_file_that_shrinks_while_it_is_read)
{
    const char *path = scratch_file("a.ifc", named_spf("A"));
    cr_assert_eq(truncate(path, 9 << 20), 0);
    const mvdcert_model_options options = {.jobs = 1, .progress = {shrink_file, (void *)path}};
    expect_contains(refusal(path, &options), "changed size while it was read");
}
