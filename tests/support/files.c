#include "tests/support/files.h"

#include "engine/base/file.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static mc_arena arena;
static char *scratch_folder;

char *formatted(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *text = mc_arena_vformat(&arena, format, values);
    va_end(values);
    return text;
}

const char *shared_path(const char *relative)
{
    if (access(SOURCE_DIR "/../shared/corpus", R_OK) != 0) {
        fprintf(stderr, "skipped %s: ../shared/corpus is not there\n",
                criterion_current_test->name);
        cr_skip_test("../shared/corpus is not there");
    }
    return formatted(SOURCE_DIR "/../shared/%s", relative);
}

void require_program(const char *name)
{
    if (run("command -v %s", name).exit_code == 0)
        return;
    cr_assert_null(getenv("MVDCERT_TEST_ALL"), "%s is not installed", name);
    fprintf(stderr, "skipped %s: %s is not installed\n", criterion_current_test->name, name);
    cr_skip_test("%s is not installed; ./dev test --all installs it", name);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    return remove(path);
}

static void remove_scratch_folder(void)
{
    nftw(scratch_folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_path(const char *name)
{
    if (!scratch_folder) {
        const char *parent = getenv("TMPDIR");
        scratch_folder = mkdtemp(formatted("%s/mvdcert-test-XXXXXX", parent ? parent : "/tmp"));
        cr_assert_not_null(scratch_folder);
        atexit(remove_scratch_folder);
    }
    return formatted("%s/%s", scratch_folder, name);
}

const char *scratch_bytes(const char *name, mc_slice content)
{
    const char *path = scratch_path(name);
    mvdcert_error error;
    cr_assert_eq(mc_file_write(path, content, &error), MVDCERT_OK, "%s", error.message);
    return path;
}

const char *scratch_file(const char *name, const char *content)
{
    return scratch_bytes(name, mc_slice_of(content));
}

mc_slice file_content(const char *path)
{
    mc_text content = {.arena = &arena};
    mvdcert_error error;
    cr_assert_eq(mc_file_read(&content, path, &error), MVDCERT_OK, "%s", error.message);
    return (mc_slice){content.data, content.length};
}

command_result run(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    const char *command = mc_arena_vformat(&arena, format, values);
    va_end(values);
    const char *out = scratch_path(".out");
    const char *err = scratch_path(".err");
    const int status = system(formatted("export PATH=\"$(dirname '%s'):$PATH\" XDG_DATA_HOME='%s'\n"
                                        "{\n%s\n} </dev/null >'%s' 2>'%s'",
                                        PROGRAM_PATH, scratch_path(".data"), command, out, err));
    cr_assert(WIFEXITED(status), "killed: %s", command);
    return (command_result){WEXITSTATUS(status), file_content(out).data, file_content(err).data};
}

void expect_contains_at(const char *text, const char *part, const char *file, int line)
{
    cr_expect_not_null(strstr(text, part), "%s:%d: no \"%s\" in:\n%.4000s", file, line, part, text);
}
