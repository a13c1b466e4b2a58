/* A table of marks. A wide one is cut into slices of columns, so that browsers stay fast. */
#ifndef MC_MATRIX_HTML_HEAT_MAP_H
#define MC_MATRIX_HTML_HEAT_MAP_H

#include "reports/matrix/grid.h"
#include "reports/matrix/html/markup.h"

typedef struct mc_heat_map {
    const mc_matrix_table *table;
    mc_axis axis;
    const mc_grid_place *columns;
    size_t first, count; /* `first` counts the columns of the slices before */
    size_t page;         /* 0 is matrix.html */
} mc_heat_map;

void mc_html_heat_map(mc_output *out, const mc_heat_map *map);

#endif
