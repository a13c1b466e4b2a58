/* Whatever XML is accepted must come out as SPF that the model's reader accepts too. */
#include "engine/model/source/source.h"
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const mvdcert_model_options options = {.jobs = 1};
    mc_source source = {0};
    if (mc_source_copy(&source, (mc_slice){(const char *)data, size}, "input", &options, NULL) ==
            MVDCERT_OK &&
        source.xml) {
        mvdcert_model *model;
        mvdcert_error error;
        const mvdcert_status status = mvdcert_model_read(
            &model, source.text.data, source.text.length, "spf", &options, &error);
        if (status == MVDCERT_OK)
            mvdcert_model_free(model);
        else if (status == MVDCERT_ERROR_INPUT)
            abort();
    }
    mc_source_free(&source);
    return 0;
}
