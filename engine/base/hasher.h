/* Hashing a model's bytes beside other work. SHA-256 cannot be split, and takes about as long as
 * all the rest of a check, so a thread gets ahead with it until the answer is asked for. */
#ifndef MC_BASE_HASHER_H
#define MC_BASE_HASHER_H

#include "engine/base/sha256.h"

#include <pthread.h>
#include <stdatomic.h>

/* A zeroed one may be stopped. One thread at a time calls the functions. */
typedef struct mc_hasher {
    char hex[MC_SHA256_TEXT_SIZE]; /* empty until it is finished */
    mc_slice bytes;
    atomic_size_t done; /* the bytes before it are not read again */
    mc_sha256_state state;
    pthread_t thread;
    bool has_thread;
    atomic_bool at_work; /* the thread is */
    atomic_bool stopping;
} mc_hasher;

/* `bytes` and the hasher stay where they are until it is finished or stopped. */
void mc_hasher_start(mc_hasher *hasher, mc_slice bytes, unsigned workers);

/* Hashes what is left, if anything, and sets `hex`. False if `progress` cancelled it. */
bool mc_hasher_finish(mc_hasher *hasher, const mvdcert_progress *progress);

/* Ends the thread within moments. */
void mc_hasher_stop(mc_hasher *hasher);

#endif
