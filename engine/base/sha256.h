/* SHA-256, as certificates print it. */
#ifndef MC_BASE_SHA256_H
#define MC_BASE_SHA256_H

#include "engine/base/text.h"

#include <openssl/sha.h>

#define MC_SHA256_TEXT_SIZE 65

/* Lower-case hexadecimal with a NUL. */
void mc_sha256(char hex[MC_SHA256_TEXT_SIZE], mc_slice bytes);

/* The same, a piece at a time. */
typedef SHA256_CTX mc_sha256_state;
void mc_sha256_begin(mc_sha256_state *state);
void mc_sha256_add(mc_sha256_state *state, mc_slice bytes);
void mc_sha256_end(char hex[MC_SHA256_TEXT_SIZE], mc_sha256_state *state);

#endif
