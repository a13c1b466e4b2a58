/* Expectations on a whole command line, and the models that these tests use. */
#ifndef TESTS_CLI_EXPECT_H
#define TESTS_CLI_EXPECT_H

#include "tests/support/files.h"

#define CONFORMING "testfiles/bpie/room-program.ifc"
#define FIRST_EXCHANGE_ONLY "testfiles/bpie/space-list.ifc"
#define FAULTY "testfiles/bpie/faulty-program.ifc"
#define WALLS_VIEW "tests/bench/walls.mvdxml"

/* Starts a command that prints a generated model. */
#define GENERATE "\"$(dirname \"$(command -v mvdcert)\")\"/bench_generate "

/* Both run `command` with $T naming the test's folder. */
command_result expect_exit(int code, const char *command);

/* Exit 2, nothing on standard output, and `message` on standard error. */
void expect_refusal(const char *command, const char *message);

/* A command that runs `command` on a terminal and prints what appears there. */
const char *on_terminal(const char *command);

#endif
