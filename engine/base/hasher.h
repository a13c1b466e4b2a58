/* Hashes a model's bytes on a thread of its own, while the model is checked. SHA-256 cannot be
 * split between threads, and takes about as long as all the rest of a check. */
#ifndef MC_BASE_HASHER_H
#define MC_BASE_HASHER_H

#include "engine/base/sha256.h"
#include "engine/base/system/threads.h"

#include <stdatomic.h>

/* A zeroed hasher may be stopped. Only one thread at a time may call the functions. */
typedef struct mc_hasher {
    char hex[MC_SHA256_TEXT_SIZE]; /* empty until it is finished */
    mc_slice bytes;
    atomic_size_t done; /* the bytes before this offset are not read again */
    mc_sha256_state *state;
    mc_thread thread;
    bool has_thread;
    atomic_bool at_work; /* the thread is using a core: see mc_parallel_beside */
    atomic_bool stopping;
} mc_hasher;

/* `bytes` and the hasher must not move until it is finished or stopped. Returns false if
 * memory ran out. */
bool mc_hasher_start(mc_hasher *hasher, mc_slice bytes, unsigned workers);

/* Hashes what is left and sets `hex`. Returns false if `progress` cancelled it or OpenSSL failed,
 * and may then be called again. */
bool mc_hasher_finish(mc_hasher *hasher, const mvdcert_progress *progress);

/* Ends the thread after its current megabyte, and frees what the hasher holds. */
void mc_hasher_stop(mc_hasher *hasher);

#endif
