#include "engine/base/vector.h"
#include "engine/schema/catalogue.h"
#include "engine/schema/load.h"
#include "tests/support/files.h"

#include <libxml/xmlschemas.h>

static const char model[] = "testfiles/bpie/room-program.ifc";
static mc_arena arena;

static const char *written(const char *view, const char *name)
{
    const command_result result = run("mvdcert subschema '%s' -o '%s'", view, scratch_path(name));
    cr_assert_eq(result.exit_code, 0, "%s: %s", view, result.err);
    return scratch_path(name);
}

/* Every entity must have the attributes of the full schema, in their places. */
static const mvdcert_schema *loaded_express(const char *view)
{
    const mvdcert_schema *subset;
    mvdcert_error error;
    cr_assert_eq(mc_schema_load(&subset, &arena, written(view, "v.exp"), MC_SCHEMA_WHOLE, &error),
                 MVDCERT_OK, "%s: %s", view, error.message);
    const mvdcert_schema *full = mc_builtin_schema(subset->name);
    cr_expect_lt(subset->entity_count, full->entity_count);
    for (mc_type_id id = 0; id < subset->entity_count; id++) {
        const mc_entity *ours = &subset->entities[id];
        const mc_entity *theirs =
            &full->entities[mc_schema_find(full, mc_slice_of(subset->types[id].name))];
        cr_assert_eq(ours->attribute_count, theirs->attribute_count);
        for (unsigned i = 0; i < ours->attribute_count; i++)
            if (strcmp(ours->attributes[i].name, theirs->attributes[i].name) != 0 ||
                ours->attributes[i].derived != theirs->attributes[i].derived)
                cr_expect_fail("%s.%s", subset->types[id].name, ours->attributes[i].name);
    }
    return subset;
}

static xmlSchema *compiled_xsd(const char *view)
{
    xmlSchemaParserCtxt *parser = xmlSchemaNewParserCtxt(written(view, "v.xsd"));
    xmlSchema *schema = xmlSchemaParse(parser);
    xmlSchemaFreeParserCtxt(parser);
    cr_assert_not_null(schema, "%s", view);
    return schema;
}

Test(subschema, express_holds_what_the_view_covers_and_no_more)
{
    const mvdcert_schema *bpie = loaded_express("bpie");
    const mc_type_id space = mc_schema_find(bpie, mc_slice_of("IfcSpace"));
    cr_assert_neq(space, MC_NO_TYPE);
    cr_expect_eq(mc_schema_find(bpie, mc_slice_of("IfcTextureMap")), MC_NO_TYPE);
    const mc_attribute *attributes = bpie->entities[space].attributes;
    cr_expect_str_eq(bpie->types[attributes[mc_find_attribute(bpie, space, "LongName")].type].name,
                     "IfcLabel");
    cr_expect_str_eq(
        bpie->types[attributes[mc_find_attribute(bpie, space, "ElevationWithFlooring")].type].name,
        "IfcStrippedOptional");
}

static void ignore_message(void *context, const char *format, ...)
{
    (void)context;
    (void)format;
}

static bool is_valid(xmlSchema *schema, const char *instances)
{
    const char *path =
        scratch_file("m.xml", formatted("<ifcXML xmlns='urn:ifcXML:IFC4'>%s</ifcXML>", instances));
    xmlSchemaValidCtxt *validator = xmlSchemaNewValidCtxt(schema);
    xmlSchemaSetValidErrors(validator, ignore_message, ignore_message, NULL);
    const int faults = xmlSchemaValidateFile(validator, path, 0);
    xmlSchemaFreeValidCtxt(validator);
    return faults == 0;
}

Test(subschema, xsd_admits_what_the_view_covers_and_no_more)
{
    xmlSchema *bpie = compiled_xsd("bpie");
    cr_expect(is_valid(bpie, "<IfcSpace id='i1' GlobalId='0123456789012345678901' LongName='Hall'/>"
                             "<IfcPropertySingleValue Name='Area'><NominalValue>"
                             "<IfcAreaMeasure-wrapper>2.5</IfcAreaMeasure-wrapper>"
                             "</NominalValue></IfcPropertySingleValue>"));
    cr_expect_not(is_valid(bpie, "<IfcSpace GlobalId='short'/>"));
    cr_expect_not(is_valid(bpie, "<IfcSpace ElevationWithFlooring='1'/>"));
    cr_expect_not(is_valid(bpie, "<IfcTextureMap/>"));
    xmlSchemaFree(bpie);
}

Test(subschema, is_written_for_ifc2x3_too)
{
    loaded_express("fm-takeover");
    xmlSchemaFree(compiled_xsd("fm-takeover"));
}

Test(subschema, is_written_for_reference_view)
{
    const mvdcert_schema *subset =
        loaded_express(shared_path("corpus/mvdxml/ReferenceView_V1-2.mvdxml"));
    cr_expect_neq(mc_schema_find(subset, mc_slice_of("IfcTriangulatedFaceSet")), MC_NO_TYPE);
    cr_expect_eq(mc_schema_find(subset, mc_slice_of("IfcAdvancedBrep")), MC_NO_TYPE);
}

Test(subset, a_views_own_subschema_changes_no_verdict)
{
    cr_expect_eq(
        run("mvdcert check %s --strict --subset '%s'", model, written("bpie", "v.exp")).exit_code,
        run("mvdcert check %s --strict", model).exit_code);
}

static const char *outsiders(const char *subset)
{
    const command_result result =
        run("mvdcert check %s --subset '%s' --format json", model, subset);
    cr_assert_eq(result.exit_code, 0, "%s", result.err);
    expect_contains(result.out, subset);
    return run("jq '[.outsiders[].entity]' %s", scratch_file("result.json", result.out)).out;
}

Test(subset, an_abstract_entity_without_subtypes_stands_for_them_all)
{
    const char *found = outsiders(scratch_file(
        "s.exp", "SCHEMA s; ENTITY IfcSpatialElement ABSTRACT SUPERTYPE; END_ENTITY;"
                 "ENTITY IfcContext; END_ENTITY; ENTITY NotInIfc; END_ENTITY; END_SCHEMA;"));
    expect_contains(found, "\"IfcProject\"");
    cr_expect_null(strstr(found, "\"IfcSpace\""));
}

Test(subset, the_published_ones_work_as_they_are)
{
    static const char *const subsets[] = {"views/cobie/COBie.exp", "views/bpie/BPie2013.exp"};
    for (size_t i = 0; i < MC_COUNT(subsets); i++)
        cr_expect_null(strstr(outsiders(shared_path(subsets[i])), "\"IfcSpace\""));
    expect_contains(outsiders(shared_path(subsets[0])), "\"IfcSpaceType\"");
}

Test(subset, must_be_express)
{
    const command_result result = run("mvdcert check %s --subset %s", model, model);
    cr_expect_eq(result.exit_code, 2);
    expect_contains(result.err, "room-program.ifc:1: expected an EXPRESS file");
}
