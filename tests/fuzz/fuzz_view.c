/* Any view that opens can be compiled, run, explained and shown. */
#include "mvdcert/mvd.h"
#include "tests/fuzz/fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

static const char sample[] =
    "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');"
    "FILE_SCHEMA(('IFC4'));ENDSEC;DATA;#1=IFCWALL('g',$,'a',$,$,$,$,$,.SHEAR.);"
    "#2=IFCWALL('h',$,'a',$,$,$,$,$,$);#3=IFCPROPERTYSINGLEVALUE('P',$,IFCLENGTHMEASURE(2.),$);"
    "#4=IFCPROPERTYLISTVALUE('L',$,(IFCLABEL('x'),IFCINTEGER(1)),$);"
    "#5=IFCPROPERTYSET('i',$,'S',$,(#3,#4,#99));#6=IFCRELDEFINESBYPROPERTIES('j',$,$,$,(#1,#2),#5);"
    "#7=IFCRELAGGREGATES('k',$,$,$,#1,(#2));#8=IFCRELAGGREGATES('l',$,$,$,#2,(#1));"
    "ENDSEC;END-ISO-10303-21;";

static void use(const mvdcert_view *view, const mvdcert_model *model)
{
    mvdcert_rules *rules;
    mvdcert_result *result;
    char *text;
    for (int format = MVDCERT_VIEW_TEXT; format <= MVDCERT_VIEW_CSV; format++) {
        mvdcert_view_show(&text, NULL, view, (mvdcert_view_format)format, NULL, NULL);
        mvdcert_text_free(text);
    }
    if (mvdcert_view_compile(&rules, view, mvdcert_model_schema(model), NULL) != MVDCERT_OK ||
        mvdcert_check(&result, model, rules, NULL, NULL) != MVDCERT_OK ||
        mvdcert_explain(&text, model, rules, "#1", NULL, NULL) != MVDCERT_OK)
        abort();
    mvdcert_text_free(text);
    mvdcert_result_free(result);
    mvdcert_rules_free(rules);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* Views are opened by path, so the input gets one that is only in memory. */
    const int file = memfd_create("view", 0);
    char path[32];
    snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    mvdcert_model *model;
    mvdcert_view *view;
    if (write(file, data, size) != (ssize_t)size ||
        mvdcert_model_read(&model, sample, sizeof sample - 1, "sample", NULL, NULL) != MVDCERT_OK)
        abort();
    if (mvdcert_view_open(&view, path, &(mvdcert_view_options){.any_schema = true}, NULL) ==
        MVDCERT_OK)
        use(view, model);
    mvdcert_view_free(view);
    mvdcert_model_free(model);
    close(file);
    return 0;
}
