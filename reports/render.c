#include "engine/base/file.h"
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

static const struct {
    const char *ending;
    mvdcert_status (*write)(mc_writing *writing);
    bool needs_view;
} formats[] = {
    [MVDCERT_FORMAT_TEXT] = {".txt", mc_write_plain, false},
    [MVDCERT_FORMAT_JSON] = {".json", write_json, false},
    [MVDCERT_FORMAT_XML] = {".xml", write_xml, false},
    [MVDCERT_FORMAT_HTML] = {".html", mc_write_html, true},
    [MVDCERT_FORMAT_PDF] = {".pdf", mc_write_pdf, true},
    [MVDCERT_FORMAT_JUNIT] = {".junit.xml", mc_write_junit, false},
    [MVDCERT_FORMAT_BCF] = {".bcf", mc_write_bcf, true},
    [MVDCERT_FORMAT_CSV] = {".csv", mc_write_csv, false},
};

const char *mvdcert_format_ending(mvdcert_format format)
{
    return (size_t)format < MC_COUNT(formats) ? formats[format].ending : NULL;
}

static mvdcert_status run_writer(void *context)
{
    mc_writing *writing = context;
    mc_watch_memory();
    return mc_unless_memory_ran_out(formats[writing->format].write(writing), writing->error);
}

mvdcert_status mc_certificate_write(mc_text *out, const mc_certificate *certificate,
                                    mvdcert_format format, const mvdcert_report_options *options,
                                    mvdcert_error *error)
{
    if (!mvdcert_format_ending(format))
        return mc_fail(error, MVDCERT_ERROR_USAGE, NULL, 0, "no report format %d", (int)format);
    if (formats[format].needs_view && !certificate->summary.view)
        return mc_fail(error, MVDCERT_ERROR_USAGE, NULL, 0,
                       "a %s certificate needs a model that was judged against a view",
                       formats[format].ending);
    mc_writing writing = {certificate, format, options, out, .error = error};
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

static mvdcert_status write_result(mc_text *out, const mvdcert_result *result,
                                   mvdcert_format format, const mvdcert_report_options *options,
                                   mvdcert_error *error)
{
    if (format == MVDCERT_FORMAT_TEXT) {
        mc_report_text(out, result, options);
        return MVDCERT_OK;
    }
    rendering job = {.result = result, .options = options};
    mvdcert_status status = mc_arena_run(&job.arena, describe, &job, error);
    if (status == MVDCERT_OK)
        status = mc_certificate_write(out, &job.certificate, format, options, error);
    mc_arena_free(&job.arena);
    return status;
}

mvdcert_status mvdcert_report_render(char **bytes, size_t *size, const mvdcert_result *result,
                                     mvdcert_format format, const mvdcert_report_options *options,
                                     mvdcert_error *error)
{
    static const mvdcert_report_options defaults = {0};
    mc_text out = {0};
    const mvdcert_status status =
        write_result(&out, result, format, options ? options : &defaults, error);
    if (status == MVDCERT_OK)
        return mc_text_release(bytes, size, &out, error);
    mc_text_free(&out);
    *bytes = NULL;
    return status;
}

mvdcert_status mvdcert_write_file(const char *path, const void *bytes, size_t size,
                                  mvdcert_error *error)
{
    return mc_file_write(path, (mc_slice){bytes, size}, error);
}
