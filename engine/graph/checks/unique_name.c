/* No two applicable instances in one building have the same Name. Those in no building are compared
 * with each other. */
#include "engine/base/limits.h"
#include "engine/base/map.h"
#include "engine/graph/checks/checks.h"
#include "engine/graph/checks/judgement.h"
#include "engine/model/relations.h"

#include <inttypes.h>

typedef struct name_group {
    size_t count;
    mc_instance first, last;
} name_group;

typedef struct name_index {
    mc_reader reader;
    mc_text key;
    mc_map by_building_and_name;
} name_index;

/* The nearest building above, unless that is PARTIAL and so a wing of another. */
static mc_instance building_of(mc_reader *reader, mc_instance element)
{
    mc_instance building = MC_NO_INSTANCE;
    for (unsigned depth = 0; depth < MC_MAX_SPATIAL_DEPTH && element != MC_NO_INSTANCE; depth++) {
        element = mc_whole_of(reader, element);
        if (!mc_is_a(reader, element, "IfcBuilding.CompositionType"))
            continue;
        building = element;
        if (!mc_read_is(reader, element, "IfcBuilding.CompositionType", "PARTIAL"))
            break;
    }
    return building;
}

static name_group *name_group_of(name_index *state, mc_instance element)
{
    mc_reader *const reader = &state->reader;
    const mc_slice name = mc_slice_trim(mc_read_text(reader, element, "IfcRoot.Name"));
    if (!name.length)
        return NULL;
    const mc_instance building = building_of(reader, element);
    mc_text_truncate(&state->key, 0);
    mc_text_append(&state->key, &building, sizeof building);
    mc_text_append(&state->key, name.data, name.length);
    void **const place = mc_map_place(&state->by_building_and_name, reader->arena,
                                      (mc_slice){state->key.data, state->key.length});
    return *place = *place ? *place : MC_NEW(reader->arena, name_group);
}

static name_index *index_names(mc_check_run *run)
{
    name_index *const state = mc_run_state(run, sizeof *state);
    state->key.arena = run->arena;
    MC_EACH (element, &run->applicable) {
        name_group *const group = name_group_of(state, *element);
        if (!group)
            continue;
        if (!group->count++)
            group->first = *element;
        group->last = *element;
    }
    return state;
}

static mvdcert_outcome judge(mc_check_run *run, mc_instance element, mc_text *reason)
{
    name_index *const state = run->state ? run->state : index_names(run);
    const name_group *const group = name_group_of(state, element);
    mc_judgement judgement = {.reason = reason, .compared = group != NULL};
    if (group && group->count > 1) {
        const mc_slice name = mc_read_text(&state->reader, element, "IfcRoot.Name");
        const mc_instance other = element == group->first ? group->last : group->first;
        mc_judge_wrong(&judgement,
                       "the Name '%.*s' occurs %zu times in the building, also on #%" PRIu64,
                       MC_SLICE_ARGS(name), group->count, mc_model_id(run->model, other));
    }
    return mc_judge_finish(&judgement, "Name has no value");
}

const mc_named_check mc_unique_name_check = {
    .name = "unique-name-in-building", .reads = "<IfcRelAggregates.RelatedObjects", .judge = judge};
