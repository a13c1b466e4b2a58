#include "tests/mvd/scope/filtered.h"

#include "mvdcert/mvd.h"
#include "tests/support/models.h"

const char *filtered(const char *model_path, const char *view_path)
{
    const mvdcert_model *model = model_from_file(model_path);
    mvdcert_error error = {0};
    mvdcert_view *view = NULL;
    mvdcert_rules *rules = NULL;
    char *spf = NULL;
    size_t size = 0;
    const bool refused = mvdcert_view_open(&view, view_path, NULL, &error) ||
                         mvdcert_view_compile(&rules, view, mvdcert_model_schema(model), &error) ||
                         mvdcert_filter(&spf, &size, model, rules, &error);
    cr_assert(!refused, "%s", error.message);
    const char *path = scratch_bytes("filtered.ifc", (mc_slice){spf, size});
    mvdcert_text_free(spf);
    mvdcert_rules_free(rules);
    mvdcert_view_free(view);
    return path;
}
