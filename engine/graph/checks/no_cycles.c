/* Going up from an object to its whole, and from its placement to the one that this is relative
 * to, comes to an end. Each instance is visited once, however many chains lead through it. */
#include "engine/graph/checks/checks.h"
#include "engine/graph/checks/judgement.h"
#include "engine/model/relations.h"

#include <inttypes.h>

typedef enum chain_state { UNSEEN, OPEN, ENDS, CYCLES } chain_state;

typedef struct chains {
    mc_reader reader;
    uint8_t *states; /* for each instance of the model */
} chains;

typedef mc_instance next_link(mc_reader *reader, mc_instance link);

static mc_instance whole_of(mc_reader *reader, mc_instance part)
{
    const mc_instance whole = mc_whole_of(reader, part);
    return whole != MC_NO_INSTANCE ? whole : mc_nest_of(reader, part);
}

/* IFC 4.3 moved the attribute up to IfcObjectPlacement. */
static mc_instance base_of(mc_reader *reader, mc_instance placement)
{
    return mc_read_target(reader, placement,
                          mc_is_a(reader, placement, "IfcLocalPlacement")
                              ? "IfcLocalPlacement.PlacementRelTo"
                              : "IfcObjectPlacement.PlacementRelTo");
}

static bool leads_into_cycle(chains *self, mc_instance start, next_link *next)
{
    mc_instance link = start;
    for (; link != MC_NO_INSTANCE && self->states[link] == UNSEEN; link = next(&self->reader, link))
        self->states[link] = OPEN;
    const chain_state state = link == MC_NO_INSTANCE || self->states[link] == ENDS ? ENDS : CYCLES;
    for (link = start; link != MC_NO_INSTANCE && self->states[link] == OPEN;
         link = next(&self->reader, link))
        self->states[link] = (uint8_t)state;
    return state == CYCLES;
}

static mvdcert_outcome judge(mc_check_run *run, mc_instance object, mc_text *reason)
{
    chains *const self = mc_run_state(run, sizeof *self);
    if (!self->states)
        self->states = MC_NEW_ARRAY(run->arena, uint8_t, mc_model_count(run->model));
    mc_judgement judgement = {.reason = reason};
    const mc_instance whole = whole_of(&self->reader, object);
    if (leads_into_cycle(self, whole, whole_of))
        mc_judge_wrong(&judgement, "its whole #%" PRIu64 " leads into a cycle of wholes",
                       mc_model_id(run->model, whole));
    const mc_instance placement =
        mc_read_target(&self->reader, object, "IfcProduct.ObjectPlacement");
    if (leads_into_cycle(self, placement, base_of))
        mc_judge_wrong(&judgement, "its placement #%" PRIu64 " leads into a cycle of placements",
                       mc_model_id(run->model, placement));
    return judgement.fault_count ? MVDCERT_WRONG : MVDCERT_PASS;
}

const mc_named_check mc_no_cycles_check = {
    .name = "no-cycles",
    .reads = "SELF.ObjectPlacement <IfcRelAggregates.RelatedObjects <IfcRelNests.RelatedObjects",
    .judge = judge};
