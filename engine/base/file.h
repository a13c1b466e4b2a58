/* Reads a whole file, and writes one atomically so that nobody sees it half written. */
#ifndef MC_BASE_FILE_H
#define MC_BASE_FILE_H

#include "engine/base/text.h"

/* Appends the file, of at most MC_MAX_DOCUMENT_BYTES, to `content`. "-" is standard input. */
mvdcert_status mc_file_read(mc_text *content, const char *path, mvdcert_error *error);

/* Maps a regular file of any size; false if it is none, or cannot be mapped. */
bool mc_file_map(mc_slice *content, const char *path);
void mc_file_unmap(mc_slice content);

/* Writes under a temporary name beside `path`, then renames. A file that is replaced keeps its
 * permissions. A device or pipe is written to directly. */
mvdcert_status mc_file_write(const char *path, mc_slice content, mvdcert_error *error);

/* Creates each missing folder up to the last separator in `path`, which it may change. */
mvdcert_status mc_make_parent_folders(char *path, bool is_private, mvdcert_error *error);

#endif
