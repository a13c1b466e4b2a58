/* Checks the records of the HEADER section against the header schema of ISO 10303-21. */
#ifndef MC_VALIDATE_HEADER_RECORDS_H
#define MC_VALIDATE_HEADER_RECORDS_H

#include "engine/validate/syntax.h"

/* Zeroed at the start of the section. */
typedef struct mc_header_progress {
    unsigned seen; /* a bit for each mandatory record */
} mc_header_progress;

/* Whether the token names one of the mandatory records. */
bool mc_is_header_keyword(const mc_token *token);

/* Reads the record that starts with `keyword`, the next token. */
void mc_check_header_record(mc_syntax *syntax, mc_header_progress *progress,
                            const mc_token *keyword);

/* At the end of the section, reports the mandatory records that have not come. */
void mc_check_header_complete(mc_syntax *syntax, const mc_header_progress *progress);

#endif
