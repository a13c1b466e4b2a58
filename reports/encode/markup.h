/* Writing HTML from a pattern, so that users' text cannot be added without escaping by oversight.
 */
#ifndef MC_REPORTS_ENCODE_MARKUP_H
#define MC_REPORTS_ENCODE_MARKUP_H

#include "engine/base/text.h"

/* Appends `markup`, in which %t stands for users' text, to be escaped; %w for one of our own words,
 * with spaces for its dashes; %s for our own markup; and %n for a size_t. */
void mc_add_markup(mc_text *out, const char *markup, ...);
void mc_add_markup_list(mc_text *out, const char *markup, va_list values);

#endif
