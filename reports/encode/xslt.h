/* Turning our XML into a page. A stylesheet may read local files, but reaches no network and
 * writes nothing. */
#ifndef MC_REPORTS_ENCODE_XSLT_H
#define MC_REPORTS_ENCODE_XSLT_H

#include "engine/base/text.h"

/* Paths of embedded files. A stylesheet gets reports/assets/base.css followed by `css` as its
 * parameter $css, and `script` as $script. */
typedef struct mc_page_assets {
    const char *stylesheet, *css, *script;
} mc_page_assets;

/* Appends the page to `out`. `stylesheet_path` names a user's XSLT to use instead, or is NULL. */
mvdcert_status mc_xslt_transform(mc_text *out, mc_slice xml, const mc_page_assets *assets,
                                 const char *stylesheet_path, mvdcert_error *error);

#endif
