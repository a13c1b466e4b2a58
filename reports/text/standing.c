#include "reports/text/standing.h"

#include "engine/base/map.h"
#include "engine/base/vector.h"

typedef MC_VECTOR(mc_standing) family;

static const mc_standing *gather_by_entity(mc_arena *arena, const mc_standing *standings,
                                           size_t count)
{
    mc_map by_entity = {0};
    MC_VECTOR(family *) families = {0};
    for (size_t i = 0; i < count; i++) {
        void **place = mc_map_place(&by_entity, arena, mc_slice_of(standings[i].facts->entity));
        if (!*place)
            MC_PUSH_IN(arena, &families, *place = MC_NEW(arena, family));
        MC_PUSH_IN(arena, (family *)*place, standings[i]);
    }
    family all = {0};
    MC_EACH (members, &families)
        MC_EACH (member, *members)
            MC_PUSH_IN(arena, &all, *member);
    return all.items;
}

const mc_standing *mc_standings(mc_terminal_writer *writer)
{
    mc_standing *standings =
        MC_NEW_ARRAY(writer->arena, mc_standing, writer->certificate->concepts.count);
    for (size_t i = 0; i < writer->certificate->concepts.count; i++) {
        standings[i].facts = &writer->certificate->concepts.items[i].facts;
        standings[i].in_exchange = MC_NEW_ARRAY(writer->arena, const mvdcert_requirement *,
                                                writer->certificate->exchanges.count);
    }
    for (size_t exchange = 0; exchange < writer->certificate->exchanges.count; exchange++) {
        MC_EACH (requirement, &writer->certificate->exchanges.items[exchange].requirements) {
            mc_standing *standing = &standings[requirement->concept_index];
            standing->in_exchange[exchange] = requirement;
            if (!standing->worst || requirement->effect > standing->worst->effect)
                standing->worst = requirement;
        }
    }
    return gather_by_entity(writer->arena, standings, writer->certificate->concepts.count);
}

mc_text_style mc_effect_style(mvdcert_effect effect)
{
    if (effect == MVDCERT_EFFECT_FAILURE)
        return MC_STYLE_BAD;
    return effect >= MVDCERT_EFFECT_WARNING ? MC_STYLE_WARN : MC_STYLE_PLAIN;
}
