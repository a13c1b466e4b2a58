/* The descriptions of a set's properties or quantities are catalogue keys: two or more levels, with
 * a delimiter between them. The argument names the project's property that gives the delimiter. */
#include "engine/graph/checks/checks.h"
#include "engine/graph/checks/input.h"
#include "engine/graph/checks/judgement.h"
#include "engine/model/properties.h"

typedef struct catalogue {
    mc_reader reader;
    mc_slice delimiter;
} catalogue;

static const void *prepare(mc_check_setup *setup)
{
    return mc_setup_argument(setup, 0);
}

static catalogue *find_delimiter(mc_check_run *run)
{
    catalogue *const state = mc_run_state(run, sizeof *state);
    mc_reader *const reader = &state->reader;
    const mc_instances projects = mc_read_extent(reader, "IfcProject");
    if (!projects.count)
        return state;
    mc_instance_list sets = {0};
    mc_value_list values = {0};
    mc_own_sets(&sets, reader, projects.items[0]);
    mc_find_member(&values, reader, &sets, NULL, mc_slice_of(run->prepared));
    if (values.count)
        state->delimiter = mc_text_of(reader, &values.items[0]);
    return state;
}

static bool is_key(mc_slice text, mc_slice delimiter)
{
    return text.length > 2 &&
           memmem(text.data + 1, text.length - 2, delimiter.data, delimiter.length);
}

static mvdcert_outcome judge(mc_check_run *run, mc_instance set, mc_text *reason)
{
    catalogue *const state = run->state ? run->state : find_delimiter(run);
    mc_reader *const reader = &state->reader;
    mc_judgement judgement = {.reason = reason};
    if (!state->delimiter.length)
        return mc_judge_finish(&judgement, "the project has no %s", (const char *)run->prepared);
    const mc_field members = mc_members_field(reader, set);
    const mc_field description = mc_is_a(reader, set, "IfcElementQuantity")
                                     ? "IfcPhysicalQuantity.Description"
                                     : "IfcProperty.Description";
    MC_EACH_ITEM (each, reader, set, members) {
        const mc_instance member = mc_instance_of(&each.item);
        const mc_slice key = mc_slice_trim(mc_read_text(reader, member, description));
        const mc_slice name = mc_member_name(reader, member);
        judgement.compared |= key.length > 0;
        if (key.length && !is_key(key, state->delimiter))
            mc_judge_wrong(&judgement,
                           "the Description of %.*s is '%.*s', expected levels separated by '%.*s'",
                           MC_SLICE_ARGS(name), MC_SLICE_ARGS(key),
                           MC_SLICE_ARGS(state->delimiter));
    }
    return mc_judge_finish(&judgement, "nothing in the set has a Description");
}

const mc_named_check mc_catalogue_keys_check = {.name = "catalogue-keys",
                                                .reads = MC_READS_PROPERTIES,
                                                .argument_count = 1,
                                                .prepare = prepare,
                                                .judge = judge};
