#include "reports/wording.h"

#include "engine/base/number.h"

#include <inttypes.h>
#include <time.h>

#define END_OF_YEAR_9999 INT64_C(253402300799)

mc_day mc_day_of(int64_t seconds)
{
    const time_t time = seconds < 0 ? 0 : seconds > END_OF_YEAR_9999 ? END_OF_YEAR_9999 : seconds;
    struct tm parts;
    gmtime_r(&time, &parts);
    mc_day day;
    strftime(day.text, sizeof day.text, "%Y-%m-%d", &parts);
    return day;
}

const char *mc_statement(const mc_certificate *certificate)
{
    return certificate->comparison
               ? certificate->comparison->statement
               : "This certificate covers export only. It was issued by mvdcert "
                 "and is not an official buildingSMART certificate.";
}

const char *mc_reference_title(mc_arena *arena, const mvdcert_reference *reference)
{
    return mc_arena_format(arena, "%c%s", mc_upper(*reference->role), reference->role + 1);
}

void mc_add_tolerance(mc_text *out, const mvdcert_reference *reference)
{
    enum { DIGITS = 10 };
    mc_text_add_rounded(out, reference->tolerance * 100, DIGITS);
    mc_text_add_char(out, '%');
}

const char *mc_reading(const mc_certificate *certificate, size_t i)
{
    const mvdcert_summary *summary = &certificate->summary;
    const mvdcert_reference *reference = certificate->comparison;
    const char *const readings[] = {
        reference           ? reference->method
        : summary->all_rows ? "Every row of a rule table must match."
                            : "The rows of a rule table are alternatives.",
        !summary->strict ? "Wrong optional data is a warning."
        : reference      ? "Wrong optional data fails."
                         : "Wrong optional data and entities outside the view fail.",
        "A requirement that nothing exercises, or that cannot be evaluated, is not counted as met.",
        summary->any_schema ? "A view for another schema is matched by names." : NULL,
    };
    return i < MC_COUNT(readings) ? readings[i] : NULL;
}

const char *mc_layer_title(mvdcert_layer layer)
{
    return mc_describe_layer(layer).title;
}

void mc_add_product(mc_text *out, const mc_certificate *certificate)
{
    const char *name = certificate->product, *version = certificate->product_version;
    mc_text_add(out, *name ? name : "Unnamed product");
    if (*version && !strstr(name, version))
        mc_text_format(out, " %s", version);
}

void mc_add_model_sums(mc_text *out, const mc_certificate *certificate)
{
    const size_t start = out->length;
    if (!mc_certifies_product(certificate))
        mc_text_add(out, certificate->summary.model->sha256);
    if (certificate->reference)
        mc_text_format(out, " %s", certificate->reference->sha256);
    MC_EACH (file, &certificate->files)
        if (*file->sha256)
            mc_text_format(out, "%s%s", out->length > start ? " " : "", file->sha256);
}

static void add_counts(mc_text *out, const mvdcert_concept *facts, bool forbidden)
{
    if (facts->kind == MVDCERT_CONCEPT_OCCURRENCE)
        mc_text_format(out, "%" PRIu64 " found", facts->applicable);
    else if (!facts->applicable)
        mc_text_add(out, "no applicable instance");
    else
        mc_text_format(out, "%" PRIu64 " of %" PRIu64 " %s", facts->passed, facts->applicable,
                       forbidden ? "with data that is not wanted" : "passed");
    if (!forbidden && facts->absent)
        mc_text_format(out, ", %" PRIu64 " absent", facts->absent);
    if (!forbidden && facts->wrong)
        mc_text_format(out, ", %" PRIu64 " wrong", facts->wrong);
}

void mc_add_outcome(mc_text *out, const mc_certificate *certificate,
                    const mvdcert_requirement *requirement)
{
    const mvdcert_concept *facts = &mc_concept_of(certificate, requirement)->facts;
    mc_text_add(out, facts->problem);
    if (!*facts->problem) {
        add_counts(out, facts, mc_forbids(requirement));
    } else if (mc_offender_count(certificate, requirement)) {
        mc_text_add(out, "; ");
        add_counts(out, facts, mc_forbids(requirement));
    }
    if (requirement->waived)
        mc_text_format(out, "; %" PRIu64 " waived", requirement->waived);
}

void mc_add_instance(mc_text *out, const mc_listed_example *listed)
{
    const mvdcert_example *example = listed->example;
    if (*listed->file)
        mc_text_format(out, "%s ", listed->file);
    if (mc_example_has_id(example))
        mc_text_format(out, "#%" PRIu64 " %s", example->id, example->entity);
    else
        mc_text_format(out, "row %" PRIu64 " %s", example->line, example->entity);
    if (*example->name)
        mc_text_format(out, " \"%s\"", example->name);
    if (*example->global_id)
        mc_text_format(out, " (%s)", example->global_id);
}

void mc_add_reason(mc_text *out, const mvdcert_example *example)
{
    mc_text_add(out, example->reason);
    if (*example->reason && *example->message)
        mc_text_add(out, ". ");
    mc_text_add(out, example->message);
    if (!*example->reason && !*example->message && example->outcome == MVDCERT_PASS)
        mc_text_add(out, "has data that is not wanted");
}

static void add_remainder(mc_text *out, uint64_t total, uint64_t shown)
{
    if (total > shown)
        mc_text_format(out, "\nand %" PRIu64 " more", total - shown);
}

void mc_add_offenders(mc_text *out, const mc_certificate *certificate,
                      const mvdcert_requirement *requirement, size_t most)
{
    const mc_listed_examples *offenders = mc_offenders(certificate, requirement);
    const size_t shown = offenders->count < most ? offenders->count : most;
    mc_add_outcome(out, certificate, requirement);
    for (size_t i = 0; i < shown; i++) {
        mc_text_add_char(out, '\n');
        mc_add_instance(out, &offenders->items[i]);
        mc_text_add(out, ": ");
        mc_add_reason(out, offenders->items[i].example);
    }
    add_remainder(out, mc_offender_count(certificate, requirement), shown);
}

void mc_add_finding_message(mc_text *out, const mvdcert_finding *finding)
{
    mc_text_add(out, finding->message);
    if (finding->layer != MVDCERT_LAYER_NORMATIVE || !(*finding->expected || *finding->found))
        return;
    mc_text_add(out, " (");
    if (*finding->expected)
        mc_text_format(out, "expected %s%s", finding->expected, *finding->found ? ", " : "");
    if (*finding->found)
        mc_text_format(out, "found %s", finding->found);
    mc_text_add_char(out, ')');
}

const char *mc_finding_title(mc_arena *arena, const mvdcert_finding *finding)
{
    const bool has_entity = *finding->entity, has_attribute = *finding->attribute;
    return MC_JOIN(arena, finding->entity, has_entity && has_attribute ? "." : "",
                   finding->attribute, has_entity || has_attribute ? ": " : "", finding->code);
}

void mc_add_finding_instance(mc_text *out, const mvdcert_finding *finding)
{
    if (!finding->has_id)
        return;
    mc_text_format(out, "#%" PRIu64 " %s", finding->id, finding->entity);
    if (*finding->global_id)
        mc_text_format(out, " (%s)", finding->global_id);
}

void mc_add_rule_totals(mc_text *out, const mc_rule_results *rules)
{
    static const char *const verbs[][2] = {
        [MVDCERT_RULE_NOT_APPLICABLE] = {"does not apply", "do not apply"},
        [MVDCERT_RULE_PASS] = {"passes", "pass"},
        [MVDCERT_RULE_WARN] = {"warns", "warn"},
        [MVDCERT_RULE_NOT_EVALUABLE] = {"is not evaluable", "are not evaluable"},
        [MVDCERT_RULE_FAIL] = {"fails", "fail"}};
    size_t counts[MC_COUNT(verbs)] = {0};
    MC_EACH (rule, rules)
        counts[rule->outcome]++;
    const char *joint = "";
    for (size_t outcome = MC_COUNT(verbs); outcome-- > 0;)
        if (counts[outcome]) {
            mc_text_format(out, "%s%zu %s", joint, counts[outcome],
                           verbs[outcome][counts[outcome] != 1]);
            joint = ", ";
        }
}

const mvdcert_finding *mc_next_rule_finding(const mc_certificate *certificate,
                                            const mvdcert_rule_result *rule,
                                            const mvdcert_finding *previous)
{
    const mvdcert_finding *findings = certificate->findings.items;
    for (size_t i = previous ? (size_t)(previous - findings) + 1 : 0;
         i < certificate->findings.count; i++)
        if (findings[i].layer == MVDCERT_LAYER_NORMATIVE &&
            strcmp(findings[i].code, rule->rule->code) == 0)
            return &findings[i];
    return NULL;
}

void mc_add_rule_findings(mc_text *out, const mc_certificate *certificate,
                          const mvdcert_rule_result *rule, size_t most)
{
    mc_text_add(out, rule->rule->demand);
    uint64_t total = 0, shown = 0;
    for (const mvdcert_finding *previous = NULL, *finding;
         (finding = mc_next_rule_finding(certificate, rule, previous)); previous = finding) {
        if (!previous || previous->group != finding->group)
            total += finding->count;
        if (shown == most)
            continue;
        shown++;
        mc_text_add_char(out, '\n');
        mc_add_finding_instance(out, finding);
        if (finding->line)
            mc_text_format(out, "%sline %" PRIu64, finding->has_id ? ", " : "", finding->line);
        mc_text_add(out, finding->has_id || finding->line ? ": " : "");
        mc_add_finding_message(out, finding);
    }
    add_remainder(out, total, shown);
}

void mc_add_findings(mc_text *out, const mc_certificate *certificate, mvdcert_layer layer,
                     size_t most)
{
    const mvdcert_finding *previous = NULL;
    uint64_t total = 0, shown = 0;
    MC_EACH (finding, &certificate->findings) {
        if (finding->layer != layer)
            continue;
        if (!previous || previous->group != finding->group)
            total += finding->count;
        previous = finding;
        if (shown == most)
            continue;
        mc_text_format(out, "%s%s", shown++ ? "\n" : "", mvdcert_severity_name(finding->severity));
        if (finding->line)
            mc_text_format(out, " at line %" PRIu64, finding->line);
        mc_text_format(out, ": %s [%s]", finding->message, finding->code);
    }
    add_remainder(out, total, shown);
}
