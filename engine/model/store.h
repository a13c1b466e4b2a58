/* The fields of a model. Only its reader and the validator's inner loops use them; all other code
 * goes through model.h. An instance costs ten bytes: its offset, its entity and its place in an
 * extent. */
#ifndef MC_MODEL_STORE_H
#define MC_MODEL_STORE_H

#include "engine/base/limits.h"
#include "engine/base/system/threads.h"
#include "engine/base/vector.h"
#include "engine/model/ids.h"
#include "engine/model/spf/wrapping.h"
#include "engine/schema/catalogue.h"
#include "mvdcert/model.h"

#include <stdatomic.h>

enum { MC_OFFSET_BITS = 32, MC_LONG_RECORD_BYTES = 1024 };

typedef struct mc_header_record {
    mc_slice keyword;
    const char *attributes; /* just past the `(` */
} mc_header_record;

/* A record that is too long to walk each time one of its attributes is asked for. */
typedef struct mc_long_record {
    mc_instance instance;
    _Atomic(const char **) attributes; /* where each starts; filled on first use */
} mc_long_record;

/* Indexes that are built on first use, so they change even in a const model. */
typedef struct mc_model_cache {
    mc_mutex lock;
    struct mc_referrers *referrers;
} mc_model_cache;

struct mvdcert_model {
    mvdcert_model_info info;
    mc_arena arena;
    mc_slice text;
    const char *text_end;
    const char *name; /* for messages */
    bool from_xml;
    mc_line_joins joins; /* the line breaks that were removed from a wrapped file */
    const struct mc_findings *source_findings;

    const mvdcert_schema *schema;
    mc_schema_fit fit;
    const char *fit_note;
    MC_VECTOR(mc_header_record) header;

    size_t count;
    uint32_t *offsets;            /* the low bits of each record's, then of the text's end */
    MC_VECTOR(mc_instance) wraps; /* the first instance past each multiple of 4 GiB */
    mc_type_id *types;
    uint8_t *irregular_heads; /* a bit for each record that is not a plain `#1=KEYWORD(` */
    mc_id_index ids;
    mc_instance *by_entity;
    uint32_t *extent_starts; /* for each entity its start in `by_entity`, then the end */
    uint64_t *lines_before;  /* for each block of the text */
    MC_VECTOR(mc_long_record) long_records;
    MC_VECTOR(struct mc_project_unit) units;

    mc_model_cache *cache;
    const atomic_bool *hashing;
};

/* The position of the record's `#`. For `count` it is the end of the text. */
MC_INLINE const char *mc_record_start(const mvdcert_model *model, mc_instance instance)
{
    const char *start = model->text.data + model->offsets[instance];
    for (size_t i = 0; !MC_LIKELY(i == model->wraps.count) && instance >= model->wraps.items[i];
         i++)
        start += UINT64_C(1) << MC_OFFSET_BITS;
    return start;
}

/* The position just past the record's `=`. */
static inline const char *mc_record_body(const mvdcert_model *model, mc_instance instance)
{
    uint64_t id;
    const char *digits_end = mc_read_id(&id, mc_record_start(model, instance) + 1);
    return mc_skip_blank(digits_end, model->text_end) + 1;
}

MC_INLINE bool mc_has_irregular_head(const mvdcert_model *model, mc_instance instance)
{
    return model->irregular_heads[instance / 8] >> instance % 8 & 1;
}

/* The position just past the `(` of a record that starts with a plain `#1=KEYWORD(`. */
MC_INLINE const char *mc_skip_plain_head(const char *at)
{
    uint32_t bits;
    while (!(bits = mc_byte_bits(at, '(')))
        at += 2 * MC_LANES;
    return at + mc_lowest_bit(bits) + 1;
}

void mc_referrers_free_all(struct mc_referrers *first);

#endif
