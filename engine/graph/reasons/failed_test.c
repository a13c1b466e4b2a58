#include "engine/graph/reasons/failed_test.h"

#include "engine/graph/phrase.h"
#include "engine/graph/run/census.h"
#include "engine/graph/run/evaluate.h"

#include <inttypes.h>

/* A test's two sides, and where the left one came from. */
typedef struct failure {
    mc_evaluator *evaluator;
    mc_arena *arena;
    const mc_test *test;
    mc_slot slot;
    mc_scalar left, right;
} failure;

const char *mc_owner_label(mc_evaluator *evaluator, mc_arena *arena, mc_instance instance)
{
    if (instance == MC_NO_INSTANCE || instance == evaluator->slots[0].value.instance)
        return "";
    const char *entity = mc_entity_name(evaluator->model, instance);
    /* A relationship's name, where it has one, means nothing to a reader. */
    if (strncmp(entity, "IfcRel", strlen("IfcRel")) == 0)
        return "";
    const char *name = mc_string_attribute(arena, evaluator->model, instance, "Name");
    return *name ? name : entity;
}

const char *mc_slot_label(mc_evaluator *evaluator, mc_arena *arena, const mc_slot *slot)
{
    if (!slot->step)
        return "the instance";
    const char *owner = mc_owner_label(evaluator, arena, slot->holder);
    if (!*owner)
        return slot->step->name;
    if (strcmp(slot->step->name, "Name") == 0)
        owner = mc_entity_name(evaluator->model, slot->holder);
    /* Reasons say "FloorLoad", not "NominalValue of FloorLoad". */
    const bool is_the_value = strstr(slot->step->name, "Value") &&
                              !strstr(slot->step->name, "Bound") &&
                              *mc_string_attribute(arena, evaluator->model, slot->holder, "Name");
    return is_the_value ? owner : mc_arena_format(arena, "%s of %s", slot->step->name, owner);
}

static mc_miss text_miss(const failure *failed, const char *predicate)
{
    const char *label = mc_slot_label(failed->evaluator, failed->arena, &failed->slot);
    return (mc_miss){.kind = MC_MISS_TEXT,
                     .subject = mc_arena_format(failed->arena, "%s %s", label, predicate)};
}

static mc_miss mismatch(const failure *failed, const char *found, const char *wanted)
{
    mc_miss miss = {.kind = MC_MISS_MISMATCH,
                    .subject = mc_slot_label(failed->evaluator, failed->arena, &failed->slot)};
    MC_PUSH_IN(failed->arena, &miss.found, found);
    MC_PUSH_IN(failed->arena, &miss.wanted, wanted);
    return miss;
}

static const char *expectation(const failure *failed)
{
    return mc_phrase_expectation(failed->arena, failed->evaluator->rules->schema, failed->test,
                                 &failed->right);
}

static const char *is_value(const failure *failed)
{
    mc_text scratch = {.arena = failed->arena};
    const mc_scalar value = mc_scalar_of(failed->evaluator->model, &failed->slot.value, &scratch);
    return mc_arena_format(failed->arena, "is %s", mc_phrase_scalar(failed->arena, &value));
}

static const char *unquoted(const failure *failed, mc_scalar scalar)
{
    /* Quotes stay where they show a stray space. */
    if (scalar.kind == MC_SCALAR_STRING && scalar.text.length &&
        mc_slice_trim(scalar.text).length == scalar.text.length)
        scalar.kind = MC_SCALAR_WORD;
    return mc_phrase_scalar(failed->arena, &scalar);
}

/* The phrase for the wanted value, which a reason puts after "has no Name". */
static const char *sought_value(const failure *failed)
{
    const bool equal = failed->test->comparison.relation == MC_EQUAL;
    if (failed->test->left.metric == MC_METRIC_LENGTH)
        return mc_arena_format(failed->arena, "of length %s", expectation(failed));
    if (failed->right.kind == MC_SCALAR_PATTERN && equal)
        return mc_arena_format(failed->arena, "that matches %s",
                               mc_phrase_scalar(failed->arena, &failed->right));
    return expectation(failed);
}

static mc_miss no_member(const failure *failed)
{
    const char *attribute = failed->slot.step ? failed->slot.step->name : "";
    attribute = failed->test->sought ? failed->test->sought : attribute;
    const bool by_type = failed->right.kind == MC_SCALAR_TYPE;
    const bool plain =
        by_type || (mc_same_word(attribute, "Name") && failed->right.kind == MC_SCALAR_STRING &&
                    failed->test->comparison.relation == MC_EQUAL);
    mc_miss miss = {.kind = MC_MISS_NO_MEMBER,
                    .subject = plain ? "" : attribute,
                    .within = by_type && *attribute ? attribute : NULL};
    MC_PUSH_IN(failed->arena, &miss.wanted,
               plain && !by_type ? unquoted(failed, failed->right) : sought_value(failed));
    if (failed->left.kind != MC_SCALAR_MISSING && failed->test->left.metric != MC_METRIC_LENGTH)
        MC_PUSH_IN(failed->arena, &miss.found,
                   plain ? unquoted(failed, failed->left)
                         : mc_phrase_scalar(failed->arena, &failed->left));
    return miss;
}

static mc_miss size_miss(const failure *failed)
{
    const char *size = mc_arena_format(failed->arena, "has size %" PRId64, failed->left.integer);
    return mismatch(failed, size, expectation(failed));
}

static mc_miss length_miss(const failure *failed)
{
    if (failed->left.kind != MC_SCALAR_NUMBER)
        return mismatch(failed, is_value(failed), "text");
    const char *found = mc_arena_format(failed->arena, "%s of length %" PRId64, is_value(failed),
                                        failed->left.integer);
    return mismatch(failed, found, expectation(failed));
}

static mc_miss repeat_miss(const failure *failed)
{
    mc_evaluator *evaluator = failed->evaluator;
    const mc_instance duplicate = mc_census_duplicate(evaluator, &failed->test->left);
    if (duplicate == MC_NO_INSTANCE)
        return mismatch(failed, is_value(failed), "a value that is repeated");
    if (duplicate == evaluator->slots[0].value.instance)
        return text_miss(failed,
                         mc_arena_format(failed->arena, "%s more than once", is_value(failed)));
    return text_miss(failed,
                     mc_arena_format(failed->arena, "%s, as in #%" PRIu64 ", expected it unique",
                                     is_value(failed), mc_model_id(evaluator->model, duplicate)));
}

/* A number that was converted to the view's units is also shown as the file has it. */
static const char *is_measured(const failure *failed)
{
    const char *found = mc_phrase_scalar(failed->arena, &failed->left);
    mc_text scratch = {.arena = failed->arena};
    const mc_scalar written = mc_scalar_of(failed->evaluator->model, &failed->slot.value, &scratch);
    if (!failed->left.is_number || failed->left.number == written.number)
        return mc_arena_format(failed->arena, "is %s", found);
    return mc_arena_format(failed->arena, "is %s (%s in the file)", found,
                           mc_phrase_scalar(failed->arena, &written));
}

/* An enumerated property has no attribute NominalValue, so "has no value" would mislead. */
static mc_miss missing_value(const failure *failed)
{
    const mc_slot *slot = &failed->slot;
    const mvdcert_model *model = failed->evaluator->model;
    const char *owner = mc_owner_label(failed->evaluator, failed->arena, slot->holder);
    if (!*owner || !slot->step || slot->step->route ||
        mc_step_place(slot->step, mc_model_type(model, slot->holder)))
        return text_miss(failed, "has no value");
    const char *entity = mc_entity_name(model, slot->holder);
    if (strcmp(owner, entity) != 0)
        owner = mc_arena_format(failed->arena, "%s is an %s, which", owner, entity);
    return (mc_miss){.kind = MC_MISS_TEXT,
                     .subject =
                         mc_arena_format(failed->arena, "%s has no %s", owner, slot->step->name)};
}

static mc_miss value_miss(const failure *failed)
{
    const mc_metric metric = failed->test->left.metric;
    if (failed->slot.value.kind == MC_VALUE_MISSING)
        return missing_value(failed);
    if (failed->left.kind == MC_SCALAR_INVALID)
        return text_miss(failed, "is unreadable or refers to nothing");
    if (metric == MC_METRIC_UNIQUE)
        return repeat_miss(failed);
    if (metric == MC_METRIC_LENGTH)
        return length_miss(failed);
    if (metric == MC_METRIC_STATED)
        return text_miss(failed, mc_arena_format(failed->arena, "%s, which counts as no value",
                                                 is_value(failed)));
    if (metric == MC_METRIC_EXISTS || metric == MC_METRIC_BOUND)
        return failed->left.text.data[0] == 'F' ? text_miss(failed, "is blank")
                                                : mismatch(failed, is_value(failed), "no value");
    if (failed->right.kind == MC_SCALAR_MISSING)
        return text_miss(failed, "has nothing to be compared with");
    return mismatch(failed, is_measured(failed), expectation(failed));
}

static mc_slot slot_of(const mc_evaluator *evaluator, const mc_operand *operand)
{
    if (operand->metric != MC_METRIC_SIZE)
        return evaluator->slots[operand->slot];
    const mc_value *owner = &evaluator->slots[operand->hop.from].value;
    return (mc_slot){.holder = owner->kind == MC_VALUE_INSTANCE ? owner->instance : MC_NO_INSTANCE,
                     .step = operand->hop.step};
}

static mc_relation opposite(mc_relation relation)
{
    static const mc_relation opposites[] = {
        [MC_EQUAL] = MC_UNEQUAL, [MC_UNEQUAL] = MC_EQUAL, [MC_GREATER] = MC_AT_MOST,
        [MC_AT_LEAST] = MC_LESS, [MC_LESS] = MC_AT_LEAST, [MC_AT_MOST] = MC_GREATER};
    return opposites[relation];
}

mc_miss mc_test_miss(mc_evaluator *evaluator, mc_arena *arena, const mc_node *node, bool negated)
{
    mc_test test = node->test;
    failure failed = {.evaluator = evaluator, .arena = arena, .test = &test};
    mc_text scratch[] = {{.arena = arena}, {.arena = arena}};
    if (!mc_evaluate_operand(&failed.left, evaluator, &test.left, &scratch[0]) ||
        !mc_evaluate_operand(&failed.right, evaluator, &test.right, &scratch[1]))
        return (mc_miss){.kind = MC_MISS_NOWHERE};
    failed.slot = slot_of(evaluator, &test.left);
    if (negated)
        test.comparison.relation =
            failed.right.kind == MC_SCALAR_TYPE && test.comparison.relation > MC_UNEQUAL
                ? MC_UNEQUAL
                : opposite(test.comparison.relation);
    const bool unreached = failed.slot.step && failed.slot.holder == MC_NO_INSTANCE;
    /* The name that a selector looks for is reported even if the path ended before it. */
    const bool seeks_a_name = test.sought || failed.right.kind != MC_SCALAR_TYPE;
    if (test.selector && !negated && (seeks_a_name || !unreached))
        return no_member(&failed);
    if (unreached)
        return (mc_miss){.kind = MC_MISS_NOWHERE};
    return test.left.metric == MC_METRIC_SIZE ? size_miss(&failed) : value_miss(&failed);
}
