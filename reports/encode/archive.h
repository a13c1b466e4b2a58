/* A zip archive made in memory, with the same bytes in every time zone. */
#ifndef MC_REPORTS_ENCODE_ARCHIVE_H
#define MC_REPORTS_ENCODE_ARCHIVE_H

#include "engine/base/text.h"

typedef struct mc_archive_entry {
    const char *name; /* a folder's ends in a slash */
    mc_slice content;
} mc_archive_entry;

/* Appends the archive to `out`, which is on the heap and remembers if memory ran out. */
void mc_archive_write(mc_text *out, const mc_archive_entry *entries, size_t count);

#endif
