/* Helpers that write the HTML of a matrix. The pages are streamed, because a tree of all their
 * cells would take more memory than the rest of a run. They use no script. */
#ifndef MC_MATRIX_HTML_MARKUP_H
#define MC_MATRIX_HTML_MARKUP_H

#include "reports/matrix/folder.h"
#include "reports/matrix/matrix.h"

/* As mc_add_markup. */
void mc_html(mc_output *out, const char *markup, ...);

/* A rounded label in the colour of the CSS class `tone`. */
void mc_html_badge(mc_output *out, const char *tone, const char *word);

/* "1 file", "2 files". */
void mc_html_count(mc_output *out, size_t count, const char *noun);

/* A link to the file's certificate around `text`, or `text` alone if there is no certificate. */
void mc_html_file_link(mc_output *out, const mc_matrix_file *file, mvdcert_case_view role,
                       const char *text);

/* One of a group of radio buttons that the style sheet filters by. */
void mc_html_choice(mc_output *out, const char *group, const char *value, const char *label,
                    bool chosen);

#endif
