#include "reports/plan/svg.h"

#include "engine/base/number.h"
#include "reports/encode/markup.h"

#include <inttypes.h>

/* Coordinates are whole millimetres from the frame's top left corner. Browsers limit the size of
 * type and compute in single precision, so a larger plan takes a larger unit. */
#define MOST_UNITS 400000.0

typedef struct svg_writer {
    mc_text *out;
    mc_vec3 corner;
    double unit; /* in metres */
} svg_writer;

static void add_look(mc_text *out, mc_look look)
{
    if (look.opacity > 0)
        mc_text_format(out, "fill:#%06" PRIx32 ";fill-opacity:%d%%;", look.fill,
                       (int)lround(100 * look.opacity));
    else
        mc_text_add(out, "fill:none;");
    mc_text_format(out, "stroke:#%06" PRIx32 ";stroke-dasharray:%s;stroke-width:", look.line,
                   look.dashed ? "4 3" : "none");
    mc_text_add_rounded(out, look.width, 3);
}

static void add_rule(mc_text *out, mc_shape_kind kind, mc_highlight highlight, mc_tint tint)
{
    mc_text_format(out, ".plan .%s%s%s%s%s{", mc_shape_class(kind), highlight ? "." : "",
                   mc_highlight_class(highlight), tint ? "." : "", mc_tint_class(tint));
    add_look(out, mc_look_of(kind, highlight, tint));
    mc_text_add(out, "}\n");
}

void mc_add_svg_looks(mc_text *out)
{
    for (mc_highlight highlight = 0; highlight < MC_HIGHLIGHT_COUNT; highlight++) {
        for (mc_shape_kind kind = 0; kind < MC_SHAPE_KIND_COUNT; kind++)
            add_rule(out, kind, highlight, MC_NO_TINT);
        for (mc_tint tint = MC_NO_TINT + 1; tint < MC_TINT_COUNT; tint++)
            add_rule(out, MC_SHAPE_ROOM, highlight, tint);
    }
    mc_text_format(out, ".plan text{fill:#%06x}.plan .strong{fill:#%06x}.plan .bar{stroke:#%06x}\n",
                   MC_PLAN_GREY, MC_PLAN_INK, MC_PLAN_GREY);
}

void mc_add_svg_swatch(mc_text *out, mc_look look)
{
    mc_text_add(out, "<span class='swatch' style='");
    if (look.opacity > 0)
        mc_text_format(out, "background:#%06" PRIx32 ";", look.fill);
    mc_text_format(out, "border-color:#%06" PRIx32 "'></span>", look.line);
}

typedef struct grid_point {
    int64_t x, y;
} grid_point;

static grid_point on_grid(const svg_writer *svg, mc_vec3 point)
{
    return (grid_point){llrint((point.x - svg->corner.x) / svg->unit),
                        llrint((svg->corner.y - point.y) / svg->unit)};
}

/* A minus sign separates two numbers as well as a space does. */
static char *write_number(char *at, int64_t number, bool follows_number)
{
    if (number < 0 || follows_number)
        *at++ = number < 0 ? '-' : ' ';
    return mc_write_digits(at, (uint64_t)(number < 0 ? -number : number));
}

static void add_loop(const svg_writer *svg, const mc_vec3 *points, size_t count, bool open)
{
    grid_point last = {0};
    for (size_t i = 0; i < count; i++) {
        const grid_point next = on_grid(svg, points[i]);
        char step[48], *at = step;
        if (i < 2)
            *at++ = i ? 'l' : 'M';
        at = write_number(at, next.x - last.x, i >= 2);
        at = write_number(at, next.y - last.y, true);
        mc_text_append(svg->out, step, (size_t)(at - step));
        last = next;
    }
    if (!open)
        mc_text_add_char(svg->out, 'z');
}

static void add_title(mc_text *out, const mc_plan_shape *shape, const mc_plan_problems *problems,
                      const mc_plan_indices *own)
{
    mc_add_markup(out, "<title>%t%s%t%s%t", shape->entity, *shape->name ? " " : "", shape->name,
                  *shape->long_name ? " " : "", shape->long_name);
    if (own->count)
        mc_add_markup(out, "\n%t", problems->list.items[own->items[0]].title);
    if (own->count > 1)
        mc_add_markup(out, "\nand %n more", own->count - 1);
    mc_text_add(out, "</title>");
}

static void add_figure(const svg_writer *svg, const mc_figure *figure, size_t index,
                       const mc_plan_problems *problems)
{
    mc_text *const out = svg->out;
    const mc_plan_outline *const outline = &figure->shape->outline;
    const mc_plan_indices *const own = &problems->of_shape[index];
    mc_add_markup(out, "<%s id='s%n'", own->count ? "a" : "path", index);
    if (own->count) {
        mc_add_markup(out, " href='#%s' data-problems='", problems->list.items[*own->items].anchor);
        MC_EACH (problem, own)
            mc_add_markup(out, "%s%n", problem == own->items ? "" : " ", *problem);
        mc_text_add(out, "'>");
        add_title(out, figure->shape, problems, own);
        mc_text_add(out, "<path");
    }
    mc_add_markup(out, " class='%s%s%s%s%s%s%s' data-global-id=\"%t\" d='",
                  mc_shape_class(figure->shape->kind), figure->highlight ? " " : "",
                  mc_highlight_class(figure->highlight), figure->tint ? " " : "",
                  mc_tint_class(figure->tint), outline->open ? " open" : "",
                  figure->tiny ? " tiny" : "", figure->shape->global_id);
    for (size_t loop = 0; loop < outline->ends.count; loop++) {
        const size_t start = mc_loop_start(outline, loop);
        add_loop(svg, outline->points.items + start, outline->ends.items[loop] - start,
                 outline->open);
    }
    mc_text_add(out, "'>");
    if (!own->count)
        add_title(out, figure->shape, problems, own);
    mc_text_add(out, own->count ? "</path></a>\n" : "</path>\n");
}

static void add_label(const svg_writer *svg, const mc_label *label)
{
    const grid_point at = on_grid(svg, label->centre);
    mc_text_format(svg->out, "<text x='%" PRId64 "' y='%" PRId64 "' font-size='%ld'", at.x, at.y,
                   lround(label->size / svg->unit));
    mc_add_markup(svg->out, "%s>%t</text>\n", label->strong ? " class='strong'" : "", label->text);
}

void mc_add_svg(mc_text *out, const mc_drawing *drawing, const char *title, const mc_plans *plans,
                const mc_plan_problems *problems)
{
    const mc_box frame = drawing->frame;
    svg_writer svg = {
        out, {floor(frame.low.x * 1000) / 1000, ceil(frame.high.y * 1000) / 1000, 0}, 0.001};
    while (mc_box_span(frame) / svg.unit > MOST_UNITS)
        svg.unit *= 10;
    const grid_point size = on_grid(&svg, (mc_vec3){frame.high.x, frame.low.y, 0});
    mc_add_markup(out, "<svg class='plan' role='group' aria-label='Plan of %t' viewBox='0 0 %n %n'",
                  title, (size_t)size.x, (size_t)size.y);
    const double to_world[] = {svg.corner.x, svg.corner.y, svg.unit};
    for (size_t i = 0; i < MC_COUNT(to_world); i++) {
        mc_text_add(out, (const char *[]){" data-left='", "' data-top='", "' data-unit='"}[i]);
        mc_text_add_rounded(out, to_world[i], 15);
    }
    mc_text_add(out, "'>\n");
    MC_EACH (figure, &drawing->figures)
        add_figure(&svg, figure, (size_t)(figure->shape - plans->shapes.items), problems);
    MC_EACH (label, &drawing->labels)
        add_label(&svg, label);
    mc_text_add(out, "<path class='bar open' d='");
    add_loop(&svg, drawing->scale_bar, MC_COUNT(drawing->scale_bar), true);
    mc_text_add(out, "'></path></svg>");
}
