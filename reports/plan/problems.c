#include "reports/plan/problems.h"

#include "reports/wording.h"

#include <inttypes.h>

typedef struct search {
    mc_arena *arena;
    const mc_certificate *certificate;
    mc_plan_problems found;
    bool *taken; /* for each concept: its failures, then its passes */
} search;

/* The problem will be the next of the list, since it now has a shape. */
static void add_instance(search *job, mc_plan_problem *problem, uint64_t id)
{
    const mc_shape_links links = mc_find_shapes(job->certificate->plans, id);
    const size_t index = job->found.list.count;
    problem->shown += links.count > 0;
    MC_EACH (link, &links) {
        mc_plan_indices *const own = &job->found.of_shape[link->shape];
        if (own->count == 0)
            job->found.highlights[link->shape] = problem->highlight;
        if (own->count == 0 || own->items[own->count - 1] != index)
            MC_PUSH_IN(job->arena, own, index);
    }
}

static void keep_if_shown(search *job, const mc_plan_problem *problem)
{
    if (problem->shown)
        MC_PUSH_IN(job->arena, &job->found.list, *problem);
}

static bool allows_absence(const mvdcert_requirement *requirement)
{
    return requirement->level == MVDCERT_LEVEL_OPTIONAL;
}

/* The reference file is on no plan, and absent optional data is no fault. */
static bool is_highlighted(const mvdcert_example *example, const mvdcert_requirement *requirement)
{
    return !example->in_reference &&
           !(allows_absence(requirement) && example->outcome == MVDCERT_ABSENT);
}

static void add_requirement(search *job, const mvdcert_requirement *requirement,
                            mc_highlight highlight)
{
    const mc_certificate *const certificate = job->certificate;
    const mvdcert_concept *const concept = &mc_concept_of(certificate, requirement)->facts;
    bool *const taken = &job->taken[2 * requirement->concept_index + mc_forbids(requirement)];
    if (*taken)
        return;
    *taken = true;
    mc_plan_problem problem = {
        MC_JOIN(job->arena, concept->entity, ": ", concept->name,
                mc_mark_of(requirement) == MC_MARK_WAIVED ? " (waived)" : ""),
        mc_arena_format(job->arena, "c%zu", requirement->concept_index), highlight,
        .total = allows_absence(requirement) ? concept->wrong
                                             : mc_offender_count(certificate, requirement)};
    MC_EACH (listed, mc_offenders(certificate, requirement)) {
        problem.listed += listed->example->in_reference;
        if (listed->example->waiver && highlight == MC_FAILED) {
            problem.listed++;
        } else if (is_highlighted(listed->example, requirement)) {
            problem.listed++;
            add_instance(job, &problem, listed->example->id);
        }
    }
    keep_if_shown(job, &problem);
}

static void add_rule(search *job, const mvdcert_rule_result *rule, mc_highlight highlight)
{
    mc_plan_problem problem = {MC_JOIN(job->arena, rule->rule->code, ": ", rule->rule->title),
                               rule->rule->code, highlight, .total = rule->count};
    for (const mvdcert_finding *finding = NULL;
         (finding = mc_next_rule_finding(job->certificate, rule, finding)); problem.listed++)
        if (finding->has_id && !(finding->waiver && highlight == MC_FAILED))
            add_instance(job, &problem, finding->id);
    keep_if_shown(job, &problem);
}

static void add_findings(search *job, mvdcert_severity severity, mc_highlight highlight)
{
    const mvdcert_finding *const findings = job->certificate->findings.items;
    const size_t count = mc_count_before_normative(job->certificate);
    for (size_t first = 0, end = 0; first < count; first = end) {
        const mvdcert_finding *const group = &findings[first];
        mc_plan_problem problem = {mc_finding_title(job->arena, group),
                                   mc_arena_format(job->arena, "f%zu", group->group), highlight,
                                   .total = group->count};
        for (; end < count && findings[end].group == group->group; end++, problem.listed++)
            if (group->severity == severity && findings[end].has_id)
                add_instance(job, &problem, findings[end].id);
        keep_if_shown(job, &problem);
    }
}

static void add_problems(search *job, mc_mark mark, mc_highlight highlight)
{
    MC_EACH (exchange, &job->certificate->exchanges)
        MC_EACH (requirement, &exchange->requirements)
            if (mc_mark_of(requirement) == mark)
                add_requirement(job, requirement, highlight);
    MC_EACH (rule, &job->certificate->rules)
        if (mc_rule_result_mark(rule) == mark)
            add_rule(job, rule, highlight);
    if (mark != MC_MARK_WAIVED) /* waived findings are warnings */
        add_findings(job,
                     highlight == MC_FAILED ? MVDCERT_SEVERITY_ERROR : MVDCERT_SEVERITY_WARNING,
                     highlight);
}

mc_plan_problems mc_find_plan_problems(mc_arena *arena, const mc_certificate *certificate)
{
    const size_t shapes = certificate->plans->shapes.count;
    search job = {arena,
                  certificate,
                  {.of_shape = MC_NEW_ARRAY(arena, mc_plan_indices, shapes),
                   .highlights = MC_NEW_ARRAY(arena, mc_highlight, shapes)},
                  MC_NEW_ARRAY(arena, bool, 2 * certificate->concepts.count)};
    add_problems(&job, MC_MARK_UNMET, MC_FAILED);
    add_problems(&job, MC_MARK_WAIVED, MC_WARNED);
    add_problems(&job, MC_MARK_WARNING, MC_WARNED);
    return job.found;
}

const char *mc_unshown_failures(mc_arena *arena, const mc_plan_problem *problem)
{
    if (problem->shown >= problem->total)
        return "";
    mc_text text = {.arena = arena};
    mc_text_format(&text, "Highlighted on all plans: %" PRIu64 " of %" PRIu64 ".", problem->shown,
                   problem->total);
    if (problem->listed > problem->shown)
        mc_text_format(&text, " Without a shape: %" PRIu64 ".", problem->listed - problem->shown);
    if (problem->total > problem->listed)
        mc_text_format(&text, " Counted but not listed: %" PRIu64 ".",
                       problem->total - problem->listed);
    return text.data;
}
