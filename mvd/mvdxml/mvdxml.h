/* Reading mvdXML 1.0, 1.1 and 1.2, drafts included, into one kind of document. */
#ifndef MC_MVDXML_MVDXML_H
#define MC_MVDXML_MVDXML_H

#include "mvd/document/diagnostics.h"
#include "mvd/document/document.h"
#include "mvd/document/xml.h"

typedef struct mc_mvdxml_choice {
    const char *model_view; /* name or uuid; NULL if the file has one outermost view */
    const char *language;
    bool default_to_first_view; /* instead of an error where there are several */
} mc_mvdxml_choice;

/* Fills a zeroed document from the diagnostics' arena, inside mc_arena_run. Only a choice that
 * names no view is a failure; faults of the view become diagnostics. */
mvdcert_status mc_read_mvdxml(mc_document *document, mc_diagnostics *diagnostics, xmlNode *root,
                              const mc_mvdxml_choice *choice, mvdcert_error *error);

#endif
