#include "mvd/mvdxml/settings.h"

#include "engine/base/number.h"
#include "engine/model/units.h"

#include <math.h>

/* Units are written as ifcXML writes them: simple values as attributes, the rest as elements. */
static bool read_scale(mc_scale *scale, mc_mvdxml_reader *reader, xmlNode *unit);

static bool read_number(double *number, const char *text)
{
    return text && mc_parse_real(number, mc_slice_trim(mc_slice_of(text)));
}

/* A unit is the element itself, where xsi:type names its entity, or the one element inside it. */
static bool read_inner_scale(mc_scale *scale, mc_mvdxml_reader *reader, xmlNode *holder)
{
    return holder &&
           read_scale(scale, reader,
                      mc_xml_attribute(holder, "Name") ? holder : xmlFirstElementChild(holder));
}

static bool read_conversion(mc_scale *scale, mc_mvdxml_reader *reader, xmlNode *measure)
{
    if (mc_xml_child(measure, "IfcMeasureWithUnit"))
        measure = mc_xml_child(measure, "IfcMeasureWithUnit");
    const xmlNode *value = xmlFirstElementChild(mc_xml_child(measure, "ValueComponent"));
    double factor;
    if (!value || !read_number(&factor, mc_xml_text(reader->arena, value)) ||
        !read_inner_scale(scale, reader, mc_xml_child(measure, "UnitComponent")))
        return false;
    scale->factor *= factor;
    return true;
}

static bool read_product(mc_scale *scale, mc_mvdxml_reader *reader, xmlNode *elements)
{
    *scale = (mc_scale){.factor = 1};
    MC_EACH_ELEMENT (element, elements) {
        mc_scale base;
        double exponent;
        if (!read_number(&exponent, mc_xml_attribute(element, "Exponent")) ||
            !read_inner_scale(&base, reader, mc_xml_child(element, "Unit")))
            return false;
        scale->factor *= pow(base.factor, exponent);
    }
    return true;
}

static bool read_scale(mc_scale *scale, mc_mvdxml_reader *reader, xmlNode *unit)
{
    if (!unit || mc_xml_attribute(unit, "ConversionOffset"))
        return false;
    if (mc_xml_child(unit, "ConversionFactor"))
        return read_conversion(scale, reader, mc_xml_child(unit, "ConversionFactor"));
    if (mc_xml_child(unit, "Elements"))
        return read_product(scale, reader, mc_xml_child(unit, "Elements"));
    const char *prefix = mc_xml_attribute(unit, "Prefix");
    const char *name = mc_xml_attribute(unit, "Name");
    return name && mc_si_scale(scale, mc_slice_of(prefix ? prefix : ""), mc_slice_of(name));
}

const char *mc_read_settings(mc_mvdxml_reader *reader, xmlNode *settings)
{
    const char *fault = mc_report_stray_attributes(reader, settings, "precision relativePrecision");
    reader->document->precision = mc_read_precision(reader, settings, &fault);
    MC_EACH_ELEMENT (element, settings)
        if (!mc_xml_is(element, "Units"))
            mc_add_fault(&fault, mc_report_stray(reader, element));
    MC_EACH_ELEMENT (element, mc_xml_child(settings, "Units")) {
        if (mc_xml_is(element, "IfcMonetaryUnit"))
            continue;
        mc_default_unit unit = {.kind = mc_read_word(reader, element, "UnitType"),
                                .line = mc_xml_line(element)};
        mc_scale scale = {0};
        if (!unit.kind || !read_scale(&scale, reader, element) || !isnormal(scale.factor))
            unit.fault =
                mc_view_error(reader->diagnostics, "unknown-unit", unit.line,
                              "this <%s> cannot be converted to SI units", mc_xml_name(element));
        unit.factor = scale.factor;
        unit.offset = scale.offset;
        if (unit.kind)
            MC_PUSH_IN(reader->arena, &reader->document->units, unit);
        else
            mc_add_fault(&fault, unit.fault);
    }
    return fault;
}
