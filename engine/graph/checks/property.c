/* A property or quantity has a value, on the object or its type. This is what a row of a
 * requirement table with the columns Property Set, Property and Type asks for. */
#include "engine/base/suggest.h"
#include "engine/graph/checks/checks.h"
#include "engine/graph/checks/input.h"
#include "engine/graph/checks/judgement.h"
#include "engine/model/properties.h"

enum { ARGUMENT_SET, ARGUMENT_PROPERTY, ARGUMENT_TYPE, ARGUMENT_COUNT };

typedef struct demand {
    const char *set;
    const char *property; /* "" if the set alone is asked for */
    mc_type_id type;      /* MC_NO_TYPE for any */
} demand;

typedef struct search {
    mc_reader reader;
    const demand *wanted;
    mc_set_filter named;
    mc_instance_list sets;
    mc_value_list values;
} search;

static const void *prepare(mc_check_setup *setup)
{
    demand *const wanted = MC_NEW(setup->arena, demand);
    *wanted = (demand){mc_setup_argument(setup, ARGUMENT_SET),
                       mc_setup_argument(setup, ARGUMENT_PROPERTY),
                       mc_setup_type(setup, mc_setup_argument(setup, ARGUMENT_TYPE), NULL)};
    return wanted;
}

static bool is_named(mc_reader *reader, mc_instance set, const char *name)
{
    return mc_slice_equal(mc_read_text(reader, set, "IfcRoot.Name"), mc_slice_of(name));
}

static bool is_wanted(void *context, mc_instance set)
{
    search *const state = context;
    return is_named(&state->reader, set, state->wanted->set);
}

static search *start(mc_check_run *run)
{
    search *const state = mc_run_state(run, sizeof *state);
    state->wanted = run->prepared;
    state->named = (mc_set_filter){is_wanted, .context = state};
    return state;
}

static void offer(mc_suggestion *nearest, mc_arena *arena, mc_slice name)
{
    mc_suggestion_offer(nearest, mc_arena_copy(arena, name.data, name.length));
}

/* " (it has NAME)" for the set, or the member of the wanted set, whose name is nearest. */
static const char *nearest_miss(search *state, const demand *wanted, bool has_set)
{
    mc_reader *const reader = &state->reader;
    mc_suggestion nearest = {.word = has_set ? wanted->property : wanted->set};
    MC_EACH (set, &state->sets) {
        if (!has_set)
            offer(&nearest, reader->arena, mc_read_text(reader, *set, "IfcRoot.Name"));
        else if (is_named(reader, *set, wanted->set))
            MC_EACH_ITEM (member, reader, *set, mc_members_field(reader, *set))
                offer(&nearest, reader->arena,
                      mc_member_name(reader, mc_instance_of(&member.item)));
    }
    return nearest.best ? mc_arena_format(reader->arena, " (it has %s)", nearest.best) : "";
}

static mvdcert_outcome judge(mc_check_run *run, mc_instance object, mc_text *reason)
{
    const demand *const wanted = run->prepared;
    search *const state = run->state ? run->state : start(run);
    mc_reader *const reader = &state->reader;
    mc_judgement judgement = {.reason = reason};
    mc_all_sets_kept(&state->sets, reader, object, &state->named);
    const bool has_set = state->sets.count > 0;
    if (!has_set && reason)
        mc_all_sets(&state->sets, reader, object);
    if (!has_set)
        return mc_judge_finish(&judgement, "there is no %s%s", wanted->set,
                               reason ? nearest_miss(state, wanted, false) : "");
    if (!*wanted->property)
        return MVDCERT_PASS;
    const mc_slice set_name = mc_slice_of(wanted->set);
    if (mc_find_member(&state->values, reader, &state->sets, &set_name,
                       mc_slice_of(wanted->property)) == MC_NO_INSTANCE)
        return mc_judge_finish(&judgement, "%s has no %s%s", wanted->set, wanted->property,
                               reason ? nearest_miss(state, wanted, true) : "");
    judgement.compared = state->values.count > 0;
    MC_EACH (value, &state->values)
        if (wanted->type != MC_NO_TYPE && !judgement.fault_count &&
            !mc_type_conforms(reader->schema, value->type, wanted->type))
            mc_judge_wrong(&judgement, "%s is %s, expected %s", wanted->property,
                           mc_type_label(reader, value->type), mc_type_label(reader, wanted->type));
    return mc_judge_finish(&judgement, "%s has no value", wanted->property);
}

const mc_named_check mc_property_check = {.name = "property",
                                          .reads = MC_READS_PROPERTIES,
                                          .argument_count = ARGUMENT_COUNT,
                                          .prepare = prepare,
                                          .judge = judge,
                                          .splittable = true};
