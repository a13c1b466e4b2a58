#include "engine/model/source/source.h"
#include "tests/support/models.h"

typedef struct transcript {
    const char *text;     /* or the error */
    const char *findings; /* "code@line " for each group */
} transcript;

static transcript transcribe(const char *xml)
{
    mc_source source = {0};
    mvdcert_error error;
    const mvdcert_status status =
        mc_source_copy(&source, mc_slice_of(xml), "a", &(mvdcert_model_options){0}, &error);
    transcript result = {formatted("%s", status == MVDCERT_OK ? source.text.data : error.message),
                         ""};
    MC_EACH (group, &source.findings.groups)
        result.findings = formatted("%s%s@%d ", result.findings, (*group)->kept.items->code,
                                    (int)(*group)->kept.items->line);
    mc_source_free(&source);
    return result;
}

static transcript ifc4(const char *elements)
{
    return transcribe(formatted("<ifcXML xmlns:xsi='urn:xsi'>%s</ifcXML>", elements));
}

/* Each case is XML, SPF that it must give, and its findings. */
static void expect_cases(const char *const (*cases)[3], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const transcript result = ifc4(cases[i][0]);
        expect_contains(result.text, cases[i][1]);
        cr_expect_str_eq(result.findings, cases[i][2] ? cases[i][2] : "", "%s: %s", cases[i][0],
                         result.findings);
    }
}

Test(ifcxml, spells_values_as_spf_does)
{
    static const char *const cases[][3] = {
        {"<IfcCartesianPoint Coordinates=' 1 -.5 1e-3'/>", "((1.,-0.5,1.E-3))"},
        {"<IfcCartesianPoint Coordinates='-1.5 2. 3.25'/>", "((-1.5,2.,3.25))"},
        {"<IfcCartesianPoint Coordinates='1.5  2 3.5 '/>", "((1.5,2.,3.5))"},
        {"<IfcCartesianPoint Coordinates='1.5 2.5e1 3.5x'/>", "((1.5,2.5E1,'3.5x'))"},
        {"<IfcCartesianPoint Coordinates='NaN 0,5'/>", "(('NaN','0,5'))"},
        {"<IfcSIUnit UnitType='lengthunit' Name='metre'/>", "(*,.LENGTHUNIT.,$,.METRE.)"},
        {"<IfcMaterial Name=\"a'\\&amp;&#10;ü\" Category=''/>", "('a''\\\\&\\X\\0Aü',$,'')"},
        {"<IfcMaterial><Name> a<![CDATA[<]]></Name><Category xsi:nil='true'/></IfcMaterial>",
         "(' a<',$,$)"},
        {"<IfcPropertySingleValue><NominalValue><IfcLogical-wrapper>unknown</IfcLogical-wrapper>"
         "</NominalValue></IfcPropertySingleValue>",
         "($,$,IFCLOGICAL(.U.),$)"},
        {"<IfcBlobTexture RepeatS='1'><RasterCode>0a</RasterCode></IfcBlobTexture>",
         "(.T.,$,$,$,$,$,\"00A\")"},
        {"<IfcRelConnectsPathElements/>", "($,$,$,$,$,$,$,(),(),$,$)"},
    };
    expect_cases(cases, MC_COUNT(cases));
}

Test(ifcxml, restores_the_shape_of_lists)
{
    static const char *const cases[][3] = {
        {"<IfcDirection><DirectionRatios><double-wrapper>1</double-wrapper><double-wrapper>0"
         "</double-wrapper></DirectionRatios></IfcDirection>",
         "((1.,0.))"},
        {"<IfcCartesianPointList2D CoordList='1 2 3 4 5'/>", "(((1.,2.),(3.,4.),(5.)))"},
        {"<IfcIndexedPolyCurve><Segments><IfcLineIndex-wrapper>1 2</IfcLineIndex-wrapper>"
         "<IfcArcIndex-wrapper>2 3 4</IfcArcIndex-wrapper></Segments></IfcIndexedPolyCurve>",
         "(IFCLINEINDEX((1,2)),IFCARCINDEX((2,3,4)))"},
        {"<IfcIndexedPolygonalFaceWithVoids><InnerCoordIndices><Seq-IfcPositiveInteger-wrapper>1 2"
         "</Seq-IfcPositiveInteger-wrapper><Seq-IfcPositiveInteger-wrapper>3"
         "</Seq-IfcPositiveInteger-wrapper></InnerCoordIndices></IfcIndexedPolygonalFaceWithVoids>",
         "($,((1,2),(3)))"},
        {"<IfcBSplineSurfaceWithKnots><ControlPointsList arraySize='2 1'><IfcCartesianPoint "
         "ref='i7'/><IfcCartesianPoint ref='i8'/></ControlPointsList></IfcBSplineSurfaceWithKnots>",
         "((#7),(#8))"},
        {"<IfcBSplineSurfaceWithKnots><ControlPointsList><IfcCartesianPoint ref='i6' pos='0 0'/>"
         "<IfcCartesianPoint ref='i7' pos='0 1'/><IfcCartesianPoint ref='i8' pos='1 0'/>"
         "</ControlPointsList></IfcBSplineSurfaceWithKnots>",
         "((#6,#7),(#8))"},
        {"<IfcRationalBSplineSurfaceWithKnots WeightsData='1 2 3 4' VDegree='1' "
         "VMultiplicities='2 2'/>",
         "((1.,2.),(3.,4.))"},
        {"<IfcSite><RefLatitude><IfcCompoundPlaneAngleMeasure><long-wrapper>5</long-wrapper>"
         "</IfcCompoundPlaneAngleMeasure></RefLatitude></IfcSite>",
         "$,(5),$"},
    };
    expect_cases(cases, MC_COUNT(cases));
}

Test(ifcxml, numbers_instances_and_mirrors_inverses)
{
    static const char *const cases[][3] = {
        {"<IfcVertexPoint><VertexGeometry xsi:type='ifc:IfcCartesianPoint' id='p'/>"
         "</IfcVertexPoint><IfcVertexPoint id='i40'><VertexGeometry href='#p'/></IfcVertexPoint>",
         "#41=IFCVERTEXPOINT(#42);#42=IFCCARTESIANPOINT($);#40=IFCVERTEXPOINT(#42);"},
        {"<IfcAxis1Placement id='i1'><Axis id='i2'><DirectionRatios>1 0</DirectionRatios></Axis>"
         "<Location id='i3'/></IfcAxis1Placement>",
         "(#3,#2);#2=IFCDIRECTION((1.,0.));#3=IFCCARTESIANPOINT($);"},
        {"<IfcWall id='i1'><IsDefinedBy><IfcRelDefinesByProperties id='i3'><RelatedObjects>"
         "<IfcWall ref='i1'/></RelatedObjects></IfcRelDefinesByProperties></IsDefinedBy></IfcWall>"
         "<IfcWall id='i2'><IsDefinedBy><IfcRelDefinesByProperties href='i3'/></IsDefinedBy>"
         "<HasOpenings id='i4' Name='V'/></IfcWall>",
         "#3=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#1,#2),$);#2=IFCWALL($,$,$,$,$,$,$,$,$);"
         "#4=IFCRELVOIDSELEMENT($,$,'V',$,#2,$);"},
        {"<IfcRelDefinesByProperties><RelatedObjects ref='i1'/><RelatedObjects ref='i2'/>"
         "<RelatingPropertyDefinition><IfcPropertySetDefinitionSet-wrapper><IfcPropertySet "
         "ref='i3'/></IfcPropertySetDefinitionSet-wrapper></RelatingPropertyDefinition>"
         "</IfcRelDefinesByProperties>",
         "(#1,#2),IFCPROPERTYSETDEFINITIONSET((#3)))"},
    };
    expect_cases(cases, MC_COUNT(cases));
}

Test(ifcxml, reports_what_spf_cannot_spell_and_reads_on)
{
    static const char *const cases[][3] = {
        {"<IfcMaterial Colour='red' Name='a'/>", "('a',$,$)", "xml-unknown-attribute@1 "},
        {"<IfcMaterial>\n<Colour><IfcMaterial id='i7'/></Colour></IfcMaterial>",
         "#7=", "xml-unknown-attribute@2 "},
        {"<IfcMaterial Name='a'>\n<Name>b</Name></IfcMaterial>", "('a',", "xml-structure@2 "},
        {"<IfcMaterial Name='a'>stray</IfcMaterial>", "('a',", "xml-structure@1 "},
        {"<Wall/><IfcThing id='i7' A='1'/>", "#7=IFCTHING();", "xml-structure@1 "},
        {"<IfcWall><HasOpenings>\n<IfcWall/></HasOpenings></IfcWall>", "#2=", "xml-inverse@2 "},
        {"<IfcWall><IsDefinedBy>\r<IfcRelDefinesByProperties href='gone'/></IsDefinedBy></IfcWall>",
         "#1=", "xml-inverse@2 "},
        {"<IfcEdge><EdgeStart ref='i9'><IfcVertex/></EdgeStart></IfcEdge>", "(#9,$);\nENDSEC",
         "xml-structure@1 "},
        {"<IfcWall id='i1'>\n<HasOpenings Name='V'><RelatingBuildingElement ref='i9'/>"
         "</HasOpenings></IfcWall>",
         "'V',$,#9,$", "xml-inverse@2 "},
        {"<a:IfcMaterial Name='a'/>", "('a',", "xml-namespace@1 "},
        {"<IfcMaterial Name='\xE9'/>", "('é',", "encoding@1 "},
    };
    expect_cases(cases, MC_COUNT(cases));
}

Test(ifcxml, keeps_lines_and_the_header)
{
    const mvdcert_model *model = model_from_text(
        "<?xml version='1.0' encoding='ISO-8859-2'?>\n<ifcXML>\n<header><originating_system>"
        "A - \xB3 - 1</originating_system></header>\n<IfcApplication id='i1'\nVersion='1'>\n"
        "<ApplicationDeveloper id='i2'>\n<Name>N</Name></ApplicationDeveloper></IfcApplication>"
        "</ifcXML>");
    cr_expect_eq(mc_model_line(model, mc_model_find(model, 1)), 4);
    cr_expect_eq(mc_model_line(model, mc_model_find(model, 2)), 6);
    cr_expect_str_eq(mvdcert_model_describe(model)->application, "ł");
    cr_expect_str_eq(mvdcert_model_describe(model)->format, "ifcxml");
}

Test(ifcxml, names_an_id_that_is_not_defined)
{
    const char *xml =
        "<ifcXML><IfcVertexPoint><VertexGeometry ref='gone'/></IfcVertexPoint></ifcXML>";
    expect_contains(run("mvdcert validate %s --format json", scratch_file("a.xml", xml)).out,
                    "found the id 'gone', which the file does not define");
}

Test(ifcxml, takes_the_newest_release_mentioned)
{
    static const char *const cases[][2] = {
        {"<ifcXML/>", "IFC4"},
        {"<iso_10303_28/>", "IFC2X3"},
        {"<ifcXML xmlns='http://a/ifcXML/IFC4/Add2'/>", "IFC4"},
        {"<ifcXML xmlns='http://a/IFC/RELEASE/IFC4_3/ADD2'/>", "IFC4X3_ADD2"},
        {"<ifcXML xmlns='http://a/IFC4x1/final'/>", "IFC4X1"},
        {"<uos xmlns='http://a/IFC2x2/FINAL' configuration='i-ifc2x3'/>", "IFC2X3"},
        {"<uos xmlns='http://a/IFC2x2/FINAL'/>", "IFC2X2_FINAL"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++)
        expect_contains(transcribe(cases[i][0]).text,
                        formatted("FILE_SCHEMA(('%s'))", cases[i][1]));
}

Test(ifcxml, refuses_what_is_not_well_formed)
{
    static const char *const cases[][2] = {
        {"<ifcXML>\n<IfcWall></IfcDoor></ifcXML>", "a:2: not well-formed XML"},
        {"<ifcXML>\n<IfcWall/>", "a:2: the file is cut off"},
        {"<ifcXML>\n<IfcWall Name='a", "a:2: the file is cut off"},
        {"<ifcXML/><ifcXML/>", "not well-formed XML"},
        {"<!DOCTYPE a [<!ENTITY e 'x'>]><ifcXML>&e;</ifcXML>", "entities are never expanded"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++)
        expect_contains(transcribe(cases[i][0]).text, cases[i][1]);
}

Test(ifcxml, loads_no_dtd)
{
    const char *dtd = scratch_file("a.dtd", "<!ENTITY e 'secret'>");
    const char *xml = "<!DOCTYPE ifcXML SYSTEM '%s'><ifcXML><IfcMaterial Name='%s'/></ifcXML>";
    expect_contains(transcribe(formatted(xml, dtd, "a")).text, "IFCMATERIAL('a'");
    expect_contains(transcribe(formatted(xml, dtd, "&e;")).text, "Entity 'e' not defined");
}

/* Large enough that the XML, the records and their bodies are each let go of on the way. */
Test(ifcxml, loses_nothing_of_a_large_file_or_its_hash)
{
    enum { LINES = 120000 };
    mc_text xml = {0}, spf = {0};
    mc_text_add(&xml, "<ifcXML><IfcGeometricSet id='i1'><Elements>");
    for (unsigned i = 2; i < 2 * LINES; i += 2) {
        mc_text_format(&xml, "<IfcLine id='i%u'><Pnt id='i%u' Coordinates='%u.5 0'/></IfcLine>", i,
                       i + 1, i);
        mc_text_format(&spf, "#%u=IFCLINE(#%u,$);#%u=IFCCARTESIANPOINT((%u.5,0.));", i, i + 1,
                       i + 1, i);
    }
    mc_text_add(&xml, "</Elements></IfcGeometricSet></ifcXML>");
    char given[MC_SHA256_TEXT_SIZE];
    mc_sha256(given, mc_slice_of(xml.data));
    for (unsigned jobs = 1; jobs <= 2; jobs++) {
        mc_source source = {0};
        const mvdcert_model_options options = {.jobs = jobs};
        cr_assert_eq(mc_source_copy(&source, mc_slice_of(xml.data), "a", &options, NULL),
                     MVDCERT_OK);
        expect_contains(source.text.data, "#1=IFCGEOMETRICSET((#2,#4,");
        cr_expect_not_null(memmem(source.text.data, source.text.length, spf.data, spf.length));
        cr_expect_str_eq(source.hasher.hex, given);
        mc_source_free(&source);
    }
    mc_text_free(&xml);
    mc_text_free(&spf);
}
