#include "engine/graph/compare.h"

#include "engine/base/datetime.h"
#include "engine/base/number.h"

#include <float.h>
#include <math.h>

typedef enum order { BELOW, SAME, ABOVE, UNRELATED } order;

static mc_scalar word(const char *text)
{
    return (mc_scalar){.kind = MC_SCALAR_WORD, .text = mc_slice_of(text), .type = MC_NO_TYPE};
}

mc_scalar mc_scalar_logical(bool value)
{
    return word(value ? "TRUE" : "FALSE");
}

mc_scalar mc_scalar_integer(int64_t value)
{
    return (mc_scalar){.kind = MC_SCALAR_NUMBER,
                       .is_number = true,
                       .is_integer = true,
                       .number = (double)value,
                       .integer = value,
                       .type = MC_NO_TYPE};
}

mc_scalar mc_scalar_type(const mvdcert_schema *schema, mc_type_id type)
{
    if (type == MC_NO_TYPE)
        return (mc_scalar){.kind = MC_SCALAR_INVALID};
    static const char *const simple_names[MC_TYPE_UNDECLARED + 1] = {
        [MC_TYPE_INTEGER] = "INTEGER", [MC_TYPE_REAL] = "REAL",       [MC_TYPE_NUMBER] = "NUMBER",
        [MC_TYPE_BOOLEAN] = "BOOLEAN", [MC_TYPE_LOGICAL] = "LOGICAL", [MC_TYPE_STRING] = "STRING",
        [MC_TYPE_BINARY] = "BINARY"};
    const mc_type *facts = &schema->types[type];
    const char *name = facts->name ? facts->name : simple_names[facts->kind];
    return (mc_scalar){.kind = MC_SCALAR_TYPE, .text = mc_slice_of(name ? name : ""), .type = type};
}

mc_scalar mc_scalar_literal(const mvdcert_schema *schema, mc_scalar_kind kind, mc_slice text)
{
    mc_scalar literal = {.kind = kind, .text = text, .type = mc_schema_find(schema, text)};
    literal.is_number = mc_parse_real(&literal.number, text);
    literal.is_integer = mc_parse_integer(&literal.integer, text);
    return literal;
}

static mc_scalar enumeration_item(const mvdcert_schema *schema, const mc_value *value)
{
    const bool declared_enumeration =
        value->type != MC_NO_TYPE &&
        mc_underlying(schema, value->type)->kind == MC_TYPE_ENUMERATION;
    if (value->text.length == 1 && !declared_enumeration) {
        const char letter = mc_upper(value->text.data[0]);
        if (letter == 'T' || letter == 'F')
            return mc_scalar_logical(letter == 'T');
        if (letter == 'U')
            return word("UNKNOWN");
    }
    return (mc_scalar){.kind = MC_SCALAR_WORD, .text = value->text, .type = MC_NO_TYPE};
}

mc_scalar mc_scalar_of(const mvdcert_model *model, const mc_value *value, mc_text *scratch)
{
    mc_scalar scalar = {.kind = MC_SCALAR_INVALID, .text = value->text, .type = MC_NO_TYPE};
    switch (value->kind) {
    case MC_VALUE_MISSING:
        scalar.kind = MC_SCALAR_MISSING;
        break;
    case MC_VALUE_INTEGER:
        scalar = mc_scalar_integer(value->integer);
        scalar.text = value->text;
        break;
    case MC_VALUE_REAL:
        scalar.kind = MC_SCALAR_NUMBER;
        scalar.is_number = true;
        scalar.number = value->real;
        break;
    case MC_VALUE_STRING:
        scalar.kind = MC_SCALAR_STRING;
        scalar.text = mc_value_string(model, value, scratch);
        break;
    case MC_VALUE_BINARY:
        scalar.kind = MC_SCALAR_WORD;
        break;
    case MC_VALUE_ENUMERATION:
        return enumeration_item(mvdcert_model_schema(model), value);
    case MC_VALUE_INSTANCE:
        scalar = mc_scalar_type(mvdcert_model_schema(model), value->type);
        scalar.kind = value->type == MC_NO_TYPE ? MC_SCALAR_INVALID : MC_SCALAR_INSTANCE;
        scalar.instance = value->instance;
        break;
    default:
        break;
    }
    return scalar;
}

static order order_numbers(const mc_scalar *left, const mc_comparison *comparison,
                           const mc_scalar *right)
{
    if (!right->is_number)
        return UNRELATED;
    /* Integers are exact whatever the precision, and beyond the 53 bits of a double. */
    if (left->is_integer && right->is_integer) {
        if (left->integer == right->integer)
            return SAME;
        return left->integer < right->integer ? BELOW : ABOVE;
    }
    const double tolerance =
        comparison->absolute_tolerance + comparison->relative_tolerance * fabs(right->number);
    /* Allow for binary rounding: 3.81 - 3.8 is a little above 0.01, but within a tolerance of
     * 0.01. */
    const double rounding = tolerance > 0 ? 2 * DBL_EPSILON * fabs(right->number) : 0;
    if (fabs(left->number - right->number) <= tolerance + rounding)
        return SAME;
    return left->number < right->number ? BELOW : ABOVE;
}

static order order_datetimes(const mc_scalar *left, const mc_scalar *right)
{
    static const order orders[] = {[MC_DATETIME_LESS] = BELOW,
                                   [MC_DATETIME_EQUAL] = SAME,
                                   [MC_DATETIME_GREATER] = ABOVE,
                                   [MC_DATETIME_UNORDERED] = UNRELATED};
    const mc_datetime found = mc_parse_datetime(left->text),
                      wanted = mc_parse_datetime(right->text);
    return orders[mc_order_datetimes(&found, &wanted)];
}

static order order_strings(const mc_scalar *left, const mc_scalar *right)
{
    if (right->kind == MC_SCALAR_DATETIME)
        return order_datetimes(left, right);
    if (right->kind != MC_SCALAR_STRING && right->kind != MC_SCALAR_NUMBER)
        return UNRELATED;
    if (mc_slice_equal(left->text, right->text))
        return SAME;
    /* 'abc' sorts after '3', but is not greater than 3. */
    if (right->kind == MC_SCALAR_NUMBER)
        return UNRELATED;
    const bool shorter = left->text.length < right->text.length;
    const size_t common = shorter ? left->text.length : right->text.length;
    const int sign = common ? memcmp(left->text.data, right->text.data, common) : 0;
    return sign < 0 || (sign == 0 && shorter) ? BELOW : ABOVE;
}

static order order_words(const mc_scalar *left, const mc_scalar *right)
{
    mc_slice wanted = right->text;
    /* mvdXML writes a binary with a leading percent sign. */
    if (wanted.length && wanted.data[0] == '%')
        wanted = (mc_slice){wanted.data + 1, wanted.length - 1};
    return mc_slice_same_word(left->text, wanted) ? SAME : UNRELATED;
}

static order order_types(const mvdcert_schema *schema, const mc_scalar *left,
                         const mc_scalar *right)
{
    if (left->kind == MC_SCALAR_INSTANCE && right->kind == MC_SCALAR_INSTANCE)
        return left->instance == right->instance ? SAME : UNRELATED;
    if (right->types)
        return mc_bit(right->types, left->type) ? SAME : UNRELATED;
    if (right->type == MC_NO_TYPE)
        return mc_slice_same_word(left->text, right->text) ? SAME : UNRELATED;
    if (left->type == right->type)
        return SAME;
    if (mc_type_conforms(schema, left->type, right->type))
        return ABOVE;
    return mc_type_conforms(schema, right->type, left->type) ? BELOW : UNRELATED;
}

static order order_of(const mvdcert_schema *schema, const mc_scalar *left,
                      const mc_comparison *comparison, const mc_scalar *right)
{
    switch (left->kind) {
    case MC_SCALAR_NUMBER:
        return order_numbers(left, comparison, right);
    case MC_SCALAR_STRING:
        return order_strings(left, right);
    case MC_SCALAR_WORD:
        return order_words(left, right);
    default:
        return order_types(schema, left, right);
    }
}

bool mc_compare(const mvdcert_schema *schema, const mc_scalar *left,
                const mc_comparison *comparison, const mc_scalar *right)
{
    static const bool holds[][UNRELATED + 1] = {
        [MC_EQUAL] = {[SAME] = true},
        [MC_UNEQUAL] = {[BELOW] = true, [ABOVE] = true, [UNRELATED] = true},
        [MC_GREATER] = {[ABOVE] = true},
        [MC_AT_LEAST] = {[SAME] = true, [ABOVE] = true},
        [MC_LESS] = {[BELOW] = true},
        [MC_AT_MOST] = {[BELOW] = true, [SAME] = true},
    };
    if (left->kind <= MC_SCALAR_INVALID || right->kind <= MC_SCALAR_INVALID)
        return false;
    return holds[comparison->relation][order_of(schema, left, comparison, right)];
}
