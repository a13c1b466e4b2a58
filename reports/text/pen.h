/* Writing for a terminal. All that goes through a pen is made printable first, so the only escape
 * sequences in a report are its own colours. */
#ifndef MC_REPORTS_TEXT_PEN_H
#define MC_REPORTS_TEXT_PEN_H

#include "engine/base/text.h"
#include "mvdcert/result.h"

typedef enum mc_ink {
    MC_INK_PLAIN,
    MC_INK_BOLD,
    MC_INK_DIM,
    MC_INK_GOOD,
    MC_INK_WARN,
    MC_INK_BAD
} mc_ink;

typedef struct mc_pen {
    mc_text *out;
    mc_arena *arena; /* abandons the job when memory runs out */
    const mvdcert_result *result;
    const mvdcert_summary *summary;
    bool colour;
    size_t column;  /* where the next text goes */
    size_t padding; /* spaces not yet written, so that no line ends in any */
} mc_pen;

MC_PRINTF(3, 4) void mc_pen_write(mc_pen *pen, mc_ink ink, const char *format, ...);
void mc_pen_newline(mc_pen *pen);

/* Moves on to `column`, or by one space if that is already passed. */
void mc_pen_tab(mc_pen *pen, size_t column);

/* Writes `text` so that it ends at `column`. */
void mc_pen_right(mc_pen *pen, mc_ink ink, size_t column, const char *text);

/* Writes words from `indent` on, over as many lines as they need, and ends the line. Unless
 * `max_lines` is 0, a longer text is cut. */
void mc_pen_paragraph(mc_pen *pen, mc_ink ink, size_t indent, size_t max_lines, const char *text);

/* A title after an empty line. The caller ends its line. */
void mc_pen_heading(mc_pen *pen, const char *title);

/* "1,234", and "1 instance" or "1,234 instances". */
const char *mc_pen_number(mc_pen *pen, uint64_t number);
const char *mc_pen_count(mc_pen *pen, uint64_t number, const char *noun);

/* True if the user chose how many examples to keep; all of those are then shown. */
bool mc_pen_shows_all(const mc_pen *pen);

#endif
