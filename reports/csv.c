/* A row for everything that needs attention: a verdict, a finding, or an instance that goes
 * against a requirement. */
#include "reports/encode/csv.h"
#include "reports/coverage.h"
#include "reports/waivers.h"
#include "reports/wording.h"
#include "reports/writers.h"

#include <inttypes.h>
#include <stdio.h>

/* Without it, Excel reads UTF-8 as the local code page. */
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

enum column {
    FILE_PATH,
    EXCHANGE,
    ENTITY,
    CONCEPT,
    LEVEL,
    RESULT,
    COUNT,
    OUTCOME,
    INSTANCE,
    LINE,
    GLOBAL_ID,
    NAME,
    REASON,
    COLUMNS
};

/* NULL is an empty cell. */
typedef struct row {
    const char *cells[COLUMNS];
} row;

static const row heading = {{"File", "Exchange", "Entity", "Concept", "Level", "Result", "Count",
                             "Outcome", "Instance", "Line", "GlobalId", "Name", "Reason"}};

/* The text of the numbers in a row. */
typedef struct numbers {
    char count[24], instance[24], line[24];
} numbers;

static void write_row(mc_writing *writing, row cells)
{
    const mvdcert_model_info *model = writing->certificate->summary.model;
    if (model && !cells.cells[FILE_PATH])
        cells.cells[FILE_PATH] = model->path;
    mc_csv csv = {.out = writing->out};
    for (size_t i = 0; i < COLUMNS; i++)
        mc_csv_cell(&csv, cells.cells[i] ? cells.cells[i] : "");
    mc_csv_end_row(&csv);
}

static void set_count(row *cells, numbers *text, uint64_t count)
{
    snprintf(text->count, sizeof text->count, "%" PRIu64, count);
    cells->cells[COUNT] = text->count;
}

/* The '#' keeps a spreadsheet from rounding a large instance number. */
static void set_place(row *cells, numbers *text, const uint64_t *id, uint64_t line)
{
    snprintf(text->instance, sizeof text->instance, "#%" PRIu64, id ? *id : 0);
    snprintf(text->line, sizeof text->line, "%" PRIu64, line);
    cells->cells[INSTANCE] = id ? text->instance : NULL;
    cells->cells[LINE] = line ? text->line : NULL;
}

static void write_finding(mc_writing *writing, const mvdcert_finding *finding)
{
    numbers text;
    mc_text_truncate(&writing->scratch, 0);
    mc_add_finding_message(&writing->scratch, finding);
    row cells = {{[ENTITY] = finding->entity,
                  [CONCEPT] = mc_layer_title(finding->layer),
                  [RESULT] = finding->waiver ? "waived" : mvdcert_severity_name(finding->severity),
                  [OUTCOME] = finding->code,
                  [GLOBAL_ID] = finding->global_id,
                  [REASON] = mc_text_string(&writing->scratch)}};
    set_count(&cells, &text, finding->count);
    set_place(&cells, &text, finding->has_id ? &finding->id : NULL, finding->line);
    write_row(writing, cells);
}

/* A product's certificate has no findings, so its rules stand for them. */
static void write_rule(mc_writing *writing, const mvdcert_rule_result *rule)
{
    numbers text;
    row cells = {{[CONCEPT] = mc_layer_title(MVDCERT_LAYER_NORMATIVE),
                  [RESULT] = mc_rule_result_name(rule),
                  [OUTCOME] = rule->rule->code,
                  [REASON] = rule->rule->demand}};
    set_count(&cells, &text, rule->count);
    write_row(writing, cells);
}

static void write_offender(mc_writing *writing, row cells, const mc_listed_example *listed)
{
    const mvdcert_example *example = listed->example;
    numbers text;
    mc_text_truncate(&writing->scratch, 0);
    mc_add_reason(&writing->scratch, example);
    set_place(&cells, &text, mc_example_has_id(example) ? &example->id : NULL, example->line);
    cells.cells[FILE_PATH] = *listed->file ? listed->file : NULL;
    if (example->waiver)
        cells.cells[RESULT] = mc_mark_name(MC_MARK_WAIVED);
    cells.cells[OUTCOME] = mvdcert_outcome_name(example->outcome);
    cells.cells[GLOBAL_ID] = example->global_id;
    cells.cells[NAME] = example->name;
    cells.cells[REASON] = mc_text_string(&writing->scratch);
    write_row(writing, cells);
}

static void write_requirement(mc_writing *writing, const char *exchange,
                              const mvdcert_requirement *requirement)
{
    const mc_certificate *certificate = writing->certificate;
    const mvdcert_concept *concept = &mc_concept_of(certificate, requirement)->facts;
    const mc_listed_examples *offenders = mc_offenders(certificate, requirement);
    row cells = {{[EXCHANGE] = exchange,
                  [ENTITY] = concept->entity,
                  [CONCEPT] = concept->name,
                  [LEVEL] = mvdcert_level_name(requirement->level),
                  [RESULT] = mc_mark_name(mc_mark_of(requirement))}};
    if (*concept->problem || !offenders->count) {
        mc_text_truncate(&writing->scratch, 0);
        mc_add_outcome(&writing->scratch, certificate, requirement);
        cells.cells[REASON] = mc_text_string(&writing->scratch);
        write_row(writing, cells);
    }
    numbers text;
    set_count(&cells, &text, mc_offender_count(certificate, requirement));
    MC_EACH (listed, offenders)
        write_offender(writing, cells, listed);
}

/* A row for the file, with the verdict of the whole check, and one for each waiver. */
static void write_waivers(mc_writing *writing)
{
    const mc_certificate *certificate = writing->certificate;
    const mvdcert_waiver_file *file = &certificate->waiver_file;
    if (!file->path)
        return;
    const mc_verdict_text verdict = mc_summary_verdict(&certificate->summary);
    write_row(writing, (row){{[FILE_PATH] = file->path,
                              [RESULT] = verdict.text,
                              [OUTCOME] = "waivers",
                              [REASON] = MC_JOIN(&writing->arena, "SHA-256 ", file->sha256)}});
    MC_EACH (waiver, &certificate->waivers) {
        numbers text;
        row cells = {{[FILE_PATH] = file->path,
                      [ENTITY] = waiver->entity,
                      [CONCEPT] = waiver->concept_name,
                      [RESULT] = waiver->count ? "waiver" : "unused waiver",
                      [GLOBAL_ID] = waiver->global_id,
                      [REASON] = waiver->reason}};
        set_count(&cells, &text, waiver->count);
        set_place(&cells, &text, NULL, waiver->line);
        write_row(writing, cells);
    }
}

mvdcert_status mc_write_csv(mc_writing *writing)
{
    const mc_certificate *certificate = writing->certificate;
    mc_text_add(writing->out, BYTE_ORDER_MARK);
    write_row(writing, heading);
    MC_EACH (exchange, &certificate->exchanges) {
        const mvdcert_exchange *facts = &exchange->facts;
        const mc_verdict_text verdict = mc_exchange_verdict(facts);
        if (facts->verdict != MVDCERT_CONFORMS || facts->waiver_count)
            write_row(writing,
                      (row){{[EXCHANGE] = facts->name,
                             [RESULT] = verdict.text,
                             [OUTCOME] = mc_coverage(&writing->arena, facts, certificate->layers),
                             [REASON] = facts->reason}});
        MC_EACH (requirement, &exchange->requirements)
            if (mc_needs_attention(mc_mark_of(requirement)))
                write_requirement(writing, facts->name, requirement);
    }
    MC_EACH (finding, &certificate->findings)
        write_finding(writing, finding);
    MC_EACH (rule, &certificate->rules)
        if (mc_certifies_product(certificate) && rule->outcome > MVDCERT_RULE_PASS)
            write_rule(writing, rule);
    write_waivers(writing);
    return MVDCERT_OK;
}
