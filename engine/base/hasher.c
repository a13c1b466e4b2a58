#include "engine/base/hasher.h"

#include "engine/base/parallel.h"

enum { BYTES_WORTH_A_THREAD = 1 << 18, BYTES_AT_A_TIME = 1 << 20 };

static void advance(mc_hasher *hasher)
{
    const size_t done = hasher->done, left = hasher->bytes.length - done;
    const size_t size = left < BYTES_AT_A_TIME ? left : BYTES_AT_A_TIME;
    mc_sha256_add(&hasher->state, (mc_slice){hasher->bytes.data + done, size});
    hasher->done = done + size;
}

static void *get_ahead(void *context)
{
    mc_hasher *hasher = context;
    while (!hasher->stopping && hasher->done < hasher->bytes.length)
        advance(hasher);
    hasher->at_work = false;
    return NULL;
}

void mc_hasher_start(mc_hasher *hasher, mc_slice bytes, unsigned workers)
{
    hasher->bytes = bytes;
    mc_sha256_begin(&hasher->state);
    hasher->at_work = true;
    hasher->has_thread = workers > 1 && bytes.length >= BYTES_WORTH_A_THREAD &&
                         pthread_create(&hasher->thread, NULL, get_ahead, hasher) == 0;
    if (!hasher->has_thread)
        hasher->at_work = false;
}

void mc_hasher_stop(mc_hasher *hasher)
{
    hasher->stopping = true;
    if (hasher->has_thread)
        pthread_join(hasher->thread, NULL);
    hasher->has_thread = false;
}

bool mc_hasher_finish(mc_hasher *hasher, const mvdcert_progress *progress)
{
    mc_hasher_stop(hasher);
    for (; hasher->done < hasher->bytes.length; advance(hasher))
        if (!mc_report_progress(progress, "hashing", hasher->done, hasher->bytes.length))
            return false;
    if (!hasher->hex[0])
        mc_sha256_end(hasher->hex, &hasher->state);
    return true;
}
