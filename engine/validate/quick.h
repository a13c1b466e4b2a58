/* The quick check, which nearly every record passes. Led by the schema it knows what must come
 * next, so it needs no tokens and converts no numbers. It only ever says "faultless" or "look
 * closer": whatever it does not know, such as a comment between values, goes to mc_check_record,
 * which alone reports. */
#ifndef MC_VALIDATE_QUICK_H
#define MC_VALIDATE_QUICK_H

#include "engine/validate/checker.h"

/* The first instance from `from` on that needs a closer look; `end` if none before that does. */
mc_instance mc_skip_faultless(mc_checker *checker, mc_instance from, mc_instance end);

#endif
