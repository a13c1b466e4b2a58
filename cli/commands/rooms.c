#include "mvdcert/rooms.h"

#include "cli/terminal.h"
#include "cli/workspace.h"
#include "engine/base/system/program.h"

#include <string.h>
#include <strings.h>

enum { WARNINGS_SHOWN = 20 };

static struct {
    cli_model_settings model;
    const char *format, *output;
} settings;

static const cli_option options[] = {
    {.name = "format",
     .kind = CLI_TEXT,
     CLI_FIELD(settings, format),
     .choices = (const char *const[]){"csv", "xlsx", NULL},
     .help = "format of the list (default: by the ending of -o, else csv)"},
    {.name = "output",
     .letter = 'o',
     .kind = CLI_OUTPUT,
     CLI_FIELD(settings, output),
     .value = "FILE",
     .help = "write the list here, not to standard output"},
    {0},
};

static void show_warnings(const char *lines)
{
    size_t count = 0;
    for (size_t length; *lines; lines += length + (lines[length] != '\0')) {
        length = strcspn(lines, "\n");
        if (count++ < WARNINGS_SHOWN)
            cli_note("%.*s", (int)length, lines);
    }
    if (count > WARNINGS_SHOWN)
        cli_note("and %zu more", count - WARNINGS_SHOWN);
}

static bool write_list(const mvdcert_model *model, mvdcert_list_format format)
{
    char *bytes, *warnings;
    size_t size;
    mvdcert_error error;
    if (!cli_succeeded(mvdcert_room_list(&bytes, &size, &warnings, model, format, &error), &error))
        return false;
    const bool written = cli_deliver(settings.output, bytes, size);
    show_warnings(warnings);
    mvdcert_text_free(bytes);
    mvdcert_text_free(warnings);
    return written;
}

static cli_exit run(const cli_call *call)
{
    const bool to_file = settings.output && strcmp(settings.output, "-") != 0;
    const char *const ending = to_file ? strrchr(settings.output, '.') : NULL;
    const char *const name = settings.format ? settings.format : ending ? ending + 1 : "csv";
    const bool is_workbook = strcasecmp(name, "xlsx") == 0;
    if (!is_workbook && strcasecmp(name, "csv") != 0)
        return cli_error(
            "%s: the ending names no format; give --format, or end it in .csv or .xlsx",
            settings.output);
    if (is_workbook && !to_file && mc_is_terminal(stdout))
        return cli_error("a workbook is not for the terminal: give -o FILE.xlsx");
    cli_workspace work = {0};
    const bool written = cli_open_model(&work, call->operands.items[0], &settings.model) &&
                         write_list(work.model, is_workbook ? MVDCERT_LIST_XLSX : MVDCERT_LIST_CSV);
    cli_workspace_free(&work);
    return written ? CLI_EXIT_OK : CLI_EXIT_NOT_JUDGED;
}

const cli_command cli_rooms_command = {
    .name = "rooms",
    .operands = "MODEL",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "write a model's room list and room data as CSV or XLSX",
    .description = "Write a row for each space of a model, with its net area, storey, zones and "
                   "properties. 'mvdcert compare' reads the list as a room program.",
    .groups = {{options, &settings}, {cli_model_options, &settings.model}},
    .examples = {{"Start a room program from a model", "design.ifc -o rooms.xlsx"}},
    .run = run,
};
