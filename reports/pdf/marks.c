#include "reports/pdf/pages.h"

/* Symbols are strokes within a unit circle, so they need no font. */
typedef struct stroke {
    mc_point from, to;
} stroke;

static const struct {
    const char *title;
    uint32_t colour;
    size_t stroke_count;
    stroke strokes[7];
} marks[MC_MARK_COUNT] = {
    /* clang-format off */
    [MC_MARK_MET] = {"Met", 0x17703F, 2, {{{-.42, .02}, {-.12, .32}}, {{-.12, .32}, {.44, -.3}}}},
    [MC_MARK_UNMET] = {"Unmet", 0xB3261E, 2, {{{-.33, -.33}, {.33, .33}}, {{-.33, .33}, {.33, -.33}}}},
    [MC_MARK_WAIVED] = {"Waived", 0xB4500A, 4,
                        {{{-.46, -.28}, {-.23, .34}}, {{-.23, .34}, {0, -.12}},
                         {{0, -.12}, {.23, .34}}, {{.23, .34}, {.46, -.28}}}},
    [MC_MARK_WARNING] = {"Warning", 0xA86400, 2, {{{0, -.45}, {0, .1}}, {{0, .44}, {0, .45}}}},
    [MC_MARK_NOT_EVALUABLE] = {"Not evaluable", 0x6239B3, 7,
                               {{{-.24, -.32}, {-.12, -.47}}, {{-.12, -.47}, {.12, -.47}},
                                {{.12, -.47}, {.25, -.33}}, {{.25, -.33}, {.22, -.15}},
                                {{.22, -.15}, {0, .03}}, {{0, .03}, {0, .14}}, {{0, .46}, {0, .47}}}},
    [MC_MARK_NOT_PROVIDED] = {"Not provided", 0x4877A6, 0, {{{0, 0}, {0, 0}}}},
    [MC_MARK_NOT_EXERCISED] = {"Not exercised", 0x6F7A88, 1, {{{-.38, 0}, {.38, 0}}}},
    /* clang-format on */
};

uint32_t mc_mark_colour(mc_mark mark)
{
    return marks[mark].colour;
}

const char *mc_mark_title(mc_mark mark)
{
    return marks[mark].title;
}

mc_mark mc_verdict_mark(mvdcert_verdict verdict)
{
    return verdict == MVDCERT_CONFORMS ? MC_MARK_MET
           : verdict == MVDCERT_FAILS  ? MC_MARK_UNMET
                                       : MC_MARK_NOT_EVALUABLE;
}

static mc_point scaled(mc_point point, mc_point centre, double radius)
{
    return (mc_point){centre.x + point.x * radius, centre.y + point.y * radius};
}

void mc_draw_mark(mc_canvas *canvas, mc_mark mark, mc_point centre, double radius)
{
    const mc_stroke pen = {MC_WHITE, radius * 0.2};
    mc_canvas_circle(canvas, (mc_stroke){marks[mark].colour, 0}, centre, radius);
    if (!marks[mark].stroke_count)
        mc_canvas_circle(canvas, (mc_stroke){MC_WHITE, 0}, centre, radius - pen.thickness);
    for (size_t i = 0; i < marks[mark].stroke_count; i++)
        mc_canvas_line(canvas, pen, scaled(marks[mark].strokes[i].from, centre, radius),
                       scaled(marks[mark].strokes[i].to, centre, radius));
}

void mc_draw_rule(mc_canvas *canvas, mc_spot place)
{
    mc_canvas_line(canvas, (mc_stroke){MC_HAIRLINE, 0.5}, (mc_point){place.x, place.y},
                   (mc_point){place.x + place.width, place.y});
}
