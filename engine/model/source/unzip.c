#include "engine/model/source/unzip.h"

#include "engine/base/limits.h"
#include "engine/model/source/format.h"
#include "engine/model/source/load.h"

#include <inttypes.h>
#include <zip.h>

typedef struct unzipping {
    zip_t *zip;
    size_t archive_size;
    const char *name;
    mvdcert_error *error;
} unzipping;

/* The evidence that an entry is the model. Only entries with the strongest evidence are
 * considered. */
typedef enum likelihood { NO_MODEL, MODEL_BY_CONTENT, MODEL_BY_NAME } likelihood;

static mvdcert_status fail_zip(const unzipping *job, zip_error_t *cause)
{
    const int code = zip_error_code_zip(cause);
    if (code == ZIP_ER_MEMORY)
        return mc_fail_memory(job->error);
    const char *text = zip_error_strerror(cause);
    if (code == ZIP_ER_NOZIP)
        text = "it is cut off or damaged";
    else if (code == ZIP_ER_NOPASSWD)
        text = "it is protected by a password";
    return mc_fail(job->error, MVDCERT_ERROR_INPUT, job->name, 0, "cannot unpack the archive: %s",
                   text);
}

static const char *entry_name(const unzipping *job, zip_uint64_t index)
{
    const char *name = zip_get_name(job->zip, index, 0);
    return name ? name : "";
}

static bool starts_like_a_model(const unzipping *job, zip_uint64_t index)
{
    zip_file_t *file = zip_fopen_index(job->zip, index, 0);
    if (!file)
        return false;
    char head[MC_HEAD_BYTES];
    const zip_int64_t size = zip_fread(file, head, sizeof head);
    zip_fclose(file);
    const mc_slice start = {head, size > 0 ? (size_t)size : 0};
    const mc_format format = mc_format_of(start);
    return format == MC_FORMAT_SPF ||
           (format == MC_FORMAT_XML && (memmem(head, start.length, "ifcXML", 6) ||
                                        memmem(head, start.length, "iso_10303_28", 12)));
}

static likelihood likelihood_of(const unzipping *job, zip_uint64_t index)
{
    const char *path = entry_name(job, index);
    const char *slash = strrchr(path, '/'), *ending = strrchr(path, '.');
    /* macOS packs each file's metadata as "._NAME". */
    if (strncmp(slash ? slash + 1 : path, "._", 2) == 0)
        return NO_MODEL;
    if (ending && (mc_same_word(ending, ".ifc") || mc_same_word(ending, ".ifcxml")))
        return MODEL_BY_NAME;
    return starts_like_a_model(job, index) ? MODEL_BY_CONTENT : NO_MODEL;
}

static mvdcert_status fail_ambiguous(const unzipping *job, zip_uint64_t first, zip_uint64_t second)
{
    mc_text names = {0};
    mc_text_add_printable(&names, mc_slice_of(entry_name(job, first)));
    mc_text_add(&names, " and ");
    mc_text_add_printable(&names, mc_slice_of(entry_name(job, second)));
    const mvdcert_status status =
        mc_fail(job->error, MVDCERT_ERROR_INPUT, job->name, 0,
                "the archive holds more than one model (%s); unpack it and check each",
                mc_text_string(&names));
    mc_text_free(&names);
    return status;
}

static mvdcert_status find_model(zip_uint64_t *found, const unzipping *job)
{
    const zip_uint64_t count = (zip_uint64_t)zip_get_num_entries(job->zip, 0);
    likelihood best = NO_MODEL;
    zip_uint64_t rival = 0;
    for (zip_uint64_t index = 0; index < count; index++) {
        const likelihood next = likelihood_of(job, index);
        if (next > best) {
            best = next;
            *found = index;
            rival = 0;
        } else if (next == best && !rival) {
            rival = index;
        }
    }
    if (best == NO_MODEL && zip_name_locate(job->zip, "xl/workbook.xml", 0) >= 0)
        return mc_fail(job->error, MVDCERT_ERROR_INPUT, job->name, 0,
                       "an Excel workbook, not an IFC model");
    if (best == NO_MODEL)
        return mc_fail(job->error, MVDCERT_ERROR_INPUT, job->name, 0,
                       "a zip archive with no IFC model in it");
    return rival ? fail_ambiguous(job, *found, rival) : MVDCERT_OK;
}

/* Reads at most the size that the archive declares, since the limits were checked against that. */
static mvdcert_status read_entry(mc_buffer *model, zip_file_t *file, size_t size,
                                 const unzipping *job)
{
    if (!mc_buffer_reserve(model, size + 1))
        return mc_fail_memory(job->error);
    zip_int64_t count;
    do {
        count = zip_fread(file, model->data + model->length, size + 1 - model->length);
        if (count < 0)
            return fail_zip(job, zip_file_get_error(file));
        model->length += (size_t)count;
    } while (count > 0 && model->length <= size);
    if (model->length == size)
        return MVDCERT_OK;
    return mc_fail(job->error, MVDCERT_ERROR_INPUT, job->name, 0,
                   "cannot unpack the archive: the model is not of the size that it declares");
}

static mvdcert_status unpack(mc_buffer *model, const unzipping *job)
{
    zip_uint64_t index = 0;
    MC_TRY(find_model(&index, job));
    zip_stat_t entry;
    if (zip_stat_index(job->zip, index, 0, &entry) != 0)
        return fail_zip(job, zip_get_error(job->zip));
    const uint64_t ratio = entry.size / job->archive_size;
    if (entry.size > MC_UNPACKING_RATIO_FROM_BYTES && ratio > MC_MAX_UNPACKING_RATIO)
        return mc_fail(job->error, MVDCERT_ERROR_LIMIT, job->name, 0,
                       "the archive unpacks to %" PRIu64 " times its size, past the limit of %u",
                       ratio, MC_MAX_UNPACKING_RATIO);
    MC_TRY(mc_check_model_size(entry.size, job->name, job->error));
    zip_file_t *file = zip_fopen_index(job->zip, index, 0);
    if (!file)
        return fail_zip(job, zip_get_error(job->zip));
    const mvdcert_status status = read_entry(model, file, entry.size, job);
    zip_fclose(file);
    return status;
}

mvdcert_status mc_unzip_model(mc_buffer *model, mc_slice archive, const char *name,
                              mvdcert_error *error)
{
    unzipping job = {.archive_size = archive.length, .name = name, .error = error};
    zip_error_t cause;
    zip_error_init(&cause);
    mc_watch_memory();
    zip_source_t *bytes = zip_source_buffer_create(archive.data, archive.length, 0, &cause);
    job.zip = bytes ? zip_open_from_source(bytes, ZIP_RDONLY, &cause) : NULL;
    const mvdcert_status status = job.zip ? unpack(model, &job) : fail_zip(&job, &cause);
    if (job.zip)
        zip_discard(job.zip);
    else
        zip_source_free(bytes);
    zip_error_fini(&cause);
    return mc_unless_memory_ran_out(status, error);
}
