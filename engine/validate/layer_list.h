/* The one list of validation layers. To add a layer, append it to mvdcert_layer and to this list,
 * run it, and add its name to docs/schemas/. Verdicts, every format, matrices and `diff` follow. */
#ifndef MC_VALIDATE_LAYER_LIST_H
#define MC_VALIDATE_LAYER_LIST_H

#include "mvdcert/result.h"

/* Each row has the enumerator, then the fields of mc_layer_info. */
/* clang-format off */
#define MC_LAYERS(ROW) \
    ROW(SYNTAX,        "syntax",        "Syntax",          "syntax",        "the file has syntax errors") \
    ROW(HEADER,        "header",        "Header",          "header",        "the header has errors") \
    ROW(SCHEMA,        "schema",        "Schema",          "schema",        "the file breaks the schema") \
    ROW(EXPRESS_RULES, "express_rules", "EXPRESS rules",   "EXPRESS rules", "the file breaks the schema's EXPRESS rules") \
    ROW(NORMATIVE,     "normative",     "Normative rules", "normative",     "the file breaks buildingSMART's normative rules")
/* clang-format on */

/* Inside the library this is the number of layers. MVDCERT_LAYER_COUNT is that of release 1.0. */
#define MC_LAYER_POSITION(id, ...) MC_POSITION_OF_##id,
enum { MC_LAYERS(MC_LAYER_POSITION) MC_POSITION_PAST_LAYERS };
#define MC_LAYER_COUNT ((unsigned)MC_POSITION_PAST_LAYERS)

typedef struct mc_layer_info {
    const char *name;    /* in JSON and XML */
    const char *title;   /* as a heading */
    const char *words;   /* within a sentence */
    const char *failure; /* the reason that an exchange gives when the layer fails */
} mc_layer_info;

/* Every text is "" for a value that is no layer. */
mc_layer_info mc_describe_layer(mvdcert_layer layer);

#endif
