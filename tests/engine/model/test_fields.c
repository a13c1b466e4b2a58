#include "engine/model/reader.h"
#include "tests/support/models.h"

static const char *const schemas[] = {"IFC2X3", "IFC4", "IFC4X1", "IFC4X2", "IFC4X3_ADD2"};

static const char storey_in_building[] =
    "#1=IFCBUILDING('0000000000000000000001',$,'House',$,$,$,$,$,$,$,$,$);\n"
    "#2=IFCBUILDINGSTOREY('0000000000000000000002',$,'Attic',$,$,$,$,$,$,$);\n"
    "#3=IFCRELAGGREGATES('0000000000000000000003',$,$,$,#1,(#2));\n";

Test(fields, reads_chain_and_what_is_not_there_is_missing)
{
    static mc_arena arena;
    const mvdcert_model *model = model_of("IFC4", storey_in_building);
    mc_reader reader = mc_reader_open(model, &arena);
    const mc_instance storey = mc_model_find(model, 2);
    const mc_instance whole = mc_read_across(&reader, storey, "IfcRelAggregates.RelatedObjects",
                                             "IfcRelAggregates.RelatingObject");
    cr_expect(mc_read_is(&reader, whole, "IfcRoot.Name", "House"));
    cr_expect(mc_is_a(&reader, whole, "IfcProduct"));
    cr_expect_not(mc_is_exactly(&reader, whole, "IfcProduct"));
    cr_expect(mc_is_exactly(&reader, whole, "IfcBuilding"));
    cr_expect_eq(mc_read_extent(&reader, "IfcProduct").count, 2);
    cr_expect_eq(mc_read_extent(&reader, "IfcRoad").count, 0);
    cr_expect_eq(mc_read(&reader, whole, "IfcProperty.Name").kind, MC_VALUE_MISSING);
    cr_expect_eq(mc_read(&reader, MC_NO_INSTANCE, "IfcRoot.Name").kind, MC_VALUE_MISSING);
}

Test(fields, a_reader_takes_more_fields_than_it_can_remember)
{
    static mc_arena arena;
    const mvdcert_model *model = model_of("IFC4", storey_in_building);
    mc_reader reader = mc_reader_open(model, &arena);
    for (int i = 0; i < 3000; i++) {
        const mc_field field = mc_arena_string(&arena, i % 2 ? "IfcBuilding" : "IfcSite");
        cr_assert_eq(mc_is_a(&reader, mc_model_find(model, 1), field), i % 2);
    }
}

static bool schema_has(const mvdcert_schema *schema, const char *field)
{
    const size_t length = strcspn(field, ".");
    const mc_type_id type = mc_schema_find(schema, (mc_slice){field, length});
    if (!field[length])
        return type != MC_NO_TYPE;
    return mc_is_entity(schema, type) && mc_find_attribute(schema, type, field + length + 1) >= 0;
}

/* A misspelt field reads as missing, and so could let a fault pass. */
Test(fields, every_field_in_the_source_is_in_a_built_in_schema)
{
    const mvdcert_schema *loaded[MC_COUNT(schemas)];
    for (size_t i = 0; i < MC_COUNT(schemas); i++)
        loaded[i] = mvdcert_model_schema(model_of(schemas[i], storey_in_building));
    /* Names of entities alone are taken from the calls that look them up. */
    char *fields = formatted(
        "%s", run("grep -rhoE --include='*.[ch]' --exclude-dir=schema "
                  "'\"Ifc\\w+\\.\\w+\"|mc_(is_a|is_exactly|read_extent)\\([^\"()]*\"Ifc\\w+\"' "
                  "engine reports | cut -d'\"' -f2 | sort -u")
                  .out);
    size_t count = 0;
    for (char *field = strtok(fields, "\n"); field; field = strtok(NULL, "\n"), count++) {
        bool known = false;
        for (size_t i = 0; i < MC_COUNT(loaded); i++)
            known |= schema_has(loaded[i], field);
        cr_expect(known, "no built-in schema has %s", field);
    }
    cr_expect_gt(count, 50);
}
