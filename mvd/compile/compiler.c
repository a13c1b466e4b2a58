#include "mvd/compile/compiler.h"

#include "engine/base/suggest.h"

void mc_note_sub_template(mc_compiler *compiler, const mc_template *template, mc_type_id entity)
{
    mc_applied_templates *noted = &compiler->sub_templates;
    const mc_applied_template *last = noted->count ? &noted->items[noted->count - 1] : NULL;
    if (!last || last->template != template || last->entity != entity)
        MC_PUSH_IN(compiler->arena, noted, (mc_applied_template){template, entity});
}

const char *mc_suggest_type(mc_compiler *compiler, const char *name)
{
    mc_suggestion suggestion = {.word = name};
    for (size_t i = 0; i < compiler->schema->type_count; i++)
        if (compiler->schema->types[i].name)
            mc_suggestion_offer(&suggestion, compiler->schema->types[i].name);
    return mc_suggestion_phrase(compiler->arena, &suggestion);
}

mc_type_id mc_resolve_type(mc_compiler *compiler, const char *name, uint64_t line,
                           const char **fault)
{
    const mc_type_id type = mc_schema_find(compiler->schema, mc_slice_of(name));
    if (type != MC_NO_TYPE)
        return type;
    /* A template is written out wherever it is used, and the search for a near name is slow. */
    void **hint = mc_map_place(&compiler->type_hints, compiler->arena, mc_slice_of(name));
    if (!*hint)
        *hint = (void *)mc_suggest_type(compiler, name);
    *fault = mc_view_error(compiler->diagnostics, "unknown-entity", line,
                           "%s has no entity or type '%s'%s", compiler->schema->name, name,
                           (const char *)*hint);
    return MC_NO_TYPE;
}

bool mc_types_overlap(const mvdcert_schema *schema, mc_type_id a, mc_type_id b)
{
    if (mc_type_conforms(schema, a, b) || mc_type_conforms(schema, b, a))
        return true;
    const mc_type *select = mc_underlying(schema, a);
    if (select->kind != MC_TYPE_SELECT) {
        /* The members of a typed list are reached as if written directly. */
        if (mc_is_aggregate(select))
            return mc_types_overlap(schema, select->base, b);
        return mc_underlying(schema, b)->kind == MC_TYPE_SELECT && mc_types_overlap(schema, b, a);
    }
    for (size_t i = 0; i < select->count; i++)
        if (mc_types_overlap(schema, select->members[i], b))
            return true;
    return false;
}
