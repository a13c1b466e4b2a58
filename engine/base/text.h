/* Text: slices of it, and a growing buffer. Nothing here depends on the locale. */
#ifndef MC_BASE_TEXT_H
#define MC_BASE_TEXT_H

#include "engine/base/arena.h"

#include <string.h>

/* Bytes that something else owns. They need not be followed by a NUL. */
typedef struct mc_slice {
    const char *data;
    size_t length;
} mc_slice;

/* For "%.*s". */
#define MC_SLICE_ARGS(slice) (int)(slice).length, (slice).data

static inline mc_slice mc_slice_of(const char *text)
{
    return (mc_slice){text, strlen(text)};
}

static inline bool mc_slice_equal(mc_slice a, mc_slice b)
{
    return a.length == b.length && (a.length == 0 || memcmp(a.data, b.data, a.length) == 0);
}

static inline bool mc_is_space(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline bool mc_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline char mc_upper(char c)
{
    return (char)(c >= 'a' && c <= 'z' ? c - ('a' - 'A') : c);
}

static inline bool mc_is_letter(char c)
{
    return mc_upper(c) >= 'A' && mc_upper(c) <= 'Z';
}

/* These two compare without regard to the case of ASCII letters. */
bool mc_slice_same_word(mc_slice a, mc_slice b);
bool mc_same_word(const char *a, const char *b);
mc_slice mc_slice_trim(mc_slice slice);

/* A buffer that remembers an allocation failure, so that many appends need one check. A zeroed
 * one is empty and grows on the heap; with `arena` set it grows there and needs no freeing. */
typedef struct mc_text {
    char *data; /* NUL-terminated, or NULL while nothing was appended */
    size_t length, capacity;
    mc_arena *arena;
    bool failed;
} mc_text;

void mc_text_append(mc_text *text, const void *bytes, size_t size);
void mc_text_add(mc_text *text, const char *string);
void mc_text_add_char(mc_text *text, char c);
void mc_text_add_upper(mc_text *text, mc_slice slice);
void mc_text_add_code_point(mc_text *text, uint32_t code_point);
MC_PRINTF(2, 3) void mc_text_format(mc_text *text, const char *format, ...);
MC_PRINTF(2, 0) void mc_text_vformat(mc_text *text, const char *format, va_list values);

/* Appends users' text for a terminal: control characters and bad UTF-8 become visible escapes. */
void mc_text_add_printable(mc_text *text, mc_slice slice);

/* The content so far; never NULL. */
const char *mc_text_string(const mc_text *text);
void mc_text_truncate(mc_text *text, size_t length);

/* Hands a heap buffer over to a caller of the public API, or frees it and reports its failure.
 * `size` may be NULL. */
mvdcert_status mc_text_release(char **bytes, size_t *size, mc_text *text, mvdcert_error *error);

/* Calls mc_text_release if `status` is OK. Otherwise frees the text and returns `status`. */
mvdcert_status mc_text_finish(char **bytes, size_t *size, mc_text *text, mvdcert_status status,
                              mvdcert_error *error);
void mc_text_free(mc_text *text);

#define MC_BAD_UTF8 UINT32_MAX

/* Takes one character off a non-empty slice. A malformed byte is taken alone, as MC_BAD_UTF8. */
uint32_t mc_utf8_take(mc_slice *slice);
size_t mc_utf8_length(mc_slice slice);

#endif
