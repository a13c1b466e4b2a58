/* Checks that mvdXML cannot express. Any view invokes one through a template whose code is
 * "mvdcert:NAME"; the concept's root, applicability and levels work as for any other concept.
 * In a root's Applicability, such a template selects the instances that pass the check.
 * What a check must know of the view, it takes from the template: see mc_check_input. */
#ifndef MC_GRAPH_NAMED_CHECK_H
#define MC_GRAPH_NAMED_CHECK_H

#include "engine/model/reader.h"
#include "mvdcert/result.h"

#define MC_CHECK_PREFIX "mvdcert:"

typedef struct mc_check_row {
    const char *place;  /* "FILE:LINE" */
    const char **cells; /* one for each of the check's columns */
} mc_check_row;
typedef MC_VECTOR(mc_check_row) mc_check_rows;

typedef struct mc_check_input {
    MC_VECTOR(const char *) arguments; /* the template's Bodies that are tagged "argument" */
    mc_check_rows rows;                /* of the tables that it links to */
    mc_check_rows second_rows; /* of those among them that have the check's `second_columns` */
} mc_check_input;

/* Making an input ready for a schema, inside mc_arena_run. The result outlives the input. */
typedef struct mc_check_setup {
    const mvdcert_schema *schema;
    const mc_check_input *input;
    mc_arena *arena;
    const char *fault; /* set if the input does not suit the schema */
    const char *name;  /* of the concept, or of the root whose Applicability invokes the check */
} mc_check_setup;

/* One run of a check over applicable instances of one concept, on one thread. */
typedef struct mc_check_run {
    const mvdcert_model *model;
    const void *prepared;    /* what `prepare` returned, or NULL */
    mc_instances applicable; /* empty if the check is `splittable` */
    mc_arena *arena;         /* lives for the run, inside mc_arena_run */
    void *state;             /* the check's own, NULL at first */
} mc_check_run;

/* The run's state: `size` bytes that begin with an mc_reader and are otherwise zero at first. */
static inline void *mc_run_state(mc_check_run *run, size_t size)
{
    if (!run->state) {
        run->state = mc_arena_alloc(run->arena, 1, size);
        *(mc_reader *)run->state = mc_reader_open(run->model, run->arena);
    }
    return run->state;
}

/* A check has no template that says what it reads, so it declares that in `reads`. The view's scope
 * and `filter` follow the declaration. It is a list of words, separated by spaces:
 *
 *     SELF.Representation                an attribute or inverse of the applicable instances
 *     IfcTypeObject.HasPropertySets      the same, of every instance of that entity that is reached
 *     <IfcRelAggregates.RelatedObjects   whatever refers to a reached instance through that field
 *     IfcPropertySet                     an entity that the check expects to meet
 *     *IfcZone                           all instances of an entity, reached or not
 *
 * `filter` always keeps plain values, mandatory single references, and all attributes of instances
 * that are no IfcRoot. Those need no word. A word that a schema lacks is skipped. */
#define MC_READS_TYPE "SELF.IsTypedBy SELF.IsDefinedBy <IfcRelDefinesByType.RelatedObjects "
#define MC_READS_PROPERTIES                                                                        \
    MC_READS_TYPE "<IfcRelDefinesByProperties.RelatedObjects IfcTypeObject.HasPropertySets "       \
                  "IfcPropertySet IfcProperty IfcElementQuantity IfcPhysicalQuantity "

typedef struct mc_named_check {
    const char *name;
    const char *reads;
    /* Appends the words that depend on the input. May be NULL. */
    void (*add_reads)(mc_text *words, const mc_check_input *input);
    size_t argument_count;
    const char *const *columns; /* the headings of its table, ended by NULL; NULL if it has none */
    const char *const *second_columns; /* those of another kind of table, told by the first one */
    const void *(*prepare)(mc_check_setup *setup); /* NULL if it takes no input */
    /* `reason` is NULL unless the failure will be kept. */
    mvdcert_outcome (*judge)(mc_check_run *run, mc_instance instance, mc_text *reason);
    /* An outcome depends on no other applicable instance, and a run is cheap to start. The
     * instances are then shared among runs on all threads, and another run gives the reasons. */
    bool splittable;
} mc_named_check;

#endif
