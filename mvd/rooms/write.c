#include "engine/base/limits.h"
#include "mvd/rooms/list.h"
#include "mvd/rooms/measure.h"
#include "mvd/table/delimited.h"
#include "mvd/table/xlsx_write.h"

#include <math.h>
#include <stdlib.h>

enum { NAME, LONG_NAME, AREA, STOREY, ZONE, BUILDING, GLOBAL_ID, AREA_SOURCE, FIXED_COLUMNS };

static const char *const fixed_headings[FIXED_COLUMNS] = {
    "Name", "LongName", MC_PLANNED_AREA, "Storey", "Zone", "Building", "GlobalId", "# Area from"};

/* The limits of a worksheet. */
enum { MOST_COLUMNS = 16384, LONGEST_CELL = 32767 };

/* Areas are written to a square centimetre, and measures in another unit to nine decimals. */
static const double AREA_SCALE = 1e4, MEASURE_SCALE = 1e9;

typedef struct property_column {
    const char *name;
    size_t column;
    bool is_numeric;          /* every value is a number */
    const mc_list_unit *unit; /* that every value has, or NULL */
} property_column;

typedef struct list_writer {
    mc_arena *arena;
    MC_VECTOR(property_column *) properties;
    mc_map by_name;
    size_t width;
    mc_sheet_rows rows;
} list_writer;

static int compare_columns(const void *a, const void *b)
{
    return strcmp((*(property_column *const *)a)->name, (*(property_column *const *)b)->name);
}

/* Quantities are left out: as demands, they would have to be met to the last digit. */
static void find_properties(list_writer *writer, const mc_rooms *rooms)
{
    MC_EACH (room, &rooms->all)
        MC_EACH (datum, &room->data) {
            if (datum->is_quantity)
                continue;
            const mc_list_unit *const unit = mc_usual_list_unit(datum->unit_kind);
            void **const place =
                mc_map_place(&writer->by_name, writer->arena, mc_slice_of(datum->name));
            if (!*place) {
                const property_column first = {datum->name, 0, true, unit};
                *place = mc_arena_copy(writer->arena, &first, sizeof first);
                MC_PUSH_IN(writer->arena, &writer->properties, *place);
            }
            property_column *const property = *place;
            property->is_numeric &= datum->kind == MC_DATUM_NUMBER;
            property->unit = property->unit == unit ? unit : NULL;
        }
    if (writer->properties.count)
        qsort((void *)writer->properties.items, writer->properties.count, sizeof(property_column *),
              compare_columns);
    for (size_t i = 0; i < writer->properties.count; i++)
        writer->properties.items[i]->column = FIXED_COLUMNS + i;
}

static const char **add_row(list_writer *writer)
{
    const char **const cells = MC_NEW_ARRAY(writer->arena, const char *, writer->width);
    for (size_t i = 0; i < writer->width; i++)
        cells[i] = "";
    MC_PUSH_IN(writer->arena, &writer->rows,
               (mc_sheet_row){.cells = {cells, writer->width, writer->width}});
    return cells;
}

/* The version is the heading of a last, empty column, so that every row below is a room. */
static void add_header(list_writer *writer)
{
    const char **const cells = add_row(writer);
    memcpy((void *)cells, (const void *)fixed_headings, sizeof fixed_headings);
    MC_EACH (each, &writer->properties) {
        const property_column *const property = *each;
        cells[property->column] = property->unit ? MC_JOIN(writer->arena, property->name, " [",
                                                           property->unit->symbol, "]")
                                                 : property->name;
    }
    cells[writer->width - 1] = "# " MC_ROOM_LIST_FORMAT;
}

static const char *value_text(mc_arena *arena, const mc_room_datum *datum, const mc_list_unit *unit)
{
    if (!unit || (unit->scale.factor == 1 && !unit->scale.offset))
        return strlen(datum->text) < LONGEST_CELL ? datum->text : "";
    const double number = (datum->number - unit->scale.offset) / unit->scale.factor;
    return mc_datum_number_text(
        arena, unit->scale.offset ? round(number * MEASURE_SCALE) / MEASURE_SCALE : number);
}

static void add_room(list_writer *writer, const mc_room *room)
{
    const char **const cells = add_row(writer);
    const double area = room->area ? room->area : room->planned_area;
    cells[NAME] = room->name;
    cells[LONG_NAME] = room->long_name;
    if (area) {
        cells[AREA] = mc_datum_number_text(writer->arena, round(area * AREA_SCALE) / AREA_SCALE);
        cells[AREA_SOURCE] = room->area_set ? "quantities" : room->area ? "geometry" : "program";
    }
    cells[STOREY] = mc_group_label(room->storey);
    cells[ZONE] = mc_room_zones_text(writer->arena, room);
    cells[BUILDING] = mc_group_label(room->building);
    cells[GLOBAL_ID] = room->global_id;
    MC_EACH (datum, &room->data) {
        const property_column *const property =
            mc_map_get(&writer->by_name, mc_slice_of(datum->name));
        if (property && !datum->is_quantity)
            cells[property->column] = value_text(writer->arena, datum, property->unit);
    }
}

/* Without a byte-order mark, Excel reads UTF-8 as the local code page. */
static void write_csv(mc_text *out, const list_writer *writer)
{
    mc_text csv = {.arena = writer->arena};
    mc_delimited_write(&csv, &writer->rows);
    if (mc_utf8_length(mc_slice_of(csv.data)) < csv.length)
        mc_text_add(out, "\xEF\xBB\xBF");
    mc_text_append(out, csv.data, csv.length);
}

mvdcert_status mc_room_list_write(mc_text *out, mc_text *warnings, mc_arena *arena,
                                  const mc_rooms *rooms, bool as_workbook, mvdcert_error *error)
{
    list_writer writer = {.arena = arena};
    find_properties(&writer, rooms);
    writer.width = FIXED_COLUMNS + writer.properties.count + 1;
    if (writer.width > MOST_COLUMNS || writer.width * (rooms->all.count + 1) > MC_MAX_TABLE_CELLS) {
        mc_text_format(warnings,
                       "%s: its %zu room properties do not fit a list, and are left out\n",
                       rooms->path, writer.properties.count);
        writer = (list_writer){.arena = arena, .width = FIXED_COLUMNS + 1};
    }
    add_header(&writer);
    MC_EACH (room, &rooms->all)
        add_room(&writer, room);
    if (!as_workbook) {
        write_csv(out, &writer);
        return MVDCERT_OK;
    }
    bool *const is_numeric = MC_NEW_ARRAY(arena, bool, writer.width);
    is_numeric[AREA] = true;
    MC_EACH (property, &writer.properties)
        is_numeric[(*property)->column] = (*property)->is_numeric;
    return mc_xlsx_write(out, &(mc_worksheet_plan){"Rooms", &writer.rows, 1, is_numeric}, error);
}
