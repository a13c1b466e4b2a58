#include "reports/pdf/pages.h"
#include "reports/sign/claims.h"
#include "reports/waivers.h"
#include "reports/wording.h"
#include "reports/writers.h"

static mvdcert_status draw(void *context)
{
    mc_pdf_writer *pdf = context;
    for (size_t i = 0; i < pdf->certificate->exchanges.count; i++)
        mc_draw_cover(pdf, i);
    mc_draw_annexes(pdf);
    return MVDCERT_OK;
}

mvdcert_status mc_write_pdf(mc_writing *writing)
{
    const mc_certificate *certificate = writing->certificate;
    mc_arena *arena = &writing->arena;
    mc_text product = {.arena = arena}, keywords = {.arena = arena};
    mc_add_product(&product, certificate);
    mc_text_add(&keywords, MC_CLAIM_NAME " ");
    mc_add_model_sums(&keywords, certificate);
    const mc_pdf_metadata metadata = {
        .title = mc_arena_format(arena, "%s, %s: %s", product.data, certificate->summary.view->name,
                                 mc_summary_verdict(&certificate->summary).text),
        .creator = mc_arena_format(arena, "mvdcert %s", mvdcert_version()),
        .keywords = keywords.data,
        .created = mc_arena_format(arena, "%sT00:00:00Z", mc_day_of(certificate->date).text),
    };
    mc_pdf_writer pdf = {.certificate = certificate, .arena = arena, .product = product.data};
    mvdcert_status status =
        mc_canvas_open(&pdf.canvas, arena, writing->out, &metadata, writing->error);
    if (status == MVDCERT_OK)
        status = mc_arena_run(arena, draw, &pdf, writing->error);
    if (status == MVDCERT_OK)
        return mc_canvas_close(pdf.canvas, writing->error);
    if (pdf.canvas)
        mc_canvas_close(pdf.canvas, NULL);
    return status;
}
