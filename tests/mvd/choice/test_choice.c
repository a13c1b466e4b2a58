/* Which view and exchanges a header chooses. Most spellings are those of real exporters. */
#include "engine/model/claims.h"
#include "mvdcert/mvd.h"
#include "tests/support/files.h"

static mvdcert_model *read_model(const char *text)
{
    mvdcert_model *model;
    mvdcert_error error;
    cr_assert_eq(mvdcert_model_read(&model, text, strlen(text), "m", NULL, &error), MVDCERT_OK,
                 "%s", error.message);
    return model;
}

static mvdcert_model *model_with(const char *schema, const char *description)
{
    return read_model(formatted("ISO-10303-21;HEADER;FILE_DESCRIPTION(%s,'2;1');"
                                "FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('%s'));ENDSEC;"
                                "DATA;#1=IFCCARTESIANPOINT((0.,0.));ENDSEC;END-ISO-10303-21;",
                                description, schema));
}

/* "VIEW/EXCHANGE/EXCHANGE: NOTE". Frees the model. */
static const char *choice_for(mvdcert_model *model)
{
    mvdcert_choice *choice;
    cr_assert_eq(mvdcert_choose_view(&choice, model, NULL), MVDCERT_OK);
    mvdcert_model_free(model);
    const char *text = formatted("%s", choice->view);
    for (size_t i = 0; i < choice->exchange_count; i++)
        text = formatted("%s/%s", text, choice->exchanges[i]);
    text = formatted("%s: %s", text, choice->note);
    mvdcert_choice_free(choice);
    return text;
}

#define VIEW(names) "('ViewDefinition [" names "]')"
#define WITH(view, exchanges) "('ViewDefinition[" view "]','ExchangeRequirement[" exchanges "]')"

/* clang-format off */
static const struct { const char *schema, *description, *start; } headers[] = {
    {"IFC2X3", VIEW("CoordinationView_V2.0"), "coordination-view/General: The header claims 'CoordinationView_V2.0',"},
    {"IFC2X3", VIEW("CoordinationView,QuantityTakeOffAddOnView"), "coordination-view/General:"},
    {"IFC2X3", VIEW("QuantityTakeOffAddOnView, coordination view 2.0"), "coordination-view/General:"},
    {"IFC2X3", "('IFC2x3 Coordination View')", "coordination-view/General:"},
    {"IFC2X3", "('ViewDefinition [Own]','Not the Coordination View')", "general/General:"},
    {"IFC2X3", "('Option [Translator: Coordination View]')", "general/General: The header claims no view"},
    {"IFC2X2_FINAL", VIEW("CoordinationView"), "coordination-view/General:"},
    {"IFC2X3", WITH("CoordinationView_V2.0", "Architecture"), "coordination-view/Architecture:"},
    {"IFC2X3", WITH("CoordinationView_V2.0", "BuildingService"), "coordination-view/MEP:"},
    {"IFC2X3", WITH("CoordinationView_V2.0", "Structure, MEP, Structural, ELV"), "coordination-view/Structural/MEP:"},
    {"IFC2X3", WITH("CoordinationView_V2.0", "Kitchen"), "coordination-view/General:"},
    {"IFC2X3", VIEW("ReferenceView_V1.2"), "general/General: The header claims 'ReferenceView_V1.2', which has no bundled view for IFC2X3"},
    {"IFC2X3", VIEW("4, QuantityTakeOffAddOnView"), "general/General:"},
    {"IFC2X3", VIEW("StructuralAnalysisView"), "general/General:"},
    {"IFC4", VIEW("ReferenceView_V1.2"), "reference-view/General:"},
    {"IFC4", VIEW("ReferenceView_V1"), "reference-view/General:"},
    {"IFC4", VIEW("IFC4 RV V1.1"), "reference-view/General:"},
    {"IFC4", VIEW("Ifc4ReferenceView"), "reference-view/General:"},
    {"IFC4", WITH("ReferenceView_V1.2", "Any"), "reference-view/General:"},
    {"IFC4", VIEW("DesignTransferView_V1.0"), "design-transfer-view/General:"},
    {"IFC4", VIEW("CoordinationView_V2.0, DesignTransferView"), "design-transfer-view/General:"},
    {"IFC4", VIEW("CoordinationView"), "general/General:"},
    {"IFC4", VIEW(", QuantityTakeOffAddOnView"), "general/General:"},
    {"IFC4", VIEW("BPie"), "bpie:"},
    {"IFC2X3", VIEW("COBie_2_4"), "cobie:"},
    {"IFC4", VIEW("COBie2.4, ReferenceView_V1.2"), "cobie:"},
    {"IFC4", WITH("COBie", "Design"), "cobie/Design:"},
    {"IFC2X3", WITH("COBie", "ConstructionHandover"), "cobie/Construction:"},
    {"IFC4", VIEW("ReferenceView_V1.2, COBie"), "reference-view/General:"},
    {"IFC4X3", VIEW("COBie"), "general/General:"},
    {"IFC4", "$", "general/General: The header claims no view"},
    {"IFC4X1", VIEW("CoordinationView_V2.0"), "general/General:"},
    {"IFC4X2", VIEW("DesignTransferView_V1"), "general/General:"},
    {"IFC4X3", VIEW("ReferenceView"), "reference-view-4.3/General:"},
    {"IFC4X3_ADD2", VIEW("ReferenceView_V1.2"), "reference-view-4.3/General:"},
    {"IFC4X3_ADD2", VIEW("Alignment-basedView"), "alignment-view/General:"},
    {"IFC4X3_ADD1", VIEW("Alignment-basedReferenceView"), "alignment-view/General:"},
    {"IFC4X3_ADD2", VIEW("Ifc4x3 Alignment-basedReferenceView"), "alignment-view/General:"},
    {"IFC4X3", VIEW("Ifc4x3NotAssigned"), "general/General:"},
};
/* clang-format on */

Test(choice, follows_the_header_and_the_schema)
{
    for (size_t i = 0; i < sizeof headers / sizeof *headers; i++) {
        const char *found = choice_for(model_with(headers[i].schema, headers[i].description));
        cr_expect_eq(strncmp(found, headers[i].start, strlen(headers[i].start)), 0, "%s %s: %s",
                     headers[i].schema, headers[i].description, found);
    }
}

Test(choice, notes_an_exchange_that_the_view_lacks)
{
    expect_contains(choice_for(model_with("IFC2X3", WITH("CoordinationView", "MEP, ELV"))),
                    "no levels for the header's exchange 'ELV'.");
}

Test(choice, points_to_cobie_where_it_is_an_add_on)
{
    expect_contains(choice_for(model_with("IFC2X3", VIEW("CoordinationView_V2.0, FMHandOverView"))),
                    "--view cobie");
    expect_contains(choice_for(model_with("IFC4", VIEW("ReferenceView_V1.2, COBie"))),
                    "--view cobie");
    cr_expect_null(strstr(choice_for(model_with("IFC4", VIEW("COBie"))), "--view cobie"));
    cr_expect_null(strstr(choice_for(model_with("IFC4", VIEW("ReferenceView"))), "cobie"));
}

Test(choice, reads_the_documentation_of_ifcxml)
{
    expect_contains(
        choice_for(read_model(
            "<ifcXML xmlns='http://www.buildingsmart-tech.org/ifcXML/IFC4/final'><header>"
            "<documentation>ViewDefinition [DesignTransferView]</documentation></header>"
            "<IfcCartesianPoint id='i1' Coordinates='0 0'/></ifcXML>")),
        "design-transfer-view/General:");
}

Test(choice, gives_the_fallback_to_a_file_that_was_not_read)
{
    expect_contains(choice_for(NULL), "general/General:");
}

static bool matches(const char *name, const char *pattern)
{
    return mc_claim_matches(mc_slice_of(name), mc_slice_of(pattern));
}

Test(choice, patterns_ignore_case_and_punctuation)
{
    cr_expect(matches("quantity take-off add-on", "QuantityTakeOff*"));
    cr_expect(matches("abab-c", "*abc"));
    cr_expect_not(matches("Quantity", "QuantityTakeOff*"));
    cr_expect_not(matches("RVT", "RV"));
}
