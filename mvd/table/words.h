/* The words of a requirement table, for reading and for writing it. */
#ifndef MC_TABLE_WORDS_H
#define MC_TABLE_WORDS_H

#include "mvdcert/result.h"

/* Any row may start with the format's name and version. A table without it is of version 1. */
#define MC_TABLE_FORMAT "mvdcert-table/1"

/* The columns that say what a row is about. The last three are the arguments of the named check
 * "property". */
typedef enum mc_table_column {
    MC_COLUMN_ENTITY,
    MC_COLUMN_CONCEPT,
    MC_COLUMN_PROPERTY_SET,
    MC_COLUMN_PROPERTY,
    MC_COLUMN_TYPE,
    MC_COLUMN_COUNT,
} mc_table_column;

const char *mc_table_heading(mc_table_column column);

#define MC_NOTES_HEADING "Notes"

/* Whether a column with this heading holds notes, which are not read. */
bool mc_is_notes_heading(const char *heading);

/* "R", "O", "D", "X" or "-". */
const char *mc_level_mark(mvdcert_level level);

/* False unless the cell is blank, a mark or a word for a level. */
bool mc_level_parse(mvdcert_level *level, const char *cell);

#endif
