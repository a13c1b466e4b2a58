#include "engine/schema/defects.h"

#include "engine/base/slices.h"
#include "engine/base/vector.h"

static const mc_known_defect defects[] = {
    {.rule = "IfcNamedUnit.WR1",
     .schema = "IFC2X",
     .quotation = "IfcCorrectDimensions",
     .exception = "(UnitType = IfcUnitEnum.ELECTRICCAPACITANCEUNIT) AND"
                  " ((SELF\\IfcSIUnit.Name = IfcSIUnitName.FARAD) OR"
                  "  (Dimensions = IfcDimensionalExponents(-2, -1, 4, 2, 0, 0, 0)));",
     .explanation = "it has the wrong dimensions for the farad, which IFC4 corrected"},
    {.rule = "IfcTransformer.CorrectTypeAssigned",
     .schema = "IFC4",
     .quotation = "IFCTRANFORMERTYPE",
     .exception = "'IFC4.IFCTRANSFORMERTYPE' IN TYPEOF(IsTypedBy[1].RelatingType);",
     .explanation = "it misspells IfcTransformerType as IFCTRANFORMERTYPE"},
    {.rule = "IfcBooleanClippingResult.FirstOperandType",
     .schema = "IFC4",
     .quotation = "IFCSWEPTDISCSOLID",
     .exception = "'IFC4.IFCSWEPTDISKSOLID' IN TYPEOF(FirstOperand);",
     .explanation = "it misspells IfcSweptDiskSolid as IFCSWEPTDISCSOLID"},
};

const mc_known_defect *mc_find_known_defect(const mvdcert_schema *schema, const char *rule,
                                            const char *text)
{
    for (size_t i = 0; i < MC_COUNT(defects); i++)
        if (mc_same_word(rule, defects[i].rule) &&
            mc_starts_like(mc_slice_of(schema->name), mc_slice_of(defects[i].schema)) &&
            strstr(text, defects[i].quotation))
            return &defects[i];
    return NULL;
}
