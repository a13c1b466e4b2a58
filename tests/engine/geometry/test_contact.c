/* The searches that avoid trying every pair are held against trying every pair. */
#include "engine/geometry/close_points.h"
#include "engine/geometry/polygon.h"
#include "engine/geometry/self_contact.h"
#include "tests/engine/geometry/sample.h"

enum { CORNERS = 60 };

static mc_arena arena;

static bool count_pair(void *count, size_t first, size_t second)
{
    *(size_t *)count += first < second;
    return false;
}

Test(close_points, are_all_found)
{
    mc_vec3 points[600];
    size_t expected = 0, found = 0;
    for (size_t i = 0; i < MC_COUNT(points); i++) {
        points[i] = (mc_vec3){next_random() - 0.5, next_random() - 0.5, next_random() - 0.5};
        for (size_t j = 0; j < i; j++)
            expected += mc_distance(points[i], points[j]) < 0.06;
    }
    mc_visit_close_pairs(points, MC_COUNT(points), 0.06, &arena, count_pair, &found);
    cr_expect(expected > 100 && found == expected);
}

static bool is_near(mc_vec3 point, const mc_vec3 *edge, double distance)
{
    return mc_distance(point, mc_between(edge[0], edge[1],
                                         mc_nearest_on_edge(point, edge[0], edge[1]))) < distance;
}

static bool straddles(const mc_vec3 *a, const mc_vec3 *b)
{
    const mc_vec3 along = mc_minus(b[1], b[0]);
    return mc_cross(along, mc_minus(a[0], b[0])).z * mc_cross(along, mc_minus(a[1], b[0])).z < 0;
}

static bool any_pair_meets(const mc_vec3 *points, double distance)
{
    for (size_t j = 2; j < CORNERS; j++)
        for (size_t i = j == CORNERS - 1; i + 1 < j; i++) {
            const mc_vec3 *const a = points + i, *const b = points + j;
            if ((straddles(a, b) && straddles(b, a)) || is_near(a[0], b, distance) ||
                is_near(a[1], b, distance) || is_near(b[0], a, distance) ||
                is_near(b[1], a, distance))
                return true;
        }
    return false;
}

/* A star with one stray corner. Whole coordinates give upright edges and corners that lie on edges.
 */
static bool make_star(mc_vec3 *points, bool whole, double distance)
{
    const size_t stray = (size_t)(next_random() * CORNERS);
    for (size_t i = 0; i < CORNERS; i++) {
        const double angle =
            2 * MC_PI * ((double)i + (i == stray ? 6 * next_random() - 3 : 0)) / CORNERS;
        const double radius = 15 + 15 * next_random(), x = radius * cos(angle),
                     y = radius * sin(angle);
        points[i] = whole ? (mc_vec3){round(x), round(y), 0} : (mc_vec3){x, y, 0};
    }
    points[CORNERS] = points[0];
    for (size_t i = 0; i < CORNERS; i++)
        if (mc_distance(points[i], points[i + 1]) < distance)
            return false;
    return true;
}

Test(self_contact, is_found_where_a_pair_of_edges_meets)
{
    size_t outcomes[2] = {0};
    for (int i = 0; i < 1500; i++) {
        mc_vec3 points[CORNERS + 1];
        const double distance = i % 3 ? 1.2 * next_random() : 1e-9;
        if (!make_star(points, i % 2, distance))
            continue;
        const bool meets = any_pair_meets(points, distance);
        const mc_contact contact =
            mc_find_self_contact(points, CORNERS + 1, (mc_contact_limits){distance, 0}, &arena);
        if ((contact.kind != MC_NO_CONTACT) != meets)
            cr_assert_fail("star %d", i);
        outcomes[meets]++;
        mc_arena_reset(&arena);
    }
    cr_expect(outcomes[0] > 200 && outcomes[1] > 200, "%zu and %zu", outcomes[0], outcomes[1]);
}
