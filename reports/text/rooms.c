#include "reports/text/sections.h"

#include <inttypes.h>
#include <math.h>

/* A longer table shows only the rooms that are not met, and at most this many of them. */
enum { FEW_ROOMS = 40 };

/* Where the columns start or, for numbers, end. */
enum { NAME_START = 2, PLANNED_END = 28, DESIGNED_END = 38, DEVIATION_END = 49 };
enum { SOURCE_START = 51, STATUS_START = 63 };

/* One decimal, with a point whatever the locale. */
static const char *tenths(mc_terminal_writer *writer, double number)
{
    const uint64_t count = (uint64_t)round(fmin(fabs(number), 1e15) * 10);
    return mc_arena_format(writer->arena, "%" PRIu64 ".%" PRIu64, count / 10, count % 10);
}

static void write_room(mc_terminal_writer *writer, const mvdcert_room *room)
{
    static const struct {
        const char *words;
        mc_text_style style;
    } statuses[] = {
        [MVDCERT_ROOM_MET] = {"met", MC_STYLE_GOOD},
        [MVDCERT_ROOM_TOO_SMALL] = {"too small", MC_STYLE_BAD},
        [MVDCERT_ROOM_TOO_LARGE] = {"too large", MC_STYLE_BAD},
        [MVDCERT_ROOM_NOT_EVALUABLE] = {"not evaluable", MC_STYLE_WARN},
        [MVDCERT_ROOM_MISSING] = {"missing", MC_STYLE_BAD},
        [MVDCERT_ROOM_REPEATED] = {"repeated", MC_STYLE_BAD},
        [MVDCERT_ROOM_UNPLANNED] = {"unplanned", MC_STYLE_WARN},
    };
    mc_terminal_tab(writer, NAME_START);
    mc_terminal_write(writer, MC_STYLE_PLAIN, "%s", *room->name ? room->name : "(no name)");
    if (room->planned_area)
        mc_terminal_right(writer, MC_STYLE_PLAIN, PLANNED_END, tenths(writer, room->planned_area));
    if (room->designed_area)
        mc_terminal_right(writer, MC_STYLE_PLAIN, DESIGNED_END,
                          tenths(writer, room->designed_area));
    if (room->planned_area && room->designed_area) {
        const char *const size = tenths(writer, room->deviation * 100);
        const char *const sign = strcmp(size, "0.0") == 0 ? ""
                                 : room->deviation < 0    ? "\u2212"
                                                          : "+";
        mc_terminal_right(writer, MC_STYLE_PLAIN, DEVIATION_END,
                          MC_JOIN(writer->arena, sign, size, "%"));
    }
    if (*room->area_source) {
        mc_terminal_tab(writer, SOURCE_START);
        mc_terminal_write(writer, MC_STYLE_DIM, "%s", room->area_source);
    }
    mc_terminal_tab(writer, STATUS_START);
    mc_terminal_write(writer, statuses[room->status].style, "%s", statuses[room->status].words);
    mc_terminal_newline(writer);
}

void mc_write_room_table(mc_terminal_writer *writer)
{
    const size_t count = writer->certificate->rooms.count;
    if (!count)
        return;
    mc_terminal_heading(writer, "Net areas (m²)");
    mc_terminal_right(writer, MC_STYLE_DIM, PLANNED_END, "planned");
    mc_terminal_right(writer, MC_STYLE_DIM, DESIGNED_END, "designed");
    mc_terminal_right(writer, MC_STYLE_DIM, DEVIATION_END, "deviation");
    mc_terminal_tab(writer, SOURCE_START);
    mc_terminal_write(writer, MC_STYLE_DIM, "from");
    mc_terminal_newline(writer);
    const bool shows_all = count <= FEW_ROOMS || !writer->summary->max_failures;
    size_t shown = 0, met = 0;
    MC_EACH (room, &writer->certificate->rooms) {
        if (shows_all || (room->status != MVDCERT_ROOM_MET && shown < FEW_ROOMS)) {
            write_room(writer, room);
            shown++;
        } else {
            met += room->status == MVDCERT_ROOM_MET;
        }
    }
    if (shown < count)
        mc_terminal_paragraph(
            writer, MC_STYLE_DIM, NAME_START, 0,
            mc_arena_format(writer->arena, "... and %s, %s of them met; --max-failures 0 lists all",
                            mc_terminal_count(writer, count - shown, "more room"),
                            mc_terminal_number(writer, met)));
}
