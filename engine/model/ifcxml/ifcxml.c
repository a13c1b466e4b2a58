#include "engine/model/ifcxml/ifcxml.h"

#include "engine/base/limits.h"
#include "engine/base/parallel.h"
#include "engine/base/xml_error.h"
#include "engine/model/ifcxml/mapping.h"
#include "engine/model/ifcxml/preamble.h"

#include <libxml/parser.h>
#include <libxml/parserInternals.h>
#include <stdlib.h>

#define PROGRESS_STEP ((size_t)4 << 20)

/* libxml2 describes an attribute by five pointers, and a namespace by two. */
enum { LOCAL_NAME, PREFIX, URI, VALUE, VALUE_END, ATTRIBUTE_FIELDS };
enum { NAMESPACE_PREFIX, NAMESPACE_URI, NAMESPACE_FIELDS };

/* What has been counted of the tag in which libxml2's input currently ends. */
typedef struct open_tag {
    bool is_open;
    char quote; /* that opened the current attribute value, or 0 */
    size_t assignments, namespaces;
} open_tag;

typedef struct reading {
    const char *name;
    const mvdcert_model_options *options;
    mvdcert_error *error;
    mvdcert_status status;
    mc_buffer *xml;
    const mc_hasher *hasher;
    size_t offset;
    xmlParserCtxt *parser;
    size_t depth;
    size_t
        metadata_depth; /* of the open element that holds no instances, such as the header; or 0 */
    mc_text *field;     /* the open header field */
    mc_ifcxml_preamble preamble;
    mc_ifcxml_mapping mapping;
    open_tag open_tag;
    size_t namespaces_in_force[MC_MAX_XML_DEPTH + 1]; /* by depth */
    mc_tag tag;
    mc_tag_attribute attributes[MC_MAX_XML_ATTRIBUTES];
} reading;

static uint64_t current_line(const reading *job)
{
    return (uint64_t)(unsigned)job->parser->input->line;
}

/* The parser has read up to the tag's end, which may be some lines below its start. */
static uint64_t line_of_tag(const reading *job)
{
    const xmlParserInput *input = job->parser->input;
    const xmlChar *at = memrchr(input->base, '<', (size_t)(input->cur - input->base));
    uint64_t line = current_line(job);
    while (at && (at = memchr(at + 1, '\n', (size_t)(input->cur - at - 1))))
        line--;
    return line;
}

static void stop_unless_ok(reading *job, mvdcert_status status)
{
    if (status == MVDCERT_OK && mc_ifcxml_out_of_memory(&job->mapping))
        status = mc_fail_memory(job->error);
    if (status == MVDCERT_OK)
        return;
    job->status = status;
    xmlStopParser(job->parser);
}

static mvdcert_status fail_limit(const reading *job, const char *what, unsigned limit)
{
    return mc_fail(job->error, MVDCERT_ERROR_LIMIT, job->name, current_line(job),
                   "more than the limit of %u %s", limit, what);
}

static mc_slice value_of(const xmlChar **attribute)
{
    return (mc_slice){(const char *)attribute[VALUE],
                      (size_t)(attribute[VALUE_END] - attribute[VALUE])};
}

static mc_slice after_last(mc_slice text, char separator)
{
    const char *found = memrchr(text.data, separator, text.length);
    return found ? (mc_slice){found + 1, text.length - (size_t)(found + 1 - text.data)} : text;
}

/* Takes an attribute that belongs to XML or ISO 10303-28. Their names start in lower case. */
static bool read_markup(mc_tag *tag, const char *name, mc_slice value)
{
    static const char *const ignored[] = {"cType", "itemType", "path",           "extraBits",
                                          "proxy", "edo",      "schemaLocation", "lang"};
    if (strcmp(name, "id") == 0)
        tag->id = mc_slice_trim(value);
    else if (strcmp(name, "ref") == 0 || strcmp(name, "href") == 0)
        tag->ref = after_last(mc_slice_trim(value), '#');
    else if (strcmp(name, "nil") == 0)
        tag->nil = value.length && (value.data[0] == 't' || value.data[0] == '1');
    else if (strcmp(name, "pos") == 0)
        tag->position = value;
    else if (strcmp(name, "type") == 0)
        tag->type = after_last(mc_slice_trim(value), ':');
    else if (strcmp(name, "arraySize") == 0)
        tag->array_size = value;
    else
        for (size_t i = 0; strcmp(name, ignored[i]) != 0;)
            if (++i == MC_COUNT(ignored))
                return false;
    return true;
}

/* Sets the tag's fields one by one, since clearing and copying the struct would cost more than the
 * rest. */
static const mc_tag *read_tag(reading *job, const char *name, size_t count,
                              const xmlChar **attributes)
{
    mc_tag *tag = &job->tag;
    tag->name = name;
    tag->line = count > 1 ? line_of_tag(job) : current_line(job);
    tag->id = tag->ref = tag->type = tag->array_size = tag->position = (mc_slice){0};
    tag->nil = false;
    tag->attributes = job->attributes;
    tag->attribute_count = 0;
    for (size_t i = 0; i < count; i++, attributes += ATTRIBUTE_FIELDS) {
        const mc_tag_attribute given = {(const char *)attributes[LOCAL_NAME], value_of(attributes)};
        if (mc_upper(given.name[0]) == given.name[0] || !read_markup(tag, given.name, given.value))
            job->attributes[tag->attribute_count++] = given;
    }
    return tag;
}

static mvdcert_status check_root(reading *job, const char *name)
{
    job->preamble.is_part_28 = mc_same_word(name, "iso_10303_28") || mc_same_word(name, "uos");
    if (job->preamble.is_part_28 || mc_same_word(name, "ifcXML"))
        return MVDCERT_OK;
    const char *advice = "";
    if (mc_same_word(name, "mvdXML") || mc_same_word(name, "ids"))
        advice = "; this is a view, which goes with --view";
    return mc_fail(job->error, MVDCERT_ERROR_INPUT, job->name, 0,
                   "%s, not an IFC model: its root element is <%.80s>%s",
                   mc_same_word(name, "html") ? "an HTML page" : "XML", name, advice);
}

static bool is_header(const char *name)
{
    return mc_same_word(name, "header") || mc_same_word(name, "iso_10303_28_header");
}

/* Handles the root, the header and the other elements around the instances; false for any other. */
static bool open_envelope(reading *job, const char *name)
{
    if (job->metadata_depth) {
        if (job->depth == job->metadata_depth + 1)
            job->field = mc_ifcxml_header_field(&job->preamble, name);
        return true;
    }
    if (is_header(name) && !job->mapping.records.list.length)
        job->preamble.line = current_line(job);
    if (is_header(name) || mc_same_word(name, "express") || mc_same_word(name, "schema_population"))
        job->metadata_depth = job->depth;
    return job->depth == 1 || job->metadata_depth || mc_same_word(name, "uos");
}

static mvdcert_status find_schema(reading *job)
{
    if (job->mapping.names.schema)
        return MVDCERT_OK;
    mvdcert_error cause;
    if (mvdcert_catalogue_find(&job->mapping.names.schema, job->options->catalogue,
                               mc_ifcxml_schema_identifier(&job->preamble), &cause) == MVDCERT_OK)
        return MVDCERT_OK;
    return mc_fail(job->error, cause.status, job->name, 0, "%s", cause.message);
}

static mvdcert_status open_element(reading *job, const char *name, size_t namespace_count,
                                   const xmlChar **namespaces, size_t attribute_count,
                                   const xmlChar **attributes)
{
    if (++job->depth > MC_MAX_XML_DEPTH)
        return fail_limit(job, "nested elements", MC_MAX_XML_DEPTH);
    if (attribute_count > MC_MAX_XML_ATTRIBUTES)
        return fail_limit(job, "attributes in a tag", MC_MAX_XML_ATTRIBUTES);
    size_t *in_force = &job->namespaces_in_force[job->depth];
    *in_force = in_force[-1] + namespace_count;
    if (*in_force > MC_MAX_XML_NAMESPACES)
        return fail_limit(job, "namespace declarations in force", MC_MAX_XML_NAMESPACES);
    if (job->depth == 1)
        MC_TRY(check_root(job, name));
    if (job->mapping.frames.count || !open_envelope(job, name)) {
        MC_TRY(find_schema(job));
        mc_ifcxml_start(&job->mapping, read_tag(job, name, attribute_count, attributes));
    } else if (!job->mapping.names.schema) {
        for (size_t i = 0; i < namespace_count; i++, namespaces += NAMESPACE_FIELDS)
            if (namespaces[NAMESPACE_URI])
                mc_ifcxml_note_release(&job->preamble,
                                       mc_slice_of((const char *)namespaces[NAMESPACE_URI]));
        for (size_t i = 0; i < attribute_count; i++, attributes += ATTRIBUTE_FIELDS)
            if (!mc_same_word((const char *)attributes[LOCAL_NAME], "description"))
                mc_ifcxml_note_release(&job->preamble, value_of(attributes));
    }
    return MVDCERT_OK;
}

/* ---- What libxml2 calls ---- */

static void on_start(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted_count, const xmlChar **attributes)
{
    (void)prefix, (void)uri;
    reading *job = context;
    if (job->status == MVDCERT_OK)
        stop_unless_ok(job,
                       open_element(job, (const char *)name, (size_t)namespace_count, namespaces,
                                    (size_t)(attribute_count - defaulted_count), attributes));
}

static void on_end(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    (void)name, (void)prefix, (void)uri;
    reading *job = context;
    if (job->status != MVDCERT_OK)
        return;
    if (job->mapping.frames.count)
        mc_ifcxml_end(&job->mapping);
    if (job->depth <= job->metadata_depth + 1)
        job->field = NULL;
    if (job->depth-- == job->metadata_depth)
        job->metadata_depth = 0;
    stop_unless_ok(job, MVDCERT_OK);
}

static void on_text(void *context, const xmlChar *characters, int length)
{
    reading *job = context;
    const mc_slice text = {(const char *)characters, (size_t)length};
    if (job->status != MVDCERT_OK)
        return;
    if (job->mapping.frames.count)
        mc_ifcxml_text(&job->mapping, text, current_line(job));
    else if (job->field)
        mc_text_append(job->field, text.data, text.length);
}

static void on_entity(void *context, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id, xmlChar *content)
{
    (void)type, (void)public_id, (void)system_id, (void)content;
    reading *job = context;
    stop_unless_ok(job, mc_fail(job->error, MVDCERT_ERROR_INPUT, job->name, current_line(job),
                                "declares the XML entity %.80s; entities are never expanded",
                                (const char *)name));
}

static void on_error(void *context, mc_xml_error *fault)
{
    reading *job = context;
    if (job->status != MVDCERT_OK || fault->level < XML_ERR_ERROR)
        return;
    const mc_slice cause = {fault->message ? fault->message : "",
                            fault->message ? strcspn(fault->message, "\n") : 0};
    const uint64_t line = (unsigned)fault->line;
    const xmlParserInput *input = job->parser->input;
    if (fault->code == XML_ERR_NO_MEMORY)
        job->status = mc_fail_memory(job->error);
    else if (fault->domain == XML_FROM_NAMESPACE)
        mc_ifcxml_fault(job->mapping.findings, "xml-namespace", line, NULL, NULL, "%.*s",
                        MC_SLICE_ARGS(cause));
    else if (job->offset == job->xml->length && job->depth &&
             !memchr(input->cur, '>', (size_t)(input->end - input->cur)) &&
             fault->code != XML_ERR_TAG_NAME_MISMATCH)
        job->status = mc_fail(job->error, MVDCERT_ERROR_INPUT, job->name, line,
                              "the file is cut off: it ends inside an XML element");
    else
        job->status = mc_fail(job->error, MVDCERT_ERROR_INPUT, job->name, line,
                              "not well-formed XML: %.*s", MC_SLICE_ARGS(cause));
}

/* Counts the attributes of the tag that is still open at the end of a block of input. No attribute
 * value may hold a `<`, so that tag starts at the last one. */
static void count_open_tag(open_tag *tag, const char *block, size_t length)
{
    const char *last = memrchr(block, '<', length);
    if (last)
        *tag = (open_tag){.is_open = last[1] != '!' && last[1] != '?'};
    for (const char *at = last ? last : block, *end = block + length; tag->is_open && at < end;
         at++) {
        if (tag->quote) {
            if (!(at = memchr(at, tag->quote, (size_t)(end - at))))
                return;
            tag->quote = 0;
        } else if (*at == '"' || *at == '\'') {
            tag->quote = *at;
        } else {
            tag->is_open = *at != '>';
            tag->assignments += *at == '=';
            tag->namespaces += mc_is_space(*at) && strncmp(at + 1, "xmlns", strlen("xmlns")) == 0;
        }
    }
}

static int name_count(xmlParserCtxt *parser)
{
#if LIBXML_VERSION >= 21400
    return xmlDictSize(xmlCtxtGetDict(parser));
#else
    return xmlDictSize(parser->dict);
#endif
}

/* libxml2 takes quadratic time over a tag with very many attributes or namespaces, and over very
 * many names. It calls no handler before a tag ends, so the limits are also checked when it asks
 * for input. */
static mvdcert_status check_input_limits(const reading *job)
{
    const open_tag *tag = &job->open_tag;
    if (tag->assignments > tag->namespaces + MC_MAX_XML_ATTRIBUTES)
        return fail_limit(job, "attributes in a tag", MC_MAX_XML_ATTRIBUTES);
    if (tag->namespaces > MC_MAX_XML_NAMESPACES)
        return fail_limit(job, "namespace declarations in force", MC_MAX_XML_NAMESPACES);
    if ((unsigned)name_count(job->parser) > MC_MAX_XML_NAMES)
        return fail_limit(job, "different XML names", MC_MAX_XML_NAMES);
    return MVDCERT_OK;
}

static void discard_what_was_read(reading *job)
{
    const size_t hashed = job->hasher->hex[0] ? job->offset : job->hasher->done;
    mc_buffer_discard(job->xml, hashed < job->offset ? hashed : job->offset);
}

static int on_read(void *context, char *into, int wanted)
{
    reading *job = context;
    if (job->status == MVDCERT_OK)
        job->status = check_input_limits(job);
    if (job->status != MVDCERT_OK)
        return 0;
    const size_t before = job->offset, left = job->xml->length - before;
    const size_t count = left < (size_t)wanted ? left : (size_t)wanted;
    memcpy(into, job->xml->data + before, count);
    count_open_tag(&job->open_tag, job->xml->data + before, count);
    job->offset += count;
    /* libxml2 counts only LF as a line end; XML makes a lone CR one in any case. */
    for (char *at = into; (at = memchr(at, '\r', count - (size_t)(at - into))); at++)
        if (job->xml->data[before + (size_t)(at - into) + 1] != '\n')
            *at = '\n';
    if (before == 0 || before / PROGRESS_STEP != job->offset / PROGRESS_STEP) {
        discard_what_was_read(job);
        if (!mc_report_progress(&job->options->progress, "reading XML", before, job->xml->length))
            job->status = mc_fail_cancelled(job->error, job->name);
    }
    return (int)count;
}

/* There is no handler to fetch a DTD, and every entity declaration is refused, so NOENT only
 * expands predefined entities such as &amp; in attributes. HUGE lifts limits that real meshes and
 * nested placements exceed. */
static mvdcert_status parse(reading *job)
{
    xmlSAXHandler handlers = {.initialized = XML_SAX2_MAGIC,
                              .startElementNs = on_start,
                              .endElementNs = on_end,
                              .characters = on_text,
                              .ignorableWhitespace = on_text,
                              .cdataBlock = on_text,
                              .entityDecl = on_entity,
                              .serror = on_error};
    xmlInitParser();
    job->parser = xmlCreateIOParserCtxt(&handlers, job, on_read, NULL, job, XML_CHAR_ENCODING_NONE);
    if (!job->parser)
        return mc_fail_memory(job->error);
    xmlCtxtUseOptions(job->parser,
                      XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC);
    if (xmlParseDocument(job->parser) != 0 && job->status == MVDCERT_OK)
        job->status = mc_fail(job->error, MVDCERT_ERROR_INPUT, job->name, 0, "not well-formed XML");
    xmlFreeDoc(job->parser->myDoc);
    xmlFreeParserCtxt(job->parser);
    return job->status;
}

static mvdcert_status transcode(mc_buffer *spf, reading *job)
{
    mc_watch_memory();
    MC_TRY(mc_unless_memory_ran_out(parse(job), job->error));
    discard_what_was_read(job);
    const uint64_t line = mc_ifcxml_preamble_write(spf, &job->preamble);
    mc_ifcxml_records_write(spf, line, &job->mapping.records, job->mapping.names.schema,
                            job->mapping.findings);
    mc_buffer_append(spf, mc_slice_of("\nENDSEC;END-ISO-10303-21;\n"));
    return spf->failed ? mc_fail_memory(job->error) : MVDCERT_OK;
}

mvdcert_status mc_ifcxml_to_spf(mc_buffer *spf, mc_findings *findings, mc_buffer *xml,
                                const mc_hasher *hasher, const char *name,
                                const mvdcert_model_options *options, mvdcert_error *error)
{
    reading *job = calloc(1, sizeof *job);
    if (!job)
        return mc_fail_memory(error);
    job->name = name;
    job->options = options;
    job->error = error;
    job->xml = xml;
    job->hasher = hasher;
    job->mapping.findings = findings;
    const mvdcert_status status = transcode(spf, job);
    mc_ifcxml_mapping_free(&job->mapping);
    mc_ifcxml_preamble_free(&job->preamble);
    free(job);
    return status;
}
