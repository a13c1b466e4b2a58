#include "engine/geometry/sections.h"

#include "engine/geometry/arc.h"

typedef struct section {
    mc_mesh *mesh;
    mc_geometry *geometry;
    mc_instance profile;
    double deflection;
} section;

/* A corner of an outline. One with a radius is a right angle, and is rounded. */
typedef struct corner {
    double x, y, radius;
} corner;

/* NAN unless it is positive, which makes the outline unreadable. */
static double size_of(const section *job, mc_field field)
{
    const double size = mc_read_measure(job->geometry, job->profile, field, NAN);
    return size > 0 ? size : NAN;
}

static double size_or(const section *job, mc_field field, double unset)
{
    return mc_read_measure(job->geometry, job->profile, field, unset);
}

static bool add_outline(const section *job, const corner *corners, size_t count)
{
    mc_points *const points = &job->mesh->points;
    const size_t start = points->count;
    for (size_t i = 0; i < count; i++) {
        const corner *const before = &corners[(i + count - 1) % count],
                            *const after = &corners[(i + 1) % count];
        const mc_vec3 at = {corners[i].x, corners[i].y, 0};
        mc_vec3 in = {at.x - before->x, at.y - before->y, 0},
                out = {after->x - at.x, after->y - at.y, 0};
        const double radius = fmin(corners[i].radius, fmin(mc_norm(in), mc_norm(out)));
        if (isnan(at.x + at.y + corners[i].radius))
            return false;
        if (radius > 0 && mc_normalise(&in) && mc_normalise(&out)) {
            const mc_conic fillet = {mc_along(at, mc_minus(out, in), radius),
                                     mc_times(out, -radius), mc_times(in, radius)};
            mc_append_arc(points, job->geometry->arena, &fillet, 0, MC_PI / 2, job->deflection);
        } else {
            MC_PUSH_IN(job->geometry->arena, points, at);
        }
    }
    mc_loop_from_points(job->mesh, job->geometry->arena, start);
    return true;
}

#define OUTLINE(job, ...)                                                                          \
    add_outline(job, (corner[]){__VA_ARGS__}, MC_COUNT(((corner[]){__VA_ARGS__})))

static bool add_box(const section *job, double x, double y, double radius)
{
    return x > 0 && y > 0 &&
           OUTLINE(job, {x, -y, radius}, {x, y, radius}, {-x, y, radius}, {-x, -y, radius});
}

static bool add_oval(const section *job, double x, double y)
{
    const size_t start = job->mesh->points.count;
    if (!(x > 0 && y > 0))
        return false;
    mc_append_arc(&job->mesh->points, job->geometry->arena, &(mc_conic){.x.x = x, .y.y = y}, 0,
                  2 * MC_PI, job->deflection);
    job->mesh->points.count--;
    mc_loop_from_points(job->mesh, job->geometry->arena, start);
    return true;
}

static bool add_rectangle(const section *job)
{
    const double x = size_of(job, "IfcRectangleProfileDef.XDim") / 2;
    const double y = size_of(job, "IfcRectangleProfileDef.YDim") / 2;
    const double wall = size_or(job, "IfcRectangleHollowProfileDef.WallThickness", 0);
    const double radius =
        size_or(job, "IfcRoundedRectangleProfileDef.RoundingRadius",
                size_or(job, "IfcRectangleHollowProfileDef.OuterFilletRadius", 0));
    return add_box(job, x, y, radius) &&
           (wall == 0 ||
            add_box(job, x - wall, y - wall,
                    size_or(job, "IfcRectangleHollowProfileDef.InnerFilletRadius", 0)));
}

static bool add_circle(const section *job)
{
    const double radius = size_of(job, "IfcCircleProfileDef.Radius");
    const double wall = size_or(job, "IfcCircleHollowProfileDef.WallThickness", 0);
    return add_oval(job, radius, radius) &&
           (wall == 0 || wall >= radius || add_oval(job, radius - wall, radius - wall));
}

static bool add_ellipse(const section *job)
{
    return add_oval(job, size_of(job, "IfcEllipseProfileDef.SemiAxis1"),
                    size_of(job, "IfcEllipseProfileDef.SemiAxis2"));
}

static bool add_trapezium(const section *job)
{
    const double x = size_of(job, "IfcTrapeziumProfileDef.BottomXDim") / 2;
    const double y = size_of(job, "IfcTrapeziumProfileDef.YDim") / 2;
    const double left = size_or(job, "IfcTrapeziumProfileDef.TopXOffset", NAN) - x;
    const double right = left + size_of(job, "IfcTrapeziumProfileDef.TopXDim");
    return OUTLINE(job, {-x, -y, 0}, {x, -y, 0}, {right, y, 0}, {left, y, 0});
}

typedef struct flange {
    double width, thickness, fillet, edge;
} flange;

/* In IFC2X3 the asymmetric section is a subtype of the symmetric one; later it stands alone. */
static bool add_i(const section *job)
{
    const double y = size_or(job, "IfcAsymmetricIShapeProfileDef.OverallDepth",
                             size_of(job, "IfcIShapeProfileDef.OverallDepth")) /
                     2;
    const double web = size_or(job, "IfcAsymmetricIShapeProfileDef.WebThickness",
                               size_of(job, "IfcIShapeProfileDef.WebThickness")) /
                       2;
    const flange low = {size_or(job, "IfcAsymmetricIShapeProfileDef.BottomFlangeWidth",
                                size_of(job, "IfcIShapeProfileDef.OverallWidth")),
                        size_or(job, "IfcAsymmetricIShapeProfileDef.BottomFlangeThickness",
                                size_of(job, "IfcIShapeProfileDef.FlangeThickness")),
                        size_or(job, "IfcAsymmetricIShapeProfileDef.BottomFlangeFilletRadius",
                                size_or(job, "IfcIShapeProfileDef.FilletRadius", 0)),
                        size_or(job, "IfcAsymmetricIShapeProfileDef.BottomFlangeEdgeRadius",
                                size_or(job, "IfcIShapeProfileDef.FlangeEdgeRadius", 0))};
    flange top = low;
    if (mc_is_a(job->geometry->reader, job->profile, "IfcAsymmetricIShapeProfileDef"))
        top = (flange){
            size_of(job, "IfcAsymmetricIShapeProfileDef.TopFlangeWidth"),
            size_or(job, "IfcAsymmetricIShapeProfileDef.TopFlangeThickness", low.thickness),
            size_or(job, "IfcAsymmetricIShapeProfileDef.TopFlangeFilletRadius", 0),
            size_or(job, "IfcAsymmetricIShapeProfileDef.TopFlangeEdgeRadius", 0)};
    const double a = low.width / 2, b = top.width / 2, above = low.thickness - y,
                 below = y - top.thickness;
    return OUTLINE(job, {-a, -y, 0}, {a, -y, 0}, {a, above, low.edge}, {web, above, low.fillet},
                   {web, below, top.fillet}, {b, below, top.edge}, {b, y, 0}, {-b, y, 0},
                   {-b, below, top.edge}, {-web, below, top.fillet}, {-web, above, low.fillet},
                   {-a, above, low.edge});
}

static bool add_l(const section *job)
{
    const double y = size_of(job, "IfcLShapeProfileDef.Depth") / 2;
    const double x = size_or(job, "IfcLShapeProfileDef.Width", 2 * y) / 2;
    const double leg = size_of(job, "IfcLShapeProfileDef.Thickness");
    const double fillet = size_or(job, "IfcLShapeProfileDef.FilletRadius", 0);
    const double edge = size_or(job, "IfcLShapeProfileDef.EdgeRadius", 0);
    return OUTLINE(job, {-x, -y, 0}, {x, -y, 0}, {x, leg - y, edge}, {leg - x, leg - y, fillet},
                   {leg - x, y, edge}, {-x, y, 0});
}

static bool add_t(const section *job)
{
    const double x = size_of(job, "IfcTShapeProfileDef.FlangeWidth") / 2;
    const double y = size_of(job, "IfcTShapeProfileDef.Depth") / 2;
    const double web = size_of(job, "IfcTShapeProfileDef.WebThickness") / 2;
    const double below = y - size_of(job, "IfcTShapeProfileDef.FlangeThickness");
    const double fillet = size_or(job, "IfcTShapeProfileDef.FilletRadius", 0);
    const double edge = size_or(job, "IfcTShapeProfileDef.FlangeEdgeRadius", 0);
    const double tip = size_or(job, "IfcTShapeProfileDef.WebEdgeRadius", 0);
    return OUTLINE(job, {web, -y, tip}, {web, below, fillet}, {x, below, edge}, {x, y, 0},
                   {-x, y, 0}, {-x, below, edge}, {-web, below, fillet}, {-web, -y, tip});
}

static bool add_u(const section *job)
{
    const double x = size_of(job, "IfcUShapeProfileDef.FlangeWidth") / 2;
    const double y = size_of(job, "IfcUShapeProfileDef.Depth") / 2;
    const double web = size_of(job, "IfcUShapeProfileDef.WebThickness") - x;
    const double inner = y - size_of(job, "IfcUShapeProfileDef.FlangeThickness");
    const double fillet = size_or(job, "IfcUShapeProfileDef.FilletRadius", 0);
    const double edge = size_or(job, "IfcUShapeProfileDef.EdgeRadius", 0);
    return OUTLINE(job, {-x, -y, 0}, {x, -y, 0}, {x, -inner, edge}, {web, -inner, fillet},
                   {web, inner, fillet}, {x, inner, edge}, {x, y, 0}, {-x, y, 0});
}

static bool add_c(const section *job)
{
    const double x = size_of(job, "IfcCShapeProfileDef.Width") / 2;
    const double y = size_of(job, "IfcCShapeProfileDef.Depth") / 2;
    const double wall = size_of(job, "IfcCShapeProfileDef.WallThickness");
    const double lip = y - size_of(job, "IfcCShapeProfileDef.Girth");
    const double in = size_or(job, "IfcCShapeProfileDef.InternalFilletRadius", 0);
    const double out = in > 0 ? in + wall : 0, a = x - wall, b = y - wall;
    return OUTLINE(job, {-x, -y, out}, {x, -y, out}, {x, -lip, 0}, {a, -lip, 0}, {a, -b, in},
                   {-a, -b, in}, {-a, b, in}, {a, b, in}, {a, lip, 0}, {x, lip, 0}, {x, y, out},
                   {-x, y, out});
}

static bool add_z(const section *job)
{
    const double web = size_of(job, "IfcZShapeProfileDef.WebThickness") / 2;
    const double x = size_of(job, "IfcZShapeProfileDef.FlangeWidth") - web;
    const double y = size_of(job, "IfcZShapeProfileDef.Depth") / 2;
    const double inner = y - size_of(job, "IfcZShapeProfileDef.FlangeThickness");
    const double fillet = size_or(job, "IfcZShapeProfileDef.FilletRadius", 0);
    const double edge = size_or(job, "IfcZShapeProfileDef.EdgeRadius", 0);
    return OUTLINE(job, {-web, -y, 0}, {x, -y, 0}, {x, -inner, edge}, {web, -inner, fillet},
                   {web, y, 0}, {-x, y, 0}, {-x, inner, edge}, {-web, inner, fillet});
}

static const struct {
    mc_field entity;
    bool (*add)(const section *job);
    mc_field slopes[2];
} kinds[] = {
    {"IfcRectangleProfileDef", add_rectangle, {0}},
    {"IfcCircleProfileDef", add_circle, {0}},
    {"IfcEllipseProfileDef", add_ellipse, {0}},
    {"IfcTrapeziumProfileDef", add_trapezium, {0}},
    {"IfcIShapeProfileDef", add_i, {"IfcIShapeProfileDef.FlangeSlope"}},
    {"IfcAsymmetricIShapeProfileDef",
     add_i,
     {"IfcAsymmetricIShapeProfileDef.BottomFlangeSlope",
      "IfcAsymmetricIShapeProfileDef.TopFlangeSlope"}},
    {"IfcLShapeProfileDef", add_l, {"IfcLShapeProfileDef.LegSlope"}},
    {"IfcTShapeProfileDef",
     add_t,
     {"IfcTShapeProfileDef.WebSlope", "IfcTShapeProfileDef.FlangeSlope"}},
    {"IfcUShapeProfileDef", add_u, {"IfcUShapeProfileDef.FlangeSlope"}},
    {"IfcCShapeProfileDef", add_c, {0}},
    {"IfcZShapeProfileDef", add_z, {0}},
};

bool mc_add_section(mc_mesh *mesh, mc_geometry *geometry, mc_instance profile, double deflection)
{
    const section job = {mesh, geometry, profile, deflection};
    for (size_t i = 0; i < MC_COUNT(kinds); i++)
        if (mc_is_a(geometry->reader, profile, kinds[i].entity)) {
            for (size_t j = 0; j < 2 && kinds[i].slopes[j]; j++)
                mesh->approximate |= size_or(&job, kinds[i].slopes[j], 0) != 0;
            return kinds[i].add(&job);
        }
    return false;
}
