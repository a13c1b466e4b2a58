#include "engine/base/workbook.h"

#include "engine/base/file.h"
#include "engine/base/system/files.h"

/* 1980-01-01, which zip entries start at. Given no date, libxlsxwriter takes the time of day. */
enum { FIXED_DATE = 315532800 };

/* libxlsxwriter may continue after a failed allocation, and leave a cell or a part out. */
static lxw_error unless_memory_ran_out(lxw_error fault)
{
    return mc_unless_memory_ran_out(MVDCERT_OK, NULL) == MVDCERT_OK
               ? fault
               : LXW_ERROR_MEMORY_MALLOC_FAILED;
}

static lxw_error write_to(const char *path, bool by_rows, mc_workbook_filler *fill,
                          const void *context)
{
    mc_watch_memory();
    lxw_workbook *const workbook =
        workbook_new_opt(path, &(lxw_workbook_options){.constant_memory = by_rows});
    if (!workbook)
        return LXW_ERROR_MEMORY_MALLOC_FAILED;
    lxw_error fault =
        workbook_set_properties(workbook, &(lxw_doc_properties){.created = FIXED_DATE});
    if (fault == LXW_NO_ERROR)
        fault = fill(workbook, context);
    fault = unless_memory_ran_out(fault);
    /* Only closing releases the sheets' temporary files, so it is done after a fault too. */
    const lxw_error closing = unless_memory_ran_out(workbook_close(workbook));
    return fault ? fault : closing;
}

/* libxlsxwriter writes only to a path, so it is given that of a temporary file. */
static mvdcert_status write_workbook(mc_text *out, bool by_rows, mc_workbook_filler *fill,
                                     const void *context, mvdcert_error *error)
{
    mc_temporary_file temporary;
    if (!mc_temporary_create(&temporary))
        return mc_fail_errno(error, "workbook", "create");
    const lxw_error fault = write_to(temporary.path, by_rows, fill, context);
    mvdcert_status status;
    if (fault == LXW_NO_ERROR)
        status = mc_file_read(out, temporary.path, error);
    else if (fault == LXW_ERROR_MEMORY_MALLOC_FAILED)
        status = mc_fail_memory(error);
    else
        status = mc_fail(error, MVDCERT_ERROR_IO, NULL, 0, "cannot write the workbook: %s",
                         lxw_strerror(fault));
    mc_temporary_remove(&temporary);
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
