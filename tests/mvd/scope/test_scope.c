#include "tests/support/cells.h"
#include "tests/support/models.h"

#define ATTRIBUTE(name, entities)                                                                  \
    "<AttributeRule AttributeName='" name "'><EntityRules>" entities "</EntityRules>"              \
    "</AttributeRule>"
#define ENTITY(name, attributes)                                                                   \
    "<EntityRule EntityName='" name "'><AttributeRules>" attributes "</AttributeRules>"            \
    "</EntityRule>"

/* Walls have a shape of solids, which are extrusions, and a classification. */
static const char view[] =
    "<mvdXML><Templates><ConceptTemplate uuid='t' name='T' applicableSchema='IFC4' "
    "applicableEntity='IfcProduct'><Rules>" ATTRIBUTE(
        "Representation",
        ENTITY("IfcProductDefinitionShape",
               ATTRIBUTE("Representations",
                         ENTITY("IfcShapeRepresentation",
                                ATTRIBUTE("Items", ENTITY("IfcSolidModel", "")
                                                       ENTITY("IfcExtrudedAreaSolid", ""))))))
        ATTRIBUTE("HasAssociations",
                  ENTITY("IfcRelAssociatesClassification",
                         "")) "</Rules></ConceptTemplate>"
                              "<ConceptTemplate uuid='u' name='Unused' applicableSchema='IFC4' "
                              "applicableEntity='IfcWall'>"
                              "<Rules>" ATTRIBUTE(
                                  "IsDefinedBy",
                                  ENTITY("IfcRelDefinesByProperties",
                                         "")) "</Rules>"
                                              "</ConceptTemplate></Templates>"
                                              "<Views><ModelView uuid='v' name='V' "
                                              "applicableSchema='IFC4'><Roots>"
                                              "<ConceptRoot uuid='r' "
                                              "applicableRootEntity='IfcWall'><Concepts><Concept "
                                              "uuid='c' name='C'>"
                                              "<Template "
                                              "ref='t'/></Concept></Concepts></ConceptRoot></"
                                              "Roots></ModelView></Views></mvdXML>";

static const char covered[] =
    "#1=IFCPROJECT('0000000000000000000001',$,'P',$,$,$,$,(#2),$);\n"
    "#2=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#3,$);\n"
    "#3=IFCAXIS2PLACEMENT3D(#4,$,$);\n#4=IFCCARTESIANPOINT((0.,0.,0.));\n"
    "#5=IFCWALLSTANDARDCASE('0000000000000000000005',$,'W',$,$,#6,#7,$,$);\n"
    "#6=IFCLOCALPLACEMENT($,#3);\n#7=IFCPRODUCTDEFINITIONSHAPE($,$,(#8));\n"
    "#8=IFCSHAPEREPRESENTATION(#2,'Body','SweptSolid',(#9));\n"
    "#9=IFCEXTRUDEDAREASOLID(#10,#3,#11,1.);\n#10=IFCCIRCLEPROFILEDEF(.AREA.,$,$,1.);\n"
    "#11=IFCDIRECTION((0.,0.,1.));\n";

static const char outside[] =
    "#20=IFCDOOR('0000000000000000000020',$,$,$,$,$,$,$,$,$,$,$,$);\n"
    "#21=IFCDOOR('0000000000000000000021',$,$,$,$,$,$,$,$,$,$,$,$);\n"
    "#22=IFCCSGSOLID(#23);\n#23=IFCSPHERE(#3,1.);\n"
    "#24=IFCRELDEFINESBYPROPERTIES('0000000000000000000024',$,$,$,(#5),#25);\n"
    "#25=IFCPROPERTYSET('0000000000000000000025',$,'S',$,(#26));\n"
    "#26=IFCPROPERTYSINGLEVALUE('A',$,$,$);\n"
    "#27=IFCRELASSOCIATESCLASSIFICATION('0000000000000000000027',$,$,$,(#20,#5),#28);\n"
    "#28=IFCCLASSIFICATION($,$,$,'C',$,$,$);\n";

static command_result on_model(const char *command, const char *data)
{
    return run("mvdcert %s %s --view %s", command, scratch_file("m.ifc", spf_text("IFC4", data)),
               scratch_file("v.mvdxml", view));
}

static const char *outsiders(const char *model, const char *view_path)
{
    return run("mvdcert check %s --view %s --format json | jq -j '.outsiders[] | "
               "\"\\(.entity) \\(.count), \"'",
               model, view_path)
        .out;
}

Test(scope, lists_outsiders_and_fails_them_only_if_strict)
{
    cr_expect_eq(on_model("check --strict", covered).exit_code, 0);
    const char *data = formatted("%s%s", covered, outside);
    cr_expect_eq(on_model("check", data).exit_code, 0);
    cr_expect_eq(on_model("check --strict", data).exit_code, 1);
    cr_expect_str_eq(outsiders(scratch_path("m.ifc"), scratch_path("v.mvdxml")),
                     "IfcDoor 2, IfcCsgSolid 1, IfcPropertySet 1, IfcPropertySingleValue 1, "
                     "IfcRelDefinesByProperties 1, IfcSphere 1, ");
}

Test(scope, gives_the_first_instances_of_each_outsider)
{
    const char *data = formatted("%s%s", covered, outside);
    for (int id = 100; id < 120; id++)
        data = formatted("%s#%d=IFCDOORSTANDARDCASE('g',$,'D',$,$,$,$,$,$,$,$,$,$);", data, id);
    const mvdcert_result *result =
        judged(scratch_file("m.ifc", spf_text("IFC4", data)), scratch_file("v.mvdxml", view), NULL);
    cr_expect_eq(mvdcert_result_outsider(result, 0)->count, 20);
    cr_expect_eq(mvdcert_result_outsider(result, 0)->example_count, 10);
    cr_expect_str_eq(mvdcert_result_outsider_example(result, 0, 9)->name, "D");
    const mvdcert_example *door = mvdcert_result_outsider_example(result, 1, 1);
    cr_expect_eq(door->id, 21);
    cr_expect_eq(door->line, FIRST_DATA_LINE + 12);
    cr_expect_str_eq(door->global_id, "0000000000000000000021");
    cr_expect_null(mvdcert_result_outsider_example(result, 1, 2));
    cr_expect_null(mvdcert_result_outsider_example(result, 99, 0));
    expect_contains(on_model("check --full", data).out,
                    "IfcDoorStandardCase  #100, #101, #102, ...\n");
    expect_contains(on_model("check --format json", data).out, "{\"id\": 21, \"line\": 20, ");
    expect_contains(on_model("check --format html", data).out, ">#21</span>");
}

static const char *outside_reference_view(const char *model)
{
    return outsiders(shared_path(formatted("corpus/models/%s.ifc", model)),
                     shared_path("corpus/mvdxml/ReferenceView_V1-2.mvdxml"));
}

Test(scope, of_reference_view_holds_its_exports_but_no_csg_or_brep)
{
    cr_expect_str_eq(outside_reference_view("revit2020_Duplex_IFC4"), "");
    cr_expect_str_eq(outside_reference_view("revit2024_wall_with_window"), "");
    cr_expect_str_eq(outside_reference_view("tekla_IPE240_IFC4"), "");
    expect_contains(outside_reference_view("archicad20_FZK-Haus"), "IfcBooleanClippingResult 6,");
    expect_contains(outside_reference_view("bentley_openbuildings_bspline"), "IfcAdvancedBrep 1,");
}

Test(filter, drops_outsiders_and_their_place_in_relationships)
{
    const command_result result = on_model("filter", formatted("%s%s", covered, outside));
    cr_expect_eq(result.exit_code, 0);
    expect_contains(
        result.out,
        formatted("DATA;\n%s#27=IFCRELASSOCIATESCLASSIFICATION('0000000000000000000027',"
                  "$,$,$,(#5),#28);\n#28=IFCCLASSIFICATION($,$,$,'C',$,$,$);\nENDSEC;",
                  covered));
    expect_contains(result.err, "kept 13 of 20 instances");
}

Test(filter, cuts_uncovered_references_and_keeps_what_the_schema_demands)
{
    const command_result result = on_model(
        "filter", "#1=IFCWALL('0000000000000000000001',$,$,$,$,$,#2,$,$);\n"
                  "#2=IFCPRODUCTDEFINITIONSHAPE($,$,(#3));\n"
                  "#3=IFCSHAPEREPRESENTATION($,$,$,(#4));\n#4=IFCCSGSOLID($);\n"
                  "#5=IFCPROJECT('0000000000000000000005',$,$,$,$,$,$,$,$);\n"

                  "#7=IFCRELASSOCIATESCLASSIFICATION('0000000000000000000007',$,$,$,(#1),#8);\n"
                  "#8=IFCWALLTYPE('0000000000000000000008',$,'T',$,$,(#9),$,$,$,.SHEAR.);\n"
                  "#9=IFCPROPERTYSET('0000000000000000000009',$,'S',$,$);\n");
    expect_contains(result.out, "'T',$,$,$,$,$,$,.SHEAR.);\nENDSEC;");
    expect_contains(result.err, "kept 1 IfcCsgSolid outside the view");
    expect_contains(result.err, "errors of the model remain");
}

Test(filter, writes_the_spelling_of_the_standard)
{
    const command_result result = on_model(
        "filter", "#1 = ifcwall /* c */ ('0000000000000000000001',$,'ü😀 ''a\\b','\\X\\E4',$,#2,$,$,"
                  ".shear.);#2=IFCLOCALPLACEMENT($,#3);#3=IFCAXIS2PLACEMENT3D(#4,$,$);"
                  "#4=IFCCARTESIANPOINT((5e-04,-.5,1.e3));");
    expect_contains(result.out,
                    "#1=IFCWALL('0000000000000000000001',$,'\\X2\\00FC\\X0\\\\X4\\0001F600\\X0\\ "
                    "''a\\\\b','\\X\\E4',$,#2,$,$,.SHEAR.);");
    expect_contains(result.out, "((5.E-04,-0.5,1.E3))");
    cr_expect_str_eq(result.err, "kept 4 of 4 instances\n");
}

static void expect_same_results(const char *model, const char *view_name)
{
    const char *filtered = scratch_path("filtered.ifc");
    const char *summary = "mvdcert check %s --view %s --format json | jq -c '[.validation.schema, "
                          "(.concepts[] | [.applicable, .passed, .absent, .wrong])]'";
    cr_assert_eq(run("mvdcert filter %s --view %s -o %s", model, view_name, filtered).exit_code, 0);
    const char *before = run(summary, model, view_name).out;
    expect_contains(before, "[\"pass\",[");
    cr_expect_str_eq(run(summary, filtered, view_name).out, before, "%s", model);
}

Test(filter, keeps_the_results_of_the_bundled_views)
{
    expect_same_results("testfiles/bpie/room-program.ifc", "bpie");
    expect_same_results("testfiles/bpie/faulty-program.ifc", "bpie");
    expect_same_results("testfiles/fm-takeover/inventory.ifc", "fm-takeover");
}

Test(filter, keeps_the_results_of_real_models)
{
    expect_same_results(shared_path("corpus/models/revit2024_wall_with_window.ifc"),
                        shared_path("corpus/mvdxml/ReferenceView_V1-2.mvdxml"));
    expect_same_results(shared_path("corpus/models/revit2014_4walls1floorSite.ifcxml"),
                        "fm-takeover");
}

static const char *outside_roots(const char *first, const char *second)
{
    const char *root = "<ConceptRoot applicableRootEntity='%s'><Concepts><Concept name='C'>"
                       "<Template ref='t'/></Concept></Concepts></ConceptRoot>";
    const char *text =
        formatted("<mvdXML><Templates><ConceptTemplate uuid='t' applicableEntity='IfcRoot'><Rules>"
                  "<AttributeRule AttributeName='Name'/></Rules></ConceptTemplate></Templates>"
                  "<Views><ModelView applicableSchema='IFC4'><Roots>%s%s</Roots></ModelView>"
                  "</Views></mvdXML>",
                  swapped(root, "%s", first), swapped(root, "%s", second));
    const char *data =
        "#1=IFCWALLSTANDARDCASE('g',$,$,$,$,$,$,$,$);#2=IFCSLAB('g',$,$,$,$,$,$,$,$);"
        "#3=IFCTASK('g',$,$,$,$,$,$,$,$,.F.,$,$,$);";
    return outsiders(scratch_file("m.ifc", spf_text("IFC4", data)), scratch_file("v.mvdxml", text));
}

Test(scope, general_roots_bring_in_no_tasks_beside_a_root_for_products)
{
    cr_expect_str_eq(outside_roots("IfcRoot", "IfcWall"), "IfcTask 1, ");
    cr_expect_str_eq(outside_roots("IfcObject", "IfcElement"), "IfcTask 1, ");
    cr_expect_str_eq(outside_roots("IfcProcess", "IfcWall"), "IfcSlab 1, ");
    cr_expect_str_eq(outside_roots("IfcRoot", "IfcProject"), "");
}
