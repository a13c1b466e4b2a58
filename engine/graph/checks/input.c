#include "engine/graph/checks/input.h"

#include "engine/base/slices.h"

const char *mc_setup_argument(const mc_check_setup *setup, size_t index)
{
    return mc_arena_string(setup->arena, setup->input->arguments.items[index]);
}

mc_type_id mc_setup_type(mc_check_setup *setup, const char *name, const char *place)
{
    if (!*name)
        return MC_NO_TYPE;
    const mc_type_id type = mc_schema_find(setup->schema, mc_slice_of(name));
    if (type == MC_NO_TYPE && !setup->fault)
        setup->fault = mc_arena_format(setup->arena, "%s has no %s%s%s", setup->schema->name, name,
                                       place ? ", which is named at " : "", place ? place : "");
    return type;
}

const char *mc_setup_words(mc_check_setup *setup, size_t index)
{
    const char *const words = mc_setup_argument(setup, index);
    if (!*words)
        setup->fault = mc_arena_format(setup->arena, "argument %zu is blank", index + 1);
    return words;
}

bool mc_next_word(mc_slice *word, const char **list)
{
    *list += strspn(*list, " ");
    *word = (mc_slice){*list, strcspn(*list, " ")};
    *list += word->length;
    return word->length > 0;
}

bool mc_lists_word(const char *list, mc_slice word)
{
    for (mc_slice listed; mc_next_word(&listed, &list);)
        if (mc_slice_equal(listed, word))
            return true;
    return false;
}

void mc_setup_fault(mc_check_setup *setup, const char *place, const char *format, ...)
{
    if (setup->fault)
        return;
    va_list values;
    va_start(values, format);
    const char *const cause = mc_arena_vformat(setup->arena, format, values);
    va_end(values);
    setup->fault = place ? MC_JOIN(setup->arena, place, ": ", cause) : cause;
}

static bool schema_has(const mvdcert_schema *schema, const char *name)
{
    const size_t length = strcspn(name, ".");
    const mc_type_id entity = mc_schema_find(schema, (mc_slice){name, length});
    return mc_is_entity(schema, entity) &&
           (!name[length] || mc_find_attribute(schema, entity, name + length + 1) >= 0);
}

void mc_setup_require_name(mc_check_setup *setup, const char *name, const char *place)
{
    bool known = schema_has(setup->schema, name);
    for (const mvdcert_schema *schema = mc_builtin_schemas; !known && schema->name; schema++)
        known = schema_has(schema, name);
    if (!known)
        mc_setup_fault(setup, place, "no IFC release has the %s %s",
                       strchr(name, '.') ? "attribute" : "entity", name);
}

const bool *mc_setup_entities(mc_check_setup *setup, const char *list)
{
    const mvdcert_schema *const schema = setup->schema;
    bool *const listed = MC_NEW_ARRAY(setup->arena, bool, schema->entity_count);
    memset(listed, list[strspn(list, " ")] == '-', schema->entity_count * sizeof *listed);
    for (mc_slice name; mc_next_word(&name, &list);) {
        const bool adds = name.data[0] != '-';
        name = mc_slice_after(name, !adds);
        const mc_type_id entity = mc_schema_find(schema, name);
        if (mc_is_entity(schema, entity))
            for (mc_type_id each = entity; each <= schema->entities[entity].last_subtype; each++)
                listed[each] = adds;
        else
            mc_setup_require_name(setup, mc_arena_copy(setup->arena, name.data, name.length), NULL);
    }
    return listed;
}
