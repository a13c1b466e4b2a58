/* The COBie view on real models, and with a user's own table of asset classes. cobie.cases has the
 * single concepts. */
#include "engine/base/vector.h"
#include "tests/support/cells.h"
#include "tests/support/models.h"

#define HANDOVER "testfiles/cobie/handover.ifc"
#define PRODUCT_DATA                                                                               \
    "IfcTypeProduct/Type.Manufacturer;IfcTypeProduct/Type.ModelNumber;"                            \
    "IfcTypeProduct/Type.WarrantyGuarantorParts;IfcTypeProduct/Type.WarrantyGuarantorLabor;"
#define DATES "IfcElement/Component.InstallationDate;IfcElement/Component.WarrantyStartDate;"

/* The converter that wrote both Duplex files added itself as a contact, without a role. */
#define CONVERTER "IfcPersonAndOrganization/Contact.Category;"

static const mvdcert_result *corpus_result(const char *model)
{
    return judged(shared_path(formatted("corpus/models/%s.ifc", model)), "cobie", NULL);
}

static void expect_cell(const mvdcert_result *result, const char *cell, const char *start)
{
    const char *const found = cell_outcome(result, cell);
    cr_expect(strncmp(found, start, strlen(start)) == 0, "%s is \"%s\", expected \"%s\"", cell,
              found, start);
}

/* The counts are those of buildingSMART's spreadsheets of the same building. */
static void expect_duplex_rows(const mvdcert_result *result)
{
    expect_cell(result, "IfcBuilding/Facility.Name", "1 0 0");
    expect_cell(result, "IfcBuildingStorey/Floor.Name", "4 0 0");
    expect_cell(result, "IfcSpace/Space.Name", "22 0 0");
    expect_cell(result, "IfcTypeProduct/Type.Name", "43 0 0");
    expect_cell(result, "IfcElement/Component.Name", "232 0 0");
    expect_cell(result, "IfcElement/Component.Space", "232 0 0");
    expect_cell(result, "IfcSystem/System.Name", "10 0 0");
    cr_expect_str_eq(failing_cells(result, 0), CONVERTER);
}

Test(cobie, the_placeholders_of_duplex_design_fail_only_construction)
{
    const mvdcert_result *const result = corpus_result("cobie_Duplex_Design");
    expect_duplex_rows(result);
    cr_expect_str_eq(failing_cells(result, 1), CONVERTER PRODUCT_DATA DATES);
    expect_cell(result, "IfcTypeProduct/Type.Manufacturer", "0 43 0 'Manufacturer' in");
    expect_cell(result, "IfcElement/Component.InstallationDate", "0 232 0 'InstallationDate' in");
}

Test(cobie, duplex_handover_has_its_product_data)
{
    const mvdcert_result *const result = corpus_result("cobie_Duplex_Handover");
    expect_duplex_rows(result);
    cr_expect_str_eq(failing_cells(result, 1), CONVERTER);
    expect_cell(result, "IfcPersonAndOrganization/Contact.Email", "59 0 0");
    expect_cell(result, "IfcTypeProduct/Type.Manufacturer", "43 0 0");
    expect_cell(result, "IfcElement/Component.InstallationDate format", "232 0 0");
}

Test(cobie, many_schema_errors_leave_room_for_the_view_in_the_short_report)
{
    const char *const model = shared_path("corpus/models/cobie_Duplex_Handover.ifc");
    expect_contains(run("mvdcert check %s --view cobie", model).out,
                    "12. IfcPersonAndOrganization: Contact.Category");
}

Test(cobie, revit_puts_type_data_on_components_and_doors_in_storeys)
{
    const mvdcert_result *const result = corpus_result("revit2017_cobie_TestFile");
    cr_expect_str_eq(failing_cells(result, 1),
                     "IfcTypeProduct/Type.Category;IfcTypeProduct/Type.AssetType;" PRODUCT_DATA
                     "IfcElement/Component.Space;" DATES);
    expect_cell(result, "IfcPersonAndOrganization/Contact.Email", "9 0 0");
    expect_cell(result, "IfcTypeProduct/Type.Manufacturer", "0 8 0 'sales@fan.com' in");
    expect_cell(result, "IfcElement/Component.Space", "6 3 0 IfcBuildingStorey #129");
    /* Three of the nine dates are 1900-12-12. */
    expect_cell(result, "IfcElement/Component.InstallationDate", "0 9 0 '1900-12-31T23:59:59'");
}

Test(cobie, reads_jobs_and_documents_of_ifc2x3)
{
    const char *const text = spf_text(
        "IFC2X3", "#1=IFCPUMPTYPE('a',$,'T',$,$,$,$,$,$,.ENDSUCTION.);"
                  "#2=IFCDOCUMENTREFERENCE('manuals','p.pdf',$);"
                  "#3=IFCDOCUMENTINFORMATION('1','Manual',$,(#2),'Data',$,$,$,$,$,$,$,$,$,$,$,$);"
                  "#4=IFCRELASSOCIATESDOCUMENT('b',$,$,$,(#1),#2);"
                  "#5=IFCTASK('c',$,'Oil',$,'PM','1','Started',$,.F.,$);"
                  "#6=IFCRELASSIGNSTOPROCESS('d',$,$,$,(#1),$,#5,$);");
    const mvdcert_result *const result = judged(scratch_file("old.ifc", text), "cobie", NULL);
    expect_cell(result, "IfcRelAssociatesDocument/Document.Name", "1 0 0");
    expect_cell(result, "IfcRelAssociatesDocument/Document.Directory", "1 0 0");
    expect_cell(result, "IfcRelAssociatesDocument/Document.File", "1 0 0");
    expect_cell(result, "IfcTask/Job.TaskNumber", "1 0 0");
    expect_cell(result, "IfcTask/Job.TypeName", "1 0 0");
}

static const mvdcert_result *with_classes(const char *table)
{
    scratch_file("cobie.csv", file_content("rules/cobie/cobie.csv").data);
    scratch_file("fields.csv", file_content("rules/cobie/fields.csv").data);
    scratch_file("asset-classes.csv", table);
    const char *const view = file_content("rules/cobie/cobie.mvdxml").data;
    return judged(HANDOVER, scratch_file("cobie.mvdxml", view), NULL);
}

Test(cobie, a_copy_takes_its_own_asset_classes)
{
    const char *const bundled = file_content("rules/cobie/asset-classes.csv").data;
    const mvdcert_result *const walls =
        with_classes(swapped(bundled, "IfcWall,excluded", "IfcWall,asset"));
    expect_cell(walls, "IfcElement/Component.TypeName", "4 1 0");
    cr_expect_eq(mvdcert_result_summary(walls)->verdict, MVDCERT_FAILS);

    const mvdcert_result *const pumps =
        with_classes("Class;Entity\nexcluded;IfcElectricMotor\nAsset;IfcDistributionElement\n"
                     "asset;IfcElementType\n");
    expect_cell(pumps, "IfcElement/Component.Name", "2 0 0");
    expect_cell(pumps, "IfcTypeProduct/Type.Name", "1 0 0");
    cr_expect_eq(mvdcert_result_summary(pumps)->verdict, MVDCERT_CONFORMS);
}

Test(cobie, a_faulty_table_of_classes_passes_nothing)
{
    static const char *const tables[][2] = {
        {"Entity,Class\nIfcPump,aset\n", "asset-classes.csv:2: the class 'aset' is none of"},
        {"Entity,Class\nIfcPomp,asset\n", "asset-classes.csv:2: no IFC release has the entity"},
        {"Entity,Class\nIfcPump,asset\nIfcPump,excluded\n", "asset-classes.csv:3: an earlier row"},
        {"Entity,Kind\nIfcPump,asset\n", "the table has no column 'Class'"},
    };
    for (size_t i = 0; i < MC_COUNT(tables); i++) {
        const mvdcert_result *const result = with_classes(tables[i][0]);
        expect_contains(cell_outcome(result, "IfcElement/Component.Name"), tables[i][1]);
        cr_expect_eq(mvdcert_result_summary(result)->verdict, MVDCERT_INCOMPLETE);
    }
}

Test(cobie, filter_keeps_every_outcome)
{
    const mvdcert_result *const before = judged(HANDOVER, "cobie", NULL);
    const char *const kept = scratch_path("kept.ifc");
    cr_assert_eq(run("mvdcert filter " HANDOVER " --view cobie -o %s", kept).exit_code, 0);
    const mvdcert_result *const after = judged(kept, "cobie", NULL);
    for (size_t i = 0; i < mvdcert_result_summary(before)->concept_count; i++)
        cr_expect_eq(mvdcert_result_concept(after, i)->passed,
                     mvdcert_result_concept(before, i)->passed, "%s",
                     mvdcert_result_concept(before, i)->name);
}

Test(cobie, the_command_line_chooses_explains_and_lints_it)
{
    const command_result check = run("mvdcert check " HANDOVER " --view auto");
    cr_expect_eq(check.exit_code, 0, "%s", check.out);
    expect_contains(check.out, "so 'cobie' was chosen");
    expect_contains(check.out, "Normative rules were not run");
    expect_contains(
        run("mvdcert explain " HANDOVER " --view cobie --instance 64 --concept Component.Name").out,
        "Component.Name: not applicable");
    expect_contains(run("mvdcert lint cobie").out, "clean");
}
