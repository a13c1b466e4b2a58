#include "engine/normative/shapes.h"

#include "engine/base/number.h"
#include "engine/geometry/close_points.h"
#include "engine/geometry/faces.h"
#include "engine/geometry/polygon.h"
#include "engine/geometry/topology.h"
#include "engine/normative/data.h"

enum { COORDINATE_DIGITS = 12 };

static void *make_shapes(mc_reader *reader)
{
    mc_shapes *const shapes = MC_NEW(reader->arena, mc_shapes);
    shapes->geometry = mc_geometry_new(reader);
    shapes->precisions = mc_model_precisions(shapes->geometry);
    /* A fault in the units or contexts must not be blamed on the first instance that a thread
     * judges. */
    mc_reader_take_fault(reader);
    return shapes;
}

static const void *make_marks(mc_reader *reader)
{
    return MC_NEW_ARRAY(reader->arena, atomic_bool, mc_model_count(reader->model));
}

mc_shapes *mc_judge_shapes(mc_judge *judge)
{
    mc_shapes *const shapes = mc_thread_value(judge, make_shapes);
    if (!shapes->sound)
        shapes->sound = (atomic_bool *)mc_shared_value(judge, make_marks);
    return shapes;
}

static void mark_sound(mc_shapes *shapes, mc_instance instance)
{
    atomic_store_explicit(&shapes->sound[instance], true, memory_order_relaxed);
}

static bool take_any_pair(void *context, size_t first, size_t second)
{
    (void)context, (void)first, (void)second;
    return true;
}

static void survey_bound(void *context, const mc_poly_bound *bound)
{
    mc_judge *const judge = context;
    mc_shapes *const shapes = mc_judge_shapes(judge);
    mc_plane plane;
    if (!mc_visit_close_pairs(bound->points, bound->count, shapes->precisions.greatest,
                              judge->scratch, take_any_pair, NULL))
        mark_sound(shapes, bound->loop);
    if (bound->alone && mc_is_a(judge->reader, bound->bound, "IfcFaceOuterBound") &&
        (bound->count == 3 || !mc_fit_plane(&plane, bound->points, bound->count) ||
         mc_plane_deviation(&plane, bound->points, bound->count) <= shapes->precisions.least))
        mark_sound(shapes, bound->face);
}

bool mc_survey_shell(mc_judge *judge, mc_instance shell)
{
    mc_shapes *const shapes = mc_judge_shapes(judge);
    if (!mc_visit_shell(&shapes->mesh, shapes->geometry, shell, survey_bound, judge) ||
        mc_reader_take_fault(judge->reader).field) {
        mc_report_unread_shape(judge, shell);
        return false;
    }
    mc_weld(&shapes->mesh, judge->scratch);
    if (mc_is_a(judge->reader, shell, "IfcClosedShell")) {
        const mc_odd_edges odd = mc_find_odd_edges(&shapes->mesh, judge->scratch);
        if (odd.unpaired.count + odd.one_way.count == 0)
            mark_sound(shapes, shell);
    }
    return true;
}

void mc_report_unread_shape(mc_judge *judge, mc_instance instance)
{
    const mc_instance unread = mc_judge_geometry(judge)->unread;
    MC_UNEVALUABLE(
        judge, instance,
        "the rule cannot be judged here, because the shape of %s is malformed, refers to "
        "nothing or is of a kind that is not supported",
        mc_label(judge, unread == MC_NO_INSTANCE ? instance : unread));
}

void mc_expect_name(mc_judge *judge, mc_instance subject, mc_instance holder, mc_field field,
                    const char *names)
{
    const mc_slice name = mc_read_text(judge->reader, holder, field);
    if (!mc_data_has_item(names, name))
        MC_BROKEN(judge, subject, mc_field_attribute(field),
                  mc_data_items_phrase(judge->scratch, names), mc_quoted(judge, name),
                  "correct the %s of %s", mc_field_attribute(field), mc_label(judge, holder));
}

bool mc_is_below_precision(mc_shapes *shapes, mc_instance item, double distance)
{
    return distance < shapes->precisions.greatest &&
           (distance < shapes->precisions.least ||
            distance < mc_item_precision(shapes->geometry, item));
}

const char *mc_rounded(mc_judge *judge, double number, int digits)
{
    mc_text text = {.arena = judge->scratch};
    mc_text_add_rounded(&text, number, digits);
    return mc_text_string(&text);
}

/* What rounding leaves of a zero differs between systems, and means nothing to a reader. */
static const char *coordinate_text(mc_judge *judge, double value)
{
    return mc_rounded(judge, fabs(value) < 1e-12 ? 0 : value, COORDINATE_DIGITS);
}

const char *mc_point_text(mc_judge *judge, mc_vec3 point, bool with_z)
{
    return MC_JOIN(judge->scratch, "(", coordinate_text(judge, point.x), ", ",
                   coordinate_text(judge, point.y), with_z ? ", " : "",
                   with_z ? coordinate_text(judge, point.z) : "", ")");
}
