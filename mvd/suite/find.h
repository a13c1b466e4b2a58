/* Finding models and suite files on disk. Everything here runs inside mc_arena_run. */
#ifndef MC_SUITE_FIND_H
#define MC_SUITE_FIND_H

#include "mvd/suite/entry.h"

/* The files that match a pattern with *, ?, [...] and **, sorted, and relative to `folder`, which
 * is "" or ends in a slash. A pattern that matches a folder matches every file below it. A hidden
 * name matches only where the pattern has its leading dot. */
mvdcert_status mc_find_files(mc_suite_words *found, mc_arena *arena, const char *folder,
                             const char *pattern, mvdcert_error *error);

/* Decides by the file's ending or, failing that, by its first bytes. */
bool mc_is_model_file(const char *path);

bool mc_is_suite_file(const char *path);

/* Joins the two. An absolute `path` is returned unchanged. */
const char *mc_path_below(mc_arena *arena, const char *folder, const char *path);

#endif
