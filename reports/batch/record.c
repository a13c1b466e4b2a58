/* Writing what a trial leaves behind: its certificates, then its record. */
#include "engine/base/file.h"
#include "reports/batch/recall.h"
#include "reports/document.h"
#include "reports/matrix/write.h"

typedef struct recording {
    mc_arena arena;
    const mvdcert_batch *batch;
    const mc_batch_entry *entry;
    const mvdcert_trial *trial;
    mvdcert_report_options options;
    mc_certificate certificates[MVDCERT_CASE_VIEWS];
    mc_text record;
    mvdcert_error *error;
} recording;

mvdcert_status mc_batch_write_certificate(const mvdcert_batch *batch, const char *stem,
                                          const mc_certificate *certificate, mvdcert_error *error)
{
    mvdcert_status status = MVDCERT_OK;
    for (mvdcert_format format = 0; status == MVDCERT_OK && mvdcert_format_ending(format);
         format++) {
        if (!(batch->options.formats & 1U << format))
            continue;
        mc_text content = {0};
        status = mc_certificate_write(&content, certificate, format, &batch->report, &batch->extra,
                                      error);
        if (status == MVDCERT_OK)
            status =
                mvdcert_write_signed(mc_certificate_path(batch->folder, stem, format, false).text,
                                     content.data, content.length, batch->options.signer, error);
        mc_text_free(&content);
    }
    return status;
}

/* The record is removed first, so that it never stands beside the certificates of another run. */
static mvdcert_status withdraw(const mvdcert_batch *batch, const char *id, mvdcert_error *error)
{
    MC_TRY(mc_remove_file(mc_record_path(batch->folder, id).text, error));
    for (mvdcert_case_view role = 0; role < MVDCERT_CASE_VIEWS; role++) {
        const mc_file_path stem = mc_certificate_stem(id, role);
        for (mvdcert_format format = 0; mvdcert_format_ending(format); format++) {
            MC_TRY(mc_remove_file(mc_certificate_path(batch->folder, stem.text, format, true).text,
                                  error));
            MC_TRY(mc_remove_file(mc_certificate_path(batch->folder, stem.text, format, false).text,
                                  error));
        }
    }
    return MVDCERT_OK;
}

static void trim(mc_certificate *certificate)
{
    certificate->findings.count = certificate->outsiders.count = 0;
    MC_EACH (concept, &certificate->concepts) {
        concept->facts.description = "";
        concept->failures.count = concept->failures.count > 0;
        concept->passes.count = concept->passes.count > 0;
        concept->rows.count = 0;
    }
}

/* For a file that was not judged: only the view and exchanges that it was meant for. */
static void describe_unjudged(mc_certificate *certificate, mc_arena *arena,
                              const mvdcert_trial *trial, const mvdcert_trial_part *part)
{
    const mvdcert_verdict verdict = mvdcert_fate_verdict(trial->fate);
    *certificate =
        (mc_certificate){.summary = {.view = part->view, .verdict = verdict, .express_sha256 = ""},
                         .vendor = "",
                         .product = "",
                         .product_version = ""};
    for (size_t i = 0; i < part->exchange_count; i++)
        MC_PUSH_IN(arena, &certificate->exchanges,
                   (mc_certified_exchange){.facts = {part->exchanges[i], "", "", "", "", verdict,
                                                     "", .requirement_count = 0}});
}

static mvdcert_status certify(void *context)
{
    recording *r = context;
    for (mvdcert_case_view role = 0; role < MVDCERT_CASE_VIEWS && r->trial->parts[role].view;
         role++) {
        mc_certificate *certificate = &r->certificates[role];
        const mvdcert_trial_part *part = &r->trial->parts[role];
        if (r->trial->cause) {
            describe_unjudged(certificate, &r->arena, r->trial, part);
            continue;
        }
        mc_certificate_describe(certificate, &r->arena, part->result, &r->options);
        MC_TRY(mc_batch_write_certificate(
            r->batch, mc_certificate_stem(r->entry->id.text, role).text, certificate, r->error));
        trim(certificate);
    }
    return MVDCERT_OK;
}

/* Removes the path from the start of a message. The matrix names the file anyway, and paths differ
 * between machines. */
static const char *without_path(const char *message, const char *path)
{
    const size_t length = strlen(path);
    if (!length || strncmp(message, path, length) != 0 || message[length] != ':')
        return message;
    return message + length + 1 + (message[length + 1] == ' ');
}

static void add_cause(mc_text *reason, const mvdcert_trial *trial)
{
    const char *cause = without_path(trial->cause->message, trial->subject->model);
    for (size_t role = 0; role < MVDCERT_CASE_VIEWS && trial->parts[role].view; role++)
        cause = without_path(cause, trial->parts[role].view->path);
    mc_text_format(reason, "%s%s", trial->cause->line && mc_is_digit(*cause) ? "line " : "", cause);
}

/* Adds the reason of the first exchange with the worst verdict. The exchange is named unless all
 * exchanges have the same reason. */
static void add_reason(mc_text *reason, const recording *r)
{
    const mvdcert_exchange *worst = NULL;
    bool unanimous = true;
    for (size_t role = 0; role < MVDCERT_CASE_VIEWS; role++)
        MC_EACH (exchange, &r->certificates[role].exchanges) {
            unanimous = unanimous && (!worst || strcmp(worst->reason, exchange->facts.reason) == 0);
            if (!worst || exchange->facts.verdict > worst->verdict)
                worst = &exchange->facts;
        }
    if (worst && !unanimous)
        mc_text_format(reason, "%s: ", worst->name);
    mc_text_add(reason, worst ? worst->reason : "");
}

static void write_facts(recording *r)
{
    const mvdcert_trial *trial = r->trial;
    char sha256[MC_SHA256_TEXT_SIZE];
    if (trial->fate > MVDCERT_FATE_OTHER_SCHEMA)
        mvdcert_file_sha256(sha256, trial->subject->model);
    mc_text reason = {0};
    if (trial->cause)
        add_cause(&reason, trial);
    else
        add_reason(&reason, r);
    mc_matrix_product product = {.vendor = r->options.vendor,
                                 .name = r->options.product,
                                 .version = r->options.product_version};
    const mvdcert_reference *original = r->certificates[MVDCERT_GENERAL_VIEW].reference;
    const mc_matrix_file file = {
        .name = trial->subject->name,
        .id = r->entry->id.text,
        .sha256 = trial->fate > MVDCERT_FATE_OTHER_SCHEMA ? sha256 : trial->model->sha256,
        .schema = trial->model ? trial->model->schema : "",
        .original_sha256 = original ? original->sha256 : "",
        .product = &product,
        .fate = trial->fate,
        .reason = mc_text_string(&reason),
        .standing = trial->standing,
        .expected = trial->subject->expected,
        .surprises = trial->surprises ? trial->surprises : "",
    };
    mc_tree tree = mc_json_tree(&r->record);
    mc_tree_open(&tree, "record", MC_RECORD);
    mc_tree_string(&tree, "format", MC_RECORD_FORMAT);
    mc_tree_string(&tree, "digest", r->entry->digest);
    mc_tree_string(&tree, "style", r->batch->style_digest);
    mc_write_file_facts(&tree, &file);
    mc_tree_close(&tree);
    r->record.failed |= reason.failed;
    mc_text_free(&reason);
}

/* If the suite names the product, the header is ignored. Otherwise differing headers would split
 * its files among several products. */
static void name_product(mvdcert_report_options *options, const mvdcert_trial *trial)
{
    const mvdcert_case *subject = trial->subject;
    const mvdcert_model_info *header = *subject->product ? NULL : trial->model;
    options->vendor = header && !*subject->vendor ? header->company : subject->vendor;
    options->product = header ? header->application : subject->product;
    options->product_version = header && !*subject->product_version ? header->application_version
                                                                    : subject->product_version;
}

static mvdcert_status write_record(recording *r)
{
    MC_TRY(withdraw(r->batch, r->entry->id.text, r->error));
    MC_TRY(mc_arena_run(&r->arena, certify, r, r->error));
    mc_text_add(&r->record, "[\n");
    write_facts(r);
    for (size_t role = 0; role < MVDCERT_CASE_VIEWS && r->trial->parts[role].view; role++) {
        mc_text_add(&r->record, ",\n");
        mc_write_fields(mc_json_tree(&r->record), &r->certificates[role]);
    }
    mc_text_add(&r->record, "]\n");
    if (r->record.failed)
        return mc_fail_memory(r->error);
    return mc_file_write(mc_record_path(r->batch->folder, r->entry->id.text).text,
                         (mc_slice){r->record.data, r->record.length}, r->error);
}

mvdcert_status mvdcert_batch_record(const mvdcert_batch *batch, size_t i,
                                    const mvdcert_trial *trial, mvdcert_error *error)
{
    recording r = {.batch = batch,
                   .entry = &batch->entries.items[i],
                   .trial = trial,
                   .options = batch->report,
                   .error = error};
    name_product(&r.options, trial);
    const mvdcert_status status = write_record(&r);
    mc_text_free(&r.record);
    mc_arena_free(&r.arena);
    return status;
}
