/* Checking a model against a view, and reading single cells of the result. What these functions
 * return lives until the test ends. */
#ifndef TESTS_SUPPORT_CELLS_H
#define TESTS_SUPPORT_CELLS_H

#include "mvdcert/mvd.h"
#include "tests/support/files.h"

/* Stops the test if anything is refused. `table` may be NULL. */
const mvdcert_result *judged(const char *model, const char *view, const char *table);

/* The index of the concept "ENTITY/NAME". Stops the test if there is none. */
size_t cell_index(const mvdcert_result *result, const char *cell);

/* "PASSED ABSENT WRONG", then the reason of the first failure; or why it is not evaluable. */
const char *cell_outcome(const mvdcert_result *result, const char *cell);

/* The cells that fail an exchange, in the view's order, each followed by a semicolon. */
const char *failing_cells(const mvdcert_result *result, size_t exchange);

/* The text with the first `old` in it replaced. Stops the test if there is none. */
const char *swapped(const char *text, const char *old, const char *replacement);

#endif
