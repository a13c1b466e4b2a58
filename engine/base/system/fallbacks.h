/* Functions of the GNU C library that other systems lack, or have with other results. Except on
 * Linux, the build includes this header before every source file, so code uses the usual names. */
#ifndef MC_SYSTEM_FALLBACKS_H
#define MC_SYSTEM_FALLBACKS_H

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>

void *mc_memmem(const void *bytes, size_t size, const void *part, size_t part_size);
void *mc_mempcpy(void *to, const void *from, size_t size);
void *mc_memrchr(const void *bytes, int byte, size_t size);
char *mc_stpcpy(char *to, const char *from);
char *mc_strcasestr(const char *text, const char *part);
char *mc_strchrnul(const char *text, int character);
char *mc_strndup(const char *text, size_t most);
char *mc_strsep(char **rest, const char *separators);
int mc_strverscmp(const char *a, const char *b);
void *mc_reallocarray(void *block, size_t count, size_t size);

/* Microsoft's refuses years after 3000. */
struct tm *mc_gmtime_r(const time_t *time, struct tm *parts);

/* Keeps equal items in their order, as the GNU one does, so that reports are the same everywhere.
 */
void mc_qsort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *));

/* As mc_name_matches in files.h, for a system without fnmatch. It has no [:classes:]. */
bool mc_wildcard_matches(const char *pattern, const char *name);

#ifndef __linux__
#undef mempcpy
#undef stpcpy
#define memmem mc_memmem
#define mempcpy mc_mempcpy
#define memrchr mc_memrchr
#define stpcpy mc_stpcpy
#define strcasestr mc_strcasestr
#define strchrnul mc_strchrnul
#define strndup mc_strndup
#define strsep mc_strsep
#define strverscmp mc_strverscmp
#define reallocarray mc_reallocarray
#define gmtime_r mc_gmtime_r
#define qsort mc_qsort
#endif

#endif
