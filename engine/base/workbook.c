#include "engine/base/workbook.h"

#include "engine/base/file.h"

#include <sys/mman.h>
#include <unistd.h>

/* 1980-01-01, which zip entries start at. Given no date, libxlsxwriter takes the time of day. */
enum { FIXED_DATE = 315532800 };

static lxw_error write_to(const char *path, bool by_rows, mc_workbook_filler *fill,
                          const void *context)
{
    lxw_workbook *const workbook =
        workbook_new_opt(path, &(lxw_workbook_options){.constant_memory = by_rows});
    if (!workbook)
        return LXW_ERROR_MEMORY_MALLOC_FAILED;
    lxw_error fault =
        workbook_set_properties(workbook, &(lxw_doc_properties){.created = FIXED_DATE});
    if (fault == LXW_NO_ERROR)
        fault = fill(workbook, context);
    if (fault == LXW_NO_ERROR)
        return workbook_close(workbook);
    lxw_workbook_free(workbook);
    return fault;
}

/* libxlsxwriter writes only to a path, so it is given that of a file in memory. */
static mvdcert_status write_workbook(mc_text *out, bool by_rows, mc_workbook_filler *fill,
                                     const void *context, mvdcert_error *error)
{
    const int file = memfd_create("workbook", MFD_CLOEXEC);
    if (file < 0)
        return mc_fail_errno(error, "workbook", "create");
    char path[sizeof "/proc/self/fd/2147483647"];
    snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    const lxw_error fault = write_to(path, by_rows, fill, context);
    mvdcert_status status;
    if (fault == LXW_NO_ERROR)
        status = mc_file_read(out, path, error);
    else if (fault == LXW_ERROR_MEMORY_MALLOC_FAILED)
        status = mc_fail_memory(error);
    else
        status = mc_fail(error, MVDCERT_ERROR_IO, NULL, 0, "cannot write the workbook: %s",
                         lxw_strerror(fault));
    close(file);
    return status;
}

mvdcert_status mc_workbook_write(mc_text *out, mc_workbook_filler *fill, const void *context,
                                 mvdcert_error *error)
{
    return write_workbook(out, false, fill, context, error);
}

mvdcert_status mc_workbook_write_rows(mc_text *out, mc_workbook_filler *fill, const void *context,
                                      mvdcert_error *error)
{
    return write_workbook(out, true, fill, context, error);
}
