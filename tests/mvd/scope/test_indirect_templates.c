/* `filter` keeps what a concept reads through a template that the concept does not name itself. */
#include "tests/mvd/compile/fragments.h"
#include "tests/mvd/scope/filtered.h"
#include "tests/support/cells.h"

/* clang-format off */

#define TYPING(inside) VIA("IsTypedBy", "IfcRelDefinesByType", ATTRIBUTE("RelatingType", "Type", inside))
#define TYPED TEMPLATE("typed", "IfcObject", TYPING(""))
#define HAS_TYPE USE("typed") RULE("Type[Exists]=TRUE")

static const struct {
    const char *templates, *roots, *cell;
} cases[] = {
    /* A sub-template for the same entity as its parent. */
    {TEMPLATE_WITH("t", "IfcObject", LEAF("Name", "Name"), TYPED),
     ROOT("IfcWall", "", CONCEPT("name='C'", USE("t") RULE("Type[Exists]=TRUE"))), "IfcWall/C"},
    /* A partial template's sub-template for a subtype. */
    {TEMPLATE("t", "IfcObject", TYPING(TYPES(ENTITY("IfcTypeObject", "", REFERENCE("type", "")))))
     TEMPLATE_WITH("type", "IfcTypeObject", LEAF("Name", "Name"), TEMPLATE("sub", "IfcWallType", LEAF("HasPropertySets", "Sets"))),
     ROOT("IfcWall", "", CONCEPT("name='C'", USE("t") RULE("Sets[Exists]=TRUE"))), "IfcWall/C"},
    /* A concept that walls borrow from slabs. */
    {TYPED, "<ConceptRoot uuid='r' applicableRootEntity='IfcSlab'><Concepts>" CONCEPT("name='C'", HAS_TYPE) "</Concepts></ConceptRoot>"
     ROOT("IfcWall", "<Specializations><Specialization><ConceptRoot uuid='r'/></Specialization></Specializations>", ""), "IfcSlab/C"},
    /* A base concept under another root. */
    {TYPED TEMPLATE("t", "IfcRoot", LEAF("Name", "Name")), ROOT("IfcSlab", "", CONCEPT("uuid='b' name='B'", HAS_TYPE))
     ROOT("IfcWall", "", CONCEPT("name='C' baseConcept='b'", USE("t") RULE("Name='a'"))), "IfcWall/C"},
};

/* clang-format on */

Test(filter, keeps_what_sub_templates_and_borrowed_concepts_read)
{
    const char *model =
        scratch_file("m.ifc", spf_text("IFC4", WALL(1, "'a'") BARE_SET(2, "S", "")
                                                   WALL_TYPE(3, "#1", "$", "(#2)")));
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *view = scratch_file(
            "v.mvdxml",
            formatted("<mvdXML><Templates>%s</Templates><Views><ModelView applicableSchema='IFC4'>"
                      "<Roots>%s</Roots></ModelView></Views></mvdXML>",
                      cases[i].templates, cases[i].roots));
        const char *before = cell_outcome(judged(model, view, NULL), cases[i].cell);
        const char *after = cell_outcome(judged(filtered(model, view), view, NULL), cases[i].cell);
        cr_expect_str_eq(before, "1 0 0", "case %zu gives %s", i, before);
        cr_expect_str_eq(after, "1 0 0", "case %zu gives %s after filter", i, after);
    }
}
