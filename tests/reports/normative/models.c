#include "tests/reports/normative/models.h"

#include "tests/support/cells.h"

static const char *with_elements(const char *model, const char *contained)
{
    return swapped(
        model, "DATA;\n",
        formatted("DATA;\n"
                  "#90=IFCWALL('0uB2k6NrfLRQw1AXpMSPzA',$,$,$,$,#95,$,$,$);\n"
                  "#91=IFCBEAM('" BEAM_ID "',$,$,$,$,#94,$,$,$);\n"
                  "#92=IFCRELAGGREGATES('2uB2k6NrfLRQw1AXpMSPzl',$,$,$,#90,(#91));\n"
                  "#93=IFCRELCONTAINEDINSPATIALSTRUCTURE('3uB2k6NrfLRQw1AXpMSPzl',$,$,$,(%s),#6);\n"
                  "#94=IFCLOCALPLACEMENT(#95,#96);\n"
                  "#95=IFCLOCALPLACEMENT($,#96);\n"
                  "#96=IFCAXIS2PLACEMENT3D(#97,$,$);\n"
                  "#97=IFCCARTESIANPOINT((0.,0.,0.));\n",
                  contained));
}

void write_models(void)
{
    const char *rooms = file_content("tests/reports/normative/rooms.ifc").data;
    const char *view = file_content("testfiles/views/room-areas.mvdxml").data;
    run_in_scratch("mkdir m");
    scratch_file("m/rooms.ifc", rooms);
    scratch_file("m/sound.ifc", with_elements(rooms, "#90"));
    scratch_file("m/broken.ifc", with_elements(rooms, "#90,#91"));
    scratch_file("view.mvdxml", view);
    scratch_file("asking.mvdxml",
                 swapped(view, "<ExchangeRequirements>",
                         "<Definitions><Definition><Link title='mvdcert:normative' href=''/>"
                         "</Definition></Definitions><ExchangeRequirements>"));
}
