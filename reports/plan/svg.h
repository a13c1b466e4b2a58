/* A drawing as SVG inside an HTML page. */
#ifndef MC_REPORTS_PLAN_SVG_H
#define MC_REPORTS_PLAN_SVG_H

#include "reports/plan/drawing.h"

/* The CSS rules for every look. */
void mc_add_svg_looks(mc_text *out);

/* A small picture of a look, for a legend. */
void mc_add_svg_swatch(mc_text *out, mc_look look);

/* Shape number N of the plans gets the id "sN". One with problems is a link to the first. */
void mc_add_svg(mc_text *out, const mc_drawing *drawing, const char *title, const mc_plans *plans,
                const mc_plan_problems *problems);

#endif
