#include "engine/base/hasher.h"

#include "engine/base/parallel.h"

enum { BYTES_WORTH_A_THREAD = 1 << 18, BYTES_AT_A_TIME = 1 << 20 };

static bool hash_next_piece(mc_hasher *hasher)
{
    const size_t done = hasher->done, left = hasher->bytes.length - done;
    const size_t size = left < BYTES_AT_A_TIME ? left : BYTES_AT_A_TIME;
    if (!mc_sha256_add(hasher->state, (mc_slice){hasher->bytes.data + done, size}))
        return false;
    hasher->done = done + size;
    return true;
}

static void run_thread(void *context)
{
    mc_hasher *hasher = context;
    while (!hasher->stopping && hasher->done < hasher->bytes.length && hash_next_piece(hasher))
        continue;
    mc_release_core(&hasher->at_work);
}

bool mc_hasher_start(mc_hasher *hasher, mc_slice bytes, unsigned workers)
{
    hasher->bytes = bytes;
    hasher->state = mc_sha256_begin();
    hasher->at_work = true;
    hasher->has_thread = hasher->state && workers > 1 && bytes.length >= BYTES_WORTH_A_THREAD &&
                         mc_thread_start(&hasher->thread, run_thread, hasher);
    if (!hasher->has_thread)
        hasher->at_work = false;
    return hasher->state != NULL;
}

static void end_thread(mc_hasher *hasher)
{
    hasher->stopping = true;
    if (hasher->has_thread)
        mc_thread_join(&hasher->thread);
    hasher->has_thread = false;
}

void mc_hasher_stop(mc_hasher *hasher)
{
    end_thread(hasher);
    mc_sha256_free(hasher->state);
    hasher->state = NULL;
}

bool mc_hasher_finish(mc_hasher *hasher, const mvdcert_progress *progress)
{
    end_thread(hasher);
    if (hasher->hex[0])
        return true;
    while (hasher->done < hasher->bytes.length)
        if (!mc_report_progress(progress, "hashing", hasher->done, hasher->bytes.length) ||
            !hash_next_piece(hasher))
            return false;
    return mc_sha256_end(hasher->hex, hasher->state);
}
