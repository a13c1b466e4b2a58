/* A geometry over a few records, which lives until the test ends. */
#ifndef TESTS_ENGINE_GEOMETRY_SAMPLE_H
#define TESTS_ENGINE_GEOMETRY_SAMPLE_H

#include "engine/geometry/geometry.h"
#include "tests/support/models.h"

/* Beside `records`, the model has a project in millimetres and degrees, and these:
 *
 *     #900 the origin   #901, #902, #903 the x, y and z axes   #904 a placement that moves nothing
 *     #910 a space whose body is the item #1, at the placement #911 if the records have none */
mc_geometry *geometry_of(const char *schema, const char *records);
mc_geometry *geometry_of_model(const mvdcert_model *model);

mc_instance numbered(const mc_geometry *geometry, uint64_t id);

/* A number from 0 to 1, the same in every run. */
double next_random(void);

#endif
