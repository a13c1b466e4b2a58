#include "tests/reports/plan/house.h"

const char *certificate_of(const char *model, const char *name, const char *options)
{
    const char *path = scratch_path(name);
    const command_result result =
        run("mvdcert check '%s' --view " HOUSE_VIEW " -o '%s' %s", model, path, options);
    cr_assert_eq(result.exit_code, 1, "%s", result.err);
    return path;
}

const char *printed(command_result result)
{
    cr_assert_eq(result.exit_code, 0, "%s", result.err);
    const size_t length = strlen(result.out);
    return formatted("%.*s", (int)(length - (length && result.out[length - 1] == '\n')),
                     result.out);
}

const char *in_page(const char *path, const char *expression)
{
    return printed(run("xmllint --html --xpath \"%s\" '%s'", expression, path));
}
