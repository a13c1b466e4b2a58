/* The format is detected from the content. The certificate is parsed and not searched, because a
 * name copied from a model could contain the hash of another model. */
#include "reports/sign/claims.h"

#include "engine/base/slices.h"

#include <jansson.h>
#include <libxml/HTMLparser.h>
#include <libxml/xpath.h>
#include <stdio.h>
#include <zip.h>

#define PDF_CLAIM "/Keywords (" MC_CLAIM_NAME

enum { QUIET = XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING | XML_PARSE_HUGE };

typedef struct claims {
    mc_text *sums;
    mc_text format; /* where the certificate states one */
} claims;

static void add_sum(claims *found, const char *sum)
{
    if (sum && *sum)
        mc_text_format(found->sums, "%s ", sum);
}

static const char *json_text(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

static void read_json(claims *found, mc_slice bytes)
{
    /* Instance numbers may be too large for Jansson's integers. */
    json_t *root = json_loadb(bytes.data, bytes.length, JSON_DECODE_INT_AS_REAL, NULL);
    const char *format = json_text(root, "format");
    const json_t *files = json_object_get(root, "files");
    mc_text_add(&found->format, format ? format : "");
    add_sum(found, json_text(json_object_get(root, "model"), "sha256"));
    add_sum(found, json_text(json_object_get(root, "reference"), "sha256"));
    for (size_t i = 0; i < json_array_size(files); i++)
        add_sum(found, json_text(json_array_get(files, i), "sha256"));
    json_decref(root);
}

static void add_selected(mc_text *out, xmlDoc *document, const char *path)
{
    xmlXPathContext *context = document ? xmlXPathNewContext(document) : NULL;
    xmlXPathObject *selected = context ? xmlXPathEval(BAD_CAST path, context) : NULL;
    const xmlNodeSet *nodes = selected ? selected->nodesetval : NULL;
    for (int i = 0; nodes && i < nodes->nodeNr; i++) {
        xmlChar *value = xmlNodeGetContent(nodes->nodeTab[i]);
        if (value && *value)
            mc_text_format(out, "%s ", (const char *)value);
        xmlFree(value);
    }
    xmlXPathFreeObject(selected);
    xmlXPathFreeContext(context);
}

static void read_markup(claims *found, mc_slice bytes)
{
    xmlInitParser();
    xmlDoc *document = xmlReadMemory(bytes.data, (int)bytes.length, NULL, NULL, QUIET);
    if (!document)
        document = htmlReadMemory(bytes.data, (int)bytes.length, NULL, "UTF-8", QUIET);
    add_selected(&found->format, document, "/certificate/@format");
    add_selected(found->sums, document,
                 "/certificate/model/@sha256 | /certificate/files/file/@sha256"
                 " | /certificate/reference/@sha256"
                 " | /testsuites/testsuite/properties/property[@name='" MC_CLAIM_NAME "']/@value"
                 " | /*/*/*[local-name()='meta'][@name='" MC_CLAIM_NAME "']/@content");
    xmlFreeDoc(document);
}

/* Searching is safe here. The title is the only uncompressed text that users control, and a bracket
 * in it is escaped. */
static void read_pdf(claims *found, mc_slice bytes)
{
    const char *claim = memmem(bytes.data, bytes.length, PDF_CLAIM, strlen(PDF_CLAIM));
    if (!claim)
        return;
    claim += strlen(PDF_CLAIM);
    const char *end = memchr(claim, ')', bytes.length - (size_t)(claim - bytes.data));
    if (end)
        mc_text_append(found->sums, claim, (size_t)(end - claim));
}

static void add_entry(mc_text *out, zip_t *archive, const char *name)
{
    zip_file_t *entry = zip_fopen(archive, name, 0);
    if (!entry)
        return;
    char block[BUFSIZ];
    for (zip_int64_t size; (size = zip_fread(entry, block, sizeof block)) > 0;)
        mc_text_append(out, block, (size_t)size);
    zip_fclose(entry);
}

static void read_workbook_properties(claims *found, zip_t *archive)
{
    mc_text xml = {0};
    add_entry(&xml, archive, "docProps/custom.xml");
    xmlInitParser();
    xmlDoc *document = xmlReadMemory(mc_text_string(&xml), (int)xml.length, NULL, NULL, QUIET);
    add_selected(found->sums, document, "/*/*[starts-with(@name, '" MC_CLAIM_NAME "')]");
    xmlFreeDoc(document);
    found->sums->failed |= xml.failed;
    mc_text_free(&xml);
}

/* BCF or a workbook. */
static void read_archive(claims *found, mc_slice bytes)
{
    zip_source_t *source = zip_source_buffer_create(bytes.data, bytes.length, 0, NULL);
    zip_t *archive = source ? zip_open_from_source(source, ZIP_RDONLY, NULL) : NULL;
    if (!archive) {
        zip_source_free(source);
        return;
    }
    add_entry(found->sums, archive, MC_CLAIM_NAME);
    read_workbook_properties(found, archive);
    zip_discard(archive);
}

static mvdcert_status check_claims(const claims *found, const char *path, mvdcert_error *error)
{
    if (found->sums->failed || found->format.failed)
        return mc_fail_memory(error);
    const mc_slice format = mc_slice_trim(mc_slice_of(mc_text_string(&found->format)));
    const char *version = memrchr(format.data, '/', format.length);
    if (version &&
        !mc_slice_equal((mc_slice){version, format.length - (size_t)(version - format.data)},
                        mc_slice_of("/1")))
        return mc_fail(error, MVDCERT_ERROR_INPUT, path, 0,
                       "the signature holds, but %.*s is newer than mvdcert %s can read",
                       MC_SLICE_ARGS(format), mvdcert_version());
    if (mc_slice_trim(mc_slice_of(mc_text_string(found->sums))).length)
        return MVDCERT_OK;
    return mc_fail(error, MVDCERT_ERROR_USAGE, path, 0,
                   "the signature holds, but the file names no model by its SHA-256, so none can "
                   "be compared; certificates in JSON, XML, HTML, PDF, JUnit, BCF and XLSX do");
}

mvdcert_status mc_read_claims(mc_text *sums, mc_slice certificate, const char *path,
                              mvdcert_error *error)
{
    claims found = {.sums = sums};
    const mc_slice trimmed = mc_slice_trim(certificate);
    if (mc_starts_with(trimmed, "{"))
        read_json(&found, trimmed);
    else if (mc_starts_with(trimmed, "<"))
        read_markup(&found, trimmed);
    else if (mc_starts_with(certificate, "%PDF-"))
        read_pdf(&found, certificate);
    else if (mc_starts_with(certificate, "PK\3\4"))
        read_archive(&found, certificate);
    const mvdcert_status status = check_claims(&found, path, error);
    mc_text_free(&found.format);
    return status;
}
