#include "engine/model/reader/sections.h"

#include "engine/model/header.h"
#include "engine/model/spf/lexer.h"
#include "engine/model/spf/marks.h"

#include <inttypes.h>
#include <stdio.h>

enum { LONGEST_IDENTIFIER = 200 };

static const char final_keyword[] = "END-ISO-10303-21";

/* Lines have not been indexed while the header is read. */
static uint64_t count_lines(const mvdcert_model *model, const char *until)
{
    if (!until)
        return 0;
    uint64_t line = 1 + mc_joins_before(model->joins, (uint64_t)(until - model->text.data));
    for (const char *at = model->text.data; at < until; at++)
        line += mc_ends_line(at);
    return line;
}

static bool ends_header(const mc_token *token, const char *next)
{
    return (token->kind == MC_TOKEN_REFERENCE && *next == '=') || mc_token_is(token, final_keyword);
}

/* Lists the header's records, and returns the first record of the DATA section. Returns NULL if the
 * text ends or proves to be wrapped before that. Typed values are listed too, which does no harm,
 * since records are looked up by keyword. */
static const char *list_records(bool *wrapped, mvdcert_model *model)
{
    model->header.count = 0;
    for (const char *at = model->text.data;;) {
        const mc_token token = mc_token_at(at, model->text_end);
        *wrapped = mc_splits_token(token.end);
        if (token.kind == MC_TOKEN_END || *wrapped)
            return NULL;
        at = mc_skip_blank(token.end, model->text_end);
        if (ends_header(&token, at))
            return token.start;
        if (token.kind == MC_TOKEN_KEYWORD && *at == '(')
            MC_PUSH_IN(&model->arena, &model->header,
                       (mc_header_record){mc_token_text(&token), at + 1});
    }
}

/* The first name in FILE_SCHEMA, made safe to print; "" if there is none. */
static const char *declared_schema(mvdcert_model *model)
{
    mc_value name = mc_model_header(model, "FILE_SCHEMA", 0);
    for (mc_cursor names = mc_value_members(model, &name); mc_cursor_next(&names, &name);)
        names = mc_value_members(model, &name);
    if (name.kind != MC_VALUE_STRING)
        return "";
    mc_text scratch = {.arena = &model->arena}, printable = {.arena = &model->arena};
    mc_slice text = mc_value_string(model, &name, &scratch);
    text.length = text.length < LONGEST_IDENTIFIER ? text.length : LONGEST_IDENTIFIER;
    mc_text_add_printable(&printable, text);
    return mc_text_string(&printable);
}

static const char *describe_fit(mvdcert_model *model)
{
    const char *named = model->info.declared_schema, *used = model->schema->name;
    if (model->fit == MC_FIT_EXACT)
        return "";
    if (!*named)
        return mc_arena_format(&model->arena, "the file names no schema and was read as %s", used);
    return mc_arena_format(&model->arena, "the file names %s and was read as %s%s", named, used,
                           model->fit == MC_FIT_EDITION   ? ", another edition of that release"
                           : model->fit == MC_FIT_NEAREST ? ", the nearest schema at hand"
                                                          : "");
}

static mvdcert_status choose_schema(mvdcert_model *model, mvdcert_catalogue *catalogue,
                                    mvdcert_error *error)
{
    const char *named = model->info.declared_schema = declared_schema(model);
    if (model->arena.failed)
        return mc_fail_memory(error);
    mvdcert_error cause;
    const mvdcert_status status = mvdcert_catalogue_find(&model->schema, catalogue, named, &cause);
    if (status == MVDCERT_ERROR_MEMORY)
        return mc_fail_memory(error);
    if (status != MVDCERT_OK)
        return mc_fail(error, status, model->name,
                       count_lines(model, mc_model_header_start(model, "FILE_SCHEMA")), "%s",
                       *named ? cause.message
                              : "the header names no schema in FILE_SCHEMA; mend that, or give "
                                "an EXPRESS file with --schema");
    model->info.schema = model->schema->name;
    model->fit = mc_schema_fit_of(model->schema, named);
    model->fit_note = describe_fit(model);
    return model->fit_note ? MVDCERT_OK : mc_fail_memory(error);
}

/* The comment in [at, end) that is never closed, or NULL. Only blanks lie there. */
static const char *unclosed_comment(const char *at, const char *end)
{
    while ((at = memchr(at, '/', (size_t)(end - at)))) {
        const char *close = mc_comment_end(at, end);
        if (!close)
            return at;
        at = close;
    }
    return NULL;
}

static mvdcert_status refuse_unless_final(const mvdcert_model *model, const char *at,
                                          const char *last_seen, mvdcert_error *error)
{
    for (mc_token token; (token = mc_token_at(at, model->text_end)).kind != MC_TOKEN_END;) {
        if (mc_token_is(&token, final_keyword))
            return MVDCERT_OK;
        at = token.end;
    }
    const char *comment = unclosed_comment(at, model->text_end);
    if (comment)
        return mc_fail(error, MVDCERT_ERROR_INPUT, model->name, count_lines(model, comment),
                       "the file is cut off, or the comment that starts here is never closed");
    return mc_fail(error, MVDCERT_ERROR_INPUT, model->name, count_lines(model, at),
                   "the file is cut off: it ends without %s, and %s", final_keyword, last_seen);
}

mvdcert_status mc_read_header(const char **data, bool *wrapped, mvdcert_model *model,
                              mvdcert_catalogue *catalogue, mvdcert_error *error)
{
    *data = list_records(wrapped, model);
    if (*wrapped)
        return MVDCERT_OK;
    if (!*data)
        return refuse_unless_final(model, model->text.data, "holds no instance", error);
    return choose_schema(model, catalogue, error);
}

mvdcert_status mc_check_file_complete(const mvdcert_model *model, mvdcert_error *error)
{
    if (model->count == 0)
        return MVDCERT_OK;
    const mc_instance last = (mc_instance)model->count - 1;
    char last_seen[sizeof "its last instance is #18446744073709551615"];
    snprintf(last_seen, sizeof last_seen, "its last instance is #%" PRIu64,
             mc_model_id(model, last));
    return refuse_unless_final(model, mc_record_start(model, last), last_seen, error);
}
