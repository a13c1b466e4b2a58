#include "engine/geometry/polyline.h"

#include "engine/base/limits.h"
#include "engine/geometry/points.h"

/* In metres. */
#define FINE_DEFLECTION 1e-6

bool mc_read_curve_measure(mc_curve_measure *measure, mc_geometry *geometry, mc_instance instance,
                           mc_field field)
{
    const mc_value value = mc_read(geometry->reader, instance, field);
    if (!mc_number_of(&measure->value, &value) || !(fabs(measure->value) <= MC_MAX_COORDINATE))
        return mc_unreadable(geometry, instance);
    measure->is_parameter =
        strcmp(mc_type_label(geometry->reader, value.type), "IfcParameterValue") == 0;
    return true;
}

size_t mc_last_up_to(const mc_distances *distances, size_t count, double distance)
{
    size_t low = 0;
    while (count - low > 1) {
        const size_t middle = low + (count - low) / 2;
        if (distances->items[middle] <= distance)
            low = middle;
        else
            count = middle;
    }
    return low;
}

static bool read_polyline(mc_polyline *polyline, mc_geometry *geometry, mc_instance curve,
                          mc_flattener *flatten)
{
    mc_points *const points = &polyline->points;
    const bool is_line = mc_is_a(geometry->reader, curve, "IfcLine");
    mc_vec3 start, step;
    if (is_line && mc_read_line(&start, &step, geometry, curve)) {
        MC_PUSH_IN(geometry->arena, points, start);
        MC_PUSH_IN(geometry->arena, points, mc_plus(start, step));
    } else if (!flatten(points, geometry, curve, FINE_DEFLECTION / geometry->metres)) {
        return false;
    }
    double length = 0;
    for (size_t i = 0; i < points->count; i++) {
        length += i ? mc_distance(points->items[i - 1], points->items[i]) : 0;
        MC_PUSH_IN(geometry->arena, &polyline->distances, length);
    }
    polyline->counts_edges = is_line || mc_is_a(geometry->reader, curve, "IfcPolyline");
    return length > 0;
}

const mc_polyline *mc_read_polyline(mc_geometry *geometry, mc_instance curve, mc_flattener *flatten)
{
    mc_polyline **const known = (mc_polyline **)mc_map_place(
        &geometry->polylines, geometry->arena, (mc_slice){(const char *)&curve, sizeof curve});
    if (!*known) {
        /* It has no points while it is being read, so that a curve that holds itself fails. */
        *known = MC_NEW(geometry->arena, mc_polyline);
        const mc_read_fault earlier = mc_reader_take_fault(geometry->reader);
        mc_polyline polyline = {0};
        if (read_polyline(&polyline, geometry, curve, flatten))
            **known = polyline;
        (*known)->fault = mc_reader_take_fault(geometry->reader);
        mc_reader_note_fault(geometry->reader, earlier);
    }
    mc_reader_note_fault(geometry->reader, (*known)->fault);
    return (*known)->points.count || mc_unreadable(geometry, curve) ? *known : NULL;
}

mc_curve_point mc_polyline_point(const mc_polyline *polyline, double distance)
{
    const size_t edge = mc_last_up_to(&polyline->distances, polyline->points.count - 1, distance);
    const mc_vec3 *const ends = &polyline->points.items[edge];
    mc_vec3 tangent = mc_minus(ends[1], ends[0]);
    if (!mc_normalise(&tangent))
        tangent = (mc_vec3){1, 0, 0};
    return (mc_curve_point){mc_along(ends[0], tangent, distance - polyline->distances.items[edge]),
                            tangent};
}

double mc_polyline_distance(const mc_polyline *polyline, mc_curve_measure measure)
{
    if (!measure.is_parameter)
        return measure.value;
    if (!polyline->counts_edges)
        return NAN;
    const size_t edge = (size_t)fmin(fmax(measure.value, 0), (double)polyline->points.count - 2);
    const double *const start = &polyline->distances.items[edge];
    return start[0] + (start[1] - start[0]) * (measure.value - (double)edge);
}
