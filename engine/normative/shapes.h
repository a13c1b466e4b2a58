/* What the rules about geometry share. */
#ifndef MC_NORMATIVE_SHAPES_H
#define MC_NORMATIVE_SHAPES_H

#include "engine/geometry/geometry.h"
#include "engine/geometry/mesh.h"
#include "engine/geometry/precision.h"
#include "engine/normative/rule.h"

/* A thread's geometry, and buffers that a rule may use while it judges one instance. */
typedef struct mc_shapes {
    mc_geometry *geometry;
    mc_precision_range precisions;
    mc_points points;
    mc_mesh mesh;
    atomic_bool *sound; /* for each instance, shared by all threads: see mc_survey_shell */
} mc_shapes;

/* A rule calls this before it reads anything. */
mc_shapes *mc_judge_shapes(mc_judge *judge);

static inline mc_geometry *mc_judge_geometry(mc_judge *judge)
{
    return mc_judge_shapes(judge)->geometry;
}

/* Four rules concern the same points of a shell, and decoding those is most of their work. So the
 * first, BRP002, reads a shell through this function, which also marks as sound what would pass the
 * others at any precision: a closed shell (GEM001), a flat face (BRP003) and a loop without close
 * points (GEM111). They skip what is marked and judge the rest, so marks change no result.
 *
 * It leaves the welded faces in the thread's mesh. If it cannot, it reports that and is false. */
bool mc_survey_shell(mc_judge *judge, mc_instance shell);

static inline bool mc_is_sound(const mc_shapes *shapes, mc_instance instance)
{
    return atomic_load_explicit(&shapes->sound[instance], memory_order_relaxed);
}

/* Reports that `instance` cannot be judged, because of what the geometry last could not read. */
void mc_report_unread_shape(mc_judge *judge, mc_instance instance);

/* Reports on `subject` unless the field of `holder` is one of the names, which `|` separates. */
void mc_expect_name(mc_judge *judge, mc_instance subject, mc_instance holder, mc_field field,
                    const char *names);

/* Whether a distance within an item is less than its precision. */
bool mc_is_below_precision(mc_shapes *shapes, mc_instance item, double distance);

/* Texts for findings, in the scratch arena: "0.00125" with so many significant digits, and
 * "(1.5, 0, 3)". */
const char *mc_rounded(mc_judge *judge, double number, int digits);
const char *mc_point_text(mc_judge *judge, mc_vec3 point, bool with_z);

#endif
