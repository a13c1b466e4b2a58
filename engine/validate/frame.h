/* All of a file that is no instance: the header, the section keywords and the ending. */
#ifndef MC_VALIDATE_FRAME_H
#define MC_VALIDATE_FRAME_H

#include "engine/validate/syntax.h"

/* From the start of the file to its first instance. */
void mc_check_opening(mc_checker *checker);

/* From behind one instance to the next, or to the end of the file. */
void mc_check_gap(mc_syntax *syntax);

#endif
