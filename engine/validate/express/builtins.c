/* The built-in functions. All but NVL and TYPEOF give `?` for `?`. EXISTS is in evaluate.c. */
#include "engine/validate/express/machine.h"

#include "engine/base/number.h"

#include <math.h>

static void require(mc_machine *m, mc_builtin builtin, mc_datum argument, bool acceptable)
{
#define NAME(name, arguments) #name,
    static const char names[][16] = {MC_BUILTINS(NAME)};
    if (!acceptable)
        mc_machine_mismatch(m, names[builtin], argument);
}

bool mc_has_type(const mc_machine *m, mc_datum value, mc_type_id type)
{
    if (mc_is_entity(m->schema, type))
        return mc_is_entity_value(value) && mc_is_subtype(m->schema, value.type, type);
    for (mc_type_id own = value.type; !mc_is_indeterminate(value) && own != MC_NO_TYPE;) {
        if (mc_type_conforms(m->schema, own, type))
            return true;
        const mc_type *described = &m->schema->types[own];
        own = described->kind == MC_TYPE_DEFINED ? described->base : MC_NO_TYPE;
    }
    return false;
}

static mc_type_id named_type(const mc_machine *m, mc_datum value)
{
    const bool typed = !mc_is_indeterminate(value) && value.type != MC_NO_TYPE;
    return typed && m->schema->types[value.type].name ? value.type : MC_NO_TYPE;
}

bool mc_same_type(const mc_machine *m, mc_datum a, mc_datum b)
{
    const mc_type_id type = named_type(m, a);
    return type == named_type(m, b) && (type != MC_NO_TYPE || a.kind == b.kind);
}

/* The simple types and aggregates that a value belongs to, as a bit for each mc_type_kind. */
static unsigned keywords_of(mc_datum value)
{
    switch (value.kind) {
    case MC_DATUM_INTEGER:
        return 1U << MC_TYPE_INTEGER | 1U << MC_TYPE_REAL | 1U << MC_TYPE_NUMBER;
    case MC_DATUM_REAL:
        return 1U << MC_TYPE_REAL | 1U << MC_TYPE_NUMBER;
    case MC_DATUM_LOGICAL:
        return 1U << MC_TYPE_LOGICAL | (value.integer == MC_UNKNOWN ? 0 : 1U << MC_TYPE_BOOLEAN);
    case MC_DATUM_STRING:
        return 1U << MC_TYPE_STRING;
    case MC_DATUM_BINARY:
        return 1U << MC_TYPE_BINARY;
    default:
        return mc_is_collection(value) ? 1U << (MC_TYPE_LIST + value.kind - MC_DATUM_LIST) : 0;
    }
}

static mc_datum qualified_name(mc_machine *m, const mc_type *type)
{
    const size_t prefix = strlen(m->schema->name) + 1;
    char *name = mc_machine_alloc(m, prefix + type->name_length);
    stpcpy(name, m->schema->name)[0] = '.';
    for (size_t i = 0; i < type->name_length; i++)
        name[prefix + i] = mc_upper(type->name[i]);
    return mc_text_datum(MC_DATUM_STRING, (mc_slice){name, prefix + type->name_length});
}

/* Slow, and seldom needed: the compiler folds the usual uses. */
static mc_datum type_names(mc_machine *m, mc_datum value)
{
    mc_datum names = mc_new_collection(m, MC_DATUM_SET, 0);
    mc_machine_take_steps(m, m->schema->type_count);
    for (mc_type_id type = 0; type < m->schema->type_count; type++)
        if (m->schema->types[type].name && mc_has_type(m, value, type))
            names = mc_append(m, names, qualified_name(m, &m->schema->types[type]));
    for (mc_type_kind kind = MC_TYPE_LIST; kind <= MC_TYPE_BINARY; kind++)
        if (keywords_of(value) >> kind & 1)
            names = mc_append(m, names,
                              mc_text_datum(MC_DATUM_STRING, mc_slice_of(mc_type_keyword(kind))));
    return names;
}

static mc_datum users_in_any_role(mc_machine *m, mc_datum target)
{
    mc_datum users = mc_new_collection(m, MC_DATUM_BAG, 0);
    for (mc_type_id source = 0; source < m->schema->entity_count; source++) {
        const mc_entity *entity = &m->schema->entities[source];
        mc_machine_take_steps(m, entity->attribute_count);
        for (unsigned i = 0; i < entity->attribute_count; i++)
            if (entity->attributes[i].owner == source)
                users = mc_combine(
                    m, MC_OP_ADD, users,
                    mc_instances_datum(m, MC_DATUM_BAG, mc_users_of(m, target, source, i)));
    }
    return users;
}

/* A role is 'SCHEMA.ENTITY.ATTRIBUTE'. One that the schema lacks has no users. */
static mc_datum used_in(mc_machine *m, mc_datum target, mc_datum role)
{
    if (mc_is_indeterminate(role))
        return MC_INDETERMINATE;
    require(m, MC_BUILTIN_USEDIN, role, role.kind == MC_DATUM_STRING);
    if (role.count == 0)
        return users_in_any_role(m, target);
    const char *text = memcpy(mc_machine_alloc(m, role.count + 1U), role.text, role.count);
    const char *first_dot = strchr(text, '.');
    const char *last_dot = strrchr(text, '.');
    mc_instances users = {0};
    if (first_dot != last_dot) {
        const mc_type_id source = mc_schema_find(
            m->schema, (mc_slice){first_dot + 1, (size_t)(last_dot - first_dot - 1)});
        const int position = mc_is_entity(m->schema, source)
                                 ? mc_find_attribute(m->schema, source, last_dot + 1)
                                 : -1;
        if (position >= 0)
            users = mc_users_of(m, target, source, (unsigned)position);
    }
    return mc_instances_datum(m, MC_DATUM_BAG, users);
}

static mc_logical all_different(mc_machine *m, mc_datum collection)
{
    mc_logical repeated = MC_FALSE;
    while (collection.count > 1 && repeated != MC_TRUE) {
        const mc_datum last = collection.members->items[--collection.count];
        const mc_logical found = mc_contains(m, MC_OP_EQUAL, collection, last);
        repeated = found > repeated ? found : repeated;
    }
    return MC_TRUE - repeated;
}

static mc_datum declared_bound(const mc_machine *m, mc_datum collection, bool upper)
{
    if (collection.type == MC_NO_TYPE)
        return upper ? MC_INDETERMINATE : mc_integer_datum(0);
    const mc_type *type = mc_underlying(m->schema, collection.type);
    const uint32_t bound = upper ? type->upper : type->lower;
    return bound == MC_UNBOUNDED ? MC_INDETERMINATE : mc_integer_datum(bound);
}

static mc_datum measure(mc_machine *m, mc_builtin builtin, mc_datum collection)
{
    /* IFC asks this of an inverse that is not an aggregate. */
    if (builtin == MC_BUILTIN_HIINDEX && collection.kind == MC_DATUM_INSTANCE)
        return mc_integer_datum(1);
    require(m, builtin, collection, mc_is_collection(collection));
    const bool upper = builtin == MC_BUILTIN_HIINDEX || builtin == MC_BUILTIN_HIBOUND;
    const bool bound = builtin == MC_BUILTIN_LOBOUND || builtin == MC_BUILTIN_HIBOUND;
    if (builtin == MC_BUILTIN_SIZEOF)
        return mc_integer_datum(collection.count);
    if (bound && collection.kind != MC_DATUM_ARRAY)
        return declared_bound(m, collection, upper);
    return mc_integer_datum(collection.members->first_index +
                            (upper ? (int64_t)collection.count - 1 : 0));
}

static mc_datum read_text(mc_machine *m, mc_builtin builtin, mc_datum text)
{
    require(m, builtin, text,
            text.kind == (builtin == MC_BUILTIN_BLENGTH ? MC_DATUM_BINARY : MC_DATUM_STRING));
    if (builtin == MC_BUILTIN_BLENGTH)
        return mc_integer_datum(text.count);
    mc_machine_take_steps(m, text.count);
    if (builtin == MC_BUILTIN_LENGTH)
        return mc_integer_datum((int64_t)mc_utf8_length(mc_datum_text(text)));
    int64_t integer;
    double real;
    if (mc_parse_integer(&integer, mc_datum_text(text)))
        return mc_integer_datum(integer);
    return mc_parse_real(&real, mc_datum_text(text)) ? mc_real_datum(real) : MC_INDETERMINATE;
}

static mc_datum calculate(mc_machine *m, mc_builtin builtin, mc_datum x, mc_datum y)
{
    static double (*const functions[])(double) = {
        [MC_BUILTIN_ACOS] = acos, [MC_BUILTIN_ASIN] = asin,   [MC_BUILTIN_COS] = cos,
        [MC_BUILTIN_EXP] = exp,   [MC_BUILTIN_LOG] = log,     [MC_BUILTIN_LOG2] = log2,
        [MC_BUILTIN_SIN] = sin,   [MC_BUILTIN_LOG10] = log10, [MC_BUILTIN_SQRT] = sqrt,
        [MC_BUILTIN_TAN] = tan};
    require(m, builtin, x, mc_is_number(x));
    if (builtin == MC_BUILTIN_ABS)
        return mc_calculate(m, mc_real_of(x) < 0 ? MC_OP_SUBTRACT : MC_OP_ADD, mc_integer_datum(0),
                            x);
    if (builtin == MC_BUILTIN_ODD)
        return mc_logical_datum(
            mc_logical_of(mc_calculate(m, MC_OP_MOD, x, mc_integer_datum(2)).integer));
    if (builtin != MC_BUILTIN_ATAN)
        return mc_checked_real(m, functions[builtin](mc_real_of(x)));
    if (mc_is_indeterminate(y))
        return MC_INDETERMINATE;
    require(m, builtin, y, mc_is_number(y));
    const double sign = mc_real_of(y) < 0 ? -1 : 1;
    return mc_real_datum(atan2(sign * mc_real_of(x), sign * mc_real_of(y)));
}

mc_datum mc_apply_builtin(mc_machine *m, mc_builtin builtin, mc_datum first, mc_datum second)
{
    if (builtin == MC_BUILTIN_TYPEOF)
        return type_names(m, first);
    if (mc_is_indeterminate(first))
        return builtin == MC_BUILTIN_NVL ? second : first;
    switch (builtin) {
    case MC_BUILTIN_NVL:
        return first;
    case MC_BUILTIN_SIZEOF:
    case MC_BUILTIN_HIINDEX:
    case MC_BUILTIN_LOINDEX:
    case MC_BUILTIN_HIBOUND:
    case MC_BUILTIN_LOBOUND:
        return measure(m, builtin, first);
    case MC_BUILTIN_BLENGTH:
    case MC_BUILTIN_LENGTH:
    case MC_BUILTIN_VALUE:
        return read_text(m, builtin, first);
    case MC_BUILTIN_USEDIN:
        return used_in(m, first, second);
    case MC_BUILTIN_VALUE_IN:
        return mc_logical_datum(mc_contains(m, MC_OP_EQUAL, first, second));
    case MC_BUILTIN_VALUE_UNIQUE:
        require(m, builtin, first, mc_is_collection(first));
        return mc_logical_datum(all_different(m, first));
    default:
        return calculate(m, builtin, first, second);
    }
}
