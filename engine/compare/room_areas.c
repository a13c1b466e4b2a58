#include "engine/compare/room_areas.h"

#include "engine/base/map.h"

#include <math.h>

/* A room list keeps areas to a square centimetre, so half of one is no deviation. */
static const double ROUNDING = 0.5e-4 + 1e-9;
static const double FINEST_SCALE = 1e4;

static bool is_within(double designed, double planned, double tolerance, size_t room_count)
{
    return fabs(designed - planned) <= tolerance * planned + ROUNDING * (double)room_count;
}

static double rounded(double number, double scale)
{
    return round(number * scale) / scale;
}

/* "24.1 m², planned 30 m² (−20%)", with more decimals where those would hide the fault. */
static const char *deviation_text(mc_arena *arena, double designed, double planned,
                                  double tolerance)
{
    const double percent = fabs(designed / planned - 1) * 100;
    double area_scale = 10, percent_scale = 1;
    while (area_scale < FINEST_SCALE &&
           (!rounded(fmin(designed, planned), area_scale) ||
            is_within(rounded(designed, area_scale), rounded(planned, area_scale), tolerance, 1)))
        area_scale *= 10;
    while (percent_scale < FINEST_SCALE &&
           rounded(percent, percent_scale) <= tolerance * 100 + 1e-9)
        percent_scale *= 10;
    return mc_arena_format(arena, "%s m², planned %s m² (%s%s%%)",
                           mc_datum_number_text(arena, rounded(designed, area_scale)),
                           mc_datum_number_text(arena, rounded(planned, area_scale)),
                           designed < planned ? "\u2212" : "+",
                           mc_datum_number_text(arena, rounded(percent, percent_scale)));
}

static mvdcert_room_status area_status(const mc_room *planned, const mc_room *space,
                                       double tolerance)
{
    if (!planned->planned_area || !space->area)
        return MVDCERT_ROOM_NOT_EVALUABLE;
    if (is_within(space->area, planned->planned_area, tolerance, 1))
        return MVDCERT_ROOM_MET;
    return space->area < planned->planned_area ? MVDCERT_ROOM_TOO_SMALL : MVDCERT_ROOM_TOO_LARGE;
}

static void judge_room_area(mc_compared_concept *concept, const mc_room_pairs *pairs,
                            const mc_room_pair *pair, double tolerance)
{
    mc_arena *const arena = concept->comparison->arena;
    const mc_room *const planned = pair->planned, *const space = mc_designed_room(pair);
    if (!planned->planned_area) {
        mc_compared_undecided(concept, "%s has no " MC_PLANNED_AREA " in the program",
                              planned->name);
    } else if (!space->area) {
        mc_compared_undecided(concept, "%s has no NetFloorArea, and %s", space->name,
                              space->why_no_area);
    } else if (area_status(planned, space, tolerance) == MVDCERT_ROOM_MET) {
        mc_compared_pass(concept, mc_designed_item(pairs, space));
    } else {
        mvdcert_example *const example = mc_compared_fail(
            concept, MVDCERT_WRONG, mc_designed_item(pairs, space), "%s: %s", space->name,
            deviation_text(arena, space->area, planned->planned_area, tolerance));
        if (example)
            example->message = space->area_set ? MC_JOIN(arena, "The area is the quantity ",
                                                         space->area_set, ".NetFloorArea.")
                                               : "The area is the gross one of the space's shape.";
    }
}

void mc_judge_room_areas(mc_compared_concept *concept, const mc_room_pairs *pairs, double tolerance)
{
    MC_EACH (pair, &pairs->all)
        if (mc_designed_room(pair))
            judge_room_area(concept, pairs, pair, tolerance);
}

/* ---- Totals ---- */

typedef struct area_sum {
    double area;
    size_t room_count;
    const mc_room *unknown; /* the first room without an area */
    const mc_room_group *place;
} area_sum;

/* One zone or building of the program. */
typedef struct total {
    area_sum planned;
    area_sum paired; /* the spaces of its programmed rooms, wherever the design has them */
    uint64_t line;   /* of its first room */
} total;

typedef struct totals {
    mc_arena *arena;
    MC_VECTOR(total *) all;
    mc_map by_name;
    mc_map designed; /* an area_sum for each name of a place in the design */
} totals;

static void add_area(area_sum *sum, const mc_room_group *place, const mc_room *room, double area)
{
    sum->area += area;
    sum->room_count++;
    sum->place = sum->place ? sum->place : place;
    if (!area && !sum->unknown)
        sum->unknown = room;
}

static mc_slice name_key(mc_arena *arena, const char *name)
{
    mc_text key = {.arena = arena};
    mc_text_add_upper(&key, mc_slice_of(name));
    return mc_slice_of(mc_text_string(&key));
}

static void add_planned(totals *sums, const char *name, const mc_room_group *place,
                        const mc_room_pair *pair)
{
    void **const known = mc_map_place(&sums->by_name, sums->arena, name_key(sums->arena, name));
    if (!*known) {
        const total first = {.line = pair->planned->line};
        MC_PUSH_IN(sums->arena, &sums->all,
                   *known = mc_arena_copy(sums->arena, &first, sizeof first));
    }
    total *const sum = *known;
    add_area(&sum->planned, place, pair->planned, pair->planned->planned_area);
    MC_EACH (space, &pair->spaces)
        add_area(&sum->paired, NULL, *space, (*space)->area);
}

static void add_designed(totals *sums, const char *name, const mc_room_group *place,
                         const mc_room *room)
{
    void **const known = mc_map_place(&sums->designed, sums->arena, name_key(sums->arena, name));
    *known = *known ? *known : MC_NEW(sums->arena, area_sum);
    add_area(*known, place, room, room->area);
}

static void judge_total(mc_compared_concept *concept, const mc_room_pairs *pairs, const total *sum,
                        const area_sum *designed, double tolerance)
{
    const mc_room_group *const place = sum->planned.place;
    const char *const name = *mc_group_label(place) ? mc_group_label(place) : "All rooms";
    const double planned = place->planned_area ? place->planned_area : sum->planned.area;
    mc_compared_item subject = {
        pairs->program->reader, place->instance, true, sum->line, concept->info.entity, name};
    if (designed->place && designed->place->instance != MC_NO_INSTANCE)
        subject = mc_compared_instance(pairs->design->reader, designed->place->instance, false);
    else if (place->instance == MC_NO_INSTANCE)
        subject.reader = NULL;
    if (!place->planned_area && sum->planned.unknown)
        mc_compared_undecided(concept, "%s holds %s, which has no planned area", name,
                              sum->planned.unknown->name);
    else if (designed->unknown)
        mc_compared_undecided(concept, "%s holds %s, whose area is not known", name,
                              designed->unknown->name);
    else if (is_within(designed->area, planned, tolerance, sum->planned.room_count))
        mc_compared_pass(concept, subject);
    else
        mc_compared_fail(
            concept, MVDCERT_WRONG, subject, "%s: %s", name,
            deviation_text(concept->comparison->arena, designed->area, planned, tolerance));
}

/* A design that lacks the zone or building is judged by the rooms that the program puts in it. */
static void judge_totals(mc_compared_concept *concept, const mc_room_pairs *pairs,
                         const totals *sums, double tolerance)
{
    MC_EACH (sum, &sums->all) {
        const area_sum *const designed = mc_map_get(
            &sums->designed, name_key(sums->arena, mc_group_label((*sum)->planned.place)));
        judge_total(concept, pairs, *sum, designed ? designed : &(*sum)->paired, tolerance);
    }
}

void mc_judge_zone_areas(mc_compared_concept *concept, const mc_room_pairs *pairs, double tolerance)
{
    totals sums = {.arena = concept->comparison->arena};
    MC_EACH (pair, &pairs->all)
        MC_EACH (zone, &pair->planned->zones)
            add_planned(&sums, mc_group_label(*zone), *zone, pair);
    MC_EACH (room, &pairs->design->all)
        MC_EACH (zone, &room->zones)
            add_designed(&sums, mc_group_label(*zone), *zone, room);
    judge_totals(concept, pairs, &sums, tolerance);
}

/* The one building of a program stands for the whole design, whatever that calls its buildings. */
void mc_judge_building_areas(mc_compared_concept *concept, const mc_room_pairs *pairs,
                             double tolerance)
{
    totals sums = {.arena = concept->comparison->arena};
    MC_EACH (pair, &pairs->all)
        add_planned(&sums, mc_group_label(pair->planned->building), pair->planned->building, pair);
    const mc_room_group *const only = sums.all.count == 1 ? sums.all.items[0]->planned.place : NULL;
    MC_EACH (room, &pairs->design->all)
        add_designed(&sums, mc_group_label(only ? only : room->building), room->building, room);
    judge_totals(concept, pairs, &sums, tolerance);
}

/* ---- The list of rooms ---- */

/* Either room may be NULL. */
static void record_room(mc_file_comparison *comparison, const mc_room_pairs *pairs,
                        const mc_room *planned, const mc_room *space, mvdcert_room_status status)
{
    const mc_room *const shown = space ? space : planned;
    mvdcert_room room = {.name = shown->name,
                         .long_name = shown->long_name,
                         .storey = mc_group_label(shown->storey),
                         .status = status,
                         .planned_area = planned ? planned->planned_area : 0};
    if (space) {
        room.global_id = space->global_id;
        room.id = mc_model_id(pairs->design->reader->model, space->instance);
        room.designed_area = space->area;
        room.area_source = !space->area ? "" : space->area_set ? "quantities" : "geometry";
    }
    if (room.planned_area && room.designed_area)
        room.deviation = room.designed_area / room.planned_area - 1;
    MC_PUSH_IN(comparison->arena, &comparison->rooms, room);
}

static void note_area_sources(mc_file_comparison *comparison, const mc_rooms *design)
{
    size_t stated = 0, measured = 0;
    MC_EACH (room, &design->all) {
        stated += room->area_set != NULL;
        measured += room->area && !room->area_set;
    }
    const size_t unknown = design->all.count - stated - measured;
    mc_text note = {.arena = comparison->arena};
    mc_text_format(&note, "Designed areas: %zu from quantities, %zu from geometry", stated,
                   measured);
    if (unknown)
        mc_text_format(&note, ", %zu not found", unknown);
    mc_text_add_char(&note, '.');
    if (measured)
        mc_text_add(&note,
                    " An area from geometry is gross: nothing is taken off for finishes or low "
                    "ceilings, so the net area may be smaller. Export the quantity "
                    "NetFloorArea to compare net areas.");
    MC_PUSH_IN(comparison->arena, &comparison->notes, note.data);
}

void mc_record_rooms(mc_file_comparison *comparison, const mc_room_pairs *pairs, double tolerance)
{
    MC_EACH (pair, &pairs->all) {
        if (!pair->spaces.count)
            record_room(comparison, pairs, pair->planned, NULL, MVDCERT_ROOM_MISSING);
        MC_EACH (space, &pair->spaces)
            record_room(comparison, pairs, pair->planned, *space,
                        pair->spaces.count > 1 ? MVDCERT_ROOM_REPEATED
                                               : area_status(pair->planned, *space, tolerance));
    }
    MC_EACH (space, &pairs->unplanned)
        record_room(comparison, pairs, NULL, *space, MVDCERT_ROOM_UNPLANNED);
    note_area_sources(comparison, pairs->design);
}
