/* Searching the shapes of products and types for the first part that a check does not accept. The
 * search goes from a representation through its items to mapped representations, Boolean operands,
 * profiles and curves. It remembers what it found below all but the smallest of these, so a map
 * that a thousand products share is searched once on each thread. */
#ifndef MC_CHECKS_SHAPE_WALK_H
#define MC_CHECKS_SHAPE_WALK_H

#include "engine/base/map.h"
#include "engine/graph/named_check.h"

#define MC_READS_SHAPES                                                                            \
    "SELF.Representation SELF.RepresentationMaps SELF.UAxes SELF.VAxes SELF.WAxes "                \
    "<IfcShapeAspect.PartOfProductDefinitionShape <IfcRelSpaceBoundary.RelatingSpace"

/* One step of the search: `holder` has `part` in `field`. */
typedef struct mc_shape_step {
    mc_instance holder, part;
    mc_field field;
} mc_shape_step;

typedef struct mc_shape_walk mc_shape_walk;

/* What a check looks for. */
typedef struct mc_shape_search {
    /* The RepresentationIdentifiers to search, separated by spaces. "-Body" is all but 'Body', and
     * the shape aspects. "*" is all of them, the axes of a grid and the boundaries of a space. */
    const char *identifiers;
    bool stops_at_items; /* only maps are entered */
    bool (*accepts)(mc_shape_walk *walk, mc_shape_step step);
    /* Appends what is wrong with a step that was not accepted, as a phrase after "holds". */
    void (*describe)(mc_text *phrase, mc_shape_walk *walk, mc_shape_step step);
} mc_shape_search;

struct mc_shape_walk {
    mc_reader reader;
    const mc_shape_search *search; /* the first member of what the check prepared */
    mc_map notes;                  /* the check's own */
    struct mc_shape_memory *memory;
};

/* The `judge` of a check whose prepared data begins with an mc_shape_search. */
mvdcert_outcome mc_search_shapes(mc_check_run *run, mc_instance owner, mc_text *reason);

/* Whether the search follows an attribute of that name. */
bool mc_is_shape_attribute(mc_slice name);

#endif
