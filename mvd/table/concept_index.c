#include "mvd/table/concept_index.h"

#include "engine/base/number.h"
#include "mvd/table/grid.h"

static void add_folded(mc_text *key, mc_slice text)
{
    for (size_t i = 0; i < text.length; i++)
        if (!mc_is_space(text.data[i]))
            mc_text_add_char(key, mc_upper(text.data[i]));
    mc_text_add_char(key, '\n');
}

static mc_slice key_of(mc_arena *arena, const char *entity, mc_slice name)
{
    mc_text key = {.arena = arena};
    add_folded(&key, mc_slice_of(entity));
    add_folded(&key, name);
    return (mc_slice){key.data, key.length};
}

static const char *as_cell(mc_arena *arena, const char *text)
{
    const char *const cell = mc_cell_text(arena, mc_slice_of(text ? text : ""));
    return *cell ? cell : "(unnamed)";
}

void mc_concept_index_add(mc_concept_index *index, const mc_root *root, mc_concept *concept)
{
    mc_arena *const arena = index->arena;
    mc_listed_concept *const listed = MC_NEW(arena, mc_listed_concept);
    *listed = (mc_listed_concept){root, concept, .entity = as_cell(arena, root->entity),
                                  .name = as_cell(arena, concept->name)};
    void **const place = mc_map_place(&index->by_name, arena,
                                      key_of(arena, listed->entity, mc_slice_of(listed->name)));
    mc_listed_concepts *const same_name = *place =
        *place ? *place : MC_NEW(arena, mc_listed_concepts);
    MC_PUSH_IN(arena, same_name, listed);
    MC_PUSH_IN(arena, &index->all, listed);
    if (same_name->count > 1) {
        same_name->items[0]->number = 1;
        listed->number = same_name->count;
    }
}

mc_concept_index mc_concept_index_of(const mc_document *document, mc_arena *arena)
{
    mc_concept_index index = {.arena = arena};
    MC_EACH (root, &document->roots)
        MC_EACH (concept, &(*root)->concepts)
            if (!(*concept)->always_required)
                mc_concept_index_add(&index, *root, *concept);
    return index;
}

mc_listed_concepts mc_concept_index_find(const mc_concept_index *index, const char *entity,
                                         const char *name)
{
    const mc_listed_concepts *same_name =
        mc_map_get(&index->by_name, key_of(index->arena, entity, mc_slice_of(name)));
    if (same_name)
        return *same_name;
    const char *const hash = strrchr(name, '#');
    int64_t number;
    if (!hash || !mc_parse_integer(&number, mc_slice_of(hash + 1)) || number < 1)
        return (mc_listed_concepts){0};
    same_name = mc_map_get(&index->by_name,
                           key_of(index->arena, entity, (mc_slice){name, (size_t)(hash - name)}));
    if (!same_name || (uint64_t)number > same_name->count)
        return (mc_listed_concepts){0};
    return (mc_listed_concepts){same_name->items + number - 1, 1, 1};
}
