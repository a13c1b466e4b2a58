#include "mvd/rooms/columns.h"

#include "mvd/table/delimited.h"
#include "mvd/table/words.h"

#include <inttypes.h>

enum { NO_KEY = MC_LIST_KEY_COUNT };

/* The area's heading is not here, because a unit may follow it. */
static const struct {
    const char *text;
    size_t key;
} headings[] = {
    {"Name", MC_LIST_NAME},          {"LongName", MC_LIST_LONG_NAME},
    {"Function", MC_LIST_LONG_NAME}, {"Storey", MC_LIST_STOREY},
    {"Story", MC_LIST_STOREY},       {"BuildingStorey", MC_LIST_STOREY},
    {"Level", MC_LIST_STOREY},       {"Zone", MC_LIST_ZONE},
    {"Zones", MC_LIST_ZONE},         {"Building", MC_LIST_BUILDING},
    {"GlobalId", MC_LIST_GLOBAL_ID},
};

/* What follows `start` in the heading, ignoring case and spacing; NULL if it starts otherwise. */
static const char *after(const char *heading, const char *start)
{
    for (; *start; start++) {
        if (*start == '_')
            continue;
        heading += strspn(heading, " \t\r\n-_");
        if (mc_upper(*heading++) != mc_upper(*start))
            return NULL;
    }
    return heading;
}

static const char *after_area_heading(const char *heading)
{
    const char *const in_set = after(heading, "Pset_SpaceCommon.");
    return after(in_set ? in_set : heading, MC_PLANNED_AREA);
}

static size_t key_of(const char *heading)
{
    for (size_t i = 0; i < MC_COUNT(headings); i++)
        if (mc_same_heading(heading, headings[i].text))
            return headings[i].key;
    return after(heading, MC_PLANNED_AREA) ? MC_LIST_AREA : NO_KEY;
}

/* A set and a property have no space beside their dot, unlike "Room No." or "Max. persons". */
static bool names_property(const char *heading)
{
    for (const char *dot = heading; (dot = strchr(dot, '.')); dot++)
        if (dot[1] && dot[1] != ' ')
            return !mc_is_notes_heading(heading);
    return false;
}

static bool is_unread_column(const char *heading)
{
    return key_of(heading) == NO_KEY && !names_property(heading);
}

static bool has_area_heading(const mc_sheet_row *row)
{
    MC_EACH (cell, &row->cells)
        if (after_area_heading(*cell))
            return true;
    return false;
}

static bool is_header(const mc_sheet_row *row)
{
    return mc_sheet_column(row, "Name") != MC_NO_COLUMN && has_area_heading(row);
}

static bool is_partial_header(const mc_sheet_row *row)
{
    return row->cells.count > 1 &&
           (mc_sheet_column(row, "Name") != MC_NO_COLUMN || has_area_heading(row));
}

static mvdcert_status refuse_headerless(mc_list_reader *reader, mc_slice content)
{
    if (!reader->sheet.titles.count)
        return MC_LIST_FAIL(reader, 0, "not a room list: it is empty");
    const mc_sheet_row *row = reader->sheet.titles.items;
    mc_sheet partial;
    MC_TRY(mc_sheet_read(&partial, reader->arena, reader->path, content,
                         &(mc_sheet_form){is_partial_header, is_unread_column}, reader->error));
    row = partial.header ? partial.header : row;
    const bool has_name = mc_sheet_column(row, "Name") != MC_NO_COLUMN;
    return MC_LIST_FAIL(
        reader, row->line,
        "a room list needs the columns Name and " MC_PLANNED_AREA
        "; this row has %s. Head the room numbers Name, and the areas " MC_PLANNED_AREA,
        has_name                ? "no " MC_PLANNED_AREA
        : has_area_heading(row) ? "no Name"
                                : "neither");
}

/* Accepts "(m2)", "[m2]", ", m2" and "in m2". */
static mvdcert_status read_area_unit(mc_list_reader *reader)
{
    const mc_sheet_row *const header = reader->sheet.header;
    const char *const heading = mc_sheet_cell(header, reader->columns[MC_LIST_AREA]);
    const char *unit = after_area_heading(heading);
    unit += strspn(unit, " \t\r\n,/_-([");
    unit += strncmp(unit, "in ", strlen("in ")) == 0 ? strlen("in ") : 0;
    if (!*unit)
        return MVDCERT_OK;
    reader->area_unit = mc_find_list_unit((mc_slice){unit, strcspn(unit, ")]")});
    if (reader->area_unit && strcmp(reader->area_unit->kind, "AREAUNIT") == 0)
        return MVDCERT_OK;
    return MC_LIST_FAIL(
        reader, header->line,
        "the heading '%s' ends in no unit of area; write (m2), (ft2), (yd2), (in2), "
        "(cm2) or (mm2)",
        heading);
}

static void add_property_column(mc_list_reader *reader, size_t column)
{
    const char *const heading = mc_sheet_cell(reader->sheet.header, column);
    mc_property_column property = {.column = column,
                                   .style = mc_column_number_style(&reader->sheet, column)};
    const char *const end = heading + strlen(heading) - 1;
    const char *const bracket =
        strchr(")]", *end) ? strrchr(heading, *end == ')' ? '(' : '[') : NULL;
    if (bracket) {
        property.unit = mc_find_list_unit((mc_slice){bracket + 1, (size_t)(end - bracket - 1)});
        property.name_without_unit =
            mc_cell_text(reader->arena, (mc_slice){heading, (size_t)(bracket - heading)});
    }
    MC_PUSH_IN(reader->arena, &reader->properties, property);
}

static mvdcert_status find_key_columns(mc_list_reader *reader)
{
    const mc_sheet_row *const header = reader->sheet.header;
    size_t area_in_set = MC_NO_COLUMN;
    for (size_t key = 0; key < MC_LIST_KEY_COUNT; key++)
        reader->columns[key] = MC_NO_COLUMN;
    for (size_t column = 0; column < header->cells.count; column++) {
        const char *const heading = mc_sheet_cell(header, column);
        const char *const format = strstr(heading, MC_ROOM_LIST_FORMAT_NAME);
        const size_t key = key_of(heading);
        if (format && strcmp(format, MC_ROOM_LIST_FORMAT) != 0)
            return MC_LIST_FAIL(reader, header->line,
                                "the list's format is %s; this release reads " MC_ROOM_LIST_FORMAT,
                                format);
        if (key != NO_KEY && reader->columns[key] != MC_NO_COLUMN)
            return MC_LIST_FAIL(
                reader, header->line,
                "the columns '%s' and '%s' mean the same; start the heading of one with #",
                mc_sheet_cell(header, reader->columns[key]), heading);
        if (key != NO_KEY)
            reader->columns[key] = column;
        else if (after_area_heading(heading))
            area_in_set = column;
    }
    if (reader->columns[MC_LIST_AREA] == MC_NO_COLUMN)
        reader->columns[MC_LIST_AREA] = area_in_set;
    reader->area_style = mc_column_number_style(&reader->sheet, reader->columns[MC_LIST_AREA]);
    return read_area_unit(reader);
}

/* Returns the headings that are neither read nor notes. */
static const char *find_property_columns(mc_list_reader *reader)
{
    const mc_sheet_row *const header = reader->sheet.header;
    mc_text unknown = {.arena = reader->arena};
    for (size_t column = 0; column < header->cells.count; column++) {
        const char *const heading = mc_sheet_cell(header, column);
        if (!*heading || key_of(heading) != NO_KEY || column == reader->columns[MC_LIST_AREA])
            continue;
        if (names_property(heading))
            add_property_column(reader, column);
        else if (!mc_is_notes_heading(heading))
            mc_text_format(&unknown, "%s'%s'", unknown.length ? ", " : "", heading);
    }
    return mc_text_string(&unknown);
}

/* The unit that a cell such as "m²" or "[mm]" holds, or NULL. */
static const mc_list_unit *unit_in(const mc_sheet_row *row, size_t column)
{
    const char *cell = mc_sheet_cell(row, column);
    cell += strspn(cell, "([");
    return *cell ? mc_find_list_unit((mc_slice){cell, strcspn(cell, ")]")}) : NULL;
}

/* A digit under Name shows a room whose area lacks its number, which must not be passed over. */
static bool is_row_of_units(const mc_list_reader *reader, const mc_sheet_row *row)
{
    const mc_list_unit *const unit = unit_in(row, reader->columns[MC_LIST_AREA]);
    return unit && strcmp(unit->kind, "AREAUNIT") == 0 &&
           !strpbrk(mc_sheet_cell(row, reader->columns[MC_LIST_NAME]), "0123456789");
}

static mvdcert_status take_unit(const mc_list_unit **unit, const mc_list_reader *reader,
                                const mc_sheet_row *row, size_t column)
{
    const mc_list_unit *const below = unit_in(row, column);
    if (*unit && below && *unit != below)
        return MC_LIST_FAIL(reader, row->line, "the unit '%s' is not that of its heading '%s'",
                            mc_sheet_cell(row, column),
                            mc_sheet_cell(reader->sheet.header, column));
    *unit = below ? below : *unit;
    return MVDCERT_OK;
}

/* The row under the header may give the columns' units. It is then taken off the rows. */
static mvdcert_status read_row_of_units(mc_room_list *list, mc_list_reader *reader)
{
    mc_sheet_rows *const rows = &reader->sheet.rows;
    const mc_sheet_row *const row = rows->items;
    if (!rows->count || !is_row_of_units(reader, row))
        return MVDCERT_OK;
    MC_TRY(take_unit(&reader->area_unit, reader, row, reader->columns[MC_LIST_AREA]));
    MC_EACH (property, &reader->properties)
        MC_TRY(take_unit(property->unit ? &property->unit : &property->unit_below, reader, row,
                         property->column));
    MC_PUSH_IN(reader->arena, &list->notes,
               mc_arena_format(reader->arena,
                               "Row %" PRIu64
                               " of the room list was read as the units of its columns.",
                               row->line));
    *rows = (mc_sheet_rows){rows->items + 1, rows->count - 1, rows->count - 1};
    return MVDCERT_OK;
}

mvdcert_status mc_read_list_columns(mc_room_list *list, mc_list_reader *reader, mc_slice content)
{
    mc_arena *const arena = reader->arena;
    MC_TRY(mc_sheet_read(&reader->sheet, arena, reader->path, content,
                         &(mc_sheet_form){is_header, is_unread_column}, reader->error));
    if (!reader->sheet.header)
        return refuse_headerless(reader, content);
    MC_TRY(find_key_columns(reader));
    *list = (mc_room_list){.rooms.path = reader->path, .is_workbook = !reader->sheet.delimiter};
    const char *const unknown = find_property_columns(reader);
    if (*unknown)
        MC_PUSH_IN(arena, &list->notes,
                   MC_JOIN(arena, "These columns of the room list were not compared: ", unknown,
                           ". A property's heading has the form Set.Property."));
    if (!list->is_workbook && mc_delimited_is_code_page(content))
        MC_PUSH_IN(arena, &list->notes,
                   "The room list is not in UTF-8, and was read as Windows-1252. If its names look "
                   "wrong, save it as UTF-8 or XLSX.");
    return read_row_of_units(list, reader);
}
