/* Running suites over copies of the BPie test files. */
#ifndef TESTS_SUPPORT_SUITES_H
#define TESTS_SUPPORT_SUITES_H

#include "tests/support/files.h"

/* As run(), but in the test's own folder and on a fixed date. There, in/ holds full.ifc, which
 * exercises every cell; minimal.ifc, which conforms; and faulty.ifc, which lacks a LongName and so
 * fails IfcSpace/Spatial Naming. $FILES is the testfiles folder. */
MC_PRINTF(1, 2) command_result run_in_scratch(const char *format, ...);

/* What `jq -rc` makes of a file, or of a shell pattern, in the test's own folder. */
const char *query_json(const char *file, const char *filter);

/* An option that makes HTML certificates empty, as they are most of a small run's time. */
#define QUICK " --stylesheet quick.xsl"

#define expect_exit(result, code)                                                                  \
    do {                                                                                           \
        const command_result ended = (result);                                                     \
        cr_expect_eq(ended.exit_code, code, "exit %d\n%s%s", ended.exit_code, ended.out,           \
                     ended.err);                                                                   \
    } while (0)

#endif
