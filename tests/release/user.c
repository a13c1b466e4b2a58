#include "tests/release/user.h"

#include <unistd.h>

const char *as_user(const char *commands)
{
    const char *home = scratch_path("user");
    if (access(home, F_OK) != 0)
        run("cp -r tests/release/user '%s' && cp docs/examples/certify.c "
            "testfiles/bpie/room-program.ifc testfiles/bpie/faulty-program.ifc '%s'",
            home, home);
    const command_result result = run("set -e; SOURCE=$PWD BUILD=$(dirname '%s'); cd '%s'\n"
                                      "unset CFLAGS CMAKE_BUILD_TYPE\n%s",
                                      PROGRAM_PATH, home, commands);
    cr_assert_eq(result.exit_code, 0, "%s\n%s%s", commands, result.out, result.err);
    return result.out;
}

void expect_example_certifies(const char *program)
{
    expect_contains(as_user(formatted("rm -f a.html; %s room-program.ifc a.html", program)),
                    "BPie: conforms\n");
    expect_contains(as_user("cat a.html"), "Example Software");
    const char *faults =
        as_user(formatted("%s faulty-program.ifc a.html || echo exit $?", program));
    expect_contains(faults, "IfcSpace '101': Pset_SpaceCommon has no NetPlannedArea");
    expect_contains(faults, "BPie: fails\nexit 1\n");
}

void expect_project_certifies(const char *cmake_options)
{
    as_user(formatted("cmake -B out %s; cmake --build out --parallel $(nproc)", cmake_options));
    expect_example_certifies("out/with_shared");
    expect_example_certifies("out/with_static");
    expect_contains(as_user("readelf -d out/with_shared"), "[libmvdcert.so.1]");
    cr_expect_null(strstr(as_user("readelf -d out/with_static"), "libmvdcert"));
    expect_contains(as_user("ctest --test-dir out"), "0 tests failed out of 1\n");
}
