#include "tests/mvd/rooms/compared.h"

#include "engine/base/vector.h"

/* Keeps the results reachable, so that they are no leaks. */
static MC_VECTOR(mvdcert_result *) results;

const mvdcert_result *compared_files(const char *program_path, const char *design_path,
                                     double tolerance)
{
    mvdcert_program *program;
    mvdcert_model *design;
    mvdcert_result *result;
    mvdcert_error error;
    cr_assert_eq(mvdcert_program_open(&program, program_path, NULL, &error), MVDCERT_OK, "%s",
                 error.message);
    cr_assert_eq(mvdcert_model_open(&design, design_path, NULL, &error), MVDCERT_OK, "%s",
                 error.message);
    cr_assert_eq(mvdcert_compare_rooms(&result, program, design, tolerance, NULL, NULL, &error),
                 MVDCERT_OK, "%s", error.message);
    mvdcert_program_free(program);
    mvdcert_model_free(design);
    MC_PUSH(&results, result);
    return result;
}

const mvdcert_result *compared(const char *program, const char *design, double tolerance)
{
    return compared_files(scratch_file("program", program), scratch_file("design", design),
                          tolerance);
}

const char *refusal(const char *program)
{
    const char *const path = scratch_file("program", program);
    mvdcert_program *opened;
    mvdcert_error error;
    const mvdcert_status status = mvdcert_program_open(&opened, path, NULL, &error);
    mvdcert_program_free(opened);
    return status == MVDCERT_OK ? "" : formatted("%s", error.message + strlen(path));
}

const char *small_model(const char *schema, const char *records)
{
    return formatted(
        "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');"
        "FILE_SCHEMA(('%s'));ENDSEC;DATA;#1=IFCPROJECT('p',$,'P',$,$,$,$,$,#2);"
        "#2=IFCUNITASSIGNMENT((#3,#4));#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);"
        "#4=IFCCONVERSIONBASEDUNIT(#5,.AREAUNIT.,'square foot',#6);"
        "#5=IFCDIMENSIONALEXPONENTS(2,0,0,0,0,0,0);"
        "#6=IFCMEASUREWITHUNIT(IFCAREAMEASURE(0.09290304),#7);"
        "#7=IFCSIUNIT(*,.AREAUNIT.,$,.SQUARE_METRE.);\n%s\nENDSEC;END-ISO-10303-21;",
        schema, records);
}
