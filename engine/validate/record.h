/* The thorough check of one record, which names each of its faults. */
#ifndef MC_VALIDATE_RECORD_H
#define MC_VALIDATE_RECORD_H

#include "engine/validate/checker.h"

/* Covers all the text from the instance's `#` to the next one's. */
void mc_check_record(mc_checker *checker, mc_instance instance);

#endif
