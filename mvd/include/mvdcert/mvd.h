/* Loading a view and compiling it to rules. */
#ifndef MVDCERT_MVD_H
#define MVDCERT_MVD_H

#include "mvdcert/choice.h"
#include "mvdcert/engine.h"
#include "mvdcert/suite.h"

/* A view as its author wrote it, with its requirement table. Threads may share one. */
typedef struct mvdcert_view mvdcert_view;

typedef struct mvdcert_view_options {
    const char *model_view;  /* name or uuid, where the file holds several */
    const char *table_path;  /* a requirement table that replaces the view's exchanges */
    const char *subset_path; /* an EXPRESS subset that replaces the view's own scope */
    const char *language;    /* of the author's messages; NULL means "en" */
    bool all_rows;           /* table rows must all hold, not just one */
    bool any_schema;         /* compile for other schemas too, matching by name */
} mvdcert_view_options;

/* `source` is the name of a bundled view, or the path of an mvdXML or IDS file. */
MVDCERT_API mvdcert_status mvdcert_view_open(mvdcert_view **view, const char *source,
                                             const mvdcert_view_options *options,
                                             mvdcert_error *error);
MVDCERT_API void mvdcert_view_free(mvdcert_view *view);
MVDCERT_API const mvdcert_view_info *mvdcert_view_describe(const mvdcert_view *view);

/* The name of the i-th bundled view, or NULL past the last. */
MVDCERT_API const char *mvdcert_bundled_view(size_t i);

/* The name of the i-th exchange, or NULL past the last. */
MVDCERT_API const char *mvdcert_view_exchange(const mvdcert_view *view, size_t i);

/* Fails with MVDCERT_ERROR_SCHEMA if the view is written for another schema. A faulty rule is no
 * failure: its concept is reported as not evaluable. The schema must outlive the rules; the view
 * need not. */
MVDCERT_API mvdcert_status mvdcert_view_compile(mvdcert_rules **rules, const mvdcert_view *view,
                                                const mvdcert_schema *schema, mvdcert_error *error);

/* ---- For those who write views ---- */

/* A read-only view into a lint result, as those in result.h are. */
typedef struct mvdcert_diagnostic {
    mvdcert_severity severity;
    const char *code; /* stable, such as "unknown-rule-id" */
    uint64_t line;
    const char *message;
    const char *source;             /* the rule that the span is in, or "" */
    size_t span_start, span_length; /* in bytes */
} mvdcert_diagnostic;

typedef struct mvdcert_lint mvdcert_lint;

/* Looks at every model view in the file unless the options choose one, each under its own schema.
 * Fails only if `source` cannot be read as a view at all. */
MVDCERT_API mvdcert_status mvdcert_lint_view(mvdcert_lint **lint, const char *source,
                                             const mvdcert_view_options *options,
                                             mvdcert_catalogue *catalogue, mvdcert_error *error);

/* In order of their lines; NULL past the last. */
MVDCERT_API const mvdcert_diagnostic *mvdcert_lint_diagnostic(const mvdcert_lint *lint, size_t i);
MVDCERT_API void mvdcert_lint_free(mvdcert_lint *lint);

typedef enum mvdcert_view_format {
    MVDCERT_VIEW_TEXT, /* exchanges, the requirement table, rules and templates */
    MVDCERT_VIEW_DOT,  /* the compiled graph, for Graphviz */
    MVDCERT_VIEW_CSV,  /* the requirement table, as `table_path` reads it */
    MVDCERT_VIEW_XLSX,
} mvdcert_view_format;

/* Free `*bytes` with mvdcert_text_free. */
MVDCERT_API mvdcert_status mvdcert_view_show(char **bytes, size_t *size, const mvdcert_view *view,
                                             mvdcert_view_format format,
                                             mvdcert_catalogue *catalogue, mvdcert_error *error);

typedef enum mvdcert_subschema_format {
    MVDCERT_SUBSCHEMA_EXPRESS,
    MVDCERT_SUBSCHEMA_XSD,
} mvdcert_subschema_format;

/* The part of its schema that an mvdXML view covers, as a schema of its own. Free the text with
 * mvdcert_text_free. `size` may be NULL. */
MVDCERT_API mvdcert_status mvdcert_view_subschema(char **text, size_t *size,
                                                  const mvdcert_view *view,
                                                  mvdcert_subschema_format format,
                                                  mvdcert_catalogue *catalogue,
                                                  mvdcert_error *error);

#endif
