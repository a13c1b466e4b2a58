#include "engine/compare/room.h"

#include "engine/base/cell_text.h"
#include "engine/base/map.h"
#include "engine/base/number.h"
#include "engine/geometry/footprint.h"
#include "engine/model/change_action.h"
#include "engine/model/properties.h"
#include "engine/model/relations.h"
#include "engine/model/units.h"

#include <inttypes.h>
#include <math.h>

/* These bound the walks up the spatial structure and the zones, which a faulty file may loop. */
enum { MOST_LEVELS = 64, MOST_ZONES = 256 };
enum { DATUM_DIGITS = 10 };

/* Less than this is a degenerate shape or a placeholder, and would be written as zero. */
static const double LEAST_AREA = 1e-4;

const mc_room_group mc_no_group = {"", "", MC_NO_INSTANCE, 0};

typedef struct room_reader {
    mc_reader *reader;
    mc_arena *arena;
    mc_map places;       /* by instance */
    mc_map last_holders; /* for each "Set.Property", the last object that had it */
    mc_instance_list sets;
    mc_value_list values;
} room_reader;

const char *mc_datum_number_text(mc_arena *arena, double number)
{
    mc_text text = {.arena = arena};
    mc_text_add_rounded(&text, number, DATUM_DIGITS);
    return mc_text_string(&text);
}

static const char *text_field(room_reader *state, mc_instance instance, mc_field field)
{
    const mc_slice text = mc_read_text(state->reader, instance, field);
    return text.length ? mc_cell_text(state->arena, text) : "";
}

/* IFC2X3 declares LongName on another entity than IFC4 does, and has none on a zone. */
static const char *long_name_of(room_reader *state, mc_instance instance)
{
    return text_field(state, instance,
                      mc_is_a(state->reader, instance, "IfcZone")
                          ? "IfcZone.LongName"
                          : "IfcSpatialStructureElement.LongName");
}

/* A value without a text form, such as a reference, has an empty `text`. */
static mc_room_datum datum_of(room_reader *state, const mc_value *value, mc_instance member)
{
    mc_reader *const reader = state->reader;
    mc_room_datum datum = {.text = ""};
    if (mc_number_of(&datum.number, value)) {
        if (!mc_number_in_si(&datum.number, reader->model, value, member))
            return datum;
        datum.kind = MC_DATUM_NUMBER;
        datum.text = mc_datum_number_text(state->arena, datum.number);
        datum.unit_kind =
            value->type == MC_NO_TYPE ? NULL : mc_unit_kind(reader->schema, value->type);
        return datum;
    }
    const mc_slice text = mc_text_of(reader, value);
    if (value->kind == MC_VALUE_ENUMERATION && text.length == 1 && strchr("TF", *text.data)) {
        const bool truth = *text.data == 'T';
        return (mc_room_datum){
            .text = truth ? "TRUE" : "FALSE", .kind = MC_DATUM_BOOLEAN, .number = truth};
    }
    if (value->kind == MC_VALUE_ENUMERATION && mc_slice_equal(text, mc_slice_of("U")))
        datum.text = "UNKNOWN";
    else if (text.length)
        datum.text = mc_cell_text(state->arena, text);
    return datum;
}

static mc_room_datum member_datum(room_reader *state, mc_instance member)
{
    mc_member_values(&state->values, state->reader, member);
    if (state->values.count == 1)
        return datum_of(state, state->values.items, member);
    mc_text list = {.arena = state->arena};
    MC_EACH (value, &state->values) {
        const char *const text = datum_of(state, value, member).text;
        mc_text_format(&list, "%s%s", list.length && *text ? "; " : "", text);
    }
    return (mc_room_datum){.text = mc_text_string(&list)};
}

/* The room's own sets come before its type's, so the first value of each name is in force. */
static void read_data(room_reader *state, mc_room *room)
{
    mc_reader *const reader = state->reader;
    mc_all_sets(&state->sets, reader, room->instance);
    MC_EACH (set, &state->sets) {
        const char *const set_name = text_field(state, *set, "IfcRoot.Name");
        MC_EACH_ITEM (each, reader, *set, mc_members_field(reader, *set)) {
            const mc_instance member = mc_instance_of(&each.item);
            mc_room_datum datum = member_datum(state, member);
            const mc_slice name = mc_member_name(reader, member);
            if (!*datum.text || !name.length)
                continue;
            datum.name = MC_JOIN(state->arena, set_name, ".", mc_cell_text(state->arena, name));
            datum.is_quantity = mc_is_a(reader, *set, "IfcElementQuantity");
            void **const holder =
                mc_map_place(&state->last_holders, state->arena, mc_slice_of(datum.name));
            if (*holder != room)
                MC_PUSH_IN(state->arena, &room->data, datum);
            *holder = room;
        }
    }
}

/* The positive area that a member of that name gives, in square metres; else 0. */
static double area_member(room_reader *state, const char *set, const char *name)
{
    const mc_slice set_name = mc_slice_of(set);
    const mc_instance member =
        mc_find_member(&state->values, state->reader, &state->sets, &set_name, mc_slice_of(name));
    if (state->values.count != 1)
        return 0;
    /* A plain real number is taken to be in the project's unit of area too. */
    mc_value value = state->values.items[0];
    value.type = mc_schema_find(state->reader->schema, mc_slice_of("IfcAreaMeasure"));
    double area;
    return mc_number_in_si(&area, state->reader->model, &value, member) && area >= LEAST_AREA ? area
                                                                                              : 0;
}

static const mc_room_group *place_of(room_reader *state, mc_instance instance,
                                     const char *common_set)
{
    void **const known = mc_map_place(&state->places, state->arena,
                                      (mc_slice){(const char *)&instance, sizeof instance});
    if (!*known) {
        mc_all_sets(&state->sets, state->reader, instance);
        const mc_room_group place = {text_field(state, instance, "IfcRoot.Name"),
                                     long_name_of(state, instance), instance,
                                     area_member(state, common_set, MC_PLANNED_AREA)};
        *known = mc_arena_copy(state->arena, &place, sizeof place);
    }
    return *known;
}

/* A PARTIAL building counts with the one that it is part of. */
static void read_location(room_reader *state, mc_room *room)
{
    mc_reader *const reader = state->reader;
    const mc_instance storey = mc_storey_of(reader, room->instance);
    if (storey != MC_NO_INSTANCE)
        room->storey = place_of(state, storey, "Pset_BuildingStoreyCommon");
    mc_instance at = room->instance;
    for (unsigned level = 0; at != MC_NO_INSTANCE && level < MOST_LEVELS; level++) {
        if (mc_is_a(reader, at, "IfcBuilding")) {
            room->building = place_of(state, at, "Pset_BuildingCommon");
            if (!mc_read_is(reader, at, "IfcSpatialStructureElement.CompositionType", "PARTIAL"))
                return;
        }
        const mc_instance whole = mc_whole_of(reader, at);
        at = whole == MC_NO_INSTANCE ? mc_container_of(reader, at) : whole;
    }
}

static void add_zones_of(room_reader *state, mc_room *room, mc_instance member)
{
    MC_EACH_RELATED (group, state->reader, member, "IfcRelAssignsToGroup.RelatedObjects",
                     "IfcRelAssignsToGroup.RelatingGroup") {
        if (!mc_is_a(state->reader, group.instance, "IfcZone") ||
            mc_is_deleted(state->reader, group.instance) || room->zones.count == MOST_ZONES)
            continue;
        const mc_room_group *const zone = place_of(state, group.instance, "Pset_ZoneCommon");
        bool is_new = *mc_group_label(zone);
        MC_EACH (known, &room->zones)
            is_new = is_new && *known != zone;
        if (is_new)
            MC_PUSH_IN(state->arena, &room->zones, zone);
    }
}

static void read_room(room_reader *state, mc_room *room, mc_instance space)
{
    *room = (mc_room){.name = text_field(state, space, "IfcRoot.Name"),
                      .long_name = long_name_of(state, space),
                      .global_id = text_field(state, space, "IfcRoot.GlobalId"),
                      .instance = space,
                      .line = mc_model_line(state->reader->model, space),
                      .storey = &mc_no_group,
                      .building = &mc_no_group};
    read_data(state, room);
    room->planned_area = area_member(state, "Pset_SpaceCommon", MC_PLANNED_AREA);
    read_location(state, room);
    /* A room is also in every zone that one of its zones is in. */
    add_zones_of(state, room, space);
    for (size_t i = 0; i < room->zones.count; i++)
        add_zones_of(state, room, room->zones.items[i]->instance);
}

mc_rooms mc_read_rooms(const mvdcert_model *model, mc_arena *arena)
{
    mc_rooms rooms = {.path = mc_model_info(model)->path, .reader = MC_NEW(arena, mc_reader)};
    *rooms.reader = mc_reader_open(model, arena);
    room_reader state = {.reader = rooms.reader, .arena = arena};
    const mc_instances spaces = mc_read_extent(rooms.reader, "IfcSpace");
    MC_RESERVE_IN(arena, &rooms.all, spaces.count);
    MC_EACH (space, &spaces)
        if (!mc_is_deleted(rooms.reader, *space))
            read_room(&state, &rooms.all.items[rooms.all.count++], *space);
    return rooms;
}

void mc_measure_rooms(mc_rooms *rooms, mc_arena *arena)
{
    /* IFC4 names the set of standard quantities after the entity, and IFC2X3 does not. */
    static const char *const standard_sets[] = {"Qto_SpaceBaseQuantities", "BaseQuantities"};
    room_reader state = {.reader = rooms->reader, .arena = arena};
    mc_geometry *geometry = NULL;
    MC_EACH (room, &rooms->all) {
        mc_all_sets(&state.sets, state.reader, room->instance);
        for (size_t i = 0; i < MC_COUNT(standard_sets) && !room->area_set; i++) {
            room->area = area_member(&state, standard_sets[i], "NetFloorArea");
            room->area_set = room->area > 0 ? standard_sets[i] : NULL;
        }
        if (room->area_set)
            continue;
        geometry = geometry ? geometry : mc_geometry_new(state.reader);
        const mc_footprint footprint = mc_footprint_area(geometry, room->instance);
        if (footprint.unknown)
            room->why_no_area = mc_arena_string(arena, footprint.unknown);
        else if (isfinite(footprint.square_metres) && footprint.square_metres >= LEAST_AREA)
            room->area = footprint.square_metres;
        else
            room->why_no_area = "its shape covers no area";
    }
}

mc_slice mc_room_key(mc_arena *arena, const mc_room *room)
{
    return mc_slice_of(MC_JOIN(arena, room->name, "\n", mc_group_label(room->building)));
}

const char *mc_room_zones_text(mc_arena *arena, const mc_room *room)
{
    mc_text text = {.arena = arena};
    MC_EACH (zone, &room->zones) {
        mc_text_add(&text, text.length ? "; " : "");
        for (const char *c = mc_group_label(*zone); *c; c++) {
            mc_text_add(&text, *c == ';' ? ";" : "");
            mc_text_add_char(&text, *c);
        }
    }
    return mc_text_string(&text);
}

mc_room_faults mc_find_unusable_names(const mc_rooms *rooms, mc_arena *arena)
{
    mc_room_faults faults = {0};
    mc_map first_by_key = {0};
    MC_EACH (room, &rooms->all) {
        void **const place = mc_map_place(&first_by_key, arena, mc_room_key(arena, room));
        const mc_room *const first = *place ? *place : room;
        *place = (void *)first;
        if (!*room->name)
            MC_PUSH_IN(arena, &faults,
                       (mc_room_fault){room->line, "the room has no number in Name"});
        else if (first != room)
            MC_PUSH_IN(
                arena, &faults,
                (mc_room_fault){room->line,
                                mc_arena_format(arena,
                                                "the room number '%s' is used twice; it is "
                                                "also %s %" PRIu64,
                                                room->name, rooms->reader ? "on line" : "in row",
                                                first->line)});
    }
    return faults;
}
