/* Following the paths that a model gives as chains of IfcReference, such as
 *
 *     IfcPropertySet.DefinesOccurrence  IfcRelDefinesByProperties.RelatedObjects
 *     IfcSpace.ContainsElements  IfcRelContainedInSpatialStructure.RelatedElements  IfcOutlet
 *
 * Each step keeps the instances of its entity and follows its attribute. The first line here leads
 * from a set to all the objects that share it. Each of these is judged apart, so such steps are
 * skipped and the walk starts at the object: no object's cost grows with the number of others. */
#ifndef MC_CHECKS_REFERENCE_PATH_H
#define MC_CHECKS_REFERENCE_PATH_H

#include "engine/base/map.h"
#include "engine/graph/named_check.h"
#include "engine/model/properties.h"

/* Where files are known to write one attribute and mean another, a path follows both. */
typedef struct mc_path_spelling {
    mc_type_id entity;
    const char *written, *meant;
} mc_path_spelling;
typedef MC_VECTOR(mc_path_spelling) mc_path_spellings;

/* The table of spellings that a check's template may link to. */
extern const char *const mc_path_spelling_columns[];
mc_path_spellings mc_setup_spellings(mc_check_setup *setup);

/* What a check that follows paths reads. Because it reads IfcReference.AttributeIdentifier,
 * `filter` also follows every attribute that a model's paths name. Most paths lead to a space's
 * contents. */
#define MC_READS_PATHS                                                                             \
    MC_READS_TYPE "<IfcRelAssociatesConstraint.RelatedObjects IfcReference.AttributeIdentifier "   \
                  "SELF.HasAssociations SELF.ContainsElements IfcConstraint IfcReference "         \
                  "IfcTable IfcTableRow IfcRoot.OwnerHistory "                                     \
                  "IfcTableColumn "
void mc_add_spelling_reads(mc_text *words, const mc_check_input *input);

typedef struct mc_path_value {
    mc_value value;
    mc_instance holder; /* the instance whose attribute it is */
    uint64_t routes;    /* how many ways lead to it */
} mc_path_value;
typedef MC_VECTOR(mc_path_value) mc_path_value_list;

typedef struct mc_path_end {
    const char *fault;          /* why the path cannot be followed, or NULL */
    const char *subject;        /* what the last step names, such as "IfcOutlet" */
    mc_path_value_list reached; /* each instance once; valid until the path is followed again */
} mc_path_end;

/* The object that stands for the constrained one in another model. */
typedef struct mc_counterpart {
    mc_reader *reader;
    mc_instance object;
    const char *problem; /* why a constraint could not be evaluated there, or NULL */
} mc_counterpart;

/* The state of following paths. A check uses it as its run state, or as the first member of
 * that. */
typedef struct mc_path_walker {
    mc_reader reader;
    const mc_path_spellings *spellings;
    mc_map paths;
    mc_path_value_list spare;
    mc_counterpart *other; /* NULL if paths are followed in the model that gives them */
} mc_path_walker;

/* The reader of the model in which paths are followed, and so of the values that they reach. */
static inline mc_reader *mc_path_reader(mc_path_walker *walker)
{
    return walker->other ? walker->other->reader : &walker->reader;
}

/* Replaces the list by the metrics of the objectives that constrain `holder`, which have the
 * qualifier unless that is NULL. */
void mc_metrics_of(mc_instance_list *metrics, mc_reader *reader, mc_instance holder,
                   const char *qualifier);

/* `holder` carries the constraint: it is the object, its type, or a property set of either. */
const mc_path_end *mc_follow_path(mc_path_walker *walker, mc_instance reference, mc_instance holder,
                                  mc_instance object);

#endif
