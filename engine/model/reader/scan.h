/* The scanner: finds where each record of the DATA section starts, without parsing its values.
 *
 * It stops only at the marks that spf/marks.h lists. Outside strings and comments, every `=` after
 * a `#123` starts a record:
 *
 *     #7=IFCMATERIAL('#8=',$,$);#9=IFCWALL(...
 *       a            b  cd        e
 *
 *     a     `=` follows #7, so record 7 is an IfcMaterial that starts at that `#`
 *     b     `'` opens a string, so the scan resumes after the string's end
 *     c, d  these marks lie in the string and are ignored
 *     e     `=` follows #9, so record 9 starts, which is also where record 7 ends
 *
 * Parentheses and semicolons are never looked at, so a fault within one record cannot hide the
 * next. The validator checks the text between the starts.
 *
 * The text is divided into chunks for the threads. A chunk may begin inside a string or comment, so
 * it guesses its first record: one that began at b would guess #8. Each guess is then compared with
 * the record at which the previous chunk ended, here #9, and the chunk is scanned again if they
 * differ. */
#ifndef MC_MODEL_READER_SCAN_H
#define MC_MODEL_READER_SCAN_H

#include "engine/base/buffer.h"
#include "engine/model/spf/keywords.h"
#include "engine/model/store.h"

enum { MC_CHUNK_BITS = 17, MC_CHUNK_BYTES = 1 << MC_CHUNK_BITS, MC_ENTITY_BITS = 14 };

typedef struct mc_found_record {
    uint32_t number; /* UINT32_MAX stands for all higher ones too */
    uint32_t packed; /* from the lowest bit: offset in the chunk, entity plus one, irregular head */
} mc_found_record;

typedef struct mc_chunk {
    const char *from; /* where its scan began */
    const char *next; /* the first record after it, or the end of the text */
    unsigned worker;  /* the worker whose buffer holds its records */
    size_t first;     /* the index of its first record in that buffer */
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
