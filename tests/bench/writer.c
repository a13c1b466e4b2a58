/* Writing instances, and the start that all generated SPF models share. */
#include "generate.h"

#include <stdarg.h>
#include <stdio.h>

const char guid_digits[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";

void put(writer *w, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    w->bytes += (size_t)vprintf(format, values);
    va_end(values);
}

size_t instance(writer *w, const char *format, ...)
{
    put(w, "#%zu=", ++w->last_id);
    va_list values;
    va_start(values, format);
    w->bytes += (size_t)vprintf(format, values);
    va_end(values);
    return w->last_id;
}

uint64_t scramble(uint64_t number)
{
    number *= 0x9E3779B97F4A7C15U;
    return number ^ number >> 31;
}

const char *guid(writer *w)
{
    static char text[GUID_LENGTH + 1] = "2";
    uint64_t bits = scramble(++w->guids);
    for (int i = GUID_LENGTH - 1; i > 0; i--, bits = bits >> 6 | bits << 58)
        text[i] = guid_digits[bits % 64];
    return text;
}

void put_references(writer *w, const size_t *ids, size_t count)
{
    for (size_t i = 0; i < count; i++)
        put(w, "%c#%zu", i ? ',' : '(', ids[i]);
    put(w, ")");
}

void spf_start(writer *w)
{
    put(w,
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('ViewDefinition [DesignTransferView]'),'2;1');\n"
        "FILE_NAME('walls.ifc','2024-01-01T00:00:00',(''),(''),'bench_generate',"
        "'mvdcert - bench_generate - 1.0','');\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n");
    instance(w, "IFCCARTESIANPOINT((0.,0.,0.));\n");
    instance(w, "IFCAXIS2PLACEMENT3D(#1,$,$);\n");
    w->context = instance(w, "IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#2,$);\n");
    const size_t units = instance(w, "IFCUNITASSIGNMENT((#%zu));\n",
                                  instance(w, "IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);\n"));
    const size_t project = instance(w, "IFCPROJECT('%s',$,'Walls',$,$,$,$,(#%zu),#%zu);\n", guid(w),
                                    w->context, units);
    w->building =
        instance(w, "IFCBUILDING('%s',$,'Building',$,$,$,$,$,.ELEMENT.,$,$,$);\n", guid(w));
    instance(w, "IFCRELAGGREGATES('%s',$,$,$,#%zu,(#%zu));\n", guid(w), project, w->building);
}

void spf_end(writer *w)
{
    put(w, "ENDSEC;\nEND-ISO-10303-21;\n");
}
