/* The page is the XML certificate under a stylesheet. */
#include "engine/base/limits.h"
#include "reports/document.h"
#include "reports/encode/xslt.h"
#include "reports/writers.h"

static void shorten(mc_listed_examples *examples)
{
    if (examples->count > MC_MAX_PAGE_EXAMPLES)
        examples->count = MC_MAX_PAGE_EXAMPLES;
}

/* Of the findings of each normative rule, keeps the first MC_MAX_PAGE_EXAMPLES. */
static void shorten_findings(mc_certificate *copy, mc_arena *arena, const mc_certificate *whole)
{
    memset(&copy->findings, 0, sizeof copy->findings);
    size_t of_code = 0;
    MC_EACH (finding, &whole->findings) {
        const bool same =
            finding > whole->findings.items && strcmp(finding[-1].code, finding->code) == 0;
        of_code = same ? of_code + 1 : 0;
        if (finding->layer != MVDCERT_LAYER_NORMATIVE || of_code < MC_MAX_PAGE_EXAMPLES)
            MC_PUSH_IN(arena, &copy->findings, *finding);
    }
}

static mc_certificate shortened_copy(mc_arena *arena, const mc_certificate *whole)
{
    mc_certificate copy = *whole;
    copy.concepts.items = mc_arena_copy(arena, whole->concepts.items,
                                        whole->concepts.count * sizeof *whole->concepts.items);
    MC_EACH (concept, &copy.concepts) {
        shorten(&concept->failures);
        shorten(&concept->passes);
    }
    shorten_findings(&copy, arena, whole);
    return copy;
}

mvdcert_status mc_write_html(mc_writing *writing)
{
    static const mc_page_assets assets = {"reports/assets/certificate.xsl",
                                          "reports/assets/certificate.css",
                                          "reports/assets/certificate.js"};
    const char *users_own = writing->options->stylesheet_path;
    const mc_certificate certificate =
        users_own ? *writing->certificate : shortened_copy(&writing->arena, writing->certificate);
    const size_t start = writing->out->length;
    mc_text *xml = &writing->scratch;
    mc_write_fields(mc_xml_tree(xml), &certificate);
    if (xml->failed)
        return mc_fail_memory(writing->error);
    MC_TRY(mc_xslt_transform(writing->out, (mc_slice){xml->data, xml->length}, &assets, users_own,
                             writing->error));
    mc_insert_plans(writing, &certificate, start);
    return MVDCERT_OK;
}
