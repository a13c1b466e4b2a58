#include "mvd/ids/elements.h"

#include "engine/base/number.h"
#include "engine/base/suggest.h"
#include "mvd/ids/xsd_pattern.h"

void mc_ids_error(mc_ids_reader *reader, const xmlNode *element, const char *code,
                  const char *format, ...)
{
    va_list values;
    va_start(values, format);
    const char *message = mc_arena_vformat(reader->arena, format, values);
    va_end(values);
    const char *placed =
        mc_view_error(reader->diagnostics, code, mc_xml_line(element), "%s", message);
    if (!*reader->fault)
        *reader->fault = placed;
}

/* What follows `name` in a list of names; NULL if it is not listed. */
static const char *find_listed(const char *list, const char *name)
{
    const size_t length = strlen(name);
    for (const char *at = strstr(list, name); at; at = strstr(at + 1, name))
        if ((at == list || at[-1] == ' ') && strchr(" *", at[length]))
            return at + length;
    return NULL;
}

static const char *did_you_mean(mc_arena *arena, const char *list, const char *name)
{
    mc_suggestion nearest = {.word = name};
    for (char *rest = mc_arena_string(arena, list); rest;) {
        const char *candidate = strsep(&rest, " *");
        if (*candidate)
            mc_suggestion_offer(&nearest, candidate);
    }
    return mc_suggestion_phrase(arena, &nearest);
}

void mc_ids_expect(mc_ids_reader *reader, xmlNode *element, const char *attributes,
                   const char *children)
{
    const char *owner = mc_xml_name(element);
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next) {
        const char *name = (const char *)attribute->name;
        if (!attribute->ns && !find_listed(attributes, name))
            mc_ids_error(reader, element, "bad-attribute",
                         "in %s this <%s> has no attribute '%s'%s", reader->language, owner, name,
                         did_you_mean(reader->arena, attributes, name));
    }
    MC_EACH_ELEMENT (child, element) {
        const char *name = mc_xml_name(child);
        const char *after = find_listed(children, name);
        if (!after)
            mc_ids_error(reader, child, "misplaced-element", "in %s <%s> has no <%s>%s",
                         reader->language, owner, name,
                         did_you_mean(reader->arena, children, name));
        else if (*after != '*' && mc_xml_child(element, name) != child)
            mc_ids_error(reader, child, "misplaced-element", "<%s> may have only one <%s>", owner,
                         name);
    }
}

xmlNode *mc_ids_needed_child(mc_ids_reader *reader, xmlNode *element, const char *name)
{
    xmlNode *child = mc_xml_child(element, name);
    if (!child)
        mc_ids_error(reader, element, "missing-element", "<%s> needs a <%s>", mc_xml_name(element),
                     name);
    return child;
}

const char *mc_ids_attribute(mc_ids_reader *reader, const xmlNode *element, const char *name)
{
    const char *value = mc_xml_attribute(element, name);
    return value ? mc_arena_string(reader->arena, value) : NULL;
}

static void read_pattern(mc_ids_reader *reader, mc_ids_value *value, const xmlNode *element,
                         const char *text)
{
    const char *fault;
    const char *expression = mc_xsd_pattern_rewrite(reader->arena, text, &fault);
    const size_t length = strlen(text);
    if (fault)
        mc_ids_error(reader, element, "syntax", "the pattern '%s' is malformed: %s", text, fault);
    else if (text[0] == '^' || (length > 1 && text[length - 1] == '$' && text[length - 2] != '\\'))
        mc_view_warning(reader->diagnostics, "anchored-pattern", mc_xml_line(element),
                        "in the pattern '%s', ^ and $ are ordinary characters; a pattern always "
                        "matches the whole value",
                        text);
    MC_PUSH_IN(reader->arena, &value->patterns,
               (mc_ids_pattern){text, expression, mc_xml_line(element)});
}

static const struct {
    const char *element;
    mc_ids_limit_kind kind;
    mc_relation relation;
} limit_elements[] = {
    {"minInclusive", MC_IDS_NUMBER, MC_AT_LEAST}, {"minExclusive", MC_IDS_NUMBER, MC_GREATER},
    {"maxInclusive", MC_IDS_NUMBER, MC_AT_MOST},  {"maxExclusive", MC_IDS_NUMBER, MC_LESS},
    {"minLength", MC_IDS_LENGTH, MC_AT_LEAST},    {"maxLength", MC_IDS_LENGTH, MC_AT_MOST},
    {"length", MC_IDS_LENGTH, MC_EQUAL},
};

static void read_base(mc_ids_value *value, const xmlNode *restriction)
{
    static const char *const datetime_bases[] = {[MC_DATETIME_DATE] = "date",
                                                 [MC_DATETIME_DATE_TIME] = "dateTime",
                                                 [MC_DATETIME_TIME] = "time",
                                                 [MC_DATETIME_DURATION] = "duration"};
    const char *base = mc_xml_attribute(restriction, "base");
    if (!base)
        return;
    const char *colon = strchr(base, ':');
    const char *name = colon ? colon + 1 : base;
    for (mc_datetime_kind kind = MC_DATETIME_DATE; kind < MC_COUNT(datetime_bases); kind++)
        if (strcmp(name, datetime_bases[kind]) == 0)
            value->datetime_base = kind;
    value->integer_base =
        *name && find_listed("integer int long short nonNegativeInteger positiveInteger", name);
}

/* Reports a bound or an enumeration that is not the date, time or duration that the base says. */
static void expect_base(mc_ids_reader *reader, const mc_ids_value *value, const xmlNode *element,
                        const char *text)
{
    if (value->datetime_base &&
        mc_parse_datetime(mc_slice_trim(mc_slice_of(text))).kind != value->datetime_base)
        mc_ids_error(reader, element, "bad-attribute", "<%s> is '%s', expected %s",
                     mc_xml_name(element), text, mc_datetime_example(value->datetime_base));
}

/* Texts are compared as the model has them, so a demand to normalise them first cannot be met. On
 * other bases, white space makes no difference. */
static void read_white_space(mc_ids_reader *reader, const xmlNode *element, const char *text)
{
    const char *base = mc_xml_attribute(element->parent, "base");
    if (strcmp(text, "preserve") != 0 && (!base || strstr(base, "string")))
        mc_ids_error(reader, element, "bad-attribute",
                     "<whiteSpace> is '%s', but for text only 'preserve' is supported", text);
}

static void read_limit(mc_ids_reader *reader, mc_ids_value *value, const xmlNode *element,
                       mc_ids_limit limit)
{
    const mc_slice text = mc_slice_trim(mc_slice_of(limit.text));
    limit.text = mc_arena_copy(reader->arena, text.data, text.length);
    if (limit.kind == MC_IDS_NUMBER && value->datetime_base) {
        limit.kind = MC_IDS_DATETIME;
        expect_base(reader, value, element, limit.text);
    }
    int64_t length;
    double number;
    if (limit.kind == MC_IDS_LENGTH && (!mc_parse_integer(&length, text) || length < 0))
        mc_ids_error(reader, element, "bad-attribute", "the length '%s' is not a count",
                     limit.text);
    if (limit.kind == MC_IDS_NUMBER && !mc_parse_real(&number, text))
        mc_ids_error(reader, element, "bad-attribute",
                     "the bound '%s' is not a number, and the base is no date, time or duration",
                     limit.text);
    MC_PUSH_IN(reader->arena, &value->limits, limit);
}

static void read_constraint(mc_ids_reader *reader, mc_ids_value *value, const xmlNode *element)
{
    const char *text = mc_ids_attribute(reader, element, "value");
    if (!text) {
        mc_ids_error(reader, element, "bad-attribute", "<%s> needs a value", mc_xml_name(element));
        return;
    }
    if (mc_xml_is(element, "enumeration")) {
        expect_base(reader, value, element, text);
        MC_PUSH_IN(reader->arena, &value->choices, text);
    }
    if (mc_xml_is(element, "whiteSpace"))
        read_white_space(reader, element, text);
    if (mc_xml_is(element, "pattern"))
        read_pattern(reader, value, element, text);
    for (size_t i = 0; i < MC_COUNT(limit_elements); i++)
        if (mc_xml_is(element, limit_elements[i].element))
            read_limit(reader, value, element,
                       (mc_ids_limit){limit_elements[i].kind, limit_elements[i].relation, text});
}

static void read_restriction(mc_ids_reader *reader, mc_ids_value *value, xmlNode *restriction)
{
    mc_ids_expect(reader, restriction, "base id",
                  "annotation enumeration* pattern* minInclusive minExclusive maxInclusive "
                  "maxExclusive length minLength maxLength whiteSpace");
    read_base(value, restriction);
    MC_EACH_ELEMENT (child, restriction)
        if (!mc_xml_is(child, "annotation"))
            read_constraint(reader, value, child);
    if (!value->choices.count && !value->patterns.count && !value->limits.count && !*reader->fault)
        mc_view_warning(reader->diagnostics, "empty-restriction", mc_xml_line(restriction),
                        "the restriction restricts nothing, so any value meets it: add an "
                        "enumeration, a pattern, a bound or a length");
}

const mc_ids_value *mc_ids_read_value(mc_ids_reader *reader, xmlNode *element)
{
    if (!element)
        return NULL;
    mc_ids_value *value = MC_NEW(reader->arena, mc_ids_value);
    value->line = mc_xml_line(element);
    mc_ids_expect(reader, element, "", "simpleValue restriction");
    xmlNode *simple = mc_xml_child(element, "simpleValue");
    xmlNode *restriction = mc_xml_child(element, "restriction");
    if (!simple == !restriction) {
        mc_ids_error(reader, element, "missing-element",
                     "<%s> needs either a <simpleValue> or an <xs:restriction>",
                     mc_xml_name(element));
    } else if (simple) {
        mc_ids_expect(reader, simple, "", "");
        MC_PUSH_IN(reader->arena, &value->choices, mc_xml_text(reader->arena, simple));
    } else {
        read_restriction(reader, value, restriction);
    }
    return value;
}
