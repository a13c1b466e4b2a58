/* Working with what release 1.0.0 left behind. */
#ifndef TESTS_LIBRARY_COMPATIBILITY_RELEASE_H
#define TESTS_LIBRARY_COMPATIBILITY_RELEASE_H

#include "tests/support/files.h"

#define RELEASE_FOLDER SOURCE_DIR "/tests/library/compatibility/release-1.0"

/* Runs the commands in the test's own copy of the stored files, and returns what they print. Stops
 * the test unless they all succeed. $RELEASE is the release's folder. */
const char *in_stored(const char *commands);

#endif
