/* Reading the faces that a file lists: shells and tessellated face sets. Each function replaces
 * what the mesh held. If it returns false, the mesh holds the faces that could be read. */
#ifndef MC_GEOMETRY_FACES_H
#define MC_GEOMETRY_FACES_H

#include "engine/geometry/geometry.h"
#include "engine/geometry/mesh.h"

/* A deflection that takes only the vertices of an edge, and not its curve. */
#define MC_VERTICES_ONLY 0.0

/* An IfcConnectedFaceSet, or a single IfcFace. A bound whose Orientation is false is reversed. A
 * curved face gives its bounds alone, and makes the mesh approximate. */
bool mc_read_shell(mc_mesh *mesh, mc_geometry *geometry, mc_instance shell, double deflection);

/* An IfcPolyLoop of a shell, with its points in the file's order. */
typedef struct mc_poly_bound {
    mc_instance face, bound, loop;
    bool alone; /* the face has no other bound */
    const mc_vec3 *points;
    size_t count;
} mc_poly_bound;

typedef void mc_bound_visitor(void *context, const mc_poly_bound *bound);

/* Reads the vertices of a shell, and shows each readable IfcPolyLoop to the visitor. */
bool mc_visit_shell(mc_mesh *mesh, mc_geometry *geometry, mc_instance shell,
                    mc_bound_visitor *visit, void *context);

/* An IfcTriangulatedFaceSet or IfcPolygonalFaceSet, through its PnIndex if it has one. */
bool mc_read_face_set(mc_mesh *mesh, mc_geometry *geometry, mc_instance set);

#endif
