/* From whatever a user hands over to SPF text in UTF-8.
 *
 *     file, pipe or buffer ─▶ unzip ─▶ decode ─▶ ifcXML to SPF ─▶ text
 *
 * Each step runs only if the content calls for it, and frees what it replaces, so a plain SPF file
 * is read once and never copied. No step moves a line: a record stands on the line where the
 * user's file has it, in ifcXML too. Only mc_source_join_lines does, and it records where. */
#ifndef MC_MODEL_SOURCE_SOURCE_H
#define MC_MODEL_SOURCE_SOURCE_H

#include "engine/base/buffer.h"
#include "engine/base/hasher.h"
#include "engine/model/findings.h"

typedef struct mc_source {
    /* Valid UTF-8 without a byte-order mark, followed by MC_BUFFER_PADDING zero bytes. After white
     * space and comments it starts with ISO-10303-21, in any case. */
    mc_slice text;
    const char *name; /* for messages: the path, or "standard input" */
    uint64_t bytes;   /* as given */
    bool zipped;
    bool xml;             /* the text was made from ifcXML, so its columns mean nothing */
    mc_findings findings; /* of the encoding and the XML; bytes above 127 need no other */
    mc_hasher hasher;     /* of the bytes as given; it may still be at work */
    mc_buffer buffer;
    mc_buffer joins; /* filled by mc_source_join_lines */
} mc_source;

/* Both fill a zeroed `source`, which the caller frees after a failure too. `options` is not NULL.
 * A path of "-" is standard input. */
mvdcert_status mc_source_open(mc_source *source, const char *path,
                              const mvdcert_model_options *options, mvdcert_error *error);
mvdcert_status mc_source_copy(mc_source *source, mc_slice bytes, const char *name,
                              const mvdcert_model_options *options, mvdcert_error *error);

/* Makes `text` shorter by joining the lines of a wrapped file: see spf/wrapping.h. */
mvdcert_status mc_source_join_lines(mc_source *source, const mvdcert_progress *progress,
                                    mvdcert_error *error);

void mc_source_free(mc_source *source);

#endif
