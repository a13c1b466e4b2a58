/* An opened view. */
#ifndef MC_MVD_VIEW_H
#define MC_MVD_VIEW_H

#include "mvd/document/diagnostics.h"
#include "mvd/document/document.h"
#include "mvd/ids/specification.h"
#include "mvdcert/mvd.h"

struct mvdcert_view {
    mc_arena arena;
    mvdcert_view_info info;
    mc_document document;         /* of an IDS: only what names the view and its exchange */
    const mc_ids *ids;            /* NULL for mvdXML */
    mc_diagnostics diagnostics;   /* of reading it */
    const mvdcert_schema *subset; /* or NULL */
    bool all_rows, any_schema;
};

/* As mvdcert_view_open, but of several model views it takes the first unless one is chosen. */
mvdcert_status mc_view_open_any(mvdcert_view **view, const char *source,
                                const mvdcert_view_options *options, mvdcert_error *error);

#endif
