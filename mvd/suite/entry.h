/* A suite file as written: both spellings, XML and table, are read into a list of entries, which
 * suite.c then expands into cases. Everything here runs inside mc_arena_run. */
#ifndef MC_SUITE_ENTRY_H
#define MC_SUITE_ENTRY_H

#include "engine/base/text.h"
#include "engine/base/vector.h"
#include "mvdcert/case.h"

typedef MC_VECTOR(const char *) mc_suite_words;

/* What is expected of one exchange or, where `exchange` is "", of the case. */
typedef struct mc_expectation {
    const char *exchange;
    mvdcert_fate fate;
    mc_suite_words unmet;
} mc_expectation;

typedef MC_VECTOR(mc_expectation) mc_expectations;

typedef enum mc_entry_field {
    MC_ENTRY_MODEL,
    MC_ENTRY_NAME,
    MC_ENTRY_OWN_VIEW,
    MC_ENTRY_ORIGINAL,
    MC_ENTRY_VIEW, /* this and the following may be given for a whole suite */
    MC_ENTRY_TABLE,
    MC_ENTRY_VENDOR,
    MC_ENTRY_PRODUCT,
    MC_ENTRY_VERSION,
    MC_ENTRY_FIELDS,
} mc_entry_field;

/* The name of each field, as an XML attribute and as a column heading. */
extern const char *const mc_entry_field_names[MC_ENTRY_FIELDS];

typedef struct mc_entry {
    uint64_t line;
    const char *fields[MC_ENTRY_FIELDS]; /* "" where not given */
    bool names_view;                     /* it gives a view or table itself, not by its suite */
    bool is_split_off; /* it is the round trip of an entry that also asks for a check */
    mc_suite_words exchanges;
    mc_expectations expectations;
} mc_entry;

typedef struct mc_suite_file {
    mc_arena *arena;
    const char *path;
    mvdcert_error *error;
    const char *name; /* NULL if it gives none */
    MC_VECTOR(mc_entry) entries;
} mc_suite_file;

mvdcert_status mc_suite_read_xml(mc_suite_file *file, mc_slice content);
mvdcert_status mc_suite_read_table(mc_suite_file *file, mc_slice content);

/* Refuses a format that this release does not read. "" stands for the first. */
mvdcert_status mc_suite_check_format(const mc_suite_file *file, uint64_t line, const char *format);

/* Fails with "unknown KIND 'WORD'" and the likeliest of the known words. */
mvdcert_status mc_suite_refuse_word(const mc_suite_file *file, uint64_t line, const char *kind,
                                    const char *word, const mc_suite_words *known);

/* Adds the exchange to the entry's selection unless it is "", and records what is expected of it.
 */
mvdcert_status mc_entry_expect(const mc_suite_file *file, mc_entry *entry, uint64_t line,
                               const char *exchange, const char *fate, mc_suite_words unmet);

/* Makes two entries of each that has an original and also asks for a check, by naming a view, a
 * table or an exchange other than the round trip's. The round trip follows the check, and gets what
 * is expected of its exchange and of the case as a whole. */
void mc_split_roundtrips(mc_suite_file *file);

/* The public case, with the fields that only this module needs. */
typedef struct mc_case {
    mvdcert_case shown;
    const char *original; /* "" unless the case is a round trip */
    mc_expectations expectations;
} mc_case;

#endif
