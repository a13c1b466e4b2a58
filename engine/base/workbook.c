#include "engine/base/workbook.h"

#include "engine/base/file.h"
#include "engine/base/system/files.h"
#include "engine/base/workbook_parts.h"

/* 1980-01-01, which zip entries start at. Given no date, libxlsxwriter takes the time of day. */
enum { FIXED_DATE = 315532800 };

/* The sheets past this many are checked, but not for their length. */
enum { MOST_MEASURED_SHEETS = 64 };

/* How many bytes of rows each sheet has put into its temporary file. */
typedef struct row_sizes {
    uint64_t bytes[MOST_MEASURED_SHEETS];
    size_t count;
} row_sizes;

static lxw_error measure_rows(row_sizes *sizes, const lxw_workbook *workbook)
{
    for (const lxw_worksheet *sheet = STAILQ_FIRST(workbook->worksheets); sheet;
         sheet = STAILQ_NEXT(sheet, list_pointers)) {
        FILE *const rows = sheet->optimize_tmpfile;
        if (rows && (fflush(rows) != 0 || ferror(rows)))
            return LXW_ERROR_CREATING_TMPFILE;
        const long size = rows ? ftell(rows) : 0;
        if (sizes->count < MOST_MEASURED_SHEETS)
            sizes->bytes[sizes->count++] = size > 0 ? (uint64_t)size : 0;
    }
    return LXW_NO_ERROR;
}

/* libxlsxwriter may continue after a failed allocation, and leave a cell or a part out. */
static lxw_error unless_memory_ran_out(lxw_error fault)
{
    return mc_unless_memory_ran_out(MVDCERT_OK, NULL) == MVDCERT_OK
               ? fault
               : LXW_ERROR_MEMORY_MALLOC_FAILED;
}

static lxw_error write_to(const char *path, row_sizes *sizes, bool by_rows,
                          mc_workbook_filler *fill, const void *context)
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
    if (fault == LXW_NO_ERROR)
        fault = measure_rows(sizes, workbook);
    /* Only closing releases the sheets' temporary files, so it is done after a fault too. */
    const lxw_error closing = unless_memory_ran_out(workbook_close(workbook));
    return fault ? fault : closing;
}

static mvdcert_status fail_incomplete(mvdcert_error *error)
{
    return mc_fail(error, MVDCERT_ERROR_IO, NULL, 0,
                   "cannot write the workbook whole: the folder for temporary files is full or "
                   "cannot be written, or "
                   "memory ran out");
}

static mvdcert_status read_back(mc_text *out, const char *path, const row_sizes *sizes,
                                mvdcert_error *error)
{
    const size_t start = out->length;
    MC_TRY(mc_file_read(out, path, error));
    mc_watch_memory();
    if (mc_workbook_is_whole((mc_slice){mc_text_string(out) + start, out->length - start},
                             sizes->bytes, sizes->count))
        return MVDCERT_OK;
    mc_text_truncate(out, start);
    MC_TRY(mc_unless_memory_ran_out(MVDCERT_OK, error));
    return fail_incomplete(error);
}

/* libxlsxwriter writes only to a path, so it is given that of a temporary file. */
static mvdcert_status write_workbook(mc_text *out, bool by_rows, mc_workbook_filler *fill,
                                     const void *context, mvdcert_error *error)
{
    mc_temporary_file temporary;
    if (!mc_temporary_create(&temporary))
        return mc_fail_errno(error, "workbook", "create");
    row_sizes sizes = {0};
    const lxw_error fault = write_to(temporary.path, &sizes, by_rows, fill, context);
    mvdcert_status status;
    if (fault == LXW_NO_ERROR)
        status = read_back(out, temporary.path, &sizes, error);
    else if (fault == LXW_ERROR_CREATING_TMPFILE)
        status = fail_incomplete(error);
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
