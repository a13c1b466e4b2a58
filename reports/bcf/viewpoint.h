/* A topic's viewpoint.bcfv: the selected instances, and a camera. */
#ifndef MC_REPORTS_BCF_VIEWPOINT_H
#define MC_REPORTS_BCF_VIEWPOINT_H

#include "reports/bcf/snapshot.h"
#include "reports/encode/tree.h"

/* Whether any example has a GlobalId that BCF's schema accepts. */
bool mc_has_selectable(const mc_listed_examples *examples);

/* `camera` may be NULL. */
void mc_write_viewpoint(mc_tree tree, const char *guid, const mc_listed_examples *selected,
                        const mc_camera *camera);

#endif
