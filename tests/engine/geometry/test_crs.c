#include "tests/support/models.h"

/* A copy of PROJ's database that is empty stands for one that is missing, since PROJ would go on to
 * look in its own folder. */
Test(crs, rules_are_not_evaluable_without_the_database)
{
    const char *const model =
        scratch_file("a.ifc", spf_text("IFC4", "#1=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$);\n"));
    scratch_file("proj.db", "");
    const command_result result = run("PROJ_DATA=%s PROJ_LIB=%s mvdcert validate --normative %s",
                                      scratch_path(""), scratch_path(""), model);
    expect_contains(result.out,
                    "'EPSG:25832' cannot be looked up: PROJ does not find its database");
    cr_expect_str_empty(result.err);
}
