#include "reports/text/concept_rows.h"

#include "engine/base/map.h"
#include "engine/base/vector.h"

typedef MC_VECTOR(mc_concept_row) row_list;

static const mc_concept_row *gather_by_entity(mc_arena *arena, const mc_concept_row *rows,
                                              size_t count)
{
    mc_map by_entity = {0};
    MC_VECTOR(row_list *) groups = {0};
    for (size_t i = 0; i < count; i++) {
        void **place = mc_map_place(&by_entity, arena, mc_slice_of(rows[i].facts->entity));
        if (!*place)
            MC_PUSH_IN(arena, &groups, *place = MC_NEW(arena, row_list));
        MC_PUSH_IN(arena, (row_list *)*place, rows[i]);
    }
    row_list all = {0};
    MC_EACH (members, &groups)
        MC_EACH (member, *members)
            MC_PUSH_IN(arena, &all, *member);
    return all.items;
}

const mc_concept_row *mc_concept_rows(mc_terminal_writer *writer)
{
    mc_concept_row *rows =
        MC_NEW_ARRAY(writer->arena, mc_concept_row, writer->certificate->concepts.count);
    for (size_t i = 0; i < writer->certificate->concepts.count; i++) {
        rows[i].facts = &writer->certificate->concepts.items[i].facts;
        rows[i].in_exchange = MC_NEW_ARRAY(writer->arena, const mvdcert_requirement *,
                                           writer->certificate->exchanges.count);
    }
    for (size_t exchange = 0; exchange < writer->certificate->exchanges.count; exchange++) {
        MC_EACH (requirement, &writer->certificate->exchanges.items[exchange].requirements) {
            mc_concept_row *row = &rows[requirement->concept_index];
            row->in_exchange[exchange] = requirement;
            if (!row->worst || requirement->effect > row->worst->effect)
                row->worst = requirement;
        }
    }
    return gather_by_entity(writer->arena, rows, writer->certificate->concepts.count);
}

mc_text_style mc_effect_style(mvdcert_effect effect)
{
    if (effect == MVDCERT_EFFECT_FAILURE)
        return MC_STYLE_BAD;
    return effect >= MVDCERT_EFFECT_WARNING ? MC_STYLE_WARN : MC_STYLE_PLAIN;
}

bool mc_example_offends(const mvdcert_requirement *requirement, const mvdcert_example *example)
{
    return requirement->level != MVDCERT_LEVEL_OPTIONAL || example->outcome == MVDCERT_WRONG;
}

uint64_t mc_row_offender_count(const mc_concept_row *row)
{
    const mvdcert_concept *facts = row->facts;
    if (mc_forbids(row->worst))
        return facts->passed;
    return facts->wrong + (row->worst->level == MVDCERT_LEVEL_OPTIONAL ? 0 : facts->absent);
}

const char *mc_level_phrase(mc_terminal_writer *writer, const mc_concept_row *row)
{
    mc_text names = {.arena = writer->arena};
    size_t count = 0;
    for (size_t i = 0; i < writer->certificate->exchanges.count; i++)
        if (row->in_exchange[i] && row->in_exchange[i]->level == row->worst->level)
            mc_text_format(&names, "%s%s", count++ ? ", " : "",
                           writer->certificate->exchanges.items[i].facts.name);
    const char *level = mvdcert_level_name(row->worst->level);
    if (count == writer->certificate->exchanges.count)
        return level;
    return mc_arena_format(writer->arena, "%s in %s", level, names.data);
}

const mvdcert_requirement *mc_opposite_requirement(const mc_terminal_writer *writer,
                                                   const mc_concept_row *row)
{
    for (size_t i = 0; i < writer->certificate->exchanges.count; i++) {
        const mvdcert_requirement *other = row->in_exchange[i];
        if (other && other->effect >= MVDCERT_EFFECT_WARNING &&
            mc_forbids(other) != mc_forbids(row->worst))
            return other;
    }
    return NULL;
}
