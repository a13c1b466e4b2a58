/* Finding a room list's header, and what each of its columns holds and in which unit. */
#ifndef MC_ROOMS_COLUMNS_H
#define MC_ROOMS_COLUMNS_H

#include "mvd/rooms/list.h"
#include "mvd/rooms/measure.h"

/* The columns that are known by a fixed heading. */
enum {
    MC_LIST_NAME,
    MC_LIST_AREA,
    MC_LIST_LONG_NAME,
    MC_LIST_STOREY,
    MC_LIST_ZONE,
    MC_LIST_BUILDING,
    MC_LIST_GLOBAL_ID,
    MC_LIST_KEY_COUNT
};

typedef struct mc_property_column {
    size_t column;
    mc_number_style style;
    const mc_list_unit *unit; /* that its heading ends in, or NULL */
    const char *name_without_unit;
    const mc_list_unit *unit_below; /* that a row of units gives a heading without one, or NULL */
} mc_property_column;

typedef struct mc_list_reader {
    mc_arena *arena;
    const char *path;
    mvdcert_error *error;
    mc_sheet sheet;
    size_t columns[MC_LIST_KEY_COUNT]; /* MC_NO_COLUMN for those that the list lacks */
    const mc_list_unit *area_unit;
    mc_number_style area_style;
    MC_VECTOR(mc_property_column) properties;
} mc_list_reader;

#define MC_LIST_FAIL(reader, line, ...)                                                            \
    mc_fail((reader)->error, MVDCERT_ERROR_INPUT, (reader)->path, line, __VA_ARGS__)

/* Reads the sheet and its columns into a reader that has its arena, path and error. Starts `list`
 * with notes on how they were read. */
mvdcert_status mc_read_list_columns(mc_room_list *list, mc_list_reader *reader, mc_slice content);

#endif
