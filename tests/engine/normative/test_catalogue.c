#include "engine/model/access.h"
#include "engine/normative/data.h"
#include "tests/engine/normative/cases.h"

static mc_arena arena;

Test(catalogue, rules_are_sorted_and_each_lies_in_the_tree_of_parts)
{
    const mvdcert_normative_rule *rule;
    for (size_t i = 0; (rule = mvdcert_normative_rule_at(i)); i++) {
        cr_expect(i == 0 || strcmp(mvdcert_normative_rule_at(i - 1)->code, rule->code) < 0);
        cr_expect(mvdcert_functional_part_find(rule->part), "%s", rule->code);
    }
    const char *top = "";
    const mvdcert_functional_part *part;
    for (size_t i = 0; (part = mvdcert_functional_part_at(i)); i++) {
        if (*part->parent)
            cr_expect_str_eq(part->parent, top, "%s is not below its parent", part->code);
        else
            top = part->code;
    }
    cr_expect_str_eq(mvdcert_normative_rule_find("sps007")->code, "SPS007");
    cr_expect_null(mvdcert_normative_rule_find("SPS004"));
}

Test(catalogue, has_the_enabled_rules_of_buildingsmart)
{
    const char *listed = file_content(shared_path("normative/rules.tsv")).data;
    const mvdcert_normative_rule *rule;
    for (size_t i = 0; (rule = mvdcert_normative_rule_at(i)); i++) {
        const char *start =
            formatted("\n%s\t%u\t%s\t%s\tenabled\t%s", rule->code, rule->version,
                      mvdcert_rule_kind_name(rule->kind), rule->severity, rule->schemas);
        cr_expect(strstr(listed, formatted("%s\t%s ", start, rule->part)) ||
                      strstr(listed, formatted("%s, view ", start)),
                  "%s", start);
    }
}

static const mvdcert_schema *schema_of(mc_schema_family family)
{
    return mc_builtin_schema(family == MC_IFC4X3 ? "IFC4X3_ADD2" : mc_family_name(family));
}

/* A misspelt name would match nothing, and so let a fault pass. */
Test(tables, every_deprecated_field_is_in_its_schema)
{
    for (mc_schema_family family = MC_IFC2X3; family <= MC_IFC4X3; family++) {
        const mc_data_section *section =
            mc_data_section_of(&arena, "deprecated", mc_slice_of(mc_family_name(family)));
        cr_assert_gt(section->rows.count, 10);
        MC_EACH (row, &section->rows) {
            char *attribute = formatted("%s", row->cells[0]);
            const mc_type_id entity = mc_named_entity(schema_of(family), strsep(&attribute, "."));
            cr_expect(
                entity != MC_NO_TYPE &&
                    (!attribute || mc_find_attribute(schema_of(family), entity, attribute) >= 0),
                "%s", row->cells[0]);
        }
    }
}

Test(command, rules_lists_the_tree_and_explains_a_rule)
{
    const command_result all = run("mvdcert rules");
    cr_expect_eq(all.exit_code, 0);
    for (size_t i = 0; i < MC_NORMATIVE_RULE_COUNT; i++)
        expect_contains(all.out, mvdcert_normative_rule_at(i)->code);
    const command_result one = run("mvdcert rules brp003");
    expect_contains(one.out, "Geometry representation > Boundary representation");
    expect_contains(one.out, "lie in one plane");
    expect_contains(run("mvdcert rules OJP").out, "LIP002");
    const command_result unknown = run("mvdcert rules SPS004");
    cr_expect_eq(unknown.exit_code, 2);
    expect_contains(unknown.err, "SPS004");
}
