/* Reads a suite in XML. Unknown elements and attributes are refused, because a misspelt "expect"
 * would otherwise silently test nothing. */
#include "mvd/document/xml.h"

#include "mvd/suite/entry.h"

typedef struct reader {
    mc_suite_file *file;
    xmlNode *root;
} reader;

static const char *attribute(const reader *r, const xmlNode *element, const char *name)
{
    const char *value = mc_xml_attribute(element, name);
    const mc_slice text = mc_slice_trim(mc_slice_of(value ? value : ""));
    return mc_arena_copy(r->file->arena, text.data, text.length);
}

static mvdcert_status require_known(const reader *r, const xmlNode *element, const char *kind,
                                    const char *word, const mc_suite_words *known)
{
    MC_EACH (candidate, known)
        if (mc_same_word(word, *candidate))
            return MVDCERT_OK;
    return mc_suite_refuse_word(r->file, mc_xml_line(element), kind, word, known);
}

static mc_suite_words words_of(const reader *r, const char *const *list)
{
    mc_suite_words words = {0};
    for (; *list; list++)
        MC_PUSH_IN(r->file->arena, &words, *list);
    return words;
}

/* Allows only the listed attributes and children, and the entry fields from `first_field` on. */
static mvdcert_status check_allowed_names(const reader *r, xmlNode *element, size_t first_field,
                                          const char *const *attributes,
                                          const char *const *children)
{
    mc_suite_words known = words_of(r, attributes);
    for (size_t i = first_field; i < MC_ENTRY_FIELDS; i++)
        MC_PUSH_IN(r->file->arena, &known, mc_entry_field_names[i]);
    for (const xmlAttr *given = element->properties; given; given = given->next)
        if (!given->ns)
            MC_TRY(require_known(r, element, "attribute", (const char *)given->name, &known));
    known = words_of(r, children);
    MC_EACH_ELEMENT (child, element)
        MC_TRY(require_known(r, child, "element", mc_xml_name(child), &known));
    return MVDCERT_OK;
}

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

static mvdcert_status read_expectation(const reader *r, mc_entry *entry, xmlNode *element,
                                       const char *exchange)
{
    mc_arena *arena = r->file->arena;
    mc_suite_words unmet = {0};
    MC_EACH_ELEMENT (child, element) {
        if (!mc_same_word(mc_xml_name(child), "unmet"))
            continue;
        const mc_slice cell = mc_slice_trim(mc_slice_of(mc_xml_text(arena, child)));
        if (!cell.length)
            return mc_fail(r->file->error, MVDCERT_ERROR_INPUT, r->file->path, mc_xml_line(child),
                           "<unmet> names no cell; write <unmet>ENTITY/CONCEPT</unmet>");
        MC_PUSH_IN(arena, &unmet, mc_arena_copy(arena, cell.data, cell.length));
    }
    return mc_entry_expect(r->file, entry, mc_xml_line(element), exchange,
                           attribute(r, element, "expect"), unmet);
}

static mvdcert_status read_exchange(const reader *r, mc_entry *entry, xmlNode *element)
{
    MC_TRY(
        check_allowed_names(r, element, MC_ENTRY_FIELDS, WORDS("name", "expect"), WORDS("unmet")));
    const char *name = attribute(r, element, "name");
    if (!*name)
        return mc_fail(r->file->error, MVDCERT_ERROR_INPUT, r->file->path, mc_xml_line(element),
                       "the exchange has no name");
    return read_expectation(r, entry, element, name);
}

static mvdcert_status read_case(const reader *r, xmlNode *element)
{
    MC_TRY(check_allowed_names(r, element, 0, WORDS("expect"), WORDS("exchange", "unmet")));
    mc_entry entry = {.line = mc_xml_line(element)};
    for (size_t i = 0; i < MC_ENTRY_FIELDS; i++) {
        const char *name = mc_entry_field_names[i];
        const bool inherits = i >= MC_ENTRY_VIEW && !mc_xml_attribute(element, name);
        entry.fields[i] = attribute(r, inherits ? r->root : element, name);
    }
    entry.names_view = *attribute(r, element, "view") || *attribute(r, element, "table");
    MC_TRY(read_expectation(r, &entry, element, ""));
    MC_EACH_ELEMENT (child, element)
        if (mc_same_word(mc_xml_name(child), "exchange"))
            MC_TRY(read_exchange(r, &entry, child));
    MC_PUSH_IN(r->file->arena, &r->file->entries, entry);
    return MVDCERT_OK;
}

static mvdcert_status read_suite(void *context)
{
    const reader *r = context;
    mc_suite_file *file = r->file;
    if (!mc_same_word(mc_xml_name(r->root), "suite"))
        return mc_fail(file->error, MVDCERT_ERROR_INPUT, file->path, mc_xml_line(r->root),
                       "not a suite: its root element is <%s>, not <suite>", mc_xml_name(r->root));
    MC_TRY(mc_suite_check_format(file, mc_xml_line(r->root), attribute(r, r->root, "format")));
    MC_TRY(check_allowed_names(r, r->root, MC_ENTRY_VIEW, WORDS("format", "name"), WORDS("case")));
    const char *name = attribute(r, r->root, "name");
    file->name = *name ? name : NULL;
    MC_EACH_ELEMENT (child, r->root)
        MC_TRY(read_case(r, child));
    return MVDCERT_OK;
}

mvdcert_status mc_suite_read_xml(mc_suite_file *file, mc_slice content)
{
    xmlDoc *document;
    MC_TRY(mc_xml_parse(&document, content, file->path, file->error));
    reader r = {file, xmlDocGetRootElement(document)};
    const mvdcert_status status = mc_arena_run(file->arena, read_suite, &r, file->error);
    xmlFreeDoc(document);
    return status;
}
