#include "engine/validate/checker.h"

#include "engine/base/slices.h"
#include "engine/validate/domains.h"

#include <inttypes.h>
#include <stdlib.h>

enum { LONGEST_EXCERPT = 60 };

typedef struct code_description {
    const char *code;
    mc_code_class class;
    const char *phrase;
} code_description;

#define DESCRIBE(name, code, class, phrase) {code, class, phrase},
static const code_description descriptions[] = {MC_CODES(DESCRIBE)};

void mc_checker_start(mc_checker *checker, const mvdcert_model *model, const mc_shape *shapes)
{
    checker->model = model;
    checker->shapes = shapes;
    checker->schema = checker->keywords.schema = model->schema;
    checker->global_id = mc_global_id_type(model->schema);
}

void mc_checker_free(mc_checker *checker)
{
    mc_findings_free(&checker->findings);
    mc_text_free(&checker->text);
    mc_text_free(&checker->other_text);
    mc_seen_free(&checker->seen);
    free(checker->instances.items);
    free((void *)checker->places.items);
}

void mc_need_memory(mc_checker *checker, bool succeeded)
{
    if (!succeeded)
        mc_arena_fail(&checker->findings.arena);
}

static const char *entity_name(const mc_checker *checker, mc_instance instance)
{
    const mc_type_id type = checker->model->types[instance];
    return type == MC_NO_TYPE ? NULL : checker->schema->types[type].name;
}

void mc_set_finding_subject(mc_checker *checker, mc_instance instance)
{
    checker->subject = (mc_finding_subject){
        instance, instance == MC_NO_INSTANCE ? NULL : entity_name(checker, instance), NULL};
}

bool mc_report(mc_checker *checker, mc_code code, const char *at)
{
    const code_description *description = &descriptions[code];
    const mc_code_class class = description->class;
    const bool is_syntax = class == MC_SYNTAX_ERROR || class == MC_SYNTAX_WARNING;
    const bool is_warning = class == MC_SYNTAX_WARNING ||
                            (class == MC_RELEASE_ERROR && checker->model->fit == MC_FIT_NEAREST);
    const mc_finding_subject *subject = &checker->subject;
    const mvdcert_layer layer = is_syntax ? MVDCERT_LAYER_SYNTAX : MVDCERT_LAYER_SCHEMA;
    const mvdcert_waiver *waiver = is_warning
                                       ? NULL
                                       : mc_waive_error(checker->findings.waiving, layer,
                                                        description->code, NULL, subject->instance);
    mvdcert_finding *finding = checker->latest =
        mc_findings_add_waivable(&checker->findings, waiver, layer,
                                 is_warning ? MVDCERT_SEVERITY_WARNING : MVDCERT_SEVERITY_ERROR,
                                 description->code, subject->entity, subject->attribute);
    if (!finding)
        return false;
    const bool is_instance = subject->instance != MC_NO_INSTANCE;
    const uint64_t id = is_instance ? mc_model_id(checker->model, subject->instance) : MC_BAD_ID;
    finding->has_id = id != MC_BAD_ID;
    finding->id = finding->has_id ? id : 0;
    mc_finding_place_at(finding, checker->model, at);
    finding->message = description->phrase;
    return true;
}

void mc_explain(mc_checker *checker, const char *expected, const char *found)
{
    mvdcert_finding *finding = checker->latest;
    const char *subject = *finding->entity                              ? finding->entity
                          : checker->subject.instance != MC_NO_INSTANCE ? "the record"
                                                                        : "the file";
    finding->expected = expected;
    finding->found = found;
    finding->message = mc_phrase(checker, "%s%s%s %s: expected %s, found %s", subject,
                                 *finding->attribute ? "." : "", finding->attribute,
                                 finding->message, expected, found);
}

const char *mc_phrase(mc_checker *checker, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    const char *phrase = mc_arena_vformat(&checker->findings.arena, format, values);
    va_end(values);
    return phrase;
}

const char *mc_type_phrase(mc_checker *checker, mc_type_id type)
{
    const mvdcert_schema *schema = checker->schema;
    mc_text text = {.arena = &checker->findings.arena};
    mc_text_add_type(&text, schema, type);
    if (schema->types[type].kind == MC_TYPE_DEFINED) {
        mc_text_add(&text, " (");
        mc_text_add_type(&text, schema, schema->types[type].underlying);
        mc_text_add(&text, ")");
    }
    return mc_text_string(&text);
}

const char *mc_instance_phrase(mc_checker *checker, mc_instance instance)
{
    const char *entity = entity_name(checker, instance);
    return mc_phrase(checker, "#%" PRIu64 " (%s%sline %" PRIu64 ")",
                     mc_model_id(checker->model, instance), entity ? entity : "",
                     entity ? ", " : "", mc_model_line(checker->model, instance));
}

const char *mc_excerpt(mc_checker *checker, mc_slice text)
{
    text = mc_slice_trim(text);
    const mc_slice shown = mc_first_characters(text, LONGEST_EXCERPT);
    mc_text excerpt = {.arena = &checker->findings.arena};
    mc_text_add_printable(&excerpt, shown);
    mc_text_add(&excerpt, shown.length < text.length ? "..." : text.length ? "" : "nothing");
    return mc_text_string(&excerpt);
}

const char *mc_value_excerpt(mc_checker *checker, const char *at)
{
    const char *end = mc_skip_value(at, checker->model->text_end);
    return mc_excerpt(checker, (mc_slice){at, (size_t)(end - at)});
}
