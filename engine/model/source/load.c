#include "engine/model/source/load.h"

#include "engine/base/limits.h"
#include "engine/base/parallel.h"
#include "engine/base/system/files.h"
#include "engine/model/source/encoding.h"
#include "engine/model/source/format.h"

#include <errno.h>
#include <inttypes.h>
#include <stdatomic.h>

#define BLOCK_BYTES ((size_t)256 << 10) /* fits the second-level cache */
#define SEGMENT_BYTES ((size_t)8 << 20) /* one thread's share at a time: whole huge pages */

typedef struct loading {
    mc_buffer *buffer;
    int file;
    const char *name;
    const mvdcert_model_options *options;
    size_t size;
    atomic_size_t done;
    atomic_int failure; /* an errno */
    atomic_bool is_ascii, cancelled;
} loading;

mvdcert_status mc_check_model_size(uint64_t size, const char *name, mvdcert_error *error)
{
    if (size <= MC_MAX_MODEL_BYTES)
        return MVDCERT_OK;
    return mc_fail(error, MVDCERT_ERROR_LIMIT, name, 0, "larger than the limit of %" PRIu64 " GiB",
                   MC_MAX_MODEL_BYTES >> 30);
}

static void note_block(loading *job, const char *block, size_t size)
{
    if (job->is_ascii && mc_ascii_length((mc_slice){block, size}) < size)
        job->is_ascii = false;
    job->done += size;
}

static bool keep_going(loading *job)
{
    if (!mc_report_progress(&job->options->progress, "reading", job->done, job->size))
        job->cancelled = true;
    return !job->cancelled;
}

static bool read_segment(void *context, size_t index, unsigned worker)
{
    (void)worker;
    loading *job = context;
    size_t at = index * SEGMENT_BYTES;
    const size_t end = job->size - at < SEGMENT_BYTES ? job->size : at + SEGMENT_BYTES;
    while (at < end) {
        char *block = job->buffer->data + at;
        const size_t wanted = end - at < BLOCK_BYTES ? end - at : BLOCK_BYTES;
        const ptrdiff_t size = mc_read_bytes_at(job->file, block, wanted, at);
        if (size < 0)
            job->failure = errno;
        if (size <= 0)
            return false;
        note_block(job, block, (size_t)size);
        at += (size_t)size;
    }
    return keep_going(job);
}

static mvdcert_status read_regular(loading *job, mvdcert_error *error)
{
    char head[MC_HEAD_BYTES];
    const ptrdiff_t head_size = mc_read_bytes_at(job->file, head, sizeof head, 0);
    if (head_size > 0 && mc_format_of((mc_slice){head, (size_t)head_size}) == MC_FORMAT_FOREIGN)
        return mc_refuse_format((mc_slice){head, (size_t)head_size}, job->name, error);
    MC_TRY(mc_check_model_size(job->size, job->name, error));
    if (!mc_buffer_reserve(job->buffer, job->size))
        return mc_fail_memory(error);

    mc_parallel_for(mc_worker_count(job->options->jobs), (job->size - 1) / SEGMENT_BYTES + 1,
                    read_segment, job);
    if (job->cancelled)
        return mc_fail_cancelled(error, job->name);
    errno = job->failure;
    mc_file_info now;
    if (job->failure || !mc_open_file_info(&now, job->file))
        return mc_fail_errno(error, job->name, "read");
    if (job->done != job->size || (size_t)now.size != job->size)
        return mc_fail(error, MVDCERT_ERROR_IO, job->name, 0,
                       "the file changed size while it was read; is it still being written?");
    job->buffer->length = job->size;
    return MVDCERT_OK;
}

static mvdcert_status read_stream(loading *job, mvdcert_error *error)
{
    mc_buffer *buffer = job->buffer;
    for (;;) {
        const size_t before = buffer->length;
        char *block = mc_buffer_reserve(buffer, BLOCK_BYTES);
        if (!block)
            return mc_fail_memory(error);
        const ptrdiff_t size = mc_read_bytes(job->file, block, BLOCK_BYTES);
        if (size <= 0)
            return size ? mc_fail_errno(error, job->name, "read") : MVDCERT_OK;
        note_block(job, block, (size_t)size);
        buffer->length += (size_t)size;
        if (before < MC_HEAD_BYTES && buffer->length >= MC_HEAD_BYTES &&
            mc_format_of(mc_buffer_content(buffer)) == MC_FORMAT_FOREIGN)
            return mc_refuse_format(mc_buffer_content(buffer), job->name, error);
        MC_TRY(mc_check_model_size(buffer->length, job->name, error));
        if (before / SEGMENT_BYTES != buffer->length / SEGMENT_BYTES && !keep_going(job))
            return mc_fail_cancelled(error, job->name);
    }
}

mvdcert_status mc_load(mc_buffer *buffer, bool *is_ascii, int file, const char *name,
                       const mvdcert_model_options *options, mvdcert_error *error)
{
    mc_file_info about;
    if (!mc_open_file_info(&about, file))
        return mc_fail_errno(error, name, "read");
    if (about.kind == MC_FOLDER)
        return mc_fail(error, MVDCERT_ERROR_INPUT, name, 0,
                       "a folder, not an IFC model; `mvdcert suite` checks a folder of models");
    loading job = {
        .buffer = buffer, .file = file, .name = name, .options = options, .is_ascii = true};
    if (about.kind == MC_REGULAR_FILE && mc_is_at_start(file))
        job.size = (size_t)about.size;
    const mvdcert_status status = job.size ? read_regular(&job, error) : read_stream(&job, error);
    *is_ascii = job.is_ascii;
    return status;
}
