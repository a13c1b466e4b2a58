/* A product's local placement is relative to the placement of one of its hosts: the element that it
 * voids, its whole, its nest, its container, or the opening that it fills. */
#include "engine/graph/checks/checks.h"
#include "engine/graph/checks/judgement.h"

#include <inttypes.h>

/* The first host that has a placement is the one that a reason names. */
static const struct {
    mc_field side, host;
} relationships[] = {
    {"IfcRelVoidsElement.RelatedOpeningElement", "IfcRelVoidsElement.RelatingBuildingElement"},
    {"IfcRelAggregates.RelatedObjects", "IfcRelAggregates.RelatingObject"},
    {"IfcRelNests.RelatedObjects", "IfcRelNests.RelatingObject"},
    {"IfcRelContainedInSpatialStructure.RelatedElements",
     "IfcRelContainedInSpatialStructure.RelatingStructure"},
    {"IfcRelFillsElement.RelatedBuildingElement", "IfcRelFillsElement.RelatingOpeningElement"},
};

static mc_instance placement_of(const mc_reader *reader, mc_instance product)
{
    return mc_read_target(reader, product, "IfcProduct.ObjectPlacement");
}

static void report(mc_text *reason, const mc_reader *reader, mc_instance placement,
                   mc_instance base, mc_instance host)
{
    const mvdcert_model *const model = reader->model;
    mc_text_format(reason, "its placement #%" PRIu64, mc_model_id(model, placement));
    if (base == MC_NO_INSTANCE)
        mc_text_add(reason, " is absolute");
    else
        mc_text_format(reason, " is relative to #%" PRIu64, mc_model_id(model, base));
    mc_text_format(reason, ", expected relative to #%" PRIu64 " of %s #%" PRIu64,
                   mc_model_id(model, placement_of(reader, host)),
                   mc_type_label(reader, mc_model_type(model, host)), mc_model_id(model, host));
}

static mvdcert_outcome judge(mc_check_run *run, mc_instance product, mc_text *reason)
{
    mc_reader *const reader = mc_run_state(run, sizeof *reader);
    mc_judgement judgement = {.reason = reason};
    const mc_instance placement = placement_of(reader, product);
    if (!mc_is_a(reader, placement, "IfcLocalPlacement"))
        return mc_judge_finish(&judgement, "it has no local placement");
    const mc_instance base = mc_read_target(reader, placement, "IfcLocalPlacement.PlacementRelTo");
    mc_instance first_host = MC_NO_INSTANCE;
    for (size_t i = 0; i < MC_COUNT(relationships); i++) {
        const mc_instance host =
            mc_read_across(reader, product, relationships[i].side, relationships[i].host);
        const mc_instance expected = placement_of(reader, host);
        if (expected != MC_NO_INSTANCE && expected == base)
            return MVDCERT_PASS;
        if (expected != MC_NO_INSTANCE && first_host == MC_NO_INSTANCE)
            first_host = host;
    }
    if (first_host == MC_NO_INSTANCE)
        return MVDCERT_PASS;
    if (reason)
        report(reason, reader, placement, base, first_host);
    return MVDCERT_WRONG;
}

const mc_named_check mc_relative_placement_check = {
    .name = "relative-placement",
    .reads = "IfcProduct.ObjectPlacement <IfcRelVoidsElement.RelatedOpeningElement "
             "<IfcRelAggregates.RelatedObjects <IfcRelNests.RelatedObjects "
             "<IfcRelContainedInSpatialStructure.RelatedElements "
             "<IfcRelFillsElement.RelatedBuildingElement",
    .judge = judge,
    .splittable = true};
