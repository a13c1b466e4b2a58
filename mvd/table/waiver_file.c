/* Reading a waiver file. Whatever is unclear is refused, because a waiver that is read too broadly
 * would hide failures.
 *
 *     mvdcert-waivers/1
 *     Entity,Concept,GlobalId,Reason
 *     IfcSpace,Spatial Naming,2gVk3yJ0X5AQ0Yq1m7Hc9d,"A shaft, which has no number"
 *     ,SPS007,,Agreed with the client
 */
#include "engine/base/file.h"
#include "engine/base/sha256.h"
#include "engine/model/waivers.h"
#include "mvd/table/sheet.h"

#include <stdlib.h>

#define WAIVERS_FORMAT "mvdcert-waivers/1"

enum column { ENTITY, CONCEPT, GLOBAL_ID, REASON, COLUMN_COUNT };
static const char *const headings[COLUMN_COUNT] = {"Entity", "Concept", "GlobalId", "Reason"};

typedef struct waiver_reader {
    mvdcert_waivers *waivers;
    const char *path;
    mc_text content;
    mc_arena sheet_arena;
    mc_sheet sheet;
    size_t columns[COLUMN_COUNT];
    mvdcert_error *error;
} waiver_reader;

#define REFUSE(reader, line, ...)                                                                  \
    mc_fail((reader)->error, MVDCERT_ERROR_INPUT, (reader)->path, line, __VA_ARGS__)

/* Two headings are enough to find the row, so that a missing one can be named. */
static bool is_header(const mc_sheet_row *row)
{
    size_t found = 0;
    for (size_t i = 0; i < COLUMN_COUNT; i++)
        found += mc_sheet_column(row, headings[i]) != MC_NO_COLUMN;
    return found >= 2;
}

static bool is_unread_column(const char *heading)
{
    for (size_t i = 0; i < COLUMN_COUNT; i++)
        if (mc_same_heading(heading, headings[i]))
            return false;
    return true;
}

/* A reader of the file would take these columns for limits on a waiver. Our own reports have one of
 * them too, so that a list of failures is never taken for a list of waivers. */
static mvdcert_status refuse_limiting_columns(const waiver_reader *reader)
{
    static const char *const limits[] = {"Exchange", "File",    "Model",  "View",       "Outcome",
                                         "Instance", "Expires", "Expiry", "Valid until"};
    const mc_sheet_row *const header = reader->sheet.header;
    for (size_t i = 0; i < MC_COUNT(limits); i++)
        if (mc_sheet_column(header, limits[i]) != MC_NO_COLUMN)
            return REFUSE(reader, header->line,
                          "the column '%s' would be ignored, because only Entity, Concept and "
                          "GlobalId limit a waiver; remove it",
                          limits[i]);
    return MVDCERT_OK;
}

static mvdcert_status find_columns(waiver_reader *reader)
{
    const mc_sheet_row *const header = reader->sheet.header;
    if (!header)
        return REFUSE(reader, 0,
                      "not a waiver file: no row has the headings Entity, Concept, GlobalId and "
                      "Reason");
    for (size_t i = 0; i < COLUMN_COUNT; i++) {
        reader->columns[i] = mc_sheet_column(header, headings[i]);
        if (reader->columns[i] == MC_NO_COLUMN)
            return REFUSE(reader, header->line,
                          "no column is headed %s; a waiver file needs Entity, Concept, GlobalId "
                          "and Reason",
                          headings[i]);
        for (size_t k = reader->columns[i] + 1; k < header->cells.count; k++)
            if (mc_same_heading(mc_sheet_cell(header, k), headings[i]))
                return REFUSE(reader, header->line, "two columns are headed %s", headings[i]);
    }
    return refuse_limiting_columns(reader);
}

static mvdcert_status add_row(const waiver_reader *reader, const mc_sheet_row *row)
{
    const mvdcert_waiver waiver = {.line = row->line,
                                   .entity = mc_sheet_cell(row, reader->columns[ENTITY]),
                                   .concept_name = mc_sheet_cell(row, reader->columns[CONCEPT]),
                                   .global_id = mc_sheet_cell(row, reader->columns[GLOBAL_ID]),
                                   .reason = mc_sheet_cell(row, reader->columns[REASON])};
    if (reader->sheet.delimiter && row->cells.count > reader->sheet.header->cells.count)
        return REFUSE(reader, row->line,
                      "the row has more cells than the header; put quotes around a text that "
                      "holds the delimiter");
    if (!*waiver.concept_name)
        return REFUSE(
            reader, row->line,
            "the waiver has no Concept: name a concept, or the code of a rule or finding");
    if (!*waiver.reason)
        return REFUSE(reader, row->line, "the waiver of '%s' has no Reason, which is mandatory",
                      waiver.concept_name);
    mc_waivers_add(reader->waivers, waiver);
    return MVDCERT_OK;
}

static mvdcert_status read_waivers(void *context)
{
    static const mc_sheet_form form = {is_header, is_unread_column};
    waiver_reader *const reader = context;
    mc_arena *const arena = &reader->waivers->arena;
    MC_TRY(mc_file_read(&reader->content, reader->path, reader->error));
    const mc_slice content = {mc_text_string(&reader->content), reader->content.length};
    MC_TRY(mc_sheet_read(&reader->sheet, &reader->sheet_arena, reader->path, content, &form,
                         reader->error));
    MC_TRY(mc_sheet_check_format(&reader->sheet, WAIVERS_FORMAT, "waiver file", reader->path,
                                 reader->error));
    MC_TRY(find_columns(reader));
    MC_EACH (row, &reader->sheet.rows)
        MC_TRY(add_row(reader, row));
    char sha256[MC_SHA256_TEXT_SIZE];
    mc_sha256_in(arena, sha256, content);
    reader->waivers->file =
        (mvdcert_waiver_file){mc_arena_string(arena, reader->path), mc_arena_string(arena, sha256)};
    return MVDCERT_OK;
}

mvdcert_status mvdcert_waivers_open(mvdcert_waivers **waivers, const char *path,
                                    mvdcert_error *error)
{
    *waivers = NULL;
    waiver_reader reader = {calloc(1, sizeof *reader.waivers), path, .error = error};
    if (!reader.waivers)
        return mc_fail_memory(error);
    const mvdcert_status status =
        mc_arena_run(&reader.waivers->arena, read_waivers, &reader, error);
    mc_arena_free(&reader.sheet_arena);
    mc_text_free(&reader.content);
    if (status == MVDCERT_OK)
        *waivers = reader.waivers;
    else
        mvdcert_waivers_free(reader.waivers);
    return status;
}

void mvdcert_waivers_free(mvdcert_waivers *waivers)
{
    if (waivers)
        mc_arena_free(&waivers->arena);
    free(waivers);
}
