/* Instances of some entities occur only if the ViewDefinition in the file's header names one of
 * some views. That admits them under an add-on view. With IfcProject as the entity, it compares the
 * claim with the view that is judged. */
#include "engine/graph/checks/checks.h"
#include "engine/graph/checks/input.h"
#include "engine/graph/checks/judgement.h"
#include "engine/model/claims.h"

enum { PATTERNS, USUAL_NAME, ENTITIES, ARGUMENT_COUNT };

typedef struct wanted_claim {
    const char *patterns, *usual_name;
    const bool *needs_claim; /* for each entity */
} wanted_claim;

typedef struct claim_state {
    mc_reader reader;
    bool claimed;
} claim_state;

static const void *prepare(mc_check_setup *setup)
{
    const wanted_claim wanted = {mc_setup_words(setup, PATTERNS), mc_setup_words(setup, USUAL_NAME),
                                 mc_setup_entities(setup, mc_setup_words(setup, ENTITIES))};
    return mc_arena_copy(setup->arena, &wanted, sizeof wanted);
}

static bool is_claimed(const char *claims, const char *patterns)
{
    mc_slice pattern, name;
    while (mc_next_word(&pattern, &patterns))
        for (const char *rest = claims; mc_next_claim(&name, &rest);)
            if (mc_claim_matches(name, pattern))
                return true;
    return false;
}

static mvdcert_outcome judge(mc_check_run *run, mc_instance instance, mc_text *reason)
{
    const wanted_claim *const wanted = run->prepared;
    const char *const claims = mc_model_info(run->model)->declared_view;
    const bool is_first = !run->state;
    claim_state *const state = mc_run_state(run, sizeof *state);
    if (is_first)
        state->claimed = is_claimed(claims, wanted->patterns);
    if (state->claimed || !wanted->needs_claim[mc_model_type(run->model, instance)])
        return MVDCERT_PASS;
    mc_judgement judgement = {.reason = reason};
    if (*claims)
        mc_judge_wrong(&judgement, "the header claims '%s', and not %s", claims,
                       wanted->usual_name);
    else
        mc_judge_wrong(&judgement, "the header has no ViewDefinition, so it does not claim %s",
                       wanted->usual_name);
    return MVDCERT_WRONG;
}

const mc_named_check mc_claimed_view_check = {.name = "claimed-view",
                                              .reads = "",
                                              .argument_count = ARGUMENT_COUNT,
                                              .prepare = prepare,
                                              .judge = judge};
