#include "reports/pdf/paint_plan.h"

/* In pixels. Smaller type is left out, and a tiny figure gets a ring. */
#define SMALLEST_TYPE 3.5
#define RING_RADIUS 5.0

/* The middle of a line of type lies this many ems below the top of its box. */
#define MIDDLE_OF_LINE 0.67

typedef struct painter {
    mc_canvas *canvas;
    mc_point origin; /* where `corner` goes */
    mc_vec3 corner;
    double scale, pixel;
} painter;

static mc_point on_canvas(const painter *job, mc_vec3 point)
{
    return (mc_point){job->origin.x + (point.x - job->corner.x) * job->scale,
                      job->origin.y + (job->corner.y - point.y) * job->scale};
}

static void trace(const painter *job, const mc_vec3 *points, size_t count, bool open)
{
    for (size_t i = 0; i < count; i++)
        mc_canvas_trace(job->canvas, on_canvas(job, points[i]), i == 0);
    if (!open)
        mc_canvas_close_loop(job->canvas);
}

static void paint_traced(mc_canvas *canvas, mc_look look, double pixel)
{
    mc_canvas_paint(canvas, look.fill, look.opacity, (mc_stroke){look.line, look.width * pixel},
                    look.dashed ? 3.5 * pixel : 0);
}

static void paint_figure(const painter *job, const mc_figure *figure)
{
    const mc_plan_shape *const shape = figure->shape;
    const mc_plan_outline *const outline = &shape->outline;
    mc_look look = mc_look_of(shape->kind, figure->highlight, figure->tint);
    for (size_t loop = 0; loop < outline->ends.count; loop++) {
        const size_t start = mc_loop_start(outline, loop);
        trace(job, outline->points.items + start, outline->ends.items[loop] - start, outline->open);
    }
    if (outline->open)
        look.opacity = 0;
    paint_traced(job->canvas, look, job->pixel);
    if (figure->tiny)
        mc_canvas_circle(job->canvas, (mc_stroke){look.line, job->pixel},
                         on_canvas(job, mc_times(mc_plus(shape->box.low, shape->box.high), 0.5)),
                         RING_RADIUS * job->pixel);
}

static void paint_label(const painter *job, const mc_label *label)
{
    const double size = label->size * job->scale, width = 100 * size;
    const mc_point centre = on_canvas(job, label->centre);
    if (size >= SMALLEST_TYPE * job->pixel)
        mc_canvas_text(job->canvas,
                       (mc_spot){centre.x - width / 2, centre.y - MIDDLE_OF_LINE * size, width},
                       (mc_style){size, label->strong ? MC_PLAN_INK : MC_PLAN_GREY,
                                  .bold = label->strong, .alignment = MC_CENTRE},
                       label->text);
}

void mc_paint_plan(mc_canvas *canvas, const mc_drawing *drawing, mc_plan_area area)
{
    const mc_box frame = drawing->frame;
    const mc_vec3 size = mc_minus(frame.high, frame.low);
    const double scale = fmin(area.place.width / size.x, area.height / size.y);
    const painter job = {canvas,
                         {area.place.x + (area.place.width - size.x * scale) / 2,
                          area.place.y + (area.height - size.y * scale) / 2},
                         {frame.low.x, frame.high.y, 0},
                         scale,
                         area.pixel};
    mc_canvas_begin_clip(canvas, (mc_spot){job.origin.x, job.origin.y, size.x * scale},
                         size.y * scale);
    MC_EACH (figure, &drawing->figures)
        paint_figure(&job, figure);
    MC_EACH (label, &drawing->labels)
        paint_label(&job, label);
    trace(&job, drawing->scale_bar, MC_COUNT(drawing->scale_bar), true);
    paint_traced(canvas, (mc_look){.line = MC_PLAN_GREY, .width = 1}, area.pixel);
    mc_canvas_end_clip(canvas);
}

void mc_paint_swatch(mc_canvas *canvas, mc_look look, mc_plan_area area)
{
    if (look.opacity > 0)
        mc_canvas_box(canvas, (mc_stroke){look.fill, 0}, area.place, area.height);
    mc_canvas_box(canvas, (mc_stroke){look.line, look.width * area.pixel}, area.place, area.height);
}
