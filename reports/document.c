#include "reports/document.h"

#include "engine/base/number.h"
#include "reports/coverage.h"
#include "reports/scorecard.h"
#include "reports/waivers.h"
#include "reports/wording.h"

static void write_model(mc_tree *tree, const mvdcert_model_info *model)
{
    mc_tree_open(tree, "model", MC_RECORD);
    mc_tree_string(tree, "path", model->path);
    mc_tree_string(tree, "sha256", model->sha256);
    mc_tree_string(tree, "schema", model->schema);
    mc_tree_number(tree, "instances", model->instances);
    mc_tree_number(tree, "bytes", model->bytes);
    mc_tree_string(tree, "format", model->format);
    mc_tree_flag(tree, "zipped", model->zipped);
    mc_tree_string(tree, "declared_schema", model->declared_schema);
    mc_tree_string(tree, "declared_view", model->declared_view);
    mc_tree_string(tree, "company", model->company);
    mc_tree_string(tree, "application", model->application);
    mc_tree_string(tree, "application_version", model->application_version);
    mc_tree_close(tree);
}

static void write_real(mc_tree *tree, const char *name, double value)
{
    enum { DIGITS = 10 };
    mc_text digits = {0};
    mc_text_add_rounded(&digits, value, DIGITS);
    mc_tree_take(tree, name, MC_LITERAL, &digits);
    mc_text_free(&digits);
}

static void write_reference(mc_tree *tree, const mvdcert_reference *reference)
{
    mc_tree_open(tree, "reference", MC_RECORD);
    mc_tree_string(tree, "role", reference->role);
    mc_tree_string(tree, "path", reference->path);
    mc_tree_string(tree, "sha256", reference->sha256);
    mc_tree_string(tree, "schema", reference->schema);
    mc_tree_number(tree, "bytes", reference->bytes);
    mc_tree_string(tree, "format", reference->format);
    write_real(tree, "tolerance", reference->tolerance);
    mc_tree_close(tree);
}

/* A number that is not known is left out. */
static void write_rooms(mc_tree *tree, const mc_certificate *certificate)
{
    mc_tree_open(tree, "rooms", MC_LIST);
    MC_EACH (room, &certificate->rooms) {
        mc_tree_open(tree, "room", MC_LINE);
        mc_tree_string(tree, "name", room->name);
        mc_tree_string(tree, "long_name", room->long_name);
        mc_tree_string(tree, "storey", room->storey);
        mc_tree_string(tree, "status", mvdcert_room_status_name(room->status));
        if (room->status != MVDCERT_ROOM_MISSING)
            mc_tree_number(tree, "id", room->id);
        mc_tree_string(tree, "global_id", room->global_id);
        if (room->planned_area)
            write_real(tree, "planned_area", room->planned_area);
        if (room->designed_area)
            write_real(tree, "designed_area", room->designed_area);
        if (room->planned_area && room->designed_area)
            write_real(tree, "deviation", room->deviation);
        mc_tree_string(tree, "area_source", room->area_source);
        mc_tree_close(tree);
    }
    mc_tree_close(tree);
}

static void write_files(mc_tree *tree, const mc_certificate *certificate)
{
    mc_tree_open(tree, "files", MC_LIST);
    MC_EACH (file, &certificate->files) {
        mc_tree_open(tree, "file", MC_LINE);
        mc_tree_string(tree, "path", file->path);
        mc_tree_string(tree, "sha256", file->sha256);
        mc_tree_string(tree, "schema", file->schema);
        mc_tree_string(tree, "verdict", mvdcert_verdict_name(file->verdict));
        mc_write_waived_verdict(tree, mvdcert_verdict_name(file->verdict), file->waiver_count);
        mc_tree_string(tree, "problem", file->problem);
        if (*file->original_sha256)
            mc_tree_string(tree, "original_sha256", file->original_sha256);
        mc_tree_close(tree);
    }
    mc_tree_close(tree);
}

static void write_view(mc_tree *tree, const mvdcert_view_info *view)
{
    mc_tree_open(tree, "view", MC_RECORD);
    mc_tree_string(tree, "name", view->name);
    mc_tree_string(tree, "sha256", view->sha256);
    mc_tree_string(tree, "version", view->version);
    mc_tree_string(tree, "description", view->description);
    mc_tree_string(tree, "uuid", view->uuid);
    mc_tree_string(tree, "path", view->path);
    mc_tree_string(tree, "language", view->language);
    mc_tree_string(tree, "schema", view->schema);
    mc_tree_string(tree, "table_path", view->table_path);
    mc_tree_string(tree, "table_sha256", view->table_sha256);
    mc_tree_string(tree, "subset_path", view->subset_path);
    mc_tree_string(tree, "subset_sha256", view->subset_sha256);
    mc_tree_string(tree, "data_sha256", view->data_sha256);
    if (view->bundled_view && *view->bundled_view)
        mc_tree_string(tree, "bundled_view", view->bundled_view);
    mc_tree_close(tree);
}

static void write_options(mc_tree *tree, const mc_certificate *certificate)
{
    const mvdcert_summary *summary = &certificate->summary;
    mc_tree_open(tree, "options", MC_RECORD);
    mc_tree_flag(tree, "strict", summary->strict);
    mc_tree_flag(tree, "any_schema", summary->any_schema);
    mc_tree_string(tree, "rows", summary->all_rows ? "all" : "any");
    mc_tree_flag(tree, "skip_express_rules", summary->skip_express_rules);
    mc_tree_number(tree, "max_failures", summary->max_failures);
    mc_tree_close(tree);
    mc_tree_open(tree, "readings", MC_LIST);
    for (size_t i = 0; mc_reading(certificate, i); i++)
        mc_tree_element(tree, "reading", mc_reading(certificate, i));
    mc_tree_close(tree);
}

/* Who certifies what, and when. */
static void write_heading(mc_tree *tree, const mc_certificate *certificate)
{
    mc_tree_string(tree, "verdict", mvdcert_verdict_name(certificate->summary.verdict));
    mc_write_waived_verdict(tree, mvdcert_verdict_name(certificate->summary.verdict),
                            certificate->summary.waiver_count);
    mc_tree_string(tree, "date", mc_day_of(certificate->date).text);
    mc_tree_string(tree, "statement", mc_statement(certificate));
    mc_tree_open(tree, "tool", MC_LINE);
    mc_tree_string(tree, "name", "mvdcert");
    mc_tree_string(tree, "version", mvdcert_version());
    mc_tree_close(tree);
    mc_tree_open(tree, "product", MC_LINE);
    mc_tree_string(tree, "vendor", certificate->vendor);
    mc_tree_string(tree, "name", certificate->product);
    mc_tree_string(tree, "version", certificate->product_version);
    mc_tree_close(tree);
}

static void write_finding(mc_tree *tree, const mvdcert_finding *finding)
{
    mc_tree_open(tree, "finding", MC_LINE);
    mc_tree_string(tree, "layer", mvdcert_layer_name(finding->layer));
    mc_tree_string(tree, "code", finding->code);
    mc_tree_string(tree, "severity", mvdcert_severity_name(finding->severity));
    if (finding->has_id)
        mc_tree_number(tree, "id", finding->id);
    if (finding->layer == MVDCERT_LAYER_NORMATIVE || *finding->global_id)
        mc_tree_string(tree, "global_id", finding->global_id);
    mc_tree_number(tree, "line", finding->line);
    mc_tree_number(tree, "column", finding->column);
    mc_tree_string(tree, "message", finding->message);
    mc_tree_string(tree, "entity", finding->entity);
    mc_tree_string(tree, "attribute", finding->attribute);
    mc_tree_string(tree, "expected", finding->expected);
    mc_tree_string(tree, "found", finding->found);
    mc_tree_number(tree, "group", finding->group);
    mc_tree_number(tree, "count", finding->count);
    mc_write_waiver_line(tree, finding->waiver);
    mc_tree_close(tree);
}

void mc_write_layers(mc_tree *tree, const mvdcert_layer_status layers[MC_LAYER_COUNT])
{
    for (size_t i = 0; i < MC_LAYER_COUNT; i++)
        mc_tree_string(tree, mvdcert_layer_name((mvdcert_layer)i),
                       mvdcert_layer_status_name(layers[i]));
}

void mc_write_rule_outcome(mc_tree *tree, const mvdcert_rule_result *result)
{
    mc_tree_string(tree, "code", result->rule->code);
    mc_tree_string(tree, "part", result->rule->part);
    mc_tree_string(tree, "outcome", mvdcert_rule_outcome_name(result->outcome));
    mc_tree_number(tree, "count", result->count);
    if (result->waived)
        mc_tree_number(tree, "waived", result->waived);
}

/* A rule's demand is given only where the reader needs it to understand the findings. */
static void write_rules(mc_tree *tree, const mc_rule_results *rules)
{
    mc_tree_open(tree, "rules", MC_LIST);
    MC_EACH (result, rules) {
        mc_tree_open(tree, "rule", MC_LINE);
        mc_write_rule_outcome(tree, result);
        mc_tree_number(tree, "version", result->rule->version);
        mc_tree_string(tree, "title", result->rule->title);
        if (result->outcome > MVDCERT_RULE_PASS)
            mc_tree_string(tree, "demand", result->rule->demand);
        mc_tree_close(tree);
    }
    mc_tree_close(tree);
}

void mc_write_scorecard(mc_tree *tree, const char *name, const mc_rule_results *rules)
{
    mc_text problems = {0};
    mc_tree_open(tree, name, MC_LIST);
    MC_EACH_FUNCTIONAL_PART (part) {
        mc_tree_open(tree, "part", MC_LINE);
        mc_tree_string(tree, "code", part->code);
        mc_tree_string(tree, "parent", part->parent);
        mc_tree_string(tree, "name", part->name);
        mc_tree_string(tree, "state", mc_part_state_name(mc_part_state_of(rules, part)));
        mc_tree_flag(tree, "has_rules", mc_part_has_rules(part));
        mc_add_part_problems(&problems, rules, part);
        mc_tree_take(tree, "problems", MC_STRING, &problems);
        mc_tree_close(tree);
    }
    mc_tree_close(tree);
    mc_text_free(&problems);
}

static void write_validation(mc_tree *tree, const mc_certificate *certificate)
{
    const mvdcert_summary *summary = &certificate->summary;
    mc_tree_open(tree, "validation", MC_RECORD);
    mc_write_layers(tree, certificate->layers);
    mc_tree_string(tree, "express_sha256", summary->express_sha256);
    mc_tree_open(tree, "findings", MC_LIST);
    MC_EACH (finding, &certificate->findings)
        write_finding(tree, finding);
    mc_tree_close(tree);
    mc_tree_open(tree, "notes", MC_LIST);
    MC_EACH (note, &certificate->notes)
        mc_tree_element(tree, "note", *note);
    mc_tree_close(tree);
    write_rules(tree, &certificate->rules);
    mc_tree_close(tree);
}

static void write_outsider(mc_tree *tree, const mvdcert_outsider *outsider)
{
    mc_tree_open(tree, "outsider", MC_RECORD);
    mc_tree_string(tree, "entity", outsider->entity);
    mc_tree_number(tree, "count", outsider->count);
    mc_write_waiver_line(tree, outsider->waiver);
    mc_tree_open(tree, "instances", MC_LIST);
    for (size_t i = 0; i < outsider->example_count; i++) {
        const mvdcert_example *example = &outsider->examples[i];
        mc_tree_open(tree, "instance", MC_LINE);
        mc_tree_number(tree, "id", example->id);
        mc_tree_number(tree, "line", example->line);
        mc_tree_string(tree, "global_id", example->global_id);
        mc_tree_string(tree, "name", example->name);
        mc_tree_close(tree);
    }
    mc_tree_close(tree);
    mc_tree_close(tree);
}

static void write_examples(mc_tree *tree, const char *list, const char *item,
                           const mc_listed_examples *examples)
{
    mc_tree_open(tree, list, MC_LIST);
    MC_EACH (listed, examples) {
        const mvdcert_example *example = listed->example;
        mc_tree_open(tree, item, MC_LINE);
        if (*listed->file)
            mc_tree_string(tree, "file", listed->file);
        mc_tree_number(tree, "id", example->id);
        mc_tree_number(tree, "line", example->line);
        mc_tree_string(tree, "entity", example->entity);
        mc_tree_string(tree, "global_id", example->global_id);
        mc_tree_string(tree, "name", example->name);
        mc_tree_string(tree, "outcome", mvdcert_outcome_name(example->outcome));
        mc_tree_string(tree, "reason", example->reason);
        if (*example->message)
            mc_tree_string(tree, "message", example->message);
        mc_write_waiver_line(tree, example->waiver);
        mc_tree_close(tree);
    }
    mc_tree_close(tree);
}

static void write_concept(mc_tree *tree, const mc_certified_concept *concept, size_t index)
{
    const mvdcert_concept *facts = &concept->facts;
    mc_tree_open(tree, "concept", MC_RECORD);
    mc_tree_number(tree, "index", index);
    mc_tree_string(tree, "uuid", facts->uuid);
    mc_tree_string(tree, "entity", facts->entity);
    mc_tree_string(tree, "name", facts->name);
    mc_tree_string(tree, "description", facts->description);
    mc_tree_string(tree, "instructions", facts->instructions);
    mc_tree_string(tree, "kind", facts->kind == MVDCERT_CONCEPT_RULE ? "rule" : "occurrence");
    mc_tree_flag(tree, "evaluable", facts->evaluable);
    mc_tree_flag(tree, "out_of_bounds", facts->out_of_bounds);
    mc_tree_string(tree, "problem", facts->problem);
    mc_tree_number(tree, "applicable", facts->applicable);
    mc_tree_number(tree, "passed", facts->passed);
    mc_tree_number(tree, "absent", facts->absent);
    mc_tree_number(tree, "wrong", facts->wrong);
    write_examples(tree, "failures", "failure", &concept->failures);
    write_examples(tree, "passes", "pass", &concept->passes);
    mc_tree_open(tree, "rows", MC_LIST);
    MC_EACH (row, &concept->rows) {
        mc_tree_open(tree, "row", MC_LINE);
        mc_tree_string(tree, "text", row->text);
        mc_tree_number(tree, "matches", row->matches);
        mc_tree_close(tree);
    }
    mc_tree_close(tree);
    mc_tree_close(tree);
}

static void write_requirement(mc_tree *tree, const mc_certificate *certificate,
                              const mvdcert_requirement *requirement)
{
    mc_tree_open(tree, "requirement", MC_LINE);
    mc_tree_number(tree, "concept", requirement->concept_index);
    mc_tree_string(tree, "level", mvdcert_level_name(requirement->level));
    mc_tree_string(tree, "status", mvdcert_requirement_status_name(requirement->status));
    mc_tree_string(tree, "effect", mvdcert_effect_name(requirement->effect));
    mc_tree_string(tree, "mark", mc_mark_name(mc_mark_of(requirement)));
    if (requirement->waived)
        mc_tree_number(tree, "waived", requirement->waived);
    if (mc_certifies_product(certificate) && requirement->level == MVDCERT_LEVEL_OPTIONAL)
        mc_tree_flag(tree, "supported", mc_is_supported(certificate, requirement));
    mc_tree_close(tree);
}

static void write_exchange(mc_tree *tree, const mc_certificate *certificate,
                           const mc_certified_exchange *exchange)
{
    const mvdcert_exchange *facts = &exchange->facts;
    mc_tree_open(tree, "exchange", MC_RECORD);
    mc_tree_number(tree, "index", (size_t)(exchange - certificate->exchanges.items));
    mc_tree_string(tree, "name", facts->name);
    mc_tree_string(tree, "verdict", mvdcert_verdict_name(facts->verdict));
    mc_write_waived_verdict(tree, mvdcert_verdict_name(facts->verdict), facts->waiver_count);
    if (mc_certifies_product(certificate))
        mc_tree_flag(tree, "granted", facts->verdict == MVDCERT_CONFORMS);
    mc_tree_string(tree, "reason", facts->reason);
    mc_tree_number(tree, "required", facts->required_count);
    mc_tree_number(tree, "exercised", facts->exercised_count);
    mc_text coverage = {0};
    mc_add_coverage(&coverage, facts, certificate->layers);
    mc_tree_take(tree, "coverage", MC_STRING, &coverage);
    mc_text_free(&coverage);
    mc_tree_string(tree, "description", facts->description);
    mc_tree_string(tree, "process", facts->process);
    mc_tree_string(tree, "sender", facts->sender);
    mc_tree_string(tree, "receiver", facts->receiver);
    mc_tree_open(tree, "requirements", MC_LIST);
    MC_EACH (requirement, &exchange->requirements)
        write_requirement(tree, certificate, requirement);
    mc_tree_close(tree);
    mc_write_waiver_uses(tree, &exchange->waivers);
    mc_tree_close(tree);
}

static void write_judgement(mc_tree *tree, const mc_certificate *certificate)
{
    mc_tree_open(tree, "concepts", MC_LIST);
    for (size_t i = 0; i < certificate->concepts.count; i++)
        write_concept(tree, &certificate->concepts.items[i], i);
    mc_tree_close(tree);
    mc_tree_open(tree, "exchanges", MC_LIST);
    MC_EACH (exchange, &certificate->exchanges)
        write_exchange(tree, certificate, exchange);
    mc_tree_close(tree);
    mc_tree_open(tree, "outsiders", MC_LIST);
    MC_EACH (outsider, &certificate->outsiders)
        write_outsider(tree, outsider);
    mc_tree_close(tree);
}

void mc_write_fields(mc_tree tree, const mc_certificate *certificate)
{
    const mvdcert_summary *summary = &certificate->summary;
    const bool product = mc_certifies_product(certificate);
    mc_tree_open(&tree, "certificate", MC_RECORD);
    mc_tree_string(&tree, "format",
                   product ? MC_PRODUCT_CERTIFICATE_FORMAT : MC_FILE_CERTIFICATE_FORMAT);
    if (summary->view)
        write_heading(&tree, certificate);
    else
        mc_write_waived_verdict(&tree, mvdcert_verdict_name(summary->verdict),
                                summary->waiver_count);
    if (product)
        write_files(&tree, certificate);
    else
        write_model(&tree, summary->model);
    if (certificate->reference)
        write_reference(&tree, certificate->reference);
    if (summary->view) {
        write_view(&tree, summary->view);
        write_options(&tree, certificate);
    }
    mc_write_waivers(&tree, &certificate->waiver_file, &certificate->waivers);
    write_validation(&tree, certificate);
    if (summary->view)
        write_judgement(&tree, certificate);
    if (certificate->rooms.count)
        write_rooms(&tree, certificate);
    if (product && certificate->rules.count)
        mc_write_scorecard(&tree, "scorecard", &certificate->rules);
    mc_tree_close(&tree);
}
