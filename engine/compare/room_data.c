#include "engine/compare/room_data.h"

#include "engine/base/cell_text.h"
#include "engine/base/map.h"
#include "engine/graph/checks/judgement.h"

#include <math.h>

/* A relative tolerance, because exporters and unit conversions both round. */
static const double TOLERANCE = 1e-6;

static void judge_text(mc_compared_concept *concept, mc_compared_item subject, const mc_room *space,
                       const char *what, const char *planned, const char *found, bool agrees)
{
    if (agrees)
        mc_compared_pass(concept, subject);
    else if (*found)
        mc_compared_fail(concept, MVDCERT_WRONG, subject, "%s: %s '%s', planned '%s'%s",
                         space->name, what, found, planned,
                         mc_composition_hint(mc_slice_of(found), mc_slice_of(planned)));
    else
        mc_compared_fail(concept, MVDCERT_ABSENT, subject, "%s: no %s, planned '%s'", space->name,
                         what, planned);
}

void mc_judge_room_functions(mc_compared_concept *concept, const mc_room_pairs *pairs)
{
    MC_EACH (pair, &pairs->all) {
        const mc_room *const space = mc_designed_room(pair);
        const char *const planned = pair->planned->long_name;
        if (space && *planned)
            judge_text(concept, mc_designed_item(pairs, space), space, "LongName", planned,
                       space->long_name, mc_same_word(planned, space->long_name));
    }
}

/* Authoring tools differ in whether a storey's or zone's name goes into Name or LongName. */
static bool is_called(const mc_room_group *place, const char *name)
{
    return *name && (mc_same_word(place->name, name) || mc_same_word(place->long_name, name));
}

static bool same_place(const mc_room_group *planned, const mc_room_group *found)
{
    return is_called(found, planned->name) || is_called(found, planned->long_name);
}

void mc_judge_room_storeys(mc_compared_concept *concept, const mc_room_pairs *pairs)
{
    MC_EACH (pair, &pairs->all) {
        const mc_room *const space = mc_designed_room(pair);
        const mc_room_group *const planned = pair->planned->storey;
        if (space && *mc_group_label(planned))
            judge_text(concept, mc_designed_item(pairs, space), space, "storey",
                       mc_group_label(planned), mc_group_label(space->storey),
                       same_place(planned, space->storey));
    }
}

static bool is_in_planned_zones(const mc_room *planned, const mc_room *space)
{
    MC_EACH (wanted, &planned->zones) {
        bool is_member = false;
        MC_EACH (zone, &space->zones)
            is_member = is_member || same_place(*wanted, *zone);
        if (!is_member)
            return false;
    }
    return true;
}

/* Zones are absent from a design that has none at all. In any other, a room without one is wrong.
 */
void mc_judge_room_zones(mc_compared_concept *concept, const mc_room_pairs *pairs)
{
    mc_arena *const arena = concept->comparison->arena;
    bool has_zones = false;
    MC_EACH (space, &pairs->design->all)
        has_zones = has_zones || space->zones.count;
    MC_EACH (pair, &pairs->all) {
        const mc_room *const space = mc_designed_room(pair);
        if (!space || !pair->planned->zones.count)
            continue;
        const mc_compared_item subject = mc_designed_item(pairs, space);
        const char *const planned = mc_room_zones_text(arena, pair->planned);
        if (has_zones && !space->zones.count)
            mc_compared_fail(concept, MVDCERT_WRONG, subject, "%s: no zone, planned '%s'",
                             space->name, planned);
        else
            judge_text(concept, subject, space, "zone", planned, mc_room_zones_text(arena, space),
                       is_in_planned_zones(pair->planned, space));
    }
}

static bool agrees(const mc_room_datum *planned, const mc_room_datum *found)
{
    if (planned->kind == MC_DATUM_TEXT || found->kind == MC_DATUM_TEXT)
        return mc_same_word(planned->text, found->text);
    return fabs(planned->number - found->number) <=
           TOLERANCE * fmax(fabs(planned->number), fabs(found->number));
}

static const char *shown(mc_arena *arena, const mc_room_datum *datum)
{
    if (datum->kind == MC_DATUM_NUMBER)
        return mc_datum_number_text(arena, datum->number);
    return datum->kind == MC_DATUM_TEXT ? MC_JOIN(arena, "'", datum->text, "'") : datum->text;
}

/* A design need not repeat the planned areas, and a program's quantities are no demands. */
static bool is_demand(const mc_rooms *program, const mc_room_datum *datum)
{
    return !program->reader ||
           !(datum->is_quantity || strcmp(datum->name, "Pset_SpaceCommon." MC_PLANNED_AREA) == 0 ||
             strcmp(datum->name, "Pset_SpaceCommon.GrossPlannedArea") == 0);
}

/* The last value that was entered under a property's name, and the space that has it. */
typedef struct held_datum {
    const mc_room *space;
    const mc_room_datum *datum;
} held_datum;

static void enter_data(mc_map *data, mc_arena *arena, const mc_room *space)
{
    MC_EACH (datum, &space->data) {
        void **const place = mc_map_place(data, arena, mc_slice_of(datum->name));
        held_datum *const held = *place = *place ? *place : MC_NEW(arena, held_datum);
        *held = (held_datum){space, datum};
    }
}

static const mc_room_datum *find_datum(const mc_map *data, const mc_room *space, const char *name)
{
    const held_datum *const held = mc_map_get(data, mc_slice_of(name));
    return held && held->space == space ? held->datum : NULL;
}

static void judge_properties(mc_compared_concept *concept, const mc_room_pairs *pairs,
                             const mc_room_pair *pair, const mc_map *data)
{
    mc_arena *const arena = concept->comparison->arena;
    const mc_room *const space = mc_designed_room(pair);
    mc_text differences = {.arena = arena}, absences = {.arena = arena};
    mc_judgement wrong = {.reason = &differences}, absent = {.reason = &absences};
    MC_EACH (each, &pair->planned->data) {
        const mc_room_datum *planned = each, *found = find_datum(data, space, planned->name);
        if (!is_demand(pairs->program, planned))
            continue;
        if (!found && planned->in_heading_unit) {
            planned = planned->in_heading_unit;
            found = find_datum(data, space, planned->name);
        }
        wrong.compared = true;
        if (!found)
            mc_judge_wrong(&absent, "no %s", planned->name);
        else if (!agrees(planned, found))
            mc_judge_wrong(&wrong, "%s is %s, planned %s%s", planned->name, shown(arena, found),
                           shown(arena, planned),
                           found->unit_kind ? " (in SI units)"
                                            : mc_composition_hint(mc_slice_of(found->text),
                                                                  mc_slice_of(planned->text)));
    }
    mc_judgement *const worst = wrong.fault_count ? &wrong : &absent;
    if (worst->fault_count) {
        mc_judge_finish(worst, "%s", "");
        mc_compared_fail(concept, worst == &wrong ? MVDCERT_WRONG : MVDCERT_ABSENT,
                         mc_designed_item(pairs, space), "%s: %s", space->name,
                         mc_text_string(worst->reason));
    } else if (wrong.compared) {
        mc_compared_pass(concept, mc_designed_item(pairs, space));
    }
}

void mc_judge_room_properties(mc_compared_concept *concept, const mc_room_pairs *pairs)
{
    mc_map data = {0};
    MC_EACH (pair, &pairs->all) {
        if (!mc_designed_room(pair) || !pair->planned->data.count)
            continue;
        enter_data(&data, concept->comparison->arena, mc_designed_room(pair));
        judge_properties(concept, pairs, pair, &data);
    }
}
