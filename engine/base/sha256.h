/* SHA-256, as certificates print it. */
#ifndef MC_BASE_SHA256_H
#define MC_BASE_SHA256_H

#include "engine/base/text.h"

#define MC_SHA256_TEXT_SIZE 65

/* Lower-case hexadecimal with a NUL. */
void mc_sha256(char hex[MC_SHA256_TEXT_SIZE], mc_slice bytes);

#endif
