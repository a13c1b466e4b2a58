#include "engine/validate/values.h"

#include "engine/base/suggest.h"
#include "engine/model/spf/quoted.h"
#include "engine/validate/domains.h"
#include "engine/validate/uniqueness.h"

enum { MOST_ITEMS_LISTED = 8, BITS_PER_HEX_DIGIT = 4 };

static void check_value(mc_checker *checker, const char *at, mc_type_id declared);

static mc_instance target_of(const mc_checker *checker, const mc_token *reference)
{
    uint64_t id;
    mc_read_id(&id, reference->start + 1);
    return mc_model_find(checker->model, id);
}

static const char *found_phrase(mc_checker *checker, const mc_token *token)
{
    const mc_instance target =
        token->kind == MC_TOKEN_REFERENCE ? target_of(checker, token) : MC_NO_INSTANCE;
    return target == MC_NO_INSTANCE ? mc_value_excerpt(checker, token->start)
                                    : mc_instance_phrase(checker, target);
}

static void mismatch(mc_checker *checker, mc_code code, const mc_token *token, mc_type_id declared)
{
    if (mc_report(checker, code, token->start))
        mc_explain(checker, mc_type_phrase(checker, declared), found_phrase(checker, token));
}

/* Text made from ifcXML has an id that is no number in a comment behind the reference. */
static const char *reference_phrase(mc_checker *checker, const mc_token *token)
{
    if (!checker->model->from_xml || !mc_starts_comment(token->end))
        return found_phrase(checker, token);
    const char *id = token->end + strlen("/*");
    return mc_phrase(checker, "the id '%s'", mc_excerpt(checker, (mc_slice){id, strcspn(id, "*")}));
}

/* An instance of no known entity has a finding of its own, and its referrers get none. */
static void check_reference(mc_checker *checker, const mc_token *token, mc_type_id declared)
{
    const mc_instance target = target_of(checker, token);
    if (target == MC_NO_INSTANCE) {
        if (mc_report(checker, MC_DANGLING_REFERENCE, token->start))
            mc_explain(checker, mc_type_phrase(checker, declared),
                       mc_phrase(checker, "%s, which the file does not define",
                                 reference_phrase(checker, token)));
        return;
    }
    const mc_type_id entity = checker->model->types[target];
    const mc_type_id wanted = checker->schema->types[declared].underlying;
    if (entity != MC_NO_TYPE && !mc_type_conforms(checker->schema, entity, wanted))
        mismatch(checker, MC_WRONG_REFERENCE, token, declared);
}

/* A file must name the very type that the select lists. But where editions differ, the one that the
 * file was written for may list a narrower type, and that is accepted. */
static bool is_listed(const mc_checker *checker, mc_type_id named, mc_type_id select)
{
    const mvdcert_schema *schema = checker->schema;
    if (named == MC_NO_TYPE || mc_is_entity(schema, named) ||
        schema->types[named].kind == MC_TYPE_SELECT)
        return false;
    const uint8_t *admits = mc_underlying(schema, select)->admits;
    while (!mc_bit(admits, named) && checker->model->fit != MC_FIT_EXACT &&
           schema->types[named].kind == MC_TYPE_DEFINED)
        named = schema->types[named].base;
    return mc_bit(admits, named);
}

static void check_typed_value(mc_checker *checker, const mc_token *keyword, mc_type_id select)
{
    const mc_type_id named = mc_schema_find(checker->schema, mc_token_text(keyword));
    if (is_listed(checker, named, select))
        check_value(checker, mc_skip_blank(keyword->end, checker->model->text_end) + 1, named);
    else
        mismatch(checker, MC_WRONG_TYPE, keyword, select);
}

static const char *items_phrase(mc_checker *checker, mc_item_set items, mc_type_id declared)
{
    mc_text text = {.arena = &checker->findings.arena};
    mc_text_add_type(&text, checker->schema, declared);
    if (items.count > MOST_ITEMS_LISTED)
        return text.data;
    for (size_t i = 0; i < items.count; i++)
        mc_text_format(&text, "%s.%s.", i ? ", " : " (", items.names[i]);
    mc_text_add(&text, ")");
    return text.data;
}

static void check_item(mc_checker *checker, const mc_token *token, mc_type_id declared)
{
    const mc_item_set items = mc_enumeration_items(mc_underlying(checker->schema, declared));
    for (size_t i = 0; i < items.count; i++)
        if (mc_slice_same_word(mc_token_content(token), mc_slice_of(items.names[i])))
            return;
    if (!mc_report(checker, MC_INVALID_ENUMERATION, token->start))
        return;
    mc_suggestion suggestion = {.word = mc_excerpt(checker, mc_token_content(token))};
    for (size_t i = 0; i < items.count && items.count > MOST_ITEMS_LISTED; i++)
        mc_suggestion_offer(&suggestion, items.names[i]);
    mc_explain(checker, items_phrase(checker, items, declared),
               mc_phrase(checker, ".%s.%s", suggestion.word,
                         mc_suggestion_phrase(&checker->findings.arena, &suggestion)));
}

static void check_width(mc_checker *checker, const mc_token *token, const mc_type *type,
                        size_t width, const char *unit)
{
    const bool fits = type->fixed ? width == type->upper : width <= type->upper;
    if (!fits && mc_report(checker, MC_WRONG_WIDTH, token->start))
        mc_explain(
            checker,
            mc_phrase(checker, "%s %u %s", type->fixed ? "exactly" : "at most", type->upper, unit),
            mc_phrase(checker, "%zu in %s", width, found_phrase(checker, token)));
}

static void check_string(mc_checker *checker, const mc_token *token, mc_type_id declared)
{
    const mc_value value = {.encoded = token->encoded, .text = mc_token_content(token)};
    const mc_slice text = mc_value_string(checker->model, &value, &checker->text);
    mc_need_memory(checker, !checker->text.failed);
    if (declared != checker->global_id)
        check_width(checker, token, mc_underlying(checker->schema, declared), mc_utf8_length(text),
                    "characters");
    else if (!mc_is_global_id(text) && mc_report(checker, MC_INVALID_GLOBAL_ID, token->start))
        mc_explain(checker, "22 characters of 0-9, A-Z, a-z, _ and $, the first from 0 to 3",
                   found_phrase(checker, token));
}

static void check_binary(mc_checker *checker, const mc_token *token, const mc_type *type)
{
    const mc_slice digits = mc_token_content(token);
    const size_t unused_bits = (size_t)mc_hex_digit(digits.data[0]);
    check_width(checker, token, type, (digits.length - 1) * BITS_PER_HEX_DIGIT - unused_bits,
                "bits");
}

static void check_aggregate(mc_checker *checker, const mc_token *open, mc_type_id declared)
{
    const mvdcert_model *model = checker->model;
    const mc_type *type = mc_underlying(checker->schema, declared);
    size_t count = 0;
    const char *at = mc_skip_blank(open->end, model->text_end);
    for (at = *at == ')' ? NULL : at; at; at = mc_value_after(model, at, 1), count++)
        if (!type->optional || mc_token_at(at, model->text_end).kind != MC_TOKEN_MISSING)
            check_value(checker, at, type->base);
    const mc_sizes sizes = mc_sizes_of(type);
    if ((count < sizes.least || count > sizes.most) &&
        mc_report(checker, MC_AGGREGATE_SIZE, open->start))
        mc_explain(checker, mc_type_phrase(checker, declared),
                   mc_phrase(checker, "%zu member%s", count, count == 1 ? "" : "s"));
    if (count > 1 && mc_forbids_repeats(type))
        mc_check_members_differ(checker, open->start, declared, count);
}

/* Whether a token of this kind is what a value of the type starts with. */
static bool starts_like(mc_token_kind kind, const mc_type *type)
{
    switch (type->kind) {
    case MC_TYPE_ENTITY:
        return kind == MC_TOKEN_REFERENCE;
    case MC_TYPE_SELECT:
        return kind == MC_TOKEN_REFERENCE || kind == MC_TOKEN_KEYWORD;
    case MC_TYPE_ENUMERATION:
    case MC_TYPE_BOOLEAN:
    case MC_TYPE_LOGICAL:
        return kind == MC_TOKEN_ENUMERATION;
    case MC_TYPE_INTEGER:
        return kind == MC_TOKEN_INTEGER;
    case MC_TYPE_REAL:
    case MC_TYPE_NUMBER:
        return kind == MC_TOKEN_INTEGER || kind == MC_TOKEN_REAL;
    case MC_TYPE_STRING:
        return kind == MC_TOKEN_STRING;
    case MC_TYPE_BINARY:
        return kind == MC_TOKEN_BINARY;
    default:
        return kind == MC_TOKEN_OPEN && mc_is_aggregate(type);
    }
}

static void check_value(mc_checker *checker, const char *at, mc_type_id declared)
{
    const mc_token token = mc_token_at(at, checker->model->text_end);
    const mc_type *type = mc_underlying(checker->schema, declared);
    if (token.kind == MC_TOKEN_INVALID)
        return;
    if (token.kind == MC_TOKEN_MISSING)
        mismatch(checker, MC_MISSING_VALUE, &token, declared);
    else if (token.kind == MC_TOKEN_DERIVED)
        mismatch(checker, MC_NOT_DERIVED, &token, declared);
    else if (type->kind == MC_TYPE_UNDECLARED)
        return;
    else if (!starts_like(token.kind, type))
        mismatch(checker, MC_WRONG_TYPE, &token, declared);
    else if (token.kind == MC_TOKEN_INTEGER && type->kind == MC_TYPE_REAL)
        mismatch(checker, MC_INTEGER_FOR_REAL, &token, declared);
    else if (token.kind == MC_TOKEN_REFERENCE)
        check_reference(checker, &token, declared);
    else if (token.kind == MC_TOKEN_KEYWORD)
        check_typed_value(checker, &token, declared);
    else if (token.kind == MC_TOKEN_ENUMERATION)
        check_item(checker, &token, declared);
    else if (token.kind == MC_TOKEN_STRING)
        check_string(checker, &token, declared);
    else if (token.kind == MC_TOKEN_BINARY)
        check_binary(checker, &token, type);
    else if (token.kind == MC_TOKEN_OPEN)
        check_aggregate(checker, &token, declared);
}

void mc_check_attributes(mc_checker *checker, const mc_entity *entity, const char *at)
{
    for (unsigned i = 0; i < entity->attribute_count && at; i++) {
        const mc_attribute *attribute = &entity->attributes[i];
        const mc_token token = mc_token_at(at, checker->model->text_end);
        checker->subject.attribute = attribute->name;
        if (attribute->derived) {
            if (token.kind != MC_TOKEN_DERIVED && token.kind != MC_TOKEN_INVALID &&
                mc_report(checker, MC_DERIVED_VALUE, token.start))
                mc_explain(checker, "*", found_phrase(checker, &token));
        } else if (token.kind != MC_TOKEN_MISSING || !attribute->optional) {
            check_value(checker, at, attribute->type);
        }
        at = mc_value_after(checker->model, at, 1);
    }
}
