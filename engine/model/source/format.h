/* Telling what a file is by its first bytes. */
#ifndef MC_MODEL_SOURCE_FORMAT_H
#define MC_MODEL_SOURCE_FORMAT_H

#include "engine/base/text.h"

/* Enough of a file's start to see that it is no model. */
#define MC_HEAD_BYTES ((size_t)4096)

typedef enum mc_format {
    MC_FORMAT_FOREIGN,
    MC_FORMAT_BLANK, /* only white space and comments so far */
    MC_FORMAT_WIDE,  /* UTF-16 or UTF-32: ask again once it is decoded */
    MC_FORMAT_SPF,
    MC_FORMAT_XML,
    MC_FORMAT_ZIP,
} mc_format;

mc_format mc_format_of(mc_slice content);

/* The iconv name of UTF-16 or UTF-32 text, with or without a byte-order mark; else NULL. */
const char *mc_wide_encoding(mc_slice content);

mc_slice mc_without_byte_order_mark(mc_slice content);

/* Fails, saying what the content is instead of a model. */
mvdcert_status mc_refuse_format(mc_slice content, const char *name, mvdcert_error *error);

#endif
