/* The public functions for room programs and room lists. */
#include "mvdcert/rooms.h"

#include "engine/base/file.h"
#include "engine/base/sha256.h"
#include "engine/check/comparison_result.h"
#include "engine/compare/room_program.h"
#include "mvd/document/named_checks.h"
#include "mvd/rooms/list.h"
#include "mvd/suite/find.h"
#include "mvd/view.h"

#include <inttypes.h>
#include <stdlib.h>

struct mvdcert_program {
    mc_arena arena;
    /* A model, with the view that says how programs write their schedules and design intent. */
    mvdcert_model *model;
    mvdcert_view *view;
    /* Or a list. */
    mc_room_list list;
    char sha256[MC_SHA256_TEXT_SIZE];
    uint64_t bytes;
};

typedef struct open_job {
    mvdcert_program *program;
    const char *path;
    const mvdcert_model_options *options;
    mvdcert_error *error;
    mc_text content;
    mc_arena scratch;
} open_job;

static mvdcert_status check_rooms(const mc_rooms *rooms, mc_arena *arena, mvdcert_error *error)
{
    if (!rooms->all.count)
        return mc_fail(error, MVDCERT_ERROR_INPUT, rooms->path, 0,
                       "not a room program: it has no %s",
                       rooms->reader ? "IfcSpace" : "rooms below its header");
    const mc_room_faults faults = mc_find_unusable_names(rooms, arena);
    if (!faults.count)
        return MVDCERT_OK;
    return mc_fail(error, MVDCERT_ERROR_INPUT, rooms->path, faults.items[0].line, "%s%s",
                   faults.items[0].message,
                   faults.count == 1
                       ? ""
                       : mc_arena_format(arena, " (and %zu more such, the next at %" PRIu64 ")",
                                         faults.count - 1, faults.items[1].line));
}

/* For standard input and pipes, which cannot be looked at before they are read. */
static bool starts_like_model(mc_slice content)
{
    const char *const text = content.data + strspn(content.data, "\xEF\xBB\xBF \t\r\n");
    return strncmp(text, "ISO-10303-21", strlen("ISO-10303-21")) == 0 ||
           strncmp(text, "<?xml", strlen("<?xml")) == 0;
}

static mvdcert_status read_list_or_model(open_job *job)
{
    mvdcert_program *const program = job->program;
    if (strcmp(job->path, "-") == 0 || !mc_is_model_file(job->path)) {
        MC_TRY(mc_file_read(&job->content, job->path, job->error));
        const mc_slice content = {mc_text_string(&job->content), job->content.length};
        if (starts_like_model(content))
            return mvdcert_model_read(&program->model, content.data, content.length, job->path,
                                      job->options, job->error);
        program->bytes = content.length;
        mc_sha256_in(&program->arena, program->sha256, content);
        return mc_room_list_read(&program->list, &program->arena,
                                 mc_arena_string(&program->arena, job->path), content, job->error);
    }
    return mvdcert_model_open(&program->model, job->path, job->options, job->error);
}

static mvdcert_status open_program(void *context)
{
    open_job *const job = context;
    mvdcert_program *const program = job->program;
    MC_TRY(read_list_or_model(job));
    mc_arena_share_job(&job->scratch, &program->arena);
    if (!program->model)
        return check_rooms(&program->list.rooms, &job->scratch, job->error);
    const mc_rooms rooms = mc_read_rooms(program->model, &job->scratch);
    MC_TRY(check_rooms(&rooms, &job->scratch, job->error));
    return mvdcert_view_open(&program->view, "bpie", NULL, job->error);
}

mvdcert_status mvdcert_program_open(mvdcert_program **program, const char *path,
                                    const mvdcert_model_options *options, mvdcert_error *error)
{
    *program = NULL;
    open_job job = {.program = calloc(1, sizeof *job.program),
                    .path = path,
                    .options = options,
                    .error = error};
    if (!job.program)
        return mc_fail_memory(error);
    const mvdcert_status status = mc_arena_run(&job.program->arena, open_program, &job, error);
    mc_text_free(&job.content);
    mc_arena_free(&job.scratch);
    if (status == MVDCERT_OK)
        *program = job.program;
    else
        mvdcert_program_free(job.program);
    return status;
}

void mvdcert_program_free(mvdcert_program *program)
{
    if (!program)
        return;
    mvdcert_view_free(program->view);
    mvdcert_model_free(program->model);
    mc_arena_free(&program->arena);
    free(program);
}

/* ---- Comparing ---- */

typedef struct compare_job {
    const mvdcert_program *program;
    const mvdcert_model *design;
    double tolerance;
} compare_job;

static const mc_check_input *input_of(const mvdcert_view *view, const char *check)
{
    MC_EACH (template, &view->document.templates) {
        const char *const name = mc_check_name(*template);
        if (name && strcmp(name, check) == 0)
            return &(*template)->check_input;
    }
    return NULL;
}

/* A model's rooms are read anew for each comparison, because a reader serves only one thread. */
static mvdcert_status compare(mc_file_comparison *comparison, const void *context,
                              mvdcert_error *error)
{
    (void)error;
    const compare_job *const job = context;
    const mvdcert_program *const source = job->program;
    mc_room_program program = {.rooms = source->list.rooms};
    if (source->model)
        program = (mc_room_program){mc_read_rooms(source->model, comparison->arena),
                                    input_of(source->view, "schedule"),
                                    input_of(source->view, "design-intent")};
    mc_compare_with_program(comparison, &program, job->design, job->tolerance);
    MC_EACH (note, &source->list.notes)
        MC_PUSH_IN(comparison->arena, &comparison->notes, *note);
    return MVDCERT_OK;
}

mvdcert_status mvdcert_compare_rooms(mvdcert_result **result, const mvdcert_program *program,
                                     const mvdcert_model *design, double tolerance,
                                     const mvdcert_check_options *options,
                                     const mvdcert_extra_options *extra, mvdcert_error *error)
{
    const mc_comparison_plan plan = {
        .view = "Room Program",
        .exchange = "Design against Program",
        .description = "The design has the rooms that the program asks for, at their planned size.",
        .model = design,
        .reference_model = program->model,
        .reference = {.role = "program",
                      .path = program->list.rooms.path,
                      .sha256 = program->sha256,
                      .format = program->list.is_workbook ? "xlsx" : "csv",
                      .bytes = program->bytes,
                      .tolerance = tolerance,
                      .statement =
                          "This certificate compares one design with its room program. It "
                          "was issued by mvdcert and is not an official buildingSMART certificate.",
                      .method = "Rooms pair by Name. A designed area is the standard quantity "
                                "NetFloorArea, or else the gross area of the space's footprint."},
        .allows_readable_syntax = true,
        .needs_sound_reference = true,
        .compare = compare,
        .context = &(compare_job){program, design, tolerance},
    };
    return mc_run_comparison(result, &plan, options, extra, error);
}

/* ---- Writing a list ---- */

typedef struct list_job {
    const mvdcert_model *model;
    mvdcert_list_format format;
    mvdcert_error *error;
    mc_arena arena;
    mc_text out, warnings;
} list_job;

static void warn(list_job *job, const mc_rooms *rooms, uint64_t line, const char *message)
{
    mc_text_add_printable(&job->warnings,
                          mc_slice_of(mc_arena_format(&job->arena, "%s:%" PRIu64 ": %s",
                                                      rooms->path, line, message)));
    mc_text_add_char(&job->warnings, '\n');
}

static mvdcert_status write_list(void *context)
{
    list_job *const job = context;
    mc_rooms rooms = mc_read_rooms(job->model, &job->arena);
    mc_measure_rooms(&rooms, &job->arena);
    if (!rooms.all.count)
        mc_text_format(&job->warnings, "%s: it has no IfcSpace, so the list is empty\n",
                       rooms.path);
    const mc_room_faults faults = mc_find_unusable_names(&rooms, &job->arena);
    MC_EACH (fault, &faults)
        warn(job, &rooms, fault->line, fault->message);
    MC_EACH (room, &rooms.all)
        if (!room->area && !room->planned_area)
            warn(job, &rooms, room->line,
                 mc_arena_format(&job->arena, "'%s' has no NetFloorArea, and %s", room->name,
                                 room->why_no_area));
    MC_TRY(mc_room_list_write(&job->out, &job->warnings, &job->arena, &rooms,
                              job->format == MVDCERT_LIST_XLSX, job->error));
    return job->out.failed ? mc_fail_memory(job->error) : MVDCERT_OK;
}

mvdcert_status mvdcert_room_list(char **bytes, size_t *size, char **warnings,
                                 const mvdcert_model *model, mvdcert_list_format format,
                                 mvdcert_error *error)
{
    list_job job = {.model = model, .format = format, .error = error};
    mvdcert_status status = mc_arena_run(&job.arena, write_list, &job, error);
    mc_arena_free(&job.arena);
    if (warnings)
        status = mc_text_finish(warnings, NULL, &job.warnings, status, error);
    else
        mc_text_free(&job.warnings);
    return mc_text_finish(bytes, size, &job.out, status, error);
}
