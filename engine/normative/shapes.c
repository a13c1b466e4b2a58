#include "engine/normative/shapes.h"

#include "engine/base/number.h"

enum { COORDINATE_DIGITS = 12 };

static void *make_shapes(mc_reader *reader)
{
    mc_shapes *const shapes = MC_NEW(reader->arena, mc_shapes);
    shapes->geometry = mc_geometry_new(reader);
    shapes->precisions = mc_model_precisions(shapes->geometry);
    /* A fault in the units or contexts is not one of the instance that a thread meets first. */
    mc_reader_take_fault(reader);
    return shapes;
}

mc_shapes *mc_judge_shapes(mc_judge *judge)
{
    return mc_thread_value(judge, make_shapes);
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

const char *mc_point_text(mc_judge *judge, mc_vec3 point, bool with_z)
{
    return MC_JOIN(judge->scratch, "(", mc_rounded(judge, point.x, COORDINATE_DIGITS), ", ",
                   mc_rounded(judge, point.y, COORDINATE_DIGITS), with_z ? ", " : "",
                   with_z ? mc_rounded(judge, point.z, COORDINATE_DIGITS) : "", ")");
}
