#include "tests/mvd/ids/cases.h"

#define MODEL                                                                                      \
    "#1=IFCWALL('a',$,'W',$,$,$,$,$,$);#2=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#1),#3);"           \
    "#3=IFCPROPERTYSET('s',$,'Main',$,(#4));#4=IFCPROPERTYSINGLEVALUE('Size',$,IFCLABEL('S'),$);"  \
    "#5=IFCCLASSIFICATIONREFERENCE($,'21',$,$,$,$);"                                               \
    "#6=IFCRELASSOCIATESCLASSIFICATION('c',$,$,$,(#1),#5);"                                        \
    "#7=IFCOPENINGELEMENT('o',$,$,$,$,$,$,$,$);#8=IFCRELFILLSELEMENT('f',$,$,$,#7,#1);"

#define OCCURS(min, max) " minOccurs='" min "' maxOccurs='" max "'"
#define OLD(occurs, applicability, requirements)                                                   \
    "<specification name='S' ifcVersion='IFC4 IFC4X3'" occurs                                      \
    ">" TAG("applicability", applicability) TAG("requirements", requirements) "</specification>"
#define OLD_PROPERTY(how, name)                                                                    \
    "<property" how ">" TAG("propertySet", IS("Main")) TAG("name", IS(name)) "</property>"
#define OF_WALLS(requirements) OLD(OCCURS("1", "unbounded"), WALLS, requirements)

static const char *draft_file(const char *version, const char *specification)
{
    return scratch_file(
        "draft.ids",
        formatted("<ids xmlns='http://standards.buildingsmart.org/IDS' "
                  "xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' "
                  "xsi:schemaLocation='http://standards.buildingsmart.org/IDS "
                  "http://standards.buildingsmart.org/IDS/%s/ids.xsd'>"
                  "<info><title>T</title></info><specifications>%s</specifications></ids>",
                  version, specification));
}

Test(drafts, are_judged_as_their_counterparts_in_the_standard)
{
    static const struct {
        const char *specification;
        mvdcert_requirement_status status;
    } cases[] = {
        {OF_WALLS(OLD_PROPERTY(" datatype='IfcLabel'" OCCURS("1", "1"), "Size")), MVDCERT_MET},
        {OF_WALLS(OLD_PROPERTY(" datatype='IFCTEXT'", "Size")), MVDCERT_UNMET},
        {OF_WALLS(OLD_PROPERTY(" datatype=''", "Size")), MVDCERT_MET},
        {OF_WALLS(OLD_PROPERTY(OCCURS("1", "unbounded"), "Shape")), MVDCERT_UNMET},
        {OF_WALLS(OLD_PROPERTY(OCCURS("0", "unbounded"), "Shape")), MVDCERT_MET},
        {OF_WALLS(OLD_PROPERTY(OCCURS("0", "0"), "Size")), MVDCERT_UNMET},
        {OF_WALLS(OLD_PROPERTY(OCCURS("2", "2"), "Size")), MVDCERT_NOT_EVALUABLE},
        {OF_WALLS(PROPERTY(AS("IFCLABEL") PROHIBITED, IS("Main"), IS("Size"), "")), MVDCERT_UNMET},
        {OF_WALLS(TAG("classification", VALUE(IS("21")))), MVDCERT_MET},
        {OF_WALLS(TAG("classification", VALUE(IS("22")))), MVDCERT_UNMET},
        {OF_WALLS("<classification/>"), MVDCERT_MET},
        {OF_WALLS(PART_OF(" relation='IFCRELFILLSELEMENT'", IS("IFCOPENINGELEMENT"), "")),
         MVDCERT_MET},
        {OF_WALLS(PART_OF(" relation='IFCRELVOIDSELEMENT'", IS("IFCOPENINGELEMENT"), "")),
         MVDCERT_UNMET},
        {OLD(OCCURS("0", "0"), WALLS, ""), MVDCERT_UNMET},
        {OLD(OCCURS("0", "unbounded"), WALLS OLD_PROPERTY("", "Shape"), ""), MVDCERT_NOT_EXERCISED},
        {OLD("", WALLS OLD_PROPERTY("", "Shape"), ""), MVDCERT_UNMET},
    };
    const mvdcert_model *model = model_of("IFC4", MODEL);
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const mvdcert_result *result =
            result_of(draft_file(i % 2 ? "0.9.7" : "0.9.6", cases[i].specification), model);
        cr_expect_eq(mvdcert_result_requirement(result, 0, 0)->status, cases[i].status,
                     "case %zu: %s", i + 1, mvdcert_result_concept(result, 0)->problem);
    }
}

Test(drafts, are_named_and_their_spelling_is_an_error_elsewhere)
{
    const char *old = OF_WALLS(OLD_PROPERTY("", "Size"));
    expect_contains(run("mvdcert show %s", draft_file("0.9.6", old)).out, "(IDS 0.9.6)");
    expect_contains(run("mvdcert show %s", draft_file("0.9.7", old)).out, "(IDS 0.9.7)");
    const mvdcert_result *result = result_of(draft_file("1.0", old), model_of("IFC4", MODEL));
    expect_contains(mvdcert_result_concept(result, 0)->problem,
                    "in IDS 1.0 this <specification> has no attribute 'minOccurs'");
}
