/* Models that their exporters wrote in both formats must hold the same data. */
#include "engine/base/map.h"
#include "engine/model/access.h"
#include "tests/support/models.h"

/* A hash of all that a value reaches, whatever the instance numbers and the order in lists. It
 * stops at other objects, which stand for their GlobalId. */
static uint64_t digest(const mvdcert_model *model, mc_value value, bool inside_object)
{
    uint64_t sum = value.kind;
    mc_text scratch = {0};
    if (value.kind == MC_VALUE_LIST) {
        mc_cursor members = mc_value_members(model, &value);
        for (mc_value member; mc_cursor_next(&members, &member);)
            sum += digest(model, member, true);
    } else if (value.kind == MC_VALUE_INSTANCE &&
               mc_instance_is(model, value.instance, "IfcPerson")) {
        sum = 0; /* one exporter names its user more fully in SPF */
    } else if (value.kind == MC_VALUE_INSTANCE) {
        const bool stop = inside_object && mc_instance_is(model, value.instance, "IfcRoot");
        const unsigned count = mvdcert_model_schema(model)->entities[value.type].attribute_count;
        for (unsigned i = 0; i < (stop ? 1 : count); i++)
            sum = sum * 31 + digest(model, mc_model_attribute(model, value.instance, i), true);
    } else if (value.kind == MC_VALUE_REAL) {
        mc_text_format(&scratch, "%.6f", value.real + 0.0);
        sum = mc_hash(mc_slice_of(scratch.data));
    } else if (value.kind == MC_VALUE_STRING) {
        sum = mc_hash(mc_value_string(model, &value, &scratch));
    } else if (value.kind != MC_VALUE_MISSING) {
        sum = mc_hash(value.text);
    }
    mc_text_free(&scratch);
    const char *type =
        value.type == MC_NO_TYPE ? NULL : mvdcert_model_schema(model)->types[value.type].name;
    return (sum + (type ? mc_hash(mc_slice_of(type)) : 0)) * 0x9E3779B97F4A7C15U;
}

static uint64_t object_digest(const mvdcert_model *model, mc_instance instance)
{
    const mc_value object = {
        .kind = MC_VALUE_INSTANCE, .type = mc_model_type(model, instance), .instance = instance};
    return digest(model, object, false);
}

/* The entities of the objects in the XML that the SPF has no equal of, each followed by a space. */
static const char *differences(const char *name, size_t left_out)
{
    const mvdcert_model *spf =
        model_from_file(shared_path(formatted("corpus/models/%s.ifc", name)));
    const mvdcert_model *xml =
        model_from_file(shared_path(formatted("corpus/models/%s.ifcxml", name)));
    const mc_instances in_spf = mc_named_extent(spf, "IfcRoot");
    const mc_instances in_xml = mc_named_extent(xml, "IfcRoot");
    cr_expect_eq(in_xml.count + left_out, in_spf.count);
    cr_assert_gt(in_xml.count, 5);
    const char *entities = "";
    for (size_t i = 0; i < in_xml.count; i++) {
        const uint64_t wanted = object_digest(xml, in_xml.items[i]);
        size_t twin = 0;
        while (twin < in_spf.count && object_digest(spf, in_spf.items[twin]) != wanted)
            twin++;
        if (twin == in_spf.count)
            entities = formatted(
                "%s%s ", entities,
                mvdcert_model_schema(xml)->types[mc_model_type(xml, in_xml.items[i])].name);
    }
    return entities;
}

Test(twins, agree_in_the_ifc2x3_form)
{
    cr_expect_str_eq(differences("revit2014_4walls1floorSite", 0), "");
}

/* This XML has decimal commas in a unit and two property sets, and lacks the project library. */
Test(twins, agree_in_the_ifc4_form_wherever_their_content_does)
{
    cr_expect_str_eq(differences("wall-with-opening-and-window", 1),
                     "IfcProject IfcPropertySet IfcPropertySet IfcRelDeclares IfcRelDeclares ");
}

/* This XML lacks the surface of the member's face. */
Test(twins, agree_with_nested_inverses_wherever_their_content_does)
{
    cr_expect_str_eq(differences("geometrygym_surfaceMember", 0), "IfcStructuralSurfaceMember ");
}
