#include "reports/coverage.h"

void mc_add_coverage(mc_text *out, const mvdcert_exchange *exchange,
                     const mvdcert_layer_status layers[MC_LAYER_COUNT])
{
    if (exchange->required_count)
        mc_text_format(out, "%zu of %zu required concept%s exercised", exchange->exercised_count,
                       exchange->required_count, exchange->required_count == 1 ? "" : "s");
    else
        mc_text_add(out, "no concept is required");
    size_t not_run = 0;
    for (size_t layer = 0; layer < MC_LAYER_COUNT; layer++)
        if (layers[layer] == MVDCERT_LAYER_NOT_RUN)
            mc_text_format(out, "%s%s", not_run++ ? ", " : "; not run: ",
                           mc_describe_layer((mvdcert_layer)layer).title);
    if (!not_run)
        mc_text_add(out, "; every layer was run");
}

const char *mc_coverage(mc_arena *arena, const mvdcert_exchange *exchange,
                        const mvdcert_layer_status layers[MC_LAYER_COUNT])
{
    mc_text text = {.arena = arena};
    mc_add_coverage(&text, exchange, layers);
    return mc_text_string(&text);
}
