/* SPS: the spatial structure, and the place of each element in it. */
#include "engine/model/access.h"
#include "engine/model/relations.h"
#include "engine/normative/data.h"
#include "engine/normative/rule.h"

/* The ways in which a product can have a place. */
static const mc_field contained = "IfcRelContainedInSpatialStructure.RelatedElements";
static const mc_field aggregated = "IfcRelAggregates.RelatedObjects";
static const mc_field nested = "IfcRelNests.RelatedObjects";
static const mc_field voiding = "IfcRelVoidsElement.RelatedOpeningElement";
static const mc_field adhering = "IfcRelAdheresToElement.RelatedSurfaceFeatures";

/* ---- The Coordination View ---- */

static bool is_coordination_view(const mc_judge *judge)
{
    return mc_same_word(mc_model_info(judge->model)->declared_view, "CoordinationView_V2.0");
}

static bool counts_of_sites_and_buildings(mc_judge *judge, mc_instance none)
{
    if (!is_coordination_view(judge))
        return false;
    const size_t sites = mc_read_extent(judge->reader, "IfcSite").count;
    if (sites > 1)
        MC_BROKEN(judge, none, NULL, "at most 1", mc_arena_format(judge->scratch, "%zu", sites),
                  "the file has too many sites for the Coordination View");
    if (!mc_read_extent(judge->reader, "IfcBuilding").count)
        MC_BROKEN(judge, none, NULL, "at least 1", "0",
                  "the file has no IfcBuilding, which the Coordination View needs");
    return true;
}

static bool building_is_on_the_site(mc_judge *judge, mc_instance building)
{
    if (!is_coordination_view(judge))
        return false;
    mc_reader *const reader = judge->reader;
    const mc_field wanted = mc_read_extent(reader, "IfcSite").count ? "IfcSite" : "IfcProject";
    MC_EACH_RELATED (whole, reader, building, aggregated, "IfcRelAggregates.RelatingObject")
        if (!mc_is_a(reader, whole.instance, wanted))
            MC_BROKEN(judge, building, "Decomposes", wanted, mc_label(judge, whole.instance),
                      "aggregate it into the %s instead", wanted);
    return true;
}
MC_RULE(SPS001, MC_ONCE(counts_of_sites_and_buildings),
        MC_FOR_EACH("IfcBuilding", building_is_on_the_site));

/* ---- The order of spatial elements ---- */

/* One entity that may be a part of another. */
typedef struct composition {
    mc_type_id part, whole;
} composition;
typedef MC_VECTOR(composition) compositions;

static const void *read_compositions(mc_reader *reader)
{
    compositions *const pairs = MC_NEW(reader->arena, compositions);
    const mc_data_section *const table =
        mc_data_section_of(reader->arena, "spatial", mc_slice_of("parts"));
    MC_EACH (row, &table->rows) {
        const char *wholes = row->cells[1];
        for (mc_slice whole; mc_data_next_item(&whole, &wholes);) {
            const composition pair = {mc_named_entity(reader->schema, row->cells[0]),
                                      mc_schema_find(reader->schema, whole)};
            if (pair.part != MC_NO_TYPE && mc_is_entity(reader->schema, pair.whole))
                MC_PUSH_IN(reader->arena, pairs, pair);
        }
    }
    return pairs;
}

static bool is_of(const mc_judge *judge, mc_instance instance, mc_type_id entity)
{
    return instance == MC_NO_INSTANCE ||
           mc_is_subtype(judge->reader->schema, mc_model_type(judge->model, instance), entity);
}

/* MC_NO_INSTANCE stands for any part or any whole. */
static bool may_compose(mc_judge *judge, mc_instance part, mc_instance whole)
{
    const compositions *const pairs = mc_shared_value(judge, read_compositions);
    MC_EACH (pair, pairs)
        if (is_of(judge, part, pair->part) && is_of(judge, whole, pair->whole))
            return true;
    return false;
}

/* The entities that may stand for whichever of the two is MC_NO_INSTANCE. */
static const char *allowed(mc_judge *judge, mc_instance part, mc_instance whole)
{
    const compositions *const pairs = mc_shared_value(judge, read_compositions);
    mc_text names = {.arena = judge->scratch};
    MC_EACH (pair, pairs) {
        const char *const name =
            mc_type_label(judge->reader, part == MC_NO_INSTANCE ? pair->part : pair->whole);
        if (is_of(judge, part, pair->part) && is_of(judge, whole, pair->whole) &&
            !mc_data_has_item(mc_text_string(&names), mc_slice_of(name)))
            mc_text_format(&names, "%s|", name);
    }
    return mc_data_items_phrase(judge->scratch, mc_text_string(&names));
}

static bool has_an_allowed_whole(mc_judge *judge, mc_instance part)
{
    if (!may_compose(judge, part, MC_NO_INSTANCE))
        return false;
    if (!mc_is_related(judge->reader, part, aggregated))
        MC_BROKEN(judge, part, "Decomposes", allowed(judge, part, MC_NO_INSTANCE), "none",
                  "it is a part of nothing; give it a whole with IfcRelAggregates");
    MC_EACH_RELATED (whole, judge->reader, part, aggregated, "IfcRelAggregates.RelatingObject")
        if (!may_compose(judge, part, whole.instance))
            MC_BROKEN(judge, part, "Decomposes", allowed(judge, part, MC_NO_INSTANCE),
                      mc_label(judge, whole.instance),
                      "it is aggregated into the wrong kind of whole");
    return true;
}

static bool has_allowed_parts(mc_judge *judge, mc_instance whole)
{
    if (!may_compose(judge, MC_NO_INSTANCE, whole))
        return false;
    MC_EACH_PART (part, judge->reader, whole)
        if (!may_compose(judge, part.instance, whole))
            MC_BROKEN(judge, whole, "IsDecomposedBy", allowed(judge, MC_NO_INSTANCE, whole),
                      mc_label(judge, part.instance), "it aggregates the wrong kind of part%s",
                      mc_is_a(judge->reader, part.instance, "IfcElement")
                          ? "; contain an element instead"
                          : "");
    return true;
}
MC_RULE(SPS002, MC_FOR_EACH("IfcSpatialElement", has_an_allowed_whole),
        MC_FOR_EACH("IfcSpatialElement", has_allowed_parts),
        MC_FOR_EACH("IfcProject", has_allowed_parts));

/* ---- Containment ---- */

/* Whether the inverse Decomposes is filled, which in IFC2X3 nesting does too. */
static bool decomposes(mc_judge *judge, mc_instance element)
{
    return mc_is_related(judge->reader, element, aggregated) ||
           (judge->family == MC_IFC2X3 && mc_is_related(judge->reader, element, nested));
}

static const char *whole_label(mc_judge *judge, mc_instance part)
{
    const mc_instance whole = mc_whole_of(judge->reader, part);
    return mc_label(judge, whole != MC_NO_INSTANCE ? whole : mc_nest_of(judge->reader, part));
}

static void expect_part_uncontained(mc_judge *judge, mc_instance part)
{
    if (mc_is_related(judge->reader, part, contained))
        MC_BROKEN(judge, part, "ContainedInStructure", "no container",
                  mc_label(judge, mc_container_of(judge->reader, part)),
                  "it is a part of %s, so remove it from its container", whole_label(judge, part));
}

static bool part_is_not_contained(mc_judge *judge, mc_instance element)
{
    if (!decomposes(judge, element))
        return false;
    expect_part_uncontained(judge, element);
    return true;
}
MC_RULE(SPS003, MC_FOR_EACH("IfcElement", part_is_not_contained));

static bool element_has_one_place(mc_judge *judge, mc_instance element)
{
    mc_reader *const reader = judge->reader;
    const struct {
        bool holds;
        const char *name;
    } places[] = {{mc_is_related(reader, element, contained), "contained"},
                  {decomposes(judge, element), "aggregated"},
                  {judge->family > MC_IFC2X3 && mc_is_related(reader, element, nested), "nested"},
                  {mc_is_related(reader, element, voiding), "voiding an element"},
                  {mc_is_related(reader, element, adhering), "adhering to an element"}};
    const char *names[MC_COUNT(places)];
    size_t count = 0;
    for (size_t i = 0; i < MC_COUNT(places); i++)
        if (places[i].holds)
            names[count++] = places[i].name;
    if (count == 0)
        MC_BROKEN(judge, element, NULL, "one place", "none", "it has no place in the model; %s",
                  mc_is_a(reader, element, "IfcFeatureElementSubtraction")
                      ? "relate it to the element that it voids"
                      : "contain it in a spatial element, or make it a part of another element");
    else if (count > 1)
        MC_BROKEN(judge, element, NULL, "one place", mc_arena_format(judge->scratch, "%zu", count),
                  "it is both %s and %s; keep only one of these relationships", names[0], names[1]);
    return true;
}
MC_RULE(SPS005, MC_FOR_EACH("IfcElement", element_has_one_place));

static bool is_contained(mc_judge *judge, mc_instance product)
{
    if (!mc_is_related(judge->reader, product, contained))
        MC_BROKEN(judge, product, "ContainedInStructure", "a container", "none",
                  "it has no container; add it to an IfcRelContainedInSpatialStructure");
    return true;
}

static bool is_in_the_spatial_structure(mc_judge *judge, mc_instance product)
{
    const mc_instance container = mc_container_of(judge->reader, product);
    if (container != MC_NO_INSTANCE &&
        !mc_is_a(judge->reader, container, "IfcSpatialStructureElement"))
        MC_BROKEN(judge, product, "ContainedInStructure", "IfcSpatialStructureElement",
                  mc_label(judge, container),
                  "contain it in a site, facility, storey or space instead");
    return is_contained(judge, product);
}

static bool annotation_is_contained(mc_judge *judge, mc_instance annotation)
{
    return !mc_is_a(judge->reader, mc_nest_of(judge->reader, annotation), "IfcAnnotation") &&
           is_in_the_spatial_structure(judge, annotation);
}

/* An element that is nested or adheres needs no container, or it could not meet SPS005. */
static bool element_is_contained_unless_a_part(mc_judge *judge, mc_instance element)
{
    mc_reader *const reader = judge->reader;
    if (mc_is_related(reader, element, aggregated)) {
        expect_part_uncontained(judge, element);
        return true;
    }
    return !mc_is_a(reader, element, "IfcFeatureElement") &&
           !mc_is_related(reader, element, nested) && !mc_is_related(reader, element, adhering) &&
           is_contained(judge, element);
}

static bool positioning_element_is_not_contained(mc_judge *judge, mc_instance product)
{
    mc_reader *const reader = judge->reader;
    if (mc_is_a(reader, product, "IfcGrid"))
        return false;
    if (mc_is_related(reader, product, contained))
        MC_BROKEN(judge, product, "ContainedInStructure", "no container",
                  mc_label(judge, mc_container_of(reader, product)),
                  "relate it with IfcRelReferencedInSpatialStructure instead of containing it");
    return true;
}
MC_RULE(SPS007, MC_FOR_EACH("IfcGrid", is_in_the_spatial_structure),
        MC_FOR_EACH("IfcAnnotation", annotation_is_contained),
        MC_FOR_EACH("IfcElement", element_is_contained_unless_a_part),
        MC_FOR_EACH("IfcPositioningElement", positioning_element_is_not_contained));

static bool has_no_shape(mc_judge *judge, mc_instance container)
{
    const mc_instance shape = mc_read_target(judge->reader, container, "IfcProduct.Representation");
    if (shape != MC_NO_INSTANCE)
        MC_BROKEN(judge, container, "Representation", "unset", mc_label(judge, shape),
                  "it has a shape of its own; give that to an element inside it%s",
                  mc_is_a(judge->reader, container, "IfcSite") ? ", such as IfcGeographicElement"
                                                               : "");
    return true;
}

static bool site_has_no_shape(mc_judge *judge, mc_instance site)
{
    return judge->family >= MC_IFC4 && has_no_shape(judge, site);
}

static bool facility_has_no_shape(mc_judge *judge, mc_instance facility)
{
    return judge->family >= MC_IFC4X3 && has_no_shape(judge, facility);
}
MC_RULE(SPS008, MC_FOR_EACH("IfcBuildingStorey", has_no_shape),
        MC_FOR_EACH("IfcSite", site_has_no_shape), MC_FOR_EACH("IfcBridge", facility_has_no_shape),
        MC_FOR_EACH("IfcMarineFacility", facility_has_no_shape),
        MC_FOR_EACH("IfcRailway", facility_has_no_shape),
        MC_FOR_EACH("IfcRoad", facility_has_no_shape));
