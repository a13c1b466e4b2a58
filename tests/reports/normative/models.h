/* Models that differ in what the normative rules make of them. */
#ifndef TESTS_REPORTS_NORMATIVE_MODELS_H
#define TESTS_REPORTS_NORMATIVE_MODELS_H

#include "tests/support/suites.h"

#define BEAM_ID "1uB2k6NrfLRQw1AXpMSPzl"

/* Writes three models of one product into m/ of the test's folder, and view.mvdxml, which they
 * meet. rooms.ifc has no element. sound.ifc adds a wall with a beam, #91, as its part. In
 * broken.ifc the beam also has a container, which breaks SPS003. asking.mvdxml is the view, asking
 * for the normative layer. */
void write_models(void);

#endif
