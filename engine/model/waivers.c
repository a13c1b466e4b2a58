#include "engine/model/waivers.h"

#include "engine/model/access.h"

/* Longer texts are truncated in the key, so a row that is found is compared in full. */
enum { LONGEST_KEY_PART = 96 };

typedef struct waiver_key {
    char bytes[2 * LONGEST_KEY_PART + 1];
} waiver_key;

typedef MC_VECTOR(size_t) row_list;

static mc_slice name_key(waiver_key *key, const char *name)
{
    const mc_slice trimmed = mc_slice_trim(mc_slice_of(name));
    size_t length = 0;
    for (; length < trimmed.length && length < LONGEST_KEY_PART; length++)
        key->bytes[length] = mc_upper(trimmed.data[length]);
    return (mc_slice){key->bytes, length};
}

static mc_slice row_key(waiver_key *key, const char *name, mc_slice global_id)
{
    size_t length = name_key(key, name).length;
    key->bytes[length++] = '\0';
    for (size_t i = 0; i < global_id.length && i < LONGEST_KEY_PART; i++)
        key->bytes[length++] = global_id.data[i];
    return (mc_slice){key->bytes, length};
}

void mc_waivers_add(mvdcert_waivers *waivers, mvdcert_waiver row)
{
    mc_arena *const arena = &waivers->arena;
    MC_OWN_STRINGS(arena, &row.entity, &row.concept_name, &row.global_id, &row.reason);
    waiver_key key;
    *mc_map_place(&waivers->by_key, arena, name_key(&key, row.concept_name)) = waivers;
    void **const place = mc_map_place(&waivers->by_key, arena,
                                      row_key(&key, row.concept_name, mc_slice_of(row.global_id)));
    row_list *const list = *place = *place ? *place : MC_NEW(arena, row_list);
    MC_PUSH_IN(arena, list, waivers->rows.count);
    MC_PUSH_IN(arena, &waivers->rows, row);
}

bool mc_waiver_names(const mvdcert_waiver *waiver, const char *name)
{
    return mc_slice_same_word(mc_slice_of(waiver->concept_name), mc_slice_trim(mc_slice_of(name)));
}

bool mc_may_be_waived(const mc_waiving *waiving, const char *name)
{
    waiver_key key;
    return waiving && name && mc_map_get(&waiving->waivers->by_key, name_key(&key, name));
}

/* A waiver that names one cell of the view must not reach another cell of the same name, although
 * its instances may be of the waiver's entity too. */
static bool covers_entity(const mc_waiving *waiving, const mc_waiver_state *state,
                          const mc_failure *failure)
{
    if (!*state->waiver.entity)
        return true;
    if (failure->root && state->names_root)
        return mc_same_word(state->waiver.entity, failure->root);
    return mc_type_conforms(mvdcert_model_schema(waiving->model), failure->entity, state->entity);
}

static mc_waiver_state *find(const mc_waiving *waiving, const mc_failure *failure,
                             mc_slice global_id)
{
    for (size_t i = 0; i < MC_COUNT(failure->names) && failure->names[i]; i++) {
        waiver_key key;
        const row_list *const list =
            mc_map_get(&waiving->waivers->by_key, row_key(&key, failure->names[i], global_id));
        for (size_t k = 0; list && k < list->count; k++) {
            mc_waiver_state *const state = &waiving->states[list->items[k]];
            if (mc_waiver_names(&state->waiver, failure->names[i]) &&
                mc_slice_equal(mc_slice_of(state->waiver.global_id), global_id) &&
                covers_entity(waiving, state, failure))
                return state;
        }
    }
    return NULL;
}

mc_waiver_state *mc_waive(const mc_waiving *waiving, mc_failure failure)
{
    if (!mc_may_be_waived(waiving, failure.names[0]) &&
        !mc_may_be_waived(waiving, failure.names[1]))
        return NULL;
    const mc_value global_id = mc_named_attribute(waiving->model, failure.instance, "GlobalId");
    mc_waiver_state *state =
        global_id.kind == MC_VALUE_STRING ? find(waiving, &failure, global_id.text) : NULL;
    state = state ? state : find(waiving, &failure, mc_slice_of(""));
    if (state)
        atomic_fetch_add(&state->count, 1);
    return state;
}

const mvdcert_waiver *mc_waive_error(const mc_waiving *waiving, mvdcert_layer layer,
                                     const char *code, const char *rule, mc_instance instance)
{
    if (!waiving || layer == MVDCERT_LAYER_SYNTAX)
        return NULL;
    const mc_type_id entity =
        instance == MC_NO_INSTANCE ? MC_NO_TYPE : mc_model_type(waiving->model, instance);
    mc_waiver_state *const state =
        mc_waive(waiving, (mc_failure){{code, rule}, .entity = entity, .instance = instance});
    if (!state)
        return NULL;
    atomic_store(&state->layer, (int)layer);
    return &state->waiver;
}
