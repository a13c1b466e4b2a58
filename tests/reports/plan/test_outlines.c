#include "engine/base/limits.h"
#include "engine/check/plans/plans.h"
#include "engine/check/result.h"
#include "engine/geometry/polygon.h"
#include "engine/geometry/projection.h"
#include "tests/reports/plan/house.h"
#include "tests/support/cells.h"

static const mc_plans *plans_of(const char *path, unsigned jobs)
{
    static mvdcert_result *results[64];
    static size_t count;
    mvdcert_model *model;
    mvdcert_error error;
    mvdcert_extra_options extra = mvdcert_default_extra_options();
    extra.plans = true;
    cr_assert_eq(mvdcert_model_open(&model, path, NULL, &error), MVDCERT_OK, "%s", error.message);
    const mvdcert_check_options options = {.jobs = jobs, .skip_express_rules = true};
    cr_assert_eq(mvdcert_check_with(&results[count], model, NULL, &options, &extra, &error),
                 MVDCERT_OK);
    mvdcert_model_free(model); /* the plans must not depend on it */
    return results[count++]->plans;
}

static const mc_plan_shape *shape_of(const mc_plans *plans, uint64_t id)
{
    const mc_shape_links links = mc_find_shapes(plans, id);
    cr_assert_gt(links.count, 0, "#%d has no shape", (int)id);
    return &plans->shapes.items[links.items[0].shape];
}

static double area_of(const mc_plan_outline *outline)
{
    double area = 0;
    for (size_t loop = 0; loop < outline->ends.count; loop++) {
        const size_t start = mc_loop_start(outline, loop);
        area += mc_area_vector(outline->points.items + start, outline->ends.items[loop] - start).z;
    }
    return area;
}

/* The extent of the outline around the house's origin, its area and the number of its points. */
static const char *measures(const mc_plan_shape *shape, mc_vec3 origin)
{
    const mc_plan_outline *outline = &shape->outline;
    const mc_box box = mc_box_around(outline->points.items, outline->points.count);
    return formatted("%.3f..%.3f %.3f..%.3f %.2f m2 %zu", box.low.x - origin.x,
                     box.high.x - origin.x, box.low.y - origin.y, box.high.y - origin.y,
                     area_of(outline), outline->points.count);
}

static const mc_vec3 house_origin = {500000, 6000000, 0};

Test(outlines, lie_where_the_bodies_do)
{
    static const struct {
        uint64_t id;
        mc_shape_kind kind;
        const char *measures;
    } cases[] = {
        {100, MC_SHAPE_WALL, "-0.100..0.100 -3.000..3.000 1.20 m2 4"},
        {110, MC_SHAPE_OPENING, "-0.100..0.100 -0.450..0.450 0.18 m2 4"},
        {130, MC_SHAPE_ROOM, "-6.100..-0.100 -3.000..3.000 20.00 m2 6"},
        {150, MC_SHAPE_ELEMENT, "-0.800..-0.500 1.000..1.400 0.06 m2 3"},
        {161, MC_SHAPE_ELEMENT, "-1.600..-1.000 -2.800..-2.000 0.24 m2 3"},
    };
    const mc_plans *plans = plans_of(HOUSE, 1);
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        cr_expect_eq(shape_of(plans, cases[i].id)->kind, cases[i].kind);
        cr_expect_str_eq(measures(shape_of(plans, cases[i].id), house_origin), cases[i].measures);
    }
    cr_expect_eq(shape_of(plans, 160), shape_of(plans, 161), "a whole is shown by its parts");
}

Test(outlines, are_in_metres_whatever_the_unit)
{
    const char *in_feet =
        swapped(file_content(HOUSE).data, "#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);",
                "#3=IFCCONVERSIONBASEDUNIT(#30,.LENGTHUNIT.,'thousandth of a foot',#31);"
                "#30=IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0);"
                "#31=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(0.0003048),#32);"
                "#32=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);");
    const mc_plans *plans = plans_of(scratch_file("feet.ifc", in_feet), 1);
    cr_expect_str_eq(measures(shape_of(plans, 100), mc_times(house_origin, 0.3048)),
                     "-0.030..0.030 -0.914..0.914 0.11 m2 4");
}

Test(outlines, are_arranged_by_storey_from_the_ground_up)
{
    const mc_plans *plans = plans_of(HOUSE, 1);
    cr_assert_eq(plans->plans.count, 2);
    const mc_plan *ground = &plans->plans.items[0], *upper = &plans->plans.items[1];
    cr_expect_str_eq(ground->name, "Ground <&>");
    cr_expect_eq(ground->shape_count, 6);
    cr_expect_eq(ground->undrawn, 1);
    cr_assert_eq(upper->shape_count, 2, "a room, and the tall wall without its doorway");
    cr_expect_eq(plans->shapes.items[upper->first_shape + 1].id, 100);
    cr_expect_eq(mc_find_shapes(plans, 170).count + mc_find_shapes(plans, 180).count, 0);
}

Test(outlines, put_a_rooms_label_inside_it)
{
    const mc_label_place label = shape_of(plans_of(HOUSE, 1), 130)->label;
    const mc_vec3 at = mc_minus(label.centre, house_origin);
    cr_expect(at.x > -2.1 || at.y < -1, "%g %g", at.x, at.y);
    cr_expect_gt(label.width, 3);
}

Test(outlines, of_a_huge_model_keep_to_the_limits_and_keep_what_fails)
{
    enum { MORE = MC_MAX_PLAN_SHAPES + 100, LAST = 1000 + MORE };
    mc_text records = {0};
    for (int id = 1001; id <= LAST; id++)
        mc_text_format(&records, "#%d=IFCFURNITURE('%022d',$,%s,$,$,#13,#191,$,$);\n", id, id,
                       id == LAST ? "1" : "$");
    mc_text_add(&records, "#195=IFCWALL('" HOUSE_ID(
                              195) "',$,$,$,$,#13,#191,$,$);"
                                   "#191=IFCPRODUCTDEFINITIONSHAPE($,$,(#192));"
                                   "#192=IFCSHAPEREPRESENTATION(#4,'Body','SweptSolid',(#193));"
                                   "#193=IFCEXTRUDEDAREASOLID(#194,#6,#7,500.);"
                                   "#194=IFCCIRCLEPROFILEDEF(.AREA.,$,$,900.);\nENDSEC;\nEND-");
    const char *path =
        scratch_file("huge.ifc", swapped(file_content(HOUSE).data, "ENDSEC;\nEND-", records.data));
    mc_text_free(&records);
    const mc_plans *plans = plans_of(path, 2);
    size_t points = 0, omitted = 0;
    MC_EACH (shape, &plans->shapes)
        points += shape->repeated ? 0 : shape->outline.points.count;
    MC_EACH (plan, &plans->plans)
        omitted += plan->omitted;
    cr_expect_leq(plans->shapes.count, MC_MAX_PLAN_SHAPES);
    cr_expect_leq(points, MC_MAX_PLAN_POINTS);
    cr_expect_eq(omitted, 100 + 9);
    cr_expect_float_eq(area_of(&shape_of(plans, LAST)->outline), 2.4, 0.2);
    cr_expect_float_eq(area_of(&shape_of(plans, 195)->outline), 2.54, 0.02, "a wall keeps detail");
    cr_expect_eq(mc_find_shapes(plans, LAST - 1).count, 0);
}

/* The flight's wedge is replaced by a map that holds 2 to the power of `levels` of them. */
static const char *with_doubling_maps(int levels)
{
    const char *records = "#1000=IFCREPRESENTATIONMAP(#6,#141);";
    for (int i = 1; i <= levels; i++)
        records =
            formatted("%s#%d=IFCMAPPEDITEM(#%d,#154);#%d=IFCREPRESENTATIONMAP(#6,#%d);"
                      "#%d=IFCSHAPEREPRESENTATION(#4,'Body','MappedRepresentation',(#%d,#%d));",
                      records, 2000 + i, 999 + i, 1000 + i, 3000 + i, 3000 + i, 2000 + i, 2000 + i);
    return scratch_file("doubling.ifc",
                        swapped(file_content(HOUSE).data, "#164=IFCMAPPEDITEM(#140,",
                                formatted("%s#164=IFCMAPPEDITEM(#%d,", records, 1000 + levels)));
}

Test(outlines, that_need_more_than_their_share_of_work_are_finished_afterwards)
{
    const mc_plans *plans = plans_of(with_doubling_maps(15), 1);
    cr_expect_eq(plans->plans.items[0].incomplete + plans->plans.items[0].omitted, 0);
    expect_contains(measures(shape_of(plans, 161), house_origin), "-1.600..-1.000 -2.800..-2.000");
}

Test(outlines, show_an_alignment_for_itself_and_for_its_segments)
{
    const mc_plans *plans = plans_of("testfiles/alignment-view/access-road.ifc", 1);
    const mc_plan_shape *line = &plans->shapes.items[plans->shapes.count - 1];
    cr_assert_eq(line->kind, MC_SHAPE_ALIGNMENT);
    cr_expect(line->outline.open && plans->plans.items[line->plan].is_site);
    cr_expect_gt(line->outline.points.count, 10);
    size_t links = 0;
    MC_EACH (link, &plans->links)
        links += link->shape == plans->shapes.count - 1;
    cr_expect_gt(links, 5);
}

Test(outlines, draw_an_alignment_without_curves_from_its_design_parameters)
{
    const char *road = "testfiles/alignment-view/access-road.ifc";
    const char *bare = scratch_path("bare.ifc");
    printed(run("sed \"s/'Axis'/'Other'/; s/'FootPrint'/'Other'/\" %s > '%s'", road, bare));
    const mc_plans *exact = plans_of(road, 1), *designed = plans_of(bare, 1);
    const mc_plan_shape *a = &exact->shapes.items[exact->shapes.count - 1];
    const mc_plan_shape *b = &designed->shapes.items[designed->shapes.count - 1];
    cr_assert_eq(a->id, b->id);
    cr_expect_lt(mc_distance(a->outline.points.items[a->outline.points.count - 1],
                             b->outline.points.items[b->outline.points.count - 1]),
                 0.02);
}

Test(outlines, show_a_faulty_part_of_a_shape_through_the_products_that_have_it)
{
    const char *faulty = swapped(file_content(HOUSE).data, "(.AREA.,$,#135)", "(.AREA.,7,#135)");
    const mc_plans *plans = plans_of(scratch_file("faulty.ifc", faulty), 1);
    const mc_shape_links links = mc_find_shapes(plans, 134);
    cr_assert_eq(links.count, 2);
    cr_expect_eq(plans->shapes.items[links.items[0].shape].id, 130);
    cr_expect_eq(plans->shapes.items[links.items[1].shape].id, 139);
}

/* A square of 3 by 3 cells without its middle one, as triangles of which `flipped` points down. */
static mc_mesh frame_of_triangles(mc_arena *arena, size_t flipped)
{
    mc_mesh mesh = {0};
    for (size_t i = 0; i < 18; i++) {
        const size_t column = i / 2 % 3, row = i / 6, start = mesh.points.count;
        const double x = (double)column, y = (double)row;
        if (i / 2 == 4)
            continue;
        MC_PUSH_IN(arena, &mesh.points, (mc_vec3){x, y, 0});
        MC_PUSH_IN(arena, &mesh.points, (mc_vec3){x + 1, y + (double)(i % 2), 0});
        MC_PUSH_IN(arena, &mesh.points, (mc_vec3){x + 1 - (double)(i % 2), y + 1, 0});
        if (i == flipped)
            mc_reverse_points(mesh.points.items + start, 3);
        mc_loop_from_points(&mesh, arena, start);
        mc_end_face(&mesh, arena);
    }
    return mesh;
}

Test(projection, joins_triangles_and_keeps_holes_whichever_way_they_point)
{
    mc_arena arena = {0};
    for (size_t flipped = 0; flipped <= 18; flipped += 6) {
        const mc_mesh mesh = frame_of_triangles(&arena, flipped);
        mc_plan_outline outline = mc_project_mesh(&arena, &mesh, false).outline;
        mc_simplify_outline(&outline, 0.001);
        cr_expect_eq(outline.ends.count, 2);
        cr_expect_leq(outline.points.count, 10);
        cr_expect_float_eq(area_of(&outline), 8, 1e-9);
    }
    mc_arena_free(&arena);
}

Test(projection, shows_an_upright_pane_as_a_line)
{
    mc_arena arena = {0};
    mc_mesh mesh = {0};
    static const mc_vec3 corners[] = {{0, 0, 0}, {3, 4, 0}, {3, 4, 2}, {0, 0, 2}};
    for (size_t i = 0; i < MC_COUNT(corners); i++)
        MC_PUSH_IN(&arena, &mesh.points, corners[i]);
    mc_loop_from_points(&mesh, &arena, 0);
    mc_end_face(&mesh, &arena);
    const mc_projection seen = mc_project_mesh(&arena, &mesh, false);
    cr_assert_eq(seen.outline.points.count, 2);
    cr_expect_float_eq(mc_distance(seen.outline.points.items[0], seen.outline.points.items[1]), 5,
                       1e-9);
    mc_arena_free(&arena);
}

Test(outlines, keep_their_extent_when_reduced)
{
    mc_arena arena = {0};
    mc_plan_outline bars = {0};
    for (int bar = 0; bar <= 1000; bar++) {
        MC_PUSH_IN(&arena, &bars.points, (mc_vec3){bar / 100.0, 0, 0});
        MC_PUSH_IN(&arena, &bars.points, (mc_vec3){bar / 100.0, 5, 0});
        mc_end_outline_loop(&bars, &arena);
    }
    mc_reduce_outline(&bars, &arena, 12);
    cr_expect_eq(bars.points.count, 4);
    cr_expect_float_eq(area_of(&bars), 50, 1e-9);
    mc_arena_free(&arena);
}
