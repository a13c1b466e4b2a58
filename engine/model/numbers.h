/* Lists of coordinates and indices, which are most of a large model, without a value for each. */
#ifndef MC_MODEL_NUMBERS_H
#define MC_MODEL_NUMBERS_H

#include "engine/base/hints.h"
#include "engine/base/number.h"
#include "engine/model/model.h"

#include <math.h>

/* The text from an instance's record up to the next. Unlike mc_model_record, this reads none of it.
 */
static inline mc_slice mc_record_span(const mvdcert_model *model, mc_instance instance)
{
    const char *const start = mc_model_start(model, instance);
    return (mc_slice){start, (size_t)(mc_model_start(model, instance + 1) - start)};
}

/* As mc_cursor_next. A member that is no number gives NAN. */
MC_INLINE bool mc_cursor_next_number(mc_cursor *cursor, double *number)
{
    if (!cursor->at)
        return false;
    const char *const end = mc_scan_plain_real(number, cursor->at + (*cursor->at == ' '));
    if (MC_LIKELY(end && (*end == ',' || *end == ')'))) {
        cursor->at = *end == ',' ? end + 1 : NULL;
        return true;
    }
    mc_value member;
    mc_cursor_next(cursor, &member);
    *number = member.kind == MC_VALUE_REAL      ? member.real
              : member.kind == MC_VALUE_INTEGER ? (double)member.integer
                                                : NAN;
    return true;
}

#endif
