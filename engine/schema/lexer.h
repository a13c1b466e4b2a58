/* EXPRESS (ISO 10303-11) as a stream of tokens, read one at a time. A lexer is a plain value: a
 * copy of it is a bookmark, from which the text can be read again.
 *
 * A fault does not return. It jumps to the innermost mc_express_attempt, so readers of the language
 * check nothing as they go, and keep all their memory in the arena. */
#ifndef MC_SCHEMA_LEXER_H
#define MC_SCHEMA_LEXER_H

#include "engine/base/text.h"

/* The state that all lexers of one file share. */
typedef struct mc_express_reading {
    mc_arena *arena;
    const char *path;
    mvdcert_error fault;
    jmp_buf *escape;
    unsigned depth;
} mc_express_reading;

typedef enum mc_lexeme_kind {
    MC_LEXEME_END,
    MC_LEXEME_WORD,
    MC_LEXEME_INTEGER,
    MC_LEXEME_REAL,
    MC_LEXEME_STRING, /* 'simple' or "encoded", with its quotes */
    MC_LEXEME_BINARY, /* with its % */
    MC_LEXEME_SYMBOL,
} mc_lexeme_kind;

typedef struct mc_lexer {
    mc_express_reading *reading;
    mc_lexeme_kind kind; /* of the current token */
    mc_slice token;
    uint32_t line; /* of the current token */
    const char *line_start, *end;
    const char *declaration; /* the name of the one being read, for messages; or NULL */
} mc_lexer;

/* Runs `job`, inside mc_arena_run. False if it met a fault, which `reading->fault` then holds. */
bool mc_express_attempt(mc_express_reading *reading, void (*job)(void *context), void *context);
MC_PRINTF(3, 4)
_Noreturn void mc_express_fail(mc_express_reading *reading, uint32_t line, const char *format, ...);
_Noreturn void mc_express_exceed(mc_express_reading *reading, uint32_t line, unsigned limit,
                                 const char *what);

/* Bounds a reader's recursion. */
void mc_express_descend(mc_express_reading *reading, uint32_t line);
void mc_express_ascend(mc_express_reading *reading);

mc_lexer mc_lexer_start(mc_express_reading *reading, mc_slice text, uint32_t line);
void mc_lexer_advance(mc_lexer *lexer);

/* Whether the current token, or the one after it, is this symbol or upper-case keyword. */
bool mc_lexer_is(const mc_lexer *lexer, const char *token);
bool mc_lexer_next_is(const mc_lexer *lexer, const char *token);
bool mc_lexer_accept(mc_lexer *lexer, const char *token);
void mc_lexer_expect(mc_lexer *lexer, const char *token);
_Noreturn void mc_lexer_unexpected(const mc_lexer *lexer, const char *wanted);

/* Takes a word, and returns a copy of it. */
char *mc_lexer_name(mc_lexer *lexer);

/* Moves to the next `token` that is outside all brackets. */
void mc_lexer_skip_to(mc_lexer *lexer, const char *token);

#endif
