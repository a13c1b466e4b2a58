#include "engine/base/file.h"

#include "engine/base/limits.h"
#include "engine/base/system/files.h"
#include "engine/base/system/threads.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

static mvdcert_status read_all(mc_text *content, int file, const char *path, mvdcert_error *error)
{
    char block[1 << 16];
    for (;;) {
        const ptrdiff_t size = mc_read_bytes(file, block, sizeof block);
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
        return read_all(content, MC_STANDARD_INPUT, "standard input", error);
    const int file = mc_open_to_read(path);
    if (file < 0)
        return mc_fail_errno(error, path, "open");
    const mvdcert_status status = read_all(content, file, path, error);
    mc_close_file(file);
    return status;
}

bool mc_file_map(mc_slice *content, const char *path)
{
    mc_file_info info;
    if (strcmp(path, "-") == 0 || !mc_path_info(&info, path) || info.kind != MC_REGULAR_FILE)
        return false;
    const int file = mc_open_to_read(path);
    if (file < 0)
        return false;
    const size_t size = (size_t)info.size;
    const char *bytes = size ? mc_map_bytes(file, size) : "";
    mc_close_file(file);
    if (bytes)
        *content = (mc_slice){bytes, size};
    return bytes != NULL;
}

void mc_file_unmap(mc_slice content)
{
    if (content.length)
        mc_unmap_bytes(content.data, content.length);
}

/* Leaves the cause of a failure in errno. */
static bool write_and_close(int file, mc_slice content)
{
    const bool written = mc_write_bytes(file, content.data, content.length);
    return mc_close_file(file) && written;
}

static mvdcert_status replace_file(const char *target, const char *path, mc_slice content,
                                   mvdcert_error *error)
{
    char temporary[MC_PATH_SIZE + 32];
    snprintf(temporary, sizeof temporary, "%s.%llu.tmp", target, mc_thread_number());
    mc_unlink(temporary);
    const int file = mc_create_replacement(temporary, target);
    if (file < 0)
        return mc_fail_errno(error, path, "write");
    if (write_and_close(file, content) && mc_rename(temporary, target))
        return MVDCERT_OK;
    const mvdcert_status status = mc_fail_errno(error, path, "write");
    mc_unlink(temporary);
    return status;
}

mvdcert_status mc_file_write(const char *path, mc_slice content, mvdcert_error *error)
{
    if (mc_is_irregular(path)) {
        const int file = mc_open_device_to_write(path);
        return file >= 0 && write_and_close(file, content) ? MVDCERT_OK
                                                           : mc_fail_errno(error, path, "write");
    }
    /* A symbolic link stays one: its target is what gets replaced. */
    char resolved[MC_PATH_SIZE];
    return replace_file(mc_path_resolve(resolved, path) ? resolved : path, path, content, error);
}

mvdcert_status mc_make_parent_folders(char *path, bool is_private, mvdcert_error *error)
{
    mc_path_use_slashes(path);
    for (char *slash = path + mc_path_root_length(path); (slash = strchr(slash, '/')); slash++) {
        *slash = '\0';
        if (!mc_path_exists(path) &&
            !mc_make_folder(path, is_private ? MC_OWNER_ONLY : MC_USUAL_ACCESS) && errno != EEXIST)
            return mc_fail_errno(error, path, "create");
        *slash = '/';
    }
    return MVDCERT_OK;
}
