#include "engine/base/suggest.h"
#include "mvd/table/property_row.h"
#include "mvd/table/table.h"

#include <inttypes.h>

typedef struct table_job {
    mc_table table;
    mc_document *document;
    mc_concept_index index;
    const char *cells[MC_COLUMN_COUNT]; /* of the current row, with inherited cells */
    mvdcert_level *levels;              /* of the current row, for each exchange */
} table_job;

static mvdcert_status read_levels(table_job *job, const mc_sheet_row *row)
{
    mvdcert_level *level = job->levels;
    MC_EACH (each, &job->table.exchanges) {
        const char *const cell = mc_sheet_cell(row, each->column);
        if (!mc_level_parse(level++, cell))
            return MC_TABLE_FAIL(&job->table, row->line,
                                 "'%s' under '%s' is not R, O, X or -; if that column is no "
                                 "exchange, start its heading with #",
                                 cell, each->exchange.name);
    }
    return MVDCERT_OK;
}

static bool has_level_other_than(const table_job *job, mvdcert_level level)
{
    for (size_t i = 0; i < job->table.exchanges.count; i++)
        if (job->levels[i] != MVDCERT_LEVEL_NONE && job->levels[i] != level)
            return true;
    return false;
}

/* A blank Entity continues the one above, and so does a blank Property Set beside a Property. */
static void read_cells(table_job *job, const mc_sheet_row *row)
{
    const char *cells[MC_COLUMN_COUNT];
    for (size_t key = 0; key < MC_COLUMN_COUNT; key++) {
        cells[key] = mc_sheet_cell(row, job->table.columns[key]);
        if (key >= MC_COLUMN_PROPERTY_SET && strcmp(cells[key], "-") == 0)
            cells[key] = "";
    }
    if (!*cells[MC_COLUMN_ENTITY])
        cells[MC_COLUMN_ENTITY] = job->cells[MC_COLUMN_ENTITY];
    if (!*cells[MC_COLUMN_PROPERTY_SET] && *cells[MC_COLUMN_PROPERTY] &&
        mc_same_word(cells[MC_COLUMN_ENTITY], job->cells[MC_COLUMN_ENTITY]))
        cells[MC_COLUMN_PROPERTY_SET] = job->cells[MC_COLUMN_PROPERTY_SET];
    memcpy((void *)job->cells, (const void *)cells, sizeof cells);
}

/* Whether the row names a root's occurrence bounds. Reports list those as a concept, so owners copy
 * the name into their tables. */
static bool names_bounds(const table_job *job)
{
    MC_EACH (each, &job->document->roots) {
        const mc_root *const root = *each;
        if (root->applicability && root->applicability->bounded && root->entity && root->name &&
            mc_same_word(root->entity, job->cells[MC_COLUMN_ENTITY]) &&
            mc_same_heading(root->name, job->cells[MC_COLUMN_CONCEPT]))
            return true;
    }
    return false;
}

static mvdcert_status fail_unknown(const table_job *job, uint64_t line)
{
    const mc_table *const table = &job->table;
    mc_suggestion entity = {.word = job->cells[MC_COLUMN_ENTITY]},
                  concept = {.word = job->cells[MC_COLUMN_CONCEPT]};
    const char *other_entity = NULL;
    bool has_entity = false;
    MC_EACH (each, &job->index.all) {
        const mc_listed_concept *const listed = *each;
        mc_suggestion_offer(&entity, listed->entity);
        if (mc_same_word(listed->entity, entity.word)) {
            has_entity = true;
            mc_suggestion_offer(&concept, listed->name);
        } else if (!other_entity && mc_same_heading(listed->name, concept.word)) {
            other_entity = listed->entity;
        }
    }
    if (!has_entity)
        return MC_TABLE_FAIL(table, line, "the view has no concept for the entity '%s'%s",
                             entity.word, mc_suggestion_phrase(table->arena, &entity));
    const char *hint = mc_suggestion_phrase(table->arena, &concept);
    if (other_entity && !concept.best)
        hint = mc_arena_format(table->arena, " (%s has)", other_entity);
    return MC_TABLE_FAIL(table, line, "%s has no concept '%s' in the view%s",
                         entity.best ? entity.best : entity.word, concept.word,
                         *hint ? hint : "; 'mvdcert show' lists those that it has");
}

static mvdcert_status set_levels(table_job *job, mc_listed_concept *listed, uint64_t line)
{
    mc_concept *const concept = listed->concept;
    for (size_t i = 0; i < job->table.exchanges.count; i++) {
        if (listed->table_line && mc_concept_level(concept, i) != job->levels[i])
            return MC_TABLE_FAIL(&job->table, line,
                                 "%s '%s' is %s in '%s', but row %" PRIu64 " made it %s",
                                 listed->entity, listed->name, mc_level_mark(job->levels[i]),
                                 job->table.exchanges.items[i].exchange.name, listed->table_line,
                                 mc_level_mark(mc_concept_level(concept, i)));
        if (!listed->table_line && job->levels[i] != MVDCERT_LEVEL_NONE)
            MC_PUSH_IN(job->table.arena, &concept->levels, (mc_level_in){i, job->levels[i]});
    }
    listed->table_line = line;
    return MVDCERT_OK;
}

static mvdcert_status apply_row(table_job *job, const mc_sheet_row *row)
{
    const mc_table *const table = &job->table;
    const char *const *const cells = job->cells;
    read_cells(job, row);
    MC_TRY(read_levels(job, row));
    const bool adds_property =
        *cells[MC_COLUMN_PROPERTY_SET] || *cells[MC_COLUMN_PROPERTY] || *cells[MC_COLUMN_TYPE];
    if (!adds_property && !*cells[MC_COLUMN_CONCEPT])
        return has_level_other_than(job, MVDCERT_LEVEL_NONE)
                   ? MC_TABLE_FAIL(table, row->line, "the row has a level but no Concept")
                   : MVDCERT_OK;
    if (!*cells[MC_COLUMN_ENTITY])
        return MC_TABLE_FAIL(table, row->line, "neither this row nor one above it has an Entity");
    mc_listed_concepts found;
    if (adds_property)
        MC_TRY(
            mc_property_row_concept(&found, job->document, &job->index, table, cells, row->line));
    else
        found =
            mc_concept_index_find(&job->index, cells[MC_COLUMN_ENTITY], cells[MC_COLUMN_CONCEPT]);
    if (!found.count && !names_bounds(job))
        return fail_unknown(job, row->line);
    if (!found.count && has_level_other_than(job, MVDCERT_LEVEL_REQUIRED))
        return MC_TABLE_FAIL(table, row->line, "the view requires '%s' in every exchange",
                             cells[MC_COLUMN_CONCEPT]);
    MC_EACH (listed, &found)
        MC_TRY(set_levels(job, *listed, row->line));
    return MVDCERT_OK;
}

mvdcert_status mc_table_apply(mc_document *document, mc_arena *arena, const char *path,
                              mc_slice content, mvdcert_error *error)
{
    table_job job = {.table = {.arena = arena, .path = path, .error = error},
                     .document = document,
                     .cells = {"", "", ""}};
    MC_TRY(mc_table_read(&job.table, content, document));
    job.index = mc_concept_index_of(document, arena);
    job.levels = MC_NEW_ARRAY(arena, mvdcert_level, job.table.exchanges.count);
    MC_EACH (root, &document->roots)
        MC_EACH (concept, &(*root)->concepts)
            (*concept)->levels.count = 0;
    MC_EACH (row, &job.table.sheet.rows)
        MC_TRY(apply_row(&job, row));
    document->exchanges.count = 0;
    MC_EACH (each, &job.table.exchanges)
        MC_PUSH_IN(arena, &document->exchanges, each->exchange);
    return MVDCERT_OK;
}
