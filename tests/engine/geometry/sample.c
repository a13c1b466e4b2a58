#include "tests/engine/geometry/sample.h"

static mc_arena arena;

mc_geometry *geometry_of_model(const mvdcert_model *model)
{
    mc_reader *const reader = MC_NEW(&arena, mc_reader);
    *reader = mc_reader_open(model, &arena);
    return mc_geometry_new(reader);
}

mc_geometry *geometry_of(const char *schema, const char *records)
{
    static const char common[] =
        "#900=IFCCARTESIANPOINT((0.,0.,0.));#901=IFCDIRECTION((1.,0.,0.));"
        "#902=IFCDIRECTION((0.,1.,0.));#903=IFCDIRECTION((0.,0.,1.));"
        "#904=IFCAXIS2PLACEMENT3D(#900,$,$);"
        "#910=IFCSPACE('s',$,$,$,$,#911,#912,$,$,$,$);#912=IFCPRODUCTDEFINITIONSHAPE($,$,(#913));"
        "#920=IFCPROJECT('p',$,$,$,$,$,$,$,#921);#921=IFCUNITASSIGNMENT((#922,#923));"
        "#922=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);"
        "#923=IFCCONVERSIONBASEDUNIT($,.PLANEANGLEUNIT.,'DEGREE',#924);"
        "#924=IFCMEASUREWITHUNIT(IFCPLANEANGLEMEASURE(0.0174532925199433),#925);"
        "#925=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.);";
    const char *const placement = strstr(records, "#911=") ? "" : "#911=IFCLOCALPLACEMENT($,#904);";
    const char *const body =
        strstr(records, "#913=") ? "" : "#913=IFCSHAPEREPRESENTATION($,'Body',$,(#1));";
    return geometry_of_model(
        model_of(schema, formatted("%s%s%s%s\n", records, common, placement, body)));
}

mc_instance numbered(const mc_geometry *geometry, uint64_t id)
{
    return mc_model_find(geometry->reader->model, id);
}

double next_random(void)
{
    static uint64_t state = 1;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (double)(state >> 11) * 0x1p-53;
}
