#include "tests/reports/sample.h"

Test(page, filters_and_searches_in_a_browser)
{
    require_program("chromium");
    const mc_certificate sample = sample_certificate("Storey");
    const char *page = scratch_file(
        "driven.html",
        formatted("%s<script>%s</script>", file_content(written(&sample, MVDCERT_FORMAT_HTML)).data,
                  file_content("tests/reports/drive_page.js").data));
    const char *seen = output_of(
        run("HOME='%s' timeout 300 chromium --headless --no-sandbox --disable-gpu "
            "--disable-dev-shm-usage --disable-background-networking --disable-component-update "
            "--host-resolver-rules='MAP * ~NOTFOUND' --dump-dom 'file://%s'",
            scratch_path(""), page));
    expect_contains(seen, "start: Naming,Geometry,Height,Area,Zones,Identity,Storey "
                          "[Lobby,Kitchen,Storey,Porch]\n");
    expect_contains(seen, "unmet: Naming,Geometry [");
    expect_contains(seen, "excluded: Geometry [Porch]\n");
    const char *with_area = "Naming,Geometry,Height,Area,Zones,Identity,Storey "
                            "[Lobby,Kitchen,Storey,Porch,Attic]\n";
    expect_contains(seen, formatted("square: %s", with_area));
    expect_contains(seen, "search: Naming [Kitchen]\n");
    expect_contains(seen, "nothing:  []\n");
    expect_contains(seen, "exchange: Identity []\n");
    expect_contains(seen, formatted("link: %s", with_area));
}

Test(page, groups_failures_by_reason_and_maps_each_exchange)
{
    const mc_certificate sample = sample_certificate("Storey");
    const char *page = written(&sample, MVDCERT_FORMAT_HTML);
    cr_expect_str_eq(xpath(page, "string(//*[@id='c1']//h4)"), "LongName has no value 2 absent");
    expect_contains(xpath(page, "string(//*[@id='c1'])"), "2 more are counted but not listed");
    cr_expect_str_eq(xpath(page, "concat(count((//table)[1]//a), ' ', count((//table)[2]//a))"),
                     "6 1");
    cr_expect_str_eq(xpath(page, "string(//a[@href='#c2']/@class)"), "warning optional");
}

Test(page, counts_the_examples_that_it_leaves_out)
{
    const mc_certificate sample = sample_certificate("Storey");
    mc_certified_concept *naming = &sample.concepts.items[1];
    mc_arena arena = {0};
    while (naming->failures.count < 1500)
        MC_PUSH_IN(&arena, &naming->failures, naming->failures.items[0]);
    naming->facts.absent = 1499;
    const char *page = written(&sample, MVDCERT_FORMAT_HTML);
    cr_expect_str_eq(xpath(page, "count(//*[@id='c1']//bdi)"), "1000");
    expect_contains(xpath(page, "string(//*[@id='c1']/div/p[last()])"), "500 more are counted");
    cr_expect_eq(naming->failures.count, 1500);
    mc_arena_free(&arena);
}
