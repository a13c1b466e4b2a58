#include "tests/mvd/compile/fragments.h"

/* Each wall meeting each set would pass the limit on a concept's work. */
enum { WALLS = 8000, SETS = 8000 };

static void add_references(mc_text *data, unsigned first, unsigned count)
{
    for (unsigned id = first; id < first + count; id++)
        mc_text_format(data, "%s#%u", id > first ? "," : "", id);
}

/* The schema calls RelatingPropertyDefinition one value, yet it can hold a list. */
Test(sharing, walks_a_list_in_a_select_once_for_all_who_share_it)
{
    mc_text data = {0};
    for (unsigned id = 1; id <= WALLS; id++)
        mc_text_format(&data, "#%u=IFCWALL('g',$,$,$,$,$,$,$,$);", id);
    for (unsigned id = WALLS + 1; id <= WALLS + SETS; id++)
        mc_text_format(&data, "#%u=IFC%s,());", id,
                       id < WALLS + SETS ? "PROPERTYSET('g',$,$,$" : "ELEMENTQUANTITY('g',$,$,$,$");
    mc_text_add(&data, "#99999=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(");
    add_references(&data, 1, WALLS);
    mc_text_add(&data, "),IFCPROPERTYSETDEFINITIONSET((");
    add_references(&data, WALLS + 1, SETS);
    mc_text_add(&data, ")));");
    const char *view = view_text(
        "",
        TEMPLATE("t", "IfcWall",
                 VIA("IsDefinedBy", "IfcRelDefinesByProperties",
                     LEAF("RelatingPropertyDefinition", "Set"))),
        ROOT("IfcWall", "",
             CONCEPT("name='c'",
                     USE("t") BOTH_WAYS GROUP("and", RULE("Set[Type]>='IfcElementQuantity'")))));
    const mvdcert_result *result = result_of(view, model_of("IFC4", data.data), NULL, NULL);
    cr_expect_eq(mvdcert_result_concept(result, 0)->passed, WALLS);
    mc_text_free(&data);
}
