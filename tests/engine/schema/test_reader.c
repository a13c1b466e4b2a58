#include "engine/base/limits.h"
#include "engine/schema/load.h"
#include "engine/schema/program.h"
#include "tests/support/files.h"

static mc_arena arena;
static mvdcert_error error;

static const mvdcert_schema *read_text(const char *text, mc_schema_purpose purpose)
{
    const mvdcert_schema *schema = NULL;
    mc_schema_read(&schema, &arena, mc_slice_of(text), "s.exp", purpose, &error);
    return schema;
}

static const mvdcert_schema *read_body(const char *body, mc_schema_purpose purpose)
{
    return read_text(formatted("SCHEMA s;\n%s\nEND_SCHEMA;", body), purpose);
}

static const char *type_of(const mvdcert_schema *schema, const char *entity, unsigned position)
{
    mc_text text = {.arena = &arena};
    const mc_entity *found = &schema->entities[mc_schema_find(schema, mc_slice_of(entity))];
    mc_text_add_type(&text, schema, found->attributes[position].type);
    return text.data;
}

Test(reader, reads_declarations_in_any_order_and_case)
{
    const mvdcert_schema *schema =
        read_text("\xEF\xBB\xBF(* a (* nested *) remark *) schema Park 'v1'; -- tail\r"
                  "entity Oak subtype of (tree); self\\Tree.Age : Years; end_entity;"
                  "entity Tree abstract supertype of (oneof (Oak)); Age : optional integer;"
                  " a, b : array [1:2] of optional unique list [1:n + 1] of string(3) fixed;"
                  "end_entity; type Years = integer; end_type; end_schema;",
                  MC_SCHEMA_WHOLE);
    cr_assert_not_null(schema, "%s", error.message);
    cr_expect_str_eq(schema->name, "PARK");
    cr_expect_str_eq(schema->types[0].name, "Tree");
    cr_expect(schema->entities[0].abstract && schema->entities[0].attributes[0].optional);
    cr_expect_not(schema->entities[1].attributes[0].optional);
    cr_expect_str_eq(type_of(schema, "Tree", 0), "INTEGER");
    cr_expect_str_eq(type_of(schema, "Oak", 0), "Years");
    cr_expect_str_eq(type_of(schema, "Oak", 2),
                     "ARRAY [1:2] OF OPTIONAL UNIQUE LIST [1:?] OF STRING(3) FIXED");
}

Test(reader, names_the_line_and_cause_of_a_fault)
{
    static const char *const cases[][2] = {
        {"ENTITY a;\n b : c;\nEND_ENTITY;", "s.exp:3: c is not declared"},
        {"ENTITY a; END_ENTITY;\nTYPE A = REAL; END_TYPE;", ":3: A is already declared on line 2"},
        {"ENTITY a SUBTYPE OF (b); END_ENTITY;", "the supertype b is no declared entity"},
        {"ENTITY a SUBTYPE OF (a); END_ENTITY;", "the supertypes of a form a circle"},
        {"ENTITY a SUBTYPE OF (b, c); END_ENTITY;", "several supertypes"},
        {"ENTITY e; END_ENTITY; TYPE a = a; END_TYPE;", "the definition of a never ends"},
        {"TYPE a = SELECT ); END_TYPE; ENTITY e; END_ENTITY;",
         "s.exp:2: expected `(`, found `)` (column 17, in the declaration of a); if this is the "
         "published subset schema of a view, give it with --subset"},
        {"ENTITY a; END_ENTITY;\n  b;",
         "s.exp:3: expected a declaration or `END_SCHEMA`, found `b` (column 3)"},
        {"ENTITY a;\n WHERE w : 'open",
         "s.exp:3: this string is never closed (column 12, in the declaration of a)"},
        {"ENTITY a; INVERSE b : a FOR c; END_ENTITY;", "a has no explicit attribute c"},
        {"ENTITY a; WHERE w : (1 > 0; END_ENTITY;", "expected a closing bracket, found `;`"},
        {"FUNCTION f : REAL;", "expected `END_FUNCTION`, but the text ends"},
        {"\n(* open", "s.exp:3: this remark is never closed"},
        {"USE FROM other;", "long form"},
        {"", "declares no entity"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        cr_assert_null(read_body(cases[i][0], MC_SCHEMA_WHOLE), "%s", cases[i][0]);
        cr_expect_eq(error.status, MVDCERT_ERROR_INPUT);
        expect_contains(error.message, cases[i][1]);
    }
    cr_assert_null(read_text("ISO-10303-21;", MC_SCHEMA_WHOLE));
    expect_contains(error.message, "expected an EXPRESS file");
    cr_expect_null(strstr(error.message, "--subset"));
}

Test(reader, refuses_nesting_past_the_limit)
{
    mc_text type = {.arena = &arena};
    for (unsigned i = 0; i <= MC_MAX_EXPRESS_NESTING; i++)
        mc_text_add(&type, "SET OF ");
    cr_assert_null(read_body(formatted("TYPE a = %s REAL; END_TYPE;", type.data), MC_SCHEMA_WHOLE));
    cr_expect_eq(error.status, MVDCERT_ERROR_LIMIT);
}

Test(reader, a_faulty_rule_spoils_no_other)
{
    const mvdcert_schema *schema = read_body(
        "ENTITY a; n : REAL; WHERE\n bad : m > 0;\n good : n > 0; END_ENTITY;", MC_SCHEMA_WHOLE);
    cr_assert_not_null(schema);
    cr_expect_eq(schema->program->rule_count, 2);
    cr_assert_eq(schema->program->faulty.count, 1);
    cr_expect_str_eq(schema->program->faulty.items[0]->fault, "s.exp:3: m is not declared");
}

Test(reader, forgives_a_subset_what_it_left_out)
{
    const mvdcert_schema *subset =
        read_body("TYPE v = SELECT ); END_TYPE; ENTITY a SUBTYPE OF (gone); b : missing;"
                  " INVERSE c : SET OF a FOR stripped; END_ENTITY;",
                  MC_SCHEMA_SUBSET);
    cr_assert_not_null(subset, "%s", error.message);
    cr_expect_eq(subset->entity_count, 1);
    cr_expect_eq(subset->types[subset->entities[0].attributes[0].type].kind, MC_TYPE_UNDECLARED);
}

Test(reader, reads_the_published_subsets_as_they_are)
{
    const char *cobie = file_content(shared_path("views/cobie/COBie.exp")).data;
    const char *bpie = file_content(shared_path("views/bpie/BPie2013.exp")).data;
    cr_expect_eq(read_text(cobie, MC_SCHEMA_SUBSET)->entity_count, 100);
    cr_expect_eq(read_text(bpie, MC_SCHEMA_SUBSET)->entity_count, 99);
    cr_expect_null(read_text(cobie, MC_SCHEMA_WHOLE));
    expect_contains(error.message, "--subset");
    cr_expect_null(read_text(bpie, MC_SCHEMA_WHOLE));
    expect_contains(error.message, "--subset");
}

Test(reader, the_fuzzing_seed_is_sound)
{
    const mvdcert_schema *schema =
        read_text(file_content("tests/fuzz/seeds/express/garden.txt").data, MC_SCHEMA_WHOLE);
    cr_assert_not_null(schema, "%s", error.message);
    MC_EACH (routine, &schema->program->faulty)
        cr_expect_fail("%s", (*routine)->fault);
}
