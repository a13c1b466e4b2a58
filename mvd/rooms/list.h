/* Room lists: a room program as owners keep it in a spreadsheet.
 *
 *     Name;LongName;NetPlannedArea (m2);Storey;Zone;Pset_SpaceCommon.IsExternal
 *     A102;Living room;30,5;Level 1;Flat A;no
 *
 * docs/compare.md describes the format. Both functions run inside mc_arena_run. */
#ifndef MC_ROOMS_LIST_H
#define MC_ROOMS_LIST_H

#include "engine/compare/room.h"

/* A heading may give the format's name and version. A list without it is of version 1. */
#define MC_ROOM_LIST_FORMAT_NAME "mvdcert-rooms/"
#define MC_ROOM_LIST_FORMAT MC_ROOM_LIST_FORMAT_NAME "1"

typedef struct mc_room_list {
    mc_rooms rooms;
    bool is_workbook;
    MC_VECTOR(const char *) notes; /* on what was guessed or not read */
} mc_room_list;

mvdcert_status mc_room_list_read(mc_room_list *list, mc_arena *arena, const char *path,
                                 mc_slice content, mvdcert_error *error);

/* Appends the list of rooms that were measured, and a line to `warnings` for what it leaves out. */
mvdcert_status mc_room_list_write(mc_text *out, mc_text *warnings, mc_arena *arena,
                                  const mc_rooms *rooms, bool as_workbook, mvdcert_error *error);

#endif
