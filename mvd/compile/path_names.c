#include "mvd/compile/path_names.h"

#include "engine/base/suggest.h"
#include "engine/graph/derived.h"

static bool may_own(const mvdcert_schema *schema, const mc_types *owners, mc_type_id entity)
{
    MC_EACH (owner, owners)
        if (mc_types_overlap(schema, *owner, entity))
            return true;
    return owners->count == 0;
}

static const char *report_unknown(mc_compiler *compiler, const mc_types *owners, const char *name,
                                  uint64_t line)
{
    const mvdcert_schema *schema = compiler->schema;
    mc_suggestion suggestion = {.word = name};
    for (mc_type_id id = 0; id < schema->entity_count; id++) {
        const mc_entity *entity = &schema->entities[id];
        if (!may_own(schema, owners, id))
            continue;
        for (size_t i = 0; i < entity->attribute_count; i++)
            if (entity->attributes[i].owner == id)
                mc_suggestion_offer(&suggestion, entity->attributes[i].name);
        for (size_t i = 0; i < entity->inverse_count; i++)
            if (entity->inverses[i].owner == id)
                mc_suggestion_offer(&suggestion, entity->inverses[i].name);
    }
    const char *owner = owners->count ? schema->types[owners->items[0]].name : schema->name;
    return mc_view_error(compiler->diagnostics, "unknown-attribute", line,
                         "%s has no attribute '%s'%s", owner, name,
                         mc_suggestion_phrase(compiler->arena, &suggestion));
}

static void add_type(mc_arena *arena, mc_types *types, mc_type_id type)
{
    MC_EACH (known, types)
        if (*known == type)
            return;
    MC_PUSH_IN(arena, types, type);
}

static bool holds_at_most_one(const mvdcert_schema *schema, const mc_place *place, const char *name)
{
    const int inverse =
        place->kind == MC_PLACE_INVERSE ? mc_find_inverse(schema, place->owner, name) : -1;
    return !place->many ||
           (inverse >= 0 && schema->entities[place->owner].inverses[inverse].upper == 1);
}

static bool is_intrinsic(const mvdcert_schema *schema, const mc_place *place)
{
    return place->kind == MC_PLACE_ATTRIBUTE &&
           !(place->many && schema->entities[place->owner].attributes[place->position].optional);
}

mc_attribute_facts mc_resolve_attribute(mc_compiler *compiler, const mc_types *owners,
                                        const char *name, uint64_t line)
{
    mc_attribute_facts facts = {.step = mc_steps_get(&compiler->graph->steps, name),
                                .at_most_one = true,
                                .intrinsic = true};
    bool computable = false;
    MC_EACH (place, &facts.step->places) {
        if (!may_own(compiler->schema, owners, place->owner))
            continue;
        facts.many |= place->many;
        facts.at_most_one &= holds_at_most_one(compiler->schema, place, name);
        facts.intrinsic &= is_intrinsic(compiler->schema, place);
        computable |= place->kind != MC_PLACE_DERIVED || mc_can_derive(name);
        add_type(compiler->arena, &facts.members, mc_place_member_type(compiler->schema, place));
    }
    if (facts.members.count == 0)
        facts.fault = report_unknown(compiler, owners, name, line);
    else if (!computable)
        facts.fault = mc_view_error(compiler->diagnostics, "derived-attribute", line,
                                    "the derived attribute %s is not computed", name);
    return facts;
}

static bool is_plain_value(const mvdcert_schema *schema, mc_type_id type)
{
    const mc_type_kind kind = mc_underlying(schema, type)->kind;
    return kind != MC_TYPE_ENTITY && kind != MC_TYPE_SELECT;
}

mc_type_fit mc_fit_type(mc_compiler *compiler, mc_type_id type, const mc_types *members,
                        const char *attribute, uint64_t line)
{
    const mvdcert_schema *schema = compiler->schema;
    size_t always = 0;
    size_t possibly = 0;
    size_t plain = 0;
    MC_EACH (member, members) {
        always += mc_type_conforms(schema, *member, type);
        possibly += mc_types_overlap(schema, *member, type);
        plain += is_plain_value(schema, *member);
    }
    if (members->count == 0 || (always && always < members->count))
        return MC_TYPE_SOMETIMES;
    /* A file does not name the type of a plain value, so there the rule can only be describing it.
     */
    const bool describes = plain == members->count && is_plain_value(schema, type);
    if (!possibly) {
        mc_text declared = {.arena = compiler->arena};
        mc_text_add_type(&declared, schema, members->items[0]);
        mc_view_warning(compiler->diagnostics, "type-mismatch", line, "%s holds %s, never %s%s",
                        attribute, declared.data, schema->types[type].name,
                        describes ? "; the value is taken all the same" : "");
    }
    if (always || describes)
        return MC_TYPE_ALWAYS;
    return possibly ? MC_TYPE_SOMETIMES : MC_TYPE_NEVER;
}
