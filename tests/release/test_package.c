#include "tests/release/user.h"

Test(package, unpacked_elsewhere_it_certifies_and_serves_a_cmake_project)
{
    if (run("dpkg-query -W dpkg-dev").exit_code != 0)
        cr_skip_test("not a Debian system");
    as_user("cpack --config \"$BUILD/CPackConfig.cmake\" -B .; dpkg-deb -x mvdcert_*.deb root");

    const char *depends = as_user("dpkg-deb -f mvdcert_*.deb Depends");
    const char *const needed[] = {"libc6 (>=", "libxml2", "libxslt",       "libpcre2",
                                  "libssl",    "libzip",  "libjansson",    "libxlsxwriter",
                                  "libcsv",    "fonts-",  "libpangocairo", NULL};
    for (const char *const *name = needed; *name; name++)
        expect_contains(depends, *name);
    cr_expect_null(strstr(depends, "-dev"), "%s", depends);
    expect_contains(as_user("dpkg-deb -I mvdcert_*.deb postinst"), "ldconfig");

    expect_contains(
        as_user("root/usr/bin/mvdcert check room-program.ifc -o a.pdf; pdftotext a.pdf -"),
        "Facility Criteria");
    expect_contains(as_user("root/usr/bin/mvdcert check faulty-program.ifc || echo exit $?"),
                    "exit 1\n");
    expect_project_certifies("-DCMAKE_PREFIX_PATH=\"$PWD/root/usr\"");
}
