#include "engine/base/file.h"
#include "engine/base/system/files.h"
#include "engine/schema/tool/tool.h"

#include <stdio.h>
#include <stdlib.h>

static const char usage[] = "usage: schema_tool table OUTPUT FILE.exp\n"
                            "       schema_tool code OUTPUT TABLE...\n";

typedef struct job {
    mc_express_reading reading;
    char **inputs; /* ended by NULL */
    void (*write)(void *context);
    mc_text out;
} job;

static mc_slice read_input(job *work, const char *path)
{
    mc_text content = {.arena = work->reading.arena};
    work->reading.path = path;
    if (mc_file_read(&content, path, &work->reading.fault) != MVDCERT_OK)
        longjmp(*work->reading.escape, 1);
    return (mc_slice){mc_text_string(&content), content.length};
}

static void write_table(void *context)
{
    job *work = context;
    mc_declarations declarations = {0};
    mc_lexer lexer = mc_lexer_start(&work->reading, read_input(work, work->inputs[0]), 1);
    mc_read_declarations(&declarations, &lexer);
    mc_write_table(&work->out, mc_schema_build(&declarations, &work->reading),
                   mc_path_name(work->inputs[0]));
}

static void write_code(void *context)
{
    job *work = context;
    mc_text list = {.arena = work->reading.arena};
    mc_text_add(&work->out, "#include \"engine/schema/builtin.h\"\n");
    for (char **path = work->inputs; *path; path++) {
        mc_declarations declarations = {0};
        mc_read_table(&declarations, &work->reading, read_input(work, *path));
        mc_write_code(&work->out, &list, mc_schema_build(&declarations, &work->reading));
    }
    mc_text_format(&work->out, "const mvdcert_schema mc_builtin_schemas[] = {\n%s{0}};\n",
                   list.data);
}

static mvdcert_status attempt(void *context)
{
    job *work = context;
    return mc_express_attempt(&work->reading, work->write, work) ? MVDCERT_OK
                                                                 : work->reading.fault.status;
}

int main(int count, char **arguments)
{
    const bool table = count == 4 && strcmp(arguments[1], "table") == 0;
    if (!table && (count < 4 || strcmp(arguments[1], "code") != 0)) {
        fputs(usage, stderr);
        return EXIT_FAILURE;
    }
    mc_arena arena = {0};
    job work = {.reading = {.arena = &arena},
                .inputs = arguments + 3,
                .write = table ? write_table : write_code,
                .out = {.arena = &arena}};
    mvdcert_error *error = &work.reading.fault;
    const bool done = mc_arena_run(&arena, attempt, &work, error) == MVDCERT_OK &&
                      mc_file_write(arguments[2], (mc_slice){work.out.data, work.out.length},
                                    error) == MVDCERT_OK;
    if (!done)
        fprintf(stderr, "schema_tool: %s\n", error->message);
    mc_arena_free(&arena);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
