#include "tests/cli/expect.h"
#include "tests/support/models.h"

static const char garden[] = "SCHEMA Garden; ENTITY Tree; Height : REAL;\n"
                             "WHERE Tall : Height > 2; END_ENTITY; END_SCHEMA;";

static const char *model_with_height(const char *height)
{
    return scratch_file("m.ifc", spf_text("garden", formatted("#1=TREE(%s);", height)));
}

Test(schema, an_installed_schema_serves_until_it_is_removed)
{
    const char *validate = formatted("mvdcert validate '%s'", model_with_height("1."));
    command_result result = run("%s", validate);
    cr_expect_eq(result.exit_code, 2);
    expect_contains(result.err, "--schema");

    result = run("mvdcert schema add '%s'", scratch_file("g.exp", garden));
    cr_assert_eq(result.exit_code, 0, "%s", result.err);
    expect_contains(run("mvdcert schema list").out, "mvdcert/schemas/GARDEN.exp");
    result = run("%s", validate);
    cr_expect_eq(result.exit_code, 1);
    expect_contains(result.out, "Tree.Tall");
    cr_expect_eq(run("%s --no-express-rules", validate).exit_code, 0);

    cr_expect_eq(run("mvdcert schema remove garden").exit_code, 0);
    cr_expect_str_eq(run("mvdcert schema list").out, "");
    cr_expect_eq(run("%s", validate).exit_code, 2);
}

Test(schema, the_certificate_names_the_hash_of_the_file)
{
    const char *path = scratch_file("g.exp", garden);
    const command_result result =
        run("mvdcert validate '%s' --schema '%s' --format json", model_with_height("3."), path);
    cr_expect_eq(result.exit_code, 0);
    expect_contains(result.out, "\"express_rules\": \"pass\"");
    expect_contains(result.out, formatted("%.64s", run("sha256sum '%s'", path).out));
}

Test(schema, a_rule_that_cannot_be_evaluated_is_announced_and_leaves_a_model_incomplete)
{
    const command_result result =
        run("mvdcert schema add '%s'",
            scratch_file("g.exp", "SCHEMA Garden; ENTITY Tree; Height : REAL;\n"
                                  "WHERE Tall : Hight > 2; END_ENTITY; END_SCHEMA;"));
    expect_contains(result.err, "g.exp:2: Hight is not declared");
    cr_expect_eq(run("mvdcert validate '%s'", model_with_height("3.")).exit_code, 3);
}

Test(schema, a_faulty_file_replaces_nothing)
{
    run("mvdcert schema add '%s'", scratch_file("g.exp", garden));
    const char *before = run("mvdcert schema list").out;
    const command_result result =
        run("mvdcert schema add '%s'", scratch_file("cut.exp", "SCHEMA Garden;\nENTITY Tree;"));
    cr_expect_eq(result.exit_code, 2);
    expect_contains(result.err, "cut.exp:2: expected a name, but the text ends");
    cr_expect_str_eq(run("mvdcert schema list").out, before);
}

Test(schema, mistakes_in_usage_are_explained)
{
    expect_contains(run("mvdcert schema lsit").err, "list");
    expect_contains(run("mvdcert schema add").err, "needs an EXPRESS file");
    const command_result result = run("mvdcert schema remove ../IFC4");
    cr_expect_eq(result.exit_code, 2);
    expect_contains(result.err, "no schema named ../IFC4 is installed");
}

Test(schema, the_global_ids_of_an_old_release_are_judged_by_its_own_width)
{
    scratch_file("old.exp", "SCHEMA IFC20_LONGFORM;\n"
                            "TYPE IfcGloballyUniqueId = STRING(20) FIXED; END_TYPE;\n"
                            "ENTITY IfcProject; GlobalId : IfcGloballyUniqueId; END_ENTITY;\n"
                            "END_SCHEMA;\n");
    const char *const validate = "mvdcert validate $T/old.ifc --schema $T/old.exp";
    scratch_file("old.ifc", spf_text("IFC20_LONGFORM", "#1=IFCPROJECT('z!b%c&d(e)f*g+h,i-j.');"));
    expect_exit(0, validate);
    scratch_file("old.ifc", spf_text("IFC20_LONGFORM", "#1=IFCPROJECT('0000000000000000000001');"));
    expect_contains(expect_exit(1, validate).out, "exactly 20 characters");
}
