/* What a BCF viewpoint shows of its instances: a camera, and a picture of the plan. */
#ifndef MC_REPORTS_BCF_SNAPSHOT_H
#define MC_REPORTS_BCF_SNAPSHOT_H

#include "engine/base/map.h"
#include "reports/plan/drawing.h"

/* In the model's world coordinates, in metres. The directions are of length 1. */
typedef struct mc_camera {
    mc_vec3 position, direction, up;
    double field_of_view; /* in degrees */
} mc_camera;

typedef struct mc_snapshot {
    mc_camera camera;
    mc_slice png;        /* empty if it cannot be made */
    const char *problem; /* why not, or "" */
} mc_snapshot;

typedef struct mc_snapshots {
    mc_arena *arena;
    mc_drawing_source source;
    mc_highlight *highlights;
    mc_map taken; /* topics often are about the same instances, and then share a picture */
    const char *problem;
    mc_arena scratch;
    struct mc_canvas *canvas;
} mc_snapshots;

/* The certificate has plans. Close the snapshots whatever else fails; zeroed ones may be closed. */
mc_snapshots mc_snapshots_of(mc_arena *arena, const mc_certificate *certificate);
mvdcert_status mc_close_snapshots(mc_snapshots *snapshots, mvdcert_error *error);

/* The camera sees all the instances that have a shape, and the picture is of the storey with most
 * of them. If none has a shape, both show a storey that is among them, or else the whole model. */
mc_snapshot mc_take_snapshot(mc_snapshots *snapshots, const mc_listed_examples *instances,
                             mc_highlight highlight);

#endif
