#include "engine/check/plans/draft.h"
#include "engine/model/relations.h"

/* Each step leads from an instance of `from` to those that refer to it through `field`. The index
 * behind a field is built on first use, so `from` keeps a check from paying for those that it does
 * not need. For a relationship, `other_side` leads on to its objects. */
static const struct {
    mc_field from, field, other_side;
} steps[] = {
    {"IfcLoop", "IfcFaceBound.Bound", NULL},
    {"IfcFaceBound", "IfcFace.Bounds", NULL},
    {"IfcFace", "IfcConnectedFaceSet.CfsFaces", NULL},
    {"IfcConnectedFaceSet", "IfcManifoldSolidBrep.Outer", NULL},
    {"IfcConnectedFaceSet", "IfcFaceBasedSurfaceModel.FbsmFaces", NULL},
    {"IfcConnectedFaceSet", "IfcShellBasedSurfaceModel.SbsmBoundary", NULL},
    {"IfcIndexedPolygonalFace", "IfcPolygonalFaceSet.Faces", NULL},
    {"IfcCurve", "IfcArbitraryClosedProfileDef.OuterCurve", NULL},
    {"IfcCurve", "IfcArbitraryProfileDefWithVoids.InnerCurves", NULL},
    {"IfcProfileDef", "IfcSweptAreaSolid.SweptArea", NULL},
    {"IfcGeometricRepresentationItem", "IfcBooleanResult.FirstOperand", NULL},
    {"IfcGeometricRepresentationItem", "IfcRepresentation.Items", NULL},
    {"IfcMappedItem", "IfcRepresentation.Items", NULL},
    {"IfcRepresentation", "IfcRepresentationMap.MappedRepresentation", NULL},
    {"IfcRepresentationMap", "IfcMappedItem.MappingSource", NULL},
    {"IfcRepresentation", "IfcProductRepresentation.Representations", NULL},
    {"IfcProductRepresentation", "IfcProduct.Representation", NULL},
    {"IfcProperty", "IfcPropertySet.HasProperties", NULL},
    {"IfcPhysicalQuantity", "IfcElementQuantity.Quantities", NULL},
    {"IfcPropertySetDefinition", "IfcRelDefinesByProperties.RelatingPropertyDefinition",
     "IfcRelDefinesByProperties.RelatedObjects"},
};

/* Instances are not remembered, so this also ends a walk through references that form a circle. */
enum { MOST_VISITED = 400 };

static void visit(mc_indices *queue, mc_arena *arena, mc_instance instance)
{
    if (queue->count < MOST_VISITED)
        MC_PUSH_IN(arena, queue, instance);
}

static void take_step(mc_indices *queue, mc_reader *reader, mc_instance from, size_t step)
{
    if (steps[step].other_side) {
        MC_EACH_RELATED (each, reader, from, steps[step].field, steps[step].other_side) {
            visit(queue, reader->arena, each.instance);
            if (queue->count == MOST_VISITED)
                break;
        }
        return;
    }
    const mc_instances users = mc_read_referrers(reader, steps[step].field, from);
    for (size_t i = 0; i < users.count && i < MOST_VISITED; i++)
        visit(queue, reader->arena, users.items[i]);
}

void mc_find_owners(mc_indices *owners, mc_reader *reader, mc_instance instance)
{
    owners->count = 0;
    visit(owners, reader->arena, instance);
    size_t kept = 0;
    for (size_t next = 0; next < owners->count; next++) {
        const mc_instance at = owners->items[next];
        if (mc_is_a(reader, at, "IfcProduct"))
            owners->items[kept++] = at;
        for (size_t step = 0; step < MC_COUNT(steps); step++)
            if (mc_is_a(reader, at, steps[step].from))
                take_step(owners, reader, at, step);
    }
    owners->count = kept;
}
