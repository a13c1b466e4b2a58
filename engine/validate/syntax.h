/* The syntax layer: ISO 10303-21 as IFC uses it. Each check reads no further than `until`, where
 * the next record starts. */
#ifndef MC_VALIDATE_SYNTAX_H
#define MC_VALIDATE_SYNTAX_H

#include "engine/validate/checker.h"

typedef struct mc_syntax {
    mc_checker *checker;
    const char *at, *until;
} mc_syntax;

/* The result of parsing a record's parameters. */
typedef struct mc_parameters {
    bool well_formed; /* if not, they cannot be checked against the schema */
    bool garbled;     /* a fault was reported that may well have changed their count */
    size_t count;
} mc_parameters;

/* The next token, which is left in place. At `until` it is of kind MC_TOKEN_END. */
mc_token mc_syntax_peek(const mc_syntax *syntax);

/* Passes over that token, and reports its fault if it has one. */
void mc_syntax_take(mc_syntax *syntax, const mc_token *token);

/* Reports that the token stands where `expected` should. */
void mc_syntax_reject(mc_syntax *syntax, mc_code code, const mc_token *token, const char *expected);

/* Passes over a `;`, or reports that it is not there. */
void mc_syntax_end_statement(mc_syntax *syntax);

/* Passes over the rest of a statement that has been reported. */
void mc_syntax_skip_statement(mc_syntax *syntax);

/* Reads from a record's `(` past its `;`. `attributes` names the first `count` parameters. */
mc_parameters mc_check_parameters(mc_syntax *syntax, const mc_attribute *attributes, size_t count);

#endif
