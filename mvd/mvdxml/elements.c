#include "mvd/mvdxml/elements.h"

#include "engine/base/number.h"
#include "engine/base/suggest.h"

const char *mc_read_word(mc_mvdxml_reader *reader, const xmlNode *element, const char *name)
{
    const char *value = mc_xml_attribute(element, name);
    const mc_slice word = mc_slice_trim(mc_slice_of(value ? value : ""));
    return word.length ? mc_arena_copy(reader->arena, word.data, word.length) : NULL;
}

const char *mc_read_uuid(mc_mvdxml_reader *reader, const xmlNode *element, const char *name)
{
    char *uuid = (char *)mc_read_word(reader, element, name);
    for (char *at = uuid; at && *at; at++)
        if (*at >= 'A' && *at <= 'Z')
            *at = (char)(*at - 'A' + 'a');
    return uuid;
}

bool mc_read_flag(mc_mvdxml_reader *reader, const xmlNode *element, const char *name,
                  const char **fault)
{
    const char *value = mc_read_word(reader, element, name);
    if (!value || mc_same_word(value, "false") || mc_same_word(value, "0"))
        return false;
    if (mc_same_word(value, "true") || mc_same_word(value, "1"))
        return true;
    mc_add_fault(fault, mc_view_error(reader->diagnostics, "bad-attribute", mc_xml_line(element),
                                      "%s is '%s', expected true or false", name, value));
    return false;
}

mc_precision mc_read_precision(mc_mvdxml_reader *reader, const xmlNode *element, const char **fault)
{
    const char *value = mc_read_word(reader, element, "precision");
    mc_precision precision = {.given = value != NULL};
    if (value && (!mc_parse_real(&precision.value, mc_slice_of(value)) || precision.value < 0))
        mc_add_fault(fault,
                     mc_view_error(reader->diagnostics, "bad-attribute", mc_xml_line(element),
                                   "precision is '%s', expected a number of 0 or more", value));
    precision.absolute = mc_read_word(reader, element, "relativePrecision") &&
                         !mc_read_flag(reader, element, "relativePrecision", fault);
    return precision;
}

void mc_register(mc_mvdxml_reader *reader, mc_map *map, const char *uuid, void *item)
{
    void **place = uuid ? mc_map_place(map, reader->arena, mc_slice_of(uuid)) : NULL;
    if (place && !*place)
        *place = item;
}

static bool has_word(const char *words, const char *word)
{
    for (const char *at = words; at && *at; at += strspn(at, " ")) {
        const mc_slice next = {at, strcspn(at, " ")};
        if (mc_slice_same_word(next, mc_slice_of(word)))
            return true;
        at += next.length;
    }
    return false;
}

static bool same_language(const char *a, const char *b)
{
    return mc_slice_same_word((mc_slice){a, strcspn(a, "-_")}, (mc_slice){b, strcspn(b, "-_")});
}

/* Chooses among translations: the exact language, then its family, then English, then any. */
typedef struct translation {
    const xmlNode *element;
    int score;
} translation;

static void offer_translation(translation *best, const mc_mvdxml_reader *reader,
                              const xmlNode *element)
{
    const char *language = mc_xml_attribute(element, "lang");
    if (!language || !*language)
        language = "en";
    const int score = 1 + same_language(language, "en") +
                      2 * same_language(language, reader->language) +
                      mc_same_word(language, reader->language);
    if (score > best->score)
        *best = (translation){element, score};
}

/* On one line, and without the HTML tags that IfcDoc's definitions are full of. */
static const char *plain_text(mc_arena *arena, const xmlNode *element, bool strip_tags)
{
    if (!element)
        return NULL;
    mc_text plain = {.arena = arena};
    bool space_is_due = false;
    for (const char *at = mc_xml_text(arena, element); *at;) {
        const bool opens_tag = strip_tags && at[0] == '<' && (mc_is_letter(at[1]) || at[1] == '/');
        const char *tag_end = opens_tag ? strchr(at, '>') : NULL;
        strip_tags = strip_tags && (!opens_tag || tag_end);
        if (tag_end || mc_is_space(*at)) {
            space_is_due |= !tag_end && plain.length;
            at = (tag_end ? tag_end : at) + 1;
            continue;
        }
        const size_t length = 1 + strcspn(at + 1, "< \t\r\n");
        if (space_is_due)
            mc_text_add_char(&plain, ' ');
        mc_text_append(&plain, at, length);
        space_is_due = false;
        at += length;
    }
    return plain.length ? plain.data : NULL;
}

const char *mc_read_definition(mc_mvdxml_reader *reader, xmlNode *element, const char *tag)
{
    translation best = {0};
    MC_EACH_ELEMENT (definition, mc_xml_child(element, "Definitions")) {
        const xmlNode *body = mc_xml_child(definition, "Body");
        const char *tags = body ? mc_xml_attribute(body, "tags") : NULL;
        const bool claimed = has_word(tags, "process") || has_word(tags, "sender") ||
                             has_word(tags, "receiver") || has_word(tags, "advice");
        if (body && (tag ? has_word(tags, tag) : !claimed))
            offer_translation(&best, reader, body);
    }
    return plain_text(reader->arena, best.element, true);
}

const char *mc_read_tagged_body(mc_mvdxml_reader *reader, const xmlNode *body, const char *tag)
{
    return has_word(mc_xml_attribute(body, "tags"), tag) ? plain_text(reader->arena, body, false)
                                                         : NULL;
}

const char *mc_read_message(mc_mvdxml_reader *reader, xmlNode *element)
{
    translation failure = {0};
    translation warning = {0};
    MC_EACH_ELEMENT (message, element) {
        if (!mc_xml_is(message, "RuleMessage"))
            continue;
        const char *state = mc_xml_attribute(message, "state");
        if (!state || mc_same_word(state, "failure"))
            offer_translation(&failure, reader, message);
        else if (mc_same_word(state, "warning"))
            offer_translation(&warning, reader, message);
    }
    return plain_text(reader->arena, failure.element ? failure.element : warning.element, false);
}

/* A misplaced attribute with one of these names is a fault, because it would state a rule. */
static const char RULE_ATTRIBUTES[] =
    "Parameters Expression EntityName AttributeName ref requirement negation minOccurrence "
    "maxOccurrence applicableRootEntity UnitType";

static bool bears_a_rule(xmlNode *element)
{
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next)
        if (has_word(RULE_ATTRIBUTES, (const char *)attribute->name))
            return true;
    MC_EACH_ELEMENT (child, element)
        if (bears_a_rule(child))
            return true;
    return false;
}

const char *mc_report_stray(mc_mvdxml_reader *reader, xmlNode *element)
{
    const char *name = mc_xml_name(element);
    const char *parent = mc_xml_name(element->parent);
    if (mc_xml_is(element, "Definitions") || mc_xml_is(element, "RuleMessage"))
        return NULL;
    const bool repeated =
        mc_xml_is(element, "Applicability") && mc_xml_child(element->parent, name) != element;
    const char *which = repeated ? "a second " : "";
    if (bears_a_rule(element))
        return mc_view_error(reader->diagnostics, "misplaced-element", mc_xml_line(element),
                             "%s<%s> does not belong in <%s>, so the rules in it cannot be used",
                             which, name, parent);
    mc_view_warning(reader->diagnostics, "ignored-element", mc_xml_line(element),
                    "%s<%s> does not belong in <%s>, and is ignored", which, name, parent);
    return NULL;
}

static bool is_unknown(const xmlAttr *attribute, const char *known)
{
    const char *name = (const char *)attribute->name;
    return !attribute->ns && !has_word(known, name) &&
           !has_word("Description uuid name code version status author owner copyright", name);
}

static const char *refuse_attribute(mc_mvdxml_reader *reader, const xmlAttr *attribute,
                                    const char *known)
{
    return mc_view_error(reader->diagnostics, "bad-attribute", mc_xml_line(attribute->parent),
                         "<%s> has no attribute '%s'; it takes: %s", mc_xml_name(attribute->parent),
                         (const char *)attribute->name, known);
}

const char *mc_refuse_unknown_attributes(mc_mvdxml_reader *reader, const xmlNode *element,
                                         const char *known)
{
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next)
        if (is_unknown(attribute, known))
            return refuse_attribute(reader, attribute, known);
    return NULL;
}

static bool is_meant_to_matter(mc_arena *arena, const char *name, const char *known)
{
    mc_suggestion typo_distance = {.word = name};
    for (char *rest = mc_arena_string(arena, known); rest;)
        mc_suggestion_offer(&typo_distance, strsep(&rest, " "));
    return typo_distance.best || has_word(RULE_ATTRIBUTES, name);
}

const char *mc_report_stray_attributes(mc_mvdxml_reader *reader, const xmlNode *element,
                                       const char *known)
{
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next) {
        const char *name = (const char *)attribute->name;
        if (!is_unknown(attribute, known))
            continue;
        if (is_meant_to_matter(reader->arena, name, known))
            return refuse_attribute(reader, attribute, known);
        mc_view_warning(reader->diagnostics, "ignored-element", mc_xml_line(element),
                        "<%s> has no attribute '%s', so it is ignored", mc_xml_name(element), name);
    }
    return NULL;
}
