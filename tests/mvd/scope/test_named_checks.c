/* Each named check keeps its outcomes through `filter`. Each view here has the one check and
 * nothing else, so no other concept can keep what the check forgot to declare. */
#include "engine/model/access.h"
#include "mvd/document/named_checks.h"
#include "tests/mvd/scope/filtered.h"
#include "tests/support/cells.h"
#include "tests/support/models.h"

#define ARGUMENT(text) "<Definition><Body tags='argument'>" text "</Body></Definition>"
#define TABLE "<Definition><Link href='table.csv'/></Definition>"
#define FIELD_INPUT ARGUMENT("n/a") ARGUMENT("asset") TABLE
#define FIELDS(rows) "Field,Place,Tests,Words\n" rows "\n"

typedef struct check_case {
    const char *check, *schema, *entity;
    const char *definitions, *table;
    const char *model;    /* a path, or records */
    const char *expected; /* how "PASSED ABSENT WRONG reason" begins, or why it is not evaluable */
} check_case;

/* clang-format off */

/* The constraint is on a set, and its path leaves the space by an inverse that no view names. */
#define COVERED_SPACE(attribute) \
    "#1=IFCSPACE('g',$,'101',$,$,$,$,$,$,$,$);#2=IFCPROPERTYSINGLEVALUE('Covered',$,IFCBOOLEAN(.T.),$);" \
    "#3=IFCPROPERTYSET('g',$,'S',$,(#2));#4=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(#1),#3);" \
    "#5=IFCREFERENCE('IfcCovering/CEILING',$,$,$,$);#6=IFCREFERENCE($,'RelatedCoverings',$,$,#5);" \
    "#7=IFCREFERENCE('IfcSpace','" attribute "',$,$,#6);#8=IFCMETRIC('m',$,.HARD.,$,$,$,$,.EQUALTO.,'Covered',$,#7);" \
    "#9=IFCOBJECTIVE('o',$,.HARD.,$,$,$,$,(#8),$,.DESIGNINTENT.,$);#10=IFCRELASSOCIATESCONSTRAINT('g',$,$,$,(#3),$,#9);" \
    "#11=IFCCOVERING('g',$,$,$,$,$,$,$,$);#12=IFCRELCOVERSSPACES('g',$,$,$,#1,(#11));" \
    "#13=IFCCOVERINGTYPE('g',$,'T',$,$,$,$,$,$,.CEILING.);#14=IFCRELDEFINESBYTYPE('g',$,$,$,(#11),#13);"

#define TYPED_WALL \
    "#1=IFCWALL('g',$,$,$,$,$,$,$,$);#2=IFCPROPERTYSINGLEVALUE('P','a/b',IFCREAL(1.),$);#3=IFCPROPERTYSET('g',$,'S',$,(#2));" \
    "#4=IFCWALLTYPE('g',$,'T',$,$,(#3),$,$,$,.SHEAR.);#5=IFCRELDEFINESBYTYPE('g',$,$,$,(#1),#4);"

#define EXTRUDED(direction, axis, reference) \
    "#1=IFCSPACE('g',$,$,$,$,#2,#3,$,$,$,$);#2=IFCLOCALPLACEMENT($,#7);#3=IFCPRODUCTDEFINITIONSHAPE($,$,(#4));" \
    "#4=IFCSHAPEREPRESENTATION($,'Body','SweptSolid',(#5));#5=IFCEXTRUDEDAREASOLID($,$,#6,3.);" \
    "#6=IFCDIRECTION((" direction "));#7=IFCAXIS2PLACEMENT3D($,#8,#9);#8=IFCDIRECTION((" axis "));#9=IFCDIRECTION((" reference "));"

/* A wall whose Body maps a face set with a point too few, and extrudes a circle. */
#define MAPPED_WALL \
    "#1=IFCWALL('g',$,$,$,$,$,#2,$,$);#2=IFCPRODUCTDEFINITIONSHAPE($,$,(#3));#3=IFCSHAPEREPRESENTATION($,'Body','MappedRepresentation',(#4));" \
    "#4=IFCMAPPEDITEM(#5,$);#5=IFCREPRESENTATIONMAP($,#6);#6=IFCSHAPEREPRESENTATION($,'Body','Tessellation',(#7,#9));" \
    "#7=IFCTRIANGULATEDFACESET(#8,$,$,((1,2,3)),$);#8=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1.,0.,0.)));" \
    "#9=IFCEXTRUDEDAREASOLID(#10,$,$,1.);#10=IFCCIRCLEPROFILEDEF(.AREA.,$,$,1.);#11=IFCWALLTYPE('g',$,'T',$,$,$,(#5),$,$,.SHEAR.);"

static const check_case cases[] = {
    {"claimed-view", "IFC4", "IfcProject", ARGUMENT("Other* Reference*") ARGUMENT("RV") ARGUMENT("IfcProject"), NULL, "testfiles/reference-view/house.ifc", "1 0 0"},
    {"matching-type", "IFC4", "IfcWall", "", NULL, TYPED_WALL, "1 0 0"},
    {"no-cycles", "IFC4", "IfcWall", "", NULL,
     "#1=IFCWALL('g',$,$,$,$,#2,$,$,$);#2=IFCLOCALPLACEMENT(#3,$);#3=IFCLOCALPLACEMENT(#3,$);#4=IFCROOF('g',$,$,$,$,$,$,$,$);"
     "#5=IFCRELAGGREGATES('g',$,$,$,#4,(#1));#6=IFCRELNESTS('g',$,$,$,#1,(#4));", "0 0 1 its whole #4 leads into a cycle of wholes; its placement #2"},
    {"point-indices", "IFC4", "IfcSlab", "", NULL,
     MAPPED_WALL "#12=IFCSLAB('g',$,$,$,$,$,#13,$,$);#13=IFCPRODUCTDEFINITIONSHAPE($,$,());#14=IFCSHAPEASPECT((#6),$,$,.T.,#13);",
     "0 0 1 its shape aspect #6 holds IfcTriangulatedFaceSet #7"},
    {"point-indices", "IFC4", "IfcWall", "", NULL, MAPPED_WALL, "0 0 1 its Body #3 holds, through the map #5, IfcTriangulatedFaceSet #7"},
    {"property-units", "IFC2X3", "IfcProject", "", NULL, "testfiles/coordination-view/house.ifc", "1 0 0"},
    {"property-units", "IFC4", "IfcProject", "", NULL,
     "#1=IFCPROJECT('g',$,$,$,$,$,$,$,$);#2=IFCQUANTITYWEIGHT('W',$,$,1.,$);", "0 0 1 it has no MASSUNIT, which 'W' #2 needs"},
    {"relative-placement", "IFC4", "IfcWall", "", NULL,
     "#1=IFCWALL('g',$,$,$,$,#2,$,$,$);#2=IFCLOCALPLACEMENT($,$);#3=IFCLOCALPLACEMENT($,$);#4=IFCSITE('g',$,$,$,$,#3,$,$,$,$,$,$,$,$);"
     "#5=IFCRELCONTAINEDINSPATIALSTRUCTURE('g',$,$,$,(#1),#4);", "0 0 1 its placement #2 is absolute, expected relative to #3 of IfcSite #4"},
    {"relative-placement", "IFC4", "IfcProduct", "", NULL, "testfiles/reference-view/house.ifc", "68 0 0"},
    {"shape-parts", "IFC4", "IfcWallType", ARGUMENT("Body") ARGUMENT("SweptArea") ARGUMENT("-IfcParameterizedProfileDef"), NULL,
     MAPPED_WALL, "0 0 1 its Body #6 holds IfcCircleProfileDef #10 as SweptArea"},
    {"shape-parts", "IFC4", "IfcWall", ARGUMENT("-Body") ARGUMENT("*") ARGUMENT("IfcSectionedSurface"), NULL, MAPPED_WALL, "1 0 0"},
    {"shape-parts", "IFC4", "IfcWall", ARGUMENT("Axis") ARGUMENT("*") ARGUMENT("IfcSectionedSurface"), NULL, MAPPED_WALL, "0 1 0"},
    {"shape-parts", "IFC4", "IfcWall", ARGUMENT("*") ARGUMENT("*") ARGUMENT("-IfcBrep"), NULL, MAPPED_WALL, "no IFC release has the entity IfcBrep"},
    {"shape-parts", "IFC4", "IfcWall", ARGUMENT("*") ARGUMENT("Item") ARGUMENT("IfcCurve"), NULL, MAPPED_WALL, "the search of a shape follows no attribute Item"},
    {"shape-types", "IFC4", "IfcWall", ARGUMENT("Body") ARGUMENT("MappedRepresentation: IfcMappedItem; Tessellation: IfcTessellatedItem"), NULL,
     MAPPED_WALL, "0 0 1 its Body #3 holds, through the map #5, IfcExtrudedAreaSolid #9"},
    {"shape-types", "IFC4", "IfcWall", ARGUMENT("Body") ARGUMENT("Brep"), NULL, MAPPED_WALL, "'Brep' is not TYPE: ENTITIES"},
    {"catalogue-keys", "IFC4", "IfcPropertySet", ARGUMENT("Delimiter"), NULL,
     TYPED_WALL "#6=IFCPROJECT('g',$,$,$,$,$,$,$,$);#7=IFCPROPERTYSINGLEVALUE('Delimiter',$,IFCTEXT('/'),$);"
     "#8=IFCPROPERTYSET('g',$,'K',$,(#7));#9=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(#6),#8);", "1 1 0"},
    {"design-intent", "IFC4", "IfcSpace", "", NULL, COVERED_SPACE(" HasCoverings "), "1 0 0"},
    {"design-intent", "IFC4", "IfcSpace", TABLE, "Entity,Written,Meant\nIfcSpace,Coverings,HasCoverings\n", COVERED_SPACE("Coverings"), "1 0 0"},
    {"design-intent", "IFC4", "IfcSpace", "", NULL, "testfiles/bpie/room-program.ifc", "4 0 0"},
    {"field", "IFC4", "IfcWall", FIELD_INPUT, FIELDS("C,{S.P},number,"), TYPED_WALL, "1 0 0"},
    {"field", "IFC4", "IfcWall", FIELD_INPUT, FIELDS("C,<IfcRelDefinesByType.RelatedObjects IfcRelDefinesByType.RelatingType IfcRoot.Name,in Names,\nNames,*IfcWallType IfcRoot.Name,,"), TYPED_WALL, "1 0 0"},
    {"field", "IFC4", "IfcWall", FIELD_INPUT, FIELDS("C,{P},date,"), TYPED_WALL, "0 0 1 1 in S.P is not a date"},
    {"field", "IFC4", "IfcWall", FIELD_INPUT, FIELDS("C,{Q},,"), TYPED_WALL, "0 1 0 no value in the property Q"},
    {"field", "IFC4", "IfcWall", FIELD_INPUT, FIELDS("D,SELF,,"), TYPED_WALL, "the table has no field 'C'"},
    {"field", "IFC4", "IfcWall", FIELD_INPUT, FIELDS("C,@D,,\nD,@C,,"), TYPED_WALL, "table.csv:3: the field 'C' refers to itself"},
    {"field", "IFC4", "IfcWall", FIELD_INPUT, FIELDS("C,IfcRoot.Nome,,"), TYPED_WALL, "table.csv:2: no IFC release has the attribute IfcRoot.Nome"},
    {"field", "IFC4", "IfcWall", FIELD_INPUT, FIELDS("C,<IfcRoot,,"), TYPED_WALL, "'<IfcRoot' is no step"},
    {"field", "IFC4", "IfcWall", FIELD_INPUT, FIELDS("C,-SELF,,"), TYPED_WALL, "'-SELF' is no step"},
    {"field", "IFC4", "IfcWall", FIELD_INPUT, FIELDS("C,{P,,"), TYPED_WALL, "no IFC release has the entity {P"},
    {"field", "IFC4", "IfcWall", FIELD_INPUT, FIELDS("C,[aset],,"), TYPED_WALL, "the class 'aset' is none of: asset"},
    {"field", "IFC4", "IfcWall", FIELD_INPUT, FIELDS("C,,number,"), TYPED_WALL, "the row has no Place"},
    {"field", "IFC4", "IfcWall", FIELD_INPUT, FIELDS("C,SELF,at most two,"), TYPED_WALL, "'at most two' is no test"},
    {"known-properties", "IFC4", "IfcWallType", TABLE, "Property Set,Property,Kind,Type\nS,P,,IfcLabel\n", TYPED_WALL, "0 0 1"},
    {"property", "IFC4", "IfcWall", ARGUMENT("S") ARGUMENT("P") ARGUMENT("IfcReal"), NULL, TYPED_WALL, "1 0 0"},
    {"schedule", "IFC4", "IfcSpace", ARGUMENT("Identification") ARGUMENT("Count") ARGUMENT("Name"), NULL, "testfiles/bpie/room-program.ifc", "4 0 0"},
    {"unique-name-in-building", "IFC4", "IfcWall", "", NULL,
     "#1=IFCWALL('g',$,'A',$,$,$,$,$,$);#2=IFCWALL('g',$,'A',$,$,$,$,$,$);"
     "#3=IFCBUILDING('g',$,$,$,$,$,$,$,$,$,$,$);#4=IFCRELAGGREGATES('g',$,$,$,#3,(#1));", "2 0 0"},
    {"vertical-extrusion", "IFC4", "IfcSpace", "", NULL, EXTRUDED("0.,1.,0.", "0.,-1.,0.", "1.,0.,0."), "1 0 0"},
    {"vertical-extrusion", "IFC4", "IfcSpace", "", NULL, EXTRUDED("1.E200,0.,0.", "0.,0.,1.", "1.,0.,0."), "0 0 1 the extrusion #5 points 90 degrees"},
    {"vertical-extrusion", "IFC4", "IfcSpace", "", NULL, EXTRUDED("0.,0.,0.", "0.,0.,1.", "1.,0.,0."), "0 0 1 the direction of the extrusion #5 has no length"},
    {"vertical-extrusion", "IFC4", "IfcSpace", "", NULL, EXTRUDED("0.,0.,1.", "0.,0.,0.", "1.,0.,0."), "0 0 1 the extrusion #5 has no direction: the axes of #7"},
    {"vertical-extrusion", "IFC4", "IfcSpace", "", NULL, EXTRUDED("0.,0.,1.", "0.,0.,1.", "0.,0.,2."), "0 0 1 the extrusion #5 has no direction: the axes of #7"},
};

/* clang-format on */

static const char *view_for(const check_case *row)
{
    if (row->table)
        scratch_file("table.csv", row->table);
    return scratch_file(
        "view.mvdxml",
        formatted("<mvdXML><Templates><ConceptTemplate uuid='t' name='T' code='mvdcert:%s'>"
                  "<Definitions>%s</Definitions></ConceptTemplate></Templates><Views>"
                  "<ModelView name='V' applicableSchema='%s'><Roots>"
                  "<ConceptRoot applicableRootEntity='%s'><Concepts><Concept name='C'>"
                  "<Template ref='t'/></Concept></Concepts></ConceptRoot></Roots></ModelView>"
                  "</Views></mvdXML>",
                  row->check, row->definitions, row->schema, row->entity));
}

Test(named_checks, keep_their_outcomes_through_filter)
{
    for (const check_case *row = cases; row < cases + MC_COUNT(cases); row++) {
        const char *view = view_for(row), *cell = formatted("%s/C", row->entity);
        const char *model = *row->model == '#'
                                ? scratch_file("model.ifc", spf_text(row->schema, row->model))
                                : row->model;
        const char *before = cell_outcome(judged(model, view, NULL), cell);
        if (!mc_is_digit(*row->expected)) {
            expect_contains(before, row->expected);
            continue;
        }
        const char *after = cell_outcome(judged(filtered(model, view), view, NULL), cell);
        cr_expect(strncmp(before, row->expected, strlen(row->expected)) == 0,
                  "%s gives \"%s\", expected \"%s\"", row->check, before, row->expected);
        cr_expect_str_eq(after, before, "%s gives \"%s\" after filter, and \"%s\" before",
                         row->check, after, before);
    }
}

/* Walls are selected by one named check, and judged by a rule. `more` follows that root. */
static const char *selected_walls(const char *selector_rule, const char *more)
{
    const char *const view = formatted(
        "<mvdXML><Templates><ConceptTemplate uuid='s' name='S' code='mvdcert:matching-type'/>"
        "<ConceptTemplate uuid='t' name='T' applicableEntity='IfcRoot'><Rules>"
        "<AttributeRule AttributeName='Name' RuleID='Name'/></Rules></ConceptTemplate></Templates>"
        "<Views><ModelView name='V' applicableSchema='IFC4'><Roots>"
        "<ConceptRoot uuid='r' applicableRootEntity='IfcWall'><Applicability><Template ref='s'/>%s"
        "</Applicability><Concepts><Concept name='C'><Template ref='t'/>"
        "<TemplateRule Parameters='Name[Exists]=FALSE'/></Concept></Concepts></ConceptRoot>%s"
        "</Roots></ModelView></Views></mvdXML>",
        selector_rule, more);
    const char *const model =
        spf_text("IFC4", TYPED_WALL "#6=IFCWALL('g',$,'Untyped',$,$,$,$,$,$);");
    const mvdcert_result *const result =
        judged(scratch_file("model.ifc", model), scratch_file("view.mvdxml", view), NULL);
    return cell_outcome(result, "IfcWall/C");
}

Test(named_checks, select_the_instances_of_a_root)
{
    cr_expect_str_eq(selected_walls("", ""), "1 0 0");
    expect_contains(selected_walls("<TemplateRule Parameters='Name[Exists]=TRUE'/>", ""),
                    "an Applicability that invokes 'matching-type' takes no rule");
    expect_contains(selected_walls("",
                                   "<ConceptRoot applicableRootEntity='IfcSlab'><Specializations>"
                                   "<Specialization><ConceptRoot uuid='r'/></Specialization>"
                                   "</Specializations></ConceptRoot>"),
                    "a root that selects by a named check cannot");
}

static bool schema_has_word(const mvdcert_schema *schema, const char *word)
{
    char *owner = formatted("%s", word + strspn(word, "<*"));
    char *attribute = strchr(owner, '.');
    if (attribute)
        *attribute++ = '\0';
    const mc_type_id entity = mc_named_entity(schema, strcmp(owner, "SELF") ? owner : "IfcRoot");
    if (entity == MC_NO_TYPE || !attribute)
        return entity != MC_NO_TYPE;
    const mc_type_id last = *word == '<' ? entity : schema->entities[entity].last_subtype;
    for (mc_type_id heir = entity; heir <= last; heir++)
        if (mc_find_attribute(schema, heir, attribute) >= 0 ||
            (*word != '<' && mc_find_inverse(schema, heir, attribute) >= 0))
            return true;
    return false;
}

Test(named_checks, each_has_a_case_and_declares_words_that_a_schema_has)
{
    const mvdcert_schema *schemas[] = {mvdcert_model_schema(model_of("IFC2X3", "")),
                                       mvdcert_model_schema(model_of("IFC4", "")),
                                       mvdcert_model_schema(model_of("IFC4X3_ADD2", ""))};
    const mc_named_check *check;
    for (size_t i = 0; (check = mc_check_at(i)); i++) {
        bool has_case = false;
        for (size_t k = 0; k < MC_COUNT(cases); k++)
            has_case |= strcmp(cases[k].check, check->name) == 0;
        cr_expect(has_case, "%s has no case in this file", check->name);
        cr_assert_not_null(check->reads, "%s does not declare what it reads", check->name);
        for (char *word = strtok(formatted("%s", check->reads), " "); word;
             word = strtok(NULL, " ")) {
            bool known = false;
            for (size_t k = 0; k < MC_COUNT(schemas); k++)
                known |= schema_has_word(schemas[k], word);
            cr_expect(known, "%s reads %s, which no schema has", check->name, word);
        }
    }
}
