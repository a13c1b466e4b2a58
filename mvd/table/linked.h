/* Reads the tables that a view links to. A Link must be a plain file name in the view's folder, so
 * that a view from elsewhere cannot read other files. Both functions run inside mc_arena_run. */
#ifndef MC_TABLE_LINKED_H
#define MC_TABLE_LINKED_H

#include "engine/base/text.h"
#include "mvd/document/document.h"

/* The title of the Link by which a ModelView names its requirement table. */
#define MC_REQUIREMENTS_LINK "mvdcert:requirements"

typedef struct mc_view_place {
    mc_arena *arena;
    const char *path; /* of the view's file; for a bundled one, among the embedded files */
    bool bundled;
    mc_text *check_data; /* the named checks' tables are appended here */
} mc_view_place;

typedef struct mc_linked_file {
    const char *path;
    mc_slice content;
} mc_linked_file;

mvdcert_status mc_linked_read(mc_linked_file *file, const mc_view_place *view, const char *href,
                              mvdcert_error *error);

/* Gives each template that invokes a named check the rows of its tables, or a `check_fault`. Fails
 * only if memory runs out. */
mvdcert_status mc_linked_read_check_tables(mc_document *document, const mc_view_place *view,
                                           mvdcert_error *error);

#endif
