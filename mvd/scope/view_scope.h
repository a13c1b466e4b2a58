/* Working out what a view covers, as chapters 3.3 and 5.2 of the mvdXML specification describe:
 * the root entities, the entities that their templates and rules name, and whatever the mandatory
 * attributes of all these need.
 *
 * A name stands for its subtypes too. In geometry, though, a view that names some subtypes has
 * chosen them: Reference View colours any IfcSolidModel, yet lists only swept solids, so B-reps are
 * outside it. The type of a mandatory attribute is narrowed in the same way. And in a view about
 * particular products, IfcRoot or IfcObject does not stand for tasks, resources and the like. */
#ifndef MC_SCOPE_VIEW_SCOPE_H
#define MC_SCOPE_VIEW_SCOPE_H

#include "engine/graph/scope.h"
#include "mvd/document/document.h"

/* `sub_templates` are those that the compiled rules read. Call inside mc_arena_run. */
mc_scope *mc_view_scope(mc_arena *arena, const mc_document *document,
                        const mc_applied_templates *sub_templates, const mvdcert_schema *schema);

#endif
