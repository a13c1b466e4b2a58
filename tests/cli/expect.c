#include "tests/cli/expect.h"

command_result expect_exit(int code, const char *command)
{
    const command_result result = run("export T='%s'\n%s", scratch_path("."), command);
    cr_expect_eq(result.exit_code, code, "exit %d, not %d, from: %s\n%.2000s%.2000s",
                 result.exit_code, code, command, result.err, result.out);
    return result;
}

void expect_refusal(const char *command, const char *message)
{
    const command_result result = expect_exit(2, command);
    expect_contains(result.err, message);
    cr_expect_str_empty(result.out, "%s printed: %.2000s", command, result.out);
}

const char *on_terminal(const char *command)
{
    return formatted("unset NO_COLOR; TERM=xterm script -qec '%s' /dev/null", command);
}
