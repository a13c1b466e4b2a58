#include "engine/base/system/files.h"

#include "engine/base/system/fallbacks.h"
#include "engine/base/system/windows/win32.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <sddl.h>
#include <stdio.h>
#include <wchar.h>

/* As on POSIX, others may read, write, rename and delete a file that is open here. */
enum { SHARE_ALL = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE };

enum { MOST_BYTES_AT_ONCE = 16 << 20 };

/* Virus scanners and indexers hold a new file open for a moment. */
enum { RENAME_ATTEMPTS = 20, RENAME_PAUSE_MILLISECONDS = 50 };

static const char separators[] = "/\\";

static bool is_separator(char c)
{
    return c == '/' || c == '\\';
}

static bool has_drive(const char *path)
{
    return (path[0] | 0x20) >= 'a' && (path[0] | 0x20) <= 'z' && path[1] == ':';
}

size_t mc_path_root_length(const char *path)
{
    if (has_drive(path))
        return 2U + is_separator(path[2]);
    if (!is_separator(path[0]) || !is_separator(path[1]))
        return is_separator(path[0]);
    size_t length = 2;
    for (int server_and_share = 0; server_and_share < 2; server_and_share++) {
        length += strcspn(path + length, separators);
        length += path[length] != '\0';
    }
    return length;
}

const char *mc_path_name(const char *path)
{
    const char *name = has_drive(path) ? path + 2 : path;
    for (const char *separator; (separator = strpbrk(name, separators));)
        name = separator + 1;
    return name;
}

void mc_path_use_slashes(char *path)
{
    while ((path = strchr(path, '\\')))
        *path = '/';
}

bool mc_name_matches(const char *pattern, const char *name)
{
    return mc_wildcard_matches(pattern, name);
}

/* Returns NULL if it fails. */
static HANDLE open_handle(const char *path, DWORD access, DWORD sharing, void *permissions,
                          DWORD disposition, DWORD flags)
{
    mc_wide_path wide;
    if (!mc_widen_path(&wide, path))
        return NULL;
    SECURITY_ATTRIBUTES security = {sizeof security, permissions, FALSE};
    HANDLE handle = CreateFileW(wide.text, access, sharing, &security, disposition, flags, NULL);
    return handle != INVALID_HANDLE_VALUE || mc_fail_with_last_error() ? handle : NULL;
}

/* Opens a file or a folder that exists. */
static HANDLE open_existing(const char *path, DWORD access)
{
    return open_handle(path, access, SHARE_ALL, NULL, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
}

static int descriptor_of(HANDLE handle)
{
    const int file = handle ? _open_osfhandle((intptr_t)handle, _O_BINARY | _O_NOINHERIT) : -1;
    if (handle && file < 0)
        CloseHandle(handle);
    return file;
}

static HANDLE handle_of(int file)
{
    return (HANDLE)_get_osfhandle(file);
}

static bool describe(mc_file_info *info, HANDLE handle)
{
    const DWORD type = GetFileType(handle);
    if (type == FILE_TYPE_CHAR || type == FILE_TYPE_PIPE) {
        *info = (mc_file_info){.kind = MC_DEVICE_OR_PIPE};
        return true;
    }
    BY_HANDLE_FILE_INFORMATION facts;
    if (!GetFileInformationByHandle(handle, &facts))
        return mc_fail_with_last_error();
    *info = (mc_file_info){
        .kind = facts.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? MC_FOLDER : MC_REGULAR_FILE,
        .size = (uint64_t)facts.nFileSizeHigh << 32 | facts.nFileSizeLow,
        .device = facts.dwVolumeSerialNumber,
        .number = (uint64_t)facts.nFileIndexHigh << 32 | facts.nFileIndexLow};
    /* Some network drives number no files. A hash of the path then stands in. */
    mc_wide_path wide;
    if (!info->number &&
        GetFinalPathNameByHandleW(handle, wide.text, MC_PATH_SIZE, 0) - 1 < MC_PATH_SIZE - 1)
        for (const wchar_t *unit = wide.text; *unit; unit++)
            info->number = (info->number ^ *unit) * 0x100000001B3U;
    return true;
}

bool mc_path_info(mc_file_info *info, const char *path)
{
    HANDLE handle = open_existing(path, 0);
    if (!handle)
        return false;
    const bool described = describe(info, handle);
    CloseHandle(handle);
    return described;
}

bool mc_open_file_info(mc_file_info *info, int file)
{
    return describe(info, handle_of(file));
}

static bool get_attributes(DWORD *attributes, const char *path)
{
    mc_wide_path wide;
    if (!mc_widen_path(&wide, path))
        return false;
    *attributes = GetFileAttributesW(wide.text);
    return *attributes != INVALID_FILE_ATTRIBUTES || mc_fail_with_last_error();
}

bool mc_path_is_link(const char *path)
{
    DWORD attributes;
    return get_attributes(&attributes, path) && attributes & FILE_ATTRIBUTE_REPARSE_POINT;
}

/* For a folder, the right to write data is the right to add a file. */
bool mc_path_is_writable(const char *path)
{
    HANDLE handle = open_existing(path, FILE_WRITE_DATA);
    if (handle)
        CloseHandle(handle);
    return handle || (errno != EACCES && mc_is_irregular(path));
}

bool mc_path_resolve(char resolved[MC_PATH_SIZE], const char *path)
{
    HANDLE handle = open_existing(path, 0);
    if (!handle)
        return false;
    mc_wide_path wide;
    const DWORD length = GetFinalPathNameByHandleW(handle, wide.text, MC_PATH_SIZE, 0);
    CloseHandle(handle);
    /* Some drives, such as RAM disks, cannot give the final path. */
    if ((length == 0 || length >= MC_PATH_SIZE) && !mc_widen_path(&wide, path))
        return false;
    if (!mc_narrow_path(resolved, wide.text))
        return false;
    mc_path_use_slashes(resolved);
    return true;
}

const char mc_user_data_variables[] = "LOCALAPPDATA";

bool mc_user_data_folder(char path[MC_PATH_SIZE])
{
    mc_wide_path wide;
    const DWORD length = GetEnvironmentVariableW(L"LOCALAPPDATA", wide.text, MC_PATH_SIZE);
    return length && length < MC_PATH_SIZE && mc_narrow_path(path, wide.text);
}

int mc_open_to_read(const char *path)
{
    return descriptor_of(open_existing(path, GENERIC_READ));
}

int mc_open_device_to_write(const char *path)
{
    if (!mc_is_folder(path))
        return descriptor_of(open_existing(path, GENERIC_WRITE));
    errno = EISDIR;
    return -1;
}

/* Permissions that let in the user of this process and nobody else. Release them with LocalFree. */
static void *private_permissions(void)
{
    union {
        TOKEN_USER token;
        char room[sizeof(TOKEN_USER) + SECURITY_MAX_SID_SIZE];
    } user;
    HANDLE token = NULL;
    DWORD size;
    char *id = NULL, rules[256];
    void *permissions = NULL;
    if (OpenProcessToken(GetCurrentProcess(), TOKEN_QUERY, &token) &&
        GetTokenInformation(token, TokenUser, &user, sizeof user, &size) &&
        ConvertSidToStringSidA(user.token.User.Sid, &id)) {
        snprintf(rules, sizeof rules, "D:P(A;;FA;;;%s)", id);
        ConvertStringSecurityDescriptorToSecurityDescriptorA(rules, SDDL_REVISION_1, &permissions,
                                                             NULL);
    }
    if (!permissions)
        mc_fail_with_last_error();
    LocalFree(id);
    if (token)
        CloseHandle(token);
    return permissions;
}

/* Takes over `permissions`. NULL stands for those that the folder passes on. */
static int create_with(const char *path, void *permissions)
{
    HANDLE handle =
        open_handle(path, GENERIC_WRITE, SHARE_ALL, permissions, CREATE_NEW, FILE_ATTRIBUTE_NORMAL);
    LocalFree(permissions);
    return descriptor_of(handle);
}

int mc_create_file(const char *path, mc_file_access access)
{
    void *permissions = access == MC_OWNER_ONLY ? private_permissions() : NULL;
    return access == MC_OWNER_ONLY && !permissions ? -1 : create_with(path, permissions);
}

int mc_create_replacement(const char *path, const char *original)
{
    mc_wide_path wide;
    if (!mc_widen_path(&wide, original))
        return -1;
    DWORD size = 0;
    GetFileSecurityW(wide.text, DACL_SECURITY_INFORMATION, NULL, 0, &size);
    void *permissions = size ? LocalAlloc(LPTR, size) : NULL;
    if (size && (!permissions || !GetFileSecurityW(wide.text, DACL_SECURITY_INFORMATION,
                                                   permissions, size, &size))) {
        mc_fail_with_last_error();
        LocalFree(permissions);
        return -1;
    }
    return create_with(path, permissions);
}

static DWORD portion_of(size_t size)
{
    return size < MOST_BYTES_AT_ONCE ? (DWORD)size : MOST_BYTES_AT_ONCE;
}

static ptrdiff_t read_portion(int file, void *bytes, size_t size, OVERLAPPED *place)
{
    DWORD count = 0;
    if (ReadFile(handle_of(file), bytes, portion_of(size), &count, place))
        return count;
    if (GetLastError() == ERROR_HANDLE_EOF || GetLastError() == ERROR_BROKEN_PIPE)
        return 0;
    mc_fail_with_last_error();
    const int cause = errno;
    mc_file_info info;
    errno = mc_open_file_info(&info, file) && info.kind == MC_FOLDER ? EISDIR : cause;
    return -1;
}

ptrdiff_t mc_read_bytes(int file, void *bytes, size_t size)
{
    return read_portion(file, bytes, size, NULL);
}

ptrdiff_t mc_read_bytes_at(int file, void *bytes, size_t size, uint64_t offset)
{
    OVERLAPPED place = {.Offset = (DWORD)offset, .OffsetHigh = (DWORD)(offset >> 32)};
    return read_portion(file, bytes, size, &place);
}

bool mc_is_at_start(int file)
{
    return _telli64(file) == 0;
}

bool mc_write_bytes(int file, const void *bytes, size_t size)
{
    DWORD count;
    for (size_t done = 0; done < size; done += count)
        if (!WriteFile(handle_of(file), (const char *)bytes + done, portion_of(size - done), &count,
                       NULL))
            return mc_fail_with_last_error();
    return true;
}

bool mc_flush_to_disk(int file)
{
    return FlushFileBuffers(handle_of(file)) || mc_fail_with_last_error();
}

bool mc_close_file(int file)
{
    return _close(file) == 0;
}

const char *mc_map_bytes(int file, size_t size)
{
    HANDLE mapping = CreateFileMappingW(handle_of(file), NULL, PAGE_READONLY, 0, 0, NULL);
    const char *bytes = mapping ? MapViewOfFile(mapping, FILE_MAP_READ, 0, 0, size) : NULL;
    if (!bytes)
        mc_fail_with_last_error();
    if (mapping)
        CloseHandle(mapping);
    return bytes;
}

void mc_unmap_bytes(const char *bytes, size_t size)
{
    (void)size;
    UnmapViewOfFile(bytes);
}

/* The file is left closed, because the library that opens it does not share it. */
bool mc_temporary_create(mc_temporary_file *temporary)
{
    wchar_t folder[MAX_PATH + 1], path[MAX_PATH];
    temporary->file = -1;
    if (!GetTempPathW(ARRAYSIZE(folder), folder) || !GetTempFileNameW(folder, L"mvd", 0, path))
        return mc_fail_with_last_error();
    return mc_narrow_path(temporary->path, path);
}

void mc_temporary_remove(mc_temporary_file *temporary)
{
    mc_unlink(temporary->path);
}

bool mc_rename(const char *from, const char *to)
{
    mc_wide_path source, target;
    if (!mc_widen_path(&source, from) || !mc_widen_path(&target, to))
        return false;
    for (int attempt = 1; !MoveFileExW(source.text, target.text, MOVEFILE_REPLACE_EXISTING);
         attempt++) {
        mc_fail_with_last_error();
        if (attempt == RENAME_ATTEMPTS || (errno != EACCES && errno != EBUSY))
            return false;
        Sleep(RENAME_PAUSE_MILLISECONDS);
    }
    return true;
}

bool mc_unlink(const char *path)
{
    mc_wide_path wide;
    return mc_widen_path(&wide, path) && (DeleteFileW(wide.text) || mc_fail_with_last_error());
}

/* A private folder is only asked for below the user's profile, which is private already. */
bool mc_make_folder(const char *path, mc_file_access access)
{
    (void)access;
    mc_wide_path wide;
    return mc_widen_path(&wide, path) &&
           (CreateDirectoryW(wide.text, NULL) || mc_fail_with_last_error());
}

bool mc_remove_empty_folder(const char *path)
{
    mc_wide_path wide;
    return mc_widen_path(&wide, path) && (RemoveDirectoryW(wide.text) || mc_fail_with_last_error());
}

struct mc_listing {
    HANDLE search;
    WIN32_FIND_DATAW entry;
    bool has_entry; /* that has not been returned yet */
    char name[MC_PATH_SIZE];
};

mc_listing *mc_listing_open(const char *path)
{
    mc_wide_path wide;
    mc_listing *listing = mc_widen_path(&wide, path) ? malloc(sizeof *listing) : NULL;
    if (!listing)
        return NULL;
    wcscat(wide.text, wide.text[wcslen(wide.text) - 1] == L'\\' ? L"*" : L"\\*");
    listing->search = FindFirstFileW(wide.text, &listing->entry);
    listing->has_entry = listing->search != INVALID_HANDLE_VALUE;
    /* The root of an empty drive has no entry at all. */
    if (listing->has_entry || GetLastError() == ERROR_FILE_NOT_FOUND)
        return listing;
    mc_fail_with_last_error();
    free(listing);
    return NULL;
}

const char *mc_listing_next(mc_listing *listing)
{
    while (listing->has_entry) {
        const bool named = mc_narrow_path(listing->name, listing->entry.cFileName);
        listing->has_entry = FindNextFileW(listing->search, &listing->entry);
        if (named && strcmp(listing->name, ".") != 0 && strcmp(listing->name, "..") != 0)
            return listing->name;
    }
    return NULL;
}

void mc_listing_close(mc_listing *listing)
{
    if (listing->search != INVALID_HANDLE_VALUE)
        FindClose(listing->search);
    free(listing);
}

/* Windows cannot lock a folder. The lock is a file in it that nobody else may open, and that the
 * system deletes however the process ends. */
int mc_lock_folder(const char *path)
{
    char lock[MC_PATH_SIZE + 16];
    snprintf(lock, sizeof lock, "%s/.mvdcert-lock", path);
    const int file = descriptor_of(
        open_handle(lock, GENERIC_WRITE | DELETE, 0, NULL, OPEN_ALWAYS, FILE_FLAG_DELETE_ON_CLOSE));
    if (file < 0 && errno == ENOENT && mc_path_exists(path))
        errno = ENOTDIR;
    return file;
}
