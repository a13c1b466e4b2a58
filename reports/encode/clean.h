/* Replaces the characters in users' text that XML and CSV cannot carry. */
#ifndef MC_REPORTS_ENCODE_CLEAN_H
#define MC_REPORTS_ENCODE_CLEAN_H

#include "engine/base/text.h"

#define MC_REPLACEMENT_CHARACTER 0xFFFDU

/* `text` with bad UTF-8, non-characters and all controls but tab and line ends as U+FFFD. The
 * result is `text` itself or lies in `scratch`, whose earlier content is dropped. */
const char *mc_clean(mc_text *scratch, const char *text);

#endif
