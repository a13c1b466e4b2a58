#include "tests/cli/expect.h"

/* An emulated processor without AVX takes the plain build of every hot loop. */
Test(processors, agree_with_and_without_avx2)
{
#if !defined(__x86_64__) || defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    cr_skip_test("needs an x86-64 build without sanitizers");
#endif
    require_program("qemu-x86_64");
    expect_exit(0,
                GENERATE "building 2 >$T/walls.ifc; " GENERATE "all-failing 300 >$T/failing.ifc; "
                         "sed 's/IFCFACE(/IFCFACE(1,/' $T/walls.ifc >$T/faulty.ifc");
    const char *const checks[] = {FAULTY, CONFORMING, "$T/walls.ifc --view " WALLS_VIEW,
                                  "$T/failing.ifc --view " WALLS_VIEW,
                                  "$T/faulty.ifc --view " WALLS_VIEW};
    const int codes[] = {1, 0, 0, 1, 1};
    for (size_t i = 0; i < sizeof codes / sizeof *codes; i++) {
        const char *check = formatted("'%s' check %s --format json", PROGRAM_PATH, checks[i]);
        cr_expect_str_eq(
            expect_exit(codes[i],
                        formatted("SOURCE_DATE_EPOCH=0 qemu-x86_64 -cpu qemu64 %s", check))
                .out,
            expect_exit(codes[i], formatted("SOURCE_DATE_EPOCH=0 %s", check)).out);
    }
}
