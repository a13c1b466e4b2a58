#include "mvd/ids/wording.h"

#include "engine/base/outline.h"
#include "engine/graph/phrase.h"
#include "engine/schema/catalogue.h"

enum { ENTITIES_LISTED = 3, CHOICES_LISTED = 8 };

/* How many words of a list are shown, and how each is written. */
typedef struct list_style {
    size_t most;
    const char *(*spell)(mc_arena *arena, const char *word);
} list_style;

static const char *quoted(mc_arena *arena, const char *word)
{
    return mc_arena_format(arena, "'%s'", word);
}

static const char *as_in_schemas(mc_arena *arena, const char *word)
{
    (void)arena;
    for (const mvdcert_schema *schema = mc_builtin_schemas; schema->name; schema++) {
        const mc_type_id type = mc_schema_find(schema, mc_slice_of(word));
        if (type != MC_NO_TYPE)
            return schema->types[type].name;
    }
    return word;
}

const char *mc_ids_join(mc_arena *arena, const mc_ids_words *words, const char *joint)
{
    mc_text text = {.arena = arena};
    for (size_t i = 0; i < words->count; i++)
        mc_text_format(&text, "%s%s", i ? joint : "", words->items[i]);
    return mc_text_string(&text);
}

static const char *word_choices(mc_arena *arena, const mc_ids_words *choices, list_style how)
{
    mc_text text = {.arena = arena};
    const size_t listed = choices->count > how.most ? how.most - 1 : choices->count;
    for (size_t i = 0; i < listed; i++) {
        if (i > 0)
            mc_text_add(&text, i + 1 == choices->count ? " or " : ", ");
        mc_text_add(&text, how.spell(arena, choices->items[i]));
    }
    if (listed < choices->count)
        mc_text_format(&text, " or %zu more", choices->count - listed);
    return text.data;
}

static const char *word_value(mc_arena *arena, const mc_ids_value *value, list_style how)
{
    static const char *const signs[] = {"", "", "> ", ">= ", "< ", "<= "};
    mc_ids_words parts = {0}, patterns = {0};
    if (value->choices.count)
        MC_PUSH_IN(arena, &parts, word_choices(arena, &value->choices, how));
    MC_EACH (pattern, &value->patterns)
        MC_PUSH_IN(arena, &patterns, mc_arena_format(arena, "/%s/", pattern->text));
    if (patterns.count)
        MC_PUSH_IN(arena, &parts, mc_ids_join(arena, &patterns, " or "));
    MC_EACH (limit, &value->limits)
        MC_PUSH_IN(arena, &parts,
                   mc_arena_format(arena, "%s%s%s", limit->kind == MC_IDS_LENGTH ? "length " : "",
                                   signs[limit->relation], limit->text));
    return parts.count ? mc_ids_join(arena, &parts, " and ") : "anything";
}

const char *mc_ids_word_entities(mc_arena *arena, const mc_ids_value *name)
{
    return word_value(arena, name, (list_style){ENTITIES_LISTED, as_in_schemas});
}

static void add_value(mc_text *text, const char *label, const mc_ids_value *value, size_t most)
{
    if (value)
        mc_text_format(text, "%s%s", label,
                       word_value(text->arena, value, (list_style){most, quoted}));
}

static void add_entity(mc_text *text, const mc_ids_facet *facet, size_t most)
{
    static const char *const verbs[] = {[MC_IDS_AGGREGATES] = "is aggregated into",
                                        [MC_IDS_ASSIGNS_TO_GROUP] = "is grouped in",
                                        [MC_IDS_CONTAINED] = "is contained in",
                                        [MC_IDS_NESTS] = "is nested in",
                                        [MC_IDS_VOIDS_AND_FILLS] = "voids or fills",
                                        [MC_IDS_VOIDS] = "voids",
                                        [MC_IDS_FILLS] = "fills",
                                        [MC_IDS_ANY_RELATION] = "is part of"};
    mc_text_format(text, "%s %s", facet->kind == MC_IDS_ENTITY ? "is" : verbs[facet->relation],
                   word_value(text->arena, facet->name, (list_style){most, as_in_schemas}));
    add_value(text, " of the predefined type ", facet->value, most);
}

static const char *word_facet(mc_arena *arena, const mc_ids_facet *facet, size_t most)
{
    mc_text text = {.arena = arena};
    if (facet->kind == MC_IDS_ENTITY || facet->kind == MC_IDS_PART_OF) {
        add_entity(&text, facet, most);
    } else if (facet->kind == MC_IDS_MATERIAL) {
        mc_text_add(&text, facet->value ? "has the material" : "has a material");
        add_value(&text, " ", facet->value, most);
    } else if (facet->kind == MC_IDS_CLASSIFICATION) {
        mc_text_add(&text, "is classified");
        add_value(&text, " in ", facet->group, most);
        add_value(&text, " as ", facet->value, most);
    } else {
        add_value(&text, facet->group ? "has the property " : "has the attribute ", facet->name,
                  most);
        add_value(&text, " in ", facet->group, most);
        if (facet->data_type)
            mc_text_format(&text, " as %s", as_in_schemas(arena, facet->data_type));
        add_value(&text, " with the value ", facet->value, most);
    }
    return text.data;
}

const char *mc_ids_word_facet(mc_arena *arena, const mc_ids_facet *facet)
{
    return word_facet(arena, facet, CHOICES_LISTED);
}

static const char *word_requirement(mc_arena *arena, const mc_ids_facet *facet, size_t most)
{
    static const char *const cardinalities[] = {"", " (optional)", " (prohibited)"};
    return mc_arena_format(arena, "%s%s", word_facet(arena, facet, most),
                           cardinalities[facet->cardinality]);
}

const char *mc_ids_word_requirement(mc_arena *arena, const mc_ids_facet *facet)
{
    return word_requirement(arena, facet, CHOICES_LISTED);
}

static void outline_facets(mc_arena *arena, mc_outline *parent, const char *heading,
                           const mc_ids_facets *facets)
{
    mc_outline *list = facets->count ? mc_outline_add(arena, parent, "%s", heading) : NULL;
    MC_EACH (facet, facets) {
        mc_outline *item =
            mc_outline_add(arena, list, "%s", word_requirement(arena, facet, SIZE_MAX));
        mc_outline_add_if_given(arena, item, "Instructions: ", facet->instructions);
    }
}

static void outline_specification(mc_arena *arena, mc_outline *parent,
                                  const mc_ids_specification *specification)
{
    const char *usage = specification->min ? "required" : "optional";
    if (specification->min > 1 || specification->max != UINT64_MAX)
        usage = mc_phrase_bounds(arena, specification->min, specification->max);
    mc_outline *item = mc_outline_add(arena, parent, "%s (%s, for %s)", specification->name,
                                      specification->max ? usage : "prohibited",
                                      mc_ids_join(arena, &specification->versions, " "));
    mc_outline_add_if_given(arena, item, "", specification->description);
    mc_outline_add_if_given(arena, item, "Identifier: ", specification->identifier);
    mc_outline_add_if_given(arena, item, "Instructions: ", specification->instructions);
    mc_outline_add_if_given(arena, item, "not evaluable: ", specification->fault);
    if (specification->fault)
        return;
    outline_facets(arena, item, "Applies to each instance that", &specification->applicability);
    outline_facets(arena, item, "Requires that it", &specification->requirements);
}

void mc_ids_write(mc_text *text, mc_arena *arena, const mc_ids *ids)
{
    mc_outline page = {0};
    mc_outline *title =
        mc_outline_add(arena, &page, "%s%s%s (%s)", ids->title, ids->version ? " " : "",
                       ids->version ? ids->version : "", ids->language);
    mc_outline_add_if_given(arena, title, "", ids->description);
    mc_outline_add_if_given(arena, title, "Purpose: ", ids->purpose);
    mc_outline_add_if_given(arena, title, "Milestone: ", ids->milestone);
    mc_outline_add_if_given(arena, title, "in error: ", ids->fault);
    MC_EACH (specification, &ids->specifications)
        outline_specification(arena, &page, specification);
    mc_outline_draw(text, arena, &page);
}
