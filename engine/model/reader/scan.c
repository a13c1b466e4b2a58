#include "engine/model/reader/scan.h"

#include "engine/base/parallel.h"
#include "engine/base/shortcuts.h"
#include "engine/model/spf/lexer.h"
#include "engine/model/spf/marks.h"
#include "engine/model/spf/quoted.h"

#include <stdlib.h>

_Static_assert(MC_MAX_EXPRESS_TYPES < 1 << MC_ENTITY_BITS, "a found record must hold any entity");
_Static_assert(MC_CHUNK_BYTES % MC_BLOCK_BYTES == 0, "a block must lie in one chunk");

typedef struct scan_job {
    mc_scan *scan;
    mvdcert_model *model;
    const char *data;
    mc_marker *mark;
    const mvdcert_progress *progress;
} scan_job;

/* One pass over a chunk. */
typedef struct scanner {
    const char *text, *text_end;
    const char *begin, *end; /* a record belongs to the chunk that holds its `#` */
    const char *resume;      /* marks before this lie in a string or comment */
    const char *comments_start, *comments_end; /* the latest run of comments */
    mc_keywords *keywords;
    mc_found_record *out;
    const char *next; /* set once the first record behind the chunk is found */
    bool wrapped;
} scanner;

/* The `#` of the instance name that ends before `at`, or NULL. The text starts with a keyword, so
 * the backward search stays inside it. */
static const char *name_before(const char *at)
{
    while (mc_is_space(at[-1]))
        at--;
    const char *digits = at;
    while (mc_is_digit(digits[-1]))
        digits--;
    return digits < at && digits[-1] == '#' ? digits - 1 : NULL;
}

static const char *name_before_comments(const scanner *state, const char *equals)
{
    while (mc_is_space(equals[-1]))
        equals--;
    return equals == state->comments_end ? name_before(state->comments_start) : NULL;
}

static mc_type_id irregular_keyword(const scanner *state, const char *at)
{
    const mc_token keyword = mc_token_at(at, state->text_end);
    if (keyword.kind != MC_TOKEN_KEYWORD)
        return MC_NO_TYPE;
    return mc_schema_find(state->keywords->schema, mc_token_text(&keyword));
}

MC_INLINE mc_found_record found_record(const scanner *state, const char *name, uint32_t number,
                                       mc_type_id type, bool irregular_head)
{
    const uint32_t entity = mc_is_entity(state->keywords->schema, type) ? type + 1U : 0;
    return (mc_found_record){number,
                             (uint32_t)(name - state->begin) | entity << MC_CHUNK_BITS |
                                 (uint32_t)irregular_head << (MC_CHUNK_BITS + MC_ENTITY_BITS)};
}

static void take_any_record(scanner *state, const char *equals)
{
    const char *plain_name = name_before(equals);
    const char *name = plain_name ? plain_name : name_before_comments(state, equals);
    if (!name)
        return;
    if (name >= state->end) {
        state->next = name;
        state->resume = state->text_end;
        return;
    }
    uint64_t id;
    mc_read_id(&id, name + 1);
    const mc_keyword *keyword = mc_keyword_at(state->keywords, equals + 1);
    *state->out++ = found_record(state, name, id < UINT32_MAX ? (uint32_t)id : UINT32_MAX,
                                 keyword ? keyword->type : irregular_keyword(state, equals + 1),
                                 !plain_name || !keyword || id == 0);
}

/* The fast path for `#12345678=KEYWORD(` with up to eight digits, as nearly all exporters write. */
MC_INLINE bool take_usual_record(scanner *state, const char *equals)
{
    const char *digits_end = equals - (equals[-1] == ' ');
    if (digits_end - state->text < MC_LANES)
        return false;
    const unsigned digits =
        (unsigned)__builtin_clz(~(mc_digit_bits(digits_end - MC_LANES) << MC_LANES));
    const char *name = digits_end - digits - 1;
    if (digits - 1 >= sizeof(uint64_t) || *name != '#' || name >= state->end)
        return false;
    const uint32_t number = mc_short_number(name + 1, digits);
    const mc_keyword *keyword = mc_keyword_at(state->keywords, equals + 1);
    if (!keyword || number == 0)
        return false;
    *state->out++ = found_record(state, name, number, keyword->type, false);
    return true;
}

static void skip_comments(scanner *state, const char *at)
{
    const char *end = mc_skip_blank(at, state->text_end);
    state->resume = end;
    while (mc_is_space(end[-1]))
        end--;
    state->comments_start = at;
    state->comments_end = end;
}

/* For a `/` or a line end. */
MC_APART static void visit_rare_mark(scanner *state, const char *at)
{
    if (mc_starts_comment(at)) {
        skip_comments(state, at);
    } else if (mc_splits_token(at)) {
        state->wrapped = true;
        state->resume = state->next = state->text_end;
    }
}

MC_INLINE void visit_marks(scanner *restrict state, const char *block, const mc_marks *marks)
{
    const uint16_t *end = marks->offsets + marks->count;
    for (const uint16_t *offset = marks->offsets; offset < end; offset++) {
        const char *at = block + *offset;
        if (at < state->resume)
            continue;
        if (*at == '=') {
            if (!MC_SHORTCUTS || !take_usual_record(state, at))
                take_any_record(state, at);
        } else if (*at == '\'') {
            state->resume = mc_skip_string(at, state->text_end);
        } else {
            visit_rare_mark(state, at);
        }
    }
}

MC_FOR_AVX2 static void visit_marks_with_avx2(scanner *state, const char *block,
                                              const mc_marks *marks)
{
    visit_marks(state, block, marks);
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Collects the records of [begin, end), and continues to the first record after them. Returns false
 * if memory ran out. */
static bool run_scanner(scanner *state, const scan_job *job, mc_buffer *records)
{
    const size_t length = job->model->text.length, own_end = (size_t)(state->end - state->text);
    mc_marks marks;
    for (size_t offset = (size_t)(state->begin - state->text);
         offset < length && (offset < own_end || !state->next); offset += MC_BLOCK_BYTES) {
        const char *block = state->text + offset;
        const size_t size = least(MC_BLOCK_BYTES, length - offset);
        if (offset >= own_end && block + size <= state->resume)
            continue;
        job->mark(&marks, block, size);
        if (offset < own_end)
            job->model->lines_before[offset / MC_BLOCK_BYTES + 1] = marks.line_breaks;
        void *room = mc_buffer_reserve(records, marks.count * sizeof *state->out);
        if (!room)
            return false;
        state->out = room;
        if (mc_has_avx2())
            visit_marks_with_avx2(state, block, &marks);
        else
            visit_marks(state, block, &marks);
        records->length = (size_t)((char *)state->out - records->data);
    }
    return true;
}

static scanner scanner_for(const scan_job *job, size_t index, unsigned worker)
{
    const mc_slice text = job->model->text;
    return (scanner){.text = text.data,
                     .text_end = text.data + text.length,
                     .begin = text.data + index * MC_CHUNK_BYTES,
                     .end = text.data + least((index + 1) * MC_CHUNK_BYTES, text.length),
                     .keywords = &job->scan->workers[worker].keywords};
}

/* `from` is taken to be outside strings and comments. With NULL only the lines are counted. */
static bool scan_chunk(const scan_job *job, size_t index, unsigned worker, const char *from)
{
    mc_buffer *records = &job->scan->workers[worker].records;
    const size_t first = records->length / sizeof(mc_found_record);
    scanner state = scanner_for(job, index, worker);
    state.resume = from ? from : state.text_end;
    state.next = from ? NULL : state.text_end;
    if (!run_scanner(&state, job, records))
        return false;
    job->scan->chunks[index] =
        (mc_chunk){.from = from,
                   .next = state.next ? state.next : state.text_end,
                   .worker = worker,
                   .first = first,
                   .count = records->length / sizeof(mc_found_record) - first,
                   .wrapped = state.wrapped};
    return true;
}

static const char *guess_first_record(const scanner *state, const char *from)
{
    for (const char *at = from;
         at < state->end && (at = memchr(at, '=', (size_t)(state->end - at))); at++) {
        const char *name = name_before(at);
        if (name && name >= from)
            return name;
    }
    return NULL;
}

/* Every chunk after the one in which the DATA section begins guesses its first record. */
static bool scan_task(void *context, size_t index, unsigned worker)
{
    const scan_job *job = context;
    const scanner state = scanner_for(job, index, worker);
    const char *from = state.end <= job->data     ? NULL
                       : state.begin <= job->data ? job->data
                                                  : guess_first_record(&state, state.begin);
    return scan_chunk(job, index, worker, from) &&
           (worker > 0 || mc_report_progress(job->progress, "indexing", index * MC_CHUNK_BYTES,
                                             job->model->text.length));
}

static bool correct_guesses(const scan_job *job)
{
    const char *expected = job->data;
    for (size_t i = 0; i < job->scan->chunk_count; i++) {
        mc_chunk *chunk = &job->scan->chunks[i];
        if (expected >= scanner_for(job, i, 0).end) {
            chunk->count = 0;
            continue;
        }
        if (chunk->from != expected && !scan_chunk(job, i, 0, expected))
            return false;
        expected = chunk->next;
        job->scan->wrapped |= chunk->wrapped;
    }
    return true;
}

static bool allocate(mc_scan *scan, mvdcert_model *model, unsigned workers)
{
    scan->chunk_count = (model->text.length + MC_CHUNK_BYTES - 1) / MC_CHUNK_BYTES;
    scan->chunks = calloc(scan->chunk_count, sizeof *scan->chunks);
    workers = (unsigned)least(workers, scan->chunk_count);
    scan->workers = calloc(workers, sizeof *scan->workers);
    model->lines_before =
        MC_NEW_ARRAY(&model->arena, uint64_t, model->text.length / MC_BLOCK_BYTES + 2);
    if (!scan->chunks || !scan->workers || !model->lines_before)
        return false;
    for (; scan->worker_count < workers; scan->worker_count++)
        scan->workers[scan->worker_count].keywords.schema = model->schema;
    return true;
}

static mvdcert_status explain_stop(const scan_job *job, mvdcert_error *error)
{
    for (unsigned i = 0; i < job->scan->worker_count; i++)
        if (job->scan->workers[i].records.failed)
            return mc_fail_memory(error);
    return mc_fail_cancelled(error, job->model->name);
}

mvdcert_status mc_scan_records(mc_scan *scan, mvdcert_model *model, const char *data,
                               unsigned workers, const mvdcert_progress *progress,
                               mvdcert_error *error)
{
    if (!allocate(scan, model, workers))
        return mc_fail_memory(error);
    scan_job job = {scan, model, data, mc_best_marker(), progress};
    if (!mc_report_progress(progress, "indexing", 0, model->text.length) ||
        !mc_parallel_beside(model->hashing, scan->worker_count, scan->chunk_count, scan_task,
                            &job) ||
        !correct_guesses(&job))
        return explain_stop(&job, error);
    for (size_t block = 0; block <= model->text.length / MC_BLOCK_BYTES; block++)
        model->lines_before[block + 1] += model->lines_before[block];
    return MVDCERT_OK;
}

void mc_scan_free(mc_scan *scan)
{
    for (unsigned i = 0; i < scan->worker_count; i++)
        mc_buffer_free(&scan->workers[i].records);
    free(scan->workers);
    free(scan->chunks);
    *scan = (mc_scan){0};
}
