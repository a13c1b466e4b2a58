#include "mvd/suite/entry.h"

#include "engine/base/suggest.h"
#include "mvd/table/grid.h"
#include "mvdcert/roundtrip.h"

#define SUITE_FORMAT "mvdcert-suite/1"

const char *const mc_entry_field_names[MC_ENTRY_FIELDS] = {
    "model", "name", "own-view", "original", "view", "table", "vendor", "product", "version"};

mvdcert_status mc_suite_check_format(const mc_suite_file *file, uint64_t line, const char *format)
{
    if (!*format || mc_same_word(format, SUITE_FORMAT))
        return MVDCERT_OK;
    return mc_fail(file->error, MVDCERT_ERROR_INPUT, file->path, line,
                   "the format is '%s', but this release reads only " SUITE_FORMAT, format);
}

mvdcert_status mc_suite_refuse_word(const mc_suite_file *file, uint64_t line, const char *kind,
                                    const char *word, const mc_suite_words *known)
{
    mc_suggestion suggestion = {.word = word};
    mc_text list = {.arena = file->arena};
    MC_EACH (candidate, known) {
        mc_suggestion_offer(&suggestion, *candidate);
        mc_text_format(&list, "%s%s", list.length ? ", " : "; known here: ", *candidate);
    }
    return mc_fail(
        file->error, MVDCERT_ERROR_INPUT, file->path, line, "unknown %s '%s'%s", kind, word,
        suggestion.best ? mc_suggestion_phrase(file->arena, &suggestion) : mc_text_string(&list));
}

static mvdcert_status parse_fate(mc_expectation *expectation, const mc_suite_file *file,
                                 uint64_t line, const char *word)
{
    const mvdcert_fate last = *expectation->exchange ? MVDCERT_FATE_FAILS : MVDCERT_FATE_UNREADABLE;
    mc_suite_words known = {0};
    for (mvdcert_fate fate = 0; fate <= last; fate++) {
        if (mc_same_heading(word, mvdcert_fate_name(fate))) {
            expectation->fate = fate;
            return MVDCERT_OK;
        }
        MC_PUSH_IN(file->arena, &known, mvdcert_fate_name(fate));
    }
    return mc_suite_refuse_word(file, line, "verdict", word, &known);
}

static void select_exchange(mc_arena *arena, mc_entry *entry, const char *exchange)
{
    MC_EACH (selected, &entry->exchanges)
        if (mc_same_word(*selected, exchange))
            return;
    MC_PUSH_IN(arena, &entry->exchanges, exchange);
}

mvdcert_status mc_entry_expect(const mc_suite_file *file, mc_entry *entry, uint64_t line,
                               const char *exchange, const char *fate, mc_suite_words unmet)
{
    if (*exchange)
        select_exchange(file->arena, entry, exchange);
    if (!*fate && !unmet.count)
        return MVDCERT_OK;
    MC_EACH (earlier, &entry->expectations)
        if (mc_same_word(earlier->exchange, exchange))
            return mc_fail(file->error, MVDCERT_ERROR_INPUT, file->path, line,
                           "a second expectation of %s", *exchange ? exchange : "the same case");
    if (!*fate)
        return mc_fail(file->error, MVDCERT_ERROR_INPUT, file->path, line,
                       "unmet cells are named, but no verdict: add 'expect'");
    mc_expectation expectation = {.exchange = exchange, .unmet = unmet};
    MC_TRY(parse_fate(&expectation, file, line, fate));
    MC_PUSH_IN(file->arena, &entry->expectations, expectation);
    return MVDCERT_OK;
}

/* The entry without its original, and without what concerns the round trip. */
static mc_entry check_of(mc_arena *arena, const mc_entry *entry)
{
    mc_entry check = *entry;
    check.fields[MC_ENTRY_ORIGINAL] = "";
    check.exchanges = (mc_suite_words){0};
    check.expectations = (mc_expectations){0};
    MC_EACH (exchange, &entry->exchanges)
        if (!mc_same_word(*exchange, MVDCERT_ROUNDTRIP_EXCHANGE))
            MC_PUSH_IN(arena, &check.exchanges, *exchange);
    MC_EACH (expected, &entry->expectations)
        if (*expected->exchange && !mc_same_word(expected->exchange, MVDCERT_ROUNDTRIP_EXCHANGE))
            MC_PUSH_IN(arena, &check.expectations, *expected);
    return check;
}

void mc_split_roundtrips(mc_suite_file *file)
{
    const mc_suite_file written = *file;
    memset(&file->entries, 0, sizeof file->entries);
    MC_EACH (entry, &written.entries) {
        const mc_entry check = check_of(file->arena, entry);
        entry->is_split_off =
            *entry->fields[MC_ENTRY_ORIGINAL] &&
            (check.names_view || *check.fields[MC_ENTRY_OWN_VIEW] || check.exchanges.count);
        if (entry->is_split_off)
            MC_PUSH_IN(file->arena, &file->entries, check);
        MC_PUSH_IN(file->arena, &file->entries, *entry);
    }
}
