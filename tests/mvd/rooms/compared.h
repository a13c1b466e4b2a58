/* Comparing small programs and designs. What these functions return lives until the test ends. */
#ifndef TESTS_MVD_ROOMS_COMPARED_H
#define TESTS_MVD_ROOMS_COMPARED_H

#include "mvdcert/rooms.h"
#include "tests/support/cells.h"

/* Rooms 101, 102, 103 and 103a, whose geometry has their planned 24, 16, 20 and 4 m². */
#define SAMPLE_PATH "testfiles/bpie/room-program.ifc"
#define SAMPLE (file_content(SAMPLE_PATH).data)

/* The program and the design are the contents of files. Stops the test if either is refused. */
const mvdcert_result *compared(const char *program, const char *design, double tolerance);
const mvdcert_result *compared_files(const char *program, const char *design, double tolerance);

/* Why the program is refused, without its folder; "" if it is not. */
const char *refusal(const char *program);

/* A model in millimetres and square feet, with these records and with the project as #1. */
const char *small_model(const char *schema, const char *records);

#endif
