/* Many points are sorted into cubes, so that each meets only those in the cubes that it is near. */
#include "engine/geometry/close_points.h"

#include "engine/geometry/point_table.h"

/* A cube's side, as a multiple of the distance, is long enough that most points are near only one.
 */
enum { FEW_POINTS = 40, CUBE_SIDE = 8 };

typedef struct search {
    const mc_vec3 *points;
    double distance;
    mc_pair_visitor *visit;
    void *context;
    mc_point_table cubes; /* the last point of each */
    uint32_t *earlier;    /* for each point the one before it in its cube, plus 1 */
} search;

static inline bool meet(const search *job, size_t first, size_t second)
{
    return mc_distance_squared(job->points[first], job->points[second]) <
               job->distance * job->distance &&
           job->visit(job->context, first, second);
}

/* Round coordinates lie in the middle of a cube. */
static mc_vec3 cube_of(const search *job, mc_vec3 point, double shift)
{
    const double side = CUBE_SIDE * job->distance;
    return (mc_vec3){floor((point.x + shift) / side + 0.5), floor((point.y + shift) / side + 0.5),
                     floor((point.z + shift) / side + 0.5)};
}

static bool meet_neighbours(const search *job, size_t point)
{
    const mc_vec3 low = cube_of(job, job->points[point], -job->distance);
    const mc_vec3 high = cube_of(job, job->points[point], job->distance);
    const unsigned spans =
        (unsigned)((low.x != high.x) | (low.y != high.y) << 1 | (low.z != high.z) << 2);
    for (unsigned corner = 0; corner <= spans; corner++) {
        if (corner & ~spans)
            continue;
        const mc_vec3 cube = {corner & 1 ? high.x : low.x, corner & 2 ? high.y : low.y,
                              corner & 4 ? high.z : low.z};
        for (uint32_t other = *mc_point_slot(&job->cubes, cube); other;
             other = job->earlier[other - 1])
            if (meet(job, other - 1, point))
                return true;
    }
    return false;
}

bool mc_visit_close_pairs(const mc_vec3 *points, size_t count, double distance, mc_arena *scratch,
                          mc_pair_visitor *visit, void *context)
{
    search job = {points, distance, visit, context, {0}, NULL};
    if (count <= FEW_POINTS) {
        for (size_t second = 1; second < count; second++)
            for (size_t first = 0; first < second; first++)
                if (meet(&job, first, second))
                    return true;
        return false;
    }
    mc_vec3 *const cubes = MC_NEW_ARRAY(scratch, mc_vec3, count);
    job.cubes = mc_point_table_for(cubes, count, scratch);
    job.earlier = MC_NEW_ARRAY(scratch, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        if (meet_neighbours(&job, i))
            return true;
        cubes[i] = cube_of(&job, points[i], 0);
        uint32_t *const last = mc_point_slot(&job.cubes, cubes[i]);
        job.earlier[i] = *last;
        *last = i + 1;
    }
    return false;
}
