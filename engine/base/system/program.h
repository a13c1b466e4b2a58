/* What only the program needs, and the library must not call. See system.h for how this folder is
 * laid out. */
#ifndef MC_SYSTEM_PROGRAM_H
#define MC_SYSTEM_PROGRAM_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* Call this first in main. Afterwards the arguments are UTF-8, the standard streams pass bytes
 * unchanged, and a closed pipe is a failed write like any other. False if memory ran out. */
bool mc_program_start(int *argc, char ***argv);

/* Where the shell does not expand * and ?, calls `take` with each path that matches `word`, in
 * order. Elsewhere, or if none matches, calls it with `word`. The paths last until the program
 * ends. False if memory ran out. */
bool mc_expand_wildcards(const char *word, void (*take)(void *context, const char *path),
                         void *context);

/* Whether standard output or error is a terminal, and whether it is one that takes ANSI codes. */
bool mc_is_terminal(FILE *stream);
bool mc_takes_ansi_codes(FILE *stream);

/* Writes to standard output or error. A terminal shows the bytes as UTF-8. Sets errno if it fails.
 */
bool mc_write_stream(FILE *stream, const void *bytes, size_t size);

/* The time on a clock that only goes forward, and is the same in all processes. */
double mc_seconds(void);

typedef struct mc_usage {
    double processor_seconds;
    uint64_t peak_memory; /* in bytes */
} mc_usage;

mc_usage mc_program_usage(void);

#endif
