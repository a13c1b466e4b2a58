/* The store behind mc_shared_value. */
#ifndef MC_NORMATIVE_SHARED_VALUES_H
#define MC_NORMATIVE_SHARED_VALUES_H

#include "engine/base/system/threads.h"

typedef struct mc_shared_values {
    mc_mutex lock; /* guards the list, but not the making of a value */
    struct mc_shared_entry *first;
} mc_shared_values;

void mc_shared_values_free(mc_shared_values *shared);

#endif
