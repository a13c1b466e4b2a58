/* What comparing a model with a reference file finds, concept by concept. A comparison only counts
 * outcomes; engine/check/comparison_result.h turns them into a result with verdicts.
 *
 *     mc_compared_concept *names = mc_comparison_add_concept(
 *         comparison, "IfcWall", "Name", MVDCERT_LEVEL_REQUIRED, "Each wall keeps its Name.");
 *     if (same)
 *         mc_compared_pass(names, mc_compared_instance(reader, wall, false));
 *     else
 *         mc_compared_fail(names, MVDCERT_WRONG, mc_compared_instance(reader, wall, false),
 *                          "it is called '%s', was '%s'", after, before);
 *
 * Every function runs inside mc_arena_run of the comparison's arena. */
#ifndef MC_COMPARE_COMPARISON_H
#define MC_COMPARE_COMPARISON_H

#include "engine/model/reader.h"
#include "mvdcert/comparison.h"
#include "mvdcert/engine.h"

/* What an outcome is about: an instance of a model, or a row of a list. */
typedef struct mc_compared_item {
    mc_reader *reader; /* NULL for a row */
    mc_instance instance;
    bool in_reference; /* it is in the reference file, as something that was lost is */
    uint64_t line;     /* these three describe a row */
    const char *entity, *name;
} mc_compared_item;

typedef struct mc_compared_concept {
    struct mc_file_comparison *comparison;
    mvdcert_concept info;
    mvdcert_level level;
    MC_VECTOR(mvdcert_example) failures; /* the first `most_kept` */
    /* With `keeps_instances`, what each failure and each pass is about. */
    MC_VECTOR(mc_compared_item) failed, passed;
    uint64_t undecided;
    mc_text undecided_reasons; /* the first few */
} mc_compared_concept;

typedef struct mc_file_comparison {
    mc_arena *arena; /* working memory; the result copies what it keeps */
    const mvdcert_check_options *options;
    uint64_t most_kept;
    bool keeps_instances; /* `most_kept` is then unlimited */
    MC_VECTOR(mc_compared_concept *) concepts;
    MC_VECTOR(const char *) notes;
    MC_VECTOR(mvdcert_room) rooms;
} mc_file_comparison;

mc_compared_concept *mc_comparison_add_concept(mc_file_comparison *comparison, const char *entity,
                                               const char *name, mvdcert_level level,
                                               const char *description);

static inline mc_compared_item mc_compared_instance(mc_reader *reader, mc_instance instance,
                                                    bool in_reference)
{
    return (mc_compared_item){.reader = reader, .instance = instance, .in_reference = in_reference};
}

/* Each of these three counts one applicable instance. */
void mc_compared_pass(mc_compared_concept *concept, mc_compared_item subject);

/* Returns the example, to which the caller may add a `message`, or NULL if it is not kept. The
 * reason is formatted only for a failure that is kept. */
MC_PRINTF(4, 5)
mvdcert_example *mc_compared_fail(mc_compared_concept *concept, mvdcert_outcome outcome,
                                  mc_compared_item subject, const char *format, ...);

/* The instance could not be judged, so the concept can no longer be met. */
MC_PRINTF(2, 3) void mc_compared_undecided(mc_compared_concept *concept, const char *format, ...);

/* Whether the next failure would be kept, for callers whose reasons take work. */
static inline bool mc_compared_keeps_more(const mc_compared_concept *concept)
{
    return concept->failures.count < concept->comparison->most_kept;
}

/* The concept's counts, with `evaluable` and `problem` set from its undecided instances. */
mvdcert_concept mc_compared_summary(const mc_compared_concept *concept);

#endif
