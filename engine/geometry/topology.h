/* How the faces of a mesh hang together. Points are the same if their coordinates are equal, with
 * no tolerance. Working memory comes from `scratch`, and time is linear but for sorting the edges
 * that meet at one point. */
#ifndef MC_GEOMETRY_TOPOLOGY_H
#define MC_GEOMETRY_TOPOLOGY_H

#include "engine/geometry/mesh.h"

/* Points every corner at the first of the points that equal its own. The others here need this. */
void mc_weld(mc_mesh *mesh, mc_arena *scratch);

typedef struct mc_pieces {
    size_t count;
    mc_vec3 first, second; /* a point of the first piece and of the second, where there is one */
} mc_pieces;

/* Faces are of one piece if they share a point. */
mc_pieces mc_count_pieces(const mc_mesh *mesh, mc_arena *scratch);

/* A kind of edge: how many there are, and one of them with the number of its uses. */
typedef struct mc_edge_tally {
    size_t count, uses;
    mc_vec3 from, to;
} mc_edge_tally;

/* A mesh is closed, and its faces agree on which side is out, if it has neither kind. */
typedef struct mc_odd_edges {
    mc_edge_tally unpaired; /* not used exactly twice */
    mc_edge_tally one_way;  /* used twice in the same direction */
} mc_odd_edges;

mc_odd_edges mc_find_odd_edges(const mc_mesh *mesh, mc_arena *scratch);

#endif
