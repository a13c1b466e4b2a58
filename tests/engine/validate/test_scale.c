#include "engine/base/limits.h"
#include "engine/validate/quick.h"
#include "engine/validate/record.h"
#include "tests/engine/validate/faults.h"

#include <inttypes.h>

enum { WALLS = 60000 };

/* Every wall has a fault of its own, shares its GlobalId with another, and is a part twice over. */
static const mvdcert_model *faulty_model(void)
{
    mc_text data = {0};
    for (unsigned i = 1; i <= WALLS; i++)
        mc_text_format(&data, "#%u=IFCWALL('%022u',$,5,$,$,$,$,$,$);\n", i, i % (WALLS / 2));
    for (unsigned relation = 1; relation <= 2; relation++) {
        mc_text_format(&data, "#%u=IFCRELAGGREGATES('1%021u',$,$,$,#1,(#%u", WALLS + relation,
                       relation, relation == 1 ? WALLS : 1);
        for (unsigned i = WALLS + relation - 2; i > 0; i--)
            mc_text_format(&data, ",#%u", i);
        mc_text_add(&data, "));\n");
    }
    const mvdcert_model *model = model_of("IFC4", data.data);
    mc_text_free(&data);
    return model;
}

static const char *all_kept(const mc_validation *validation)
{
    const char *text = "";
    MC_EACH (group, &validation->findings.groups)
        MC_EACH (finding, &(*group)->kept)
            text = formatted("%s%" PRIu64 " %" PRIu64 " %s\n", text, finding->count, finding->line,
                             finding->message);
    return text;
}

Test(scale, counts_exactly_and_alike_on_any_number_of_threads)
{
    const mvdcert_model *model = faulty_model();
    cr_expect_str_eq(faults_of(model), "inverse-cardinality×60000 wrong-type×60000 "
                                       "duplicate-global-id×30000 duplicate-member");
    const mc_validation *alone = validation_of(model, 1);
    cr_expect_eq(alone->findings.groups.items[1]->kept.count, MC_MAX_KEPT_FINDINGS);
    const char *expected = all_kept(alone);
    cr_expect_str_eq(all_kept(validation_of(model, 7)), expected);
}

static bool stop_midway(void *context, const char *stage, uint64_t done, uint64_t total)
{
    (void)context;
    return strcmp(stage, "validating") != 0 || done < total / 2;
}

Test(scale, can_be_cancelled)
{
    const mvdcert_check_options options = {.jobs = 3, .progress.report = stop_midway};
    mc_validation validation = {0};
    cr_expect_eq(mc_validate(&validation, faulty_model(), NULL, &options, NULL),
                 MVDCERT_ERROR_CANCELLED);
    mc_findings_free(&validation.findings);
}

/* How many records the quick check passes. The thorough one must find nothing in those. */
static size_t count_passed_quickly(const mvdcert_model *model)
{
    mc_shape *shapes = mc_shapes_of(model->schema);
    mc_checker *checker = calloc(1, sizeof *checker);
    cr_assert(shapes && checker);
    mc_checker_start(checker, model, shapes);
    size_t passed = 0;
    for (mc_instance i = 0; i < model->count; i++)
        if (mc_skip_valid_records(checker, i, i + 1) > i) {
            mc_check_record(checker, i);
            passed++;
        }
    if (checker->findings.groups.count > 0)
        cr_assert_fail("%s", checker->findings.groups.items[0]->kept.items->message);
    mc_checker_free(checker);
    free(checker);
    free(shapes);
    return passed;
}

Test(quick, never_passes_what_the_thorough_check_faults)
{
    const char *sample = "#1=IFCCARTESIANPOINT((-1.5E-07, 0.));\n#2= IFCPOLYLINE((#1,#1));\r\n"
                         "#3=IFCSIUNIT(*,.AREAUNIT.,$,.METRE.);#4=IFCGEOMETRICSET((#1,#2));\n"
                         "#5=IFCPROPERTYSINGLEVALUE('\\X\\E4''',$,IFCINTEGER(-12),#3);\n"
                         "#6=IFCPROPERTYSET('0000000000000000000001',$,'a',$,(#5));\n"
                         "#7=IFCTRIANGULATEDFACESET(#8,$,.T.,((1,2,3)),$);\n"
                         "#10=IFCINDEXEDPOLYGONALFACEWITHVOIDS((1,1,1),((1,2,10),(9,19,11)));"
                         "#8=IFCCARTESIANPOINTLIST3D(((0.,0.,0.)));#9=IFCX();";
    cr_assert_eq(count_passed_quickly(model_of("IFC4", sample)), 9);
    const char *text = spf_text("IFC4", sample);
    const size_t first = (size_t)(strstr(text, sample) - text);
    char *mutant = formatted("%s", text);
    for (size_t at = first; at < first + strlen(sample); mutant[at] = text[at], at++)
        for (const char *byte = "',()$*.#;-+019Ee \\\t/"; *byte; byte++) {
            mvdcert_model *model;
            mutant[at] = *byte;
            if (mvdcert_model_read(&model, mutant, strlen(mutant), "a.ifc", NULL, NULL) ==
                MVDCERT_OK)
                count_passed_quickly(model);
            mvdcert_model_free(model);
        }
}
