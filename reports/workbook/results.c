#include "reports/workbook/results.h"

#include "engine/base/sha256.h"
#include "reports/coverage.h"
#include "reports/sign/claims.h"
#include "reports/waivers.h"
#include "reports/wording.h"
#include "reports/workbook/instance_rows.h"
#include "reports/workbook/room_sheet.h"
#include "reports/workbook/sheet_writer.h"
#include "reports/workbook/waiver_sheet.h"

#include <inttypes.h>
#include <stdio.h>

enum { EXCHANGE_WIDTH = 18, HEADING_HEIGHT = 32 };

/* A sheet has 16,384 columns. Exchanges past this many get none, but are in the summary. */
enum { MOST_EXCHANGE_COLUMNS = 8000 };

typedef struct workbook {
    const mc_certificate *certificate;
    mc_instance_rows instances;
    size_t most_rows, exchange_columns;
    mc_sheet_writer sheets;
    mc_text text; /* the cell that is being composed */
} workbook;

static void put_text(workbook *self)
{
    mc_put_cell(&self->sheets, mc_text_string(&self->text), MC_TONE_PLAIN);
    mc_text_truncate(&self->text, 0);
}

static void put_mark(workbook *self, mc_mark mark)
{
    mc_put_cell(&self->sheets, mc_mark_name(mark), (mc_tone)mark);
}

/* The '#' keeps a spreadsheet from rounding a large instance number. */
static void put_place(workbook *self, const uint64_t *id, uint64_t line)
{
    if (id)
        mc_text_format(&self->text, "#%" PRIu64, *id);
    put_text(self);
    if (line)
        mc_put_number(&self->sheets, line);
    else
        put_text(self);
}

/* ---- Summary ---- */

static void add_fact(workbook *self, const char *label, const char *value)
{
    if (!value || !*value)
        return;
    MC_PUT_PLAIN(&self->sheets, label, value);
    mc_end_row(&self->sheets);
}

static void add_composed_fact(workbook *self, const char *label)
{
    add_fact(self, label, mc_text_string(&self->text));
    mc_text_truncate(&self->text, 0);
}

static void add_verdicts(workbook *self)
{
    const mvdcert_summary *summary = &self->certificate->summary;
    mc_sheet_writer *sheets = &self->sheets;
    MC_PUT_PLAIN(sheets, "Verdict");
    mc_put_cell(sheets, mc_summary_verdict(summary).text,
                mc_verdict_tone(summary->verdict, summary->waiver_count));
    mc_end_row(sheets);
    MC_EACH (exchange, &self->certificate->exchanges) {
        const mvdcert_exchange *facts = &exchange->facts;
        MC_PUT_PLAIN(sheets, facts->name);
        mc_put_cell(sheets, mc_exchange_verdict(facts).text,
                    mc_verdict_tone(facts->verdict, facts->waiver_count));
        mc_text_format(&self->text, "%s%s", facts->reason, *facts->reason ? "; " : "");
        mc_add_coverage(&self->text, facts, self->certificate->layers);
        put_text(self);
        mc_end_row(sheets);
    }
}

static void add_omissions(workbook *self)
{
    const mc_instance_rows *instances = &self->instances;
    for (mc_mark mark = 0; mark < MC_MARK_COUNT; mark++)
        if (instances->left_out[mark])
            mc_text_format(&self->text, "%s%" PRIu64 " %s",
                           self->text.length ? ", "
                                             : "Rows of Instances past the limit of a sheet: ",
                           instances->left_out[mark], mc_mark_name(mark));
    add_composed_fact(self, "Left out");
    if (instances->not_kept)
        mc_text_format(&self->text,
                       "Instances has only examples; %" PRIu64 " further results were not kept",
                       instances->not_kept);
    add_composed_fact(self, "Left out");
    if (self->certificate->findings.count > self->most_rows)
        mc_text_format(&self->text, "Rows of Findings past the limit of a sheet: %zu",
                       self->certificate->findings.count - self->most_rows);
    add_composed_fact(self, "Left out");
}

static void add_sources(workbook *self)
{
    const mc_certificate *certificate = self->certificate;
    const mvdcert_summary *summary = &certificate->summary;
    mc_add_product(&self->text, certificate);
    add_composed_fact(self, "Product");
    add_fact(self, "Vendor", certificate->vendor);
    if (summary->model) {
        add_fact(self, "Model", summary->model->path);
        add_fact(self, "Model SHA-256", summary->model->sha256);
        add_fact(self, "Schema", summary->model->schema);
    }
    MC_EACH (file, &certificate->files) {
        MC_PUT_PLAIN(&self->sheets, "File", file->path, file->sha256);
        mc_end_row(&self->sheets);
    }
    if (certificate->reference) {
        add_fact(self, "Compared with", certificate->reference->path);
        add_fact(self, "Its SHA-256", certificate->reference->sha256);
    }
    if (summary->view) {
        add_fact(self, "View", summary->view->name);
        add_fact(self, "View SHA-256", summary->view->sha256);
        add_fact(self, "Table SHA-256", summary->view->table_sha256);
    }
    add_fact(self, "Waivers", certificate->waiver_file.path);
    add_fact(self, "Waivers SHA-256", certificate->waiver_file.sha256);
}

static void add_summary(workbook *self)
{
    static const mc_column_heading headings[] = {{"Item", 30}, {"Value", 68}, {"Details", 90}};
    const mc_certificate *certificate = self->certificate;
    if (!mc_start_sheet(&self->sheets, "Summary", 0))
        return;
    mc_put_headings(&self->sheets, headings, MC_COUNT(headings));
    mc_end_row(&self->sheets);
    add_verdicts(self);
    add_omissions(self);
    MC_EACH (note, &certificate->notes)
        add_fact(self, "Note", *note);
    mc_end_row(&self->sheets);
    for (mvdcert_layer layer = 0; layer < MC_LAYER_COUNT; layer++)
        add_fact(self, mc_layer_title(layer),
                 mvdcert_layer_status_name(certificate->layers[layer]));
    MC_EACH (outsider, &certificate->outsiders) {
        mc_text_format(&self->text, "%s: %" PRIu64 "%s", outsider->entity, outsider->count,
                       outsider->waiver ? " (waived)" : "");
        add_composed_fact(self, "Outside the view");
    }
    mc_end_row(&self->sheets);
    add_sources(self);
    add_fact(self, "Strict", certificate->summary.strict ? "yes" : "no");
    mc_text_format(&self->text, "%s by mvdcert %s", mc_day_of(certificate->date).text,
                   mvdcert_version());
    add_composed_fact(self, "Issued");
    add_fact(self, "Statement", mc_statement(certificate));
}

/* ---- Requirements and instances ---- */

static void put_exchange_heading(workbook *self, size_t exchange, const char *ending)
{
    mc_text_format(&self->text, "%s%s", self->certificate->exchanges.items[exchange].facts.name,
                   ending);
    mc_put_heading(&self->sheets, (mc_column_heading){mc_text_string(&self->text), EXCHANGE_WIDTH});
    mc_text_truncate(&self->text, 0);
}

static void add_requirement(workbook *self, size_t index)
{
    static const char *const letters[] = {"", "R", "O", "discouraged", "excluded"};
    const mvdcert_concept *facts = &self->certificate->concepts.items[index].facts;
    const mvdcert_requirement **requirements =
        mc_requirements_of(&self->instances, self->certificate, index);
    mc_sheet_writer *sheets = &self->sheets;
    MC_PUT_PLAIN(sheets, facts->entity, facts->name);
    for (size_t i = 0; i < self->exchange_columns; i++) {
        if (requirements[i]) {
            MC_PUT_PLAIN(sheets, letters[requirements[i]->level]);
            put_mark(self, mc_mark_of(requirements[i]));
        } else {
            MC_PUT_PLAIN(sheets, "", "");
        }
    }
    const uint64_t counts[] = {facts->applicable, facts->passed, facts->absent, facts->wrong};
    for (size_t i = 0; i < MC_COUNT(counts); i++)
        mc_put_number(sheets, counts[i]);
    MC_PUT_PLAIN(sheets, facts->problem, facts->description);
    mc_end_row(sheets);
}

static void add_requirements(workbook *self)
{
    static const mc_column_heading first[] = {{"Entity", 24}, {"Concept", 36}};
    static const mc_column_heading last[] = {{"Applicable", 13}, {"Passed", 11},
                                             {"Absent", 11},     {"Wrong", 11},
                                             {"Problem", 40},    {"Description", 90}};
    mc_sheet_writer *sheets = &self->sheets;
    if (!self->certificate->summary.view ||
        !mc_start_sheet(sheets, "Requirements", MC_COUNT(first)))
        return;
    mc_sheets_note(sheets, worksheet_set_row(sheets->sheet, 0, HEADING_HEIGHT, NULL));
    mc_put_headings(sheets, first, MC_COUNT(first));
    for (size_t i = 0; i < self->exchange_columns; i++) {
        put_exchange_heading(self, i, "");
        put_exchange_heading(self, i, ": result");
    }
    mc_put_headings(sheets, last, MC_COUNT(last));
    mc_end_row(sheets);
    for (size_t i = 0; i < self->certificate->concepts.count; i++)
        add_requirement(self, i);
    mc_end_sheet(sheets, MC_COUNT(first) + 2 * self->exchange_columns + MC_COUNT(last));
}

/* Only where the rows may come from several files is there a column for the file. */
static bool names_files(const workbook *self)
{
    return mc_certifies_product(self->certificate) || self->certificate->reference;
}

static void add_instance(workbook *self, const mc_instance_row *row)
{
    const mvdcert_concept *facts = &self->certificate->concepts.items[row->concept_index].facts;
    const mvdcert_instance_result *result = row->result;
    mc_sheet_writer *sheets = &self->sheets;
    MC_PUT_PLAIN(sheets, facts->entity, facts->name);
    put_mark(self, row->mark);
    if (result) {
        const mvdcert_instance *instance = result->instance;
        MC_PUT_PLAIN(sheets, mvdcert_outcome_name(result->outcome), instance->storey,
                     instance->entity, instance->name, instance->global_id);
        put_place(self, instance->id || !*row->file ? &instance->id : NULL, instance->line);
        MC_PUT_PLAIN(sheets, result->reason, result->waiver ? "" : result->message,
                     result->waiver ? result->waiver->reason : "");
    } else {
        MC_PUT_PLAIN(sheets, "", "", "", "", "", "", "", facts->problem, "", "");
    }
    const mvdcert_requirement **requirements =
        mc_requirements_of(&self->instances, self->certificate, row->concept_index);
    for (size_t i = 0; i < self->exchange_columns; i++)
        MC_PUT_PLAIN(sheets, requirements[i] ? mvdcert_level_name(requirements[i]->level) : "");
    if (names_files(self))
        MC_PUT_PLAIN(sheets, row->file);
    mc_end_row(sheets);
}

static void add_instances(workbook *self)
{
    static const mc_column_heading headings[] = {
        {"Entity", 22}, {"Concept", 30}, {"Result", 14},   {"Outcome", 12},  {"Storey", 18},
        {"Class", 22},  {"Name", 28},    {"GlobalId", 27}, {"Instance", 12}, {"Line", 9},
        {"Reason", 70}, {"Advice", 40},  {"Waiver", 30}};
    mc_sheet_writer *sheets = &self->sheets;
    if (!self->certificate->summary.view || !mc_start_sheet(sheets, "Instances", 2))
        return;
    mc_sheets_note(sheets, worksheet_set_row(sheets->sheet, 0, HEADING_HEIGHT, NULL));
    mc_put_headings(sheets, headings, MC_COUNT(headings));
    for (size_t i = 0; i < self->exchange_columns; i++)
        put_exchange_heading(self, i, "");
    if (names_files(self))
        mc_put_heading(sheets, (mc_column_heading){"File", 40});
    const size_t columns = sheets->column;
    mc_end_row(sheets);
    MC_EACH (row, &self->instances.rows)
        add_instance(self, row);
    mc_end_sheet(sheets, columns);
}

/* ---- The file itself ---- */

static void add_finding(workbook *self, const mvdcert_finding *finding)
{
    const mc_tone tone = finding->waiver                               ? MC_TONE_WAIVED
                         : finding->severity == MVDCERT_SEVERITY_ERROR ? MC_TONE_UNMET
                                                                       : MC_TONE_WARNING;
    mc_sheet_writer *sheets = &self->sheets;
    MC_PUT_PLAIN(sheets, mc_layer_title(finding->layer), finding->code);
    mc_put_cell(sheets, finding->waiver ? "waived" : mvdcert_severity_name(finding->severity),
                tone);
    mc_put_number(sheets, finding->count);
    MC_PUT_PLAIN(sheets, finding->entity, finding->attribute, finding->global_id);
    put_place(self, finding->has_id ? &finding->id : NULL, finding->line);
    mc_add_finding_message(&self->text, finding);
    put_text(self);
    MC_PUT_PLAIN(sheets, finding->waiver ? finding->waiver->reason : "");
    mc_end_row(sheets);
}

static void add_findings(workbook *self)
{
    static const mc_column_heading headings[] = {
        {"Layer", 18}, {"Code", 22},      {"Result", 12},   {"Of its kind", 13},
        {"Class", 26}, {"Attribute", 22}, {"GlobalId", 27}, {"Instance", 12},
        {"Line", 9},   {"Message", 90},   {"Waiver", 30}};
    mc_sheet_writer *sheets = &self->sheets;
    if (!self->certificate->findings.count || !mc_start_sheet(sheets, "Findings", 2))
        return;
    mc_put_headings(sheets, headings, MC_COUNT(headings));
    mc_end_row(sheets);
    for (int severity = MVDCERT_SEVERITY_ERROR; severity >= MVDCERT_SEVERITY_WARNING; severity--)
        MC_EACH (finding, &self->certificate->findings)
            if ((int)finding->severity == severity && sheets->row <= self->most_rows)
                add_finding(self, finding);
    mc_end_sheet(sheets, MC_COUNT(headings));
}

static void add_rules(workbook *self)
{
    static const mc_column_heading headings[] = {{"Rule", 10},     {"Title", 50},  {"Result", 16},
                                                 {"Findings", 12}, {"Waived", 11}, {"Demand", 120}};
    mc_sheet_writer *sheets = &self->sheets;
    if (!self->certificate->rules.count || !mc_start_sheet(sheets, "Normative rules", 1))
        return;
    mc_put_headings(sheets, headings, MC_COUNT(headings));
    mc_end_row(sheets);
    MC_EACH (rule, &self->certificate->rules) {
        MC_PUT_PLAIN(sheets, rule->rule->code, rule->rule->title);
        mc_put_cell(sheets, mc_rule_result_name(rule), (mc_tone)mc_rule_result_mark(rule));
        mc_put_number(sheets, rule->count);
        mc_put_number(sheets, rule->waived);
        MC_PUT_PLAIN(sheets, rule->rule->demand);
        mc_end_row(sheets);
    }
    mc_end_sheet(sheets, MC_COUNT(headings));
}

/* A property holds 255 characters at most, so each hash has its own, numbered from the second on.
 */
static void add_claims(workbook *self)
{
    mc_add_model_sums(&self->text, self->certificate);
    size_t count = 0;
    for (const char *rest = mc_text_string(&self->text); *(rest += strspn(rest, " "));) {
        char name[2 * sizeof MC_CLAIM_NAME] = MC_CLAIM_NAME, sum[MC_SHA256_TEXT_SIZE];
        const size_t length = strcspn(rest, " ");
        if (count++)
            snprintf(name, sizeof name, MC_CLAIM_NAME "-%zu", count);
        snprintf(sum, sizeof sum, "%.*s", (int)length, rest);
        mc_sheets_note(&self->sheets,
                       workbook_set_custom_property_string(self->sheets.book, name, sum));
        rest += length;
    }
    mc_text_truncate(&self->text, 0);
}

static lxw_error fill(lxw_workbook *book, const void *context)
{
    workbook self = *(const workbook *)context;
    self.sheets = mc_sheets_open(book);
    add_claims(&self);
    add_summary(&self);
    mc_add_room_sheet(&self.sheets, self.certificate);
    add_requirements(&self);
    add_instances(&self);
    add_findings(&self);
    add_rules(&self);
    mc_add_waiver_sheet(&self.sheets, &self.certificate->waiver_file, &self.certificate->waivers);
    if (self.text.failed)
        mc_sheets_note(&self.sheets, LXW_ERROR_MEMORY_MALLOC_FAILED);
    mc_text_free(&self.text);
    return mc_sheets_close(&self.sheets);
}

mvdcert_status mc_write_workbook_within(mc_writing *writing, size_t most_rows)
{
    const mc_certificate *certificate = writing->certificate;
    const size_t exchanges = certificate->exchanges.count;
    const workbook plan = {
        .certificate = certificate,
        .instances = mc_list_instance_rows(&writing->arena, certificate, most_rows),
        .most_rows = most_rows,
        .exchange_columns = exchanges < MOST_EXCHANGE_COLUMNS ? exchanges : MOST_EXCHANGE_COLUMNS};
    return mc_workbook_write_rows(writing->out, fill, &plan, writing->error);
}

mvdcert_status mc_write_workbook(mc_writing *writing)
{
    return mc_write_workbook_within(writing, LXW_ROW_MAX - 1);
}
