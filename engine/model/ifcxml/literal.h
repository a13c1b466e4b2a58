/* XML text as SPF values. */
#ifndef MC_MODEL_IFCXML_LITERAL_H
#define MC_MODEL_IFCXML_LITERAL_H

#include "engine/base/buffer.h"
#include "engine/schema/schema.h"

void mc_put_upper(mc_buffer *out, mc_slice word);
void mc_put_string(mc_buffer *out, mc_slice text);

/* Writes `text` as a value of `type`, or as a string if it is none. An aggregate's members are
 * separated by white space, and come out as one flat list however deep its type is. */
void mc_put_literal(mc_buffer *out, const mvdcert_schema *schema, mc_type_id type, mc_slice text);

/* Copies the flat `list` as a list of rows. */
void mc_put_rows(mc_buffer *out, mc_slice list, size_t row_length);

/* Takes the first word off `text`; empty if none is left. */
mc_slice mc_take_word(mc_slice *text);

/* In SPF written here, the `,` or `)` that ends the value starting at `at`. */
const char *mc_literal_end(const char *at);

#endif
