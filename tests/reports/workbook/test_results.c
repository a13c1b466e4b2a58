#include "engine/base/workbook_parts.h"
#include "mvd/table/sheet.h"
#include "reports/workbook/results.h"
#include "tests/support/cells.h"
#include "tests/support/models.h"

#define MODEL "testfiles/bpie/faulty-program.ifc"

static mc_arena arena;
static const char *wanted_heading;

static bool is_header(const mc_sheet_row *row)
{
    return mc_sheet_column(row, wanted_heading) != MC_NO_COLUMN;
}

/* The sheet that has this heading. */
static mc_sheet sheet_with(mc_slice workbook, const char *heading)
{
    wanted_heading = heading;
    mc_sheet sheet;
    mvdcert_error error;
    cr_assert(
        !mc_sheet_read(&sheet, &arena, "a", workbook, &(mc_sheet_form){is_header, NULL}, &error),
        "%s", error.message);
    cr_assert_not_null(sheet.header, "no sheet has %s", heading);
    return sheet;
}

static const char *cell(const mc_sheet *sheet, const mc_sheet_row *row, const char *heading)
{
    return mc_sheet_cell(row, mc_sheet_column(sheet->header, heading));
}

static const char *summary_item(mc_slice workbook, const char *item)
{
    const mc_sheet sheet = sheet_with(workbook, "Item");
    MC_EACH (row, &sheet.rows)
        if (strcmp(cell(&sheet, row, "Item"), item) == 0)
            return cell(&sheet, row, "Value");
    return "";
}

static const mvdcert_result *checked(const char *text, bool keep_instances)
{
    static mvdcert_result *result;
    mvdcert_result_free(result);
    const mvdcert_model *model = model_from_text(text);
    mvdcert_view *view;
    mvdcert_rules *rules;
    mvdcert_extra_options extra = mvdcert_default_extra_options();
    extra.keep_instances = keep_instances;
    cr_assert(!mvdcert_view_open(&view, "bpie", NULL, NULL) &&
              !mvdcert_view_compile(&rules, view, mvdcert_model_schema(model), NULL) &&
              !mvdcert_check_with(&result, model, rules,
                                  &(mvdcert_check_options){.max_failures = 1}, &extra, NULL));
    mvdcert_rules_free(rules);
    mvdcert_view_free(view);
    return result;
}

static mc_slice workbook_of(const mvdcert_result *result, size_t most_rows)
{
    mc_certificate certificate;
    mc_certificate_describe(&certificate, &arena, result, &(mvdcert_report_options){0});
    mc_text out = {.arena = &arena};
    mc_writing writing = {.certificate = &certificate, .out = &out};
    cr_assert(!mc_write_workbook_within(&writing, most_rows));
    mc_arena_free(&writing.arena);
    return (mc_slice){out.data, out.length};
}

Test(workbook, has_a_row_for_every_instance_and_concept)
{
    const mc_slice workbook = workbook_of(checked(file_content(MODEL).data, true), 100000);
    const mc_sheet table = sheet_with(workbook, "Applicable");
    size_t judged_count = 0, found = 0;
    MC_EACH (row, &table.rows)
        if (*cell(&table, row, "Facility Criteria") ||
            *cell(&table, row, "Discipline Specifications"))
            judged_count += strtoul(cell(&table, row, "Applicable"), NULL, 10);
    const mc_sheet rows = sheet_with(workbook, "Storey");
    cr_expect_gt(judged_count, 100);
    cr_expect_eq(rows.rows.count, judged_count);
    MC_EACH (row, &rows.rows) {
        if (strcmp(cell(&rows, row, "Concept"), "Spatial Naming") != 0 ||
            strcmp(cell(&rows, row, "Class"), "IfcSpace") != 0)
            continue;
        const bool is_102 = strcmp(cell(&rows, row, "GlobalId"), "01xZ0fcHfMW9qgnVtvYIbA") == 0;
        cr_expect_str_eq(cell(&rows, row, "Result"), is_102 ? "unmet" : "met");
        cr_expect_str_eq(cell(&rows, row, "Reason"), is_102 ? "LongName has no value" : "");
        cr_expect_str_neq(cell(&rows, row, "Storey"), "");
        found += is_102;
    }
    cr_expect_eq(found, 1);
    cr_expect_str_eq(summary_item(workbook, "Verdict"), "fails");
    cr_expect_str_eq(summary_item(workbook, "Left out"), "");
}

Test(workbook, keeps_failures_first_and_says_what_it_left_out)
{
    const mc_slice workbook = workbook_of(checked(file_content(MODEL).data, true), 3);
    const mc_sheet rows = sheet_with(workbook, "Storey");
    cr_expect_eq(rows.rows.count, 3);
    MC_EACH (row, &rows.rows)
        cr_expect_str_eq(cell(&rows, row, "Result"), "unmet");
    expect_contains(summary_item(workbook, "Left out"), "limit of a sheet: 2 unmet, 6 warning, ");
}

Test(workbook, passes_are_kept_only_when_asked_for_and_change_no_other_report)
{
    char *reports[2];
    for (int keep = 1; keep >= 0; keep--) {
        const mvdcert_result *result = checked(file_content(MODEL).data, keep);
        const size_t naming = cell_index(result, "IfcSpace/Spatial Naming");
        cr_expect_eq(mvdcert_result_instance(result, naming, 0) != NULL, keep);
        cr_assert(
            !mvdcert_report_render(&reports[keep], NULL, result, MVDCERT_FORMAT_JSON, NULL, NULL));
        if (!keep)
            expect_contains(summary_item(workbook_of(result, 100), "Left out"), "only examples");
    }
    cr_expect_str_eq(reports[0], reports[1]);
    mvdcert_text_free(reports[0]);
    mvdcert_text_free(reports[1]);
}

Test(workbook, names_stay_text)
{
    static const char *const names[] = {"=1+1", "007", "1-2", "<r><t>x</t></r>", "http://a/b"};
    for (size_t i = 0; i < MC_COUNT(names); i++) {
        const char *text = swapped(file_content(MODEL).data, "'102'", formatted("'%s'", names[i]));
        const mc_slice workbook = workbook_of(checked(text, true), 10);
        const mc_sheet rows = sheet_with(workbook, "Storey");
        size_t found = 0;
        MC_EACH (row, &rows.rows)
            found += strcmp(cell(&rows, row, "Name"), names[i]) == 0;
        cr_expect_gt(found, 0, "%s", names[i]);
        const char *xml =
            run("unzip -p '%s' '*/sheet3.xml'", scratch_bytes("a.xlsx", workbook)).out;
        cr_expect(strstr(xml, "<autoFilter") && !strstr(xml, "<f>") && !strstr(xml, "hyperlink"));
    }
}

Test(workbook, that_of_a_comparison_has_its_rooms_and_every_result)
{
    const char *const path = scratch_path("compared.xlsx");
    const char *const list =
        scratch_file("rooms.csv", "Name,NetPlannedArea\n101,30\n102,16\n7,1\n8,1");
    run("mvdcert compare '%s' testfiles/bpie/room-program.ifc --max-failures 1 -o '%s'", list,
        path);
    const mc_slice workbook = file_content(path);
    const mc_sheet rooms = sheet_with(workbook, "Deviation"),
                   rows = sheet_with(workbook, "Outcome");
    cr_assert_eq(rooms.rows.count, 6);
    cr_expect_str_eq(cell(&rooms, rooms.rows.items, "Result"), "too-small");
    cr_expect_str_eq(cell(&rooms, rooms.rows.items, "Designed (m²)"), "24.00");
    mc_text found = {.arena = &arena};
    MC_EACH (row, &rows.rows)
        if (strcmp(cell(&rows, row, "Concept"), "Programmed Room") == 0)
            mc_text_format(&found, "%s %s %d;", cell(&rows, row, "Name"),
                           cell(&rows, row, "Result"), strcmp(cell(&rows, row, "File"), list) == 0);
    cr_expect_str_eq(found.data, "7 unmet 1;8 unmet 1;101 met 0;102 met 0;");
    cr_expect_str_empty(summary_item(workbook, "Left out"));
}

Test(workbook, is_not_written_if_its_temporary_files_are_cut_short)
{
    const char *const path = scratch_path("cut.xlsx");
    const command_result result =
        run("trap '' XFSZ; ulimit -f 64; mvdcert check " MODEL " -o '%s'", path);
    cr_expect_eq(result.exit_code, 2);
    expect_contains(result.err, "cannot write the workbook whole");
    cr_expect_neq(run("test -e '%s'", path).exit_code, 0);
}

Test(workbook, a_part_that_is_cut_or_not_listed_is_noticed)
{
    static const char *const changes[][2] = {
        {"xl/worksheets/sheet3.xml", "s|</worksheet>||"},
        {"xl/_rels/workbook.xml.rels", "s|sheet2|sheet1|"},
        {"[Content_Types].xml", "s|/xl/styles|/xl/other|"},
    };
    const mc_slice whole = workbook_of(checked(file_content(MODEL).data, true), 10);
    cr_expect(mc_workbook_is_whole(whole, (uint64_t[]){100}, 1));
    cr_expect_not(mc_workbook_is_whole(whole, (uint64_t[]){1000000}, 1));
    const char *const path = scratch_bytes("whole.xlsx", whole);
    for (size_t i = 0; i < MC_COUNT(changes); i++) {
        const char *const folder = scratch_path(formatted("parts%zu", i));
        cr_assert_eq(run("unzip -q '%s' -d '%s' && cd '%s' && sed -i '%s' '%s' && zip -qrD a.zip .",
                         path, folder, folder, changes[i][1], changes[i][0])
                         .exit_code,
                     0);
        cr_expect_not(mc_workbook_is_whole(file_content(formatted("%s/a.zip", folder)), NULL, 0),
                      "%zu", i);
    }
}
