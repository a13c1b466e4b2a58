#include "engine/geometry/horizontal_layout.h"

#include "engine/geometry/points.h"
#include "engine/model/relations.h"

enum { MOST_EDGES = 256 };

/* A radius of 0 stands for a straight line, and a positive one turns left. */
static double curvature_of(mc_geometry *geometry, mc_instance design, mc_field radius_field)
{
    const double radius = mc_read_measure(geometry, design, radius_field, 0);
    return radius == 0 ? 0 : 1 / radius;
}

static bool add_segment(mc_points *points, mc_geometry *geometry, mc_instance design,
                        double deflection)
{
    const double length =
        mc_read_measure(geometry, design, "IfcAlignmentHorizontalSegment.SegmentLength", NAN);
    const double start =
        geometry->radians *
        mc_read_measure(geometry, design, "IfcAlignmentHorizontalSegment.StartDirection", NAN);
    const double first =
        curvature_of(geometry, design, "IfcAlignmentHorizontalSegment.StartRadiusOfCurvature");
    const double last =
        curvature_of(geometry, design, "IfcAlignmentHorizontalSegment.EndRadiusOfCurvature");
    mc_vec3 at;
    if (!(length >= 0) || !isfinite(start + first + last) ||
        !mc_read_point(
            &at, geometry,
            mc_read_target(geometry->reader, design, "IfcAlignmentHorizontalSegment.StartPoint")))
        return mc_unreadable(geometry, design);
    const double wanted = length * sqrt(fmax(fabs(first), fabs(last)) / (8 * deflection));
    const unsigned edges = 1 + (unsigned)fmin(wanted, MOST_EDGES);
    MC_PUSH_IN(geometry->arena, points, at);
    for (unsigned i = 0; i < edges; i++) {
        const double middle = (i + 0.5) / edges;
        const double direction = start + length * middle * (first + (last - first) * middle / 2);
        at = mc_along(at, (mc_vec3){cos(direction), sin(direction), 0}, length / edges);
        MC_PUSH_IN(geometry->arena, points, at);
    }
    return true;
}

bool mc_flatten_layout(mc_points *points, mc_geometry *geometry, mc_instance layout,
                       double deflection)
{
    mc_reader *const reader = geometry->reader;
    const size_t before = points->count;
    MC_EACH_NESTED (each, reader, layout) {
        const mc_instance design =
            mc_read_target(reader, each.instance, "IfcAlignmentSegment.DesignParameters");
        if (design != MC_NO_INSTANCE && !add_segment(points, geometry, design, deflection)) {
            points->count = before;
            return false;
        }
    }
    return points->count > before || mc_unreadable(geometry, layout);
}
