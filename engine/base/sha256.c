#include "engine/base/sha256.h"

/* The direct calls run the same code as EVP without loading providers, which costs every run
 * milliseconds, and they cannot fail. */
#define OPENSSL_SUPPRESS_DEPRECATED
#include <openssl/sha.h>
#include <stdio.h>

void mc_sha256(char hex[MC_SHA256_TEXT_SIZE], mc_slice bytes)
{
    unsigned char digest[SHA256_DIGEST_LENGTH];
    SHA256_CTX state;
    SHA256_Init(&state);
    SHA256_Update(&state, bytes.data, bytes.length);
    SHA256_Final(digest, &state);
    for (size_t i = 0; i < sizeof digest; i++)
        snprintf(hex + 2 * i, 3, "%02x", digest[i]);
}
