/* Coordinate reference systems, as PROJ knows them. PROJ is loaded on first use, reads only its own
 * database, and is told to stay off the network. */
#ifndef MC_GEOMETRY_CRS_H
#define MC_GEOMETRY_CRS_H

#include "engine/base/text.h"

typedef struct mc_crs {
    bool known, deprecated;
    bool has_heights;  /* it is a vertical or a compound system */
    bool is_projected; /* or has such a part */
    double metres;     /* in the unit of both horizontal axes of that part; else 0 */
    char name[128];
} mc_crs;

/* Whether a name or datum claims to be an EPSG code, by starting with this in capitals. */
#define MC_EPSG_PREFIX "EPSG:"
bool mc_has_epsg_prefix(mc_slice text);

/* Belongs to one thread. */
typedef struct mc_crs_database mc_crs_database;

/* Fails if PROJ or its database is not installed. */
mvdcert_status mc_crs_open(mc_crs_database **database, mvdcert_error *error);
void mc_crs_close(mc_crs_database *database);

/* Of the EPSG dataset, such as "v10.076". It lasts until the database is next used. */
const char *mc_crs_dataset_version(mc_crs_database *database);

/* `code` is digits alone. */
mc_crs mc_crs_of_epsg_code(mc_crs_database *database, const char *code);
mc_crs mc_crs_of_well_known_text(mc_crs_database *database, const char *text);

#endif
