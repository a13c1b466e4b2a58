#include "reports/plan/drawing.h"

#include "engine/base/number.h"

#include <inttypes.h>

/* Type is sized so that this many ems fill the width of a plan in a landscape picture. */
#define EMS_ACROSS 62.0
#define LANDSCAPE 1.4
#define CHARACTER_EMS 0.7
#define LINE_EMS 1.2
#define TINY_EMS 0.4

mc_drawing_source mc_drawing_source_of(mc_arena *arena, const mc_certificate *certificate)
{
    const mc_plans *const plans = certificate->plans;
    const mc_drawing_source source = {
        certificate, MC_NEW_ARRAY(arena, const mvdcert_room *, plans->shapes.count)};
    MC_EACH (room, &certificate->rooms) {
        const mc_shape_links links = mc_find_shapes(plans, room->id);
        if (room->status != MVDCERT_ROOM_MISSING && links.count)
            source.rooms[links.items[0].shape] = room;
    }
    return source;
}

/* "+7.5%", or "" if the room has no deviation. */
static const char *deviation_text(mc_arena *arena, const mvdcert_room *room)
{
    if (!room || !(room->planned_area > 0 && room->designed_area > 0))
        return "";
    const uint64_t tenths = (uint64_t)fmin(rint(fabs(room->deviation) * 1000), 1e9);
    const char *const sign = !tenths ? "±" : room->deviation < 0 ? "−" : "+";
    return mc_arena_format(arena, "%s%" PRIu64 ".%" PRIu64 "%%", sign, tenths / 10, tenths % 10);
}

/* A room's number, its name and its deviation, each as large as the room has space for. */
static void add_labels(mc_drawing *drawing, mc_arena *arena, const mc_plan_shape *shape,
                       const mvdcert_room *room, double em)
{
    const bool repeats = strcmp(shape->name, shape->long_name) == 0;
    mc_label lines[] = {{.text = shape->name, .size = em, .strong = true},
                        {.text = repeats ? "" : shape->long_name, .size = 0.8 * em},
                        {.text = deviation_text(arena, room), .size = 0.9 * em, .strong = true}};
    const double width = shape->label.width;
    double height = 0;
    for (size_t i = 0; i < MC_COUNT(lines); i++) {
        const double characters = (double)mc_utf8_length(mc_slice_of(lines[i].text));
        lines[i].size = characters ? fmin(lines[i].size, width / (CHARACTER_EMS * characters)) : 0;
        height += LINE_EMS * lines[i].size;
    }
    const double shrink = height > 0.55 * width ? 0.55 * width / height : 1;
    double top = shape->label.centre.y + shrink * height / 2;
    if (shape->kind == MC_SHAPE_ALIGNMENT)
        top += em;
    for (size_t i = 0; i < MC_COUNT(lines); i++) {
        lines[i].size *= shrink;
        lines[i].centre = (mc_vec3){shape->label.centre.x, top - LINE_EMS * lines[i].size / 2, 0};
        top -= LINE_EMS * lines[i].size;
        if (lines[i].size > em / 50)
            MC_PUSH_IN(arena, &drawing->labels, lines[i]);
    }
}

/* Its length is 1, 2 or 5 times a power of ten. */
static void add_scale_bar(mc_drawing *drawing, mc_arena *arena, mc_vec3 start, double em)
{
    const double most = 12 * em, power = pow(10, floor(log10(most)));
    const double length = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
    for (size_t i = 0; i < 4; i++)
        drawing->scale_bar[i] =
            (mc_vec3){start.x + (i < 2 ? 0 : length), start.y + (i == 0 || i == 3 ? em / 2 : 0), 0};
    mc_text text = {.arena = arena};
    mc_text_add_rounded(&text, length >= 1000 ? length / 1000 : length, 6);
    mc_text_add(&text, length >= 1000 ? " km" : " m");
    const mc_vec3 centre = {start.x + length / 2, start.y + 0.7 * em, 0};
    MC_PUSH_IN(arena, &drawing->labels, (mc_label){text.data, centre, 0.8 * em, false});
    drawing->frame.high.x = fmax(drawing->frame.high.x, start.x + length + em);
}

static bool overlap(mc_box a, mc_box b)
{
    return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}

/* Rooms and walls would hide a highlighted floor, beam or pipe, so those are painted last. */
static bool is_raised(const mc_plan_shape *shape, mc_highlight highlight)
{
    return highlight && shape->kind <= MC_SHAPE_ELEMENT && shape->kind != MC_SHAPE_ROOM;
}

static void add_figure(mc_drawing *drawing, mc_arena *arena, const mc_drawing_source *source,
                       mc_figure figure, double em)
{
    const mc_certificate *const certificate = source->certificate;
    const mvdcert_room *const room = source->rooms[figure.shape - certificate->plans->shapes.items];
    if (room)
        figure.tint = mc_tint_of(room, certificate->reference->tolerance);
    figure.tiny = figure.highlight && mc_box_span(figure.shape->box) < TINY_EMS * em;
    MC_PUSH_IN(arena, &drawing->figures, figure);
    if (figure.shape->label.width > 0)
        add_labels(drawing, arena, figure.shape, room, em);
}

mc_drawing mc_draw_plan(mc_arena *arena, const mc_drawing_source *source, const mc_plan *plan,
                        const mc_highlight *highlights, mc_box window)
{
    const mc_vec3 size = mc_minus(window.high, window.low);
    /* Far from the origin, a size must not vanish when it is added to a coordinate. */
    const double least = fmax(1, 1e-9 * (fabs(window.low.x) + fabs(window.low.y)));
    const double em = fmax(fmax(size.x, LANDSCAPE * size.y), least) / EMS_ACROSS;
    mc_drawing drawing = {.frame = {mc_minus(window.low, (mc_vec3){em, 3.2 * em, 0}),
                                    mc_plus(window.high, (mc_vec3){em, 1.6 * em, 0})}};
    add_scale_bar(&drawing, arena, mc_minus(window.low, (mc_vec3){0, 2.6 * em, 0}), em);
    for (int raised = 0; raised < 2; raised++)
        for (size_t i = plan->first_shape; i < plan->first_shape + plan->shape_count; i++) {
            const mc_plan_shape *const shape = &source->certificate->plans->shapes.items[i];
            if (is_raised(shape, highlights[i]) == raised && overlap(shape->box, drawing.frame))
                add_figure(&drawing, arena, source, (mc_figure){shape, .highlight = highlights[i]},
                           em);
        }
    return drawing;
}

const char *mc_plan_title(mc_arena *arena, const mc_plan *plan)
{
    if (plan->is_site)
        return "Site";
    const char *const name =
        *plan->name ? plan->name : mc_arena_format(arena, "Storey #%" PRIu64, plan->id);
    return *plan->building ? MC_JOIN(arena, plan->building, ", ", name) : name;
}

static void add_count(mc_text *text, const char *what, size_t count, const char *why)
{
    if (count)
        mc_text_format(text, "%s%s: %zu element%s%s.", text->length ? " " : "", what, count,
                       count == 1 ? "" : "s", why);
}

const char *mc_plan_omissions(mc_arena *arena, const mc_plan *plan)
{
    mc_text text = {.arena = arena};
    add_count(&text, "Not drawn", plan->undrawn, " whose shape is malformed or not supported");
    add_count(&text, "Drawn in part", plan->incomplete, "");
    add_count(&text, "Left out for the model's size", plan->omitted, "");
    return mc_text_string(&text);
}
