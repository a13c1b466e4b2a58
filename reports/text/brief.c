/* The body of the short report:
 *
 *  Mend first: these break the file
 *   1. Schema: missing-value, GlobalId, 12 times
 *      Give the attribute a value, or leave the instance out.
 *      #12 IfcWall, line 19: GlobalId has no value
 */
#include "reports/text/causes.h"
#include "reports/text/sections.h"

enum { NUMBER_END = 3, BODY_INDENT = 4, WARNING_INDENT = 2, EXAMPLE_LINES = 3 };

/* A long demand is cut after the last sentence that ends within this many bytes. */
enum { MEND_BYTES = 190, MEND_LINES = 3 };

/* These keep the report to about two screens. Errors past the first few get only their example. */
enum { ERRORS_IN_DETAIL = 7, ERRORS_LISTED = 12, ERRORS_RESERVED = 3, WARNINGS_LISTED = 5 };

static const char *amount_of(mc_terminal_writer *writer, const mc_cause *cause)
{
    if (cause->count && cause->applicable)
        return mc_arena_format(writer->arena, ", %s of %s",
                               mc_terminal_number(writer, cause->count),
                               mc_terminal_number(writer, cause->applicable));
    if (cause->count > 1)
        return mc_arena_format(writer->arena, ", %s",
                               mc_terminal_count(writer, cause->count, "time"));
    return "";
}

static const char *first_sentences(mc_terminal_writer *writer, const char *text)
{
    const char *end = strlen(text) > MEND_BYTES ? strstr(text, ". ") : NULL;
    for (const char *next; end && (next = strstr(end + 1, ". ")) && next - text < MEND_BYTES;)
        end = next;
    return end ? mc_arena_copy(writer->arena, text, (size_t)(end + 1 - text)) : text;
}

/* ", such as #40", for a warning. */
static const char *short_example(mc_terminal_writer *writer, const mc_cause *cause)
{
    if (*cause->place != '#')
        return "";
    return mc_arena_format(writer->arena, ", %s %.*s", cause->count > 1 ? "such as" : "at",
                           (int)strcspn(cause->place, " ,"), cause->place);
}

static void write_error(mc_terminal_writer *writer, const mc_cause *cause, size_t number)
{
    mc_terminal_right(writer, MC_STYLE_PLAIN, NUMBER_END,
                      mc_arena_format(writer->arena, "%zu.", number));
    mc_terminal_tab(writer, BODY_INDENT);
    mc_terminal_write(writer, cause->kind == MC_CAUSE_NOT_JUDGED ? MC_STYLE_WARN : MC_STYLE_BAD,
                      "%s", cause->title);
    mc_terminal_write(writer, MC_STYLE_PLAIN, "%s", amount_of(writer, cause));
    mc_terminal_newline(writer);
    const bool in_detail = number <= ERRORS_IN_DETAIL;
    if (in_detail)
        mc_terminal_paragraph(writer, MC_STYLE_PLAIN, BODY_INDENT, MEND_LINES,
                              first_sentences(writer, cause->mend));
    /* Without the details, the instance's number alone leaves room for the fault. */
    const size_t place = strcspn(cause->place, in_detail || *cause->place != '#' ? "" : " ,");
    mc_terminal_verbatim(writer, MC_STYLE_DIM, BODY_INDENT, in_detail ? EXAMPLE_LINES : 1,
                         mc_arena_format(writer->arena, "%.*s%s%s", (int)place, cause->place,
                                         place && *cause->fault ? ": " : "", cause->fault));
}

static void write_warning(mc_terminal_writer *writer, const mc_cause *cause)
{
    const bool has_instance = *cause->place == '#';
    const char *words = cause->code || has_instance || !*cause->mend ? cause->fault : cause->mend;
    mc_terminal_tab(writer, WARNING_INDENT);
    mc_terminal_write(writer, MC_STYLE_WARN, "%s", cause->code ? cause->code : cause->title);
    mc_terminal_write(writer, MC_STYLE_PLAIN, "%s%s%s", amount_of(writer, cause),
                      short_example(writer, cause), *words ? ":" : "");
    if (writer->column + mc_utf8_length(mc_slice_of(words)) < MC_TERMINAL_WIDTH) {
        mc_terminal_write(writer, MC_STYLE_PLAIN, "%s%s", *words ? " " : "", words);
        mc_terminal_newline(writer);
    } else {
        mc_terminal_newline(writer);
        mc_terminal_verbatim(writer, MC_STYLE_PLAIN, BODY_INDENT, 1, words);
    }
}

/* Causes that break the file leave some places in the list for the errors against the view. */
static size_t last_place_for(const mc_causes *causes, mc_cause_kind kind)
{
    size_t reserved = 0;
    MC_EACH (cause, causes)
        reserved += kind == MC_CAUSE_BREAKS_FILE && cause->kind == MC_CAUSE_ERROR;
    return ERRORS_LISTED - (reserved < ERRORS_RESERVED ? reserved : ERRORS_RESERVED);
}

/* `errors` counts the causes listed before these that are no warnings. */
static void write_kind(mc_terminal_writer *writer, const mc_causes *causes, mc_cause_kind kind,
                       size_t *errors)
{
    static const char *const headings[] = {[MC_CAUSE_BREAKS_FILE] =
                                               "Mend first: these break the file",
                                           [MC_CAUSE_ERROR] = "Errors, in the order worth fixing",
                                           [MC_CAUSE_NOT_JUDGED] = "Not evaluable",
                                           [MC_CAUSE_WARNING] = "Warnings"};
    const size_t last_place = last_place_for(causes, kind);
    size_t count = 0, left_out = 0;
    MC_EACH (cause, causes) {
        if (cause->kind != kind)
            continue;
        if (!count++) {
            mc_terminal_heading(writer, headings[kind]);
            mc_terminal_newline(writer);
        }
        if (kind == MC_CAUSE_WARNING ? count > WARNINGS_LISTED : *errors == last_place)
            left_out++;
        else if (kind == MC_CAUSE_WARNING)
            write_warning(writer, cause);
        else
            write_error(writer, cause, ++*errors);
    }
    if (left_out)
        mc_terminal_paragraph(writer, MC_STYLE_DIM, WARNING_INDENT, 0,
                              mc_arena_format(writer->arena, "... and %s",
                                              mc_terminal_count(writer, left_out, "more cause")));
}

void mc_write_causes(mc_terminal_writer *writer, const mc_concept_row *rows)
{
    const mc_causes causes = mc_find_causes(writer, rows);
    size_t errors = 0;
    for (mc_cause_kind kind = MC_CAUSE_BREAKS_FILE; kind <= MC_CAUSE_WARNING; kind++)
        write_kind(writer, &causes, kind, &errors);
}
