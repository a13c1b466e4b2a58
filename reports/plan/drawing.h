/* One plan as it is to be seen: figures in the order of painting, labels and a scale bar. SVG, PDF
 * and PNG are all rendered from this. Lengths are metres, and y points up. */
#ifndef MC_REPORTS_PLAN_DRAWING_H
#define MC_REPORTS_PLAN_DRAWING_H

#include "reports/plan/looks.h"

typedef struct mc_figure {
    const mc_plan_shape *shape;
    mc_highlight highlight;
    mc_tint tint;
    bool tiny; /* its highlight must be enlarged to be seen */
} mc_figure;

typedef struct mc_label {
    const char *text;
    mc_vec3 centre;
    double size; /* of the type */
    bool strong;
} mc_label;

typedef struct mc_drawing {
    mc_box frame; /* what is to be shown, margins included; it has an area */
    MC_VECTOR(mc_figure) figures;
    MC_VECTOR(mc_label) labels;
    mc_vec3 scale_bar[4]; /* a line through these points */
} mc_drawing;

/* What the drawings of one certificate share. */
typedef struct mc_drawing_source {
    const mc_certificate *certificate;
    const mvdcert_room **rooms; /* for each shape, its room in a comparison, or NULL */
} mc_drawing_source;

mc_drawing_source mc_drawing_source_of(mc_arena *arena, const mc_certificate *certificate);

/* Draws what lies in `window`, which is not empty. `highlights` has an entry for every shape. */
mc_drawing mc_draw_plan(mc_arena *arena, const mc_drawing_source *source, const mc_plan *plan,
                        const mc_highlight *highlights, mc_box window);

/* "Ground floor", "House A, Ground floor", "Site". */
const char *mc_plan_title(mc_arena *arena, const mc_plan *plan);

/* The sentences beneath a plan that count what it lacks, or "". */
const char *mc_plan_omissions(mc_arena *arena, const mc_plan *plan);

#endif
