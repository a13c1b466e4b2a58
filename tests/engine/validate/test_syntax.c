#include "engine/base/limits.h"
#include "tests/engine/validate/faults.h"

/* Each case stands between sound records, and one fault behind them shows that checking went on. */
static void expect_cases(const char *const cases[][2], size_t count)
{
    for (size_t i = 0; i < count; i++)
        expect_faults(formatted("#90=IFCMATERIAL('a',$,$);\n%s\n#91=IFCMATERIAL('b',$,$);\n"
                                "#92=IFCMATERIALLIST((#90,#91,#93));",
                                cases[i][0]),
                      formatted("%s%sdangling-reference", cases[i][1], *cases[i][1] ? " " : ""));
}

Test(syntax, accepts_what_the_standard_allows)
{
    const char *const cases[][2] = {
        {"#1 /*'*/ = /*;*/ IFCMATERIAL /*#*/ ( 'a' /*=*/ , $ ,\t$ ) /**/ ; /* #2=X(); */", ""},
        {"#1=IFCMATERIAL('\\S\\'','\\X2\\D83DDE00\\X0\\ \\PB\\\\S\\a \\\\','a\r\nb);#5=X(');", ""},
        {"#0018446744073709551614=IFCDIRECTION((-0.,+1.5E+300,1.E-400));", ""},
        {"#1=IFCDIRECTION((0.00000000000000000000000000000000000000001,1.E-005));", ""},
        {"ENDSEC;DATA;", ""},
        {"ENDSEC;DATA('more',('IFC4'));", ""},
    };
    expect_cases(cases, MC_COUNT(cases));
}

Test(syntax, gives_one_finding_for_a_faulty_token)
{
    const char *const cases[][2] = {
        {"#1=IFCMATERIAL('C:\\a\\b',$,$);", "invalid-escape"},
        {"#1=IFCMATERIAL('\\X2\\\\X0\\',$,$);", "invalid-escape"},
        {"#1=IFCMATERIAL('\\X2\\DE00\\X0\\',$,$);", "invalid-escape"},
        {"#1=IFCMATERIAL('ends\\',$,$);", "invalid-escape"},
        {"#1=IFCMATERIAL('O'Brien',$,$);", "stray-apostrophe"},
        {"#1=IFCMATERIAL('a' 'b',$);", "stray-apostrophe"},
        {"#1=IFCMATERIAL('a,$,$);", "unclosed-string"},
        {"#1=IFCMATERIAL('a\tb',$,$);", "control-character?"},
        {"#1=IFCMATERIAL('\\X\\e4',$,$);", "lower-case"},
        {"#1=IfcMaterial('a',$,$);", "lower-case"},
        {"#1=IFCSIUNIT(*,.LengthUnit.,$,.METRE.);", "lower-case"},
        {"#1=IFCPROPERTYSINGLEVALUE('a',$,IfcLabel('b'),$);", "lower-case"},
        {"#1=IFCDIRECTION((1.e5,0.));", "lower-case"},
        {"#1=IFCDIRECTION((5E-04,.5));", "malformed-real×2"},
        {"#1=IFCDIRECTION((nan.,-1.#INF,1.E400));", "invalid-number×3"},
        {"#1=IFCDIRECTION((NaN,-nan(ind),1.#QNAN0));", "invalid-number×3"},
        {"#1=IFCDIMENSIONALEXPONENTS(99999999999999999999,0,0,0,0,0,0);", "invalid-number"},
        {"#1=IFCDIRECTION((1.2.3,1.E,-));", "invalid-token×3"},
        {"#1=IFCMATERIAL(\"a\",$,$);", "invalid-token"},
        {"#1=IFCMATERIALLIST((#));", "invalid-token"},
    };
    expect_cases(cases, MC_COUNT(cases));
}

Test(syntax, gives_one_finding_for_a_faulty_record)
{
    const char *const cases[][2] = {
        {"#1=IFCMATERIAL('a',,$);", "unexpected-text"},
        {"#1=IFCMATERIAL('a',$,$,);", "unexpected-text"},
        {"#1=IFCMATERIAL('a',$ $);", "unexpected-text"},
        {"#1=IFCMATERIAL('a',NULL,$);", "unexpected-text"},
        {"#1=IFCMATERIAL('a',$,$;", "unexpected-text"},
        {"#1=IFCMATERIAL('a',$,$));", "unexpected-text"},
        {"#1=IFCMATERIAL('a',$,", "unexpected-text"},
        {"#1=IFCMATERIAL;", "unexpected-text"},
        {"#1=;", "unexpected-text"},
        {"#1=IFCPROPERTYSINGLEVALUE('a',$,IFCLABEL('b','c'),$);", "unexpected-text"},
        {"#1=IFCMATERIAL('a',$,$);;", "unexpected-text"},
        {"1=IFCMATERIAL('a',$,$);", "unexpected-text"},
        {"// a remark", "unexpected-text"},
        {"// it's a remark", "unexpected-text"},
        {"#1=IFCMATERIAL('a',$,$)", "missing-semicolon"},
        {"ENDSEC;", "missing-keyword"},
        {"#0=IFCMATERIAL('a',$,$);", "invalid-id"},
        {"#99999999999999999999=IFCMATERIAL('a',$,$);", "invalid-id"},
        {"#90=IFCWALL('never judged');", "duplicate-id"},
    };
    expect_cases(cases, MC_COUNT(cases));
}

static const char *edited(const char *from, const char *to)
{
    const char *text = spf_text("IFC4", "#1=IFCMATERIAL('a',$,$);");
    const char *at = strstr(text, from);
    cr_assert(at, "%s", from);
    return formatted("%.*s%s%s", (int)(at - text), text, to, at + strlen(from));
}

Test(syntax, checks_the_header_and_the_ending)
{
    const char *const cases[][3] = {
        {"HEADER;", "/* c */ HEADER /* c */ ;", ""},
        {"ENDSEC;", "!OURS(1,(2));SECTION_LANGUAGE($,'ger');ENDSEC;", ""},
        {"21;\nHEADER", "21\nHEADER", "missing-semicolon"},
        {"HEADER;", "", "missing-keyword"},
        {"HEADER;", "HEADR;", "unexpected-text"},
        {"HEADER;", "header;", "lower-case"},
        {"ENDSEC;", "", "missing-keyword"},
        {"DATA;", "", "missing-keyword"},
        {"ENDSEC;\nEND", "END", "missing-keyword"},
        {"ENDSEC;\nEND", "ENDSEC\nEND", "missing-semicolon"},
        {"END-ISO-10303-21;", "END-ISO-10303-21", "missing-semicolon"},
        {"END-ISO-10303-21;", "END-ISO-10303-21;/* signed */", ""},
        {"END-ISO-10303-21;", "END-ISO-10303-21;\x1A", "unexpected-text"},
        {"ENDSEC;", "FILE_INFO('a');ENDSEC;", "header-record"},
        {"ENDSEC;", "FILE_SCHEMA(('IFC4'));ENDSEC;", "header-record"},
        {"FILE_NAME", "!FILE_NAME", "header-record"},
        {",'2;1'", "", "header-field-count header-field"},
        {"('tests')", "$", "header-field"},
        {"('tests')", "( )", ""},
        {"('ViewDefinition [ReferenceView_V1.2]')", "()", "header-field"},
        {"('tests')", "('a',5)", "header-field"},
        {"(('IFC4'))", "('IFC4')", "header-field"},
        {"(('IFC4'))", "(TYPED('IFC4'))", "header-field"},
        {"test.ifc", "C:\\test.ifc", "invalid-escape"},
        {"test.ifc", "it's.ifc", "stray-apostrophe"},
        {"'none');", "'none')", "missing-semicolon"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const char *faults = faults_of(model_from_text(edited(cases[i][0], cases[i][1])));
        cr_expect_str_eq(faults, cases[i][2], "\"%s\" for %s as %s", faults, cases[i][0],
                         cases[i][1]);
    }
}

static const char *limit_message(const char *before, char filler, size_t count, const char *after)
{
    mc_text data = {0};
    char *filling = malloc(count);
    cr_assert(filling);
    mc_text_add(&data, before);
    mc_text_append(&data, memset(filling, filler, count), count);
    mc_text_add(&data, after);
    free(filling);
    mc_validation validation = {0};
    mvdcert_error error = {0};
    cr_expect_eq(mc_validate(&validation, model_of("IFC4", data.data), NULL, NULL, &error),
                 MVDCERT_ERROR_LIMIT);
    mc_findings_free(&validation.findings);
    mc_text_free(&data);
    return formatted("%s", error.message);
}

Test(syntax, refuses_what_is_past_a_limit)
{
    expect_contains(limit_message("#1=IFCDIRECTION(", '(', 1000000, ");"),
                    "test.ifc:8: lists are nested deeper than the limit of 32");
    expect_contains(limit_message("#1=IFCMATERIAL('a','", 'x', MC_MAX_TOKEN_BYTES, "',$);"),
                    "test.ifc:8: a value is longer than the limit of 64 MiB");
}
