/* Properties that a table lists have the kind and type that it gives them. A set is tested once,
 * however many objects share it. */
#include "engine/base/map.h"
#include "engine/base/suggest.h"
#include "engine/graph/checks/checks.h"
#include "engine/graph/checks/input.h"
#include "engine/graph/checks/judgement.h"
#include "engine/model/properties.h"

enum { COLUMN_SET, COLUMN_PROPERTY, COLUMN_KIND, COLUMN_TYPE };
static const char *const columns[] = {"Property Set", "Property", "Kind", "Type", NULL};

typedef struct known_property {
    const char *name;
    mc_type_id kind, type; /* MC_NO_TYPE for any */
} known_property;

typedef struct known_set {
    const char *name;
    MC_VECTOR(known_property) properties;
} known_set;

typedef MC_VECTOR(const char *) fault_list;

typedef struct check_state {
    mc_reader reader;
    const mc_map *known_sets;
    mc_set_filter known, faulty;
    mc_instance_list sets;
    mc_value_list values;
    mc_text key;
    mc_map faults_by_set;
} check_state;

/* Sets are known whatever the case of their names. */
static mc_slice key_of(mc_text *key, mc_slice name)
{
    mc_text_truncate(key, 0);
    mc_text_add_upper(key, name);
    return (mc_slice){mc_text_string(key), key->length};
}

static const void *prepare(mc_check_setup *setup)
{
    mc_arena *const arena = setup->arena;
    mc_map *const sets = MC_NEW(arena, mc_map);
    mc_text key = {.arena = arena};
    if (!setup->input->rows.count)
        setup->fault = "known-properties needs a Link to a table of properties";
    MC_EACH (row, &setup->input->rows) {
        void **const place =
            mc_map_place(sets, arena, key_of(&key, mc_slice_of(row->cells[COLUMN_SET])));
        known_set *const set = *place = *place ? *place : MC_NEW(arena, known_set);
        set->name = mc_arena_string(arena, row->cells[COLUMN_SET]);
        MC_PUSH_IN(arena, &set->properties,
                   (known_property){mc_arena_string(arena, row->cells[COLUMN_PROPERTY]),
                                    mc_setup_type(setup, row->cells[COLUMN_KIND], row->place),
                                    mc_setup_type(setup, row->cells[COLUMN_TYPE], row->place)});
    }
    return sets;
}

static const char *mismatch(check_state *state, const known_set *set, const char *name,
                            mc_type_id found, mc_type_id expected)
{
    const mc_reader *const reader = &state->reader;
    if (expected == MC_NO_TYPE || mc_type_conforms(reader->schema, found, expected))
        return NULL;
    return mc_arena_format(reader->arena, "%s.%s is %s, expected %s", set->name, name,
                           mc_type_label(reader, found), mc_type_label(reader, expected));
}

/* Extra properties are allowed, but a name one letter away from a known one that the set lacks is
 * reported as a typing error. */
static const char *misspelling(check_state *state, const known_set *known, mc_instance set,
                               mc_slice name)
{
    mc_arena *const arena = state->reader.arena;
    mc_suggestion nearest = {.word = mc_arena_copy(arena, name.data, name.length)};
    MC_EACH (property, &known->properties)
        mc_suggestion_offer(&nearest, property->name);
    if (!nearest.best || nearest.distance > 1 ||
        mc_find_member(&state->values, &state->reader, &(mc_instance_list){&set, 1, 1}, NULL,
                       mc_slice_of(nearest.best)) != MC_NO_INSTANCE)
        return NULL;
    return mc_arena_format(arena, "%s.%s is not defined%s", known->name, nearest.word,
                           mc_suggestion_phrase(arena, &nearest));
}

static const char *fault_of(check_state *state, const known_set *known, mc_instance set,
                            const mc_value *member)
{
    const mc_slice name = mc_member_name(&state->reader, mc_instance_of(member));
    MC_EACH (property, &known->properties) {
        if (!mc_slice_equal(name, mc_slice_of(property->name)))
            continue;
        const char *fault = mismatch(state, known, property->name, member->type, property->kind);
        mc_member_values(&state->values, &state->reader, mc_instance_of(member));
        MC_EACH (value, &state->values)
            fault =
                fault ? fault : mismatch(state, known, property->name, value->type, property->type);
        return fault;
    }
    return misspelling(state, known, set, name);
}

static const fault_list *faults_of(check_state *state, const known_set *known, mc_instance set)
{
    mc_reader *const reader = &state->reader;
    void **const place = mc_map_place(&state->faults_by_set, reader->arena,
                                      (mc_slice){(const char *)&set, sizeof set});
    if (*place)
        return *place;
    fault_list *const faults = *place = MC_NEW(reader->arena, fault_list);
    MC_EACH_ITEM (member, reader, set, mc_members_field(reader, set)) {
        const char *const fault = fault_of(state, known, set, &member.item);
        if (fault)
            MC_PUSH_IN(reader->arena, faults, fault);
    }
    return faults;
}

static const known_set *definition_of(check_state *state, mc_instance set)
{
    const mc_slice name = mc_read_text(&state->reader, set, "IfcRoot.Name");
    return mc_map_get(state->known_sets, key_of(&state->key, name));
}

static bool is_known(void *state, mc_instance set)
{
    return definition_of(state, set) != NULL;
}

static bool is_faulty(void *state, mc_instance set)
{
    const known_set *const known = definition_of(state, set);
    return known && faults_of(state, known, set)->count > 0;
}

static check_state *start(mc_check_run *run)
{
    check_state *const state = mc_run_state(run, sizeof *state);
    state->known_sets = run->prepared;
    state->known = (mc_set_filter){is_known, .context = state};
    state->faulty = (mc_set_filter){is_faulty, .context = state};
    state->key.arena = run->arena;
    return state;
}

static mvdcert_outcome judge(mc_check_run *run, mc_instance object, mc_text *reason)
{
    check_state *const state = run->state ? run->state : start(run);
    mc_own_sets_kept(&state->sets, &state->reader, object, &state->known);
    mc_judgement judgement = {.reason = reason, .compared = state->sets.count > 0};
    if (judgement.compared)
        mc_own_sets_kept(&state->sets, &state->reader, object, &state->faulty);
    if (state->sets.count && !reason)
        return MVDCERT_WRONG;
    MC_EACH (set, &state->sets) {
        const fault_list *const faults = faults_of(state, definition_of(state, *set), *set);
        MC_EACH (fault, faults)
            mc_judge_wrong(&judgement, "%s", *fault);
    }
    return mc_judge_finish(&judgement, "it has none of the known property sets");
}

const mc_named_check mc_known_properties_check = {.name = "known-properties",
                                                  .reads = MC_READS_PROPERTIES,
                                                  .columns = columns,
                                                  .prepare = prepare,
                                                  .judge = judge,
                                                  .splittable = true};
