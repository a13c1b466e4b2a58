#include "engine/validate/header_records.h"

enum { MOST_FIELDS = 7 };

typedef enum field_form {
    STRING,
    STRINGS,
    /* Strings, or `()`. That carries as much as `('')`, so only the header policy reports it. */
    PEOPLE,
} field_form;

typedef struct header_entity {
    const char *keyword;
    size_t count;
    mc_attribute fields[MOST_FIELDS];
    field_form forms[MOST_FIELDS];
} header_entity;

/* In the order in which they must come. */
static const header_entity mandatory[] = {
    {"FILE_DESCRIPTION", 2, {{.name = "description"}, {.name = "implementation_level"}}, {STRINGS}},
    {"FILE_NAME",
     7,
     {{.name = "name"},
      {.name = "time_stamp"},
      {.name = "author"},
      {.name = "organization"},
      {.name = "preprocessor_version"},
      {.name = "originating_system"},
      {.name = "authorization"}},
     {[2] = PEOPLE, [3] = PEOPLE}},
    {"FILE_SCHEMA", 1, {{.name = "schema_identifiers"}}, {STRINGS}},
};

static const header_entity *find_mandatory(const mc_token *keyword)
{
    for (size_t i = 0; i < MC_COUNT(mandatory); i++)
        if (mc_token_is(keyword, mandatory[i].keyword))
            return &mandatory[i];
    return NULL;
}

bool mc_is_header_keyword(const mc_token *token)
{
    return find_mandatory(token) != NULL;
}

/* Users' own records start with an exclamation mark. */
static bool is_optional(const mc_token *keyword)
{
    return *keyword->start == '!' || mc_token_is(keyword, "FILE_POPULATION") ||
           mc_token_is(keyword, "SCHEMA_POPULATION") || mc_token_is(keyword, "SECTION_LANGUAGE") ||
           mc_token_is(keyword, "SECTION_CONTEXT");
}

/* An invalid token has been reported already. */
static bool is_string_or_invalid(const mvdcert_model *model, const char *at)
{
    const mc_token_kind kind = mc_token_at(at, model->text_end).kind;
    return kind == MC_TOKEN_STRING || kind == MC_TOKEN_INVALID;
}

static bool has_form(const mvdcert_model *model, const char *at, field_form form)
{
    if (form == STRING)
        return is_string_or_invalid(model, at);
    if (*at != '(')
        return false;
    if (form == PEOPLE && *mc_skip_blank(at + 1, model->text_end) == ')')
        return true;
    for (at++; at; at = mc_value_after(model, at, 1))
        if (!is_string_or_invalid(model, at))
            return false;
    return true;
}

static void check_fields(mc_checker *checker, const header_entity *entity, const char *at)
{
    const mvdcert_model *model = checker->model;
    for (size_t i = 0; i < entity->count && at; i++, at = mc_value_after(model, at, 1)) {
        at = mc_skip_blank(at, model->text_end);
        checker->subject.attribute = entity->fields[i].name;
        const field_form form = entity->forms[i];
        if (!has_form(model, at, form) && mc_report(checker, MC_HEADER_FIELD, at))
            mc_explain(checker,
                       form == STRING ? "a string, if only ''"
                                      : "a list of at least one string, if only ('')",
                       mc_value_excerpt(checker, at));
    }
}

/* The standard's grammar for the header and its schema both fix the count, so both layers fail. */
static void report_count(mc_checker *checker, const char *at, size_t expected, size_t found)
{
    const mc_code codes[] = {MC_HEADER_FIELD_COUNT, MC_HEADER_FIELD};
    for (size_t i = 0; i < MC_COUNT(codes); i++)
        if (mc_report(checker, codes[i], at))
            mc_explain(checker,
                       mc_phrase(checker, "%zu field%s", expected, expected > 1 ? "s" : ""),
                       mc_phrase(checker, "%zu", found));
}

static void check_order(mc_syntax *syntax, mc_header_progress *progress, const mc_token *keyword)
{
    const header_entity *entity = find_mandatory(keyword);
    const unsigned bit = entity ? 1U << (entity - mandatory) : 0;
    syntax->checker->subject.entity = "HEADER";
    if (entity && progress->seen >= bit)
        mc_syntax_reject(
            syntax, MC_HEADER_RECORD, keyword,
            "FILE_DESCRIPTION, FILE_NAME and FILE_SCHEMA, once each and in that order");
    else if (!entity && !is_optional(keyword))
        mc_syntax_reject(syntax, MC_HEADER_RECORD, keyword, "a record of ISO 10303-21");
    progress->seen |= bit;
}

void mc_check_header_record(mc_syntax *syntax, mc_header_progress *progress,
                            const mc_token *keyword)
{
    mc_checker *checker = syntax->checker;
    const header_entity *entity = find_mandatory(keyword);
    check_order(syntax, progress, keyword);
    if (entity)
        checker->subject.entity = entity->keyword;
    mc_syntax_take(syntax, keyword);
    const char *fields = mc_syntax_peek(syntax).end;
    const mc_parameters parameters =
        mc_check_parameters(syntax, entity ? entity->fields : NULL, entity ? entity->count : 0);
    if (!entity || !parameters.well_formed)
        return;
    if (parameters.count == entity->count)
        check_fields(checker, entity, fields);
    else if (!parameters.garbled)
        report_count(checker, keyword->start, entity->count, parameters.count);
}

void mc_check_header_complete(mc_syntax *syntax, const mc_header_progress *progress)
{
    const mc_token token = mc_syntax_peek(syntax);
    syntax->checker->subject.entity = "HEADER";
    for (size_t i = 0; i < MC_COUNT(mandatory); i++)
        if (!(progress->seen >> i & 1))
            mc_syntax_reject(syntax, MC_HEADER_RECORD, &token, mandatory[i].keyword);
}
