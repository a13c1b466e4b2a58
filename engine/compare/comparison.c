#include "engine/compare/comparison.h"

#include "engine/graph/phrase.h"

#include <inttypes.h>

enum { UNDECIDED_SHOWN = 5 };

mc_compared_concept *mc_comparison_add_concept(mc_file_comparison *comparison, const char *entity,
                                               const char *name, mvdcert_level level,
                                               const char *description)
{
    mc_compared_concept *const concept = MC_NEW(comparison->arena, mc_compared_concept);
    *concept = (mc_compared_concept){
        .comparison = comparison,
        .info = {.entity = entity, .name = name, .description = description},
        .level = level,
        .undecided_reasons = {.arena = comparison->arena},
    };
    MC_PUSH_IN(comparison->arena, &comparison->concepts, concept);
    return concept;
}

void mc_compared_pass(mc_compared_concept *concept, mc_compared_item subject)
{
    if (concept->comparison->keeps_instances)
        MC_PUSH_IN(concept->comparison->arena, &concept->passed, subject);
    concept->info.applicable++;
    concept->info.passed++;
}

static mvdcert_example describe(mc_arena *arena, const mc_compared_item *subject)
{
    if (!subject->reader)
        return (mvdcert_example){
            .line = subject->line, .entity = subject->entity, .name = subject->name};
    const mvdcert_model *const model = subject->reader->model;
    return (mvdcert_example){
        .id = mc_model_id(model, subject->instance),
        .line = mc_model_line(model, subject->instance),
        .entity = mc_entity_name(model, subject->instance),
        .global_id = mc_string_attribute(arena, model, subject->instance, "GlobalId"),
        .name = mc_string_attribute(arena, model, subject->instance, "Name"),
    };
}

mvdcert_example *mc_compared_fail(mc_compared_concept *concept, mvdcert_outcome outcome,
                                  mc_compared_item subject, const char *format, ...)
{
    concept->info.applicable++;
    *(outcome == MVDCERT_ABSENT ? &concept->info.absent : &concept->info.wrong) += 1;
    if (!mc_compared_keeps_more(concept))
        return NULL;
    mc_arena *const arena = concept->comparison->arena;
    if (concept->comparison->keeps_instances)
        MC_PUSH_IN(arena, &concept->failed, subject);
    mvdcert_example example = describe(arena, &subject);
    example.outcome = outcome;
    example.in_reference = subject.in_reference;
    va_list values;
    va_start(values, format);
    example.reason = mc_arena_vformat(arena, format, values);
    va_end(values);
    MC_PUSH_IN(arena, &concept->failures, example);
    return &concept->failures.items[concept->failures.count - 1];
}

void mc_compared_undecided(mc_compared_concept *concept, const char *format, ...)
{
    concept->info.applicable++;
    if (++concept->undecided > UNDECIDED_SHOWN)
        return;
    mc_text_add(&concept->undecided_reasons, concept->undecided > 1 ? "; " : "");
    va_list values;
    va_start(values, format);
    mc_text_vformat(&concept->undecided_reasons, format, values);
    va_end(values);
}

mvdcert_concept mc_compared_summary(const mc_compared_concept *concept)
{
    mvdcert_concept info = concept->info;
    info.failure_count = concept->failures.count;
    /* One failure settles that the concept is unmet, whatever the undecided instances are. Absent
     * data is a failure only where it is required. */
    const bool is_unmet = info.wrong || (info.absent && concept->level == MVDCERT_LEVEL_REQUIRED);
    info.evaluable = !concept->undecided || is_unmet;
    if (!concept->undecided)
        return info;
    mc_text problem = {.arena = concept->comparison->arena};
    mc_text_format(&problem, "%" PRIu64 " of %" PRIu64 " cannot be evaluated: %s",
                   concept->undecided, info.applicable, concept->undecided_reasons.data);
    if (concept->undecided > UNDECIDED_SHOWN)
        mc_text_format(&problem, "; and %" PRIu64 " more", concept->undecided - UNDECIDED_SHOWN);
    info.problem = problem.data;
    return info;
}
