#include "engine/base/file.h"

#include "engine/base/limits.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

static mvdcert_status read_all(mc_text *content, int file, const char *path, mvdcert_error *error)
{
    char block[1 << 16];
    for (;;) {
        const ssize_t size = read(file, block, sizeof block);
        if (size < 0 && errno == EINTR)
            continue;
        if (size < 0)
            return mc_fail_errno(error, path, "read");
        mc_text_append(content, block, (size_t)size);
        if (content->failed)
            return mc_fail_memory(error);
        if (content->length > MC_MAX_DOCUMENT_BYTES)
            return mc_fail(error, MVDCERT_ERROR_LIMIT, path, 0, "larger than the limit of %zu MiB",
                           MC_MAX_DOCUMENT_BYTES >> 20);
        if (size == 0)
            return MVDCERT_OK;
    }
}

mvdcert_status mc_file_read(mc_text *content, const char *path, mvdcert_error *error)
{
    if (strcmp(path, "-") == 0)
        return read_all(content, STDIN_FILENO, "standard input", error);
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return mc_fail_errno(error, path, "open");
    const mvdcert_status status = read_all(content, file, path, error);
    close(file);
    return status;
}

bool mc_file_map(mc_slice *content, const char *path)
{
    struct stat facts;
    if (strcmp(path, "-") == 0 || stat(path, &facts) != 0 || !S_ISREG(facts.st_mode))
        return false;
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return false;
    const size_t size = (size_t)facts.st_size;
    const char *bytes = size ? mmap(NULL, size, PROT_READ, MAP_PRIVATE, file, 0) : "";
    close(file);
    if (bytes != MAP_FAILED)
        *content = (mc_slice){bytes, size};
    return bytes != MAP_FAILED;
}

void mc_file_unmap(mc_slice content)
{
    if (content.length)
        munmap((void *)content.data, content.length);
}

/* Leaves the cause of a failure in errno. */
static bool write_and_close(int file, mc_slice content)
{
    while (content.length) {
        const ssize_t size = write(file, content.data, content.length);
        if (size < 0 && errno != EINTR) {
            const int cause = errno;
            close(file);
            errno = cause;
            return false;
        }
        if (size > 0)
            content = (mc_slice){content.data + size, content.length - (size_t)size};
    }
    return close(file) == 0;
}

/* The group bits of a file with an access control list are only the list's mask, so the list has
 * to be copied with them. A list that the new file inherited from its folder is dropped. */
static bool copy_access_list(int file, const char *original)
{
    static const char name[] = "system.posix_acl_access";
    char list[4096];
    const ssize_t size = getxattr(original, name, list, sizeof list);
    if (size >= 0)
        return fsetxattr(file, name, list, (size_t)size, 0) == 0;
    const bool has_none = errno == ENODATA || errno == ENOTSUP;
    fremovexattr(file, name);
    return has_none;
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

static mvdcert_status replace_file(const char *target, const char *path, mc_slice content,
                                   mvdcert_error *error)
{
    char temporary[PATH_MAX + 32];
    snprintf(temporary, sizeof temporary, "%s.%d.tmp", target, (int)gettid());
    unlink(temporary);
    /* A replacement starts out private, so that nobody can open it who could not open the old. */
    struct stat old;
    const bool replaces = stat(target, &old) == 0;
    const int file =
        open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, replaces ? 0600 : 0666);
    if (file < 0)
        return mc_fail_errno(error, path, "write");
    if (replaces)
        copy_permissions(file, target, &old);
    if (write_and_close(file, content) && rename(temporary, target) == 0)
        return MVDCERT_OK;
    const mvdcert_status status = mc_fail_errno(error, path, "write");
    unlink(temporary);
    return status;
}

mvdcert_status mc_file_write(const char *path, mc_slice content, mvdcert_error *error)
{
    struct stat existing;
    if (stat(path, &existing) == 0 && !S_ISREG(existing.st_mode)) {
        const int file = open(path, O_WRONLY | O_CLOEXEC);
        return file >= 0 && write_and_close(file, content) ? MVDCERT_OK
                                                           : mc_fail_errno(error, path, "write");
    }
    /* A symbolic link stays one: its target is what gets replaced. */
    char resolved[PATH_MAX];
    return replace_file(realpath(path, resolved) ? resolved : path, path, content, error);
}
