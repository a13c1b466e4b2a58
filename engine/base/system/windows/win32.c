#include "engine/base/system/windows/win32.h"

#include <errno.h>
#include <stdio.h>
#include <wchar.h>

/* From this length on, some functions take a path only with the prefix. */
enum { LONG_PATH = MAX_PATH - 12 };

static const wchar_t drive_prefix[] = L"\\\\?\\", network_prefix[] = L"\\\\?\\UNC\\";

static bool starts_with(const wchar_t *text, const wchar_t *start)
{
    return wcsncmp(text, start, wcslen(start)) == 0;
}

bool mc_widen_path(mc_wide_path *wide, const char *path)
{
    wchar_t given[MC_PATH_SIZE], full[MC_PATH_SIZE];
    if (!MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, given, MC_PATH_SIZE))
        return mc_fail_with_last_error();
    const DWORD length = GetFullPathNameW(given, MC_PATH_SIZE, full, NULL);
    if (length == 0 || length >= MC_PATH_SIZE) {
        errno = length ? ENAMETOOLONG : ENOENT;
        return false;
    }
    if (length < LONG_PATH || starts_with(full, drive_prefix) || starts_with(full, L"\\\\.\\"))
        wcscpy(wide->text, full);
    else if (starts_with(full, L"\\\\"))
        wcscat(wcscpy(wide->text, network_prefix), full + 2);
    else
        wcscat(wcscpy(wide->text, drive_prefix), full);
    return true;
}

bool mc_narrow_path(char path[MC_PATH_SIZE], const wchar_t *wide)
{
    int start = 0;
    if (starts_with(wide, network_prefix)) {
        wide += wcslen(network_prefix);
        path[start++] = '\\';
        path[start++] = '\\';
    } else if (starts_with(wide, drive_prefix)) {
        wide += wcslen(drive_prefix);
    }
    return WideCharToMultiByte(CP_UTF8, 0, wide, -1, path + start, MC_PATH_SIZE - start, NULL,
                               NULL) ||
           mc_fail_with_last_error();
}

bool mc_fail_with_last_error(void)
{
    static const struct {
        DWORD error;
        int number;
    } causes[] = {
        {ERROR_FILE_NOT_FOUND, ENOENT},
        {ERROR_PATH_NOT_FOUND, ENOENT},
        {ERROR_INVALID_NAME, ENOENT},
        {ERROR_INVALID_DRIVE, ENOENT},
        {ERROR_BAD_PATHNAME, ENOENT},
        {ERROR_BAD_NETPATH, ENOENT},
        {ERROR_BAD_NET_NAME, ENOENT},
        {ERROR_DIRECTORY, ENOTDIR},
        {ERROR_ACCESS_DENIED, EACCES},
        {ERROR_WRITE_PROTECT, EROFS},
        {ERROR_SHARING_VIOLATION, EBUSY},
        {ERROR_LOCK_VIOLATION, EBUSY},
        {ERROR_USER_MAPPED_FILE, EBUSY},
        {ERROR_FILE_EXISTS, EEXIST},
        {ERROR_ALREADY_EXISTS, EEXIST},
        {ERROR_DIR_NOT_EMPTY, ENOTEMPTY},
        {ERROR_DISK_FULL, ENOSPC},
        {ERROR_HANDLE_DISK_FULL, ENOSPC},
        {ERROR_NOT_ENOUGH_MEMORY, ENOMEM},
        {ERROR_OUTOFMEMORY, ENOMEM},
        {ERROR_COMMITMENT_LIMIT, ENOMEM},
        {ERROR_TOO_MANY_OPEN_FILES, EMFILE},
        {ERROR_INVALID_HANDLE, EBADF},
        {ERROR_BROKEN_PIPE, EPIPE},
        {ERROR_NO_DATA, EPIPE},
        {ERROR_FILENAME_EXCED_RANGE, ENAMETOOLONG},
        {ERROR_INSUFFICIENT_BUFFER, ENAMETOOLONG},
        {ERROR_NO_UNICODE_TRANSLATION, EILSEQ},
    };
    const DWORD error = GetLastError();
    errno = EIO;
    for (size_t i = 0; i < ARRAYSIZE(causes); i++)
        if (causes[i].error == error)
            errno = causes[i].number;
    return false;
}

void mc_describe_last_error(char *text, size_t size)
{
    const DWORD error = GetLastError();
    wchar_t wide[256];
    const DWORD length = FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS,
                                        NULL, error, 0, wide, ARRAYSIZE(wide), NULL);
    if (length && WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, (int)size, NULL, NULL))
        text[strcspn(text, "\r\n")] = '\0';
    else
        snprintf(text, size, "error %lu", error);
}
