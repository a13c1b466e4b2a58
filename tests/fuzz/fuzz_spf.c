/* Any SPF must be refused or validated, and all of it be readable. The quick check must never pass
 * a record that the thorough one faults. */
#include "engine/validate/quick.h"
#include "engine/validate/record.h"
#include "engine/validate/validate.h"
#include "tests/fuzz/fuzz.h"

enum { ATTRIBUTES_READ = 12 };

static void read_value(const mvdcert_model *model, const mc_value *value, mc_text *scratch)
{
    if (value->kind == MC_VALUE_STRING)
        for (mc_slice text = mc_value_string(model, value, scratch); text.length;)
            if (mc_utf8_take(&text) == MC_BAD_UTF8)
                abort();
    mc_value member;
    for (mc_cursor members = mc_value_members(model, value); mc_cursor_next(&members, &member);)
        read_value(model, &member, scratch);
}

static void read_instance(mc_checker *checker, mc_instance instance)
{
    const mvdcert_model *model = checker->model;
    if (mc_model_record(model, instance).data[0] != '#')
        abort();
    for (unsigned position = 0; position < ATTRIBUTES_READ; position++) {
        const mc_value value = mc_model_attribute(model, instance, position);
        read_value(model, &value, &checker->text);
    }
    if (mc_skip_valid_records(checker, instance, instance + 1) > instance)
        mc_check_record(checker, instance);
    if (checker->findings.groups.count > 0 || checker->over_limit)
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    mvdcert_model *model;
    if (mvdcert_model_read(&model, data, size, "input", &(mvdcert_model_options){.jobs = 1}, NULL))
        return 0;
    mc_validation validation = {0};
    mc_validate(&validation, model, NULL, &(mvdcert_check_options){.jobs = 1}, NULL);
    mc_findings_free(&validation.findings);

    mc_shape *shapes = mc_shapes_of(model->schema);
    mc_checker checker = {0};
    mc_checker_start(&checker, model, shapes);
    for (mc_instance i = 0; i < model->count; i++)
        read_instance(&checker, i);
    mc_checker_free(&checker);
    free(shapes);
    mvdcert_model_free(model);
    return 0;
}
