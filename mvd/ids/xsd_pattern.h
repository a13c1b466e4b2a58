/* XML Schema's regular expressions, rewritten in the dialect of engine/graph/pattern.h.
 *
 * The two look alike but differ silently: in XML Schema ^ and $ are ordinary characters, \w leaves
 * out the underscore, and [a-z-[aeiou]] subtracts. libxml2 has a matcher for them, but it miscounts
 * repeats: in version 2.9.14, (.{2}\d{1,2})?B? matches "AB". */
#ifndef MC_IDS_XSD_PATTERN_H
#define MC_IDS_XSD_PATTERN_H

#include "engine/base/text.h"

/* Returns NULL, with the reason in `fault`, if the pattern is malformed. Call inside mc_arena_run.
 */
const char *mc_xsd_pattern_rewrite(mc_arena *arena, const char *pattern, const char **fault);

#endif
