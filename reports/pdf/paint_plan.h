/* A drawing on a canvas: a page of the PDF, or a picture. */
#ifndef MC_REPORTS_PDF_PAINT_PLAN_H
#define MC_REPORTS_PDF_PAINT_PLAN_H

#include "reports/pdf/canvas.h"
#include "reports/plan/drawing.h"

typedef struct mc_plan_area {
    mc_spot place;
    double height;
    double pixel; /* how long a pixel of a look's line is on this canvas */
} mc_plan_area;

/* As large as the area allows, in its middle. Nothing is painted outside the area. */
void mc_paint_plan(mc_canvas *canvas, const mc_drawing *drawing, mc_plan_area area);

/* A small box with this look, for a legend. */
void mc_paint_swatch(mc_canvas *canvas, mc_look look, mc_plan_area area);

#endif
