#include "engine/base/system/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

_Static_assert(MC_PATH_SIZE >= PATH_MAX, "realpath may write PATH_MAX bytes");

size_t mc_path_root_length(const char *path)
{
    return *path == '/';
}

const char *mc_path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

void mc_path_use_slashes(char *path)
{
    (void)path;
}

bool mc_name_matches(const char *pattern, const char *name)
{
    return fnmatch(pattern, name, FNM_PERIOD | FNM_CASEFOLD) == 0;
}

static bool describe(mc_file_info *info, const struct stat *facts)
{
    *info = (mc_file_info){.kind = S_ISREG(facts->st_mode)   ? MC_REGULAR_FILE
                                   : S_ISDIR(facts->st_mode) ? MC_FOLDER
                                                             : MC_DEVICE_OR_PIPE,
                           .size = (uint64_t)facts->st_size,
                           .device = (uint64_t)facts->st_dev,
                           .number = facts->st_ino};
    return true;
}

bool mc_path_info(mc_file_info *info, const char *path)
{
    struct stat facts;
    return stat(path, &facts) == 0 && describe(info, &facts);
}

bool mc_open_file_info(mc_file_info *info, int file)
{
    struct stat facts;
    return fstat(file, &facts) == 0 && describe(info, &facts);
}

bool mc_path_is_link(const char *path)
{
    struct stat facts;
    return lstat(path, &facts) == 0 && S_ISLNK(facts.st_mode);
}

bool mc_path_is_writable(const char *path)
{
    return access(path, W_OK) == 0;
}

bool mc_path_resolve(char resolved[MC_PATH_SIZE], const char *path)
{
    return realpath(path, resolved) != NULL;
}

const char mc_user_data_variables[] = "XDG_DATA_HOME or HOME";

/* The XDG specification has a relative XDG_DATA_HOME ignored. */
bool mc_user_data_folder(char path[MC_PATH_SIZE])
{
    const char *data = getenv("XDG_DATA_HOME"), *home = getenv("HOME");
    if (data && *data == '/')
        return snprintf(path, MC_PATH_SIZE, "%s", data) < MC_PATH_SIZE;
    return home && *home && snprintf(path, MC_PATH_SIZE, "%s/.local/share", home) < MC_PATH_SIZE;
}

int mc_open_to_read(const char *path)
{
    return open(path, O_RDONLY | O_CLOEXEC);
}

int mc_open_device_to_write(const char *path)
{
    return open(path, O_WRONLY | O_CLOEXEC);
}

int mc_create_file(const char *path, mc_file_access access)
{
    static const mode_t modes[] = {
        [MC_USUAL_ACCESS] = 0666, [MC_OWNER_WRITES] = 0644, [MC_OWNER_ONLY] = 0600};
    return open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, modes[access]);
}

/* The group bits of a file with an access control list are only the list's mask, so the list has
 * to be copied with them. A list that the new file inherited from its folder is dropped. */
static bool copy_access_list(int file, const char *original)
{
#ifdef __linux__
    static const char name[] = "system.posix_acl_access";
    char list[4096];
    const ssize_t size = getxattr(original, name, list, sizeof list);
    if (size >= 0)
        return fsetxattr(file, name, list, (size_t)size, 0) == 0;
    const bool has_none = errno == ENODATA || errno == ENOTSUP;
    fremovexattr(file, name);
    return has_none;
#else
    (void)file, (void)original;
    return true;
#endif
}

/* Only root can keep another user's ownership. If the group cannot be kept either, the new group
 * gets no more than everybody else had. A file system without permissions is no failure. */
static void copy_permissions(int file, const char *original, const struct stat *facts)
{
    mode_t mode = facts->st_mode & (S_IRWXU | S_IRWXG | S_IRWXO);
    const bool same_group = fchown(file, facts->st_uid, facts->st_gid) == 0 ||
                            fchown(file, (uid_t)-1, facts->st_gid) == 0;
    if (!same_group || !copy_access_list(file, original))
        mode &= ~(mode_t)S_IRWXG | (mode & S_IRWXO) << 3;
    fchmod(file, mode);
}

/* A replacement starts out private, so that nobody can open it who could not open the original. */
int mc_create_replacement(const char *path, const char *original)
{
    struct stat facts;
    const bool replaces = stat(original, &facts) == 0;
    const int file = mc_create_file(path, replaces ? MC_OWNER_ONLY : MC_USUAL_ACCESS);
    if (file >= 0 && replaces)
        copy_permissions(file, original, &facts);
    return file;
}

ptrdiff_t mc_read_bytes(int file, void *bytes, size_t size)
{
    ssize_t count;
    do
        count = read(file, bytes, size);
    while (count < 0 && errno == EINTR);
    return count;
}

ptrdiff_t mc_read_bytes_at(int file, void *bytes, size_t size, uint64_t offset)
{
    ssize_t count;
    do
        count = pread(file, bytes, size, (off_t)offset);
    while (count < 0 && errno == EINTR);
    return count;
}

bool mc_is_at_start(int file)
{
    return lseek(file, 0, SEEK_CUR) == 0;
}

bool mc_write_bytes(int file, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t count = write(file, (const char *)bytes + done, size - done);
        if (count >= 0)
            done += (size_t)count;
        else if (errno != EINTR)
            return false;
    }
    return true;
}

bool mc_flush_to_disk(int file)
{
    return fsync(file) == 0;
}

bool mc_close_file(int file)
{
    return close(file) == 0;
}

const char *mc_map_bytes(int file, size_t size)
{
    const char *bytes = mmap(NULL, size, PROT_READ, MAP_PRIVATE, file, 0);
    return bytes == MAP_FAILED ? NULL : bytes;
}

void mc_unmap_bytes(const char *bytes, size_t size)
{
    munmap((void *)bytes, size);
}

#ifdef __linux__
/* A file in memory is not left behind when the process is killed. */
bool mc_temporary_create(mc_temporary_file *temporary)
{
    temporary->file = memfd_create("mvdcert", MFD_CLOEXEC);
    snprintf(temporary->path, sizeof temporary->path, "/proc/self/fd/%d", temporary->file);
    return temporary->file >= 0;
}

void mc_temporary_remove(mc_temporary_file *temporary)
{
    close(temporary->file);
}
#else
bool mc_temporary_create(mc_temporary_file *temporary)
{
    const char *folder = getenv("TMPDIR");
    snprintf(temporary->path, sizeof temporary->path, "%s/mvdcert-XXXXXX",
             folder && *folder ? folder : "/tmp");
    temporary->file = mkstemp(temporary->path);
    return temporary->file >= 0;
}

void mc_temporary_remove(mc_temporary_file *temporary)
{
    close(temporary->file);
    unlink(temporary->path);
}
#endif

bool mc_rename(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

bool mc_unlink(const char *path)
{
    return unlink(path) == 0;
}

bool mc_make_folder(const char *path, mc_file_access access)
{
    static const mode_t modes[] = {
        [MC_USUAL_ACCESS] = 0777, [MC_OWNER_WRITES] = 0755, [MC_OWNER_ONLY] = 0700};
    return mkdir(path, modes[access]) == 0;
}

bool mc_remove_empty_folder(const char *path)
{
    return rmdir(path) == 0;
}

mc_listing *mc_listing_open(const char *path)
{
    return (mc_listing *)opendir(path);
}

const char *mc_listing_next(mc_listing *listing)
{
    for (const struct dirent *entry; (entry = readdir((DIR *)listing));)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            return entry->d_name;
    return NULL;
}

void mc_listing_close(mc_listing *listing)
{
    closedir((DIR *)listing);
}

int mc_lock_folder(const char *path)
{
    const int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0 || flock(folder, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK)
        return folder;
    close(folder);
    errno = EBUSY;
    return -1;
}
