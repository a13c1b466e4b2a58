/* The colours and pens of a plan, which every format takes from here. */
#ifndef MC_REPORTS_PLAN_LOOKS_H
#define MC_REPORTS_PLAN_LOOKS_H

#include "reports/plan/problems.h"

enum { MC_PLAN_INK = 0x17202B, MC_PLAN_GREY = 0x4A5563 };

/* How a room's area compares with its program. */
typedef enum mc_tint {
    MC_NO_TINT,
    MC_TINT_FAR_BELOW,
    MC_TINT_BELOW,
    MC_TINT_WITHIN,
    MC_TINT_ABOVE,
    MC_TINT_FAR_ABOVE,
    MC_TINT_UNPLANNED,
    MC_TINT_UNKNOWN,
} mc_tint;
#define MC_TINT_COUNT 8

typedef struct mc_look {
    uint32_t fill;  /* 0xRRGGBB */
    double opacity; /* of the fill; 0 for none */
    uint32_t line;
    double width; /* of the line, in pixels at any scale */
    bool dashed;
} mc_look;

/* A tinted room keeps its tint when it is highlighted. */
mc_look mc_look_of(mc_shape_kind kind, mc_highlight highlight, mc_tint tint);

mc_tint mc_tint_of(const mvdcert_room *room, double tolerance);

/* The class names in SVG. They are "" for no highlight and no tint. */
const char *mc_shape_class(mc_shape_kind kind);
const char *mc_highlight_class(mc_highlight highlight);
const char *mc_tint_class(mc_tint tint);

typedef struct mc_legend_entry {
    mc_look look;
    const char *text;
} mc_legend_entry;

typedef MC_VECTOR(mc_legend_entry) mc_legend;

/* Explains the highlights and tints that the certificate's plans use. */
mc_legend mc_legend_of(mc_arena *arena, const mc_certificate *certificate,
                       const mc_plan_problems *problems);

#endif
