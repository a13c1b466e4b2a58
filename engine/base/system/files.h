/* Paths, files and folders. Paths are UTF-8, an open file is a descriptor of the C library, and
 * bytes pass unchanged. A function that fails returns false, -1 or NULL and leaves the cause in
 * errno. See system.h for how this folder is laid out. */
#ifndef MC_SYSTEM_FILES_H
#define MC_SYSTEM_FILES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The most bytes of a path with its NUL, and of one name in it. */
enum { MC_PATH_SIZE = 4096, MC_LONGEST_FILE_NAME = 255 };

enum { MC_STANDARD_INPUT, MC_STANDARD_OUTPUT };

/* ---- Paths as text ---- */

/* The length of what makes a path absolute, such as "/", "C:\" or "\\server\share\". Else 0. */
size_t mc_path_root_length(const char *path);

/* The last name in a path, which is empty if the path ends in a separator. */
const char *mc_path_name(const char *path);

/* Replaces the system's other separator, if it has one, by '/', which every system takes. */
void mc_path_use_slashes(char *path);

/* Whether a name matches a pattern with *, ? and [...], whatever the case of its ASCII letters.
 * Only a dot in the pattern matches a dot at the start of the name. */
bool mc_name_matches(const char *pattern, const char *name);

/* ---- What is at a path ---- */

typedef enum mc_file_kind { MC_REGULAR_FILE, MC_FOLDER, MC_DEVICE_OR_PIPE } mc_file_kind;

typedef struct mc_file_info {
    mc_file_kind kind;
    uint64_t size;
    uint64_t device, number; /* together they identify the file */
} mc_file_info;

/* All but mc_path_is_link follow symbolic links. */
bool mc_path_info(mc_file_info *info, const char *path);
bool mc_open_file_info(mc_file_info *info, int file);
bool mc_path_is_link(const char *path);
bool mc_path_is_writable(const char *path);

/* The absolute path of an existing file, without links and with '/' as its separator. */
bool mc_path_resolve(char resolved[MC_PATH_SIZE], const char *path);

/* The folder in which programs keep the user's data, and what to set if there is none. */
bool mc_user_data_folder(char path[MC_PATH_SIZE]);
extern const char mc_user_data_variables[];

static inline bool mc_same_file(const mc_file_info *a, const mc_file_info *b)
{
    return a->device == b->device && a->number == b->number;
}

static inline bool mc_path_exists(const char *path)
{
    mc_file_info info;
    return mc_path_info(&info, path);
}

static inline bool mc_is_folder(const char *path)
{
    mc_file_info info;
    return mc_path_info(&info, path) && info.kind == MC_FOLDER;
}

/* Whether something other than a regular file is there. */
static inline bool mc_is_irregular(const char *path)
{
    mc_file_info info;
    return mc_path_info(&info, path) && info.kind != MC_REGULAR_FILE;
}

/* ---- Open files ---- */

typedef enum mc_file_access {
    MC_USUAL_ACCESS,
    MC_OWNER_WRITES, /* others may at most read */
    MC_OWNER_ONLY,
} mc_file_access;

int mc_open_to_read(const char *path);
int mc_open_device_to_write(const char *path);

/* These two create a file to write, and fail with EEXIST if it is there. A replacement gets the
 * permissions of `original`, if that exists. */
int mc_create_file(const char *path, mc_file_access access);
int mc_create_replacement(const char *path, const char *original);

/* These two return how many bytes they read, which is 0 at the end of the file. Several threads may
 * read at offsets at once. That may move the file's position. */
ptrdiff_t mc_read_bytes(int file, void *bytes, size_t size);
ptrdiff_t mc_read_bytes_at(int file, void *bytes, size_t size, uint64_t offset);
bool mc_is_at_start(int file);

/* Writes all of the bytes. */
bool mc_write_bytes(int file, const void *bytes, size_t size);
bool mc_flush_to_disk(int file);

/* Leaves errno alone if it succeeds. */
bool mc_close_file(int file);

/* Maps the first `size` bytes, at least one, for reading. The file may then be closed. */
const char *mc_map_bytes(int file, size_t size);
void mc_unmap_bytes(const char *bytes, size_t size);

/* An empty file, for a library that writes only to a path. */
typedef struct mc_temporary_file {
    char path[MC_PATH_SIZE];
    int file;
} mc_temporary_file;

bool mc_temporary_create(mc_temporary_file *temporary);
void mc_temporary_remove(mc_temporary_file *temporary);

/* ---- Folders and their names ---- */

/* Replaces `to`, if it exists, in one step. */
bool mc_rename(const char *from, const char *to);
bool mc_unlink(const char *path);
bool mc_make_folder(const char *path, mc_file_access access);
bool mc_remove_empty_folder(const char *path);

/* The names in a folder, but for "." and "..", in no order. A name is valid until the next call. */
typedef struct mc_listing mc_listing;
mc_listing *mc_listing_open(const char *path);
const char *mc_listing_next(mc_listing *listing);
void mc_listing_close(mc_listing *listing);

/* Locks a folder until the returned file is closed or the process ends. Fails with EBUSY if another
 * process has the lock. On a file system that cannot lock, it succeeds without locking. */
int mc_lock_folder(const char *path);

#endif
