#include "reports/text/standing.h"

const mc_standing *mc_standings(mc_pen *pen)
{
    const mvdcert_summary *summary = pen->summary;
    mc_standing *standings = MC_NEW_ARRAY(pen->arena, mc_standing, summary->concept_count);
    for (size_t i = 0; i < summary->concept_count; i++) {
        standings[i].facts = mvdcert_result_concept(pen->result, i);
        standings[i].in_exchange =
            MC_NEW_ARRAY(pen->arena, const mvdcert_requirement *, summary->exchange_count);
    }
    for (size_t exchange = 0; exchange < summary->exchange_count; exchange++) {
        const mvdcert_requirement *requirement;
        for (size_t i = 0; (requirement = mvdcert_result_requirement(pen->result, exchange, i));
             i++) {
            mc_standing *standing = &standings[requirement->concept_index];
            standing->in_exchange[exchange] = requirement;
            if (!standing->worst || requirement->effect > standing->worst->effect)
                standing->worst = requirement;
        }
    }
    return standings;
}

mc_ink mc_effect_ink(mvdcert_effect effect)
{
    if (effect == MVDCERT_EFFECT_FAILURE)
        return MC_INK_BAD;
    return effect >= MVDCERT_EFFECT_WARNING ? MC_INK_WARN : MC_INK_PLAIN;
}
