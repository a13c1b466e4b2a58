/* A small house, and a view that it fails. */
#ifndef TESTS_REPORTS_PLAN_HOUSE_H
#define TESTS_REPORTS_PLAN_HOUSE_H

#include "tests/support/files.h"

#define HOUSE "tests/reports/plan/house.ifc"
#define HOUSE_VIEW "tests/reports/plan/house.ids"
#define HOUSE_ID(number) "0000000000000000000" #number

/* Checks the model against the view, and returns the path of the certificate with this name. */
const char *certificate_of(const char *model, const char *name, const char *options);

/* What a command prints, without its last line end. It must succeed. */
const char *printed(command_result result);

/* What an XPath expression gives on an HTML page. */
const char *in_page(const char *path, const char *expression);

#endif
