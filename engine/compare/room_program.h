/* Holds a design against a room program. docs/compare.md says what each concept demands. */
#ifndef MC_COMPARE_ROOM_PROGRAM_H
#define MC_COMPARE_ROOM_PROGRAM_H

#include "engine/compare/room.h"
#include "engine/graph/named_check.h"

typedef struct mc_room_program {
    mc_rooms rooms; /* each has a name of its own: see mc_find_unusable_names */
    /* What the view gives the checks "schedule" and "design-intent". NULL for a list. */
    const mc_check_input *schedule_input, *intent_input;
} mc_room_program;

/* Adds the concepts, the rooms and the notes. Runs inside mc_arena_run. */
void mc_compare_with_program(mc_file_comparison *comparison, const mc_room_program *program,
                             const mvdcert_model *design, double tolerance);

#endif
