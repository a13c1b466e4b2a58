/* Writing for a terminal. All that goes through a writer is made printable first, so the only
 * escape sequences in a report are its own colours. */
#ifndef MC_REPORTS_TEXT_TERMINAL_WRITER_H
#define MC_REPORTS_TEXT_TERMINAL_WRITER_H

#include "reports/certificate.h"

enum { MC_TERMINAL_WIDTH = 100 };

typedef enum mc_text_style {
    MC_STYLE_PLAIN,
    MC_STYLE_BOLD,
    MC_STYLE_DIM,
    MC_STYLE_GOOD,
    MC_STYLE_WARN,
    MC_STYLE_BAD
} mc_text_style;

typedef struct mc_terminal_writer {
    mc_text *out;
    mc_arena *arena; /* abandons the job when memory runs out */
    const mc_certificate *certificate;
    const mvdcert_summary *summary; /* the certificate's */
    bool colour;
    size_t column;  /* where the next text goes */
    size_t padding; /* spaces not yet written, so that no line ends in any */
} mc_terminal_writer;

MC_PRINTF(3, 4)
void mc_terminal_write(mc_terminal_writer *writer, mc_text_style style, const char *format, ...);
void mc_terminal_newline(mc_terminal_writer *writer);

/* Moves on to `column`, or by one space if that is already passed. */
void mc_terminal_tab(mc_terminal_writer *writer, size_t column);

/* Writes `text` so that it ends at `column`. */
void mc_terminal_right(mc_terminal_writer *writer, mc_text_style style, size_t column,
                       const char *text);

/* Writes words from `indent` on, over as many lines as they need, and ends the line. Unless
 * `max_lines` is 0, a longer text is cut. */
void mc_terminal_paragraph(mc_terminal_writer *writer, mc_text_style style, size_t indent,
                           size_t max_lines, const char *text);

/* As mc_terminal_paragraph, but it keeps every space within a line, because the spaces in a value
 * that was found may be the very fault. */
void mc_terminal_verbatim(mc_terminal_writer *writer, mc_text_style style, size_t indent,
                          size_t max_lines, const char *text);

/* A title after an empty line. The caller ends its line. */
void mc_terminal_heading(mc_terminal_writer *writer, const char *title);

/* "1,234", and "1 instance" or "1,234 instances". */
const char *mc_terminal_number(mc_terminal_writer *writer, uint64_t number);
const char *mc_terminal_count(mc_terminal_writer *writer, uint64_t number, const char *noun);

/* True if the user chose how many examples to keep; all of those are then shown. */
bool mc_terminal_shows_all(const mc_terminal_writer *writer);

#endif
