/* SHA-256 as certificates print it: lower-case hexadecimal digits and a NUL. */
#ifndef MC_BASE_SHA256_H
#define MC_BASE_SHA256_H

#include "engine/base/text.h"

#define MC_SHA256_TEXT_SIZE 65

/* Returns false, and leaves `hex` empty, if OpenSSL fails. It does so when memory runs out. */
bool mc_sha256(char hex[MC_SHA256_TEXT_SIZE], mc_slice bytes);

/* The same for use inside mc_arena_run. A failure counts as a failed allocation of the arena. */
void mc_sha256_in(mc_arena *arena, char hex[MC_SHA256_TEXT_SIZE], mc_slice bytes);

/* Hashes a piece at a time. mc_sha256_begin returns NULL, and the others false, on failure. */
typedef struct evp_md_ctx_st mc_sha256_state;
mc_sha256_state *mc_sha256_begin(void);
bool mc_sha256_add(mc_sha256_state *state, mc_slice bytes);
bool mc_sha256_end(char hex[MC_SHA256_TEXT_SIZE], mc_sha256_state *state);
void mc_sha256_free(mc_sha256_state *state);

#endif
