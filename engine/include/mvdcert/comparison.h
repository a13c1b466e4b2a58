/* What a result holds besides the usual if it comes from comparing a model with another file.
 * The structs follow the rules of result.h: they are read-only, and may grow. */
#ifndef MVDCERT_COMPARISON_H
#define MVDCERT_COMPARISON_H

#include "mvdcert/result.h"

/* The file that the summary's model was compared with. */
typedef struct mvdcert_reference {
    const char *role; /* "program" or "original" */
    const char *path, *sha256;
    const char *format; /* "spf", "ifcxml", "csv" or "xlsx" */
    const char *schema; /* "" unless it is a model */
    uint64_t bytes;
    double tolerance;      /* relative: 0.05 is 5% */
    const char *statement; /* what the certificate shows, and what it does not */
    const char *method;    /* how the files were compared, in a few sentences */
} mvdcert_reference;

typedef enum mvdcert_room_status {
    MVDCERT_ROOM_MET, /* its area is within the tolerance */
    MVDCERT_ROOM_TOO_SMALL,
    MVDCERT_ROOM_TOO_LARGE,
    MVDCERT_ROOM_NOT_EVALUABLE, /* its planned or its designed area is not known */
    MVDCERT_ROOM_MISSING,       /* it is in the program only */
    MVDCERT_ROOM_REPEATED,      /* it is one of several spaces with a programmed room's name */
    MVDCERT_ROOM_UNPLANNED,     /* it is in the design only */
} mvdcert_room_status;

/* A space of the design, or a programmed room that has none. */
typedef struct mvdcert_room {
    const char *name, *long_name, *storey;
    const char *global_id; /* in the design; "" for a missing room */
    uint64_t id;           /* the instance number in the design; 0 for a missing room */
    mvdcert_room_status status;
    double planned_area, designed_area; /* in square metres; 0 if not known */
    double deviation;                   /* designed / planned - 1; 0 unless both are known */
    const char *area_source;            /* "quantities", "geometry", or "" without an area */
} mvdcert_room;

/* NULL unless the result is that of a comparison. */
MVDCERT_API const mvdcert_reference *mvdcert_result_reference(const mvdcert_result *result);

/* The programmed rooms in the program's order, then the unplanned ones. NULL past the last. */
MVDCERT_API const mvdcert_room *mvdcert_result_room(const mvdcert_result *result, size_t i);

MVDCERT_API const char *mvdcert_room_status_name(mvdcert_room_status status);

#endif
