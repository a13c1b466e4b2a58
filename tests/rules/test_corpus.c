/* The bundled views against the standards' facts and real models. The expected cells were worked
 * out from the models' records, not from mvdcert's reports. */
#include "engine/base/vector.h"
#include "tests/support/cells.h"

#define BUILDING_PROPERTIES "IfcBuilding/Properties on Occurrences;"
#define PLANNED_AREA "IfcSpace/Properties for Occurrences;"
#define ROOM_DATA "IfcSpace/Descriptions;" PLANNED_AREA "IfcSpace/Properties on Occurrences;"

static const mvdcert_result *corpus_result(const char *model, const char *view)
{
    return judged(shared_path(formatted("corpus/models/%s.ifc", model)), view, NULL);
}

/* Each is a design model: no building has a Category, and no space a NetPlannedArea or Description.
 */
static void expect_design_model(const mvdcert_result *result, const char *above_spaces,
                                unsigned spaces)
{
    cr_expect_str_eq(failing_cells(result, 0), formatted("%s" PLANNED_AREA, above_spaces));
    cr_expect_str_eq(failing_cells(result, 1), formatted("%s" ROOM_DATA, above_spaces));
    cr_expect_str_eq(cell_outcome(result, "IfcSpace/Spatial Naming"), formatted("%u 0 0", spaces));
    cr_expect_str_eq(cell_outcome(result, "IfcSpace/Unique Room Number"),
                     formatted("%u 0 0", spaces));
    expect_contains(cell_outcome(result, "IfcSpace/Properties for Occurrences"),
                    formatted("0 %u 0 ", spaces));
}

Test(corpus, fzk_haus_has_a_building_without_a_long_name)
{
    const mvdcert_result *const result = corpus_result("archicad20_FZK-Haus", "bpie");
    expect_design_model(result, "IfcBuilding/Spatial Naming;" BUILDING_PROPERTIES, 7);
    expect_contains(cell_outcome(result, "IfcBuilding/Properties on Occurrences"), "Category");
    cr_expect_str_eq(cell_outcome(result, "IfcSpace/FootPrint GeomSet Geometry"), "7 0 0");
}

Test(corpus, kit_edc_has_no_standard_property_set)
{
    const mvdcert_result *const result = corpus_result("streamer_KIT-EDC", "bpie");
    expect_design_model(result, "IfcBuilding/Spatial Naming;" BUILDING_PROPERTIES, 58);
    expect_contains(cell_outcome(result, "IfcSpace/Object Typing"), "0 58 0 ");
}

Test(corpus, revit_duplex_has_a_foundation_level_without_spaces)
{
    const mvdcert_result *const result = corpus_result("revit2020_Duplex_IFC4", "bpie");
    expect_design_model(result, BUILDING_PROPERTIES "IfcBuildingStorey/Spatial Decomposition;", 21);
    const size_t storeys = cell_index(result, "IfcBuildingStorey/Spatial Decomposition");
    cr_expect_eq(mvdcert_result_concept(result, storeys)->passed, 3);
    cr_expect_str_eq(mvdcert_result_failure(result, storeys, 0)->name, "T/FDN");
    cr_expect_eq(
        mvdcert_result_concept(result, cell_index(result, "IfcSpace/Body SweptSolid Geometry"))
            ->passed,
        17);
}

Test(corpus, cobie_models_lack_classification_systems_and_hold_enumerated_properties)
{
    const mvdcert_result *const design = corpus_result("cobie_Duplex_Design", "fm-takeover");
    const mvdcert_result *const handover = corpus_result("cobie_Duplex_Handover", "fm-takeover");
    const char *const references = "IfcClassificationReference/Classification Reference";
    cr_expect_str_eq(failing_cells(design, 0),
                     formatted("%s;IfcPropertySet/Single Value Property Definition;", references));
    cr_expect_str_eq(cell_outcome(design, references), "0 47 0 ReferencedSource has no value");
    cr_expect_str_eq(cell_outcome(handover, references), "0 46 0 ReferencedSource has no value");
    cr_expect_str_eq(cell_outcome(handover, "IfcSpace/Space"),
                     "0 22 0 CompositionType has no value");
}

Test(corpus, bpie_has_every_row_and_property_of_the_standard)
{
    /* Their file and columns, and ours. */
    static const char *const facts[][4] = {
        {"requirements.tsv", "1-4", "bpie.csv", "1-4"},
        {"psets.tsv", "1,3,5", "properties.csv", "1,2,4"},
    };
    for (size_t i = 0; i < MC_COUNT(facts); i++) {
        const char *const ours = scratch_path("ours");
        run("cut -d, -f%s rules/bpie/%s > %s", facts[i][3], facts[i][2], ours);
        const command_result missing =
            run("tail -n +2 %s/%s | cut -f%s | tr '\\t' , | grep -cvxFf %s",
                shared_path("views/bpie"), facts[i][0], facts[i][1], ours);
        cr_expect_str_eq(missing.out, "0\n", "%s", facts[i][0]);
    }
}

Test(corpus, the_views_are_valid_mvdxml)
{
    const command_result xmllint = run("XML_CATALOG_FILES=%1$s/catalog.xml xmllint --nonet --noout "
                                       "--schema %1$s/mvdXML_V1-2_Draft9.xsd rules/*/*.mvdxml",
                                       shared_path("corpus/xsd"));
    cr_expect_eq(xmllint.exit_code, 0, "%s", xmllint.err);
}
