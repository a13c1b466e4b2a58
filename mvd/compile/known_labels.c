#include "mvd/compile/known_labels.h"

#include "engine/base/suggest.h"

/* Those of all releases from IFC2X3 to IFC4X3, by the functions IfcShapeRepresentationTypes and
 * IfcTopologyRepresentationTypes and the documentation of IfcShapeRepresentation. */
static const char *const types[] = {"Point",
                                    "PointCloud",
                                    "Curve",
                                    "Curve2D",
                                    "Curve3D",
                                    "Segment",
                                    "Surface",
                                    "Surface2D",
                                    "Surface3D",
                                    "SectionedSurface",
                                    "FillArea",
                                    "Text",
                                    "AdvancedSurface",
                                    "Annotation2D",
                                    "GeometricSet",
                                    "GeometricCurveSet",
                                    "Tessellation",
                                    "SurfaceOrSolidModel",
                                    "SurfaceModel",
                                    "SolidModel",
                                    "SweptSolid",
                                    "AdvancedSweptSolid",
                                    "CSG",
                                    "Clipping",
                                    "Brep",
                                    "AdvancedBrep",
                                    "BoundingBox",
                                    "SectionedSpine",
                                    "LightSource",
                                    "MappedRepresentation",
                                    "Vertex",
                                    "Edge",
                                    "Path",
                                    "Face",
                                    "Shell",
                                    "Undefined",
                                    NULL};
static const char *const identifiers[] = {
    "CoG",       "Box",  "Annotation",    "Axis",      "FootPrint", "Profile", "Surface",
    "Reference", "Body", "Body-Fallback", "Clearance", "Lighting",  NULL};

static const struct {
    const char *attribute;
    const char *const *labels;
} lists[] = {{"RepresentationType", types}, {"RepresentationIdentifier", identifiers}};

static const char *why_not_listed(mc_arena *arena, const char *attribute, const char *const *labels,
                                  const char *text)
{
    /* Authors write the entity of the items, MappedItem, for the type MappedRepresentation. */
    const size_t stem = 6;
    mc_suggestion nearest = {.word = text};
    const char *same_stem = NULL;
    for (; *labels; labels++) {
        if (strcmp(*labels, text) == 0)
            return NULL;
        mc_suggestion_offer(&nearest, *labels);
        if (!same_stem && strncmp(*labels, text, stem) == 0)
            same_stem = *labels;
    }
    if (!nearest.best)
        nearest.best = same_stem;
    return mc_arena_format(arena, "'%s' is no %s of the standard%s", text, attribute,
                           mc_suggestion_phrase(arena, &nearest));
}

const char *mc_why_unknown_label(mc_arena *arena, const mc_path *site, const char *text)
{
    const mc_path *attribute = site->step ? site : site->parent;
    if (!attribute || !attribute->step ||
        mc_same_word(attribute->parent->name, "IfcStyledRepresentation"))
        return NULL;
    for (size_t i = 0; i < MC_COUNT(lists); i++)
        if (mc_same_word(attribute->name, lists[i].attribute))
            return why_not_listed(arena, lists[i].attribute, lists[i].labels, text);
    return NULL;
}
