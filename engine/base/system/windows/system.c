#include "engine/base/system/system.h"

#include "engine/base/system/windows/win32.h"

#include <errno.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

/* How far down the imports of a library its functions are looked for. */
enum { MOST_IMPORT_LEVELS = 2 };

/* Looks beside the program or DLL that holds this code, where it also finds what the library itself
 * needs. The working folder, which may hold anybody's files, is
 * never searched. */
static HMODULE load(const char *name)
{
    HMODULE own;
    mc_wide_path path;
    wchar_t wide_name[MC_LONGEST_FILE_NAME + 1];
    if (!MultiByteToWideChar(CP_UTF8, 0, name, -1, wide_name, ARRAYSIZE(wide_name)) ||
        !GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS |
                                GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                            (const wchar_t *)(uintptr_t)load, &own) ||
        !GetModuleFileNameW(own, path.text, MC_PATH_SIZE - MC_LONGEST_FILE_NAME))
        return NULL;
    wcscpy(wcsrchr(path.text, L'\\') + 1, wide_name);
    return LoadLibraryExW(path.text, NULL,
                          LOAD_LIBRARY_SEARCH_DLL_LOAD_DIR | LOAD_LIBRARY_SEARCH_DEFAULT_DIRS);
}

void *mc_library_open(const char *file, char *cause, size_t cause_size)
{
    char name[MC_LONGEST_FILE_NAME + 1];
    const char *ending = strstr(file, ".so.");
    if (ending)
        snprintf(name, sizeof name, "%.*s-%s.dll", (int)(ending - file), file, ending + 4);
    else
        snprintf(name, sizeof name, "%s", file);
    HMODULE library = load(name);
    if (library)
        return library;
    char why[256] = "it, or a DLL that it needs, is not in mvdcert's folder";
    if (GetLastError() != ERROR_MOD_NOT_FOUND)
        mc_describe_last_error(why, sizeof why);
    snprintf(cause, cause_size, "%s: %s", name, why);
    return NULL;
}

/* Unlike dlsym, GetProcAddress does not look into the libraries that a library imports. */
static void *find_function(HMODULE library, const char *name, unsigned levels)
{
    void *function = (void *)(uintptr_t)GetProcAddress(library, name);
    if (function || !levels)
        return function;
    const char *image = (const char *)library;
    const IMAGE_NT_HEADERS *headers =
        (const IMAGE_NT_HEADERS *)(image + ((const IMAGE_DOS_HEADER *)image)->e_lfanew);
    const DWORD table =
        headers->OptionalHeader.DataDirectory[IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress;
    for (const IMAGE_IMPORT_DESCRIPTOR *import = (const void *)(image + table);
         table && import->Name && !function; import++) {
        HMODULE imported = GetModuleHandleA(image + import->Name);
        function = imported ? find_function(imported, name, levels - 1) : NULL;
    }
    return function;
}

void *mc_library_function(void *library, const char *name)
{
    void *function = NULL;
    for (unsigned levels = 0; !function && levels <= MOST_IMPORT_LEVELS; levels++)
        function = find_function(library, name, levels);
    return function;
}

/* Microsoft's strerror has a buffer for each thread. It calls a file that is in use a "resource
 * device". */
const char *mc_errno_text(int number, char *buffer, size_t size)
{
    (void)buffer, (void)size;
    return number == EBUSY ? "Another program has it open" : strerror(number);
}

/* The locale cannot be switched for one thread, so its decimal mark is put in and taken out. */
static void replace_mark(char *digits, char mark, char replacement)
{
    char *found = strchr(digits, mark);
    if (found)
        *found = replacement;
}

size_t mc_scan_real(double *value, char *digits)
{
    char *end;
    replace_mark(digits, '.', *localeconv()->decimal_point);
    *value = strtod(digits, &end);
    return (size_t)(end - digits);
}

void mc_print_real(char *digits, size_t size, int precision, double value)
{
    snprintf(digits, size, "%.*g", precision, value);
    replace_mark(digits, *localeconv()->decimal_point, '.');
}
