#include "engine/base/extra_options.h"
#include "engine/base/file.h"
#include "engine/base/sha256.h"
#include "reports/document.h"
#include "reports/writers.h"

static mvdcert_status write_json(mc_writing *writing)
{
    mc_write_fields(mc_json_tree(writing->out), writing->certificate);
    return MVDCERT_OK;
}

static mvdcert_status write_xml(mc_writing *writing)
{
    mc_write_fields(mc_xml_tree(writing->out), writing->certificate);
    return MVDCERT_OK;
}

static mvdcert_status write_text(mc_writing *writing)
{
    return mc_certifies_product(writing->certificate) ? mc_write_product_text(writing)
                                                      : mc_write_file_text(writing);
}

typedef struct format_entry {
    mvdcert_format_info info;
    mvdcert_status (*write)(mc_writing *writing);
} format_entry;

/* The one list of formats. To add one, append it to mvdcert_format and to this list: the command
 * line, its help and suites follow. */
/* clang-format off */
#define FORMATS(ROW) \
    ROW(TEXT,  write_text,     .name = "text",  .ending = ".txt") \
    ROW(JSON,  write_json,     .name = "json",  .ending = ".json") \
    ROW(XML,   write_xml,      .name = "xml",   .ending = ".xml") \
    ROW(HTML,  mc_write_html,  .name = "html",  .ending = ".html", .other_ending = ".htm", .needs_view = true, .shows_plans = true) \
    ROW(PDF,   mc_write_pdf,   .name = "pdf",   .ending = ".pdf", .needs_view = true, .binary = true, .shows_plans = true) \
    ROW(JUNIT, mc_write_junit, .name = "junit", .ending = ".junit.xml", .other_ending = ".junit") \
    ROW(BCF,   mc_write_bcf,   .name = "bcf",   .ending = ".bcf", .other_ending = ".bcfzip", .needs_view = true, .binary = true, .shows_plans = true) \
    ROW(CSV,   mc_write_csv,   .name = "csv",   .ending = ".csv") \
    ROW(XLSX,  mc_write_workbook, .name = "xlsx", .ending = ".xlsx", .binary = true, .lists_instances = true)
/* clang-format on */

/* A format of mvdcert_format that the list lacks must not compile. */
#pragma GCC diagnostic error "-Wswitch"

#define FORMAT_CASE(id, writer, ...)                                                               \
    case MVDCERT_FORMAT_##id: {                                                                    \
        static const format_entry entry = {{__VA_ARGS__}, writer};                                 \
        return &entry;                                                                             \
    }

static const format_entry *entry_of(mvdcert_format format)
{
    switch (format) {
        FORMATS(FORMAT_CASE)
    }
    return NULL;
}

const mvdcert_format_info *mvdcert_format_describe(mvdcert_format format)
{
    const format_entry *entry = entry_of(format);
    return entry ? &entry->info : NULL;
}

const char *mvdcert_format_ending(mvdcert_format format)
{
    const format_entry *entry = entry_of(format);
    return entry ? entry->info.ending : NULL;
}

static mvdcert_status run_writer(void *context)
{
    mc_writing *writing = context;
    mc_watch_memory();
    return mc_unless_memory_ran_out(entry_of(writing->format)->write(writing), writing->error);
}

mvdcert_status mc_certificate_write(mc_text *out, const mc_certificate *certificate,
                                    mvdcert_format format, const mvdcert_report_options *options,
                                    const mvdcert_extra_options *extra, mvdcert_error *error)
{
    static const mvdcert_extra_options defaults;
    const mvdcert_format_info *info = mvdcert_format_describe(format);
    if (!info)
        return mc_fail(error, MVDCERT_ERROR_USAGE, NULL, 0, "no report format %d", (int)format);
    if (info->needs_view && !certificate->summary.view)
        return mc_fail(error, MVDCERT_ERROR_USAGE, NULL, 0,
                       "a %s certificate needs a model that was judged against a view",
                       info->ending);
    mc_writing writing = {certificate, format,        options, extra ? extra : &defaults,
                          out,         .error = error};
    const mvdcert_status status = mc_arena_run(&writing.arena, run_writer, &writing, error);
    const bool exhausted = out->failed || writing.scratch.failed;
    mc_text_free(&writing.scratch);
    mc_arena_free(&writing.arena);
    return status == MVDCERT_OK && exhausted ? mc_fail_memory(error) : status;
}

typedef struct rendering {
    mc_arena arena;
    mc_certificate certificate;
    const mvdcert_result *result;
    const mvdcert_report_options *options;
} rendering;

static mvdcert_status describe(void *context)
{
    rendering *job = context;
    mc_certificate_describe(&job->certificate, &job->arena, job->result, job->options);
    return MVDCERT_OK;
}

mvdcert_status mvdcert_report_render_with(char **bytes, size_t *size, const mvdcert_result *result,
                                          mvdcert_format format,
                                          const mvdcert_report_options *options,
                                          const mvdcert_extra_options *extra, mvdcert_error *error)
{
    static const mvdcert_report_options defaults = {0};
    *bytes = NULL;
    mvdcert_extra_options all_extra;
    MC_TRY(mc_read_extra_options(&all_extra, extra, error));
    rendering job = {.result = result, .options = options ? options : &defaults};
    mc_text out = {0};
    mvdcert_status status = mc_arena_run(&job.arena, describe, &job, error);
    if (status == MVDCERT_OK)
        status =
            mc_certificate_write(&out, &job.certificate, format, job.options, &all_extra, error);
    mc_arena_free(&job.arena);
    if (status == MVDCERT_OK)
        return mc_text_release(bytes, size, &out, error);
    mc_text_free(&out);
    return status;
}

mvdcert_status mvdcert_report_render(char **bytes, size_t *size, const mvdcert_result *result,
                                     mvdcert_format format, const mvdcert_report_options *options,
                                     mvdcert_error *error)
{
    return mvdcert_report_render_with(bytes, size, result, format, options, NULL, error);
}

mvdcert_status mvdcert_write_file(const char *path, const void *bytes, size_t size,
                                  mvdcert_error *error)
{
    return mc_file_write(path, (mc_slice){bytes, size}, error);
}

void mvdcert_file_sha256(char hex[MC_SHA256_TEXT_SIZE], const char *path)
{
    mc_slice content;
    *hex = '\0';
    if (mc_file_map(&content, path)) {
        mc_sha256(hex, content);
        mc_file_unmap(content);
    }
}
