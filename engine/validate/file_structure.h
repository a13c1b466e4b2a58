/* Checks the parts of a file that are not instances: the header, the section keywords and the
 * ending. */
#ifndef MC_VALIDATE_FILE_STRUCTURE_H
#define MC_VALIDATE_FILE_STRUCTURE_H

#include "engine/validate/syntax.h"

/* From the start of the file to its first instance. */
void mc_check_file_start(mc_checker *checker);

/* From the end of one instance to the start of the next, or to the end of the file. */
void mc_check_between_records(mc_syntax *syntax);

#endif
