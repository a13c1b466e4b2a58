#include "tests/reports/plan/house.h"
#include "tests/support/cells.h"

#include <math.h>
#include <stdlib.h>

#define SHAPE(number) "//path[@data-global-id='" HOUSE_ID(number) "']"

Test(html, links_failures_and_shapes_both_ways_without_a_script)
{
    const char *page = certificate_of(HOUSE, "page.html", "");
    cr_expect_str_eq(in_page(page, "count(//svg)"), "2");
    cr_expect_str_eq(in_page(page, "string(" SHAPE(100) "/@class)"), "wall failed");
    cr_expect_str_eq(in_page(page, "string(" SHAPE(120) "/@class)"), "door");
    cr_expect_str_eq(in_page(page, "string(" SHAPE(161) "/../@href)"), "#c2");
    cr_expect_str_eq(in_page(page, "string(//*[@id='c0']//a[@data-instance=100]/@href)"),
                     in_page(page, "concat('#', " SHAPE(100) "/../@id)"));
    cr_expect_str_eq(in_page(page, "count(//*[@id='c0']//a[@data-instance=170][not(@href)])"), "1");
    cr_expect_str_eq(in_page(page, "string(//figcaption)"),
                     "Not drawn: 1 element whose shape is malformed or not supported.");
}

Test(html, keeps_names_as_text)
{
    const char *page = certificate_of(HOUSE, "page.html", "");
    cr_expect_str_eq(in_page(page, "concat(//figure/h3, '|', //svg/text[2], '|', //svg/text[3])"),
                     "Ground <&>|101|</svg><script>\"Hall\"");
    cr_expect_str_eq(in_page(page, "count(//svg//script)"), "0");
}

Test(html, has_no_plans_when_told_so_and_the_same_verdict)
{
    const char *page = certificate_of(HOUSE, "page.html", "--no-plans");
    cr_expect_str_eq(in_page(page, "count(//svg | //*[@id='plans'] | //a[@data-instance][@href])"),
                     "0");
    const char *beside = scratch_path("beside.json");
    certificate_of(HOUSE, "with.html", formatted("-o '%s'", beside));
    cr_expect_str_eq(file_content(beside).data,
                     file_content(certificate_of(HOUSE, "alone.json", "")).data);
}

Test(html, is_computed_only_for_a_format_that_shows_plans)
{
    const char *command = "mvdcert check " HOUSE " --view " HOUSE_VIEW " --stats --format";
    expect_contains(run("%s html", command).err, "drawing plans");
    cr_expect_null(strstr(run("%s json", command).err, "drawing plans"));
    cr_expect_null(strstr(run("%s html --no-plans", command).err, "drawing plans"));
}

Test(html, gives_a_users_stylesheet_plans_only_where_it_asks)
{
    const char *sheet = "<xsl:stylesheet version='1.0' "
                        "xmlns:xsl='http://www.w3.org/1999/XSL/Transform'><xsl:template match='/'>"
                        "<html><p>Mine</p></html></xsl:template></xsl:stylesheet>";
    const char *option = formatted("--stylesheet '%s'", scratch_file("own.xsl", sheet));
    cr_expect_str_eq(in_page(certificate_of(HOUSE, "a.html", option), "count(//svg)"), "0");
    scratch_file("own.xsl", swapped(sheet, "</p>", "</p><section id='plans'/>"));
    cr_expect_str_eq(in_page(certificate_of(HOUSE, "b.html", option), "count(//svg)"), "2");
}

Test(html, leads_from_a_failure_to_its_shape_and_back_in_a_browser)
{
    require_program("chromium");
    const char *page = scratch_file(
        "driven.html",
        formatted("%s<script>%s</script>", file_content(certificate_of(HOUSE, "p.html", "")).data,
                  file_content("tests/reports/plan/drive_plans.js").data));
    const char *seen = printed(
        run("HOME='%s' timeout 300 chromium --headless --no-sandbox --disable-gpu "
            "--disable-dev-shm-usage --disable-background-networking --disable-component-update "
            "--host-resolver-rules='MAP * ~NOTFOUND' --dump-dom 'file://%s'",
            scratch_path(""), page));
    expect_contains(seen, "start: Ground [100,161] BODY\n");
    expect_contains(seen, "storey: Upper [100] BODY\n");
    expect_contains(seen, "choose: Ground [161] BODY\n");
    expect_contains(seen, "locate: Ground [100] IfcWall South\n");
    expect_contains(seen, "enter: Ground [100] IfcWall: Wall text\n");
    expect_contains(seen, "back: Ground [100] #100 in c0\n");
}

Test(html, is_the_same_for_any_number_of_jobs)
{
    const char *model = shared_path("corpus/models/revit2020_Duplex_IFC4.ifc");
    const char *one = file_content(certificate_of(model, "one.html", "-j 1")).data;
    expect_contains(one, "class='door'");
    cr_expect(strcmp(one, file_content(certificate_of(model, "four.html", "-j 4")).data) == 0);
}

Test(suite, draws_plans_and_drops_them_when_run_again_without)
{
    const char *out = scratch_path("out");
    const char *command =
        formatted("mvdcert suite tests/reports/plan --view " HOUSE_VIEW " -o '%s'", out);
    const char *count = formatted("cat '%s'/certificates/*.html | grep -c '<svg'", out);
    cr_assert_eq(run("%s", command).exit_code, 1);
    cr_expect_str_eq(run("%s", count).out, "2\n");
    cr_assert_eq(run("%s --no-plans", command).exit_code, 1);
    cr_expect_str_eq(run("%s", count).out, "0\n");
}

Test(compare, colours_rooms_by_their_deviation)
{
    const char *list =
        scratch_file("rooms.csv", "Name,LongName,NetPlannedArea\n101,Hall,25\n201,Attic,20\n");
    const char *page = scratch_path("page.html");
    const command_result result = run("mvdcert compare '%s' " HOUSE " -o '%s'", list, page);
    cr_assert_eq(result.exit_code, 1, "%s", result.err);
    cr_expect_str_eq(in_page(page, "string(" SHAPE(130) "/@class)"), "room failed far-below");
    expect_contains(in_page(page, "string(" SHAPE(139) "/@class)"), " within");
    cr_expect_str_eq(in_page(page, "string(//svg/text[4])"), "−20.0%");
}

static const char *plan_annex(const char *model, const char *options)
{
    return printed(run("pdftotext -layout '%s' - | tr -s ' \\n' ' ' | sed -n 's/.* Plans //p'",
                       certificate_of(model, "annex.pdf", options)));
}

Test(pdf, shows_only_the_storeys_that_fail)
{
    const char *low_wall = swapped(file_content(HOUSE).data, "#7,6000.)", "#7,2800.)");
    const char *annex = plan_annex(scratch_file("low.ifc", low_wall), "");
    expect_contains(annex, "Ground <&>");
    expect_contains(annex, " 101 ");
    expect_contains(annex, "Not drawn: 1 element");
    expect_contains(annex, "Stair text: 1 on this plan.");
    cr_expect_null(strstr(annex, "Upper"));
    cr_expect_str_empty(plan_annex(HOUSE, "--no-plans"));
}

/* Unpacks the model's BCF, and returns the folder of the topic whose title has these words. */
static const char *topic_folder(const char *model, const char *title, const char *options)
{
    return printed(
        run("unzip -qo '%s' -d '%s' && dirname \"$(grep -l '<Title>.*%s' '%s'/*/*.bcf)\"",
            certificate_of(model, "topics.bcf", options), scratch_path("bcf"), title,
            scratch_path("bcf")));
}

Test(bcf, aims_the_camera_at_the_instances)
{
    const char *numbers = printed(run("grep -oP '(?<=<[XYZ]>)[^<]*' '%s/viewpoint.bcfv'",
                                      topic_folder(HOUSE, "Stair text", "")));
    const double flight[] = {500000 - 1.3, 6000000 - 2.4, 0.5};
    double values[9], upright = 0;
    for (size_t i = 0; i < 9; i++)
        values[i] = strtod(numbers, (char **)&numbers);
    const double distance = (flight[2] - values[2]) / values[5];
    cr_expect(distance > 1 && distance < 5, "%g", distance);
    for (size_t i = 0; i < 3; i++) {
        cr_expect_float_eq(values[i] + distance * values[3 + i], flight[i], 0.001);
        upright += values[3 + i] * values[6 + i];
    }
    cr_expect(fabs(upright) < 1e-9 && values[8] > 0);
}

Test(bcf, gives_every_topic_a_folder_entry_and_a_snapshot_of_its_own_instances)
{
    const char *stair = topic_folder(HOUSE, "Stair text", "");
    const char *listing = formatted("unzip -Z1 '%s' | grep -c", scratch_path("topics.bcf"));
    cr_expect_str_eq(printed(run("%s /$", listing)), "4");
    cr_expect_str_eq(printed(run("%s /snapshot.png$", listing)), "4");
    expect_contains(file_content(formatted("%s/markup.bcf", stair)).data,
                    "<Snapshot>snapshot.png</Snapshot>");
    cr_expect(strncmp(file_content(formatted("%s/snapshot.png", stair)).data, "\x89PNG", 4) == 0);
    /* The two topics on walls mark the same shape. */
    cr_expect_str_eq(printed(run("cksum '%s'/../*/*.png | cut -d' ' -f1 | sort -u | wc -l", stair)),
                     "3");
}

Test(bcf, tells_nothing_of_the_geometry_without_plans)
{
    const char *stair = topic_folder(HOUSE, "Stair text", "--no-plans");
    cr_expect_str_eq(printed(run("ls '%s'", stair)), "markup.bcf\nviewpoint.bcfv");
    cr_expect_null(strstr(file_content(formatted("%s/viewpoint.bcfv", stair)).data, "Camera"));
}

Test(bcf, is_written_without_snapshots_where_there_is_no_font)
{
    setenv("FONTCONFIG_FILE", scratch_file("fonts.conf", "<fontconfig/>"), 1);
    const char *stair = topic_folder(HOUSE, "Stair text", "");
    cr_expect_str_eq(printed(run("ls '%s'", stair)), "markup.bcf\nviewpoint.bcfv");
    expect_contains(file_content(formatted("%s/markup.bcf", stair)).data,
                    "No snapshot: pictures need a font");
}

Test(bcf, has_a_topic_for_findings_on_an_instance_with_a_global_id)
{
    const char *faulty = swapped(file_content(HOUSE).data, "'Door',$", "'Door',5");
    const char *model = scratch_file("faulty.ifc", swapped(faulty, "900.,50.)", "900.,$)"));
    const char *door = topic_folder(model, "IfcDoor.Description", "");
    expect_contains(file_content(formatted("%s/viewpoint.bcfv", door)).data, HOUSE_ID(120));
    cr_expect_neq(run("grep -q '<Title>.*Profile' '%s'/../*/markup.bcf", door).exit_code, 0);
}

Test(bcf, with_cameras_satisfies_the_schemas_of_version_2_1)
{
    const char *schemas = shared_path("corpus/xsd/bcf-2.1");
    const char *topic = topic_folder(HOUSE, "Project text", "");
    printed(run("xmllint --noout --schema '%s/markup.xsd' '%s'/../*/markup.bcf &&"
                "xmllint --noout --schema '%s/visinfo.xsd' '%s'/../*/viewpoint.bcfv",
                schemas, topic, schemas, topic));
}
