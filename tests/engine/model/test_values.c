#include "engine/base/limits.h"
#include "engine/base/vector.h"
#include "tests/support/models.h"

static mc_type_id type_named(const mvdcert_model *model, const char *name)
{
    return mc_schema_find(mvdcert_model_schema(model), mc_slice_of(name));
}

static mc_value member_at(const mvdcert_model *model, mc_value list, unsigned index)
{
    mc_cursor members = mc_value_members(model, &list);
    mc_value member;
    for (unsigned i = 0; i <= index; i++)
        cr_assert(mc_cursor_next(&members, &member), "the list has only %u members", i);
    return member;
}

static void expect_meaning(const char *written, const char *meaning)
{
    const mvdcert_model *model = model_of(
        "IFC4", formatted("#1=IFCMATERIAL('%s','next',$);#2=IFCMATERIAL('b',$,$);", written));
    cr_expect_str_eq(string_of(model, 1, "Name"), meaning);
    cr_expect_str_eq(string_of(model, 1, "Description"), "next", "behind '%s'", written);
    cr_expect_eq(mc_model_count(model), 2, "with '%s'", written);
}

Test(values, every_spelling_of_a_letter_means_the_same)
{
    const char *const cases[][2] = {
        {"\\X\\E4", "ä"},
        {"\\X2\\00E4\\X0\\", "ä"},
        {"\\X4\\000000E4\\X0\\", "ä"},
        {"a\\X\\00b", "a\uFFFDb"},
        {"\\S\\d", "ä"},
        {"\\PA\\\\S\\d", "ä"},
        {"\\PE\\\\S\\d\\S\\d\\PA\\\\S\\d", "ффä"},
        {"\\PB\\\\S\\h\\PI\\\\S\\p", "čğ"},
        {"\\X2\\65E5672C\\X0\\", "日本"},
        {"\\X2\\D83DDE00\\X0\\", "😀"},
        {"\\X2\\D83D\\X0\\\\X2\\DE00\\X0\\", "😀"},
        {"\\X4\\0001F600\\X0\\", "😀"},
        {"\\X2\\00e4\\X0\\", "ä"},
        {"\\S\\'", "§"},
        {"\\S\\', 1)", "§, 1)"},
        {"\\S\\\\", "Ü"},
        {"it''s ''''", "it's ''"},
        {"C:\\\\S\\\\", "C:\\S\\"},
        {"a\\N\\b", "ab"},
        {"", ""},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++)
        expect_meaning(cases[i][0], cases[i][1]);
}

Test(values, a_line_break_is_no_part_of_a_string)
{
    expect_meaning("a\nb\r\nc\rd", "abcd");
    expect_meaning("\\X\n2\\00\r\nE4\\X0\n\\", "ä");
    expect_meaning("it'\n's", "it's");
    expect_meaning("\\S\\\n',", "§,");
}

Test(values, a_string_may_hold_what_looks_like_records)
{
    expect_meaning(");#7=IFCWALL(/* ; = #", ");#7=IFCWALL(/* ; = #");
}

Test(values, malformed_strings_are_kept_as_written)
{
    const char *const cases[] = {"C:\\temp\\",      "\\X2\\\\X0\\",     "\\X2\\00E\\X0\\",
                                 "\\X2\\00E4",      "\\X2\\D83D\\X0\\", "\\X4\\00110000\\X0\\",
                                 "\\X\\G1",         "\\PZ\\",           "O'Brien",
                                 "5' 6\" by 3' 2\""};
    for (size_t i = 0; i < MC_COUNT(cases); i++)
        expect_meaning(cases[i], cases[i]);
    expect_meaning("\\X\\E4 \\q", "ä \\q");
}

Test(values, numbers_have_their_evident_value)
{
    const mvdcert_model *model = model_of(
        "IFC4", "#1=ifcCartesianPoint((5E-04, 1.5e2,7,.5,+2.,nan.,-1.#INF,1.E400,-nan(ind),9.));"
                "#2=IFCDIMENSIONALEXPONENTS(-9223372036854775808,9223372036854775808,"
                "2,0,0,0,0);");
    const mc_value list = attribute_of(model, 1, "Coordinates");
    const double reals[] = {0.0005, 150, 7, 0.5, 2, 0, 0, 0, 0, 9};
    for (unsigned i = 0; i < MC_COUNT(reals); i++) {
        const mc_value member = member_at(model, list, i);
        cr_expect_eq(member.kind, reals[i] > 0 ? MC_VALUE_REAL : MC_VALUE_INVALID, "member %u", i);
        cr_expect(member.kind != MC_VALUE_REAL || member.real == reals[i], "member %u", i);
        cr_expect_eq(member.type, type_named(model, "IfcLengthMeasure"));
    }
    cr_expect_eq(attribute_of(model, 2, "LengthExponent").integer, INT64_MIN);
    cr_expect_eq(attribute_of(model, 2, "MassExponent").kind, MC_VALUE_INVALID);
    cr_expect_eq(attribute_of(model, 2, "TimeExponent").integer, 2);
}

Test(values, carry_their_kind_and_type)
{
    const mvdcert_model *model =
        model_of("IFC4", "#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);"
                         "#2=IFCPROPERTYSINGLEVALUE('a',$, IfcLabel /*,*/ ( 'x' ) ,#1);"
                         "#3=IFCPROPERTYSINGLEVALUE('a',$,IFCBINARY(\"0FF\"),#99);"
                         "#4=IFCPROPERTYSINGLEVALUE('short');");
    cr_expect_eq(attribute_of(model, 1, "Dimensions").kind, MC_VALUE_DERIVED);
    cr_expect_eq(attribute_of(model, 1, "Prefix").kind, MC_VALUE_MISSING);
    cr_expect(mc_slice_equal(attribute_of(model, 1, "Name").text, mc_slice_of("METRE")));
    cr_expect_eq(attribute_of(model, 2, "Name").type, type_named(model, "IfcIdentifier"));
    cr_expect_eq(attribute_of(model, 2, "NominalValue").type, type_named(model, "IfcLabel"));
    cr_expect_str_eq(string_of(model, 2, "NominalValue"), "x");
    cr_expect_eq(attribute_of(model, 2, "Unit").type, type_named(model, "IfcSIUnit"));
    cr_expect_eq(attribute_of(model, 2, "Unit").instance, mc_model_find(model, 1));
    cr_expect_eq(attribute_of(model, 3, "NominalValue").kind, MC_VALUE_BINARY);
    cr_expect_eq(attribute_of(model, 3, "Unit").kind, MC_VALUE_INVALID);
    cr_expect_eq(attribute_of(model, 4, "Unit").kind, MC_VALUE_MISSING);
}

Test(values, a_damaged_record_does_not_lend_from_the_next)
{
    const mvdcert_model *model = model_of("IFC4", "#1=IFCMATERIAL('a,$,$);\n#2=IFCMATERIAL('b',(\n"
                                                  "#3=IFCMATERIAL('c','d','e');");
    cr_expect_eq(attribute_of(model, 1, "Name").kind, MC_VALUE_INVALID);
    cr_expect_eq(attribute_of(model, 1, "Category").kind, MC_VALUE_MISSING);
    cr_expect_eq(attribute_of(model, 2, "Category").kind, MC_VALUE_MISSING);
    cr_expect_str_eq(string_of(model, 3, "Category"), "e");
}

Test(values, nesting_ends_at_the_limit)
{
    char opening[2 * MC_MAX_NESTING] = {0};
    memset(opening, '(', sizeof opening - 1);
    const mvdcert_model *model = model_of("IFC4", formatted("#1=IFCDIRECTION(%s;", opening));
    unsigned depth = 0;
    for (mc_value value = attribute_of(model, 1, "DirectionRatios"); value.kind == MC_VALUE_LIST;
         depth++)
        value = member_at(model, value, 0);
    cr_expect_eq(depth, MC_MAX_NESTING);
}

Test(values, references_in_a_typed_list_lead_both_ways)
{
    const mvdcert_model *model = model_of(
        "IFC4",
        "#1=IFCPROPERTYSET('a',$,$,$,());#2=IFCPROPERTYSET('b',$,$,$,());"
        "#3=IFCRELDEFINESBYPROPERTIES('c',$,$,$,(),IFCPROPERTYSETDEFINITIONSET((#1,#2,#2)));"
        "#4=IFCRELDEFINESBYPROPERTIES('d',$,$,$,(),#2);");
    cr_expect_eq(member_at(model, attribute_of(model, 3, "RelatingPropertyDefinition"), 1).instance,
                 1);
    const mc_referrers *referrers =
        mc_model_referrers(model, type_named(model, "IfcRelDefinesByProperties"), 5);
    cr_expect_eq(mc_referrers_of(referrers, 0).count, 1);
    cr_expect_eq(mc_referrers_of(referrers, 3).count, 0);
    const mc_instances of_second = mc_referrers_of(referrers, 1);
    cr_assert_eq(of_second.count, 2);
    cr_expect(of_second.items[0] == 2 && of_second.items[1] == 3);
}

Test(values, referrers_of_all_subtypes_come_in_file_order)
{
    const mvdcert_model *model = model_of(
        "IFC4", "#1=IFCWALL('a',#9);#2=IFCBEAM('b',#9);#3=IFCWALL('c',#9);#9=IFCOWNERHISTORY();");
    const mc_instances found =
        mc_referrers_of(mc_model_referrers(model, type_named(model, "IfcRoot"), 1), 3);
    cr_assert_eq(found.count, 3);
    cr_expect(found.items[0] == 0 && found.items[1] == 1 && found.items[2] == 2);
    cr_expect_eq(mc_model_extent(model, type_named(model, "IfcElement")).count, 3);
    cr_expect_eq(mc_model_population(model, type_named(model, "IfcElement")), 0);
    cr_expect_eq(mc_model_population(model, type_named(model, "IfcWall")), 2);
}

Test(values, referrers_are_exact_for_any_crowd)
{
    enum { TARGETS = 40 };
    mc_text data = {0};
    for (unsigned i = 1; i <= TARGETS; i++)
        mc_text_format(&data, "#%u=IFCOWNERHISTORY();", i);
    for (unsigned id = 100, round = 1; round <= TARGETS; round++)
        for (unsigned target = TARGETS; target > round; target--)
            mc_text_format(&data, "#%u=IFCWALL('a',#%u);", id++, target);
    const mvdcert_model *model = model_of("IFC4", data.data);
    const mc_referrers *referrers = mc_model_referrers(model, type_named(model, "IfcWall"), 1);
    for (mc_instance target = 0; target < mc_model_count(model); target++) {
        const mc_instances found = mc_referrers_of(referrers, target);
        cr_assert_eq(found.count, target < TARGETS ? target : 0);
        for (size_t i = 0; i < found.count; i++)
            cr_assert_eq(mc_model_attribute(model, found.items[i], 1).instance, target);
    }
    mc_text_free(&data);
}

/* Walking the list for each read would take minutes. */
Test(values, an_attribute_behind_a_huge_list_is_at_hand, .timeout = 60)
{
    enum { MEMBERS = 200000 };
    mc_text data = {0};
    mc_text_add(&data, "#1=IFCSITE('a');#2=IFCRELCONTAINEDINSPATIALSTRUCTURE('b',$,$,$,(#1");
    for (unsigned i = 0; i < MEMBERS; i++)
        mc_text_add(&data, ",#1,#1,#1");
    mc_text_add(&data, "),#1);");
    const mvdcert_model *model = model_of("IFC4", data.data);
    unsigned found = 0;
    for (unsigned i = 0; i < MEMBERS; i++)
        found += mc_model_attribute(model, 1, 4).kind == MC_VALUE_LIST &&
                 mc_model_attribute(model, 1, 5).kind == MC_VALUE_INSTANCE;
    cr_expect_eq(found, MEMBERS);
    mc_text_free(&data);
}
