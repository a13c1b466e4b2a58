#include "tests/support/models.h"

#include "engine/base/vector.h"

#include <inttypes.h>

/* Held so that a leak checker finds them reachable. */
static MC_VECTOR(mvdcert_model *) models;

static const mvdcert_model *kept(mvdcert_model *model, const mvdcert_error *error)
{
    cr_assert(model, "%s", error->message);
    cr_assert(MC_PUSH(&models, model));
    mvdcert_model_describe(model);
    return model;
}

const char *spf_text(const char *schema, const char *data)
{
    return formatted("ISO-10303-21;\nHEADER;\n"
                     "FILE_DESCRIPTION(('ViewDefinition [%s]'),'2;1');\n"
                     "FILE_NAME('test.ifc','2025-01-01T00:00:00',('tests'),('mvdcert'),"
                     "'mvdcert 1.0','mvdcert - tests - 1.0','none');\n"
                     "FILE_SCHEMA(('%s'));\nENDSEC;\nDATA;\n%s\nENDSEC;\nEND-ISO-10303-21;\n",
                     mc_same_word(schema, "IFC2X3") ? "CoordinationView_V2.0"
                     : mc_same_word(schema, "IFC4") ? "ReferenceView_V1.2"
                                                    : "ReferenceView",
                     schema, data);
}

const mvdcert_model *model_of(const char *schema, const char *data)
{
    return model_from_text(spf_text(schema, data));
}

const mvdcert_model *model_from_text(const char *text)
{
    mvdcert_model *model;
    mvdcert_error error;
    mvdcert_model_read(&model, text, strlen(text), "test.ifc", NULL, &error);
    return kept(model, &error);
}

const mvdcert_model *model_from_file(const char *path)
{
    mvdcert_model *model;
    mvdcert_error error;
    mvdcert_model_open(&model, path, NULL, &error);
    return kept(model, &error);
}

mc_value attribute_of(const mvdcert_model *model, uint64_t id, const char *name)
{
    const mc_instance instance = mc_model_find(model, id);
    cr_assert_neq(instance, MC_NO_INSTANCE, "there is no #%" PRIu64, id);
    const mc_type_id entity = mc_model_type(model, instance);
    cr_assert_neq(entity, MC_NO_TYPE, "#%" PRIu64 " is of no known entity", id);
    const int position = mc_find_attribute(mvdcert_model_schema(model), entity, name);
    cr_assert_geq(position, 0, "#%" PRIu64 " has no %s", id, name);
    return mc_model_attribute(model, instance, (unsigned)position);
}

const char *string_of(const mvdcert_model *model, uint64_t id, const char *name)
{
    const mc_value value = attribute_of(model, id, name);
    cr_assert_eq(value.kind, MC_VALUE_STRING, "%s of #%" PRIu64 " is no string", name, id);
    mc_text scratch = {0};
    const mc_slice meaning = mc_value_string(model, &value, &scratch);
    const char *copy = formatted("%.*s", MC_SLICE_ARGS(meaning));
    mc_text_free(&scratch);
    return copy;
}
