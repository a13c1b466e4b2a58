#include "engine/geometry/curve.h"
#include "engine/geometry/profile.h"
#include "tests/engine/geometry/sample.h"

#define CIRCLE "#2=IFCCIRCLE(#904,10.);"
#define TRIMMED(from, to, sense)                                                                   \
    "#1=IFCTRIMMEDCURVE(#2,(" from "),(" to "),." sense ".,.UNSPECIFIED.);"
#define AT(parameter) "IFCPARAMETERVALUE(" #parameter ")"
#define POINTS                                                                                     \
    "#11=IFCCARTESIANPOINT((10.,0.));#12=IFCCARTESIANPOINT((10.,10.));#13=IFCCARTESIANPOINT((0.,"  \
    "10.));"

Test(curves, have_their_length_and_end)
{
    static const struct {
        const char *records;
        double length, x, y;
    } cases[] = {
        {"#1=IFCCIRCLE(#904,10.);", 20 * MC_PI, 10, 0},
        {"#1=IFCELLIPSE(#904,2.,1.);", 9.688448, 2, 0},
        {CIRCLE TRIMMED(AT(0.), AT(90.), "T"), 5 * MC_PI, 0, 10},
        {CIRCLE TRIMMED(AT(0.), AT(90.), "F"), 15 * MC_PI, 0, 10},
        {CIRCLE TRIMMED(AT(270.), AT(0.), "T"), 5 * MC_PI, 10, 0},
        {CIRCLE TRIMMED(AT(0.), AT(360.0001), "T"), 20 * MC_PI, 10, 0},
        {CIRCLE TRIMMED("#13", "#11", "T"), 15 * MC_PI, 10, 0},
        {"#2=IFCLINE(#11,#3);#3=IFCVECTOR(#902,2.);" TRIMMED(AT(1.), AT(4.), "T"), 6, 10, 8},
        {"#2=IFCPOLYLINE((#11,#12,#13));" TRIMMED(AT(1.5), AT(0.5), "F"), 10, 10, 5},
        {"#2=IFCPOLYLINE((#900,#11,#12,#13,#900));" TRIMMED("#13", "#11", "T"), 20, 10, 0},
        {"#1=IFCINDEXEDPOLYCURVE(#2,(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,1))),$);"
         "#2=IFCCARTESIANPOINTLIST2D(((6.,5.),(5.,4.),(4.,5.)));",
         MC_PI + 2, 6, 5},
        {"#1=IFCCOMPOSITECURVE((#2,#3),.F.);#2=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#4);"
         "#3=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.F.,#5);#4=IFCPOLYLINE((#11,#12));#5="
         "IFCPOLYLINE((#13,#12));",
         20, 0, 10},
        /* This is a quarter of a circle. */
        {"#1=IFCRATIONALBSPLINECURVEWITHKNOTS(2,(#11,#12,#13),.UNSPECIFIED.,.F.,.F.,(3,3),(0.,1.),"
         ".UNSPECIFIED.,(1.,0.707106781186548,1.));",
         5 * MC_PI, 0, 10},
        {"#2=IFCBSPLINECURVEWITHKNOTS(1,(#11,#12,#13),.UNSPECIFIED.,.F.,.F.,(2,1,2),(0.,4.,8.),"
         ".UNSPECIFIED.);" TRIMMED(AT(2.), AT(6.), "T"),
         10, 5, 10},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        mc_geometry *const geometry = geometry_of("IFC4", formatted(POINTS "%s", cases[i].records));
        mc_points points = {0};
        double length = 0;
        cr_assert(mc_flatten_curve(&points, geometry, numbered(geometry, 1), 1e-5), "%s",
                  cases[i].records);
        for (size_t j = 1; j < points.count; j++)
            length += mc_distance(points.items[j - 1], points.items[j]);
        cr_expect_float_eq(length, cases[i].length, 1e-3, "%s: %f", cases[i].records, length);
        cr_expect_lt(
            mc_distance(points.items[points.count - 1], (mc_vec3){cases[i].x, cases[i].y, 0}), 1e-9,
            "%s", cases[i].records);
    }
}

Test(curves, that_are_malformed_name_the_cause)
{
    static const char *const cases[] = {
        "#2=IFCCIRCLE(#904,0.);",
        "#2=IFCCIRCLE(#904,1.E300);",
        "#2=IFCPOLYLINE((#11));",
        "#2=IFCPOLYLINE((#11,#99));",
        "#2=IFCLINE(#11,$);",
        "#2=IFCTRIMMEDCURVE(#2,(#11),(#12),.T.,.CARTESIAN.);",
        ("#2=IFCINDEXEDPOLYCURVE(#4,(IFCARCINDEX((1,2))),$);"
         "#4=IFCCARTESIANPOINTLIST2D(((0.,0.),(1.,1.)));"),
        "#2=IFCBSPLINECURVEWITHKNOTS(2,(#11,#12,#13),.UNSPECIFIED.,.F.,.F.,(3,2),(0.,1.),$);",
        "#2=IFCBSPLINECURVEWITHKNOTS(2,(#11,#12,#13),.UNSPECIFIED.,.F.,.F.,(3,3),(1.,1.),$);",
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        mc_geometry *const geometry = geometry_of(
            "IFC4",
            formatted(POINTS
                      "#1=IFCCOMPOSITECURVE((#3),.F.);#3=IFCCOMPOSITECURVESEGMENT($,.T.,#2);%s",
                      cases[i]));
        mc_points points = {0};
        cr_expect_not(mc_flatten_curve(&points, geometry, numbered(geometry, 1), 1e-3), "%s",
                      cases[i]);
        cr_expect(points.count == 0 && geometry->unread == numbered(geometry, 2), "%s", cases[i]);
    }
}

/* A fillet of radius 1 adds or takes away this much. */
#define FILLET (1 - MC_PI / 4)

Test(profiles, have_their_area)
{
    static const struct {
        const char *schema, *records;
        double area;
    } cases[] = {
        {"IFC4", "#1=IFCRECTANGLEHOLLOWPROFILEDEF($,$,$,10.,20.,2.,1.,3.);", 104 - 32 * FILLET},
        {"IFC4", "#1=IFCROUNDEDRECTANGLEPROFILEDEF($,$,$,10.,20.,5.);", 100 + 25 * MC_PI},
        {"IFC4", "#1=IFCCIRCLEHOLLOWPROFILEDEF($,$,$,5.,1.);", 9 * MC_PI},
        {"IFC4", "#1=IFCELLIPSEPROFILEDEF($,$,$,5.,2.);", 10 * MC_PI},
        {"IFC4", "#1=IFCTRAPEZIUMPROFILEDEF($,$,$,10.,4.,2.,-1.);", 14},
        {"IFC4", "#1=IFCISHAPEPROFILEDEF($,$,$,10.,20.,1.,2.,1.,$,$);", 56 + 4 * FILLET},
        {"IFC4", "#1=IFCASYMMETRICISHAPEPROFILEDEF($,$,$,10.,20.,1.,2.,$,6.,3.,$,$,$,$,$);", 53},
        {"IFC2X3", "#1=IFCASYMMETRICISHAPEPROFILEDEF($,$,$,10.,20.,1.,2.,$,6.,3.,$,$);", 53},
        {"IFC4", "#1=IFCLSHAPEPROFILEDEF($,$,$,10.,$,2.,2.,1.,$);", 36 + 2 * FILLET},
        {"IFC4", "#1=IFCTSHAPEPROFILEDEF($,$,$,20.,10.,1.,2.,$,$,$,$,$);", 38},
        {"IFC4", "#1=IFCUSHAPEPROFILEDEF($,$,$,20.,10.,1.,2.,$,$,$);", 56},
        {"IFC4", "#1=IFCCSHAPEPROFILEDEF($,$,$,20.,10.,1.,3.,$);", 42},
        {"IFC4", "#1=IFCZSHAPEPROFILEDEF($,$,$,20.,10.,1.,2.,$,$);", 56},
        {"IFC4", "#1=IFCCENTERLINEPROFILEDEF($,$,#2,2.);#2=IFCPOLYLINE((#11,#12,#13));", 40},
        {"IFC4",
         "#1=IFCARBITRARYPROFILEDEFWITHVOIDS($,$,#2,(#3));#2=IFCCIRCLE(#904,20.);#3=IFCPOLYLINE((#"
         "11,#12,#13,#11));",
         400 * MC_PI - 50},
        {"IFC4",
         "#1=IFCCOMPOSITEPROFILEDEF($,$,(#2,#3),$);#2=IFCMIRROREDPROFILEDEF($,$,#4,*,$);"
         "#3=IFCDERIVEDPROFILEDEF($,$,#4,#5,$);#4=IFCRECTANGLEPROFILEDEF($,$,$,1.,2.);"
         "#5=IFCCARTESIANTRANSFORMATIONOPERATOR2D($,$,#12,3.);",
         20},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        mc_geometry *const geometry =
            geometry_of(cases[i].schema, formatted(POINTS "%s", cases[i].records));
        mc_mesh mesh = {0};
        double area = 0;
        cr_assert(mc_read_profile(&mesh, geometry, numbered(geometry, 1), 1e-5), "%s",
                  cases[i].records);
        for (size_t loop = 0; loop < mesh.loop_ends.count; loop++)
            area += mc_loop_area(&mesh, mc_mesh_loop(&mesh, loop)).z;
        cr_expect_float_eq(area, cases[i].area, 2e-3, "%s: %f", cases[i].records, area);
    }
}
