/* The vectorised first pass over a block of text. It counts the lines that end in the block, and
 * lists the marks: the bytes at which the scanner must stop. Those are `=`, `'`, `/`, and each line
 * end that is not followed by `#`, since it may split a token. */
#ifndef MC_MODEL_SPF_MARKS_H
#define MC_MODEL_SPF_MARKS_H

#include "engine/base/text.h"

enum { MC_BLOCK_BYTES = 4096, MC_MARK_SLACK = 4 };

typedef struct mc_marks {
    unsigned count, line_breaks;
    uint16_t offsets[MC_BLOCK_BYTES + MC_MARK_SLACK];
} mc_marks;

/* `length` is MC_BLOCK_BYTES, or less for the last block of a padded text. */
typedef void mc_marker(mc_marks *marks, const char *block, size_t length);

/* These implementations give the same marks, and differ only in speed. */
void mc_mark_bytewise(mc_marks *marks, const char *block, size_t length);
void mc_mark_with_lanes(mc_marks *marks, const char *block, size_t length);

/* The fastest that this processor can run. */
mc_marker *mc_best_marker(void);

/* LF, CRLF and CR each end a line once. */
static inline bool mc_ends_line(const char *at)
{
    return (at[0] == '\n') | ((at[0] == '\r') & (at[1] != '\n'));
}

#endif
