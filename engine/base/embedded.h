/* Files of the source tree that the build puts into the library: see cmake/embed.cmake. */
#ifndef MC_BASE_EMBEDDED_H
#define MC_BASE_EMBEDDED_H

#include "engine/base/text.h"

typedef struct mc_embedded_file {
    const char *path;   /* from the root of the source tree, such as "rules/bpie/bpie.csv" */
    mc_slice content;   /* followed by a NUL */
    const char *sha256; /* of the content, computed by the build */
} mc_embedded_file;

/* Sorted by path, and ended by an entry whose path is NULL. */
extern const mc_embedded_file mc_embedded_files[];

/* NULL if there is no such file. */
const mc_embedded_file *mc_embedded_find(const char *path);

#endif
