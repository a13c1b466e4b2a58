/* The direct calls run the same code as EVP without loading providers, which costs every run
 * milliseconds, and they cannot fail. */
#define OPENSSL_SUPPRESS_DEPRECATED
#include "engine/base/sha256.h"

#include <stdio.h>

void mc_sha256_begin(mc_sha256_state *state)
{
    SHA256_Init(state);
}

void mc_sha256_add(mc_sha256_state *state, mc_slice bytes)
{
    SHA256_Update(state, bytes.data, bytes.length);
}

void mc_sha256_end(char hex[MC_SHA256_TEXT_SIZE], mc_sha256_state *state)
{
    unsigned char digest[SHA256_DIGEST_LENGTH];
    SHA256_Final(digest, state);
    for (size_t i = 0; i < sizeof digest; i++)
        snprintf(hex + 2 * i, 3, "%02x", digest[i]);
}

void mc_sha256(char hex[MC_SHA256_TEXT_SIZE], mc_slice bytes)
{
    mc_sha256_state state;
    mc_sha256_begin(&state);
    mc_sha256_add(&state, bytes);
    mc_sha256_end(hex, &state);
}
