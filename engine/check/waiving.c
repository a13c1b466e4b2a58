#include "engine/check/waiving.h"

#include "engine/base/suggest.h"
#include "engine/model/access.h"

#include <inttypes.h>
#include <stdio.h>

/* Further waivers that waive nothing are only counted in the notes. The result lists them all. */
enum { MOST_WARNING_NOTES = 5 };

static bool names_concept(const mvdcert_waiver *waiver, const mvdcert_concept *concept)
{
    return mc_waiver_names(waiver, concept->name) || mc_waiver_names(waiver, concept->uuid);
}

static bool names_root(const mvdcert_waiver *waiver, const mvdcert_rules *rules)
{
    for (size_t i = 0; rules && i < rules->concepts.count; i++) {
        const mvdcert_concept *const concept = &rules->concepts.items[i].info;
        if (mc_same_word(waiver->entity, concept->entity) && names_concept(waiver, concept))
            return true;
    }
    return false;
}

const mc_waiving *mc_start_waiving(mvdcert_result *result, const mvdcert_waivers *waivers,
                                   const mvdcert_model *model, const mvdcert_rules *rules)
{
    if (!waivers)
        return NULL;
    mc_arena *const arena = &result->arena;
    result->waiver_file = waivers->file;
    MC_OWN_STRINGS(arena, &result->waiver_file.path, &result->waiver_file.sha256);
    mc_waiving *const waiving = MC_NEW(arena, mc_waiving);
    *waiving =
        (mc_waiving){waivers, model, MC_NEW_ARRAY(arena, mc_waiver_state, waivers->rows.count)};
    for (size_t i = 0; i < waivers->rows.count; i++) {
        mc_waiver_state *const state = &waiving->states[i];
        mvdcert_waiver *const waiver = &state->waiver;
        *waiver = waivers->rows.items[i];
        MC_OWN_STRINGS(arena, &waiver->entity, &waiver->concept_name, &waiver->global_id,
                       &waiver->reason);
        waiver->layer = waiver->warning = "";
        state->entity = mc_named_entity(mvdcert_model_schema(model), waiver->entity);
        state->names_root = names_root(waiver, rules);
        state->layer = -1;
        MC_PUSH_IN(arena, &result->waivers, waiver);
    }
    return waiving;
}

bool mc_outcome_fails(mvdcert_outcome outcome, mvdcert_level level, bool strict)
{
    if (level == MVDCERT_LEVEL_OPTIONAL)
        return strict && outcome == MVDCERT_WRONG;
    return mc_level_binds(level) && (outcome == MVDCERT_PASS) == (level == MVDCERT_LEVEL_EXCLUDED);
}

uint64_t mc_deciding_failures(const mvdcert_concept *concept, mvdcert_level level, bool strict)
{
    return (concept->out_of_bounds && mc_level_binds(level)) +
           mc_outcome_fails(MVDCERT_PASS, level, strict) * concept->passed +
           mc_outcome_fails(MVDCERT_ABSENT, level, strict) * concept->absent +
           mc_outcome_fails(MVDCERT_WRONG, level, strict) * concept->wrong;
}

static void waive_list(const mc_concept_waiving *job, const mvdcert_concept *concept,
                       mc_lowest_instances *list)
{
    MC_EACH (candidate, &list->candidates) {
        if (!job->fails[candidate->outcome])
            continue;
        const mc_waiver_state *const state = mc_waive(
            job->waiving, (mc_failure){{concept->name, concept->uuid},
                                       concept->entity,
                                       mc_model_type(job->waiving->model, candidate->instance),
                                       candidate->instance});
        if (!state)
            continue;
        candidate->waiver = &state->waiver;
        MC_PUSH_IN(job->arena, job->waived,
                   (mc_waived_failure){(uint32_t)(state - job->waiving->states),
                                       .outcome = candidate->outcome});
    }
}

void mc_waive_candidates(const mc_concept_waiving *job, mc_count *count)
{
    if (!count->concept->info.evaluable || count->undecided.problem)
        return;
    waive_list(job, &count->concept->info, &count->failures);
    waive_list(job, &count->concept->info, &count->passes);
}

void mc_waive_bound(const mc_concept_waiving *job, const mvdcert_concept *concept)
{
    if (!concept->out_of_bounds || !job->bound_fails)
        return;
    const mc_waiver_state *const state = mc_waive(
        job->waiving,
        (mc_failure){{concept->name, concept->uuid}, concept->entity, MC_NO_TYPE, MC_NO_INSTANCE});
    if (state)
        MC_PUSH_IN(job->arena, job->waived,
                   (mc_waived_failure){(uint32_t)(state - job->waiving->states), .is_bound = true});
}

/* An entity outside the view counts as one failure, however many instances it has. */
void mc_waive_outsiders(mvdcert_result *result, const mc_waiving *waiving)
{
    if (!waiving || !result->summary.strict)
        return;
    MC_EACH (outsider, &result->outsiders) {
        const mc_type_id entity =
            mc_named_entity(mvdcert_model_schema(waiving->model), outsider->entity);
        const mc_waiver_state *const state = mc_waive(
            waiving,
            (mc_failure){{MC_OUTSIDER_CODE}, .entity = entity, .instance = MC_NO_INSTANCE});
        outsider->waiver = state ? &state->waiver : NULL;
    }
}

/* ---- Why a waiver waives nothing ---- */

#define NEVER_UNEVALUATED "what could not be evaluated cannot be waived"
#define ONLY_WARNS "that is only a warning here, which needs no waiver"

static const char *warning_by_findings(const mvdcert_result *result, const mvdcert_waiver *waiver)
{
    const char *warning = NULL;
    MC_EACH (finding, &result->findings) {
        if (!mc_waiver_names(waiver, finding->code) &&
            !(finding->layer == MVDCERT_LAYER_EXPRESS_RULES &&
              mc_waiver_names(waiver, finding->attribute)))
            continue;
        if (finding->layer == MVDCERT_LAYER_SYNTAX)
            return "syntax errors cannot be waived";
        if (finding->severity == MVDCERT_SEVERITY_ERROR || finding->waiver)
            return "";
        const bool undecided = finding->layer == MVDCERT_LAYER_EXPRESS_RULES ||
                               strcmp(finding->attribute, "(not evaluable)") == 0;
        warning = undecided ? NEVER_UNEVALUATED : ONLY_WARNS;
    }
    return warning;
}

/* "" if the name is known and there is nothing more to say; NULL if it is not known. */
static const char *warning_by_concepts(const mvdcert_result *result, const mvdcert_waiver *waiver)
{
    const char *warning = NULL;
    for (size_t i = 0; i < result->summary.concept_count; i++) {
        const mvdcert_concept *const concept = &result->concepts[i].info;
        if (!names_concept(waiver, concept))
            continue;
        if (!concept->evaluable &&
            (!*waiver->entity || mc_same_word(waiver->entity, concept->entity)))
            return NEVER_UNEVALUATED;
        warning = "";
    }
    return warning;
}

static const char *why_unused(mvdcert_result *result, const mc_waiver_state *state,
                              const mvdcert_rules *rules, bool in_detail)
{
    static const char no_match[] = "it matches no failure that decides a verdict";
    const mvdcert_waiver *const waiver = &state->waiver;
    if (*waiver->entity && state->entity == MC_NO_TYPE && !state->names_root)
        return mc_arena_format(&result->arena, "the model's schema has no entity %s",
                               waiver->entity);
    if (!in_detail)
        return no_match;
    const char *warning = warning_by_concepts(result, waiver);
    warning = warning ? warning : warning_by_findings(result, waiver);
    if (warning)
        return *warning ? warning : no_match;
    if (mvdcert_normative_rule_find(waiver->concept_name))
        return result->rules.count ? no_match : "the normative rules were not run";
    mc_suggestion suggestion = {.word = waiver->concept_name};
    for (size_t i = 0; rules && i < rules->concepts.count; i++)
        if (!names_concept(waiver, &rules->concepts.items[i].info))
            mc_suggestion_offer(&suggestion, rules->concepts.items[i].info.name);
    return mc_arena_format(&result->arena, "no concept or finding of this check has that name%s",
                           mc_suggestion_phrase(&result->arena, &suggestion));
}

static void warn_of_unused(mvdcert_result *result, const mc_waiving *waiving,
                           const mvdcert_rules *rules)
{
    /* Finding the exact cause reads all findings, so a long list gets it only for its first rows.
     */
    enum { MOST_DETAILED = 100 };
    mc_arena *const arena = &result->arena;
    size_t unused = 0;
    for (size_t i = 0; i < result->waivers.count; i++) {
        mvdcert_waiver *const waiver = &waiving->states[i].waiver;
        if (waiver->count)
            continue;
        waiver->warning = why_unused(result, &waiving->states[i], rules, unused < MOST_DETAILED);
        if (++unused <= MOST_WARNING_NOTES)
            mc_add_note(result,
                        mc_arena_format(arena,
                                        "Warning: the waiver of '%s' on line %" PRIu64
                                        " waives nothing: %s.",
                                        waiver->concept_name, waiver->line, waiver->warning));
    }
    if (unused > MOST_WARNING_NOTES)
        mc_add_note(result,
                    mc_arena_format(arena, "Warning: %zu waivers in all waive nothing.", unused));
}

/* ---- What each exchange rests on ---- */

/* `counts` starts with the failures of the file itself, which every exchange shares. */
static void list_waivers(mvdcert_result *result, mc_exchange_result *exchange, uint64_t *counts)
{
    for (size_t i = 0; i < exchange->info.requirement_count; i++) {
        mvdcert_requirement *const requirement = &exchange->requirements[i];
        MC_EACH (failure, &result->waived_failures[requirement->concept_index]) {
            const bool fails = failure->is_bound
                                   ? mc_level_binds(requirement->level)
                                   : mc_outcome_fails(failure->outcome, requirement->level,
                                                      result->summary.strict);
            requirement->waived += fails;
            counts[failure->row] += fails;
        }
    }
    for (size_t i = 0; i < result->waivers.count; i++)
        if (counts[i])
            MC_PUSH_IN(&result->arena, &exchange->waivers,
                       (mc_waiver_use){result->waivers.items[i], counts[i]});
    exchange->info.waiver_count = exchange->waivers.count;
}

static void record_counts(mvdcert_result *result, const mc_waiving *waiving)
{
    for (mc_waiver_state *state = waiving->states; state < waiving->states + result->waivers.count;
         state++) {
        state->waiver.count = state->count;
        result->summary.waiver_count += state->waiver.count > 0;
        if (state->layer >= 0)
            state->waiver.layer = mvdcert_layer_name((mvdcert_layer)state->layer);
    }
}

/* The message says it, so that every report and every program that shows a failure shows that it
 * is waived. An example's advice is of no use once it is. */
static void label_examples(mc_arena *arena, mvdcert_example *examples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const mvdcert_waiver *const waiver = examples[i].waiver;
        if (waiver && i && examples[i - 1].waiver == waiver)
            examples[i].message = examples[i - 1].message;
        else if (waiver)
            examples[i].message = MC_JOIN(arena, "Waived: ", waiver->reason);
    }
}

static void label_waived(mvdcert_result *result)
{
    for (mc_tally *tally = result->concepts;
         tally && tally < result->concepts + result->summary.concept_count; tally++) {
        label_examples(&result->arena, tally->failures, tally->info.failure_count);
        label_examples(&result->arena, tally->passes, tally->info.pass_count);
    }
    MC_EACH (finding, &result->findings)
        if (finding->waiver)
            finding->message = MC_JOIN(&result->arena, "waived error: ", finding->message);
}

void mc_finish_waiving(mvdcert_result *result, const mc_waiving *waiving,
                       const mvdcert_rules *rules)
{
    if (!waiving)
        return;
    record_counts(result, waiving);
    warn_of_unused(result, waiving, rules);
    label_waived(result);
    /* What is left of a count without the concepts' failures are those of the file itself. */
    const size_t rows = result->waivers.count;
    uint64_t *const of_file = MC_NEW_ARRAY(&result->arena, uint64_t, rows);
    for (size_t i = 0; i < rows; i++)
        of_file[i] = result->waivers.items[i]->count;
    for (size_t i = 0; i < result->summary.concept_count; i++)
        MC_EACH (failure, &result->waived_failures[i])
            of_file[failure->row]--;
    for (size_t i = 0; i < result->summary.exchange_count; i++)
        list_waivers(result, &result->exchanges[i],
                     mc_arena_copy(&result->arena, of_file, rows * sizeof *of_file));
}

const mvdcert_waiver_file *mvdcert_result_waiver_file(const mvdcert_result *result)
{
    return result->waiver_file.path ? &result->waiver_file : NULL;
}

const mvdcert_waiver *mvdcert_result_waiver(const mvdcert_result *result, size_t i)
{
    return i < result->waivers.count ? result->waivers.items[i] : NULL;
}

mvdcert_waiver_phrase mvdcert_waiver_phrase_for(size_t waiver_count)
{
    mvdcert_waiver_phrase phrase = {""};
    if (waiver_count)
        snprintf(phrase.text, sizeof phrase.text, ", with %zu waiver%s", waiver_count,
                 waiver_count == 1 ? "" : "s");
    return phrase;
}
