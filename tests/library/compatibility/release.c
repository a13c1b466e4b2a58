#include "tests/library/compatibility/release.h"

const char *in_stored(const char *commands)
{
    const command_result result = run("set -e; RELEASE='" RELEASE_FOLDER "'; cd '%s'\n"
                                      "[ -d stored ] || cp -r \"$RELEASE/stored\" .; cd stored\n%s",
                                      scratch_path(""), commands);
    cr_assert_eq(result.exit_code, 0, "%s\n%s%s", commands, result.out, result.err);
    return result.out;
}
