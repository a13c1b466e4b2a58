#include "engine/base/file.h"
#include "reports/document.h"
#include "reports/text/text.h"

mvdcert_status mc_certificate_write(mc_text *out, const mc_certificate *certificate,
                                    mvdcert_format format, const mvdcert_report_options *options,
                                    mvdcert_error *error)
{
    (void)options;
    switch (format) {
    case MVDCERT_FORMAT_JSON:
        mc_write_document(mc_json_tree(out), certificate);
        break;
    case MVDCERT_FORMAT_XML:
        mc_write_document(mc_xml_tree(out), certificate);
        break;
    default:
        return mc_fail(error, MVDCERT_ERROR_USAGE, NULL, 0, "no report format %d", (int)format);
    }
    return out->failed ? mc_fail_memory(error) : MVDCERT_OK;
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
