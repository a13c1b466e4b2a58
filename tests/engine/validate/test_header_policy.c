#include "engine/validate/header_policy.h"
#include "tests/support/models.h"

static const mvdcert_model *model_with(const char *description, const char *time_stamp,
                                       const char *system, const char *data)
{
    return model_from_text(
        formatted("ISO-10303-21;HEADER;FILE_DESCRIPTION((%s),'2;1');\nFILE_NAME('','%s',(''),(''),'"
                  "','%s','');"
                  "FILE_SCHEMA(('IFC2X3'));ENDSEC;DATA;%sENDSEC;END-ISO-10303-21;",
                  description, time_stamp, system, data));
}

/* The fields that the policy warns of, each between spaces. */
static const char *faulty_fields(const mvdcert_model *model)
{
    mc_findings findings = {0};
    mc_check_header_policy(&findings, model, NULL);
    const char *fields = " ";
    MC_EACH (group, &findings.groups) {
        cr_expect_eq((*group)->kept.items->severity, MVDCERT_SEVERITY_WARNING);
        fields = formatted("%s%s ", fields, (*group)->kept.items->attribute);
    }
    mc_findings_free(&findings);
    return fields;
}

Test(header_policy, names_the_faulty_field)
{
    const char *const view = "'ViewDefinition [CoordinationView_V2.0, AnyAddOnView]'";
    const char *const time = "2024-02-29T09:41:25.5+01:00", *const system = "A - B - 1.0-rc1";
    const char *const cases[][4] = {
        {view, time, system, " "},
        {"'ViewDefinition [ReferenceView]'", time, system, " description "},
        {"'Comment [none]'", time, system, " description "},
        {view, "2023-02-29T09:41:25", system, " time_stamp "},
        {view, "2024-02-29T09:41", system, " time_stamp "},
        {view, time, "B 1.0", " originating_system "},
        {view, time, "A-Z -  B - v1", " company_name application_name version "},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++)
        cr_expect_str_eq(faulty_fields(model_with(cases[i][0], cases[i][1], cases[i][2], "")),
                         cases[i][3], "case %zu", i);
}

Test(header_policy, agrees_with_the_verdicts_of_buildingsmart)
{
    const char *at = file_content(shared_path("corpus/verdicts/EXPECTED.tsv")).data;
    size_t count = 0;
    for (; (at = strstr(at, "\nheader-policy/")); count++) {
        const char *path = formatted("%.*s", (int)strcspn(at + 1, "\t"), at + 1);
        const char *folder = strchr(path, '/') + 1;
        const char *field = formatted(" %.*s ", (int)strcspn(folder, "/"), folder);
        at += 1 + strcspn(at + 1, "\n");
        const char *text = file_content(shared_path(formatted("corpus/verdicts/%s", path))).data;
        /* One file names a schema that does not exist, for which it would be refused. */
        const char *invalid = strstr(text, "IFCINVALID");
        if (invalid)
            text = formatted("%.*sIFC4%s", (int)(invalid - text), text, strchr(invalid, '\''));
        const char *fields = faulty_fields(model_from_text(text));
        cr_expect_eq(strstr(fields, field) != NULL, strncmp(at - 4, "fail", 4) == 0, "%s:%s", path,
                     fields);
    }
    cr_expect_gt(count, 70);
}

Test(header_policy, warns_of_a_string_over_256_characters)
{
    const char *const view = "'ViewDefinition [CoordinationView_V2.0]'";
    const char *const time = "2024-02-29T09:41:25", *const system = "A - B - 1";
    const char *const cases[][3] = {
        {formatted("%s,'%0256d','%0256d'", view, 0, 0), system, " "},
        {formatted("%s,'%0255d\\X2\\00E4\\X0\\'", view, 0), system, " "},
        {formatted("%s,'%0257d'", view, 0), system, " description "},
        {view, formatted("A - B%0248d - 1", 0), " originating_system "},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++)
        cr_expect_str_eq(faulty_fields(model_with(cases[i][0], time, cases[i][1], "")), cases[i][2],
                         "case %zu", i);
}

Test(exporter, comes_from_the_header_or_else_the_application)
{
    const char *const revit = "#1=IFCORGANIZATION($,'Maker Tool 2021 (ENU)',$,$,$);"
                              "#2=IFCAPPLICATION(#1,'Not Defined','Not Defined','x');"
                              "#3=IFCAPPLICATION(#1,'2021','Maker Tool 2021 (ENU)','Tool');";
    const char *const cases[][3] = {
        {"M\\X\\FCller - Plan 3D 26 (ENU) - 26.1", revit, "Müller|Plan 3D|26.1"},
        {"21.1 - Exporter 21.1 - Alternate UI 21.1", revit, "Maker|Tool|2021"},
        {"Planner <25.0.4> debug build", "", "|Planner|25.0.4"},
        {"Windows", "", "||"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const mvdcert_model_info *info = mvdcert_model_describe(model_with(
            "'ViewDefinition [, A]','ViewDefinition[B , C]'", "", cases[i][0], cases[i][1]));
        cr_expect_str_eq(
            formatted("%s|%s|%s", info->company, info->application, info->application_version),
            cases[i][2]);
        cr_expect_str_eq(info->declared_view, "A, B, C");
    }
}
