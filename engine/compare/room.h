/* Rooms as plain data, in the same form whether they come from a model or from a room list. Text is
 * never NULL, and is cleaned by mc_cell_text. Numbers are in SI units. */
#ifndef MC_COMPARE_ROOM_H
#define MC_COMPARE_ROOM_H

#include "engine/compare/comparison.h"

typedef enum mc_datum_kind { MC_DATUM_TEXT, MC_DATUM_NUMBER, MC_DATUM_BOOLEAN } mc_datum_kind;

/* The value of one property. Several values are one text, with "; " between them. */
typedef struct mc_room_datum {
    const char *name; /* "Set.Property" */
    const char *text; /* the value of any kind, as it is shown */
    mc_datum_kind kind;
    double number;         /* 1 or 0 for a boolean */
    const char *unit_kind; /* as mc_unit_kind gives it, or NULL */
    bool is_quantity;
    /* The other reading of a list's column such as "Set.Height (mm)", for a model that has no
     * property of that very name. NULL if the heading ends in no unit. */
    const struct mc_room_datum *in_heading_unit;
} mc_room_datum;

/* A storey, zone or building. */
typedef struct mc_room_group {
    const char *name, *long_name;
    mc_instance instance; /* MC_NO_INSTANCE in a list */
    double planned_area;  /* its own NetPlannedArea; 0 if it has none */
} mc_room_group;

typedef struct mc_room {
    const char *name, *long_name, *global_id;
    mc_instance instance; /* MC_NO_INSTANCE in a list */
    uint64_t line;
    const mc_room_group *storey, *building; /* with blank names if it has none */
    MC_VECTOR(const mc_room_group *) zones;
    double planned_area; /* 0 if it has none */
    MC_VECTOR(mc_room_datum) data;
    /* These are set by mc_measure_rooms. */
    double area;             /* 0 if it cannot be found */
    const char *area_set;    /* the quantity set that gives it; NULL if the geometry does */
    const char *why_no_area; /* NULL if it has one */
} mc_room;

typedef struct mc_rooms {
    const char *path;
    mc_reader *reader; /* NULL for a list */
    MC_VECTOR(mc_room) all;
} mc_rooms;

#define MC_PLANNED_AREA "NetPlannedArea"

/* A group without a name. */
extern const mc_room_group mc_no_group;

/* The Name or, failing that, the LongName. */
static inline const char *mc_group_label(const mc_room_group *place)
{
    return *place->name ? place->name : place->long_name;
}

/* The functions below run inside mc_arena_run of `arena`. */

/* Every space of the model that is not marked as deleted, in file order. */
mc_rooms mc_read_rooms(const mvdcert_model *model, mc_arena *arena);

/* Finds each room's net area: its NetFloorArea quantity, or else the area of its footprint. */
void mc_measure_rooms(mc_rooms *rooms, mc_arena *arena);

/* A room's key: its name, and the building in which that must be unique. */
mc_slice mc_room_key(mc_arena *arena, const mc_room *room);

/* "Flat A; Heated". A semicolon inside a name is doubled. */
const char *mc_room_zones_text(mc_arena *arena, const mc_room *room);

typedef struct mc_room_fault {
    uint64_t line;
    const char *message;
} mc_room_fault;
typedef MC_VECTOR(mc_room_fault) mc_room_faults;

/* The rooms that have no name, or the name of an earlier room of their building. */
mc_room_faults mc_find_unusable_names(const mc_rooms *rooms, mc_arena *arena);

/* The number to ten significant digits, which hides the noise of converting units. */
const char *mc_datum_number_text(mc_arena *arena, double number);

#endif
