#include "tests/engine/normative/cases.h"

#include <inttypes.h>

static mc_arena arena;

/* Walls without a place, in several tasks, half of them with a shape that cannot be read. */
static const mvdcert_model *many_walls(unsigned count)
{
    mc_text data = {.arena = &arena};
    for (unsigned i = 1; i <= count; i++)
        mc_text_format(&data, "#%u=IFCWALL('%022u',$,$,$,$,$,%s,$,$);\n", i, i,
                       i % 2 ? "$" : "#999999");
    return model_of("IFC4", data.data);
}

static const char *whole_result(const mvdcert_model *model, unsigned jobs)
{
    judged result = {.model = model};
    cr_assert_eq(mc_check_normative_rules(&result.normative, &result.findings, model,
                                          &(mvdcert_check_options){.jobs = jobs}, NULL),
                 MVDCERT_OK);
    mc_text text = {.arena = &arena};
    for (size_t i = 0; i < MC_NORMATIVE_RULE_COUNT; i++) {
        const char *code = mvdcert_normative_rule_at(i)->code;
        mc_text_format(&text, "%s %s %" PRIu64 "\n%s", code, outcome_of(&result, code),
                       result.normative.rules[i].count, findings_of(&result, code));
    }
    cr_expect(result.normative.undecided);
    judged_free(&result);
    return text.data;
}

Test(runner, counts_are_exact_and_equal_for_any_number_of_jobs)
{
    const mvdcert_model *model = many_walls(9000);
    const char *alone = whole_result(model, 1);
    expect_contains(alone, "SPS005 fail 9000\n  #1 IfcWall");
    expect_contains(alone, "GEM004 not-evaluable 0\n  #2 IfcWall");
    cr_expect_str_eq(whole_result(model, 5), alone);
}

static bool refuse(void *context, const char *stage, uint64_t done, uint64_t total)
{
    (void)context;
    (void)stage;
    return done < total / 2;
}

Test(runner, can_be_cancelled)
{
    judged result = {0};
    const mvdcert_check_options options = {.jobs = 1, .progress.report = refuse};
    cr_expect_eq(mc_check_normative_rules(&result.normative, &result.findings, many_walls(10),
                                          &options, NULL),
                 MVDCERT_ERROR_CANCELLED);
    judged_free(&result);
}

Test(runner, a_long_cycle_of_groups_needs_no_deep_stack)
{
    enum { GROUPS = 30000 };
    mc_text data = {.arena = &arena};
    for (unsigned i = 1; i <= GROUPS; i++)
        mc_text_format(&data, "#%u=IFCGROUP();\n#%u=IFCRELASSIGNSTOGROUP($,$,$,$,(#%u),$,#%u);\n",
                       i, GROUPS + i, i % GROUPS + 1, i);
    judged result;
    judge_model(&result, model_of("IFC4", data.data), "GRP001");
    cr_expect_eq(result.normative.rules[rule_index("GRP001")].count, GROUPS);
    judged_free(&result);
}

Test(runner, sets_given_together_have_a_finding_each_however_many_objects)
{
    enum { COUNT = 3000 };
    mc_text data = {.arena = &arena}, slabs = {.arena = &arena}, sets = {.arena = &arena};
    for (unsigned i = 1; i <= COUNT; i++) {
        mc_text_format(&data, "#%u=IFCSLAB();\n#%u=IFCPROPERTYSET($,$,'Pset_WallCommon',$,());\n",
                       i, COUNT + i);
        mc_text_format(&slabs, ",#%u", i);
        mc_text_format(&sets, ",#%u", COUNT + i);
    }
    mc_text_format(
        &data, "#9999=IFCRELDEFINESBYPROPERTIES($,$,$,$,(%s),IFCPROPERTYSETDEFINITIONSET((%s)));",
        slabs.data + 1, sets.data + 1);
    judged result;
    judge_model(&result, model_of("IFC4", data.data), "PSE001");
    cr_expect_eq(result.normative.rules[rule_index("PSE001")].count, COUNT);
    expect_contains(findings_of(&result, "PSE001"), "#1 IfcSlab and 2999 more");
    judged_free(&result);
}
