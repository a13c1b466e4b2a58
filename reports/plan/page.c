/* The plans in the HTML page. They are written straight into what the stylesheet produced, since
 * carrying megabytes of outlines through XML and XSLT would take longer than computing them. The
 * stylesheet says where they go, and which instance numbers should lead to a shape:
 *
 *     <section id="plans"></section>          <a data-instance="40">#40</a>
 */
#include "engine/base/embedded.h"
#include "reports/encode/markup.h"
#include "reports/plan/svg.h"
#include "reports/writers.h"

#define PLACE "<section id=\"plans\"></section>"
#define LINK "<a data-instance=\""

static void add_controls(mc_text *out, mc_arena *arena, const mc_plan_problems *problems)
{
    mc_text_add(out, "<div class='plan-controls' hidden><select id='plan-problem' "
                     "aria-label='Highlight'><option value='all'>Highlight all problems</option>"
                     "<option value='none'>Highlight nothing</option>\n");
    MC_EACH (problem, &problems->list)
        mc_add_markup(out,
                      "<option value='%n' data-anchor='%s' data-highlight='%s' data-note='%t'>%t"
                      "</option>\n",
                      (size_t)(problem - problems->list.items), problem->anchor,
                      mc_highlight_class(problem->highlight), mc_unshown_failures(arena, problem),
                      problem->title);
    mc_text_add(out, "</select><button value='out' aria-label='Zoom out'>&#8722;</button>"
                     "<button value='in' aria-label='Zoom in'>+</button>"
                     "<button value='fit'>Fit</button></div>\n");
}

static void add_legend(mc_text *out, mc_arena *arena, const mc_certificate *certificate,
                       const mc_plan_problems *problems)
{
    const mc_legend legend = mc_legend_of(arena, certificate, problems);
    mc_text_add(out, "<ul class='legend'>");
    MC_EACH (entry, &legend) {
        mc_text_add(out, "<li>");
        mc_add_svg_swatch(out, entry->look);
        mc_add_markup(out, "%t</li>", entry->text);
    }
    bool partial = false;
    MC_EACH (problem, &problems->list)
        partial |= problem->shown < problem->total;
    mc_add_markup(out, "</ul><p id='plan-note' class='aside'>%s</p>",
                  partial ? "Only failures that are listed and have a shape are highlighted." : "");
}

static void add_plan(mc_text *out, mc_arena *arena, const mc_drawing_source *source,
                     const mc_plan *plan, const mc_plan_problems *problems)
{
    const char *const title = mc_plan_title(arena, plan);
    mc_add_markup(out, "<figure><h3><bdi>%t</bdi></h3>", title);
    if (plan->shape_count) {
        const mc_drawing drawing =
            mc_draw_plan(arena, source, plan, problems->highlights, plan->box);
        mc_add_svg(out, &drawing, title, source->certificate->plans, problems);
    }
    mc_add_markup(out, "<figcaption class='aside'>%t</figcaption></figure>\n",
                  mc_plan_omissions(arena, plan));
}

static void add_section(mc_text *out, mc_arena *arena, const mc_certificate *certificate)
{
    const mc_plan_problems problems = mc_find_plan_problems(arena, certificate);
    const mc_drawing_source source = mc_drawing_source_of(arena, certificate);
    mc_add_markup(out, "<section id=\"plans\"><style>%s",
                  mc_embedded_find("reports/assets/plans.css")->content.data);
    mc_add_svg_looks(out);
    mc_text_add(out, "</style><h2>Plans</h2>\n");
    add_controls(out, arena, &problems);
    mc_text_add(out, "<div class='panel plans'><nav aria-label='Storeys' hidden></nav><div>\n");
    MC_EACH (plan, &certificate->plans->plans)
        add_plan(out, arena, &source, plan, &problems);
    mc_text_add(out, "<div id='plan-shape' aria-live='polite'></div></div></div>");
    add_legend(out, arena, certificate, &problems);
    mc_add_markup(out, "<script>%s</script></section>",
                  mc_embedded_find("reports/assets/plans.js")->content.data);
}

static const char *find(mc_slice text, const char *wanted)
{
    return memmem(text.data, text.length, wanted, strlen(wanted));
}

/* Copies a part of the page, and gives each link to an instance with a shape its address. */
static void copy_with_links(mc_text *out, mc_slice rest, const mc_plans *plans)
{
    for (const char *link; plans && (link = find(rest, LINK));) {
        const char *const digits = link + strlen(LINK), *end = digits;
        uint64_t id = 0;
        for (; mc_is_digit(*end); end++)
            id = 10 * id + (uint64_t)(*end - '0');
        const mc_shape_links shapes = mc_find_shapes(plans, id);
        mc_text_append(out, rest.data, (size_t)(link - rest.data));
        if (shapes.count && end > digits)
            mc_add_markup(out, "<a href=\"#s%n\" title=\"Show on the plan\"%s", shapes.items->shape,
                          &LINK[strlen("<a")]);
        else
            mc_text_add(out, LINK);
        rest = (mc_slice){digits, rest.length - (size_t)(digits - rest.data)};
    }
    mc_text_append(out, rest.data, rest.length);
}

void mc_insert_plans(mc_writing *writing, const mc_certificate *certificate, size_t start)
{
    mc_slice page = {mc_text_string(writing->out) + start, writing->out->length - start};
    if (!find(page, PLACE))
        return;
    page.data = mc_arena_copy(&writing->arena, page.data, page.length);
    mc_text_truncate(writing->out, start);
    const char *const place = find(page, PLACE);
    const mc_plans *const plans = certificate->plans;
    const size_t before = (size_t)(place - page.data), after = before + strlen(PLACE);
    copy_with_links(writing->out, (mc_slice){page.data, before}, plans);
    if (plans && plans->plans.count)
        add_section(writing->out, &writing->arena, certificate);
    copy_with_links(writing->out, (mc_slice){page.data + after, page.length - after}, plans);
}
