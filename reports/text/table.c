/*  Concept              [1] [2]  Applies  Passed  Absent  Wrong  Result
 *  IfcSpace
 *    Descriptions        O   R         7       5       2         FAILS [2]
 */
#include "engine/base/vector.h"
#include "reports/text/sections.h"

enum {
    ENTITY_INDENT = 2,
    NAME_INDENT = 4,
    MAX_NAME_WIDTH = 44,
    LEVEL_WIDTH = 4,
    COUNT_WIDTH = 9,
    MAX_FULL_TABLE = 80, /* concepts; a larger view lists only the ones that matter here */
};

static const char *const count_titles[] = {"Applies", "Passed", "Absent", "Wrong"};

static const char level_letters[] = {
    [MVDCERT_LEVEL_NONE] = '-',     [MVDCERT_LEVEL_REQUIRED] = 'R',
    [MVDCERT_LEVEL_OPTIONAL] = 'O', [MVDCERT_LEVEL_DISCOURAGED] = 'D',
    [MVDCERT_LEVEL_EXCLUDED] = 'X',
};

typedef struct table {
    mc_terminal_writer *writer;
    MC_VECTOR(const mc_concept_row *) rows;
    size_t not_exercised, not_provided, in_no_exchange; /* concepts left out */
    size_t levels_at, counts_at, result_at;
    bool has_level[MC_COUNT(level_letters)];
} table;

static mvdcert_level level_in(const mc_concept_row *row, size_t exchange)
{
    return row->in_exchange[exchange] ? row->in_exchange[exchange]->level : MVDCERT_LEVEL_NONE;
}

static bool is_unexercised(const mc_concept_row *row)
{
    return row->worst && row->worst->status == MVDCERT_NOT_EXERCISED;
}

static bool is_wholly_unprovided(const mc_concept_row *row)
{
    return row->worst->effect == MVDCERT_EFFECT_NOT_PROVIDED && row->facts->passed == 0;
}

static void choose_rows(table *t, const mc_concept_row *rows)
{
    const bool is_large = t->writer->certificate->concepts.count > MAX_FULL_TABLE;
    for (size_t i = 0; i < t->writer->certificate->concepts.count; i++) {
        const mc_concept_row *row = &rows[i];
        if (!row->worst && (is_large || !row->facts->applicable))
            t->in_no_exchange++;
        else if (is_large && is_unexercised(row))
            t->not_exercised++;
        else if (is_large && is_wholly_unprovided(row))
            t->not_provided++;
        else
            MC_PUSH_IN(t->writer->arena, &t->rows, row);
    }
}

static void lay_out(table *t)
{
    const size_t exchanges = t->writer->certificate->exchanges.count;
    size_t width = strlen("Concept");
    MC_EACH (row, &t->rows) {
        const size_t length = mc_utf8_length(mc_slice_of((*row)->facts->name));
        if (length > width)
            width = length < MAX_NAME_WIDTH ? length : MAX_NAME_WIDTH;
        for (size_t exchange = 0; exchange < exchanges; exchange++)
            t->has_level[level_in(*row, exchange)] = true;
    }
    t->levels_at = NAME_INDENT + width + 2;
    t->counts_at = t->levels_at + exchanges * LEVEL_WIDTH - 1;
    t->result_at = t->counts_at + MC_COUNT(count_titles) * COUNT_WIDTH + 2;
}

static void write_titles(const table *t)
{
    mc_terminal_writer *writer = t->writer;
    mc_terminal_heading(writer, "Requirements");
    for (size_t level = MVDCERT_LEVEL_REQUIRED; level < MC_COUNT(level_letters); level++)
        if (t->has_level[level])
            mc_terminal_write(writer, MC_STYLE_DIM, "  %c = %s", level_letters[level],
                              mvdcert_level_name((mvdcert_level)level));
    mc_terminal_newline(writer);
    mc_terminal_tab(writer, ENTITY_INDENT);
    mc_terminal_write(writer, MC_STYLE_DIM, "Concept");
    for (size_t i = 0;
         writer->certificate->exchanges.count > 1 && i < writer->certificate->exchanges.count;
         i++) {
        const size_t column = t->levels_at + i * LEVEL_WIDTH;
        if (writer->column < column)
            mc_terminal_tab(writer, column);
        mc_terminal_write(writer, MC_STYLE_DIM, "[%zu]", i + 1);
    }
    for (size_t i = 0; i < MC_COUNT(count_titles); i++)
        mc_terminal_right(writer, MC_STYLE_DIM, t->counts_at + (i + 1) * COUNT_WIDTH,
                          count_titles[i]);
    mc_terminal_tab(writer, t->result_at);
    mc_terminal_write(writer, MC_STYLE_DIM, "Result");
    mc_terminal_newline(writer);
}

/* Names the exchanges that fail, unless all that the concept is part of do. */
static void write_failing_exchanges(mc_terminal_writer *writer, const mc_concept_row *row)
{
    mc_text numbers = {.arena = writer->arena};
    bool all = true;
    for (size_t i = 0; i < writer->certificate->exchanges.count; i++) {
        if (row->in_exchange[i] && row->in_exchange[i]->effect == MVDCERT_EFFECT_FAILURE)
            mc_text_format(&numbers, "[%zu]", i + 1);
        else if (row->in_exchange[i])
            all = false;
    }
    mc_terminal_write(writer, MC_STYLE_BAD, "FAILS%s%s", all ? "" : " ", all ? "" : numbers.data);
}

static void write_result(mc_terminal_writer *writer, const mc_concept_row *row)
{
    const mvdcert_effect effect = row->worst ? row->worst->effect : MVDCERT_EFFECT_NONE;
    if (!row->worst)
        mc_terminal_write(writer, MC_STYLE_DIM, "in no exchange");
    else if (effect == MVDCERT_EFFECT_FAILURE)
        write_failing_exchanges(writer, row);
    else if (!row->facts->evaluable)
        mc_terminal_write(writer, MC_STYLE_WARN, "not evaluable");
    else if (effect == MVDCERT_EFFECT_WARNING)
        mc_terminal_write(writer, MC_STYLE_WARN, "%s", mc_mark_name(mc_mark_of(row->worst)));
    else if (effect == MVDCERT_EFFECT_NOT_PROVIDED)
        mc_terminal_write(writer, MC_STYLE_DIM, "%s provided",
                          row->facts->passed ? "partly" : "not");
    else if (is_unexercised(row))
        mc_terminal_write(writer, MC_STYLE_DIM, "not exercised");
    else
        mc_terminal_write(writer, MC_STYLE_GOOD, "met");
}

static void write_row(const table *t, const mc_concept_row *row)
{
    mc_terminal_writer *writer = t->writer;
    const mvdcert_concept *facts = row->facts;
    const mc_text_style style = is_unexercised(row) ? MC_STYLE_DIM : MC_STYLE_PLAIN;
    mc_terminal_tab(writer, NAME_INDENT);
    mc_terminal_write(writer, style, "%s", facts->name);
    if (writer->column >= t->levels_at)
        mc_terminal_newline(writer);
    for (size_t i = 0; i < writer->certificate->exchanges.count; i++) {
        const mvdcert_requirement *requirement = row->in_exchange[i];
        const bool matters = requirement && requirement->effect >= MVDCERT_EFFECT_WARNING;
        mc_terminal_tab(writer, t->levels_at + i * LEVEL_WIDTH + 1);
        mc_terminal_write(writer, matters ? mc_effect_style(requirement->effect) : style, "%c",
                          level_letters[level_in(row, i)]);
    }
    const uint64_t counts[] = {facts->applicable, facts->passed, facts->absent, facts->wrong};
    for (size_t i = 0; facts->evaluable && i < MC_COUNT(counts); i++)
        if (counts[i] || i == 0 || (i == 1 && counts[0] && facts->kind == MVDCERT_CONCEPT_RULE))
            mc_terminal_right(writer, style, t->counts_at + (i + 1) * COUNT_WIDTH,
                              mc_terminal_number(writer, counts[i]));
    mc_terminal_tab(writer, t->result_at);
    write_result(writer, row);
    mc_terminal_newline(writer);
}

static void write_left_out(const table *t)
{
    const struct {
        size_t count;
        const char *why;
    } kinds[] = {{t->not_provided, "optional and not provided"},
                 {t->not_exercised, "not exercised"},
                 {t->in_no_exchange, "in no exchange"}};
    mc_text line = {.arena = t->writer->arena};
    for (size_t i = 0; i < MC_COUNT(kinds); i++)
        if (kinds[i].count)
            mc_text_format(&line, "%s %s %s", line.length ? "," : "Not listed:",
                           mc_terminal_number(t->writer, kinds[i].count), kinds[i].why);
    mc_terminal_paragraph(t->writer, MC_STYLE_DIM, ENTITY_INDENT, 0, mc_text_string(&line));
}

void mc_write_requirement_table(mc_terminal_writer *writer, const mc_concept_row *rows)
{
    table t = {.writer = writer};
    choose_rows(&t, rows);
    lay_out(&t);
    if (t.rows.count)
        write_titles(&t);
    else if (writer->certificate->concepts.count)
        mc_terminal_newline(writer);
    const char *entity = "";
    MC_EACH (row, &t.rows) {
        if (strcmp((*row)->facts->entity, entity) != 0) {
            entity = (*row)->facts->entity;
            mc_terminal_paragraph(writer, MC_STYLE_BOLD, ENTITY_INDENT, 1, entity);
        }
        write_row(&t, *row);
    }
    write_left_out(&t);
}
