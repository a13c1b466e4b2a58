/* A user's folder, far from the checkout, with the project of user/, the example and two models. */
#ifndef TESTS_RELEASE_USER_H
#define TESTS_RELEASE_USER_H

#include "tests/support/files.h"

/* Runs commands there until one fails, which ends the test. $SOURCE and $BUILD name our own
 * folders. Returns what the commands print. */
const char *as_user(const char *commands);

/* `program` is a build of docs/examples/certify.c. */
void expect_example_certifies(const char *program);

/* Builds the user's project in out/, and runs all that it makes. */
void expect_project_certifies(const char *cmake_options);

#endif
