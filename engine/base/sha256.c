#include "engine/base/sha256.h"

#include <openssl/err.h>
#include <openssl/evp.h>
#include <stdio.h>

mc_sha256_state *mc_sha256_begin(void)
{
    EVP_MD_CTX *state = EVP_MD_CTX_new();
    if (state && EVP_DigestInit_ex(state, EVP_sha256(), NULL))
        return state;
    EVP_MD_CTX_free(state);
    ERR_clear_error();
    return NULL;
}

bool mc_sha256_add(mc_sha256_state *state, mc_slice bytes)
{
    return EVP_DigestUpdate(state, bytes.data, bytes.length);
}

bool mc_sha256_end(char hex[MC_SHA256_TEXT_SIZE], mc_sha256_state *state)
{
    unsigned char digest[MC_SHA256_TEXT_SIZE / 2];
    if (!EVP_DigestFinal_ex(state, digest, NULL))
        return false;
    for (size_t i = 0; i < sizeof digest; i++)
        snprintf(hex + 2 * i, 3, "%02x", digest[i]);
    return true;
}

void mc_sha256_free(mc_sha256_state *state)
{
    EVP_MD_CTX_free(state);
}

bool mc_sha256(char hex[MC_SHA256_TEXT_SIZE], mc_slice bytes)
{
    hex[0] = '\0';
    mc_sha256_state *state = mc_sha256_begin();
    const bool hashed = state && mc_sha256_add(state, bytes) && mc_sha256_end(hex, state);
    mc_sha256_free(state);
    return hashed;
}

void mc_sha256_in(mc_arena *arena, char hex[MC_SHA256_TEXT_SIZE], mc_slice bytes)
{
    if (!mc_sha256(hex, bytes))
        mc_arena_fail(arena);
}
