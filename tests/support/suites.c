#include "tests/support/suites.h"

#include <stdlib.h>

command_result run_in_scratch(const char *format, ...)
{
    scratch_file("quick.xsl",
                 "<p xsl:version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'/>");
    mc_arena arena = {0};
    va_list values;
    va_start(values, format);
    const char *command = mc_arena_vformat(&arena, format, values);
    va_end(values);
    const command_result result =
        run("export FILES=\"$PWD/testfiles\" SOURCE_DATE_EPOCH=1700000000; cd '%s'\n"
            "if mkdir in 2>/dev/null; then\n"
            "  cp \"$FILES/bpie/room-program.ifc\" in/full.ifc\n"
            "  cp \"$FILES/bpie/minimal.ifc\" in/\n"
            "  cp \"$FILES/bpie/faults/space-without-long-name.ifc\" in/faulty.ifc\n"
            "fi\n%s",
            scratch_path(""), command);
    mc_arena_free(&arena);
    return result;
}

const char *query_json(const char *file, const char *filter)
{
    const command_result result = run_in_scratch("jq -rc '%s' %s", filter, file);
    cr_assert_eq(result.exit_code, 0, "%s", result.err);
    return formatted("%.*s", (int)mc_slice_trim(mc_slice_of(result.out)).length, result.out);
}
