#include "reports/coverage.h"
#include "reports/text/advice.h"
#include "reports/text/sections.h"
#include "reports/waivers.h"
#include "reports/wording.h"
#include "reports/writers.h"

#include <inttypes.h>

enum {
    FACT_COLUMN = 9,
    INDENT = 2,
    COVERAGE_INDENT = 4,
    MAX_EXCHANGE_WIDTH = 40,
    COUNT_COLUMN = 11,
    FEW_OUTSIDERS = 15,
    FEW_INSTANCES = 3
};

static const struct {
    const char *exchange, *file;
    mc_text_style style;
} verdict_words[] = {
    [MVDCERT_CONFORMS] = {"CONFORMS", "VALID", MC_STYLE_GOOD},
    [MVDCERT_INCOMPLETE] = {"INCOMPLETE", "INCOMPLETE", MC_STYLE_WARN},
    [MVDCERT_FAILS] = {"FAILS", "INVALID", MC_STYLE_BAD},
};

static const char *exchange_label(mc_terminal_writer *writer, size_t i)
{
    const char *name = writer->certificate->exchanges.items[i].facts.name;
    return writer->certificate->exchanges.count > 1
               ? mc_arena_format(writer->arena, "[%zu] %s", i + 1, name)
               : name;
}

static void write_waiver_phrase(mc_terminal_writer *writer, size_t count)
{
    if (count)
        mc_terminal_write(writer, MC_STYLE_WARN, "%s", mvdcert_waiver_phrase_for(count).text);
}

static void write_exchange_verdicts(mc_terminal_writer *writer)
{
    size_t width = 0;
    for (size_t i = 0; i < writer->certificate->exchanges.count; i++) {
        const size_t length = mc_utf8_length(mc_slice_of(exchange_label(writer, i)));
        if (length > width)
            width = length;
    }
    for (size_t i = 0; i < writer->certificate->exchanges.count; i++) {
        const mvdcert_exchange *exchange = &writer->certificate->exchanges.items[i].facts;
        mc_terminal_write(writer, MC_STYLE_BOLD, "%s:", exchange_label(writer, i));
        mc_terminal_tab(writer, width + 2);
        mc_terminal_write(writer, verdict_words[exchange->verdict].style, "%s",
                          verdict_words[exchange->verdict].exchange);
        write_waiver_phrase(writer, exchange->waiver_count);
        if (width > MAX_EXCHANGE_WIDTH)
            mc_terminal_newline(writer);
        mc_terminal_paragraph(writer, MC_STYLE_PLAIN, writer->column + INDENT, 0, exchange->reason);
        mc_terminal_paragraph(writer, MC_STYLE_DIM, COVERAGE_INDENT, 0,
                              mc_coverage(writer->arena, exchange, writer->certificate->layers));
    }
}

static void write_file_verdict(mc_terminal_writer *writer)
{
    const mvdcert_verdict verdict = writer->summary->verdict;
    mc_terminal_write(writer, MC_STYLE_BOLD, "%s: ", writer->summary->model->path);
    mc_terminal_write(writer, verdict_words[verdict].style, "%s", verdict_words[verdict].file);
    write_waiver_phrase(writer, writer->summary->waiver_count);
    mc_terminal_newline(writer);
}

/* On a terminal the top of the report has scrolled away by the time it ends. */
static void write_closing_verdict(mc_terminal_writer *writer, bool brief)
{
    const mvdcert_summary *summary = writer->summary;
    size_t conforming = 0;
    for (size_t i = 0; i < writer->certificate->exchanges.count; i++)
        conforming += writer->certificate->exchanges.items[i].facts.verdict == MVDCERT_CONFORMS;
    mc_terminal_heading(writer, "Verdict: ");
    mc_terminal_write(writer, verdict_words[summary->verdict].style, "%s",
                      verdict_words[summary->verdict].exchange);
    write_waiver_phrase(writer, summary->waiver_count);
    if (writer->certificate->exchanges.count > 1)
        mc_terminal_write(writer, MC_STYLE_PLAIN, " (%zu of %zu exchanges met)", conforming,
                          writer->certificate->exchanges.count);
    if (brief)
        mc_terminal_write(writer, MC_STYLE_DIM, "  --full shows every requirement and finding.");
    mc_terminal_newline(writer);
}

static void start_fact(mc_terminal_writer *writer, const char *label)
{
    mc_terminal_write(writer, MC_STYLE_DIM, "%s", label);
    mc_terminal_tab(writer, FACT_COLUMN);
}

/* Writes `text` after `lead`, unless it is empty. */
static void write_if_any(mc_terminal_writer *writer, const char *lead, const char *text)
{
    if (*text)
        mc_terminal_write(writer, MC_STYLE_PLAIN, "%s%s", lead, text);
}

static void write_model(mc_terminal_writer *writer)
{
    const mvdcert_model_info *model = writer->summary->model;
    start_fact(writer, "Model");
    mc_terminal_write(writer, MC_STYLE_PLAIN, "%s: %s, %s", model->path, model->schema,
                      mc_terminal_count(writer, model->instances, "instance"));
    write_if_any(writer, ", from ", model->application);
    if (*model->application && !strstr(model->application, model->application_version))
        write_if_any(writer, " ", model->application_version);
    mc_terminal_newline(writer);
}

static void write_view(mc_terminal_writer *writer)
{
    const mvdcert_summary *summary = writer->summary;
    start_fact(writer, "View");
    mc_terminal_write(writer, MC_STYLE_PLAIN, "%s", summary->view->name);
    write_if_any(writer, " ", summary->view->version);
    mc_terminal_write(writer, MC_STYLE_PLAIN, " (%s), %s", summary->view->language,
                      mc_terminal_count(writer, writer->certificate->concepts.count, "concept"));
    write_if_any(writer, ", with ", summary->strict ? "--strict" : "");
    write_if_any(writer, ", with ", summary->all_rows ? "--rows all" : "");
    write_if_any(writer, ", with ", summary->any_schema ? "--any-schema" : "");
    mc_terminal_newline(writer);
}

static void write_reference(mc_terminal_writer *writer, const mvdcert_reference *reference)
{
    mc_text tolerance = {.arena = writer->arena};
    mc_add_tolerance(&tolerance, reference);
    start_fact(writer, mc_reference_title(writer->arena, reference));
    mc_terminal_write(writer, MC_STYLE_PLAIN, "%s: %s, tolerance %s", reference->path,
                      *reference->schema ? reference->schema : "room list", tolerance.data);
    write_if_any(writer, ", with ", writer->summary->strict ? "--strict" : "");
    mc_terminal_newline(writer);
}

static void write_layers(mc_terminal_writer *writer)
{
    static const mc_text_style styles[] = {[MVDCERT_LAYER_PASS] = MC_STYLE_GOOD,
                                           [MVDCERT_LAYER_WARN] = MC_STYLE_WARN,
                                           [MVDCERT_LAYER_FAIL] = MC_STYLE_BAD};
    start_fact(writer, "File");
    const char *separator = "";
    for (size_t layer = 0; layer < MC_LAYER_COUNT; layer++) {
        const mvdcert_layer_status status = writer->certificate->layers[layer];
        if (status == MVDCERT_LAYER_NOT_RUN)
            continue;
        mc_terminal_write(writer, MC_STYLE_PLAIN, "%s%s ", separator,
                          mc_describe_layer((mvdcert_layer)layer).words);
        mc_terminal_write(writer, styles[status], "%s", mvdcert_layer_status_name(status));
        separator = ", ";
    }
    mc_terminal_newline(writer);
}

static void write_facts(mc_terminal_writer *writer)
{
    mc_terminal_newline(writer);
    write_model(writer);
    if (writer->certificate->reference)
        write_reference(writer, writer->certificate->reference);
    else if (writer->summary->view)
        write_view(writer);
    write_layers(writer);
    for (size_t i = 0; i < writer->certificate->notes.count; i++) {
        mc_terminal_write(writer, MC_STYLE_WARN, "Note");
        mc_terminal_paragraph(writer, MC_STYLE_PLAIN, FACT_COLUMN, 0,
                              writer->certificate->notes.items[i]);
    }
}

static void write_instances(mc_terminal_writer *writer, const mvdcert_outsider *outsider)
{
    size_t shown = outsider->example_count;
    if (shown > FEW_INSTANCES && !mc_terminal_shows_all(writer))
        shown = FEW_INSTANCES;
    for (size_t i = 0; i < shown; i++)
        mc_terminal_write(writer, MC_STYLE_DIM, "%s#%" PRIu64, i ? ", " : "  ",
                          outsider->examples[i].id);
    if (shown && shown < outsider->count)
        mc_terminal_write(writer, MC_STYLE_DIM, ", ...");
}

static void write_outsiders(mc_terminal_writer *writer)
{
    const size_t count = writer->certificate->outsiders.count;
    if (!count)
        return;
    mc_terminal_heading(writer, "Entities outside the view");
    mc_terminal_write(writer, MC_STYLE_DIM, "  %s",
                      writer->summary->strict ? "these fail" : "these fail only with --strict");
    mc_terminal_newline(writer);
    const size_t shown =
        count > FEW_OUTSIDERS && !mc_terminal_shows_all(writer) ? FEW_OUTSIDERS : count;
    for (size_t i = 0; i < shown; i++) {
        const mvdcert_outsider *outsider = &writer->certificate->outsiders.items[i];
        mc_terminal_right(writer, MC_STYLE_PLAIN, COUNT_COLUMN,
                          mc_terminal_number(writer, outsider->count));
        mc_terminal_write(writer, MC_STYLE_PLAIN, "  %s", outsider->entity);
        mc_terminal_write(writer, MC_STYLE_WARN, "%s", outsider->waiver ? " (waived)" : "");
        write_instances(writer, outsider);
        mc_terminal_newline(writer);
    }
    if (shown < count)
        mc_terminal_paragraph(
            writer, MC_STYLE_DIM, INDENT, 0,
            mc_arena_format(writer->arena, "... and %s",
                            mc_terminal_count(writer, count - shown, "more type")));
}

static void write_how_to_run_express_rules(mc_terminal_writer *writer)
{
    const char *url = mc_express_file_url(writer->summary->model->schema);
    if (writer->summary->skip_express_rules) {
        mc_terminal_write(writer, MC_STYLE_DIM, "EXPRESS rules were not run, as asked.");
    } else if (url) {
        mc_terminal_write(
            writer, MC_STYLE_DIM,
            "EXPRESS rules were not run: give --schema FILE.exp, or install the schema once:");
        mc_terminal_newline(writer);
        mc_terminal_write(writer, MC_STYLE_DIM, "  curl -fLO %s", url);
        mc_terminal_newline(writer);
        mc_terminal_write(writer, MC_STYLE_DIM, "  mvdcert schema add %s", strrchr(url, '/') + 1);
    } else {
        mc_terminal_write(writer, MC_STYLE_DIM,
                          "EXPRESS rules were not run: give --schema FILE.exp, or install it with "
                          "'mvdcert schema add'.");
    }
    mc_terminal_newline(writer);
}

static void write_layers_not_run(mc_terminal_writer *writer)
{
    const mvdcert_layer_status *layers = writer->certificate->layers;
    const bool express = layers[MVDCERT_LAYER_EXPRESS_RULES] == MVDCERT_LAYER_NOT_RUN;
    const bool normative = layers[MVDCERT_LAYER_NORMATIVE] == MVDCERT_LAYER_NOT_RUN;
    if (express || normative)
        mc_terminal_newline(writer);
    if (express)
        write_how_to_run_express_rules(writer);
    if (normative)
        mc_terminal_paragraph(writer, MC_STYLE_DIM, 0, 0,
                              "Normative rules were not run: --normative runs them.");
}

static void write_brief_report(mc_terminal_writer *writer)
{
    write_exchange_verdicts(writer);
    write_facts(writer);
    mc_write_causes(writer, mc_concept_rows(writer));
    mc_write_waiver_section(writer, true);
    write_layers_not_run(writer);
    write_closing_verdict(writer, true);
}

static void write_report(mc_terminal_writer *writer)
{
    if (writer->summary->view)
        write_exchange_verdicts(writer);
    else
        write_file_verdict(writer);
    write_facts(writer);
    const mc_concept_row *rows = mc_concept_rows(writer);
    mc_write_requirement_table(writer, rows);
    mc_write_concept_details(writer, rows);
    mc_write_room_table(writer);
    write_outsiders(writer);
    mc_write_findings(writer);
    mc_write_normative_rules(writer);
    mc_write_waiver_section(writer, false);
    if (writer->certificate->layers[MVDCERT_LAYER_SCHEMA] != MVDCERT_LAYER_NOT_RUN ||
        !writer->certificate->reference)
        write_layers_not_run(writer);
    if (writer->summary->view)
        write_closing_verdict(writer, false);
}

mvdcert_status mc_write_file_text(mc_writing *writing)
{
    mc_terminal_writer writer = {.out = writing->out,
                                 .arena = &writing->arena,
                                 .certificate = writing->certificate,
                                 .summary = &writing->certificate->summary,
                                 .colour = writing->options->colour};
    if (writing->extra->brief && writer.summary->view)
        write_brief_report(&writer);
    else
        write_report(&writer);
    return MVDCERT_OK;
}
