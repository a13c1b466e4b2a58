/* Files and commands for tests. Each test runs in a process of its own, and what these functions
 * return lives until it ends. Tests start in the root of the source tree. */
#ifndef TESTS_SUPPORT_FILES_H
#define TESTS_SUPPORT_FILES_H

#include "engine/base/text.h"

#include <criterion/criterion.h>

MC_PRINTF(1, 2) char *formatted(const char *format, ...);

/* A path below ../shared. Skips the test, saying so, where that folder is not there. */
const char *shared_path(const char *relative);

/* Skips the test, saying so, unless this large program is installed. Under `./dev test --all`,
 * which installs it, its absence is a failure. */
void require_program(const char *name);

/* A path in the test's own folder, which is removed when the test ends. */
const char *scratch_path(const char *name);
const char *scratch_file(const char *name, const char *content);
const char *scratch_bytes(const char *name, mc_slice content);
mc_slice file_content(const char *path);

typedef struct command_result {
    int exit_code;
    const char *out, *err;
} command_result;

/* Runs a shell command in which `mvdcert` is the program just built, with no schema installed. */
MC_PRINTF(1, 2) command_result run(const char *format, ...);

void expect_contains_at(const char *text, const char *part, const char *file, int line);
#define expect_contains(text, part) expect_contains_at(text, part, __FILE__, __LINE__)

#endif
