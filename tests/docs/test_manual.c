/* The manual's commands run, its links lead somewhere, and its example is the one that we build. */
#include "tests/support/files.h"

#include <ctype.h>
#include <glob.h>
#include <unistd.h>

#define BLOCK_START "\n```sh\n"
#define BLOCK_END "\n```\n"

static void for_each_page(void (*visit)(const char *path, char *text))
{
    glob_t pages;
    cr_assert_eq(glob("{README.md,docs/*.md}", GLOB_BRACE, NULL, &pages), 0);
    for (size_t i = 0; i < pages.gl_pathc; i++)
        visit(pages.gl_pathv[i], formatted("%s", file_content(pages.gl_pathv[i]).data));
    globfree(&pages);
}

/* Every command must succeed, unless its line ends with a comment such as "# exits with 1". */
static void run_block(const char *page, const char *folder, const char *block)
{
    const command_result result =
        run("cd '%s' && sed -E '/^\\.\\/dev /d; s/# exits with ([0-9]).*/"
            "\\&\\& exit 1 || exited_with \\1/' '%s' >../script &&\n"
            "TMPDIR=$PWD bash -eu -o pipefail -c 'exited_with() { (($? == $1)); }; . ../script'",
            folder, scratch_file("block", block));
    cr_expect_eq(result.exit_code, 0, "%s:\n%s\n%s", page, block, result.err);
}

static size_t block_count;

/* The blocks of a page share a folder that looks like a clone after ./dev build. */
static void run_blocks(const char *page, char *text)
{
    const char *folder = scratch_path("clone");
    if (!strstr(text, BLOCK_START))
        return;
    run("to='%s'; rm -rf \"$to\"; mkdir -p \"$to/build\"; cp -r docs rules testfiles \"$to\"\n"
        "ln -s '%s' \"$to/build\"",
        folder, PROGRAM_PATH);
    for (char *block; (block = strstr(text, BLOCK_START)); block_count++) {
        text = strstr(block, BLOCK_END);
        cr_assert_not_null(text, "%s: a block has no end", page);
        *text++ = '\0';
        run_block(page, folder, block + strlen(BLOCK_START));
    }
}

Test(manual, every_sh_block_runs)
{
    for_each_page(run_blocks);
    cr_expect_gt(block_count, 0);
}

/* Whether a heading has this anchor: its words in lower case, joined by dashes. */
static bool has_anchor(const char *text, const char *anchor)
{
    while ((text = strstr(text, "\n#"))) {
        text += strspn(text, "\n# ");
        char *const found = formatted("%.*s", (int)strcspn(text, "\n"), text);
        char *end = found;
        for (const char *c = found; *c; c++)
            if (isalnum((unsigned char)*c) || strchr(" -_", *c))
                *end++ = (char)(*c == ' ' ? '-' : tolower((unsigned char)*c));
        *end = '\0';
        if (strcmp(found, anchor) == 0)
            return true;
    }
    return false;
}

static void follow_links(const char *page, char *text)
{
    const char *slash = strrchr(page, '/');
    const int folder_length = slash ? (int)(slash + 1 - page) : 0;
    while ((text = strstr(text, "]("))) {
        text += strlen("](");
        const char *target = formatted("%.*s", (int)strcspn(text, "#)"), text);
        if (strchr(target, ':'))
            continue;
        const char *path = *target ? formatted("%.*s%s", folder_length, page, target) : page;
        cr_assert_eq(access(path, F_OK), 0, "%s links to %s", page, target);
        text += strlen(target);
        const char *anchor = formatted("%.*s", (int)strcspn(text, ")"), text);
        if (*anchor)
            cr_expect(has_anchor(file_content(path).data, anchor + 1), "%s links to %s%s", page,
                      target, anchor);
    }
}

Test(manual, every_link_leads_to_a_file_and_its_heading)
{
    for_each_page(follow_links);
}

Test(manual, shows_the_example_as_it_is)
{
    expect_contains(file_content("docs/library.md").data,
                    file_content("docs/examples/certify.c").data);
}
