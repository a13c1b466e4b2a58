/* The headers in this folder are the only interface to the operating system:
 *
 *     files.h     paths, files, folders and locks
 *     memory.h    large blocks of memory
 *     threads.h   threads, mutexes and the number of cores
 *     workers.h   worker processes
 *     program.h   the command line, the terminal and the clock
 *     system.h    shared libraries, and what the C library does differently on each system
 *
 * posix/ and windows/ each have one C file for each header, and the build takes one of the two
 * folders. fallbacks.h supplies the GNU string functions where they are missing. No file elsewhere
 * tests the platform or includes a system header, which tests/lint/system.sh checks. */
#ifndef MC_SYSTEM_SYSTEM_H
#define MC_SYSTEM_SYSTEM_H

#include <stddef.h>

/* Loads a shared library for the rest of the process, or returns NULL and says why in `cause`.
 * `file` is its name on Linux. On Windows, "libcairo.so.2" stands for MinGW's "libcairo-2.dll". */
void *mc_library_open(const char *file, char *cause, size_t cause_size);

/* Finds a function of the library or of one that it depends on. NULL if there is none. */
void *mc_library_function(void *library, const char *name);

/* The text for a value of errno, which may be put into `buffer`. Threads may call it. */
const char *mc_errno_text(int number, char *buffer, size_t size);

/* As strtod and "%.*g", but with a decimal point whatever the locale. The first returns how many
 * bytes it has read, and may change `digits`. */
size_t mc_scan_real(double *value, char *digits);
void mc_print_real(char *digits, size_t size, int precision, double value);

#endif
