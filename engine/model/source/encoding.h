/* Turning text in other encodings into UTF-8. */
#ifndef MC_MODEL_SOURCE_ENCODING_H
#define MC_MODEL_SOURCE_ENCODING_H

#include "engine/base/buffer.h"

/* How many bytes at the start are below 128. */
size_t mc_ascii_length(mc_slice text);

/* The line and column, from 1, at which `before` ends. LF, CRLF and CR all end a line. */
typedef struct mc_text_place {
    uint64_t line, column;
} mc_text_place;
mc_text_place mc_place_after(mc_slice before);

/* Counts of the valid UTF-8 characters above 127 in a text, and of the bytes that form none. */
typedef struct mc_utf8_counts {
    size_t characters, stray_bytes;
} mc_utf8_counts;
mc_utf8_counts mc_count_utf8(mc_slice text);

/* Where a line break stands inside a UTF-8 character, moves it behind that character. The text is
 * padded, and keeps its length and its number of lines. */
void mc_mend_split_characters(mc_buffer *text);

/* Fails unless iconv knows the encoding. */
mvdcert_status mc_check_encoding(const char *encoding, mvdcert_error *error);

/* The functions below fill an empty `utf8`, and release the memory of `from` as they read it. */

/* For UTF-16 and UTF-32. */
mvdcert_status mc_decode_wide(mc_buffer *utf8, mc_buffer *from, const char *encoding,
                              const char *name, mvdcert_error *error);

/* For code pages that extend ASCII. A backslash stays one, although Shift-JIS shows it as a yen
 * sign, unless it is the second byte of a character. */
mvdcert_status mc_decode_code_page(mc_buffer *utf8, mc_buffer *from, const char *encoding,
                                   const char *name, mvdcert_error *error);

/* For Windows-1252 and its subset Latin-1. With `keep_utf8`, only for what is not UTF-8 already. */
mvdcert_status mc_decode_western(mc_buffer *utf8, mc_buffer *from, bool keep_utf8,
                                 mvdcert_error *error);

#endif
