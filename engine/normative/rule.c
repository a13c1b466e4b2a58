#include "engine/normative/rule.h"

#include "engine/base/limits.h"
#include "engine/base/slices.h"

#include <inttypes.h>

enum { LONGEST_QUOTATION = 120 };

static void count_report(mc_judge *judge, mc_report_kind kind, mc_instance instance)
{
    mc_rule_tally *const tally = &judge->tallies[judge->rule];
    tally->pardoned += kind == MC_REPORT_PARDONED;
    tally->unevaluable += kind == MC_REPORT_UNEVALUABLE;
    tally->broken += kind == MC_REPORT_BROKEN;
    if (kind != MC_REPORT_UNEVALUABLE && judge->on_offender)
        judge->on_offender(judge->context, judge->rule, instance);
}

/* A thread takes its tasks in order. Once it has filled a group, merging drops whatever it adds to
 * that group later, so those findings need no message. Past the limit on groups a finding may land
 * in another group than its own, and is not counted here. */
static bool survives_merging(mc_judge *judge, const mvdcert_finding *finding)
{
    const mc_findings *const findings = judge->findings;
    if (findings->groups.count >= MC_MAX_FINDING_GROUPS)
        return true;
    const char *const key = MC_JOIN(judge->scratch, finding->code,
                                    finding->waiver     ? "X"
                                    : finding->severity ? "E"
                                                        : "W",
                                    finding->entity, ".", finding->attribute);
    mc_arena *const arena = judge->reader->arena;
    void **const place = mc_map_place(&judge->kept_by_group, arena, mc_slice_of(key));
    uint64_t *const kept = *place = *place ? *place : MC_NEW(arena, uint64_t);
    return ++*kept <= (findings->most_kept ? findings->most_kept : MC_MAX_KEPT_FINDINGS);
}

bool mc_rule_report(mc_judge *judge, mc_report_kind kind, mc_instance instance,
                    const char *attribute)
{
    const char *const code = mvdcert_normative_rule_at(judge->rule)->code;
    const bool is_error = kind == MC_REPORT_BROKEN && mc_rule_can_fail(judge->rule);
    const mvdcert_waiver *const waiver =
        is_error ? mc_waive_error(judge->findings->waiving, MVDCERT_LAYER_NORMATIVE, code, NULL,
                                  instance)
                 : NULL;
    count_report(judge, waiver ? MC_REPORT_PARDONED : kind, instance);
    const mc_type_id type =
        instance == MC_NO_INSTANCE ? MC_NO_TYPE : mc_model_type(judge->model, instance);
    /* Findings are grouped by attribute, so this one keeps those of a practice apart. */
    if (kind == MC_REPORT_UNEVALUABLE)
        attribute = "(not evaluable)";
    judge->finding = mc_findings_add_waivable(
        judge->findings, waiver, MVDCERT_LAYER_NORMATIVE,
        is_error ? MVDCERT_SEVERITY_ERROR : MVDCERT_SEVERITY_WARNING, code,
        type == MC_NO_TYPE ? NULL : mc_type_label(judge->reader, type), attribute);
    if (!judge->finding || !survives_merging(judge, judge->finding))
        return false;
    if (instance != MC_NO_INSTANCE)
        mc_finding_place(judge->finding, judge->model, instance);
    return true;
}

void mc_rule_explain(mc_judge *judge, const char *expected, const char *found, const char *format,
                     ...)
{
    mc_arena *const arena = &judge->findings->arena;
    judge->finding->expected = mc_arena_string(arena, expected);
    judge->finding->found = mc_arena_string(arena, found);
    va_list values;
    va_start(values, format);
    judge->finding->message = mc_arena_vformat(arena, format, values);
    va_end(values);
}

const char *mc_label(mc_judge *judge, mc_instance instance)
{
    if (instance == MC_NO_INSTANCE)
        return "unset";
    return mc_arena_format(judge->scratch, "#%" PRIu64 " %s", mc_model_id(judge->model, instance),
                           mc_type_label(judge->reader, mc_model_type(judge->model, instance)));
}

const char *mc_quoted(mc_judge *judge, mc_slice text)
{
    if (!text.length)
        return "unset";
    const mc_slice shown = mc_first_characters(text, LONGEST_QUOTATION);
    return mc_arena_format(judge->scratch, "'%.*s%s'", MC_SLICE_ARGS(shown),
                           shown.length < text.length ? "..." : "");
}

bool mc_is_present(mc_judge *judge, mc_instance instance)
{
    (void)judge;
    return instance != MC_NO_INSTANCE;
}
