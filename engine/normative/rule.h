/* Writing a normative rule. A rule is one or more passes, each a function that is called for every
 * instance of an entity and returns whether the rule applied to it:
 *
 *     static bool part_is_not_contained(mc_judge *judge, mc_instance element)
 *     {
 *         if (mc_whole_of(judge->reader, element) == MC_NO_INSTANCE)
 *             return false;
 *         const mc_instance container = mc_container_of(judge->reader, element);
 *         if (container != MC_NO_INSTANCE)
 *             MC_BROKEN(judge, element, "ContainedInStructure", "no container",
 *                       mc_label(judge, container), "a part is contained through its whole");
 *         return true;
 *     }
 *     MC_RULE(SPS003, MC_FOR_EACH("IfcElement", part_is_not_contained));
 *
 * A coverage rule only returns whether it saw its functional part. The runner cuts the instances
 * into tasks for all cores, so a result must not depend on which instances a thread saw before.
 * Allocation in the arenas below cannot fail: the run is abandoned instead. */
#ifndef MC_NORMATIVE_RULE_H
#define MC_NORMATIVE_RULE_H

#include "engine/model/findings.h"
#include "engine/model/reader.h"
#include "engine/normative/catalogue.h"

/* What the rules have reported on one thread. */
typedef struct mc_rule_tally {
    bool applied;
    uint64_t broken, pardoned, unevaluable;
} mc_rule_tally;

/* One thread's means of judging. Rules use the fields of the first paragraph. */
typedef struct mc_judge {
    const mvdcert_model *model;
    mc_reader *reader; /* its arena lasts for the run */
    mc_arena *scratch; /* emptied after each instance */
    mc_schema_family family;

    void (*on_offender)(void *context, size_t rule, mc_instance instance);
    void *context;
    struct mc_shared_values *shared;
    MC_VECTOR(struct mc_thread_value) values;
    size_t rule;
    mc_findings *findings;    /* of the task in hand */
    mc_map kept_by_group;     /* how many findings this thread has kept in all its tasks */
    mvdcert_finding *finding; /* the one that mc_rule_explain fills in */
    mc_rule_tally tallies[MC_NORMATIVE_RULE_COUNT];
} mc_judge;

typedef struct mc_pass {
    const char *entity; /* NULL for one call, with MC_NO_INSTANCE */
    bool (*judge)(mc_judge *judge, mc_instance instance);
    bool exact;        /* leaves out the subtypes */
    unsigned per_task; /* how many instances make a task, if each is a lot of work */
} mc_pass;

/* Further fields of mc_pass may follow the function, such as `.exact = true`. */
#define MC_FOR_EACH(name, ...)                                                                     \
    {                                                                                              \
        .entity = name, .judge = __VA_ARGS__                                                       \
    }
#define MC_ONCE(function)                                                                          \
    {                                                                                              \
        .judge = function                                                                          \
    }

/* Defines the rule that rule_list.h lists under this code. The library does not link without it. */
#define MC_RULE(code, ...) const mc_pass mc_passes_##code[] = {__VA_ARGS__, {0}}

/* The function of a coverage rule for which any instance is enough. */
bool mc_is_present(mc_judge *judge, mc_instance instance);

/* ---- Reporting ---- */

typedef enum mc_report_kind {
    MC_REPORT_BROKEN,
    MC_REPORT_PARDONED,
    MC_REPORT_UNEVALUABLE,
} mc_report_kind;

/* Counts a finding, and says whether it is kept and so needs mc_rule_explain. */
bool mc_rule_report(mc_judge *judge, mc_report_kind kind, mc_instance instance,
                    const char *attribute);
MC_PRINTF(4, 5)
void mc_rule_explain(mc_judge *judge, const char *expected, const char *found, const char *format,
                     ...);

/* Reports that `instance` (MC_NO_INSTANCE for the file) breaks the rule. After `attribute`, which
 * may be NULL, come the expected and the found text and a printf message that says what to mend.
 * Those are evaluated only for the few findings that are kept of each entity and attribute. */
#define MC_BROKEN(judge, instance, attribute, ...)                                                 \
    (mc_rule_report(judge, MC_REPORT_BROKEN, instance, attribute)                                  \
         ? mc_rule_explain(judge, __VA_ARGS__)                                                     \
         : (void)0)

/* The same as a warning, where the cause is a defect of the standard. */
#define MC_PARDONED(judge, instance, attribute, ...)                                               \
    (mc_rule_report(judge, MC_REPORT_PARDONED, instance, attribute)                                \
         ? mc_rule_explain(judge, __VA_ARGS__)                                                     \
         : (void)0)

/* Reports, with a printf message, that the rule cannot judge `instance`. The runner does so itself
 * if the reader met a value that is malformed or refers to nothing. */
#define MC_UNEVALUABLE(judge, instance, ...)                                                       \
    (mc_rule_report(judge, MC_REPORT_UNEVALUABLE, instance, NULL)                                  \
         ? mc_rule_explain(judge, "", "", __VA_ARGS__)                                             \
         : (void)0)

/* Texts for findings, in the scratch arena: "#12 IfcWall", and 'text' in quotes. Both give "unset"
 * for what is not there. */
const char *mc_label(mc_judge *judge, mc_instance instance);
const char *mc_quoted(mc_judge *judge, mc_slice text);

/* ---- What is worked out once ---- */

/* What `make` returns, which is called once in a run, by the first thread that asks. It allocates
 * from the arena of the reader that it is given. All threads share the result and only read it. */
const void *mc_shared_value(mc_judge *judge, const void *(*make)(mc_reader *reader));

/* The same once for each thread, with the thread's own reader, for buffers and caches. A cache
 * keeps the reader's fault with each result, and notes it again at each use. */
void *mc_thread_value(mc_judge *judge, void *(*make)(mc_reader *reader));

#endif
