/* A test suite for the file's layers, one for the normative rules and one per exchange. A case
 * fails exactly where the verdict does, and is an error where the verdict is incomplete, so that CI
 * agrees with the exit code. */
#include "reports/encode/junit.h"
#include "reports/coverage.h"
#include "reports/sign/claims.h"
#include "reports/waivers.h"
#include "reports/wording.h"
#include "reports/writers.h"

static mc_junit_case layer_case(mc_writing *writing, mvdcert_layer layer)
{
    const mvdcert_layer_status status = writing->certificate->layers[layer];
    mc_text details = {.arena = &writing->arena};
    if (layer != MVDCERT_LAYER_NORMATIVE) /* those are in the cases of their rules */
        mc_add_findings(&details, writing->certificate, layer, SIZE_MAX);
    mc_junit_case test = {"File", mc_layer_title(layer), .details = details.data};
    if (status == MVDCERT_LAYER_NOT_RUN) {
        test.outcome = MC_JUNIT_SKIPPED;
        test.message = "not run";
    } else if (status == MVDCERT_LAYER_FAIL) {
        test.outcome = MC_JUNIT_FAILURE;
        test.message = "the file has errors";
    }
    return test;
}

static void add_property(mc_writing *writing, mc_junit_suite *suite, const char *name,
                         const char *value)
{
    if (*value)
        MC_PUSH_IN(&writing->arena, &suite->properties, (mc_junit_property){name, value});
}

/* It is skipped when something was waived, so that CI does not show a run as all green. */
static mc_junit_case waivers_case(mc_writing *writing)
{
    const mc_certificate *certificate = writing->certificate;
    mc_text details = {.arena = &writing->arena};
    mc_text_format(&details, "Waivers of %s (SHA-256 %s)", certificate->waiver_file.path,
                   certificate->waiver_file.sha256);
    MC_EACH (waiver, &certificate->waivers) {
        mc_text_add_char(&details, '\n');
        mc_add_waiver_title(&details, waiver);
        mc_text_format(&details, ": %s", waiver->reason);
    }
    return (mc_junit_case){
        "File", "Waivers", certificate->summary.waiver_count ? MC_JUNIT_SKIPPED : MC_JUNIT_PASSED,
        mc_arena_string(&writing->arena, mc_summary_verdict(&certificate->summary).text),
        details.data};
}

static mc_junit_suite file_suite(mc_writing *writing)
{
    const mc_certificate *certificate = writing->certificate;
    const mvdcert_summary *summary = &certificate->summary;
    mc_junit_suite suite = {.name = "File"};
    mc_text sums = {.arena = &writing->arena};
    mc_add_model_sums(&sums, certificate);
    add_property(writing, &suite, MC_CLAIM_NAME, mc_text_string(&sums));
    add_property(writing, &suite, "mvdcert-version", mvdcert_version());
    add_property(writing, &suite, "vendor", certificate->vendor);
    add_property(writing, &suite, "product", certificate->product);
    add_property(writing, &suite, "product-version", certificate->product_version);
    if (certificate->reference)
        add_property(writing, &suite, certificate->reference->role, certificate->reference->path);
    if (summary->view) {
        add_property(writing, &suite, "view", summary->view->name);
        add_property(writing, &suite, "view-sha256", summary->view->sha256);
    }
    for (mvdcert_layer layer = 0; layer < MC_LAYER_COUNT; layer++)
        MC_PUSH_IN(&writing->arena, &suite.cases, layer_case(writing, layer));
    if (certificate->waiver_file.path) {
        add_property(writing, &suite, "waivers-sha256", certificate->waiver_file.sha256);
        MC_PUSH_IN(&writing->arena, &suite.cases, waivers_case(writing));
    }
    return suite;
}

static mc_junit_outcome rule_outcome(const mvdcert_rule_result *rule)
{
    if (rule->outcome == MVDCERT_RULE_FAIL)
        return MC_JUNIT_FAILURE;
    if (mc_rule_is_undecided(rule))
        return MC_JUNIT_ERROR;
    return rule->outcome == MVDCERT_RULE_PASS ? MC_JUNIT_PASSED : MC_JUNIT_SKIPPED;
}

static mc_junit_suite rules_suite(mc_writing *writing)
{
    mc_arena *arena = &writing->arena;
    mc_junit_suite suite = {.name = "Normative rules"};
    MC_EACH (rule, &writing->certificate->rules) {
        mc_text message = {.arena = arena}, details = {.arena = arena};
        mc_text_add(&message, mc_rule_result_name(rule));
        if (rule->count)
            mc_text_format(&message, ": %ju finding%s", (uintmax_t)rule->count,
                           rule->count == 1 ? "" : "s");
        if (rule->outcome > MVDCERT_RULE_PASS)
            mc_add_rule_findings(&details, writing->certificate, rule, SIZE_MAX);
        MC_PUSH_IN(
            arena, &suite.cases,
            (mc_junit_case){mc_arena_format(arena, "%s.%s", suite.name, rule->rule->part),
                            mc_arena_format(arena, "%s %s", rule->rule->code, rule->rule->title),
                            rule_outcome(rule), message.data, details.data});
    }
    return suite;
}

static mc_junit_outcome outcome_of(const mvdcert_requirement *requirement)
{
    const mc_mark mark = mc_mark_of(requirement);
    if (mark == MC_MARK_UNMET)
        return MC_JUNIT_FAILURE;
    if (requirement->effect == MVDCERT_EFFECT_INCOMPLETE)
        return MC_JUNIT_ERROR;
    return mark == MC_MARK_MET ? MC_JUNIT_PASSED : MC_JUNIT_SKIPPED;
}

static mc_junit_case requirement_case(mc_writing *writing, const char *exchange,
                                      const mvdcert_requirement *requirement)
{
    mc_arena *arena = &writing->arena;
    const mvdcert_concept *concept = &mc_concept_of(writing->certificate, requirement)->facts;
    const mc_mark mark = mc_mark_of(requirement);
    mc_text message = {.arena = arena}, details = {.arena = arena};
    mc_text_format(&message, "%s: ", mc_mark_name(mark));
    mc_add_outcome(&message, writing->certificate, requirement);
    if (mc_needs_attention(mark))
        mc_add_offenders(&details, writing->certificate, requirement, SIZE_MAX);
    return (mc_junit_case){
        .classname = mc_arena_format(arena, "%s.%s", exchange, concept->entity),
        .name = mc_arena_format(arena, "%s (%s)", concept->name,
                                mvdcert_level_name(requirement->level)),
        .outcome = outcome_of(requirement),
        .message = message.data,
        .details = details.data,
    };
}

static mc_junit_suite exchange_suite(mc_writing *writing, const mc_certified_exchange *exchange)
{
    static const mc_junit_outcome outcomes[] = {[MVDCERT_CONFORMS] = MC_JUNIT_PASSED,
                                                [MVDCERT_INCOMPLETE] = MC_JUNIT_ERROR,
                                                [MVDCERT_FAILS] = MC_JUNIT_FAILURE};
    const mvdcert_exchange *facts = &exchange->facts;
    mc_junit_suite suite = {.name = facts->name};
    const char *coverage = mc_coverage(&writing->arena, facts, writing->certificate->layers);
    add_property(writing, &suite, "coverage", coverage);
    const char *waived = facts->waiver_count
                             ? mc_arena_string(&writing->arena, mc_exchange_verdict(facts).text)
                             : "";
    add_property(writing, &suite, "verdict", waived);
    MC_PUSH_IN(
        &writing->arena, &suite.cases,
        (mc_junit_case){facts->name, "Verdict", outcomes[facts->verdict], facts->reason, waived});
    MC_EACH (requirement, &exchange->requirements)
        MC_PUSH_IN(&writing->arena, &suite.cases,
                   requirement_case(writing, facts->name, requirement));
    return suite;
}

mvdcert_status mc_write_junit(mc_writing *writing)
{
    const mc_certificate *certificate = writing->certificate;
    const mvdcert_model_info *model = certificate->summary.model;
    MC_VECTOR(mc_junit_suite) suites = {0};
    MC_PUSH_IN(&writing->arena, &suites, file_suite(writing));
    if (certificate->rules.count)
        MC_PUSH_IN(&writing->arena, &suites, rules_suite(writing));
    MC_EACH (exchange, &certificate->exchanges)
        MC_PUSH_IN(&writing->arena, &suites, exchange_suite(writing, exchange));
    mc_junit_write(writing->out, model ? model->path : certificate->product, suites.items,
                   suites.count);
    return MVDCERT_OK;
}
