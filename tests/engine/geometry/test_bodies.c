#include "engine/geometry/body.h"
#include "engine/geometry/footprint.h"
#include "engine/geometry/object_placement.h"
#include "tests/engine/geometry/sample.h"

/* A box of 4 by 2 by 3 m, whose floor is centred on the origin. */
#define BOX(id)                                                                                    \
    "#" #id "=IFCEXTRUDEDAREASOLID(#10" #id ",$,#903,3000.);#10" #id                               \
    "=IFCRECTANGLEPROFILEDEF($,$,$,4000.,2000.);"
#define MAPPED(id, item, operator)                                                                 \
    "#" #id "=IFCMAPPEDITEM(#20" #id ",#30" #id ");#20" #id "=IFCREPRESENTATIONMAP(#904,#40" #id   \
    ");"                                                                                           \
    "#40" #id "=IFCSHAPEREPRESENTATION($,$,$,(" item "));#30" #id                                  \
    "=IFCCARTESIANTRANSFORMATIONOPERATOR3D"                                                        \
    operator";"
/* Takes away what is above a plane that rises towards -x and is at this height over the origin. */
#define ROOF(height)                                                                               \
    "#1=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#2,#3);#3=IFCHALFSPACESOLID(#4,.F.);#4=IFCPLANE(#5)" \
    ";"                                                                                            \
    "#5=IFCAXIS2PLACEMENT3D(#6,#7,$);#6=IFCCARTESIANPOINT((0.,0.," #height                         \
    "));#7=IFCDIRECTION((1.,0.,1.));" BOX(2)

typedef struct measures {
    double volume;
    mc_vec3 high;
} measures;

static void measure(void *context, const mc_body_part *part)
{
    measures *const sum = context;
    const mc_mesh *const mesh = part->mesh;
    double volume = 0;
    for (size_t i = 0; i < mesh->loop_ends.count; i++) {
        const mc_loop loop = mc_mesh_loop(mesh, i);
        volume += mc_dot(mc_loop_area(mesh, loop), mesh->points.items[loop.corners[0]]) / 3;
    }
    sum->volume += fabs(volume);
    MC_EACH (point, &mesh->points)
        sum->high = (mc_vec3){fmax(sum->high.x, point->x), fmax(sum->high.y, point->y),
                              fmax(sum->high.z, point->z)};
}

Test(bodies, have_their_volume_and_extent_in_metres)
{
    static const struct {
        const char *records;
        measures expected;
    } cases[] = {
        {BOX(1), {24, {2, 1, 3}}},
        {ROOF(1000.), {24, {2, 1, 3}}},
        {BOX(1) "#911=IFCLOCALPLACEMENT(#2,#3);#2=IFCLOCALPLACEMENT($,#3);#3=IFCAXIS2PLACEMENT3D(#"
                "4,$,#902);"
                "#4=IFCCARTESIANPOINT((10000.,0.,0.));",
         {24, {12, 11, 3}}},
        {BOX(2) MAPPED(1, "#2", "NONUNIFORM(#902,#901,#900,2.,$,1.,0.5)"), {24, {1, 4, 1.5}}},
        {"#1=IFCBOOLEANRESULT(.UNION.,#2,#3);#3=IFCBLOCK(#904,1000.,5000.,1000.);" BOX(2),
         {29, {2, 5, 3}}},
        {"#1=IFCCSGSOLID(#2);#2=IFCRIGHTCIRCULARCONE(#904,3000.,1000.);", {MC_PI, {1, 1, 3}}},
        {"#1=IFCSPHERE(#904,300.);", {0.036 * MC_PI, {0.3, 0.3, 0.3}}},
        {"#1=IFCREVOLVEDAREASOLID(#2,$,#3,90.);#2=IFCRECTANGLEPROFILEDEF($,$,$,1000.,1000.);"
         "#3=IFCAXIS1PLACEMENT(#4,#902);#4=IFCCARTESIANPOINT((2000.,0.,0.));",
         {MC_PI, {2, 0.5, 2.5}}},
        {"#1=IFCSWEPTDISKSOLID(#2,200.,100.,$,$);#2=IFCPOLYLINE((#900,#3,#4));"
         "#3=IFCCARTESIANPOINT((1000.,0.,0.));#4=IFCCARTESIANPOINT((1000.,1000.,0.));",
         {0.06 * MC_PI, {1.2, 1, 0.2}}},
        {"#1=IFCTRIANGULATEDFACESET(#2,$,.T.,((1,3,2),(1,2,4),(2,3,4),(3,1,4)),$);"
         "#2=IFCCARTESIANPOINTLIST3D(((0,0,0), ( 1.E3,0.,0.),(0.,2000.,0.),(0.,0.,/* z */3000.)));",
         {1, {1, 2, 3}}},
        {"#1=IFCADVANCEDBREP(#2);#2=IFCCLOSEDSHELL((#3));#3=IFCADVANCEDFACE((#4),$,.T.);#4="
         "IFCFACEBOUND(#5,.T.);"
         "#5=IFCEDGELOOP((#6));#6=IFCORIENTEDEDGE(*,*,#7,.T.);#7=IFCEDGECURVE(#8,#8,#10,.T.);#8="
         "IFCVERTEXPOINT(#9);"
         "#9=IFCCARTESIANPOINT((-500.,0.,0.));#10=IFCCIRCLE(#904,500.);",
         {0, {0.5, 0.5, 0}}},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        mc_geometry *const geometry = geometry_of("IFC4", cases[i].records);
        measures found = {0};
        const mc_body body =
            mc_visit_body(geometry, numbered(geometry, 910), 1e-4, measure, &found);
        cr_expect(body.parts > 0 && body.unread == 0, "%s", cases[i].records);
        cr_expect_float_eq(found.volume, cases[i].expected.volume, 1e-3, "%s: %f", cases[i].records,
                           found.volume);
        cr_expect_lt(mc_distance(found.high, cases[i].expected.high), 1e-3, "%s", cases[i].records);
    }
}

Test(bodies, say_what_they_could_not_read)
{
    static const struct {
        const char *records;
        size_t parts;
        uint64_t unread;
    } cases[] = {
        {MAPPED(1, "#2,#3", "($,$,#900,$,$)") BOX(2) "#3=IFCSECTIONEDSPINE($,$,$);", 1, 3},
        {MAPPED(1, "#1", "($,$,#900,$,$)"), 0, 1},
        {"#1=IFCEXTRUDEDAREASOLID(#2,$,#903,1.);#2=IFCDERIVEDPROFILEDEF($,$,#2,$,$);", 0, 2},
        {"#1=IFCBOOLEANRESULT(.DIFFERENCE.,#1,$);", 0, 1},
        {BOX(1) "#911=IFCLOCALPLACEMENT(#2,#904);#2=IFCLOCALPLACEMENT(#911,#904);", 0, 911},
        {BOX(1) "#911=IFCLOCALPLACEMENT(#99,#904);", 0, 911},
        {BOX(1) "#911=IFCLOCALPLACEMENT($,$);", 0, 911},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        mc_geometry *const geometry = geometry_of("IFC4", cases[i].records);
        const mc_body body =
            mc_visit_body(geometry, numbered(geometry, 910), 1e-3, measure, &(measures){0});
        cr_expect_eq(body.parts, cases[i].parts, "%s", cases[i].records);
        cr_expect(body.unread && body.first_unread == numbered(geometry, cases[i].unread), "%s",
                  cases[i].records);
    }
}

Test(bodies, that_double_at_each_level_are_given_up)
{
    const char *records = BOX(41);
    for (int level = 1; level <= 40; level++)
        records =
            formatted("%s#%d=IFCGEOMETRICSET((#%d,#%d));", records, level, level + 1, level + 1);
    mc_geometry *const geometry = geometry_of("IFC4", records);
    geometry->step_limit = 10000;
    cr_expect_gt(
        mc_visit_body(geometry, numbered(geometry, 910), 1e-3, measure, &(measures){0}).unread, 0);
}

Test(placements, stand_where_grid_axes_cross)
{
    mc_geometry *const geometry = geometry_of(
        "IFC4",
        "#911=IFCGRIDPLACEMENT(#2,$);#2=IFCVIRTUALGRIDINTERSECTION((#3,#4),(1.,2.,3.));"
        "#3=IFCGRIDAXIS($,#5,.T.);#4=IFCGRIDAXIS($,#6,.F.);#5=IFCPOLYLINE((#7,#8));"
        "#6=IFCLINE(#900,#9);#7=IFCCARTESIANPOINT((10.,-5.));#8=IFCCARTESIANPOINT((10.,5.));"
        "#9=IFCVECTOR(#901,1.);#10=IFCGRID('g',$,$,$,$,#11,$,(#3),(#4),$,$);#11=IFCLOCALPLACEMENT($"
        ",#12);"
        "#12=IFCAXIS2PLACEMENT3D(#13,$,$);#13=IFCCARTESIANPOINT((100.,200.,300.));");
    mc_transform world;
    cr_assert(mc_product_placement(&world, geometry, numbered(geometry, 910)));
    cr_expect(mc_same_point(world.origin, (mc_vec3){109, 198, 303}));
    cr_expect(mc_same_point(world.x, (mc_vec3){0, 1, 0}));
}

Test(footprints, are_exact_or_unknown)
{
    static const struct {
        const char *records;
        double area;
        const char *unknown;
    } cases[] = {
        {BOX(1), 8, NULL},
        {ROOF(2500.), 8, NULL},
        {ROOF(1000.), 0, "#1 (IfcBooleanClippingResult), which may cut away some of the floor"},
        /* On its side, and crossed by a copy at 45 degrees. */
        {BOX(1) "#911=IFCLOCALPLACEMENT($,#2);#2=IFCAXIS2PLACEMENT3D(#900,#902,$);", 12, NULL},
        {"#1=IFCBOOLEANRESULT(.UNION.,#2,#3);#2=IFCEXTRUDEDAREASOLID(#4,$,#903,1.);#4="
         "IFCRECTANGLEPROFILEDEF($,$,$,1000.,1000.);"
         "#5=IFCDIRECTION((1.,1.,0.));" MAPPED(3, "#2", "(#5,$,#900,$,$)"),
         1.171573, NULL},
        {"#1=IFCEXTRUDEDAREASOLID(#2,$,#903,1.);#2=IFCCIRCLEHOLLOWPROFILEDEF($,$,$,2000.,1000.);",
         3 * MC_PI, NULL},
        {"#913=IFCSHAPEREPRESENTATION($,'FootPrint',$,(#1));#1=IFCCIRCLE(#904,1000.);", MC_PI,
         NULL},
        {"#913=IFCSHAPEREPRESENTATION($,'FootPrint',$,(#1,#1));#1=IFCCIRCLE(#904,1000.);", 0,
         "not one closed curve"},
        {"#913=IFCSHAPEREPRESENTATION($,'Box',$,(#1));#1=IFCBOUNDINGBOX(#900,1.,1.,1.);", 0,
         "no body or footprint"},
        {"#1=IFCEXTRUDEDAREASOLID(#2,$,#903,$);#2=IFCCIRCLEPROFILEDEF($,$,$,1.);", 0,
         "#1 (IfcExtrudedAreaSolid), which is malformed"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        mc_geometry *const geometry = geometry_of("IFC4", cases[i].records);
        const mc_footprint found = mc_footprint_area(geometry, numbered(geometry, 910));
        cr_assert_eq(!found.unknown, !cases[i].unknown, "%s", cases[i].records);
        if (found.unknown)
            expect_contains(found.unknown, cases[i].unknown);
        else
            cr_expect_float_eq(found.square_metres, cases[i].area, 1e-4, "%s: %f", cases[i].records,
                               found.square_metres);
    }
}

/* The file's net areas are lower, by 3% for plaster or by the part under a low roof. */
Test(footprints, equal_the_gross_floor_areas_that_archicad_wrote)
{
    static const uint64_t spaces_and_quantities[][2] = {
        {20909, 21092}, {21283, 21461}, {21640, 21818}, {33774, 33952},
        {34191, 34365}, {34763, 34937}, {76214, 76391}};
    const mvdcert_model *const model =
        model_from_file(shared_path("corpus/models/archicad20_FZK-Haus.ifc"));
    mc_geometry *const geometry = geometry_of_model(model);
    for (size_t i = 0; i < MC_COUNT(spaces_and_quantities); i++)
        cr_expect_float_eq(
            mc_footprint_area(geometry, numbered(geometry, spaces_and_quantities[i][0]))
                .square_metres,
            attribute_of(model, spaces_and_quantities[i][1], "AreaValue").real, 1e-6);
}
