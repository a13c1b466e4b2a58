/* The one page of an exchange. Each block has its own place and each text a most number of lines,
 * so the page holds whatever a model or view says. */
#include "engine/base/system/files.h"
#include "reports/coverage.h"
#include "reports/pdf/pages.h"
#include "reports/waivers.h"
#include "reports/wording.h"

#include <inttypes.h>

enum { FRAME = 24, MARGIN = 62, LABEL_WIDTH = 86, SEAL_RADIUS = 21 };
#define WIDTH (MC_PAGE_WIDTH - 2 * MARGIN)

/* Where the blocks start. */
enum { TITLE_TOP = 80, CLAIM_TOP = 152, CLAIM_HEIGHT = 168, SEAL_TOP = 328, TALLY_TOP = 452 };
enum { FACTS_TOP = 560, STATEMENT_TOP = 784 };

typedef struct line {
    mc_style style;
    const char *text;
    double gap; /* after it */
} line;

static const mc_style small = {7.5, MC_MUTED, .alignment = MC_CENTRE, .lines = 2};

static double centred(mc_pdf_writer *pdf, double y, mc_style style, const char *text)
{
    style.alignment = MC_CENTRE;
    return mc_canvas_text(pdf->canvas, (mc_spot){MARGIN, y, WIDTH}, style, text);
}

static void draw_frame(mc_canvas *canvas, mc_stroke pen, double inset)
{
    mc_canvas_box(canvas, pen, (mc_spot){inset, inset, MC_PAGE_WIDTH - 2 * inset},
                  MC_PAGE_HEIGHT - 2 * inset);
}

static void draw_title(mc_pdf_writer *pdf, bool conforms)
{
    draw_frame(pdf->canvas, (mc_stroke){MC_NAVY, 1.6}, FRAME);
    draw_frame(pdf->canvas, (mc_stroke){MC_NAVY, 0.4}, FRAME + 4);
    const double below =
        TITLE_TOP + centred(pdf, TITLE_TOP, (mc_style){27, MC_NAVY, .face = MC_SERIF},
                            conforms ? "Certificate of Conformance" : "Conformance Report");
    mc_canvas_line(pdf->canvas, (mc_stroke){MC_NAVY, 0.8},
                   (mc_point){MC_PAGE_WIDTH / 2 - 28, below + 16},
                   (mc_point){MC_PAGE_WIDTH / 2 + 28, below + 16});
}

static const char *view_title(mc_pdf_writer *pdf)
{
    const mvdcert_view_info *view = pdf->certificate->summary.view;
    return mc_arena_format(pdf->arena, "%s%s%s", view->name, *view->version ? " " : "",
                           view->version);
}

static const char *subject_line(const mc_certificate *certificate)
{
    if (!mc_certifies_product(certificate))
        return "The IFC file named below, exported by";
    return certificate->comparison ? "As shown by the files in the annex, the IFC import of"
                                   : "As shown by the files in the annex, the IFC export of";
}

static const char *basis_line(mc_pdf_writer *pdf)
{
    const mvdcert_reference *reference = pdf->certificate->reference;
    return reference ? MC_JOIN(pdf->arena, "with the ", reference->role, " ",
                               mc_path_name(reference->path))
                     : MC_JOIN(pdf->arena, "of the view ", view_title(pdf));
}

/* One sentence over several lines, in the middle of its block. */
static void draw_claim(mc_pdf_writer *pdf, const mvdcert_exchange *exchange)
{
    static const char *const verbs[] = {[MVDCERT_CONFORMS] = "conforms to the exchange",
                                        [MVDCERT_INCOMPLETE] =
                                            "could not be fully judged against the exchange",
                                        [MVDCERT_FAILS] = "does not conform to the exchange"};
    const mc_certificate *certificate = pdf->certificate;
    const mc_style quiet = {10.5, .colour = MC_MUTED}, plain = {11.5, .colour = MC_INK};
    const char *verb = verbs[exchange->verdict];
    if (exchange->verdict == MVDCERT_CONFORMS && exchange->waiver_count)
        verb = MC_JOIN(pdf->arena, mc_exchange_verdict(exchange).text, ", to the exchange");
    const line lines[] = {
        {quiet, subject_line(certificate), 4},
        {{19, MC_INK, .face = MC_SERIF, .lines = 2}, pdf->product, 1},
        {plain, certificate->vendor, 14},
        {quiet, verb, 4},
        {{strlen(exchange->name) > 40 ? 11.5 : 19, MC_INK, .face = MC_SERIF}, exchange->name, 1},
        {plain, basis_line(pdf), 0},
    };
    double height = 0;
    for (const line *next = lines; next < lines + MC_COUNT(lines); next++)
        height += next->gap + mc_canvas_measure(pdf->canvas, WIDTH, next->style, next->text);
    double y = CLAIM_TOP + (CLAIM_HEIGHT - height) / 2;
    for (const line *next = lines; next < lines + MC_COUNT(lines); next++)
        y += next->gap + centred(pdf, y, next->style, next->text);
}

static void draw_seal(mc_pdf_writer *pdf, const mvdcert_exchange *exchange)
{
    static const char *const words[][2] = {[MVDCERT_CONFORMS] = {"CONFORMS", "GRANTED"},
                                           [MVDCERT_INCOMPLETE] = {"INCOMPLETE", "NOT GRANTED"},
                                           [MVDCERT_FAILS] = {"FAILS", "NOT GRANTED"}};
    const bool waived = exchange->verdict == MVDCERT_CONFORMS && exchange->waiver_count;
    const mc_mark mark = waived ? MC_MARK_WAIVED : mc_verdict_mark(exchange->verdict);
    const uint32_t colour = mc_mark_colour(mark);
    const mc_point centre = {MC_PAGE_WIDTH / 2,
                             SEAL_TOP + SEAL_RADIUS + (*exchange->reason ? 0 : 10)};
    mc_draw_mark(pdf->canvas, mark, centre, SEAL_RADIUS);
    mc_canvas_circle(pdf->canvas, (mc_stroke){colour, 0.7}, centre, SEAL_RADIUS + 3.5);
    double y = centre.y + SEAL_RADIUS + 10;
    y += centred(pdf, y, (mc_style){13, colour, .bold = true},
                 mc_with_waivers(words[exchange->verdict][mc_certifies_product(pdf->certificate)],
                                 exchange->waiver_count)
                     .text);
    if (*exchange->reason)
        y += centred(pdf, y + 2, (mc_style){9, MC_INK, .lines = 3}, exchange->reason);
    centred(pdf, y + 3, (mc_style){8, MC_MUTED, .lines = 1},
            mc_coverage(pdf->arena, exchange, pdf->certificate->layers));
}

/* A row of counts by mark, or of headings if `counts` is NULL. */
static void draw_tally_row(mc_pdf_writer *pdf, const char *label, const size_t *counts)
{
    static const mc_mark order[MC_MARK_COUNT] = {
        MC_MARK_MET,           MC_MARK_UNMET,         MC_MARK_WARNING, MC_MARK_NOT_PROVIDED,
        MC_MARK_NOT_EXERCISED, MC_MARK_NOT_EVALUABLE, MC_MARK_WAIVED};
    const size_t columns = MC_MARK_COUNT - !pdf->certificate->summary.waiver_count;
    mc_spot place = {MARGIN, pdf->y + 2.5, LABEL_WIDTH};
    mc_canvas_text(pdf->canvas, place, (mc_style){9, MC_INK, .bold = true}, label);
    place.width = (WIDTH - LABEL_WIDTH) / (double)columns;
    for (size_t i = 0; i < columns; i++) {
        const size_t count = counts ? counts[order[i]] : 0;
        const mc_style style = {9, count ? mc_mark_colour(order[i]) : MC_MUTED, .bold = count != 0,
                                .alignment = MC_CENTRE};
        place.x = MARGIN + LABEL_WIDTH + (double)i * place.width;
        mc_canvas_text(pdf->canvas, place, counts ? style : small,
                       counts ? mc_arena_format(pdf->arena, "%zu", count)
                              : mc_mark_title(order[i]));
    }
    pdf->y += 17;
    mc_draw_rule(pdf->canvas, (mc_spot){MARGIN, pdf->y, WIDTH});
}

static void draw_tallies(mc_pdf_writer *pdf, const mc_certified_exchange *exchange)
{
    static const char *const levels[] = {"", "Required", "Optional", "Discouraged", "Excluded"};
    size_t counts[MC_COUNT(levels)][MC_MARK_COUNT] = {{0}};
    bool occurs[MC_COUNT(levels)] = {false};
    MC_EACH (requirement, &exchange->requirements) {
        counts[requirement->level][mc_mark_of(requirement)]++;
        occurs[requirement->level] = true;
    }
    pdf->y = TALLY_TOP;
    draw_tally_row(pdf, "", NULL);
    for (size_t level = MVDCERT_LEVEL_REQUIRED; level < MC_COUNT(levels); level++)
        if (occurs[level])
            draw_tally_row(pdf, levels[level], counts[level]);
}

static void draw_styled_fact(mc_pdf_writer *pdf, const char *label, mc_style style,
                             const char *value)
{
    if (!*value)
        return;
    mc_canvas_text(pdf->canvas, (mc_spot){MARGIN, pdf->y, LABEL_WIDTH},
                   (mc_style){8, .colour = MC_MUTED}, label);
    const mc_spot place = {MARGIN + LABEL_WIDTH, pdf->y + 8 - style.size, WIDTH - LABEL_WIDTH};
    pdf->y += 8 - style.size + 2.6 + mc_canvas_text(pdf->canvas, place, style, value);
}

static void draw_fact(mc_pdf_writer *pdf, const char *label, const char *value)
{
    draw_styled_fact(pdf, label, (mc_style){8, .colour = MC_INK}, value);
}

static void draw_sum(mc_pdf_writer *pdf, const char *label, const char *sum)
{
    draw_styled_fact(pdf, label, (mc_style){7.5, MC_INK, .face = MC_MONO}, sum);
}

static void draw_layers(mc_pdf_writer *pdf)
{
    enum { LAYERS_PER_LINE = 4 };
    static const char *const words[] = {"not run", "passed", "warnings", "FAILED"};
    for (unsigned first = 0; first < MC_LAYER_COUNT; first += LAYERS_PER_LINE) {
        mc_text text = {.arena = pdf->arena};
        for (unsigned i = first; i < MC_LAYER_COUNT && i < first + LAYERS_PER_LINE; i++)
            mc_text_format(&text, "%s%s: %s", i > first ? "  ·  " : "",
                           mc_layer_title((mvdcert_layer)i), words[pdf->certificate->layers[i]]);
        draw_fact(pdf, first ? "" : "Validation", mc_text_string(&text));
    }
}

static const char *check_line(mc_pdf_writer *pdf)
{
    const mvdcert_summary *summary = &pdf->certificate->summary;
    mc_text method = {.arena = pdf->arena};
    if (pdf->certificate->comparison) {
        mc_text_add(&method, "a tolerance of ");
        mc_add_tolerance(&method, pdf->certificate->comparison);
    } else {
        mc_text_format(&method, "--rows %s", summary->all_rows ? "all" : "any");
    }
    return mc_arena_format(pdf->arena, "%s by mvdcert %s with %s%s%s%s",
                           mc_day_of(pdf->certificate->date).text, mvdcert_version(), method.data,
                           summary->strict ? " --strict" : "",
                           summary->any_schema ? " --any-schema" : "",
                           summary->skip_express_rules ? " --no-express-rules" : "");
}

static void draw_subject(mc_pdf_writer *pdf)
{
    const mvdcert_model_info *model = pdf->certificate->summary.model;
    if (!model) {
        draw_fact(pdf, "Files",
                  mc_arena_format(pdf->arena, "%zu, each with its SHA-256 in the last annex",
                                  pdf->certificate->files.count));
        return;
    }
    draw_fact(pdf, "File",
              mc_arena_format(pdf->arena, "%s  ·  %s  ·  %" PRIu64 " instances",
                              mc_path_name(model->path), model->schema, model->instances));
    draw_sum(pdf, "File SHA-256", model->sha256);
    const mvdcert_reference *reference = pdf->certificate->reference;
    if (!reference)
        return;
    const char *role = mc_reference_title(pdf->arena, reference);
    draw_fact(pdf, role, mc_path_name(reference->path));
    draw_sum(pdf, MC_JOIN(pdf->arena, role, " SHA-256"), reference->sha256);
}

static void draw_facts(mc_pdf_writer *pdf, const mvdcert_exchange *exchange)
{
    const mvdcert_summary *summary = &pdf->certificate->summary;
    pdf->y = FACTS_TOP;
    draw_fact(pdf, "Process", exchange->process);
    draw_fact(pdf, "Sender", exchange->sender);
    draw_fact(pdf, "Receiver", exchange->receiver);
    draw_subject(pdf);
    draw_sum(pdf, "View SHA-256", pdf->certificate->reference ? "" : summary->view->sha256);
    draw_sum(pdf, "Table SHA-256", summary->view->table_sha256);
    draw_sum(pdf, "Subset SHA-256", summary->view->subset_sha256);
    draw_sum(pdf, "Data SHA-256", summary->view->data_sha256);
    draw_sum(pdf, "EXPRESS SHA-256", summary->express_sha256);
    if (pdf->certificate->waiver_file.path)
        draw_sum(pdf, "Waivers SHA-256", pdf->certificate->waiver_file.sha256);
    draw_layers(pdf);
    draw_fact(pdf, "Issued", check_line(pdf));
    mc_text readings = {.arena = pdf->arena};
    for (size_t i = 0; mc_reading(pdf->certificate, i); i++)
        mc_text_format(&readings, "%s ", mc_reading(pdf->certificate, i));
    draw_styled_fact(pdf, "Readings", (mc_style){8, MC_INK, .lines = 3}, readings.data);
}

void mc_draw_cover(mc_pdf_writer *pdf, size_t exchange_index)
{
    const mc_certified_exchange *exchange = &pdf->certificate->exchanges.items[exchange_index];
    draw_title(pdf, exchange->facts.verdict == MVDCERT_CONFORMS);
    draw_claim(pdf, &exchange->facts);
    draw_seal(pdf, &exchange->facts);
    draw_tallies(pdf, exchange);
    draw_facts(pdf, &exchange->facts);
    const double y =
        STATEMENT_TOP - centred(pdf, STATEMENT_TOP, small, mc_statement(pdf->certificate));
    centred(pdf, y, small,
            mc_arena_format(pdf->arena, "Annex %zu lists each requirement with its result.",
                            exchange_index + 1));
    mc_canvas_end_page(pdf->canvas);
    pdf->pages++;
}
