/* A run of the library in steps, and a sweep that makes one step run out of memory at each point.
 */
#ifndef TESTS_LIBRARY_MEMORY_SWEEP_H
#define TESTS_LIBRARY_MEMORY_SWEEP_H

#include "mvdcert/mvd.h"
#include "mvdcert/reports.h"
#include "tests/support/files.h"

typedef struct job {
    const char *schema_path, *view_source, *model_path;
    mc_slice model_bytes; /* read in place of the path, if there are any */
    mvdcert_format format;
    bool only_ours; /* leave the allocations of other libraries alone */

    mvdcert_catalogue *catalogue;
    mvdcert_view *view;
    mvdcert_model *model;
    mvdcert_rules *rules;
    mvdcert_result *result;
    char *output; /* what the last step leaves */
    size_t size;
} job;

typedef mvdcert_status (*step)(job *work, mvdcert_error *error);

/* `steps` ends with NULL. Wherever memory runs out in `tried`, which is one of them, it must say
 * so or lead to the usual output, and leave nothing allocated. Where it is another library that
 * runs out, all that we can insist on is that no other output results. */
void sweep(job work, const step *steps, step tried);

#endif
