#include "reports/text/sections.h"
#include "reports/writers.h"

enum {
    FACT_COLUMN = 9,
    INDENT = 2,
    MAX_EXCHANGE_WIDTH = 40,
    COUNT_COLUMN = 11,
    FEW_OUTSIDERS = 15
};

static const struct {
    const char *exchange, *file;
    mc_ink ink;
} verdict_words[] = {
    [MVDCERT_CONFORMS] = {"CONFORMS", "VALID", MC_INK_GOOD},
    [MVDCERT_INCOMPLETE] = {"INCOMPLETE", "INCOMPLETE", MC_INK_WARN},
    [MVDCERT_FAILS] = {"FAILS", "INVALID", MC_INK_BAD},
};

static const char *exchange_label(mc_pen *pen, size_t i)
{
    const char *name = mvdcert_result_exchange(pen->result, i)->name;
    return pen->summary->exchange_count > 1 ? mc_arena_format(pen->arena, "[%zu] %s", i + 1, name)
                                            : name;
}

static void write_exchange_verdicts(mc_pen *pen)
{
    size_t width = 0;
    for (size_t i = 0; i < pen->summary->exchange_count; i++) {
        const size_t length = mc_utf8_length(mc_slice_of(exchange_label(pen, i)));
        if (length > width)
            width = length;
    }
    for (size_t i = 0; i < pen->summary->exchange_count; i++) {
        const mvdcert_exchange *exchange = mvdcert_result_exchange(pen->result, i);
        mc_pen_write(pen, MC_INK_BOLD, "%s:", exchange_label(pen, i));
        mc_pen_tab(pen, width + 2);
        mc_pen_write(pen, verdict_words[exchange->verdict].ink, "%s",
                     verdict_words[exchange->verdict].exchange);
        if (width > MAX_EXCHANGE_WIDTH)
            mc_pen_newline(pen);
        mc_pen_paragraph(pen, MC_INK_PLAIN, pen->column + INDENT, 0, exchange->reason);
    }
}

static void write_file_verdict(mc_pen *pen)
{
    const mvdcert_verdict verdict = pen->summary->verdict;
    mc_pen_write(pen, MC_INK_BOLD, "%s: ", pen->summary->model->path);
    mc_pen_write(pen, verdict_words[verdict].ink, "%s", verdict_words[verdict].file);
    mc_pen_newline(pen);
}

/* On a terminal the top of the report has scrolled away by the time it ends. */
static void write_closing_verdict(mc_pen *pen)
{
    const mvdcert_summary *summary = pen->summary;
    size_t conforming = 0;
    for (size_t i = 0; i < summary->exchange_count; i++)
        conforming += mvdcert_result_exchange(pen->result, i)->verdict == MVDCERT_CONFORMS;
    mc_pen_heading(pen, "Verdict: ");
    mc_pen_write(pen, verdict_words[summary->verdict].ink, "%s",
                 verdict_words[summary->verdict].exchange);
    if (summary->exchange_count > 1)
        mc_pen_write(pen, MC_INK_PLAIN, " (%zu of %zu exchanges met)", conforming,
                     summary->exchange_count);
    mc_pen_newline(pen);
}

static void start_fact(mc_pen *pen, const char *label)
{
    mc_pen_write(pen, MC_INK_DIM, "%s", label);
    mc_pen_tab(pen, FACT_COLUMN);
}

/* Writes `text` after `lead`, unless it is empty. */
static void write_if_any(mc_pen *pen, const char *lead, const char *text)
{
    if (*text)
        mc_pen_write(pen, MC_INK_PLAIN, "%s%s", lead, text);
}

static void write_model(mc_pen *pen)
{
    const mvdcert_model_info *model = pen->summary->model;
    start_fact(pen, "Model");
    mc_pen_write(pen, MC_INK_PLAIN, "%s: %s, %s", model->path, model->schema,
                 mc_pen_count(pen, model->instances, "instance"));
    write_if_any(pen, ", from ", model->application);
    if (*model->application && !strstr(model->application, model->application_version))
        write_if_any(pen, " ", model->application_version);
    mc_pen_newline(pen);
}

static void write_view(mc_pen *pen)
{
    const mvdcert_summary *summary = pen->summary;
    start_fact(pen, "View");
    mc_pen_write(pen, MC_INK_PLAIN, "%s", summary->view->name);
    write_if_any(pen, " ", summary->view->version);
    mc_pen_write(pen, MC_INK_PLAIN, " (%s), %s", summary->view->language,
                 mc_pen_count(pen, summary->concept_count, "concept"));
    write_if_any(pen, ", with ", summary->strict ? "--strict" : "");
    write_if_any(pen, ", with ", summary->all_rows ? "--rows all" : "");
    write_if_any(pen, ", with ", summary->any_schema ? "--any-schema" : "");
    mc_pen_newline(pen);
}

static void write_layers(mc_pen *pen)
{
    static const mc_ink inks[] = {[MVDCERT_LAYER_PASS] = MC_INK_GOOD,
                                  [MVDCERT_LAYER_WARN] = MC_INK_WARN,
                                  [MVDCERT_LAYER_FAIL] = MC_INK_BAD};
    start_fact(pen, "File");
    const char *separator = "";
    for (size_t layer = 0; layer < MVDCERT_LAYER_COUNT; layer++) {
        const mvdcert_layer_status status = pen->summary->layers[layer];
        if (status == MVDCERT_LAYER_NOT_RUN)
            continue;
        mc_pen_write(pen, MC_INK_PLAIN, "%s%s ", separator, mc_layer_words((mvdcert_layer)layer));
        mc_pen_write(pen, inks[status], "%s", mvdcert_layer_status_name(status));
        separator = ", ";
    }
    mc_pen_newline(pen);
}

static void write_facts(mc_pen *pen)
{
    mc_pen_newline(pen);
    write_model(pen);
    if (pen->summary->view)
        write_view(pen);
    write_layers(pen);
    for (size_t i = 0; i < pen->summary->note_count; i++) {
        mc_pen_write(pen, MC_INK_WARN, "Note");
        mc_pen_paragraph(pen, MC_INK_PLAIN, FACT_COLUMN, 0, mvdcert_result_note(pen->result, i));
    }
}

static void write_outsiders(mc_pen *pen)
{
    const size_t count = pen->summary->outsider_count;
    if (!count)
        return;
    mc_pen_heading(pen, "Entities outside the view");
    mc_pen_write(pen, MC_INK_DIM, "  %s",
                 pen->summary->strict ? "these fail" : "these fail only with --strict");
    mc_pen_newline(pen);
    const size_t shown = count > FEW_OUTSIDERS && !mc_pen_shows_all(pen) ? FEW_OUTSIDERS : count;
    for (size_t i = 0; i < shown; i++) {
        const mvdcert_outsider *outsider = mvdcert_result_outsider(pen->result, i);
        mc_pen_right(pen, MC_INK_PLAIN, COUNT_COLUMN, mc_pen_number(pen, outsider->count));
        mc_pen_write(pen, MC_INK_PLAIN, "  %s", outsider->entity);
        mc_pen_newline(pen);
    }
    if (shown < count)
        mc_pen_paragraph(pen, MC_INK_DIM, INDENT, 0,
                         mc_arena_format(pen->arena, "... and %s",
                                         mc_pen_count(pen, count - shown, "more type")));
}

static void write_express_hint(mc_pen *pen)
{
    if (pen->summary->layers[MVDCERT_LAYER_EXPRESS_RULES] != MVDCERT_LAYER_NOT_RUN)
        return;
    mc_pen_newline(pen);
    mc_pen_paragraph(pen, MC_INK_DIM, 0, 0,
                     pen->summary->skip_express_rules
                         ? "EXPRESS rules were not run, as asked."
                         : "EXPRESS rules were not run: give --schema FILE.exp, or install it with "
                           "'mvdcert schema add'.");
}

static mvdcert_status write_report(void *context)
{
    mc_pen *pen = context;
    if (pen->summary->view)
        write_exchange_verdicts(pen);
    else
        write_file_verdict(pen);
    write_facts(pen);
    const mc_standing *standings = mc_standings(pen);
    mc_write_requirement_table(pen, standings);
    mc_write_concept_details(pen, standings);
    write_outsiders(pen);
    mc_write_findings(pen);
    write_express_hint(pen);
    if (pen->summary->view)
        write_closing_verdict(pen);
    return MVDCERT_OK;
}

void mc_report_text(mc_text *out, const mvdcert_result *result,
                    const mvdcert_report_options *options)
{
    mc_arena own = {0};
    mc_pen pen = {.out = out,
                  .arena = out->arena ? out->arena : &own,
                  .result = result,
                  .summary = mvdcert_result_summary(result),
                  .colour = options && options->colour};
    if (mc_arena_run(pen.arena, write_report, &pen, NULL) != MVDCERT_OK)
        out->failed = true;
    mc_arena_free(&own);
}
