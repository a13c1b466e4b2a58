#include "reports/plan/looks.h"

#include "engine/base/number.h"

/* A deviation is far if it is this much beyond the tolerance. */
#define FAR_BEYOND 0.10

static const struct {
    const char *name;
    mc_look look;
} kinds[MC_SHAPE_KIND_COUNT] = {
    [MC_SHAPE_FLOOR] = {"floor", {0xF3F4F6, 0.6, 0xB4BCC6, 0.6, false}},
    [MC_SHAPE_ROOM] = {"room", {0xF6F1E7, 0.85, 0xB9AF9B, 0.6, false}},
    [MC_SHAPE_OVERHEAD] = {"overhead", {0, 0, 0xA9B2BD, 0.5, true}},
    [MC_SHAPE_ELEMENT] = {"element", {0xFFFFFF, 0.55, 0x66717F, 0.6, false}},
    [MC_SHAPE_WALL] = {"wall", {0x39424E, 1, 0x39424E, 0.6, false}},
    [MC_SHAPE_OPENING] = {"opening", {0xFFFFFF, 1, 0xFFFFFF, 1, false}},
    [MC_SHAPE_COLUMN] = {"column", {MC_PLAN_INK, 1, MC_PLAN_INK, 0.6, false}},
    [MC_SHAPE_WINDOW] = {"window", {0xD5E8F7, 1, 0x3D6F9C, 0.7, false}},
    [MC_SHAPE_DOOR] = {"door", {0xFFFFFF, 1, 0x7A5C36, 0.7, false}},
    [MC_SHAPE_ALIGNMENT] = {"alignment", {0, 0, 0x1F4E8C, 2, false}},
};

static const struct {
    const char *name;
    uint32_t fill;
} tints[MC_TINT_COUNT] = {
    [MC_NO_TINT] = {"", 0},
    [MC_TINT_FAR_BELOW] = {"far-below", 0x7FB2E0},
    [MC_TINT_BELOW] = {"below", 0xC6DFF4},
    [MC_TINT_WITHIN] = {"within", 0xDDF0DF},
    [MC_TINT_ABOVE] = {"above", 0xFBDCB4},
    [MC_TINT_FAR_ABOVE] = {"far-above", 0xF2A95C},
    [MC_TINT_UNPLANNED] = {"unplanned", 0xE2D6F5},
    [MC_TINT_UNKNOWN] = {"unknown", 0xDDE0E5},
};

mc_look mc_look_of(mc_shape_kind kind, mc_highlight highlight, mc_tint tint)
{
    static const struct {
        uint32_t line, strong, pale;
    } colours[] = {
        [MC_WARNED] = {0xA86400, 0xF0AE2E, 0xFCE9BE}, [MC_FAILED] = {0xB3261E, 0xE5483D, 0xF9CFCB}};
    mc_look look = kinds[kind].look;
    if (highlight) {
        const bool solid = kind == MC_SHAPE_WALL || kind == MC_SHAPE_COLUMN;
        look.fill = solid ? colours[highlight].strong : colours[highlight].pale;
        look.line = colours[highlight].line;
        look.width = kind == MC_SHAPE_ALIGNMENT ? 3 : 1.5;
        if (kind == MC_SHAPE_FLOOR)
            look.opacity = 0;
    }
    if (tint)
        look.fill = tints[tint].fill;
    return look;
}

mc_tint mc_tint_of(const mvdcert_room *room, double tolerance)
{
    const bool far = fabs(room->deviation) > tolerance + FAR_BEYOND;
    switch (room->status) {
    case MVDCERT_ROOM_MET:
        return MC_TINT_WITHIN;
    case MVDCERT_ROOM_TOO_SMALL:
        return far ? MC_TINT_FAR_BELOW : MC_TINT_BELOW;
    case MVDCERT_ROOM_TOO_LARGE:
        return far ? MC_TINT_FAR_ABOVE : MC_TINT_ABOVE;
    case MVDCERT_ROOM_UNPLANNED:
        return MC_TINT_UNPLANNED;
    default:
        return MC_TINT_UNKNOWN;
    }
}

const char *mc_shape_class(mc_shape_kind kind)
{
    return kinds[kind].name;
}

const char *mc_highlight_class(mc_highlight highlight)
{
    return highlight == MC_FAILED ? "failed" : highlight == MC_WARNED ? "warned" : "";
}

const char *mc_tint_class(mc_tint tint)
{
    return tints[tint].name;
}

static const char *percentage(mc_arena *arena, double fraction)
{
    mc_text text = {.arena = arena};
    mc_text_add_rounded(&text, 100 * fraction, 4);
    mc_text_add_char(&text, '%');
    return text.data;
}

static void explain_tints(mc_legend *legend, mc_arena *arena, double tolerance)
{
    const char *const far = percentage(arena, tolerance + FAR_BEYOND);
    const char *const texts[MC_TINT_COUNT] = {
        [MC_TINT_FAR_BELOW] = MC_JOIN(arena, "Over ", far, " smaller"),
        [MC_TINT_BELOW] = "Too small",
        [MC_TINT_WITHIN] = MC_JOIN(arena, "Within ", percentage(arena, tolerance)),
        [MC_TINT_ABOVE] = "Too large",
        [MC_TINT_FAR_ABOVE] = MC_JOIN(arena, "Over ", far, " larger"),
        [MC_TINT_UNPLANNED] = "Unplanned",
        [MC_TINT_UNKNOWN] = "Not compared",
    };
    for (mc_tint tint = MC_TINT_FAR_BELOW; tint < MC_TINT_COUNT; tint++)
        MC_PUSH_IN(arena, legend,
                   (mc_legend_entry){mc_look_of(MC_SHAPE_ROOM, MC_PLAIN, tint), texts[tint]});
}

mc_legend mc_legend_of(mc_arena *arena, const mc_certificate *certificate,
                       const mc_plan_problems *problems)
{
    mc_legend legend = {0};
    mc_highlight last = MC_PLAIN;
    MC_EACH (problem, &problems->list) {
        if (problem->highlight == last)
            continue;
        last = problem->highlight;
        mc_look look = mc_look_of(MC_SHAPE_ROOM, last, MC_NO_TINT);
        look.opacity = certificate->rooms.count ? 0 : 1;
        MC_PUSH_IN(arena, &legend,
                   (mc_legend_entry){look, last == MC_FAILED ? "Fails" : "Warning"});
    }
    if (certificate->rooms.count)
        explain_tints(&legend, arena, certificate->reference->tolerance);
    return legend;
}
