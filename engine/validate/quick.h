/* The quick check, which nearly every record passes. The schema tells it which value must come
 * next, so it needs no tokens and converts no numbers. It reports nothing. Any record that it does
 * not accept, even a valid one with a comment between values, goes to mc_check_record. */
#ifndef MC_VALIDATE_QUICK_H
#define MC_VALIDATE_QUICK_H

#include "engine/validate/checker.h"

/* The first instance from `from` on that needs mc_check_record, or `end` if there is none. */
mc_instance mc_skip_valid_records(mc_checker *checker, mc_instance from, mc_instance end);

#endif
