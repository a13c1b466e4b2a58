#include "engine/base/system/threads.h"
#include "engine/check/comparison_result.h"
#include "engine/compare/roundtrip/roundtrip.h"
#include "mvdcert/roundtrip.h"

static mvdcert_status compare(mc_file_comparison *comparison, const void *context,
                              mvdcert_error *error)
{
    const mc_comparison_plan *const plan = context;
    return mc_compare_roundtrip(comparison, plan->reference_model, plan->model,
                                plan->reference.tolerance, error);
}

static const mc_comparison_plan usual_plan = {
    .view = "Round Trip",
    .exchange = MVDCERT_ROUNDTRIP_EXCHANGE,
    .description = "The data of the original is still there after import and export.",
    .needs_whole_model = true,
    .reference = {.role = "original",
                  .tolerance = MVDCERT_DEFAULT_ROUNDTRIP_TOLERANCE,
                  .statement = "This certificate shows data carried through import and export, not "
                               "how the program displays it. It was issued by mvdcert and is not "
                               "an official buildingSMART certificate.",
                  .method = "Objects pair by GlobalId, or else by class and a unique Name. Numbers "
                            "compare in SI units. Shapes are not compared."},
    .compare = compare,
};

mvdcert_status mvdcert_roundtrip(mvdcert_result **result, const mvdcert_model *original,
                                 const mvdcert_model *reexport, double tolerance,
                                 const mvdcert_check_options *options,
                                 const mvdcert_extra_options *extra, mvdcert_error *error)
{
    mc_comparison_plan plan = usual_plan;
    plan.model = reexport;
    plan.reference_model = original;
    plan.reference.tolerance = tolerance;
    plan.context = &plan;
    return mc_run_comparison(result, &plan, options, extra, error);
}

static mvdcert_view_info usual_view;
static mc_arena usual_view_arena;

static mvdcert_status describe_usual_view(void *context)
{
    (void)context;
    usual_view = mc_comparison_view(&usual_view_arena, &usual_plan);
    return MVDCERT_OK;
}

const mvdcert_view_info *mvdcert_roundtrip_view(void)
{
    static mc_mutex lock = MC_MUTEX_INIT;
    mc_mutex_lock(&lock);
    if (!usual_view.name &&
        mc_arena_run(&usual_view_arena, describe_usual_view, NULL, NULL) != MVDCERT_OK)
        mc_arena_free(&usual_view_arena);
    const bool is_known = usual_view.name != NULL;
    mc_mutex_unlock(&lock);
    return is_known ? &usual_view : NULL;
}
