/* Reads the input as a subset and as a whole schema, and validates with the latter a model that the
 * seed's declarations fit, so that whatever compiles is also run. */
#include "engine/schema/load.h"
#include "engine/validate/validate.h"
#include "tests/fuzz/fuzz.h"

static const char garden[] = "ISO-10303-21;HEADER;FILE_SCHEMA(('GARDEN'));ENDSEC;DATA;"
                             "#1=TREE('A123','B\\X\\E423',*,(HEIGHT(2.),CODE('x'),#2),.BROAD.);"
                             "#2=TREE('A123',$,*,(#1,#1,#9),.NEEDLE.);#3=PLANT('a','b',-1.,());"
                             "#4=BED((#1,$),\"0FF\");ENDSEC;END-ISO-10303-21;";

static void read_as_subset(mc_slice text)
{
    mc_arena arena = {0};
    const mvdcert_schema *schema;
    if (mc_schema_read(&schema, &arena, text, "input", MC_SCHEMA_SUBSET, NULL) == MVDCERT_OK)
        for (mc_type_id type = 0; type < schema->type_count; type++)
            if (schema->types[type].name &&
                mc_schema_find(schema, mc_slice_of(schema->types[type].name)) != type)
                abort();
    mc_arena_free(&arena);
}

static void validate_with(const char *schema_path)
{
    mvdcert_model_options options = {.jobs = 1};
    if (mvdcert_catalogue_open(&options.catalogue,
                               &(mvdcert_catalogue_options){.schema_path = schema_path}, NULL))
        return;
    mvdcert_model *model;
    mc_validation validation = {0};
    if (mvdcert_model_read(&model, garden, sizeof garden - 1, "garden", &options, NULL) ||
        mc_validate(&validation, model, NULL, &(mvdcert_check_options){.jobs = 1}, NULL))
        abort();
    mc_findings_free(&validation.findings);
    mvdcert_model_free(model);
    mvdcert_catalogue_free(options.catalogue);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    read_as_subset((mc_slice){(const char *)data, size});

    const input_file file = open_input(data, size);
    validate_with(file.path);
    close_input(&file);
    return 0;
}
