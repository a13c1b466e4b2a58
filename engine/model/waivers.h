/* The waivers of a file, and finding the one that covers a failure. They are looked up where a
 * failure is counted, so the outcome does not depend on how many examples are kept. */
#ifndef MC_MODEL_WAIVERS_H
#define MC_MODEL_WAIVERS_H

#include "engine/base/map.h"
#include "engine/base/vector.h"
#include "engine/model/model.h"
#include "mvdcert/waivers.h"

#include <stdatomic.h>

struct mvdcert_waivers {
    mc_arena arena;
    mvdcert_waiver_file file;
    MC_VECTOR(mvdcert_waiver) rows;
    mc_map by_key; /* a name and a GlobalId give a list of rows; a name alone says that it occurs */
};

/* Copies the row. Call inside mc_arena_run of the waivers' arena. */
void mc_waivers_add(mvdcert_waivers *waivers, mvdcert_waiver row);

/* What one check knows of a row. */
typedef struct mc_waiver_state {
    mvdcert_waiver waiver; /* the result's own copy */
    mc_type_id entity;     /* in the model's schema, or MC_NO_TYPE */
    bool names_root;       /* the view has a concept with exactly this entity and name */
    atomic_uint_fast64_t count;
    atomic_int layer; /* of the findings that it waived, or -1 */
} mc_waiver_state;

/* One check's use of the waivers. Threads share it. */
typedef struct mc_waiving {
    const mvdcert_waivers *waivers;
    const mvdcert_model *model;
    mc_waiver_state *states; /* in the order of the rows */
} mc_waiving;

/* A failure that would decide a verdict. */
typedef struct mc_failure {
    const char *names[2]; /* a concept's name and uuid, or a code and a rule's name; may be NULL */
    const char *root;     /* the entity of the concept, or NULL */
    mc_type_id entity;    /* of the instance, or MC_NO_TYPE */
    mc_instance instance; /* or MC_NO_INSTANCE, which only a waiver for all covers */
} mc_failure;

/* Whether a waiver's Concept cell names this concept or code. */
bool mc_waiver_names(const mvdcert_waiver *waiver, const char *name);

/* Whether any waiver has this name. `waiving` may be NULL. */
bool mc_may_be_waived(const mc_waiving *waiving, const char *name);

/* Counts the failure for the waiver that covers it, and returns that; NULL if none does. A waiver
 * for the instance's GlobalId comes before one for all. `waiving` may be NULL. */
mc_waiver_state *mc_waive(const mc_waiving *waiving, mc_failure failure);

/* The same for an error of a layer. A syntax error is never waived. `rule` may be NULL. */
const mvdcert_waiver *mc_waive_error(const mc_waiving *waiving, mvdcert_layer layer,
                                     const char *code, const char *rule, mc_instance instance);

#endif
