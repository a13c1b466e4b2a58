#include "reports/batch/recall.h"

#include "engine/base/file.h"
#include "reports/matrix/stored.h"

mc_file_path mc_record_path(const char *folder, const char *id)
{
    return mc_path_of("%s/" MC_RECORDS "/%s.json", folder, id);
}

mc_file_path mc_certificate_path(const char *folder, const char *stem, mvdcert_format format,
                                 bool signature)
{
    return mc_path_of("%s/%s%s%s", folder, stem, mvdcert_format_ending(format),
                      signature ? MVDCERT_SIGNATURE_ENDING : "");
}

static mvdcert_fate fate_in(const json_t *record)
{
    return mc_fate_named(mc_json_text(json_array_get(record, 0), "verdict"));
}

/* The record of this id, if it is there with its certificates in these formats. Else NULL. */
static json_t *load_whole(const char *folder, const char *id, unsigned formats, bool is_signed)
{
    json_t *record;
    if (mc_json_load(&record, mc_record_path(folder, id).text, NULL) != MVDCERT_OK)
        return NULL;
    const json_t *facts = json_array_get(record, 0);
    bool whole = json_array_size(record) > 1 &&
                 strcmp(mc_json_text(facts, "format"), MC_RECORD_FORMAT) == 0 &&
                 strcmp(mc_json_text(facts, "id"), id) == 0;
    const size_t views =
        whole && fate_in(record) <= MVDCERT_FATE_FAILS ? json_array_size(record) - 1 : 0;
    for (mvdcert_case_view role = 0; role < views; role++) {
        const mc_file_path stem = mc_certificate_stem(id, role);
        for (mvdcert_format format = 0; mvdcert_format_ending(format); format++)
            if (formats & 1U << format)
                whole =
                    whole &&
                    mc_path_exists(mc_certificate_path(folder, stem.text, format, false).text) &&
                    mc_path_exists(mc_certificate_path(folder, stem.text, format, is_signed).text);
    }
    if (whole)
        return record;
    json_decref(record);
    return NULL;
}

bool mc_record_is_whole(const char *folder, const char *id)
{
    json_t *record = load_whole(folder, id, MC_USUAL_FORMATS, false);
    const bool whole = record != NULL;
    json_decref(record);
    return whole;
}

/* A file that could not be checked is always tried again: the fault may not have been its own. */
bool mvdcert_batch_is_current(const mvdcert_batch *batch, size_t i)
{
    const mc_batch_entry *entry = &batch->entries.items[i];
    json_t *record =
        load_whole(batch->folder, entry->id.text, batch->options.formats, batch->options.signer);
    const json_t *facts = json_array_get(record, 0);
    char model[MC_SHA256_TEXT_SIZE] = "";
    if (record && fate_in(record) <= MVDCERT_FATE_OTHER_SCHEMA &&
        strcmp(mc_json_text(facts, "digest"), entry->digest) == 0 &&
        strcmp(mc_json_text(facts, "style"), batch->style_digest) == 0)
        mvdcert_file_sha256(model, entry->subject->model);
    const bool current = *model && strcmp(model, mc_json_text(facts, "sha256")) == 0;
    json_decref(record);
    return current;
}

mvdcert_status mc_matrix_add_record(mc_matrix *matrix, const json_t *record, const char *path,
                                    mvdcert_error *error)
{
    const json_t *facts = json_array_get(record, 0);
    MC_TRY(mc_json_check_format(facts, MC_RECORD_FORMAT, "a record", path, error));
    mc_matrix_file *file = mc_matrix_add_file(matrix, facts);
    for (mvdcert_case_view role = 0; role < MVDCERT_CASE_VIEWS; role++) {
        const json_t *certificate = json_array_get(record, 1 + role);
        if (certificate && !mc_matrix_add_certificate(matrix, file, role, certificate))
            return mc_fail(error, MVDCERT_ERROR_INPUT, path, 0, "damaged; remove it and run again");
    }
    return MVDCERT_OK;
}
