#include "mvd/table/linked.h"

#include "engine/base/embedded.h"
#include "engine/base/file.h"
#include "engine/base/system/files.h"
#include "mvd/document/named_checks.h"
#include "mvd/table/sheet.h"

#include <inttypes.h>

mvdcert_status mc_linked_read(mc_linked_file *file, const mc_view_place *view, const char *href,
                              mvdcert_error *error)
{
    if (strpbrk(href, "/\\:") || strcmp(href, "-") == 0)
        return mc_fail(error, MVDCERT_ERROR_INPUT, view->path, 0,
                       "the link '%s' is not the name of a file beside the view", href);
    file->path = mc_arena_format(view->arena, "%.*s%s",
                                 (int)(mc_path_name(view->path) - view->path), view->path, href);
    const mc_embedded_file *const embedded = view->bundled ? mc_embedded_find(file->path) : NULL;
    mc_text content = {.arena = view->arena};
    if (!embedded)
        MC_TRY(mc_file_read(&content, file->path, error));
    file->content =
        embedded ? embedded->content : (mc_slice){mc_text_string(&content), content.length};
    return MVDCERT_OK;
}

static bool has_a_heading(const mc_sheet_row *row, const char *const *columns)
{
    for (; columns && *columns; columns++)
        if (mc_sheet_column(row, *columns) != MC_NO_COLUMN)
            return true;
    return false;
}

/* Several cells alone make no header: a semicolon in some cell would pass for the delimiter. */
static bool is_check_header(const mc_sheet_row *row)
{
    const mc_named_check *check;
    for (size_t i = 0; row->cells.count > 1 && (check = mc_check_at(i)); i++)
        if (has_a_heading(row, check->columns) || has_a_heading(row, check->second_columns))
            return true;
    return false;
}

static mvdcert_status read_check_table(mc_check_input *input, const mc_named_check *check,
                                       const mc_view_place *view, const char *href,
                                       mvdcert_error *error)
{
    mc_arena *const arena = view->arena;
    mc_linked_file file = {0};
    mc_sheet sheet;
    MC_TRY(mc_linked_read(&file, view, href, error));
    mc_text_append(view->check_data, file.content.data, file.content.length);
    MC_TRY(mc_sheet_read(&sheet, arena, file.path, file.content,
                         &(mc_sheet_form){.is_header = is_check_header}, error));
    const bool is_second = check->second_columns && sheet.header &&
                           mc_sheet_column(sheet.header, check->second_columns[0]) != MC_NO_COLUMN;
    mc_check_rows *const rows = is_second ? &input->second_rows : &input->rows;
    MC_VECTOR(size_t) places = {0};
    for (const char *const *columns = is_second ? check->second_columns : check->columns; *columns;
         columns++) {
        const size_t column = sheet.header ? mc_sheet_column(sheet.header, *columns) : MC_NO_COLUMN;
        if (column == MC_NO_COLUMN)
            return mc_fail(error, MVDCERT_ERROR_INPUT, file.path,
                           sheet.header ? sheet.header->line : 0, "the table has no column '%s'",
                           *columns);
        MC_PUSH_IN(arena, &places, column);
    }
    MC_EACH (row, &sheet.rows) {
        const char **const cells = MC_NEW_ARRAY(arena, const char *, places.count);
        for (size_t i = 0; i < places.count; i++)
            cells[i] = mc_sheet_cell(row, places.items[i]);
        MC_PUSH_IN(
            arena, rows,
            (mc_check_row){mc_arena_format(arena, "%s:%" PRIu64, file.path, row->line), cells});
    }
    return MVDCERT_OK;
}

mvdcert_status mc_linked_read_check_tables(mc_document *document, const mc_view_place *view,
                                           mvdcert_error *error)
{
    MC_EACH (each, &document->templates) {
        mc_template *const template = *each;
        const char *const name = mc_check_name(template);
        const mc_named_check *const check = name ? mc_check_find(name) : NULL;
        for (size_t i = 0; check && check->columns && i < template->links.count; i++) {
            mvdcert_error fault;
            const mvdcert_status status = read_check_table(&template->check_input, check, view,
                                                           template->links.items[i], &fault);
            if (status == MVDCERT_ERROR_MEMORY)
                return mc_fail_memory(error);
            if (status != MVDCERT_OK)
                template->check_fault = mc_arena_string(view->arena, fault.message);
        }
    }
    return MVDCERT_OK;
}
