/* The rows of the workbook's sheet of instances, in the order in which they are worth keeping. */
#ifndef MC_WORKBOOK_INSTANCE_ROWS_H
#define MC_WORKBOOK_INSTANCE_ROWS_H

#include "reports/certificate.h"

typedef struct mc_instance_row {
    size_t concept_index;
    const mvdcert_instance_result *result; /* NULL for a problem of the concept as a whole */
    const char *file;                      /* "" for the certificate's own model */
    mc_mark mark;                          /* the worst in any exchange */
} mc_instance_row;

typedef struct mc_instance_rows {
    MC_VECTOR(mc_instance_row) rows;
    uint64_t left_out[MC_MARK_COUNT]; /* by their mark, because they did not fit */
    uint64_t not_kept;                /* judged instances that the certificate does not hold */
    /* For each concept and each exchange in turn: the requirement, or NULL. */
    const mvdcert_requirement **requirements;
} mc_instance_rows;

/* Lists at most `most` rows, worst mark first. Call inside mc_arena_run. */
mc_instance_rows mc_list_instance_rows(mc_arena *arena, const mc_certificate *certificate,
                                       size_t most);

/* A concept's requirement in each exchange, or NULL where it has none. */
static inline const mvdcert_requirement **mc_requirements_of(const mc_instance_rows *rows,
                                                             const mc_certificate *certificate,
                                                             size_t concept_index)
{
    return rows->requirements + concept_index * certificate->exchanges.count;
}

#endif
