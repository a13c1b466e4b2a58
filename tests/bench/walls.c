/* Storeys of walls, which conform to walls.mvdxml unless the kind says otherwise. */
#include "generate.h"

#include <stdlib.h>

enum { CORNERS = 8, FACES = 6, FACE_CORNERS = 4 };

/* Bit 0 of a corner's number is x, bit 1 is y and bit 2 is z. */
static const int faces[FACES][FACE_CORNERS] = {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4},
                                               {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}};

static double coordinate(const writer *w, int corner, int axis)
{
    const double start = (double)(scramble(w->walls * 3 + (size_t)axis) % 100000000) / 1e6;
    return start + (corner >> axis & 1) * (double[]){4.25, 0.24, 2.75}[axis];
}

static bool is_complete(const writer *w)
{
    return w->kind->has_geometry ? w->bytes >= w->amount * MEGABYTE : w->walls >= w->amount;
}

/* ---- SPF ---- */

/* Returns the product shape; the placement has the number after it. */
static size_t spf_geometry(writer *w)
{
    size_t points[CORNERS];
    for (int i = 0; i < CORNERS; i++)
        points[i] = instance(w, "IFCCARTESIANPOINT((%.6f,%.6f,%.6f));\n", coordinate(w, i, 0),
                             coordinate(w, i, 1), coordinate(w, i, 2));
    size_t sides[FACES];
    for (int i = 0; i < FACES; i++) {
        const size_t loop =
            instance(w, "IFCPOLYLOOP((#%zu,#%zu,#%zu,#%zu));\n", points[faces[i][0]],
                     points[faces[i][1]], points[faces[i][2]], points[faces[i][3]]);
        sides[i] =
            instance(w, "IFCFACE((#%zu));\n", instance(w, "IFCFACEOUTERBOUND(#%zu,.T.);\n", loop));
    }
    const size_t shell = instance(w, "IFCCLOSEDSHELL(");
    put_references(w, sides, FACES);
    put(w, ");\n");
    const size_t solid = instance(w, "IFCFACETEDBREP(#%zu);\n", shell);
    const size_t body =
        instance(w, "IFCSHAPEREPRESENTATION(#%zu,'Body','Brep',(#%zu));\n", w->context, solid);
    const size_t shape = instance(w, "IFCPRODUCTDEFINITIONSHAPE($,$,(#%zu));\n", body);
    instance(w, "IFCLOCALPLACEMENT($,#2);\n");
    return shape;
}

static size_t spf_wall(writer *w)
{
    const size_t shape = w->kind->has_geometry ? spf_geometry(w) : 0;
    const size_t number = ++w->walls;
    const size_t wall = instance(w, "IFCWALL('%s',$,'Wall %zu',$,$,", guid(w), number);
    if (shape)
        put(w, "#%zu,#%zu,", shape + 1, shape);
    else
        put(w, "$,$,");
    put(w, "'W-%zu',.STANDARD.);\n", w->kind->fails ? 0 : number);
    return wall;
}

static void spf_property_set(writer *w, const size_t *walls, size_t count)
{
    const size_t first = instance(w, "IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('F90'),$);\n");
    instance(w, "IFCPROPERTYSINGLEVALUE('LoadBearing',$,IFCBOOLEAN(.T.),$);\n");
    instance(w, "IFCPROPERTYSINGLEVALUE('%s',$,IFCBOOLEAN(.F.),$);\n",
             w->kind->fails ? "External" : "IsExternal");
    const size_t set = instance(w, "IFCPROPERTYSET('%s',$,'Pset_WallCommon',$,(#%zu,#%zu,#%zu));\n",
                                guid(w), first, first + 1, first + 2);
    instance(w, "IFCRELDEFINESBYPROPERTIES('%s',$,$,$,", guid(w));
    put_references(w, walls, count);
    put(w, ",#%zu);\n", set);
}

static void spf_storey(writer *w, const size_t *walls, size_t count)
{
    const size_t storey = instance(w, "IFCBUILDINGSTOREY('%s',$,%s,$,$,$,$,$,.ELEMENT.,$);\n",
                                   guid(w), w->kind->fails ? "$" : "'Storey'");
    instance(w, "IFCRELAGGREGATES('%s',$,$,$,#%zu,(#%zu));\n", guid(w), w->building, storey);
    instance(w, "IFCRELCONTAINEDINSPATIALSTRUCTURE('%s',$,$,$,", guid(w));
    put_references(w, walls, count);
    put(w, ",#%zu);\n", storey);
}

void write_walls(writer *w)
{
    /* No wall with geometry is under a kilobyte. */
    size_t *walls =
        calloc(w->amount * (w->kind->has_geometry ? MEGABYTE / 1000 : 1) + 1, sizeof *walls);
    if (!walls)
        abort();
    size_t set_start = 0;
    size_t storey_start = 0;
    spf_start(w);
    for (bool last = false; !last;) {
        const size_t wall = spf_wall(w);
        walls[w->walls - 1] = wall;
        last = is_complete(w);
        if (last || w->walls - set_start == w->kind->walls_per_set) {
            spf_property_set(w, walls + set_start, w->walls - set_start);
            set_start = w->walls;
        }
        if (last || w->walls - storey_start == w->kind->walls_per_storey) {
            spf_storey(w, walls + storey_start, w->walls - storey_start);
            storey_start = w->walls;
        }
    }
    spf_end(w);
    free(walls);
}

/* ---- ifcXML ---- */

static void xml_geometry(writer *w)
{
    put(w,
        " <ObjectPlacement xsi:type=\"IfcLocalPlacement\"><RelativePlacement>"
        "<IfcAxis2Placement3D ref=\"origin\" "
        "xsi:nil=\"true\"/></RelativePlacement></ObjectPlacement>\n"
        " <Representation xsi:type=\"IfcProductDefinitionShape\"><Representations>\n"
        "  <IfcShapeRepresentation RepresentationIdentifier=\"Body\" RepresentationType=\"Brep\">\n"
        "   <ContextOfItems xsi:type=\"IfcGeometricRepresentationContext\" ref=\"context\" "
        "xsi:nil=\"true\"/>\n"
        "   <Items><IfcFacetedBrep><Outer><CfsFaces>\n");
    for (int i = 0; i < FACES; i++) {
        put(w, "    <IfcFace><Bounds><IfcFaceOuterBound Orientation=\"true\">"
               "<Bound xsi:type=\"IfcPolyLoop\"><Polygon>\n");
        for (const int *corner = faces[i]; corner < faces[i] + FACE_CORNERS; corner++)
            put(w, "     <IfcCartesianPoint Coordinates=\"%.6f %.6f %.6f\"/>\n",
                coordinate(w, *corner, 0), coordinate(w, *corner, 1), coordinate(w, *corner, 2));
        put(w, "    </Polygon></Bound></IfcFaceOuterBound></Bounds></IfcFace>\n");
    }
    put(w, "   </CfsFaces></Outer></IfcFacetedBrep></Items>\n"
           "  </IfcShapeRepresentation>\n </Representations></Representation>\n");
}

static void xml_wall(writer *w)
{
    const size_t number = ++w->walls;
    put(w,
        "<IfcWall GlobalId=\"%s\" Name=\"Wall %zu\" Tag=\"W-%zu\" PredefinedType=\"standard\">\n",
        guid(w), number, number);
    put(w,
        " <IsDefinedBy><IfcRelDefinesByProperties GlobalId=\"%s\"><RelatingPropertyDefinition>\n",
        guid(w));
    put(w,
        "  <IfcPropertySet GlobalId=\"%s\" Name=\"Pset_WallCommon\"><HasProperties>\n"
        "   <IfcPropertySingleValue Name=\"IsExternal\"><NominalValue>"
        "<IfcBoolean-wrapper>false</IfcBoolean-wrapper></NominalValue></IfcPropertySingleValue>\n"
        "  </HasProperties></IfcPropertySet>\n"
        " </RelatingPropertyDefinition></IfcRelDefinesByProperties></IsDefinedBy>\n",
        guid(w));
    xml_geometry(w);
    put(w, "</IfcWall>\n");
}

void write_xml_walls(writer *w)
{
    put(w,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<ifcXML xmlns=\"http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2\""
        " xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\">\n"
        "<IfcProject GlobalId=\"%s\" Name=\"Walls\"><RepresentationContexts>\n"
        " <IfcGeometricRepresentationContext id=\"context\" ContextType=\"Model\" "
        "CoordinateSpaceDimension=\"3\">\n"
        "  <WorldCoordinateSystem><IfcAxis2Placement3D id=\"origin\">"
        "<Location Coordinates=\"0 0 0\"/></IfcAxis2Placement3D></WorldCoordinateSystem>\n"
        " </IfcGeometricRepresentationContext>\n</RepresentationContexts></IfcProject>\n",
        guid(w));
    do {
        put(w, "<IfcBuildingStorey GlobalId=\"%s\" Name=\"Storey\"><ContainsElements>\n", guid(w));
        put(w, "<IfcRelContainedInSpatialStructure GlobalId=\"%s\"><RelatedElements>\n", guid(w));
        do
            xml_wall(w);
        while (w->walls % w->kind->walls_per_storey && !is_complete(w));
        put(w, "</RelatedElements></IfcRelContainedInSpatialStructure>\n</ContainsElements></"
               "IfcBuildingStorey>\n");
    } while (!is_complete(w));
    put(w, "</ifcXML>\n");
}
