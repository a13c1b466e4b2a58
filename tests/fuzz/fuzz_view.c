/* Any view that opens can be compiled, run, explained and shown. */
#include "mvdcert/mvd.h"
#include "tests/fuzz/fuzz.h"

static const char sample[] =
    "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');"
    "FILE_SCHEMA(('IFC4'));ENDSEC;DATA;#1=IFCWALL('g',$,'a',$,$,$,$,$,.SHEAR.);"
    "#2=IFCWALL('h',$,'a',$,$,$,$,$,$);#3=IFCPROPERTYSINGLEVALUE('P',$,IFCLENGTHMEASURE(2.),$);"
    "#4=IFCPROPERTYLISTVALUE('L',$,(IFCLABEL('x'),IFCINTEGER(1)),$);"
    "#5=IFCPROPERTYSET('i',$,'S',$,(#3,#4,#99));#6=IFCRELDEFINESBYPROPERTIES('j',$,$,$,(#1,#2),#5);"
    "#7=IFCRELAGGREGATES('k',$,$,$,#1,(#2));#8=IFCRELAGGREGATES('l',$,$,$,#2,(#1));"
    "#9=IFCPROPERTYSINGLEVALUE('D',$,IFCDATETIME('2024-02-29T23:00:00+01:00'),$);"
    "#10=IFCPROPERTYBOUNDEDVALUE('B',$,IFCINTEGER(9),IFCINTEGER(1),$,$);"
    "#11=IFCPROPERTYSINGLEVALUE('T',$,IFCDURATION('P1Y2M3DT4H'),$);"
    "#12=IFCPROPERTYSET('m',$,'U',$,(#9,#10,#11));#13=IFCWALLTYPE('n',$,$,$,$,(#12),$,$,'E',."
    "USERDEFINED.);"
    "#14=IFCRELDEFINESBYTYPE('o',$,$,$,(#2),#13);#15=IFCMATERIAL('M',$,'C');"
    "#16=IFCRELASSOCIATESMATERIAL('p',$,$,$,(#13),#15);#17=IFCCLASSIFICATION($,$,$,'K',$,$,$);"
    "#18=IFCCLASSIFICATIONREFERENCE($,'1',$,#17,$,$);#19=IFCRELASSOCIATESCLASSIFICATION('q',$,$,$,("
    "#1),#18);"
    "#20=IFCSPACE('r',$,$,$,$,$,$,$,$,$,$);#21=IFCRELCONTAINEDINSPATIALSTRUCTURE('s',$,$,$,(#1),#"
    "20);"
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
        mvdcert_check(&result, model, rules, &(mvdcert_check_options){.jobs = 1}, NULL) !=
            MVDCERT_OK ||
        mvdcert_explain(&text, model, rules, "#1", NULL, NULL) != MVDCERT_OK)
        abort();
    mvdcert_text_free(text);
    mvdcert_result_free(result);
    mvdcert_rules_free(rules);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static mvdcert_model *model;
    if (!model && mvdcert_model_read(&model, sample, sizeof sample - 1, "sample", NULL, NULL))
        abort();
    const input_file file = open_input(data, size);
    mvdcert_view *view;
    if (mvdcert_view_open(&view, file.path, &(mvdcert_view_options){.any_schema = true}, NULL) ==
        MVDCERT_OK)
        use(view, model);
    mvdcert_view_free(view);
    close_input(&file);
    return 0;
}
