#include "reports/matrix/folder.h"

#include "engine/base/sha256.h"

#include <errno.h>
#include <stdio.h>

enum { ID_DIGITS = 12, ID_LABEL_LENGTH = 56, DRAIN_BYTES = 1 << 16 };

mc_file_path mc_path_of(const char *format, ...)
{
    mc_file_path path;
    va_list values;
    va_start(values, format);
    if (vsnprintf(path.text, sizeof path.text, format, values) >= (int)sizeof path.text)
        memset(path.text + sizeof path.text - MC_LONGEST_FILE_NAME - 2, '_',
               MC_LONGEST_FILE_NAME + 1);
    va_end(values);
    return path;
}

static bool is_plain(char c)
{
    return mc_is_letter(c) || mc_is_digit(c) || c == '_';
}

mc_id mc_id_of(const char *label, const char *identity)
{
    mc_id id;
    size_t length = 0;
    for (; *label && length < ID_LABEL_LENGTH; label++)
        if (is_plain(*label))
            id.text[length++] = *label;
        else if (length && id.text[length - 1] != '-')
            id.text[length++] = '-';
    char hash[MC_SHA256_TEXT_SIZE];
    if (!mc_sha256(hash, mc_slice_of(identity)))
        return (mc_id){""};
    const char *joint = !length ? "_-" : id.text[length - 1] == '-' ? "" : "-";
    snprintf(id.text + length, sizeof id.text - length, "%s%.*s", joint, ID_DIGITS, hash);
    return id;
}

mc_file_path mc_certificate_stem(const char *id, mvdcert_case_view role)
{
    return mc_path_of(MC_FILE_CERTIFICATES "/%s%s", id,
                      role == MVDCERT_OWN_VIEW ? ".own-view" : "");
}

size_t mc_id_length(const char *name)
{
    size_t length = 0;
    while (is_plain(name[length]) || name[length] == '-')
        length++;
    const bool is_id = length > ID_DIGITS && (!name[length] || name[length] == '.') &&
                       name[length - ID_DIGITS - 1] == '-' &&
                       strspn(name + length - ID_DIGITS, "0123456789abcdef") == ID_DIGITS;
    return is_id ? length : 0;
}

void mc_output_open(mc_output *output, const char *path)
{
    *output = (mc_output){.path = mc_path_of("%s", path)};
    const mc_file_path temporary = mc_path_of("%s" MC_TEMPORARY_ENDING, path);
    mc_unlink(temporary.text);
    output->file = mc_create_file(temporary.text, MC_USUAL_ACCESS);
    output->cause = output->file < 0 ? errno : 0;
}

static void write_out(mc_output *output)
{
    if (!output->cause && !mc_write_bytes(output->file, output->text.data, output->text.length))
        output->cause = errno;
    mc_text_truncate(&output->text, 0);
}

void mc_output_drain(mc_output *output)
{
    if (output->text.length >= DRAIN_BYTES)
        write_out(output);
}

mvdcert_status mc_output_close(mc_output *output, mvdcert_error *error)
{
    const mc_file_path temporary = mc_path_of("%s" MC_TEMPORARY_ENDING, output->path.text);
    write_out(output);
    const bool whole = !output->text.failed;
    mc_text_free(&output->text);
    if (output->file >= 0 && !mc_close_file(output->file) && !output->cause)
        output->cause = errno;
    if (whole && !output->cause) {
        if (mc_rename(temporary.text, output->path.text))
            return MVDCERT_OK;
        output->cause = errno;
    }
    mc_unlink(temporary.text);
    errno = output->cause;
    return whole ? mc_fail_errno(error, output->path.text, "write") : mc_fail_memory(error);
}
