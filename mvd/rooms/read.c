/* Reading the rows of a room list as rooms. */
#include "engine/base/cell_text.h"
#include "mvd/rooms/columns.h"

static mvdcert_status read_area(double *area, const mc_list_reader *reader, const mc_sheet_row *row)
{
    const char *const cell = mc_sheet_cell(row, reader->columns[MC_LIST_AREA]);
    if (!*cell || strcmp(cell, "-") == 0)
        return MVDCERT_OK;
    const mc_typed_number measure = mc_parse_typed_number(cell, reader->area_style);
    if (measure.is_ambiguous)
        return MC_LIST_FAIL(
            reader, row->line,
            "the area '%s' could have a decimal mark or a thousands separator; write it "
            "without the separator, or with one decimal more",
            cell);
    if (!measure.is_number || measure.number < 0 ||
        (measure.unit && strcmp(measure.unit->kind, "AREAUNIT") != 0))
        return MC_LIST_FAIL(reader, row->line, "'%s' under " MC_PLANNED_AREA " is not an area",
                            cell);
    *area = mc_in_si(measure.number, measure.unit ? measure.unit : reader->area_unit);
    return MVDCERT_OK;
}

/* A decimal comma that is also the delimiter splits the area, and moves every later cell. */
static mvdcert_status check_row_width(const mc_list_reader *reader, const mc_sheet_row *row)
{
    const size_t next = reader->columns[MC_LIST_AREA] + 1;
    const char *const fraction = mc_sheet_cell(row, next);
    const bool is_split = reader->sheet.delimiter == ',' && mc_is_digit(*fraction) &&
                          row->cells.count > reader->sheet.header->cells.count;
    return is_split
               ? MC_LIST_FAIL(reader, row->line,
                              "the row has more cells than the header; if the area is %s,%s, put "
                              "it in quotes",
                              mc_sheet_cell(row, next - 1), fraction)
               : MVDCERT_OK;
}

static mc_room_datum datum_of(const char *name, const char *cell, mc_number_style style,
                              const mc_list_unit *unit)
{
    /* A spreadsheet writes its booleans into a CSV file in the user's language. */
    static const char *const truths[][2] = {{"FALSE", "TRUE"},      {"no", "yes"},
                                            {"FALSCH", "WAHR"},     {"FAUX", "VRAI"},
                                            {"FALSO", "VERDADERO"}, {"ONWAAR", "WAAR"}};
    mc_room_datum datum = {.name = name, .text = cell};
    const mc_typed_number measure = mc_parse_typed_number(cell, style);
    if (measure.is_number) {
        datum.kind = MC_DATUM_NUMBER;
        datum.number = mc_in_si(measure.number, measure.unit ? measure.unit : unit);
    }
    for (size_t i = 0; i < MC_COUNT(truths); i++)
        if (mc_same_word(cell, truths[i][0]) || mc_same_word(cell, truths[i][1])) {
            datum.kind = MC_DATUM_BOOLEAN;
            datum.number = mc_same_word(cell, truths[i][1]);
        }
    return datum;
}

static void read_data(mc_room *room, const mc_list_reader *reader, const mc_sheet_row *row)
{
    MC_EACH (property, &reader->properties) {
        if (property->column >= row->cells.count)
            break;
        const char *const cell = mc_sheet_cell(row, property->column);
        if (!*cell)
            continue;
        mc_room_datum datum = datum_of(mc_sheet_cell(reader->sheet.header, property->column), cell,
                                       property->style, property->unit_below);
        if (property->unit) {
            const mc_room_datum scaled =
                datum_of(property->name_without_unit, cell, property->style, property->unit);
            datum.in_heading_unit = mc_arena_copy(reader->arena, &scaled, sizeof scaled);
        }
        MC_PUSH_IN(reader->arena, &room->data, datum);
    }
}

static const mc_room_group *place_named(mc_arena *arena, const char *name)
{
    return mc_arena_copy(arena, &(mc_room_group){name, "", MC_NO_INSTANCE, 0},
                         sizeof(mc_room_group));
}

/* Semicolons separate zones, and a doubled one is part of a name. */
static void read_zones(mc_room *room, mc_arena *arena, const char *cell)
{
    while (*cell) {
        mc_text name = {.arena = arena};
        for (; *cell && (*cell != ';' || cell[1] == ';'); cell += 1 + (*cell == ';'))
            mc_text_add_char(&name, *cell);
        cell += *cell != '\0';
        const char *const zone = mc_cell_text(arena, mc_slice_of(mc_text_string(&name)));
        if (*zone)
            MC_PUSH_IN(arena, &room->zones, place_named(arena, zone));
    }
}

/* A row with nothing but a storey, zone, building or notes is a caption. */
static mvdcert_status read_row(mc_rooms *rooms, const mc_list_reader *reader,
                               const mc_sheet_row *row)
{
    const size_t *const columns = reader->columns;
    mc_room room = {
        .name = mc_sheet_cell(row, columns[MC_LIST_NAME]),
        .long_name = mc_sheet_cell(row, columns[MC_LIST_LONG_NAME]),
        .global_id = mc_sheet_cell(row, columns[MC_LIST_GLOBAL_ID]),
        .instance = MC_NO_INSTANCE,
        .line = row->line,
        .storey = place_named(reader->arena, mc_sheet_cell(row, columns[MC_LIST_STOREY])),
        .building = place_named(reader->arena, mc_sheet_cell(row, columns[MC_LIST_BUILDING]))};
    MC_TRY(check_row_width(reader, row));
    MC_TRY(read_area(&room.planned_area, reader, row));
    read_zones(&room, reader->arena, mc_sheet_cell(row, columns[MC_LIST_ZONE]));
    read_data(&room, reader, row);
    if (*room.name || *room.long_name || *room.global_id || room.planned_area || room.data.count)
        MC_PUSH_IN(reader->arena, &rooms->all, room);
    return MVDCERT_OK;
}

mvdcert_status mc_room_list_read(mc_room_list *list, mc_arena *arena, const char *path,
                                 mc_slice content, mvdcert_error *error)
{
    mc_list_reader reader = {.arena = arena, .path = path, .error = error};
    MC_TRY(mc_read_list_columns(list, &reader, content));
    MC_EACH (row, &reader.sheet.rows)
        if (!mc_sheet_repeats_header(&reader.sheet, row))
            MC_TRY(read_row(&list->rooms, &reader, row));
    return MVDCERT_OK;
}
