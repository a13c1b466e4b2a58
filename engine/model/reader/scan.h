/* Finding the records of the DATA section.
 *
 * Outside strings and comments, every `=` behind a `#123` starts a record. That is all the scan
 * looks for, so no fault within a record can hide the next one; the validator reads what lies
 * between. The text is cut into chunks for the threads. A chunk cannot know whether it begins
 * inside a string or comment, so it guesses its first record. The guess is then held against where
 * the chunk before it ended, and in the rare case that they differ the chunk is scanned again. */
#ifndef MC_MODEL_READER_SCAN_H
#define MC_MODEL_READER_SCAN_H

#include "engine/base/buffer.h"
#include "engine/model/spf/keywords.h"
#include "engine/model/store.h"

enum { MC_CHUNK_BITS = 17, MC_CHUNK_BYTES = 1 << MC_CHUNK_BITS, MC_ENTITY_BITS = 14 };

typedef struct mc_found_record {
    uint32_t number; /* UINT32_MAX stands for all higher ones too */
    uint32_t packed; /* from the lowest bit: offset in the chunk, entity plus one, odd head */
} mc_found_record;

typedef struct mc_chunk {
    const char *from; /* where its scan began */
    const char *next; /* the first record behind it, or the end of the text */
    unsigned worker;  /* who holds its records, */
    size_t first;     /* from this one on */
    size_t count;
    bool wrapped; /* its scan stopped at a line break inside a token */
} mc_chunk;

typedef struct mc_scan_worker {
    mc_buffer records;
    mc_keywords keywords;
} mc_scan_worker;

typedef struct mc_scan {
    mc_chunk *chunks;
    size_t chunk_count;
    mc_scan_worker *workers;
    unsigned worker_count;
    bool wrapped; /* a line break splits a token, so the records that were found are of no use */
} mc_scan;

/* Fills a zeroed `scan` with the records from `data` on, and the model's `lines_before`. */
mvdcert_status mc_scan_records(mc_scan *scan, mvdcert_model *model, const char *data,
                               unsigned workers, const mvdcert_progress *progress,
                               mvdcert_error *error);

static inline const mc_found_record *mc_chunk_records(const mc_scan *scan, const mc_chunk *chunk)
{
    const void *records = scan->workers[chunk->worker].records.data;
    return (const mc_found_record *)records + chunk->first;
}

void mc_scan_free(mc_scan *scan);

#endif
