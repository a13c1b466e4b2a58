#include "engine/geometry/geometry.h"

#include "engine/base/limits.h"
#include "engine/model/access.h"
#include "engine/model/assigned_units.h"
#include "engine/model/units.h"

enum { MOST_ENTRIES = 4 };

/* The project's unit of a kind in SI units, or 0 if it has no usable one. */
static double project_unit(mc_reader *reader, const char *kind)
{
    const mc_instance project = mc_first_instance(reader->model, "IfcProject");
    const mc_instance unit = mc_assigned_unit(reader, project, kind);
    mc_scale scale;
    const bool is_usable = unit != MC_NO_INSTANCE && mc_unit_scale(&scale, reader->model, unit) &&
                           scale.factor > 1 / MC_MAX_COORDINATE && scale.factor < MC_MAX_COORDINATE;
    return is_usable ? scale.factor : 0;
}

mc_geometry *mc_geometry_new(mc_reader *reader)
{
    const double metres = project_unit(reader, "LENGTHUNIT");
    const double radians = project_unit(reader, "PLANEANGLEUNIT");
    const size_t count = mc_model_count(reader->model);
    const size_t bytes = (size_t)(mc_model_start(reader->model, (mc_instance)count) -
                                  mc_model_start(reader->model, 0));
    mc_geometry *const geometry = MC_NEW(reader->arena, mc_geometry);
    *geometry = (mc_geometry){
        .reader = reader,
        .arena = reader->arena,
        .metres = metres > 0 ? metres : 1,
        .radians = radians > 0 ? radians : 1,
        .has_length_unit = metres > 0,
        .has_angle_unit = radians > 0,
        .unread = MC_NO_INSTANCE,
        .step_limit = MC_MAX_SHAPE_STEPS + MC_MAX_SHAPE_STEPS_PER_BYTE * bytes,
    };
    return geometry;
}

bool mc_unreadable(mc_geometry *geometry, mc_instance instance)
{
    geometry->unread = instance;
    return false;
}

/* Several modules may each enter the same shape: a curve segment is entered as a curve, as a path
 * and as a segment. More often than that means a circle. */
static bool holds_itself(const mc_geometry *geometry, mc_instance shape)
{
    unsigned times = 0;
    MC_EACH (open, &geometry->open_shapes)
        times += *open == shape;
    return times >= MOST_ENTRIES;
}

bool mc_enter_shape(mc_geometry *geometry, mc_instance shape)
{
    if (geometry->open_shapes.count == 0)
        geometry->steps = 0;
    geometry->unread = MC_NO_INSTANCE;
    if (shape == MC_NO_INSTANCE || geometry->open_shapes.count >= MC_MAX_SHAPE_DEPTH ||
        holds_itself(geometry, shape) || !mc_take_steps(geometry, 1))
        return mc_unreadable(geometry, shape);
    MC_PUSH_IN(geometry->arena, &geometry->open_shapes, shape);
    return true;
}

bool mc_leave_shape(mc_geometry *geometry, mc_instance shape, bool read)
{
    geometry->open_shapes.count--;
    if (!read && geometry->unread == MC_NO_INSTANCE)
        geometry->unread = shape;
    return read;
}

double mc_read_measure(mc_geometry *geometry, mc_instance instance, mc_field field, double unset)
{
    const mc_value value = mc_read(geometry->reader, instance, field);
    double number;
    if (value.kind == MC_VALUE_MISSING || value.kind == MC_VALUE_DERIVED)
        return unset;
    return mc_number_of(&number, &value) && fabs(number) <= MC_MAX_COORDINATE ? number : NAN;
}
