/* What the files of this folder share. */
#ifndef MC_SYSTEM_WINDOWS_WIN32_H
#define MC_SYSTEM_WINDOWS_WIN32_H

#include "engine/base/system/files.h"

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

/* A path for the system's functions, with room for the prefix of a long one. */
typedef struct mc_wide_path {
    wchar_t text[MC_PATH_SIZE + 16];
} mc_wide_path;

/* These two set errno if they fail. The second takes the prefix of a long path off again. */
bool mc_widen_path(mc_wide_path *wide, const char *path);
bool mc_narrow_path(char path[MC_PATH_SIZE], const wchar_t *wide);

/* Sets errno from GetLastError, and returns false. */
bool mc_fail_with_last_error(void);

/* Windows' own words for GetLastError. */
void mc_describe_last_error(char *text, size_t size);

/* Finds out whether this process is a worker. Only the program does, and never the library. */
void mc_detect_worker_copy(void);

#endif
