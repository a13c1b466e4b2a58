/* The records of an ifcXML file while it is read. They cannot be written out at once: an inner
 * element ends before the outer one, an inverse attribute adds to a record anywhere in the file,
 * and which numbers are free is known only at the end. A zeroed mc_ifcxml_records is empty. */
#ifndef MC_MODEL_IFCXML_RECORDS_H
#define MC_MODEL_IFCXML_RECORDS_H

#include "engine/base/buffer.h"
#include "engine/base/map.h"
#include "engine/base/vector.h"
#include "engine/model/findings.h"

/* An instance number, or else MC_IFCXML_PROVISIONAL plus a count, from 1, of those that lack one.
 */
typedef uint64_t mc_ifcxml_key;
#define MC_IFCXML_PROVISIONAL ((mc_ifcxml_key)1 << 63)

typedef struct mc_ifcxml_record {
    mc_ifcxml_key key;
    uint64_t line;
    size_t start; /* of "IFCNAME(...)" and a NUL in `bodies` */
    mc_type_id entity;
    bool linked; /* it is the first record with a key that has links */
} mc_ifcxml_record;

/* The attribute of `source`, which must be an `entity`, at `position` refers to `target`. */
typedef struct mc_ifcxml_link {
    mc_ifcxml_key source, target;
    uint64_t line;
    mc_type_id entity;
    uint16_t position;
    bool claimed, fits, written;
} mc_ifcxml_link;

typedef struct mc_ifcxml_records {
    mc_buffer list; /* of mc_ifcxml_record, in the order of their start tags */
    MC_VECTOR(mc_ifcxml_link) links;
    mc_buffer bodies;
    mc_arena arena;
    mc_map keys_by_id; /* of the ids that are no number */
    MC_VECTOR(const char *)
    ids; /* per provisional key; NULL if it has none, or once it is defined */
    uint64_t highest_number;
    bool failed; /* memory ran out */
} mc_ifcxml_records;

static inline mc_ifcxml_record *mc_ifcxml_record_at(const mc_ifcxml_records *records, size_t index)
{
    return (mc_ifcxml_record *)(void *)records->list.data + index;
}

static inline size_t mc_ifcxml_record_count(const mc_ifcxml_records *records)
{
    return records->list.length / sizeof(mc_ifcxml_record);
}

/* Its body starts where `bodies` now ends, unless the caller says otherwise. */
void mc_ifcxml_add_record(mc_ifcxml_records *records, mc_ifcxml_key key, mc_type_id entity,
                          uint64_t line);

/* The key of the instance with that id, or a new one if `id.data` is NULL. */
mc_ifcxml_key mc_ifcxml_key_of(mc_ifcxml_records *records, mc_slice id);

/* Writes a reference for a record's body. */
void mc_put_reference(mc_buffer *out, mc_ifcxml_key key);

/* Appends all records to `spf`, whose text so far ends on `line`, and uses them up. */
void mc_ifcxml_records_write(mc_buffer *spf, uint64_t line, mc_ifcxml_records *records,
                             const mvdcert_schema *schema, mc_findings *findings);
void mc_ifcxml_records_free(mc_ifcxml_records *records);

/* Reports a fault that has no equivalent in SPF. `entity` and `attribute` may be NULL. */
MC_PRINTF(6, 7)
void mc_ifcxml_fault(mc_findings *findings, const char *code, uint64_t line, const char *entity,
                     const char *attribute, const char *format, ...);

#endif
