#include "engine/validate/record.h"

#include "engine/base/suggest.h"
#include "engine/validate/file_structure.h"
#include "engine/validate/values.h"

#include <inttypes.h>

enum { LONGEST_SHOWN_KEYWORD = 80, MOST_GROUPS_WITH_SUGGESTIONS = 32 };

/* Checks the instance number. Returns false if it excludes the record from the model. */
static bool check_number(mc_syntax *syntax, mc_instance instance)
{
    mc_checker *checker = syntax->checker;
    const char *start = syntax->at;
    uint64_t id;
    const char *digits_end = mc_read_id(&id, start + 1);
    syntax->at = mc_skip_blank(digits_end, checker->model->text_end) + 1;
    const mc_instance first = mc_model_find(checker->model, id);
    if (id == MC_BAD_ID || (id == 0 && first == instance)) {
        if (mc_report(checker, MC_INVALID_ID, start))
            mc_explain(checker, mc_phrase(checker, "#1 to #%" PRIu64, MC_BAD_ID - 1),
                       mc_excerpt(checker, (mc_slice){start, (size_t)(digits_end - start)}));
    } else if (first != instance && mc_report(checker, MC_DUPLICATE_ID, start)) {
        mc_explain(checker, "a new number",
                   mc_phrase(checker, "that of %s, which is_in_model",
                             mc_instance_phrase(checker, first)));
    }
    return first == instance;
}

/* A hint for a keyword that the schema lacks: the releases that have it, or a name close to it. */
static const char *unknown_entity_hint(mc_checker *checker, const char *keyword)
{
    mc_text releases = {.arena = &checker->findings.arena};
    for (const mvdcert_schema *other = mc_builtin_schemas; other->name; other++) {
        if (mc_is_entity(other, mc_schema_find(other, mc_slice_of(keyword))))
            mc_text_format(&releases, "%s%s", releases.length ? ", " : "", other->name);
    }
    if (releases.length)
        return mc_phrase(checker, " (an entity of %s)", releases.data);
    /* Comparing with every name is slow, and a file may bring a million keywords. */
    if (checker->findings.groups.count > MOST_GROUPS_WITH_SUGGESTIONS)
        return "";
    mc_suggestion suggestion = {.word = keyword};
    for (mc_type_id entity = 0; entity < checker->schema->entity_count; entity++)
        mc_suggestion_offer(&suggestion, checker->schema->types[entity].name);
    return mc_suggestion_phrase(&checker->findings.arena, &suggestion);
}

static void check_unknown_entity(mc_syntax *syntax, const mc_token *keyword, bool is_in_model)
{
    mc_checker *checker = syntax->checker;
    const mc_slice text = mc_token_text(keyword);
    char name[LONGEST_SHOWN_KEYWORD + 1] = "";
    memcpy(name, text.data, text.length < sizeof name ? text.length : sizeof name - 1);
    checker->subject.entity = name;
    mc_syntax_take(syntax, keyword);
    if (is_in_model && mc_report(checker, MC_UNKNOWN_ENTITY, keyword->start))
        mc_explain(checker, mc_phrase(checker, "an entity of %s", checker->schema->name),
                   mc_phrase(checker, "%s%s", name, unknown_entity_hint(checker, name)));
    mc_check_parameters(syntax, NULL, 0);
    checker->subject.entity = NULL;
}

static void check_known_entity(mc_syntax *syntax, const mc_token *keyword, const mc_entity *entity)
{
    mc_checker *checker = syntax->checker;
    mc_syntax_take(syntax, keyword);
    if (entity->abstract && mc_report(checker, MC_ABSTRACT_ENTITY, keyword->start))
        mc_explain(checker, "one of its subtypes", checker->latest->entity);
    const char *first = mc_syntax_peek(syntax).end;
    const mc_parameters parameters =
        mc_check_parameters(syntax, entity->attributes, entity->attribute_count);
    if (!parameters.well_formed)
        return;
    if (parameters.count == entity->attribute_count)
        mc_check_attributes(checker, entity, first);
    else if (!parameters.garbled && mc_report(checker, MC_ATTRIBUTE_COUNT, keyword->start))
        mc_explain(checker, mc_phrase(checker, "%u", entity->attribute_count),
                   mc_phrase(checker, "%zu", parameters.count));
}

void mc_check_record(mc_checker *checker, mc_instance instance)
{
    const mvdcert_model *model = checker->model;
    mc_syntax syntax = {checker, mc_record_start(model, instance),
                        mc_record_start(model, instance + 1)};
    mc_set_finding_subject(checker, instance);
    const bool is_in_model = check_number(&syntax, instance);
    const mc_token keyword = mc_syntax_peek(&syntax);
    if (model->types[instance] != MC_NO_TYPE) {
        check_known_entity(&syntax, &keyword, &checker->schema->entities[model->types[instance]]);
    } else if (keyword.kind == MC_TOKEN_KEYWORD) {
        check_unknown_entity(&syntax, &keyword, is_in_model);
    } else {
        const bool is_complex = keyword.kind == MC_TOKEN_OPEN;
        mc_syntax_reject(&syntax, is_complex ? MC_COMPLEX_INSTANCE : MC_UNEXPECTED_TEXT, &keyword,
                         "the name of one entity");
        mc_syntax_skip_statement(&syntax);
    }
    mc_check_between_records(&syntax);
}
