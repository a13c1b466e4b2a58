#include "reports/encode/xslt.h"

#include "engine/base/embedded.h"
#include "engine/base/file.h"
#include "engine/base/limits.h"
#include "engine/base/system/files.h"
#include "engine/base/xml_error.h"

#include <libxml/parser.h>
#include <libxml/uri.h>
#include <libxslt/security.h>
#include <libxslt/transform.h>
#include <libxslt/variables.h>
#include <libxslt/xsltutils.h>
#include <stdio.h>

#define BASE_CSS "reports/assets/base.css"

/* No DTD is loaded and no entity expanded, since neither is asked for. */
enum { PARSE_OPTIONS = XML_PARSE_NONET | XML_PARSE_NOCDATA };

typedef struct transformation {
    const char *name; /* of the stylesheet */
    bool is_from_user;
    mc_slice xml;
    const mc_page_assets *assets;
    mvdcert_error *error;
    char messages[1024]; /* what the libraries would have printed */
    xsltStylesheet *stylesheet;
    xsltSecurityPrefs *security;
    xsltTransformContext *context;
    xmlDoc *source, *page;
    mc_text css;
} transformation;

MC_PRINTF(2, 3) static void collect(void *context, const char *format, ...)
{
    transformation *job = context;
    const size_t used = strlen(job->messages);
    va_list values;
    va_start(values, format);
    vsnprintf(job->messages + used, sizeof job->messages - used, format, values);
    va_end(values);
}

static void collect_structured(void *job, mc_xml_error *fault)
{
    if (fault->line)
        collect(job, "line %d: ", fault->line);
    collect(job, "%s", fault->message ? fault->message : "");
}

static mvdcert_status fail(transformation *job, const char *file, const char *summary)
{
    for (char *at = job->messages; (at = strchr(at, '\n'));)
        *at = ' ';
    const mc_slice detail = mc_slice_trim(mc_slice_of(job->messages));
    return mc_fail(job->error, MVDCERT_ERROR_INPUT, file, 0, "%s%s%.*s", summary,
                   detail.length ? ": " : "", MC_SLICE_ARGS(detail));
}

static xmlDoc *parse(mc_slice bytes, const char *path, int options)
{
    return xmlReadMemory(bytes.data, (int)bytes.length, path, NULL, PARSE_OPTIONS | options);
}

static mvdcert_status read_stylesheet(xmlDoc **document, transformation *job, const char *path,
                                      unsigned depth);

static bool is_local(const char *address)
{
    return address && (mc_path_root_length(address) || !strchr(address, ':')) &&
           strcmp(address, "-") != 0;
}

/* libxslt loads imports under process-wide security settings, which a library must not change. So
 * each import is checked beforehand: it must be a local file without a DOCTYPE. */
static mvdcert_status check_import(transformation *job, xmlNode *import, const char *path,
                                   unsigned depth)
{
    xmlChar *href = xmlGetNoNsProp(import, BAD_CAST "href");
    xmlChar *base = xmlNodeGetBase(import->doc, import);
    char *address = (char *)xmlBuildURI(href, base);
    char *decoded = xmlURIUnescapeString(address, 0, NULL);
    xmlDoc *imported = NULL;
    mvdcert_status status;
    /* libxml2 also tries an address as written before it decodes "%20". */
    if (is_local(address) && is_local(decoded))
        status =
            read_stylesheet(&imported, job, mc_path_exists(address) ? address : decoded, depth + 1);
    else
        status = mc_fail(job->error, MVDCERT_ERROR_INPUT, path, import->line,
                         "a stylesheet may import only files, by their path; '%s' is none",
                         href ? (const char *)href : "");
    xmlFreeDoc(imported);
    xmlFree(decoded);
    xmlFree(address);
    xmlFree(base);
    xmlFree(href);
    return status;
}

static mvdcert_status check_stylesheet(transformation *job, xmlDoc *document, const char *path,
                                       unsigned depth)
{
    if (document->intSubset)
        return mc_fail(job->error, MVDCERT_ERROR_INPUT, path, 0,
                       "a stylesheet may have no DOCTYPE; write &#160; for &nbsp; and the like");
    for (xmlNode *node = xmlDocGetRootElement(document)->children; node; node = node->next)
        if (IS_XSLT_ELEM(node) && (IS_XSLT_NAME(node, "import") || IS_XSLT_NAME(node, "include")))
            MC_TRY(check_import(job, node, path, depth));
    return MVDCERT_OK;
}

/* The caller frees the document, also after a failure. */
static mvdcert_status read_stylesheet(xmlDoc **document, transformation *job, const char *path,
                                      unsigned depth)
{
    if (depth > MC_MAX_STYLESHEET_DEPTH)
        return mc_fail(job->error, MVDCERT_ERROR_LIMIT, path, 0,
                       "imports go in a circle, or deeper than the limit of %u",
                       MC_MAX_STYLESHEET_DEPTH);
    mc_text bytes = {0};
    const mvdcert_status status = mc_file_read(&bytes, path, job->error);
    if (status == MVDCERT_OK)
        *document = parse((mc_slice){bytes.data, bytes.length}, path, 0);
    mc_text_free(&bytes);
    MC_TRY(status);
    return *document ? check_stylesheet(job, *document, path, depth)
                     : fail(job, path, "not well-formed XML");
}

static mvdcert_status compile(transformation *job)
{
    xmlDoc *document = NULL;
    mvdcert_status status = MVDCERT_OK;
    if (job->is_from_user)
        status = read_stylesheet(&document, job, job->name, 0);
    else
        document = parse(mc_embedded_find(job->name)->content, job->name, 0);
    if (status == MVDCERT_OK && document)
        job->stylesheet = xsltParseStylesheetDoc(document);
    if (!job->stylesheet)
        xmlFreeDoc(document);
    MC_TRY(status);
    return job->stylesheet && !job->stylesheet->errors ? MVDCERT_OK
                                                       : fail(job, job->name, "not valid XSLT 1.0");
}

static bool restrict_access(transformation *job)
{
    static const xsltSecurityOption forbidden[] = {
        XSLT_SECPREF_WRITE_FILE, XSLT_SECPREF_CREATE_DIRECTORY, XSLT_SECPREF_READ_NETWORK,
        XSLT_SECPREF_WRITE_NETWORK};
    job->security = xsltNewSecurityPrefs();
    for (size_t i = 0; job->security && i < sizeof forbidden / sizeof *forbidden; i++)
        xsltSetSecurityPrefs(job->security, forbidden[i], xsltSecurityForbid);
    xsltSetCtxtParseOptions(job->context, PARSE_OPTIONS);
    xsltSetTransformErrorFunc(job->context, job, collect);
    return job->security && xsltSetCtxtSecurityPrefs(job->security, job->context) == 0;
}

static const char *asset(const char *path)
{
    return path ? mc_embedded_find(path)->content.data : "";
}

static bool pass_assets(transformation *job, const mc_page_assets *assets)
{
    mc_text_format(&job->css, "%s%s", asset(BASE_CSS), asset(assets->css));
    const char *parameters[] = {"css", job->css.data, "script", asset(assets->script), NULL};
    return !job->css.failed && xsltQuoteUserParams(job->context, parameters) == 0;
}

static mvdcert_status apply(mc_text *out, transformation *job)
{
    if (job->xml.length > MC_MAX_PAGE_DATA_BYTES)
        return mc_fail(job->error, MVDCERT_ERROR_LIMIT, NULL, 0,
                       "more than %zu MiB of results for one page; lower --max-failures",
                       MC_MAX_PAGE_DATA_BYTES >> 20);
    job->source = parse(job->xml, NULL, XML_PARSE_HUGE | XML_PARSE_NOBLANKS | XML_PARSE_COMPACT);
    job->context = job->source ? xsltNewTransformContext(job->stylesheet, job->source) : NULL;
    if (!job->context || !restrict_access(job) || !pass_assets(job, job->assets))
        return mc_fail_memory(job->error);
    job->page =
        xsltApplyStylesheetUser(job->stylesheet, job->source, NULL, NULL, NULL, job->context);
    if (!job->page || job->context->state != XSLT_STATE_OK)
        return fail(job, job->name, "the transformation failed");
    xmlChar *bytes = NULL;
    int size = 0;
    if (xsltSaveResultToString(&bytes, &size, job->page, job->stylesheet) != 0)
        return fail(job, job->name, "the page could not be encoded");
    mc_text_append(out, bytes, (size_t)size);
    xmlFree(bytes);
    return out->failed ? mc_fail_memory(job->error) : MVDCERT_OK;
}

static mvdcert_status run(mc_text *out, transformation *job)
{
    mvdcert_status status = compile(job);
    if (status == MVDCERT_OK)
        status = apply(out, job);
    xmlFreeDoc(job->page);
    xsltFreeTransformContext(job->context);
    xsltFreeSecurityPrefs(job->security);
    xmlFreeDoc(job->source);
    xsltFreeStylesheet(job->stylesheet);
    mc_text_free(&job->css);
    return status;
}

MC_PRINTF(2, 3) static void forward_to_thread(void *unused, const char *format, ...)
{
    (void)unused;
    char message[512];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof message, format, values);
    va_end(values);
    xmlGenericError(xmlGenericErrorContext, "%s", message);
}

/* libxslt reports some stylesheet errors to one process-wide handler. While a user's stylesheet
 * runs, that handler is replaced by one that forwards to the handler of the current thread. */
static mvdcert_status run_user_stylesheet(mc_text *out, transformation *job)
{
    const xmlGenericErrorFunc usual = xsltGenericError;
    xsltGenericError = forward_to_thread;
    const mvdcert_status status = run(out, job);
    if (usual != forward_to_thread)
        xsltGenericError = usual;
    return status;
}

mvdcert_status mc_xslt_transform(mc_text *out, mc_slice xml, const mc_page_assets *assets,
                                 const char *stylesheet_path, mvdcert_error *error)
{
    transformation job = {.name = stylesheet_path ? stylesheet_path : assets->stylesheet,
                          .is_from_user = stylesheet_path != NULL,
                          .xml = xml,
                          .assets = assets,
                          .error = error};
    xmlInitParser();
    /* These handlers of libxml2 belong to the thread. */
    const xmlGenericErrorFunc generic = xmlGenericError;
    const xmlStructuredErrorFunc structured = xmlStructuredError;
    void *const generic_context = xmlGenericErrorContext;
    void *const structured_context = xmlStructuredErrorContext;
    xmlSetGenericErrorFunc(&job, collect);
    xmlSetStructuredErrorFunc(&job, collect_structured);
    const mvdcert_status status =
        job.is_from_user ? run_user_stylesheet(out, &job) : run(out, &job);
    xmlSetStructuredErrorFunc(structured_context, structured);
    xmlSetGenericErrorFunc(generic_context, generic);
    return status;
}
