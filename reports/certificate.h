/* What a certificate says, apart from any format. Every writer reads this and nothing else.
 *
 * It is filled in one of two ways. For a file, mc_certificate_describe points it at a result. For
 * a product version, `summary.model` is NULL, `files` lists the evidence, the counts are sums over
 * the files, and an exchange is granted if its verdict is MVDCERT_CONFORMS.
 *
 * Text is never NULL. The vectors give the lengths of lists: the `*_count` fields inside the
 * embedded structs are not read, and neither is `summary.layers`. */
#ifndef MC_REPORTS_CERTIFICATE_H
#define MC_REPORTS_CERTIFICATE_H

#include "engine/base/text.h"
#include "engine/base/vector.h"
#include "engine/validate/layer_list.h"
#include "mvdcert/comparison.h"
#include "mvdcert/reports.h"

#define MC_FILE_CERTIFICATE_FORMAT "mvdcert-certificate/1"
#define MC_PRODUCT_CERTIFICATE_FORMAT "mvdcert-product-certificate/1"

/* An example, and in a product's certificate the path of the file that holds it (else ""). */
typedef struct mc_listed_example {
    const mvdcert_example *example;
    const char *file;
} mc_listed_example;

typedef MC_VECTOR(mc_listed_example) mc_listed_examples;

typedef struct mc_certified_concept {
    mvdcert_concept facts;
    mc_listed_examples failures, passes;
    MC_VECTOR(mvdcert_row) rows;
    const mvdcert_instance_result *instances; /* all that it judged, if the check kept them */
    size_t instance_count;
} mc_certified_concept;

/* Sorted by line. The counts are those of whatever holds the list. */
typedef MC_VECTOR(mvdcert_waiver) mc_waiver_list;

typedef struct mc_certified_exchange {
    mvdcert_exchange facts;
    MC_VECTOR(mvdcert_requirement) requirements;
    mc_waiver_list waivers; /* those that its verdict rests on */
} mc_certified_exchange;

typedef struct mc_certified_file {
    const char *path, *sha256, *schema;
    mvdcert_verdict verdict;
    const char *problem;         /* why it could not be judged */
    const char *original_sha256; /* "" unless it was judged as a round trip */
    size_t waiver_count;
} mc_certified_file;

/* Every normative rule in the catalogue's order, or none if that layer was not run. */
typedef MC_VECTOR(mvdcert_rule_result) mc_rule_results;

typedef struct mc_certificate {
    mvdcert_summary summary;
    const char *vendor, *product, *product_version;
    int64_t date;
    mvdcert_layer_status layers[MC_LAYER_COUNT];
    mc_rule_results rules; /* for a product, the worst outcome and the sum of the counts */
    MC_VECTOR(mc_certified_file) files;
    MC_VECTOR(mvdcert_finding) findings;
    MC_VECTOR(const char *) notes;
    MC_VECTOR(mc_certified_concept) concepts;
    MC_VECTOR(mc_certified_exchange) exchanges;
    MC_VECTOR(mvdcert_outsider) outsiders;
    const mvdcert_reference *reference; /* NULL unless the model was compared with another file */
    /* The statement and method: `reference`, or what the round trips of a product share. */
    const mvdcert_reference *comparison;
    MC_VECTOR(mvdcert_room) rooms;
    const struct mc_plans *plans;    /* NULL unless they were asked for */
    mvdcert_waiver_file waiver_file; /* its path is NULL if there is none */
    mc_waiver_list waivers;          /* for a product, only those that waived something */
} mc_certificate;

/* Call inside mc_arena_run. The certificate lives as long as the arena, result and options. */
void mc_certificate_describe(mc_certificate *certificate, mc_arena *arena,
                             const mvdcert_result *result, const mvdcert_report_options *options);

/* Appends the certificate to `out`. Of `options` it reads the stylesheet and colour. `extra` is
 * NULL, or has been through mc_read_extra_options. */
mvdcert_status mc_certificate_write(mc_text *out, const mc_certificate *certificate,
                                    mvdcert_format format, const mvdcert_report_options *options,
                                    const mvdcert_extra_options *extra, mvdcert_error *error);

/* A row of a room list has no instance number. */
static inline bool mc_example_has_id(const mvdcert_example *example)
{
    return example->id || !example->in_reference;
}

static inline bool mc_certifies_product(const mc_certificate *certificate)
{
    return !certificate->summary.model;
}

static inline const mc_certified_concept *mc_concept_of(const mc_certificate *certificate,
                                                        const mvdcert_requirement *requirement)
{
    return &certificate->concepts.items[requirement->concept_index];
}

/* A requirement's status and effect taken together, as a table shows them. Worst first. */
typedef enum mc_mark {
    MC_MARK_UNMET,
    MC_MARK_NOT_EVALUABLE,
    MC_MARK_WAIVED, /* it would fail, but all its failures are waived */
    MC_MARK_WARNING,
    MC_MARK_NOT_PROVIDED,
    MC_MARK_MET,
    MC_MARK_NOT_EXERCISED,
} mc_mark;
#define MC_MARK_COUNT 7

mc_mark mc_mark_of(const mvdcert_requirement *requirement);
const char *mc_mark_name(mc_mark mark);

/* Whether a list of problems should hold a requirement with this mark. */
static inline bool mc_needs_attention(mc_mark mark)
{
    return mark <= MC_MARK_WARNING;
}

/* Whether instances or a bound go against a requirement with this mark, in a way that matters. */
static inline bool mc_has_offenders(mc_mark mark)
{
    return mc_needs_attention(mark) && mark != MC_MARK_NOT_EVALUABLE;
}

/* Findings are sorted by layer. This is how many come before the normative ones, which reports list
 * under their rules. */
size_t mc_count_before_normative(const mc_certificate *certificate);

/* The mark that a normative rule's outcome is shown with. */
mc_mark mc_rule_result_mark(const mvdcert_rule_result *rule);

/* The name of the outcome, or "waived" for a rule that would fail without its waivers. */
const char *mc_rule_result_name(const mvdcert_rule_result *rule);

/* Whether the rule could fail the file but was not evaluable, which leaves the verdict incomplete.
 */
bool mc_rule_is_undecided(const mvdcert_rule_result *rule);

/* Whether having the data is what goes against the requirement. */
bool mc_forbids(const mvdcert_requirement *requirement);

/* The kept instances that go against a requirement, and how many do so in all. */
const mc_listed_examples *mc_offenders(const mc_certificate *certificate,
                                       const mvdcert_requirement *requirement);
uint64_t mc_offender_count(const mc_certificate *certificate,
                           const mvdcert_requirement *requirement);

/* Whether an optional concept was provided at least once, and never wrongly. */
bool mc_is_supported(const mc_certificate *certificate, const mvdcert_requirement *requirement);

#endif
