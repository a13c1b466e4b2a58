#include "mvd/table/sheet.h"
#include "tests/support/suites.h"

/* Of the grid by file, which alone has this file as a column. */
static bool is_header(const mc_sheet_row *row)
{
    return mc_sheet_column(row, "View") == 0 && mc_sheet_column(row, "faulty.ifc") != MC_NO_COLUMN;
}

/* All cells of that grid, between bars. */
static const char *cells_of(const char *name)
{
    mc_arena arena = {0};
    mc_sheet sheet;
    mvdcert_error error;
    cr_assert_eq(mc_sheet_read(&sheet, &arena, name, file_content(scratch_path(name)),
                               &(mc_sheet_form){.is_header = is_header}, &error),
                 MVDCERT_OK, "%s", error.message);
    mc_text text = {.arena = &arena};
    MC_EACH (row, &sheet.rows) {
        MC_EACH (cell, &row->cells)
            mc_text_format(&text, "%s|", *cell);
        mc_text_add_char(&text, '\n');
    }
    const char *cells = formatted("%s", mc_text_string(&text));
    mc_arena_free(&arena);
    return cells;
}

Test(formats, all_agree_with_the_certificates)
{
    run_in_scratch("mvdcert suite in -o out");
    cr_expect_str_eq(
        query_json("out/matrix.json", "[.exchanges[].requirements[].files[0]]"),
        query_json("out/certificates/faulty*.json", "[.exchanges[].requirements[].mark]"));
    const char *cells = cells_of("out/matrix.csv");
    expect_contains(cells, "|Facility Criteria||(verdict)||fails|conforms|conforms|\n");
    expect_contains(cells, "|Facility Criteria|IfcSpace|Spatial Naming|required|unmet|met|met|\n");
    expect_contains(cells, "|not-exercised|met|not-exercised|\n");
    expect_contains(cells, "|not-provided|met|not-provided|\n");
    cr_expect_str_eq(cells_of("out/matrix.xlsx"), cells);
    expect_contains(file_content(scratch_path("out/matrix-products.csv")).data,
                    ",IfcSpace,Spatial Naming,required,unmet\r\n");
    cr_expect_str_eq(
        run_in_scratch("xmllint --xpath 'concat(count(//testcase), //failure/../@name)' "
                       "out/matrix.junit.xml")
            .out,
        "3faulty.ifc\n");
}

Test(formats, users_text_stays_text)
{
    run_in_scratch(
        "mv in/full.ifc 'in/=1+1<b>\"&.ifc'; mv in/minimal.ifc \"in/$(printf '\\377\\033').ifc\"\n"
        "mvdcert suite in -o out --product '<r><t>x</t></r>' >summary");
    const char *page = file_content(scratch_path("out/matrix.html")).data;
    expect_contains(page, "=1+1&#60;b&#62;&#34;&#38;.ifc");
    cr_expect(!strstr(page, "<r>") && !strchr(page, '\377') && !strchr(page, '\033'));
    expect_contains(file_content(scratch_path("out/matrix.csv")).data, "\"'=1+1<b>\"\"&.ifc\"");
    expect_contains(cells_of("out/matrix.xlsx"), "|<r><t>x</t></r>|");
    expect_exit(run_in_scratch("xmllint --noout out/matrix.junit.xml && mvdcert diff out out"), 0);
}

Test(formats, a_large_matrix_goes_on_further_pages_and_every_link_leads_somewhere)
{
    const command_result result = run_in_scratch(
        "{ printf 'Entity,Concept'; seq -f ',X%%g' 40 | tr -d '\\n'; echo\n"
        "  printf IfcSpace,Identity; yes ,R | head -40 | tr -d '\\n'; } >t.csv\n"
        "{ echo model,name; seq -f 'in/minimal.ifc,%%g' 110; } >s.csv\n"
        "mvdcert suite s.csv --table t.csv" QUICK " -o out >/dev/null; cd out\n"
        "cat matrix.html pages/* | grep -o '<td class=met><a' | wc -l\n"
        "cat matrix.html pages/* | grep -o 'href=\"[^\"#]\\+' | cut -c7- | sort -u >../links\n"
        "grep -q pages/ ../links && xargs ls <../links >/dev/null");
    expect_exit(result, 0);
    const char *met =
        query_json("out/matrix.json", "[.exchanges[].requirements[] | .files[], .products[]] | "
                                      "map(select(. == \"met\")) | length");
    cr_expect_str_eq(result.out, formatted("%s\n", met));
}
