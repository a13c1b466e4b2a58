/* The options that came after release 1.0.
 *
 * Callers allocate the other options structs, so those can never grow. This one records its size,
 * and serves checks, reports and batches alike. Each function reads the fields meant for it:
 *
 *     mvdcert_extra_options extra = mvdcert_default_extra_options();
 *     extra.normative = MVDCERT_ON;
 *     mvdcert_check_with(&result, model, rules, NULL, &extra, &error);
 */
#ifndef MVDCERT_OPTIONS_H
#define MVDCERT_OPTIONS_H

#include "mvdcert/status.h"

#include <string.h>

typedef enum mvdcert_switch { MVDCERT_DEFAULT, MVDCERT_ON, MVDCERT_OFF } mvdcert_switch;

/* A new field goes just before `end`, and zero must be its default: the library takes zero for the
 * fields that a program was compiled without. */
typedef struct mvdcert_extra_options {
    size_t size;              /* set by mvdcert_default_extra_options */
    mvdcert_switch normative; /* checks: run the normative rules; by default if the view asks */
    const char *view_note;    /* checks: a note on why this view was chosen, for the result */
    bool brief;               /* reports: text gives only the verdict and what to mend first */
    bool plans;               /* checks: outline the model, for the formats that show plans */
    bool keep_instances; /* checks: keep every instance's result, passes too, as a workbook lists */
    const struct mvdcert_waivers *waivers; /* checks: the failures to accept; see waivers.h */
    char end;                              /* marks the size, which sizeof would round up */
} mvdcert_extra_options;

static inline mvdcert_extra_options mvdcert_default_extra_options(void)
{
    mvdcert_extra_options options;
    memset(&options, 0, sizeof options);
    options.size = offsetof(mvdcert_extra_options, end);
    return options;
}

#endif
