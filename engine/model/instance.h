/* How code refers to the instances of a model. */
#ifndef MC_MODEL_INSTANCE_H
#define MC_MODEL_INSTANCE_H

#include <stddef.h>
#include <stdint.h>

/* An instance's position in its model, counted from 0 in file order. */
typedef uint32_t mc_instance;
#define MC_NO_INSTANCE UINT32_MAX

typedef struct mc_instances {
    const mc_instance *items;
    size_t count;
} mc_instances;

#endif
