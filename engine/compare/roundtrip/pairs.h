/* The objects of an original and of its re-export, paired. Objects are the instances of
 * IfcObjectDefinition that are not marked as deleted. Runs inside mc_arena_run. */
#ifndef MC_COMPARE_ROUNDTRIP_PAIRS_H
#define MC_COMPARE_ROUNDTRIP_PAIRS_H

#include "engine/base/map.h"
#include "engine/model/properties.h"

/* The two files. Whatever exists once for each is an array with this index. */
typedef enum mc_side { MC_ORIGINAL, MC_REEXPORT, MC_SIDES } mc_side;

typedef struct mc_object_pairs {
    mc_arena *arena;
    mc_reader readers[MC_SIDES];
    mc_instance_list objects[MC_SIDES]; /* by entity, and within each in file order */
    uint32_t *partners[MC_SIDES];       /* by instance: the partner plus one, or 0 */
    size_t by_global_id, by_name;       /* how many pairs were found in each way */
    mc_map names;                       /* the objects of each class and Name */
} mc_object_pairs;

/* Pairs by GlobalId, and then by class and a Name that each file has once for that class. */
mc_object_pairs *mc_pair_objects(const mvdcert_model *original, const mvdcert_model *reexport,
                                 mc_arena *arena);

/* MC_NO_INSTANCE if the instance, which may be MC_NO_INSTANCE, has no partner. */
static inline mc_instance mc_partner_of(const mc_object_pairs *pairs, mc_side side,
                                        mc_instance object)
{
    return object == MC_NO_INSTANCE ? MC_NO_INSTANCE : pairs->partners[side][object] - 1;
}

/* Whether the two types have one class and Name. Programs merge and split such types freely. */
bool mc_types_are_alike(mc_object_pairs *pairs, mc_instance before, mc_instance after);

/* Why an object of the original has no partner. */
const char *mc_why_unpaired(mc_object_pairs *pairs, mc_instance object);

#endif
