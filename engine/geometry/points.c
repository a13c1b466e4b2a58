#include "engine/geometry/points.h"

#include "engine/base/limits.h"
#include "engine/model/numbers.h"

enum { CACHED_POINTS = 2048, LONG_LIST = 256 };

/* The faces of a shell share their points, which stand close together in the file. */
struct mc_point_cache {
    mc_instance keys[CACHED_POINTS]; /* the instance plus 1, so that 0 is an empty place */
    mc_vec3 points[CACHED_POINTS];
    mc_instance list; /* likewise */
    mc_points list_points;
};

static struct mc_point_cache *cache_of(mc_geometry *geometry)
{
    if (!geometry->points)
        geometry->points = MC_NEW(geometry->arena, struct mc_point_cache);
    return geometry->points;
}

static bool read_triple(mc_vec3 *triple, const mc_geometry *geometry, const mc_value *list)
{
    double numbers[4] = {0};
    size_t count = 0;
    mc_cursor members = mc_value_members(geometry->reader->model, list);
    for (; count < 4 && mc_cursor_next_number(&members, &numbers[count]); count++)
        if (!(fabs(numbers[count]) <= MC_MAX_COORDINATE))
            return false;
    /* Adding 0 turns -0 into 0, so that equal points have equal bytes. */
    *triple = (mc_vec3){numbers[0] + 0.0, numbers[1] + 0.0, numbers[2] + 0.0};
    return count >= 1 && count <= 3;
}

bool mc_read_point(mc_vec3 *point, mc_geometry *geometry, mc_instance instance)
{
    struct mc_point_cache *const cache = cache_of(geometry);
    const size_t place = instance % CACHED_POINTS;
    if (instance != MC_NO_INSTANCE && cache->keys[place] == instance + 1) {
        *point = cache->points[place];
        return true;
    }
    const mc_value list = mc_read(geometry->reader, instance, "IfcCartesianPoint.Coordinates");
    if (!read_triple(point, geometry, &list))
        return mc_unreadable(geometry, instance);
    cache->keys[place] = instance + 1;
    cache->points[place] = *point;
    return true;
}

bool mc_read_vertex(mc_vec3 *point, mc_geometry *geometry, mc_instance vertex)
{
    return mc_read_point(point, geometry,
                         mc_read_target(geometry->reader, vertex, "IfcVertexPoint.VertexGeometry"));
}

bool mc_read_direction(mc_vec3 *direction, mc_geometry *geometry, mc_instance instance,
                       mc_field field)
{
    const mc_value value = mc_read(geometry->reader, instance, field);
    if (value.kind == MC_VALUE_MISSING)
        return true;
    const mc_value list =
        mc_read(geometry->reader, mc_instance_of(&value), "IfcDirection.DirectionRatios");
    return (read_triple(direction, geometry, &list) && mc_normalise(direction)) ||
           mc_unreadable(geometry, instance);
}

bool mc_read_line(mc_vec3 *start, mc_vec3 *step, mc_geometry *geometry, mc_instance line)
{
    const mc_instance vector = mc_read_target(geometry->reader, line, "IfcLine.Dir");
    const double magnitude = mc_read_measure(geometry, vector, "IfcVector.Magnitude", NAN);
    *step = (mc_vec3){0};
    if (!mc_read_point(start, geometry, mc_read_target(geometry->reader, line, "IfcLine.Pnt")) ||
        !mc_read_direction(step, geometry, vector, "IfcVector.Orientation") || isnan(magnitude))
        return mc_unreadable(geometry, line);
    *step = mc_times(*step, magnitude);
    return true;
}

bool mc_append_points(mc_points *points, mc_geometry *geometry, mc_instance instance,
                      mc_field field)
{
    const mc_value list = mc_read(geometry->reader, instance, field);
    bool whole = list.kind == MC_VALUE_LIST;
    mc_cursor members = mc_value_members(geometry->reader->model, &list);
    for (mc_value member; mc_cursor_next(&members, &member);) {
        MC_RESERVE_IN(geometry->arena, points, 1);
        if (mc_read_point(&points->items[points->count], geometry, mc_instance_of(&member)))
            points->count++;
        else
            whole = false;
    }
    return whole || mc_unreadable(geometry, instance);
}

size_t mc_count_rows(const mc_geometry *geometry, mc_instance instance)
{
    const mc_slice record = mc_record_span(geometry->reader->model, instance);
    size_t count = 0;
    for (size_t i = 0; i < record.length; i++)
        count += record.data[i] == '(';
    return count;
}

static bool decode_list(mc_points *points, mc_geometry *geometry, mc_instance list)
{
    mc_value rows = mc_read(geometry->reader, list, "IfcCartesianPointList3D.CoordList");
    if (rows.kind != MC_VALUE_LIST)
        rows = mc_read(geometry->reader, list, "IfcCartesianPointList2D.CoordList");
    if (rows.kind != MC_VALUE_LIST)
        return false;
    points->count = 0;
    MC_RESERVE_IN(geometry->arena, points, mc_count_rows(geometry, list));
    mc_cursor members = mc_value_members(geometry->reader->model, &rows);
    for (mc_value row; mc_cursor_next(&members, &row);) {
        mc_vec3 point;
        if (!read_triple(&point, geometry, &row) || points->count >= INT32_MAX)
            return false;
        MC_PUSH_IN(geometry->arena, points, point);
    }
    return true;
}

/* A long list is noted when it is first decoded, and kept when it is decoded again. */
static void remember_list(mc_geometry *geometry, mc_slice key, const mc_points *points)
{
    mc_points **const kept =
        (mc_points **)mc_map_place(&geometry->point_lists, geometry->arena, key);
    if (!*kept)
        *kept = MC_NEW(geometry->arena, mc_points);
    else
        **kept = (mc_points){
            mc_arena_copy(geometry->arena, points->items, points->count * sizeof(mc_vec3)),
            points->count, points->count};
}

bool mc_read_point_list(const mc_points **points, mc_geometry *geometry, mc_instance list)
{
    struct mc_point_cache *const cache = cache_of(geometry);
    const mc_slice key = {(const char *)&list, sizeof list};
    *points = mc_map_get(&geometry->point_lists, key);
    if (*points && (*points)->count)
        return true;
    *points = &cache->list_points;
    if (list != MC_NO_INSTANCE && cache->list == list + 1)
        return true;
    cache->list = 0;
    if (!decode_list(&cache->list_points, geometry, list))
        return mc_unreadable(geometry, list);
    cache->list = list + 1;
    if (cache->list_points.count >= LONG_LIST)
        remember_list(geometry, key, &cache->list_points);
    return true;
}

void mc_take_point_list(mc_points *points, mc_geometry *geometry, const mc_points *list)
{
    struct mc_point_cache *const cache = cache_of(geometry);
    points->count = 0;
    if (list == &cache->list_points) {
        const mc_points spare = *points;
        *points = *list;
        cache->list_points = spare;
        cache->list = 0;
        return;
    }
    MC_RESERVE_IN(geometry->arena, points, list->count);
    MC_EACH (point, list)
        points->items[points->count++] = *point;
}

bool mc_append_indices(mc_indices *indices, mc_geometry *geometry, const mc_value *list,
                       size_t limit)
{
    bool whole = list->kind == MC_VALUE_LIST;
    mc_cursor members = mc_value_members(geometry->reader->model, list);
    for (double index; mc_cursor_next_number(&members, &index);)
        if (index >= 1 && index <= (double)limit && index == (uint32_t)index)
            MC_PUSH_IN(geometry->arena, indices, (uint32_t)index - 1);
        else
            whole = false;
    return whole;
}
