/* A file that is wrapped at a fixed column gives the results of the unwrapped one. */
#include "engine/model/spf/lexer.h"
#include "engine/model/spf/quoted.h"
#include "tests/engine/validate/faults.h"

static const char every_token[] =
    "/* a * comment / */#1=IFCMATERIAL('it''s \\X2\\00E4\\X0\\ \\S\\''/**/,$,$);\n"
    "#20=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);\n"
    "#300 = IFCCARTESIANPOINT((1.25,-2.5E-03,+30.));\n"
    "#4000=IFCPROPERTYSINGLEVALUE('a',$,IFCBINARY(\"0FF\"),#20);\n"
    "#4001=IFCPROPERTYSINGLEVALUE('b',$,IFCINTEGER(-1234),#9999);\n"
    "#4002=IFCDIRECTION((5E-04,1.));";

/* Replaces the text's own line ends by one after every `width` bytes. */
static const char *wrapped(const char *text, size_t width, const char *line_end)
{
    mc_text out = {0};
    for (size_t column = 0; *text; text++) {
        if (*text == '\n' || *text == '\r')
            continue;
        mc_text_add_char(&out, *text);
        if (++column % width == 0)
            mc_text_add(&out, line_end);
    }
    const char *copy = formatted("%s", out.data);
    mc_text_free(&out);
    return copy;
}

/* The tokens of all records, with strings decoded, then the findings without their places. */
static const char *content_of(const mvdcert_model *model)
{
    mc_text out = {0};
    for (mc_instance i = 0; i < mc_model_count(model); i++) {
        const mc_slice record = mc_model_record(model, i);
        for (const char *at = record.data, *end = at + record.length; at < end;) {
            const mc_token token = mc_token_at(at, end);
            if (token.kind == MC_TOKEN_STRING)
                mc_string_decode(&out, mc_token_content(&token));
            else
                mc_text_append(&out, token.start, mc_token_text(&token).length);
            at = token.end;
        }
    }
    const char *content = formatted("%s%s|%s", mc_text_string(&out), faults_of(model),
                                    mc_model_info(model)->declared_view);
    mc_text_free(&out);
    return content;
}

Test(wrapped, every_width_and_line_end_gives_the_same_content)
{
    const char *text = spf_text("IFC4", every_token);
    const char *expected = content_of(model_from_text(text));
    expect_contains(expected, "(1.25,-2.5E-03,+30.)");
    expect_contains(expected, "malformed-real dangling-reference|ReferenceView_V1.2");
    const char *const line_ends[] = {"\n", "\r\n", "\r", "\n\n"};
    for (size_t width = 1; width <= 80; width++)
        for (size_t i = 0; i < MC_COUNT(line_ends); i++)
            cr_expect_str_eq(content_of(model_from_text(wrapped(text, width, line_ends[i]))),
                             expected, "width %zu, line end %zu", width, i);
}

Test(wrapped, a_single_line_break_may_stand_anywhere)
{
    const char *text = spf_text("IFC4", every_token);
    const char *expected = content_of(model_from_text(text));
    for (int at = 0; text[at]; at++) {
        const char *broken = formatted("%.*s\n%s", at, text, text + at);
        cr_expect_str_eq(content_of(model_from_text(broken)), expected, "%s", broken);
    }
}

Test(wrapped, raw_utf8_characters_may_be_split)
{
    const char *text = spf_text("IFC4", "#1=IFCMATERIAL('ä€𝄞ß',$,$);");
    for (size_t width = 1; width <= 8; width++)
        cr_expect_str_eq(string_of(model_from_text(wrapped(text, width, "\r\n")), 1, "Name"),
                         "ä€𝄞ß");
}

Test(wrapped, findings_have_the_line_and_column_of_the_file)
{
    const char *text = spf_text("IFC4", every_token);
    const char *unbroken = wrapped(text, SIZE_MAX, "");
    const size_t offset = (size_t)(strstr(unbroken, "#9999") - unbroken);
    for (size_t width = 1; width <= 80; width++) {
        const mc_findings *findings =
            &validation_of(model_from_text(wrapped(text, width, "\r\n")), 0)->findings;
        const mvdcert_finding *last =
            findings->groups.items[findings->groups.count - 1]->kept.items;
        cr_assert_str_eq(last->code, "dangling-reference");
        cr_expect_eq(last->line, offset / width + 1, "width %zu", width);
        cr_expect_eq(last->column, offset % width + 1, "width %zu", width);
    }
}

Test(wrapped, a_break_is_found_in_a_later_chunk)
{
    mc_text data = {0};
    for (unsigned id = 1; id <= 9000; id++)
        mc_text_format(&data, "#%u=IFCMATERIAL('a\nb',$,$);/* c\nd */\n", id);
    mc_text_add(&data, "#90\n01=IFCMATERIAL('a',$,$);\n#9002=IFCMATERIALLIST((#9\n001));");
    const mvdcert_model *model = model_of("IFC4", data.data);
    cr_expect_str_eq(faults_of(model), "");
    cr_expect_eq(mc_model_line(model, mc_model_find(model, 9002)), FIRST_DATA_LINE + 3 * 9000 + 2);
    mc_text_free(&data);
}

Test(wrapped, a_refusal_has_the_line_of_the_file)
{
    const char *text = "ISO-103\n03-21;HEA\nDER;\nFILE_SCHEMA(('IFC\n9'));ENDSEC;DATA;\n#1=A();";
    mvdcert_model *model;
    mvdcert_error error;
    cr_assert_neq(mvdcert_model_read(&model, text, strlen(text), "m.ifc", NULL, &error),
                  MVDCERT_OK);
    expect_contains(error.message, "IFC9");
    cr_expect_eq(error.line, 4);
}

Test(wrapped, a_signature_may_follow_the_end)
{
    const char *text = formatted("%sSIGNATURE\nMIIG\nAAAA\nENDSEC;\n", spf_text("IFC4", ""));
    cr_expect_str_eq(faults_of(model_from_text(text)), "");
}

Test(wrapped, real_models_keep_their_content)
{
    const char *const models[] = {"archicad16_japanese_unicode.ifc",
                                  "revit2019_Groups_commented.ifc", "pgsuper_bridge_ADD2.ifc"};
    for (size_t i = 0; i < MC_COUNT(models); i++) {
        const char *text = file_content(shared_path(formatted("corpus/models/%s", models[i]))).data;
        cr_expect(strcmp(content_of(model_from_text(wrapped(text, 72, "\r\n"))),
                         content_of(model_from_text(text))) == 0,
                  "%s", models[i]);
    }
}
