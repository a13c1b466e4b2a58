#include "engine/geometry/curve.h"
#include "engine/geometry/object_placement.h"
#include "engine/geometry/path.h"
#include "engine/geometry/polygon.h"
#include "tests/engine/geometry/sample.h"

#define LENGTH(value) "IFCLENGTHMEASURE(" #value ")"
#define PARAMETER(value) "IFCPARAMETERVALUE(" #value ")"
#define SEGMENT(start, length) "#1=IFCCURVESEGMENT(.CONTINUOUS.,#904," start "," length ",#2);"
#define FIRST_100 SEGMENT(LENGTH(0.), LENGTH(100.))
#define LINE "#3=IFCLINE(#900,#4);#4=IFCVECTOR(#902,2.);"

static void expect_near(mc_vec3 found, mc_vec3 expected, double limit, const char *what)
{
    cr_expect_leq(mc_distance(found, expected), limit, "%s: (%.7f, %.7f, %.7f)", what, found.x,
                  found.y, found.z);
}

/* The ends of the spirals and of the cubic are those that IfcOpenShell 0.9.0 computes. */
Test(alignments, segments_end_where_their_parent_curve_leads)
{
    static const struct {
        const char *records;
        double x, y;
    } cases[] = {
        {FIRST_100 "#2=IFCCLOTHOID(#904,150.);", 99.507300, 7.381321},
        {SEGMENT(LENGTH(-100.), LENGTH(100.)) "#2=IFCCLOTHOID(#904,-150.);", 98.687251, 14.731370},
        {FIRST_100 "#2=IFCCOSINESPIRAL(#904,-600.,600.);", 99.748455, 4.945821},
        {FIRST_100 "#2=IFCSINESPIRAL(#904,-1884.955592,173.205081,$);", 99.756980, 4.701321},
        {SEGMENT(LENGTH(50.),
                 LENGTH(50.)) "#2=IFCSECONDORDERPOLYNOMIALSPIRAL(#904,-114.471424,86.60254,-300.);",
         49.860415, 3.120228},
        {FIRST_100 "#2=IFCTHIRDORDERPOLYNOMIALSPIRAL(#904,-110.668192,100.,$,$);", 99.746806,
         4.989812},
        {FIRST_100
         "#2=IFCSEVENTHORDERPOLYNOMIALSPIRAL(#904,-78.8,78.3,-83.9,96.9,400.,-300.,900.,2000.);",
         99.865395, 0.052720},
        {FIRST_100 "#2=IFCPOLYNOMIALCURVE(#904,(0.,1.),(0.,0.,0.,5.5E-6),$);", 99.732369, 5.455959},
        {SEGMENT(PARAMETER(0.),
                 PARAMETER(10.)) "#2=IFCPOLYNOMIALCURVE(#904,(0.,1.),(7.,0.,0.5),$);",
         10, 50},
        {SEGMENT(PARAMETER(30.), PARAMETER(-90.)) "#2=IFCCIRCLE(#904,300.);", 300, -300},
        {SEGMENT(LENGTH(5.), PARAMETER(10.)) "#2=IFCLINE(#900,#4);#4=IFCVECTOR(#902,2.);", 20, 0},
        {SEGMENT(PARAMETER(0.5),
                 LENGTH(8.)) "#2=IFCPOLYLINE((#900,#3,#4));"
                             "#3=IFCCARTESIANPOINT((0.,10.));#4=IFCCARTESIANPOINT((10.,10.));",
         5, -3},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        mc_geometry *const geometry = geometry_of("IFC4X3_ADD2", cases[i].records);
        mc_points points = {0};
        cr_assert(mc_flatten_curve(&points, geometry, numbered(geometry, 1), 1e-3), "%s",
                  cases[i].records);
        expect_near(points.items[0], (mc_vec3){0}, 1e-9, cases[i].records);
        expect_near(points.items[points.count - 1], (mc_vec3){cases[i].x, cases[i].y, 0}, 1e-5,
                    cases[i].records);
    }
}

Test(alignments, malformed_curves_are_unreadable)
{
    static const char *const cases[] = {
        FIRST_100 "#2=IFCCLOTHOID(#904,1.E-9);",
        FIRST_100 "#2=IFCPOLYNOMIALCURVE(#904,(1.,0.),(1.,0.),$);",
        FIRST_100 "#2=IFCCOMPOSITECURVE((#1),.F.);",
        SEGMENT("$", LENGTH(1.)) "#2=IFCCIRCLE(#904,1.);",
        "#1=IFCGRADIENTCURVE((),.F.,#1,$);",
        "#1=IFCOFFSETCURVEBYDISTANCES(#3,(),$);" LINE,
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        mc_geometry *const geometry = geometry_of("IFC4X3_ADD2", cases[i]);
        mc_points points = {0};
        cr_expect(!mc_flatten_curve(&points, geometry, numbered(geometry, 1), 1e-3), "%s",
                  cases[i]);
        cr_expect_neq(geometry->unread, MC_NO_INSTANCE, "%s", cases[i]);
    }
}

/* The base curve runs north. Over 100 the cant rises by 2 and tilts by 90 degrees to the left, and
 * the offset grows from 1 to 3. */
Test(alignments, cant_and_offsets_move_the_curve_beneath)
{
    mc_geometry *const geometry = geometry_of(
        "IFC4X3_ADD2", FIRST_100 LINE
        "#2=IFCCLOTHOID(#904,500.);#5=IFCSEGMENTEDREFERENCECURVE((#1,#6),.F.,#3,$);"
        "#6=IFCCURVESEGMENT(.DISCONTINUOUS.,#7,IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(0.),#3);"
        "#7=IFCAXIS2PLACEMENT3D(#8,#902,#901);#8=IFCCARTESIANPOINT((100.,2.,0.));"
        "#10=IFCOFFSETCURVEBYDISTANCES(#3,(#11,#12),$);"
        "#11=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(0.),1.,$,$,#3);"
        "#12=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(100.),3.,4.,$,#3);");
    const mc_path *const cant = mc_read_path(geometry, numbered(geometry, 5), mc_flatten_curve);
    const mc_path *const offset = mc_read_path(geometry, numbered(geometry, 10), mc_flatten_curve);
    cr_assert(cant && offset);
    expect_near(mc_path_axes(cant, 50).origin, (mc_vec3){0, 50, 1}, 1e-9, "rise");
    expect_near(mc_path_axes(cant, 50).z, (mc_vec3){-sqrt(0.5), 0, sqrt(0.5)}, 1e-9, "tilt");
    expect_near(mc_path_axes(offset, 50).origin, (mc_vec3){-2, 50, 2}, 1e-9, "between offsets");
    expect_near(mc_path_axes(offset, 150).origin, (mc_vec3){-3, 150, 4}, 1e-9, "beyond them");
}

Test(alignments, a_linear_placement_turns_with_its_curve_or_falls_back)
{
    mc_geometry *const geometry =
        geometry_of("IFC4X3_ADD2",
                    LINE "#1=IFCLINEARPLACEMENT(#20,#2,#904);#2=IFCAXIS2PLACEMENTLINEAR(#5,$,#902);"
                         "#5=IFCPOINTBYDISTANCEEXPRESSION(IFCPARAMETERVALUE(5.),2.,3.,1.,#3);"
                         "#10=IFCLINEARPLACEMENT(#20,$,#21);#11=IFCLINEARPLACEMENT(#20,$,$);"
                         "#20=IFCLOCALPLACEMENT($,#21);#21=IFCAXIS2PLACEMENT3D(#22,$,$);"
                         "#22=IFCCARTESIANPOINT((100.,0.,0.));");
    mc_transform world;
    cr_assert(mc_world_placement(&world, geometry, numbered(geometry, 1)));
    expect_near(world.origin, (mc_vec3){98, 11, 3}, 1e-9, "origin");
    expect_near(world.x, (mc_vec3){-1, 0, 0}, 1e-9, "x axis");
    cr_assert(mc_world_placement(&world, geometry, numbered(geometry, 10)));
    expect_near(world.origin, (mc_vec3){200, 0, 0}, 1e-9, "fallback");
    cr_expect(!mc_world_placement(&world, geometry, numbered(geometry, 11)));
}

Test(alignments, a_flattened_road_stays_within_the_deflection)
{
    mc_geometry *const geometry =
        geometry_of_model(model_from_file("testfiles/alignment-view/access-road.ifc"));
    const mc_instance curve = mc_read_extent(geometry->reader, "IfcGradientCurve").items[0];
    const mc_path *const path = mc_read_path(geometry, curve, mc_flatten_curve);
    mc_points points = {0};
    cr_assert(path && mc_flatten_curve(&points, geometry, curve, 0.01));
    cr_expect_lt(points.count, 100);
    cr_expect_float_eq(mc_path_axes(path, 150).origin.z, 64.4, 1e-9, "the top of the crest");
    for (int distance = 0; distance <= 280; distance++) {
        const mc_vec3 point = mc_path_axes(path, distance).origin;
        double nearest = INFINITY;
        for (const mc_vec3 *at = points.items; at + 1 < points.items + points.count; at++)
            nearest = fmin(nearest,
                           mc_distance(point, mc_between(at[0], at[1],
                                                         mc_nearest_on_edge(point, at[0], at[1]))));
        cr_expect_leq(nearest, 0.0101, "at %d", distance);
    }
}
