#include "reports/bcf/snapshot.h"

#include "reports/pdf/paint_plan.h"

enum { WIDTH = 800, HEIGHT = 600, CAPTION = 30, EDGE = 10 };

/* BCF 2.1 allows from 45 to 60 degrees. */
#define FIELD_OF_VIEW 60.0

/* A picture shows at least this much around its instances, and a camera at least the second. */
#define SURROUNDINGS_METRES 15.0
#define SMALLEST_RADIUS_METRES 1.0

typedef struct subject {
    mc_snapshots *snapshots;
    mc_plan_indices shapes;
    const mc_plan *plan; /* NULL if the model has no shape */
    mc_box all, on_plan; /* around the shapes */
    size_t count_on_plan;
} subject;

mc_snapshots mc_snapshots_of(mc_arena *arena, const mc_certificate *certificate)
{
    return (mc_snapshots){arena, mc_drawing_source_of(arena, certificate),
                          MC_NEW_ARRAY(arena, mc_highlight, certificate->plans->shapes.count),
                          .problem = ""};
}

mvdcert_status mc_close_snapshots(mc_snapshots *snapshots, mvdcert_error *error)
{
    mc_arena_free(&snapshots->scratch);
    return snapshots->canvas ? mc_canvas_close(snapshots->canvas, error) : MVDCERT_OK;
}

/* Looks down at the box from the south-east, from where a sphere around it just fills the view. */
static mc_camera aim_at(mc_box box)
{
    if (mc_box_is_empty(box))
        box = (mc_box){{0, 0, 0}, {0, 0, 0}};
    mc_camera camera = {.direction = {-1, 2, -2}, .up = {-2, 4, 5}, .field_of_view = FIELD_OF_VIEW};
    mc_normalise(&camera.direction);
    mc_normalise(&camera.up);
    const double radius = fmax(mc_distance(box.low, box.high) / 2, SMALLEST_RADIUS_METRES);
    camera.position = mc_along(mc_times(mc_plus(box.low, box.high), 0.5), camera.direction,
                               -radius / sin(FIELD_OF_VIEW / 2 * MC_PI / 180));
    return camera;
}

static mc_slice key_of(const uint64_t *id)
{
    return (mc_slice){(const char *)id, sizeof *id};
}

/* For instances without a shape: the first storey among them, or else the fullest. */
static void choose_overview(subject *of, const mc_plans *plans, const mc_listed_examples *instances)
{
    mc_map ids = {0};
    MC_EACH (listed, instances)
        if (!listed->example->in_reference)
            *mc_map_place(&ids, &of->snapshots->scratch, key_of(&listed->example->id)) = of;
    MC_EACH (plan, &plans->plans) {
        if (!plan->shape_count)
            continue;
        if (!plan->is_site && mc_map_get(&ids, key_of(&plan->id))) {
            of->plan = plan;
            of->all = plan->box;
            return;
        }
        if (!of->plan || plan->shape_count > of->plan->shape_count)
            of->plan = plan;
        mc_widen_box(&of->all, plan->box);
    }
}

static void find_shapes(subject *of, const mc_listed_examples *instances, mc_highlight highlight)
{
    mc_snapshots *const snapshots = of->snapshots;
    const mc_plans *const plans = snapshots->source.certificate->plans;
    size_t *const counts = MC_NEW_ARRAY(&snapshots->scratch, size_t, plans->plans.count);
    MC_EACH (listed, instances) {
        if (listed->example->in_reference)
            continue;
        const mc_shape_links links = mc_find_shapes(plans, listed->example->id);
        MC_EACH (link, &links) {
            const mc_plan_shape *const shape = &plans->shapes.items[link->shape];
            if (snapshots->highlights[link->shape])
                continue;
            snapshots->highlights[link->shape] = highlight;
            MC_PUSH_IN(&snapshots->scratch, &of->shapes, link->shape);
            mc_widen_box(&of->all, shape->box);
            if (++counts[shape->plan] > of->count_on_plan) {
                of->count_on_plan = counts[shape->plan];
                of->plan = &plans->plans.items[shape->plan];
            }
        }
    }
    MC_EACH (index, &of->shapes)
        if (&plans->plans.items[plans->shapes.items[*index].plan] == of->plan)
            mc_widen_box(&of->on_plan, plans->shapes.items[*index].box);
    if (!of->plan)
        choose_overview(of, plans, instances);
}

static mc_box window_of(const subject *of)
{
    const mc_box whole = of->plan->box, marked = of->on_plan;
    if (mc_box_is_empty(marked))
        return whole;
    const double around = fmax(SURROUNDINGS_METRES, mc_box_span(marked) / 2);
    return (mc_box){
        {fmax(whole.low.x, marked.low.x - around), fmax(whole.low.y, marked.low.y - around), 0},
        {fmin(whole.high.x, marked.high.x + around), fmin(whole.high.y, marked.high.y + around),
         0}};
}

static const char *caption_of(mc_arena *arena, const subject *of)
{
    if (!of->plan)
        return "The model has no shapes to draw";
    mc_text text = {.arena = arena};
    mc_text_format(&text, "%s  ·  ", mc_plan_title(arena, of->plan));
    if (of->shapes.count)
        mc_text_format(&text, "%zu marked", of->count_on_plan);
    else
        mc_text_add(&text, "nothing of this topic has a shape to mark");
    if (of->shapes.count > of->count_on_plan)
        mc_text_format(&text, ", and %zu on other plans", of->shapes.count - of->count_on_plan);
    return text.data;
}

/* A missing library or font costs only the pictures, since a BCF is of use without them. */
static bool open_canvas(mc_snapshots *snapshots)
{
    if (!snapshots->canvas && !*snapshots->problem) {
        mvdcert_error error;
        const mvdcert_status status =
            mc_canvas_open_picture(&snapshots->canvas, snapshots->arena, WIDTH, HEIGHT, &error);
        if (status == MVDCERT_ERROR_MEMORY)
            mc_arena_fail(snapshots->arena);
        if (status != MVDCERT_OK)
            snapshots->problem = mc_arena_string(snapshots->arena, error.message);
    }
    return !*snapshots->problem;
}

static mc_slice paint(const subject *of)
{
    mc_snapshots *const snapshots = of->snapshots;
    mc_canvas *const canvas = snapshots->canvas;
    mc_canvas_box(canvas, (mc_stroke){0xFFFFFF, 0}, (mc_spot){0, 0, WIDTH}, HEIGHT);
    mc_canvas_text(canvas, (mc_spot){EDGE, EDGE / 2.0, WIDTH - 2 * EDGE},
                   (mc_style){14, MC_PLAN_INK, .bold = true}, caption_of(&snapshots->scratch, of));
    if (of->plan) {
        const mc_drawing drawing = mc_draw_plan(&snapshots->scratch, &snapshots->source, of->plan,
                                                snapshots->highlights, window_of(of));
        mc_paint_plan(canvas, &drawing, (mc_plan_area){{0, CAPTION, WIDTH}, HEIGHT - CAPTION, 1});
    }
    const mc_slice png = mc_canvas_png(canvas);
    if (!png.length)
        mc_arena_fail(snapshots->arena);
    return (mc_slice){mc_arena_copy(snapshots->arena, png.data, png.length), png.length};
}

static mc_slice picture_of(const subject *of, mc_highlight highlight)
{
    mc_snapshots *const snapshots = of->snapshots;
    mc_text key = {.arena = &snapshots->scratch};
    mc_text_format(&key, "%d %p ", of->shapes.count ? (int)highlight : 0, (const void *)of->plan);
    MC_EACH (index, &of->shapes)
        mc_text_append(&key, index, sizeof *index);
    void **const place =
        mc_map_place(&snapshots->taken, snapshots->arena, (mc_slice){key.data, key.length});
    if (!*place) {
        const mc_slice png = paint(of);
        *place = mc_arena_copy(snapshots->arena, &png, sizeof png);
    }
    return *(const mc_slice *)*place;
}

mc_snapshot mc_take_snapshot(mc_snapshots *snapshots, const mc_listed_examples *instances,
                             mc_highlight highlight)
{
    mc_arena_share_job(&snapshots->scratch, snapshots->arena);
    mc_arena_reset(&snapshots->scratch);
    subject of = {snapshots, .all = MC_EMPTY_BOX, .on_plan = MC_EMPTY_BOX};
    find_shapes(&of, instances, highlight);
    mc_snapshot snapshot = {.camera = aim_at(of.all)};
    if (open_canvas(snapshots))
        snapshot.png = picture_of(&of, highlight);
    snapshot.problem = snapshots->problem;
    MC_EACH (index, &of.shapes)
        snapshots->highlights[*index] = MC_PLAIN;
    return snapshot;
}
