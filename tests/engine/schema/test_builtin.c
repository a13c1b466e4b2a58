#include "engine/schema/catalogue.h"
#include "engine/schema/load.h"
#include "engine/schema/program.h"
#include "tests/support/files.h"

/* Each table, and the official file that it is written from. */
static const char *const releases[][2] = {{"IFC2X3", "IFC2X3_TC1"},
                                          {"IFC4", "IFC4_ADD2_TC1"},
                                          {"IFC4X1", "IFC4X1"},
                                          {"IFC4X2", "IFC4X2"},
                                          {"IFC4X3", "IFC4X3_ADD2"}};

static mc_arena arena;

static mc_type_id find(const mvdcert_schema *schema, const char *name)
{
    return mc_schema_find(schema, mc_slice_of(name));
}

static const char *official(const char *name)
{
    return shared_path(formatted("corpus/schemas/%s.exp", name));
}

static const mvdcert_schema *load_official(const char *name)
{
    const mvdcert_schema *schema;
    cr_assert_eq(mc_schema_load(&schema, &arena, official(name), MC_SCHEMA_WHOLE, NULL),
                 MVDCERT_OK);
    return schema;
}

Test(builtin, knows_the_structure_of_ifc4)
{
    const mvdcert_schema *ifc4 = mc_builtin_schema("IFC4");
    const mc_type_id wall = find(ifc4, "IFCWALL");
    cr_assert_eq(ifc4->entity_count, 776);
    cr_expect_str_eq(ifc4->types[wall].name, "IfcWall");
    cr_expect(mc_is_subtype(ifc4, wall, find(ifc4, "IfcProduct")));
    cr_expect_not(mc_is_subtype(ifc4, wall, find(ifc4, "IfcSlab")));
    cr_expect_eq(mc_find_attribute(ifc4, wall, "predefinedtype"), 8);
    cr_expect_geq(mc_find_inverse(ifc4, wall, "IsDefinedBy"), 0);
    cr_expect_geq(mc_find_derived(ifc4, find(ifc4, "IfcPolyline"), "Dim"), 0);
    cr_expect(ifc4->entities[find(ifc4, "IfcSIUnit")].attributes[0].derived);
    cr_expect(mc_type_conforms(ifc4, find(ifc4, "IfcLabel"), find(ifc4, "IfcValue")));
    cr_expect(mc_type_conforms(ifc4, find(ifc4, "IfcBoxAlignment"), find(ifc4, "IfcLabel")));
    cr_expect(mc_type_conforms(ifc4, wall, find(ifc4, "IfcDefinitionSelect")));
    cr_expect_not(mc_type_conforms(ifc4, wall, find(ifc4, "IfcValue")));
}

Test(builtin, finds_every_name_and_no_near_miss)
{
    for (const mvdcert_schema *schema = mc_builtin_schemas; schema->name; schema++) {
        size_t wrong = 0;
        for (mc_type_id type = 0; type < schema->type_count; type++) {
            if (!schema->types[type].name)
                continue;
            char *name = mc_upper_copy(&arena, schema->types[type].name);
            wrong += find(schema, name) != type;
            name[strlen(name) / 3] = '_';
            wrong += find(schema, name) != MC_NO_TYPE;
        }
        cr_expect_eq(wrong, 0, "%s", schema->name);
        cr_expect_eq(find(schema, ""), MC_NO_TYPE);
        cr_expect_eq(find(schema, "IFCAXIS\022PLACEMENT3D"), MC_NO_TYPE);
    }
}

Test(builtin, identifiers_lead_to_the_right_release)
{
    static const struct {
        const char *identifier, *schema;
        mc_schema_fit fit;
    } cases[] = {
        {"ifc2x3", "IFC2X3", MC_FIT_EXACT},
        {"IFC4x1", "IFC4X1", MC_FIT_EXACT},
        {" IFC4 { 1 0 } ", "IFC4", MC_FIT_EXACT},
        {"IFC4X3_ADD2", "IFC4X3_ADD2", MC_FIT_EXACT},
        {"IFC4X3", "IFC4X3_ADD2", MC_FIT_EDITION},
        {"IFC4X3_ADD1", "IFC4X3_ADD2", MC_FIT_EDITION},
        {"IFC4X3_TC1", "IFC4X3_ADD2", MC_FIT_EDITION},
        {"IFC4_ADD2", "IFC4", MC_FIT_EDITION},
        {"IFC4X3_RC1", "IFC4X3_ADD2", MC_FIT_NEAREST},
        {"IFC4X3_ADD3", "IFC4X3_ADD2", MC_FIT_NEAREST},
        {"IFC2X4_RC3", "IFC4", MC_FIT_NEAREST},
        {"IFC4RC4", "IFC4", MC_FIT_NEAREST},
        {"IFC2X_FINAL", "IFC2X3", MC_FIT_NEAREST},
        {"IFC2X2_FINAL", "IFC2X3", MC_FIT_NEAREST},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const mvdcert_schema *schema = mc_builtin_schema(cases[i].identifier);
        cr_assert_not_null(schema, "%s", cases[i].identifier);
        cr_expect_str_eq(schema->name, cases[i].schema);
        cr_expect_eq(mc_schema_fit_of(schema, cases[i].identifier), cases[i].fit, "%s",
                     cases[i].identifier);
    }
    const mvdcert_schema *ifc4 = mc_builtin_schema("IFC4");
    cr_expect_eq(mc_schema_fit_of(ifc4, "IFC4X1"), MC_FIT_NONE);
    cr_expect_eq(mc_schema_fit_of_view(ifc4->name, "IFC2X3 IFC4"), MC_FIT_EXACT);
    cr_expect_eq(mc_schema_fit_of_view(ifc4->name, "IFC2x4"), MC_FIT_EXACT);
    cr_expect_eq(mc_schema_fit_of_view(ifc4->name, "IFC2x3 IFC4X3_ADD2"), MC_FIT_NONE);
}

Test(builtin, other_schemas_are_refused_with_the_way_out)
{
    static const char *const others[] = {"IFC20_LONGFORM", "IFC151", "IFC4X4", "AUTOMOTIVE_DESIGN"};
    for (size_t i = 0; i < MC_COUNT(others); i++) {
        const mvdcert_schema *schema;
        mvdcert_error error;
        cr_assert_eq(mvdcert_catalogue_find(&schema, NULL, others[i], &error),
                     MVDCERT_ERROR_SCHEMA);
        expect_contains(error.message, others[i]);
        expect_contains(error.message, "--schema");
    }
}

Test(builtin, tables_are_current)
{
    const char *fresh = scratch_path("table");
    for (size_t i = 0; i < MC_COUNT(releases); i++) {
        const command_result result =
            run("schema_tool table '%s' '%s' && cmp '%s' engine/schema/tables/%s.txt", fresh,
                official(releases[i][1]), fresh, releases[i][0]);
        cr_expect_eq(result.exit_code, 0, "see docs/schemas.md: %s%s", result.out, result.err);
    }
}

static void describe_entity(mc_text *text, const mc_entity *entity)
{
    mc_text_format(text, "%u %u %d\n", entity->supertype, entity->last_subtype, entity->abstract);
    for (unsigned i = 0; i < entity->attribute_count; i++) {
        const mc_attribute *a = &entity->attributes[i];
        mc_text_format(text, "%s %u %u %d %d\n", a->name, a->type, a->owner, a->optional,
                       a->derived);
    }
    for (unsigned i = 0; i < entity->inverse_count; i++) {
        const mc_inverse *v = &entity->inverses[i];
        mc_text_format(text, "%s %u %u %u %d %u %u\n", v->name, v->owner, v->source, v->attribute,
                       v->aggregate, v->lower, v->upper);
    }
    for (unsigned i = 0; i < entity->derived_count; i++)
        mc_text_format(text, "%s %u\n", entity->derived[i].name, entity->derived[i].type);
    for (unsigned i = 0; i < entity->unique_count; i++)
        for (unsigned k = 0; k < entity->uniques[i].count; k++)
            mc_text_format(text, "%s %u\n", entity->uniques[i].label,
                           entity->uniques[i].attributes[k]);
}

static mc_slice describe(const mvdcert_schema *schema)
{
    mc_text text = {.arena = &arena};
    for (mc_type_id id = 0; id < schema->type_count; id++) {
        const mc_type *type = &schema->types[id];
        mc_text_add_type(&text, schema, id);
        mc_text_format(&text, " %d %u %u\n", (int)type->kind, type->base, type->underlying);
        for (unsigned i = 0; i < type->count; i++)
            mc_text_add(&text, type->items ? type->items[i] : schema->types[type->members[i]].name);
        if (type->admits)
            mc_text_append(&text, type->admits, mc_type_set_size(schema));
        if (mc_is_entity(schema, id))
            describe_entity(&text, &schema->entities[id]);
    }
    return (mc_slice){text.data, text.length};
}

Test(builtin, constant_data_equals_the_official_schema)
{
    for (size_t i = 0; i < MC_COUNT(releases); i++) {
        const mvdcert_schema *loaded = load_official(releases[i][1]);
        cr_expect(mc_slice_equal(describe(loaded), describe(mc_builtin_schema(loaded->name))), "%s",
                  loaded->name);
    }
}

Test(official, every_rule_and_function_compiles)
{
    static const struct {
        const char *name;
        size_t rules;
    } schemas[] = {{"IFC2X3_TC1", 365}, {"IFC4_ADD2_TC1", 679}, {"IFC4X1", 685},
                   {"IFC4X2", 699},     {"IFC4X3_ADD1", 777},   {"IFC4X3_ADD2", 779}};
    for (size_t i = 0; i < MC_COUNT(schemas); i++) {
        const mc_express_program *program = load_official(schemas[i].name)->program;
        cr_expect_eq(program->rule_count, schemas[i].rules);
        MC_EACH (routine, &program->faulty)
            cr_expect_fail("%s: %s", (*routine)->name, (*routine)->fault);
    }
}
