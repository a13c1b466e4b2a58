#include "engine/compare/roundtrip/links.h"

#include "engine/base/limits.h"
#include "engine/graph/phrase.h"
#include "engine/model/change_action.h"
#include "engine/model/relations.h"

#include <stdlib.h>

typedef enum link_reach {
    DIRECT,
    FROM_WHOLE, /* a part of the re-export that has no such link has that of its whole */
    TO_HOST,    /* it leads through an opening, which programs often make anew, to its host */
} link_reach;

/* One way in which an object is tied to others. A second pair of fields is another release's. */
typedef struct link_kind {
    const char *phrase; /* as in "it is contained in" */
    link_reach reach;
    mc_field fields[2][2];
} link_kind;

static const link_kind structure_links[] = {
    {"contained in",
     FROM_WHOLE,
     {{"IfcRelContainedInSpatialStructure.RelatedElements",
       "IfcRelContainedInSpatialStructure.RelatingStructure"}}},
    {"part of", DIRECT, {{"IfcRelAggregates.RelatedObjects", "IfcRelAggregates.RelatingObject"}}},
    {"nested in",
     DIRECT,
     {{"IfcRelNests.RelatedObjects", "IfcRelNests.RelatingObject"},
      {"IfcRelConnectsPortToElement.RelatingPort", "IfcRelConnectsPortToElement.RelatedElement"}}},
    {"referenced in",
     DIRECT,
     {{"IfcRelReferencedInSpatialStructure.RelatedElements",
       "IfcRelReferencedInSpatialStructure.RelatingStructure"},
      {"IfcRelServicesBuildings.RelatingSystem", "IfcRelServicesBuildings.RelatedBuildings"}}},
    {"cut into",
     DIRECT,
     {{"IfcRelVoidsElement.RelatedOpeningElement", "IfcRelVoidsElement.RelatingBuildingElement"}}},
    {"set into",
     TO_HOST,
     {{"IfcRelFillsElement.RelatedBuildingElement", "IfcRelFillsElement.RelatingOpeningElement"}}},
};

static const link_kind group_link = {
    "in the group",
    DIRECT,
    {{"IfcRelAssignsToGroup.RelatedObjects", "IfcRelAssignsToGroup.RelatingGroup"}}};

static const char *phrase_of(const mc_roundtrip *trip, mc_side side, mc_instance instance)
{
    return mc_phrase_instance(trip->pairs->arena, trip->pairs->readers[side].model, instance);
}

static void read_targets(mc_instance_list *targets, mc_reader *reader, const link_kind *kind,
                         mc_instance object)
{
    targets->count = 0;
    for (size_t i = 0; i < MC_COUNT(kind->fields) && kind->fields[i][0]; i++)
        MC_EACH_RELATED (each, reader, object, kind->fields[i][0], kind->fields[i][1]) {
            const mc_instance target =
                kind->reach == TO_HOST ? mc_host_of(reader, each.instance) : each.instance;
            if (target != MC_NO_INSTANCE && !mc_is_deleted(reader, target))
                MC_PUSH_IN(reader->arena, targets, target);
        }
}

static int order_instances(const void *a, const void *b)
{
    const mc_instance x = *(const mc_instance *)a, y = *(const mc_instance *)b;
    return (x > y) - (x < y);
}

/* Reads the targets of the re-export's object, sorted. */
static void read_offered(mc_roundtrip *trip, const link_kind *kind)
{
    mc_reader *const reader = &trip->pairs->readers[MC_REEXPORT];
    mc_instance_list *const offered = &trip->targets[MC_REEXPORT];
    mc_instance at = trip->objects[MC_REEXPORT];
    read_targets(offered, reader, kind, at);
    for (unsigned depth = 0; kind->reach == FROM_WHOLE && !offered->count && at != MC_NO_INSTANCE &&
                             depth < MC_MAX_SPATIAL_DEPTH;
         depth++) {
        at = mc_whole_of(reader, at);
        read_targets(offered, reader, kind, at);
    }
    if (offered->count > 1)
        qsort(offered->items, offered->count, sizeof *offered->items, order_instances);
}

/* A single link that now leads elsewhere is changed. Any other that is missing is lost. */
static void report_link(mc_carried *outcome, mc_roundtrip *trip, const char *phrase,
                        mc_instance before, mc_instance after)
{
    mc_text *const text =
        mc_note_difference(outcome, after == MC_NO_INSTANCE ? MC_LOST : MC_CHANGED);
    if (!text)
        return;
    if (after == MC_NO_INSTANCE)
        mc_text_format(text, "it is no longer %s ", phrase);
    else
        mc_text_format(text, "it is %s %s instead of ", phrase,
                       phrase_of(trip, MC_REEXPORT, after));
    mc_text_format(text, "%s of the original", phrase_of(trip, MC_ORIGINAL, before));
    if (mc_partner_of(trip->pairs, MC_ORIGINAL, before) == MC_NO_INSTANCE)
        mc_text_add(text, ", which is lost");
}

static void compare_links(mc_carried *outcome, mc_roundtrip *trip, const link_kind *kind)
{
    mc_instance_list *const wanted = &trip->targets[MC_ORIGINAL];
    const mc_instance_list *const offered = &trip->targets[MC_REEXPORT];
    read_targets(wanted, &trip->pairs->readers[MC_ORIGINAL], kind, trip->objects[MC_ORIGINAL]);
    if (!wanted->count)
        return;
    read_offered(trip, kind);
    const bool is_single = wanted->count == 1 && offered->count == 1;
    MC_EACH (target, wanted) {
        const mc_instance partner = mc_partner_of(trip->pairs, MC_ORIGINAL, *target);
        if (offered->count &&
            bsearch(&partner, offered->items, offered->count, sizeof partner, order_instances))
            mc_note_carried(outcome);
        else
            report_link(outcome, trip, kind->phrase, *target,
                        is_single ? offered->items[0] : MC_NO_INSTANCE);
    }
}

void mc_compare_structure(mc_carried *outcome, mc_roundtrip *trip)
{
    for (size_t i = 0; i < MC_COUNT(structure_links); i++)
        compare_links(outcome, trip, &structure_links[i]);
}

void mc_compare_groups(mc_carried *outcome, mc_roundtrip *trip)
{
    compare_links(outcome, trip, &group_link);
}

void mc_compare_type(mc_carried *outcome, mc_roundtrip *trip)
{
    mc_object_pairs *const pairs = trip->pairs;
    mc_reader *const original = &pairs->readers[MC_ORIGINAL];
    const mc_instance before = mc_type_object(original, trip->objects[MC_ORIGINAL]);
    if (before == MC_NO_INSTANCE || mc_is_deleted(original, before))
        return;
    const mc_instance after =
        mc_type_object(&pairs->readers[MC_REEXPORT], trip->objects[MC_REEXPORT]);
    if (after != MC_NO_INSTANCE && (after == mc_partner_of(pairs, MC_ORIGINAL, before) ||
                                    mc_types_are_alike(pairs, before, after)))
        mc_note_carried(outcome);
    else
        report_link(outcome, trip, "of the type", before, after);
}
