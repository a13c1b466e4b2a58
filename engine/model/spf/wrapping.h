/* Files that are wrapped at a fixed column. ISO 10303-21 ignores a line break wherever it stands:
 *
 *     #11=IFCCARTESIANPOINT((1.2          means     #11=IFCCARTESIANPOINT((1.25,2.));
 *     5,2.));
 *
 * The readers of strings and comments skip line breaks themselves. All other tokens are read as
 * contiguous bytes. If a line break splits one of those, the file's lines are joined in place and
 * it is indexed again. The offsets of the removed breaks are kept, so that lines and columns are
 * still those of the user's file. */
#ifndef MC_MODEL_SPF_WRAPPING_H
#define MC_MODEL_SPF_WRAPPING_H

#include "engine/base/buffer.h"

/* For each removed line break, in ascending order, the offset in the joined text at which the next
 * line starts. */
typedef struct mc_line_joins {
    const uint64_t *offsets;
    size_t count;
} mc_line_joins;

/* Whether `at` is a line break in the middle of a token. It must lie outside strings and comments,
 * and not at the start of the text. */
bool mc_splits_token(const char *at);

/* Removes the line breaks from a padded text, except those before a record or a section keyword,
 * which help to recover from a fault. Appends their offsets to `joins`, and returns the new length.
 * The bytes behind that are left as they were. */
size_t mc_join_lines(mc_buffer *joins, char *text, size_t length);

/* How many of the removed line breaks stood before the byte at `offset`. */
size_t mc_joins_before(mc_line_joins joins, uint64_t offset);

#endif
