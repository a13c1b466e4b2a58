#include "reports/matrix/stored.h"

#include "engine/base/file.h"

#include <errno.h>

mvdcert_status mc_json_load(json_t **document, const char *path, mvdcert_error *error)
{
    mc_text content = {0};
    mvdcert_status status = mc_file_read(&content, path, error);
    json_error_t fault;
    errno = 0;
    *document = status == MVDCERT_OK
                    ? json_loadb(mc_text_string(&content), content.length, 0, &fault)
                    : NULL;
    /* Jansson reports most failed allocations as faults of syntax. */
    if (status == MVDCERT_OK && !*document)
        status = errno == ENOMEM ? mc_fail_memory(error)
                                 : mc_fail(error, MVDCERT_ERROR_INPUT, path,
                                           fault.line > 0 ? (uint64_t)fault.line : 0,
                                           "not JSON: %s", fault.text);
    mc_text_free(&content);
    return status;
}

mvdcert_status mc_json_check_format(const json_t *object, const char *format, const char *what,
                                    const char *path, mvdcert_error *error)
{
    const char *found = mc_json_text(object, "format");
    if (strcmp(found, format) == 0)
        return MVDCERT_OK;
    if (strncmp(found, format, strcspn(format, "/") + 1) == 0)
        return mc_fail(error, MVDCERT_ERROR_INPUT, path, 0,
                       "the format is '%s', but this release reads only %s", found, format);
    return mc_fail(error, MVDCERT_ERROR_INPUT, path, 0, "not %s", what);
}

const char *mc_json_text(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

const char *mc_json_copy(mc_arena *arena, const json_t *object, const char *key)
{
    const char *text = mc_json_text(object, key);
    return *text ? mc_arena_string(arena, text) : "";
}

uint64_t mc_json_count(const json_t *object, const char *key)
{
    return (uint64_t)json_integer_value(json_object_get(object, key));
}

bool mc_json_flag(const json_t *object, const char *key)
{
    return json_is_true(json_object_get(object, key));
}

mc_mark mc_mark_named(const char *word)
{
    for (mc_mark mark = 0; mark < MC_MARK_COUNT; mark++)
        if (strcmp(word, mc_mark_name(mark)) == 0)
            return mark;
    return MC_MARK_UNMET;
}

mvdcert_fate mc_fate_named(const char *word)
{
    for (mvdcert_fate fate = 0; fate < MVDCERT_FATE_COUNT; fate++)
        if (strcmp(word, mvdcert_fate_name(fate)) == 0)
            return fate;
    return MVDCERT_FATE_FAILS;
}

mvdcert_level mc_level_named(const char *word)
{
    for (mvdcert_level level = MVDCERT_LEVEL_OPTIONAL; level <= MVDCERT_LEVEL_EXCLUDED; level++)
        if (strcmp(word, mvdcert_level_name(level)) == 0)
            return level;
    return MVDCERT_LEVEL_REQUIRED;
}

void mc_json_read_layers(mvdcert_layer_status layers[MC_LAYER_COUNT], const json_t *validation)
{
    for (size_t i = 0; i < MC_LAYER_COUNT; i++) {
        const char *word = mc_json_text(validation, mvdcert_layer_name((mvdcert_layer)i));
        mvdcert_layer_status status = MVDCERT_LAYER_NOT_RUN;
        while (*word && status < MVDCERT_LAYER_FAIL &&
               strcmp(word, mvdcert_layer_status_name(status)) != 0)
            status++;
        if (status != MVDCERT_LAYER_NOT_RUN)
            layers[i] = status;
    }
}

static mvdcert_rule_outcome rule_outcome_named(const char *word)
{
    mvdcert_rule_outcome outcome = MVDCERT_RULE_NOT_APPLICABLE;
    while (outcome < MVDCERT_RULE_FAIL && strcmp(word, mvdcert_rule_outcome_name(outcome)) != 0)
        outcome++;
    return outcome;
}

void mc_json_read_rules(mc_rule_results *rules, mc_arena *arena, const json_t *validation)
{
    if (!json_array_size(json_object_get(validation, "rules")))
        return;
    rules->count = 0;
    for (size_t i = 0; mvdcert_normative_rule_at(i); i++)
        MC_PUSH_IN(arena, rules, (mvdcert_rule_result){.rule = mvdcert_normative_rule_at(i)});
    MC_EACH_JSON (stored, validation, "rules") {
        const mvdcert_normative_rule *known =
            mvdcert_normative_rule_find(mc_json_text(stored, "code"));
        MC_EACH (rule, rules)
            if (rule->rule == known) {
                rule->outcome = rule_outcome_named(mc_json_text(stored, "outcome"));
                rule->count = mc_json_count(stored, "count");
                rule->waived = mc_json_count(stored, "waived");
            }
    }
}
