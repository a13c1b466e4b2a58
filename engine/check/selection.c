#include "engine/check/selection.h"

#include "engine/base/suggest.h"

static mvdcert_status require_exchange(mc_arena *arena, const mvdcert_rules *rules,
                                       const char *name, mvdcert_error *error)
{
    mc_suggestion suggestion = {.word = name};
    mc_text names = {.arena = arena};
    MC_EACH (exchange, &rules->exchanges) {
        if (mc_same_word(exchange->info.name, name))
            return MVDCERT_OK;
        mc_suggestion_offer(&suggestion, exchange->info.name);
        mc_text_format(&names, "%s'%s'", names.length ? ", " : "", exchange->info.name);
    }
    return mc_fail(error, MVDCERT_ERROR_USAGE, rules->view.path, 0,
                   "no exchange is named '%s'%s; it has %s", name,
                   mc_suggestion_phrase(arena, &suggestion), mc_text_string(&names));
}

static bool is_asked_for(const mc_compiled_exchange *exchange, const mvdcert_check_options *options)
{
    for (size_t i = 0; i < options->exchange_count; i++)
        if (mc_same_word(exchange->info.name, options->exchanges[i]))
            return true;
    return options->exchange_count == 0;
}

static bool is_in_an_exchange(const mc_selection *selection, size_t concept)
{
    MC_EACH (exchange, &selection->exchanges)
        if ((*exchange)->levels[concept] != MVDCERT_LEVEL_NONE)
            return true;
    return false;
}

static bool has_a_selected_concept(const mc_selection *selection,
                                   const mc_compiled_exchange *exchange)
{
    MC_EACH (concept, &selection->concepts)
        if (exchange->levels[*concept] != MVDCERT_LEVEL_NONE)
            return true;
    return false;
}

/* If no exchange has the concept, all exchanges are kept and will be incomplete. */
static void drop_exchanges_without_the_concept(mc_selection *selection)
{
    size_t kept = 0;
    MC_EACH (exchange, &selection->exchanges)
        if (has_a_selected_concept(selection, *exchange))
            selection->exchanges.items[kept++] = *exchange;
    if (kept)
        selection->exchanges.count = kept;
}

mvdcert_status mc_select(mc_selection *selection, mc_arena *arena, const mvdcert_rules *rules,
                         const mvdcert_check_options *options, mvdcert_error *error)
{
    for (size_t i = 0; i < options->exchange_count; i++)
        MC_TRY(require_exchange(arena, rules, options->exchanges[i], error));
    MC_EACH (exchange, &rules->exchanges)
        if (is_asked_for(exchange, options))
            MC_PUSH_IN(arena, &selection->exchanges, exchange);
    const char *name = options->concept_name;
    mc_suggestion suggestion = {.word = name};
    for (size_t i = 0; i < rules->concepts.count; i++) {
        const mvdcert_concept *concept = &rules->concepts.items[i].info;
        if (options->exchange_count && !is_in_an_exchange(selection, i))
            continue;
        if (!name || mc_same_word(concept->name, name) || mc_same_word(concept->uuid, name))
            MC_PUSH_IN(arena, &selection->concepts, i);
        else
            mc_suggestion_offer(&suggestion, concept->name);
    }
    if (name && selection->concepts.count == 0)
        return mc_fail(error, MVDCERT_ERROR_USAGE, rules->view.path, 0,
                       "no concept%s is named '%s'%s",
                       options->exchange_count ? " of these exchanges" : "", name,
                       mc_suggestion_phrase(arena, &suggestion));
    if (name && options->exchange_count == 0)
        drop_exchanges_without_the_concept(selection);
    return MVDCERT_OK;
}
