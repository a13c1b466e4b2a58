/* Whatever XML is accepted must come out as SPF that the model's reader accepts too.
 *
 * Few mutations leave XML well-formed, so an input that does not start with `<` is also taken as a
 * recipe for a document: each byte opens an element, adds an attribute or text, or closes one. */
#include "engine/model/source/source.h"
#include "tests/fuzz/fuzz.h"

static const char *const elements[] = {"IfcWall",
                                       "IfcSite",
                                       "IfcThing",
                                       "IfcRelDefinesByProperties",
                                       "IfcRelVoidsElement",
                                       "IfcPropertySingleValue",
                                       "IfcBSplineSurfaceWithKnots",
                                       "IfcCartesianPointList3D",
                                       "IfcSIUnit",
                                       "IfcLabel-wrapper",
                                       "IfcLineIndex-wrapper",
                                       "IfcPropertySetDefinitionSet-wrapper",
                                       "IfcCompoundPlaneAngleMeasure",
                                       "double-wrapper",
                                       "Seq-a",
                                       "Name",
                                       "OwnerHistory",
                                       "IsDefinedBy",
                                       "HasOpenings",
                                       "RelatedObjects",
                                       "RelatingPropertyDefinition",
                                       "RelatingBuildingElement",
                                       "NominalValue",
                                       "RefLatitude",
                                       "ControlPointsList",
                                       "CoordList",
                                       "Dimensions",
                                       "header",
                                       "uos"};

static const char *const attributes[] = {"id='i1'",
                                         "id='a'",
                                         "ref='i1'",
                                         "href='a'",
                                         "nil='true'",
                                         "type='IfcWall'",
                                         "type='IfcLabel'",
                                         "type='IfcLineIndex'",
                                         "type='IfcThing'",
                                         "type='Seq-a'",
                                         "arraySize='2 2'",
                                         "pos='1 0'",
                                         "Name=\"a',)\"",
                                         "CoordList='1 2 , 4'",
                                         "RelatedObjects='a'",
                                         "RelatingBuildingElement=''"};

static void follow_recipe(mc_text *xml, const uint8_t *recipe, size_t size)
{
    enum { ATTRIBUTE = 0x40, TEXT = 0x80, CLOSE = 0xA0, DEEPEST = 32 };
    const char *open[DEEPEST];
    size_t depth = 0;
    mc_text_add(xml, "<ifcXML>");
    for (size_t i = 0; i < size || depth; i++) {
        const unsigned step = i < size ? recipe[i] : CLOSE;
        if (step < TEXT && depth < DEEPEST) {
            open[depth] = elements[step % MC_COUNT(elements)];
            mc_text_format(xml, "<%s", open[depth++]);
            while (i + 1 < size && recipe[i + 1] >= ATTRIBUTE && recipe[i + 1] < TEXT)
                mc_text_format(xml, " %s", attributes[recipe[++i] % MC_COUNT(attributes)]);
            mc_text_add_char(xml, '>');
        } else if (step < CLOSE) {
            mc_text_add(xml, step % 2 ? "1 " : "'(");
        } else if (depth) {
            mc_text_format(xml, "</%s>", open[--depth]);
        }
    }
    mc_text_add(xml, "</ifcXML>");
}

static void read_twice(mc_slice bytes)
{
    const mvdcert_model_options options = {.jobs = 1};
    mc_source source = {0};
    if (mc_source_copy(&source, bytes, "input", &options, NULL) == MVDCERT_OK && source.xml) {
        mvdcert_model *model;
        if (mvdcert_model_read(&model, source.text.data, source.text.length, "spf", &options,
                               NULL) == MVDCERT_ERROR_INPUT)
            abort();
        mvdcert_model_free(model);
    }
    mc_source_free(&source);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    read_twice((mc_slice){(const char *)data, size});
    if (size && data[0] != '<') {
        mc_text xml = {0};
        follow_recipe(&xml, data, size);
        read_twice((mc_slice){xml.data, xml.length});
        mc_text_free(&xml);
    }
    return 0;
}
