#include "engine/model/source/source.h"

#include "engine/base/parallel.h"
#include "engine/base/system/files.h"
#include "engine/model/ifcxml/ifcxml.h"
#include "engine/model/source/encoding.h"
#include "engine/model/source/format.h"
#include "engine/model/source/load.h"
#include "engine/model/source/unzip.h"
#include "engine/model/spf/wrapping.h"

enum { LONGEST_ENCODING_NAME = 40 };

typedef struct preparation {
    mc_source *source;
    const mvdcert_model_options *options;
    mvdcert_error *error;
    bool is_ascii;  /* true if that is already known */
    mc_buffer next; /* the output of the current step */
} preparation;

/* The original bytes must be hashed before a step frees or changes them. */
static mvdcert_status finish_hash(preparation *job)
{
    if (mc_hasher_finish(&job->source->hasher, &job->options->progress))
        return MVDCERT_OK;
    return mc_fail_cancelled(job->error, job->source->name);
}

static mvdcert_status end_step(preparation *job)
{
    MC_TRY(finish_hash(job));
    mc_buffer_free(&job->source->buffer);
    job->source->buffer = job->next;
    job->next = (mc_buffer){0};
    return MVDCERT_OK;
}

static mc_slice content(const preparation *job)
{
    return mc_buffer_content(&job->source->buffer);
}

static void report_encoding(mc_source *source, mc_text_place place, const char *found,
                            const char *advice)
{
    mvdcert_finding *finding = mc_findings_add(&source->findings, MVDCERT_LAYER_SYNTAX,
                                               MVDCERT_SEVERITY_ERROR, "encoding", NULL, NULL);
    if (!finding)
        return;
    mc_arena *arena = &source->findings.arena;
    finding->line = place.line;
    finding->column = place.column;
    finding->expected = source->xml ? "UTF-8" : "ASCII";
    finding->found = mc_arena_string(arena, found);
    finding->message = mc_arena_format(
        arena, "the file is written in %s, but %s%s", found,
        source->xml ? "XML is UTF-8 unless it declares another encoding"
                    : "IFC allows only ASCII, with other characters escaped as \\X2\\...\\X0\\",
        advice);
}

/* The 8-bit encoding other than UTF-8 that an XML declaration names, or NULL. */
static const char *declared_encoding(char name[LONGEST_ENCODING_NAME], mc_slice xml)
{
    const char *end = memchr(xml.data, '>', xml.length);
    if (!end || strncmp(xml.data, "<?xml", strlen("<?xml")) != 0)
        return NULL;
    const char *at = memmem(xml.data, (size_t)(end - xml.data), "encoding", strlen("encoding"));
    if (!at)
        return NULL;
    at += strlen("encoding");
    at += strspn(at, " \t\r\n=\"'");
    const size_t length = strcspn(at, "\"'>");
    if (length >= LONGEST_ENCODING_NAME ||
        mc_slice_same_word((mc_slice){at, 3}, mc_slice_of("UTF")))
        return NULL;
    memcpy(name, at, length);
    name[length] = '\0';
    return mc_check_encoding(name, NULL) == MVDCERT_OK ? name : NULL;
}

static mvdcert_status decode_named(preparation *job, const char *encoding, mc_text_place first)
{
    mc_source *source = job->source;
    MC_TRY(finish_hash(job));
    MC_TRY(mc_decode_code_page(&job->next, &source->buffer, encoding, source->name, job->error));
    MC_TRY(end_step(job));
    if (!source->xml)
        report_encoding(source, first, encoding, "");
    return MVDCERT_OK;
}

static mvdcert_status decode_detected(preparation *job, bool has_mark, mc_text_place first)
{
    mc_source *source = job->source;
    mc_utf8_counts counts = mc_count_utf8(content(job));
    if (counts.stray_bytes > 0 && !source->xml) {
        MC_TRY(finish_hash(job));
        mc_mend_split_characters(&source->buffer);
        counts = mc_count_utf8(content(job));
    }
    if (counts.stray_bytes == 0) {
        if (!source->xml)
            report_encoding(source, first, has_mark ? "UTF-8 with a byte-order mark" : "UTF-8", "");
        return MVDCERT_OK;
    }
    const bool mixed = has_mark || counts.characters >= counts.stray_bytes;
    MC_TRY(finish_hash(job));
    MC_TRY(mc_decode_western(&job->next, &source->buffer, mixed, job->error));
    MC_TRY(end_step(job));
    report_encoding(source, first,
                    mixed ? "a mix of UTF-8 and Windows-1252" : "Windows-1252 or Latin-1",
                    "; if it is another code page, name that with --encoding");
    return MVDCERT_OK;
}

/* A byte-order mark takes precedence over --encoding, and that over the XML declaration. */
static mvdcert_status decode_narrow(preparation *job)
{
    const mc_slice text = content(job);
    const size_t plain = job->is_ascii ? text.length : mc_ascii_length(text);
    if (plain == text.length)
        return MVDCERT_OK;
    const mc_text_place first = mc_place_after((mc_slice){text.data, plain});
    const bool has_mark = mc_without_byte_order_mark(text).length < text.length;
    char declared[LONGEST_ENCODING_NAME];
    const char *encoding = job->options->encoding;
    if (!encoding && job->source->xml)
        encoding = declared_encoding(declared, text);
    return encoding && !has_mark ? decode_named(job, encoding, first)
                                 : decode_detected(job, has_mark, first);
}

/* The XML is freed while it is parsed, so the hash must finish first unless it has its own
 * thread. */
static mvdcert_status transcode_xml(preparation *job)
{
    mc_source *source = job->source;
    if (!source->hasher.has_thread)
        MC_TRY(finish_hash(job));
    MC_TRY(mc_ifcxml_to_spf(&job->next, &source->findings, &source->buffer, &source->hasher,
                            source->name, job->options, job->error));
    return end_step(job);
}

static mvdcert_status run_steps(preparation *job)
{
    mc_source *source = job->source;
    source->bytes = source->buffer.length;
    if (!mc_hasher_start(&source->hasher, content(job), mc_worker_count(job->options->jobs)))
        return mc_fail_memory(job->error);
    source->zipped = mc_format_of(content(job)) == MC_FORMAT_ZIP;
    if (source->zipped) {
        MC_TRY(mc_unzip_model(&job->next, content(job), source->name, job->error));
        MC_TRY(end_step(job));
        job->is_ascii = false;
    }
    const char *wide = mc_wide_encoding(content(job));
    if (wide) {
        MC_TRY(finish_hash(job));
        MC_TRY(mc_decode_wide(&job->next, &source->buffer, wide, source->name, job->error));
        MC_TRY(end_step(job));
    }
    const mc_format format = mc_format_of(content(job));
    source->xml = format == MC_FORMAT_XML;
    if (format != MC_FORMAT_SPF && !source->xml)
        return mc_refuse_format(content(job), source->name, job->error);
    if (!wide)
        MC_TRY(decode_narrow(job));
    else if (!source->xml)
        report_encoding(source, (mc_text_place){1, 1}, wide, "");
    if (source->xml)
        MC_TRY(transcode_xml(job));
    source->text = mc_without_byte_order_mark(content(job));
    return source->findings.arena.failed ? mc_fail_memory(job->error) : MVDCERT_OK;
}

static mvdcert_status prepare(mc_source *source, bool is_ascii,
                              const mvdcert_model_options *options, mvdcert_error *error)
{
    if (options->encoding)
        MC_TRY(mc_check_encoding(options->encoding, error));
    preparation job = {.source = source, .options = options, .error = error, .is_ascii = is_ascii};
    const mvdcert_status status = run_steps(&job);
    mc_buffer_free(&job.next);
    return status;
}

mvdcert_status mc_source_open(mc_source *source, const char *path,
                              const mvdcert_model_options *options, mvdcert_error *error)
{
    const bool is_input = strcmp(path, "-") == 0;
    source->name = is_input ? "standard input" : path;
    const int file = is_input ? MC_STANDARD_INPUT : mc_open_to_read(path);
    if (file < 0)
        return mc_fail_errno(error, path, "open");
    bool is_ascii = false;
    const mvdcert_status status =
        mc_load(&source->buffer, &is_ascii, file, source->name, options, error);
    if (!is_input)
        mc_close_file(file);
    return status == MVDCERT_OK ? prepare(source, is_ascii, options, error) : status;
}

mvdcert_status mc_source_copy(mc_source *source, mc_slice bytes, const char *name,
                              const mvdcert_model_options *options, mvdcert_error *error)
{
    source->name = name;
    MC_TRY(mc_check_model_size(bytes.length, name, error));
    mc_buffer_append(&source->buffer, bytes);
    return source->buffer.failed ? mc_fail_memory(error) : prepare(source, false, options, error);
}

mvdcert_status mc_source_join_lines(mc_source *source, const mvdcert_progress *progress,
                                    mvdcert_error *error)
{
    if (!mc_hasher_finish(&source->hasher, progress))
        return mc_fail_cancelled(error, source->name);
    const size_t start = (size_t)(source->text.data - source->buffer.data);
    source->text.length =
        mc_join_lines(&source->joins, source->buffer.data + start, source->text.length);
    mc_buffer_truncate(&source->buffer, start + source->text.length);
    return source->joins.failed ? mc_fail_memory(error) : MVDCERT_OK;
}

void mc_source_free(mc_source *source)
{
    mc_hasher_stop(&source->hasher);
    mc_buffer_free(&source->buffer);
    mc_buffer_free(&source->joins);
    mc_findings_free(&source->findings);
}
