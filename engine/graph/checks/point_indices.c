/* Each index of a face set or an indexed poly curve in an object's shapes names one of its points.
 */
#include "engine/graph/checks/checks.h"
#include "engine/graph/checks/judgement.h"
#include "engine/graph/checks/shape_walk.h"
#include "engine/model/numbers.h"

#include <inttypes.h>

enum { LONG_RECORD = 1024 };

/* The first index that is not between 1 and `count`. */
typedef struct index_test {
    int64_t count;
    mc_instance list; /* what `count` is of: a point list, or a face set with a PnIndex */
    bool failed;
    int64_t index;
} index_test;

static void test_value(index_test *test, const mc_reader *reader, const mc_value *value)
{
    if (value->kind == MC_VALUE_INTEGER && (value->integer < 1 || value->integer > test->count)) {
        test->failed = true;
        test->index = value->integer;
    } else if (value->kind == MC_VALUE_LIST) {
        mc_cursor members = mc_value_members(reader->model, value);
        for (mc_value member; !test->failed && mc_cursor_next(&members, &member);)
            test_value(test, reader, &member);
    }
}

static void test_field(index_test *test, const mc_reader *reader, mc_instance holder,
                       mc_field field)
{
    const mc_value value = mc_read(reader, holder, field);
    if (!test->failed)
        test_value(test, reader, &value);
}

static int64_t count_items(const mc_reader *reader, mc_instance holder, mc_field field,
                           mc_value_kind kind)
{
    int64_t count = 0;
    MC_EACH_ITEM (each, reader, holder, field)
        count += each.item.kind == kind;
    return count;
}

/* Where to keep what is worked out from an instance that many others may share. NULL for a short
 * record, which is read again in less time than it is looked up. */
static void **note_on(mc_shape_walk *walk, mc_instance instance)
{
    mc_reader *const reader = &walk->reader;
    if (mc_record_span(reader->model, instance).length < LONG_RECORD &&
        !mc_is_a(reader, instance, "IfcPolygonalFaceSet"))
        return NULL;
    return mc_map_place(&walk->notes, reader->arena,
                        (mc_slice){(const char *)&instance, sizeof instance});
}

static int64_t count_points(mc_shape_walk *walk, mc_instance list)
{
    mc_reader *const reader = &walk->reader;
    void **const note = note_on(walk, list);
    if (note && *note)
        return *(const int64_t *)*note;
    const int64_t count =
        count_items(reader, list, "IfcCartesianPointList2D.CoordList", MC_VALUE_LIST) +
        count_items(reader, list, "IfcCartesianPointList3D.CoordList", MC_VALUE_LIST);
    if (note)
        *note = mc_arena_copy(reader->arena, &count, sizeof count);
    return count;
}

/* Where a face set has a PnIndex, its faces count in that, and that counts in the points. */
static void test_face_set(index_test *test, const mc_reader *reader, mc_instance set)
{
    const mc_field renumbering = mc_is_a(reader, set, "IfcPolygonalFaceSet")
                                     ? "IfcPolygonalFaceSet.PnIndex"
                                     : "IfcTriangulatedFaceSet.PnIndex";
    const int64_t renumbered = count_items(reader, set, renumbering, MC_VALUE_INTEGER);
    if (renumbered)
        test_field(test, reader, set, renumbering);
    if (renumbered && !test->failed)
        *test = (index_test){.count = renumbered, .list = set};
    test_field(test, reader, set, "IfcTriangulatedFaceSet.CoordIndex");
    MC_EACH_ITEM (each, reader, set, "IfcPolygonalFaceSet.Faces") {
        const mc_instance face = mc_instance_of(&each.item);
        test_field(test, reader, face, "IfcIndexedPolygonalFace.CoordIndex");
        test_field(test, reader, face, "IfcIndexedPolygonalFaceWithVoids.InnerCoordIndices");
    }
}

/* An item without a point list passes. */
static index_test test_of(mc_shape_walk *walk, mc_instance item)
{
    mc_reader *const reader = &walk->reader;
    const bool is_curve = mc_is_a(reader, item, "IfcIndexedPolyCurve");
    const mc_instance list = mc_read_target(reader, item,
                                            is_curve ? "IfcIndexedPolyCurve.Points"
                                                     : "IfcTessellatedFaceSet.Coordinates");
    if (!mc_is_a(reader, list, "IfcCartesianPointList"))
        return (index_test){0};
    index_test test = {.count = count_points(walk, list), .list = list};
    void **const note = note_on(walk, item);
    if (note && *note)
        return *(const index_test *)*note;
    if (is_curve)
        test_field(&test, reader, item, "IfcIndexedPolyCurve.Segments");
    else
        test_face_set(&test, reader, item);
    if (note)
        *note = mc_arena_copy(reader->arena, &test, sizeof test);
    return test;
}

static bool accepts(mc_shape_walk *walk, mc_shape_step step)
{
    return !test_of(walk, step.part).failed;
}

static void describe(mc_text *phrase, mc_shape_walk *walk, mc_shape_step step)
{
    const index_test test = test_of(walk, step.part);
    mc_add_instance_label(phrase, &walk->reader, step.part);
    mc_text_format(phrase, ", which uses point %" PRId64 " of the %" PRId64 " in ", test.index,
                   test.count);
    if (test.list == step.part)
        mc_text_add(phrase, "its PnIndex");
    else
        mc_text_format(phrase, "#%" PRIu64, mc_model_id(walk->reader.model, test.list));
}

static const void *prepare(mc_check_setup *setup)
{
    static const mc_shape_search search = {"*", false, accepts, describe};
    (void)setup;
    return &search;
}

const mc_named_check mc_point_indices_check = {.name = "point-indices",
                                               .reads = MC_READS_SHAPES,
                                               .prepare = prepare,
                                               .judge = mc_search_shapes,
                                               .splittable = true};
