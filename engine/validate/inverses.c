#include "engine/validate/inverses.h"

#include <inttypes.h>

enum { MOST_REFERRERS_LISTED = 4 };

bool mc_inverse_needs_check(const mvdcert_model *model, const mc_inverse *inverse)
{
    return mc_is_entity(model->schema, inverse->source) &&
           mc_model_extent(model, inverse->owner).count > 0 &&
           (inverse->lower > 0 || mc_model_extent(model, inverse->source).count > inverse->upper);
}

static const char *referrers_phrase(mc_checker *checker, mc_instances referrers)
{
    if (referrers.count == 0)
        return "none";
    mc_text text = {.arena = &checker->findings.arena};
    mc_text_format(&text, "%zu", referrers.count);
    for (size_t i = 0; i < referrers.count && i < MOST_REFERRERS_LISTED; i++)
        mc_text_format(&text, "%s#%" PRIu64, i ? ", " : " (",
                       mc_model_id(checker->model, referrers.items[i]));
    mc_text_add(&text, referrers.count > MOST_REFERRERS_LISTED ? ", ...)" : ")");
    return text.data;
}

static void check_count(mc_checker *checker, const mc_inverse *inverse,
                        const mc_referrers *referrers, mc_instance target)
{
    const mc_instances found = mc_referrers_of(referrers, target);
    if (found.count >= inverse->lower && found.count <= inverse->upper)
        return;
    mc_set_finding_subject(checker, target);
    checker->subject.attribute = inverse->name;
    if (!mc_report(checker, MC_INVERSE_CARDINALITY, mc_record_start(checker->model, target)))
        return;
    mc_text expected = {.arena = &checker->findings.arena};
    mc_text_add(&expected, inverse->aggregate ? "" : "one ");
    mc_text_add_inverse(&expected, checker->schema, inverse);
    mc_explain(checker, expected.data, referrers_phrase(checker, found));
}

/* Without a lower bound, only an instance with several referrers can break the cardinality. */
static void check_repeated_targets(mc_checker *checker, const mc_inverse *inverse,
                                   const mc_referrers *referrers)
{
    const mc_instances targets = mc_referrers_targets(referrers);
    for (size_t i = 0; i + inverse->upper < targets.count; i++) {
        const mc_instance target = targets.items[i];
        if (targets.items[i + inverse->upper] == target &&
            (i == 0 || targets.items[i - 1] != target) &&
            mc_is_subtype(checker->schema, checker->model->types[target], inverse->owner))
            check_count(checker, inverse, referrers, target);
    }
}

void mc_check_inverse(mc_checker *checker, const mc_inverse *inverse)
{
    const mc_referrers *referrers =
        mc_model_referrers(checker->model, inverse->source, inverse->attribute);
    mc_need_memory(checker, referrers != NULL);
    if (inverse->lower == 0) {
        check_repeated_targets(checker, inverse, referrers);
        return;
    }
    const mc_instances owners = mc_model_extent(checker->model, inverse->owner);
    for (size_t i = 0; i < owners.count; i++)
        check_count(checker, inverse, referrers, owners.items[i]);
}
