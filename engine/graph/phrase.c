#include "engine/graph/phrase.h"

#include "engine/base/number.h"
#include "engine/base/slices.h"
#include "engine/model/access.h"

#include <inttypes.h>

enum { LONGEST_QUOTE = 120 };

const char *mc_string_attribute(mc_arena *arena, const mvdcert_model *model, mc_instance instance,
                                const char *name)
{
    return mc_copy_string(arena, model, mc_named_attribute(model, instance, name));
}

const char *mc_entity_name(const mvdcert_model *model, mc_instance instance)
{
    const mc_type_id entity = mc_model_type(model, instance);
    return entity == MC_NO_TYPE ? "an unknown entity"
                                : mvdcert_model_schema(model)->types[entity].name;
}

static const char *shortened(mc_arena *arena, mc_slice text, const char *quote)
{
    if (!*quote && text.length <= LONGEST_QUOTE)
        return mc_arena_copy(arena, text.data, text.length);
    const mc_slice shown = mc_first_characters(text, LONGEST_QUOTE);
    return mc_arena_format(arena, "%s%.*s%s%s", quote, (int)shown.length,
                           text.length ? text.data : "", shown.length < text.length ? "..." : "",
                           quote);
}

const char *mc_phrase_instance(mc_arena *arena, const mvdcert_model *model, mc_instance instance)
{
    const char *name = mc_string_attribute(arena, model, instance, "Name");
    return mc_arena_format(arena, "#%" PRIu64 " %s%s%s", mc_model_id(model, instance),
                           mc_entity_name(model, instance), *name ? " " : "",
                           *name ? shortened(arena, mc_slice_of(name), "'") : "");
}

const char *mc_phrase_scalar(mc_arena *arena, const mc_scalar *scalar)
{
    if (scalar->kind == MC_SCALAR_MISSING)
        return "missing";
    if (scalar->kind == MC_SCALAR_INVALID)
        return "unreadable";
    if (scalar->kind == MC_SCALAR_NUMBER && scalar->is_integer)
        return mc_arena_format(arena, "%" PRId64, scalar->integer);
    if (scalar->kind == MC_SCALAR_NUMBER) {
        mc_text text = {.arena = arena};
        mc_text_add_real(&text, scalar->number);
        return text.data;
    }
    const bool quoted = scalar->kind == MC_SCALAR_STRING || scalar->kind == MC_SCALAR_PATTERN;
    return shortened(arena, scalar->text, quoted ? "'" : "");
}

static bool has_subtypes(const mvdcert_schema *schema, mc_type_id type)
{
    return mc_is_entity(schema, type) && schema->entities[type].last_subtype != type;
}

const char *mc_phrase_expectation(mc_arena *arena, const mvdcert_schema *schema,
                                  const mc_test *test, const mc_scalar *right)
{
    static const char *const of_values[] = {"",          "anything but ", "more than ",
                                            "at least ", "less than ",    "at most "};
    static const char *const of_types[] = {"", "anything but ",   "a subtype of ",
                                           "", "a supertype of ", "no subtype of "};
    const mc_relation relation = test->comparison.relation;
    const char *wanted = mc_phrase_scalar(arena, right);
    if (right->kind == MC_SCALAR_PATTERN)
        return mc_arena_format(arena, "%s match for %s", relation == MC_EQUAL ? "a" : "no", wanted);
    const char *prefix = right->kind != MC_SCALAR_TYPE ? of_values[relation]
                         : relation == MC_EQUAL && has_subtypes(schema, right->type)
                             ? "exactly "
                             : of_types[relation];
    return *prefix ? MC_JOIN(arena, prefix, wanted) : wanted;
}

const char *mc_phrase_bounds(mc_arena *arena, uint64_t min, uint64_t max)
{
    if (max == 0)
        return "none";
    if (min == max)
        return mc_arena_format(arena, "exactly %" PRIu64, min);
    if (max == UINT64_MAX)
        return mc_arena_format(arena, "at least %" PRIu64, min);
    if (min == 0)
        return mc_arena_format(arena, "at most %" PRIu64, max);
    return mc_arena_format(arena, "%" PRIu64 " to %" PRIu64, min, max);
}

const char *mc_op_name(mc_op op)
{
    static const char *const names[] = {
        [MC_OP_TRUE] = "true",       [MC_OP_BROKEN] = "not evaluable",
        [MC_OP_TEST] = "test",       [MC_OP_AND] = "all of",
        [MC_OP_OR] = "any of",       [MC_OP_XOR] = "an odd number of",
        [MC_OP_NOT] = "not",         [MC_OP_UNLESS] = "unless",
        [MC_OP_TABLE] = "table",     [MC_OP_MESSAGE] = "message",
        [MC_OP_REASON] = "reason",   [MC_OP_CLAUSE] = "clause",
        [MC_OP_SOME] = "some",       [MC_OP_EACH] = "each",
        [MC_OP_COLLECT] = "collect", [MC_OP_RECURSION_LIMIT] = "end of recursion"};
    return names[op];
}

static const char *phrase_operand(mc_arena *arena, const mc_operand *operand, const char *name)
{
    static const char *const metrics[] = {
        [MC_METRIC_VALUE] = "Value", [MC_METRIC_TYPE] = "Type",     [MC_METRIC_EXISTS] = "Exists",
        [MC_METRIC_BOUND] = "Bound", [MC_METRIC_SIZE] = "Size",     [MC_METRIC_UNIQUE] = "Unique",
        [MC_METRIC_DATUM] = "Value", [MC_METRIC_LENGTH] = "Length", [MC_METRIC_STATED] = "Stated"};
    if (operand->metric != MC_METRIC_LITERAL)
        return MC_JOIN(arena, name, "[", metrics[operand->metric], "]");
    const char *prefix = operand->literal->kind == MC_SCALAR_PATTERN ? "reg" : "";
    return MC_JOIN(arena, prefix, mc_phrase_scalar(arena, operand->literal));
}

const char *mc_phrase_test(mc_arena *arena, const mc_test *test, const char *left_name,
                           const char *right_name)
{
    static const char *const signs[] = {"=", "!=", ">", ">=", "<", "<="};
    return MC_JOIN(arena, phrase_operand(arena, &test->left, left_name), " ",
                   signs[test->comparison.relation], " ",
                   phrase_operand(arena, &test->right, right_name));
}
