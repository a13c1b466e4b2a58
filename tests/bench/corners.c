/* Models in which one shape or one relationship is very large. They are sound, so no rule can stop
 * at a first fault. */
#include "generate.h"

#include <math.h>

static void put_range(writer *w, size_t first, size_t count)
{
    for (size_t i = 0; i < count; i++)
        put(w, "%c#%zu", i ? ',' : '(', first + i);
    put(w, ")");
}

static void contain(writer *w, size_t element)
{
    instance(w, "IFCRELCONTAINEDINSPATIALSTRUCTURE('%s',$,$,$,(#%zu),#%zu);\n", guid(w), element,
             w->building);
}

static void finish_with_slab(writer *w, const char *type, size_t item)
{
    const size_t body =
        instance(w, "IFCSHAPEREPRESENTATION(#%zu,'Body','%s',(#%zu));\n", w->context, type, item);
    const size_t shape = instance(w, "IFCPRODUCTDEFINITIONSHAPE($,$,(#%zu));\n", body);
    const size_t place = instance(w, "IFCLOCALPLACEMENT($,#2);\n");
    contain(w, instance(w, "IFCSLAB('%s',$,'Slab',$,$,#%zu,#%zu,$,$);\n", guid(w), place, shape));
    spf_end(w);
}

/* A torus of `side` by `side` points. */
void write_face_set(writer *w)
{
    const size_t side = (size_t)ceil(sqrt((double)w->amount / 2));
    spf_start(w);
    const size_t points = instance(w, "IFCCARTESIANPOINTLIST3D(");
    for (size_t ring = 0; ring < side; ring++)
        for (size_t i = 0; i < side; i++) {
            const double around = 2 * M_PI * (double)ring / (double)side;
            const double across = 2 * M_PI * (double)i / (double)side;
            const double radius = 50 + 20 * cos(across);
            put(w, "%c(%.5f,%.5f,%.5f)", ring || i ? ',' : '(', radius * cos(around),
                radius * sin(around), 20 * sin(across));
        }
    put(w, "));\n");
    const size_t set = instance(w, "IFCTRIANGULATEDFACESET(#%zu,$,.T.,", points);
    for (size_t ring = 0; ring < side; ring++)
        for (size_t i = 0; i < side; i++) {
            const size_t here = 1 + ring * side, next = 1 + (ring + 1) % side * side;
            const size_t j = (i + 1) % side;
            put(w, "%c(%zu,%zu,%zu),(%zu,%zu,%zu)", ring || i ? ',' : '(', here + i, next + i,
                next + j, here + i, next + j, here + j);
        }
    put(w, "),$);\n");
    finish_with_slab(w, "Tessellation", set);
}

/* A star, so that a line across it cuts many of its edges. */
void write_profile(writer *w)
{
    spf_start(w);
    const size_t points = instance(w, "IFCCARTESIANPOINTLIST2D(");
    for (size_t i = 0; i < w->amount; i++) {
        const double angle = 2 * M_PI * (double)i / (double)w->amount, radius = i % 2 ? 1000 : 990;
        put(w, "%c(%.6f,%.6f)", i ? ',' : '(', radius * cos(angle), radius * sin(angle));
    }
    put(w, "));\n");
    const size_t curve = instance(w, "IFCINDEXEDPOLYCURVE(#%zu,(IFCLINEINDEX((", points);
    for (size_t i = 1; i <= w->amount; i++)
        put(w, "%zu,", i);
    put(w, "1))),.F.);\n");
    const size_t profile = instance(w, "IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#%zu);\n", curve);
    const size_t up = instance(w, "IFCDIRECTION((0.,0.,1.));\n");
    finish_with_slab(w, "SweptSolid",
                     instance(w, "IFCEXTRUDEDAREASOLID(#%zu,#2,#%zu,0.2);\n", profile, up));
}

/* The last set is a standard one, so that a search by name passes all others. */
void write_many_sets(writer *w)
{
    spf_start(w);
    const size_t first_space = w->last_id + 1;
    for (size_t i = 0; i < w->amount; i++)
        instance(w, "IFCSPACE('%s',$,'%zu',$,$,$,$,'Room',.ELEMENT.,.SPACE.,$);\n", guid(w), i);
    instance(w, "IFCRELAGGREGATES('%s',$,$,$,#%zu,", guid(w), w->building);
    put_range(w, first_space, w->amount);
    put(w, ");\n");
    const size_t property =
        instance(w, "IFCPROPERTYSINGLEVALUE('IsExternal',$,IFCBOOLEAN(.F.),$);\n");
    for (size_t i = 1; i < w->amount; i++)
        instance(w, "IFCPROPERTYSET('%s',$,'Set %zu',$,(#%zu));\n", guid(w), i, property);
    instance(w, "IFCPROPERTYSET('%s',$,'Pset_SpaceCommon',$,(#%zu));\n", guid(w), property);
    instance(w, "IFCRELDEFINESBYPROPERTIES('%s',$,$,$,", guid(w));
    put_range(w, first_space, w->amount);
    put(w, ",IFCPROPERTYSETDEFINITIONSET(");
    put_range(w, property + 1, w->amount);
    put(w, "));\n");
    spf_end(w);
}

/* Each assembly is a part of the slab at the top, as chain.ids asks. */
void write_chain(writer *w)
{
    spf_start(w);
    size_t whole = instance(w, "IFCSLAB('%s',$,'Top',$,$,$,$,$,$);\n", guid(w));
    contain(w, whole);
    for (size_t i = 0; i < w->amount; i++) {
        const size_t part =
            instance(w, "IFCELEMENTASSEMBLY('%s',$,'Part',$,$,$,$,$,$,$);\n", guid(w));
        instance(w, "IFCRELAGGREGATES('%s',$,$,$,#%zu,(#%zu));\n", guid(w), whole, part);
        whole = part;
    }
    spf_end(w);
}
