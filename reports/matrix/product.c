#include "reports/matrix/product.h"

#include "engine/check/verdict.h"
#include "reports/coverage.h"
#include "reports/matrix/folder.h"
#include "reports/scorecard.h"
#include "reports/wording.h"

#include <stdlib.h>

/* Sorts by label. Unnamed products, and those with only files of other schemas, come last. */
static int compare_products(const void *a, const void *b)
{
    const mc_matrix_product *x = *(mc_matrix_product *const *)a,
                            *y = *(mc_matrix_product *const *)b;
    if (mc_is_of_other_schemas(x) != mc_is_of_other_schemas(y))
        return mc_is_of_other_schemas(x) ? 1 : -1;
    if (!*x->name != !*y->name)
        return *x->name ? -1 : 1;
    int order = strverscmp(x->sort_key, y->sort_key);
    order = order ? order : strcmp(x->vendor, y->vendor);
    order = order ? order : strcmp(x->name, y->name);
    return order ? order : strcmp(x->version, y->version);
}

static int compare_indices(size_t a, size_t b)
{
    return (a > b) - (a < b);
}

static int compare_product_columns(const void *a, const void *b)
{
    return compare_indices((*(mc_product_column *const *)a)->product->index,
                           (*(mc_product_column *const *)b)->product->index);
}

static int compare_file_columns(const void *a, const void *b)
{
    const mc_matrix_file *x = (*(mc_file_column *const *)a)->file;
    const mc_matrix_file *y = (*(mc_file_column *const *)b)->file;
    return x->product == y->product ? compare_indices(x->index, y->index)
                                    : compare_indices(x->product->index, y->product->index);
}

static int compare_tables(const void *a, const void *b)
{
    const mc_matrix_table *x = *(mc_matrix_table *const *)a, *y = *(mc_matrix_table *const *)b;
    return x->section == y->section ? compare_indices(x->position, y->position)
                                    : compare_indices(x->section, y->section);
}

#define SORT(vector, compare)                                                                      \
    ((vector)->count ? qsort((vector)->items, (vector)->count, sizeof(void *), compare) : (void)0)

/* The worse of the file's verdicts in this exchange and in its own view. */
static mvdcert_verdict verdict_for_product(const mc_file_column *column)
{
    const mvdcert_verdict verdict = mvdcert_fate_verdict(column->fate);
    return column->file->own_verdict > verdict ? column->file->own_verdict : verdict;
}

static bool is_never_exercised(const mc_product_column *column, const mc_matrix_row *row)
{
    return row->level == MVDCERT_LEVEL_REQUIRED && !row->is_from_files &&
           mc_product_mark(column, row->index) >= MC_MARK_NOT_EXERCISED;
}

static void add_clause(mc_text *reason, size_t count, const char *one, const char *many)
{
    if (count)
        mc_text_format(reason, "%s%zu %s", reason->length ? "; " : "", count,
                       count == 1 ? one : many);
}

static void add_copies(mc_text *reason, const mc_product_column *column)
{
    size_t count = 0;
    MC_EACH (entry, &column->files) {
        const mc_matrix_file *const file = (*entry)->file;
        count += *file->sha256 && strcmp(file->sha256, file->original_sha256) == 0;
    }
    add_clause(reason, count, "file is a copy of its original, and shows no import or export",
               "files are copies of their originals, and show no import or export");
}

static void decide(mc_matrix *matrix, const mc_matrix_table *table, mc_product_column *column)
{
    size_t verdicts[MVDCERT_FAILS + 1] = {0}, other_schema = 0, unread = 0, unproven = 0;
    MC_EACH (file, &column->files)
        if (mc_was_judged((*file)->file))
            verdicts[verdict_for_product(*file)]++;
        else if ((*file)->fate == MVDCERT_FATE_OTHER_SCHEMA)
            other_schema++;
        else
            unread++;
    column->judged = other_schema + unread < column->files.count;
    MC_EACH (row, &table->rows)
        unproven += column->judged && is_never_exercised(column, *row);

    mc_text reason = {.arena = &matrix->arena};
    add_clause(&reason, verdicts[MVDCERT_FAILS], "file fails", "files fail");
    add_clause(&reason, unread, "file could not be checked", "files could not be checked");
    column->verdict = reason.length ? MVDCERT_FAILS : MVDCERT_INCOMPLETE;
    add_clause(&reason, verdicts[MVDCERT_INCOMPLETE], "file is incomplete", "files are incomplete");
    add_clause(&reason, other_schema, "file is of another schema", "files are of another schema");
    add_clause(&reason, unproven, "required cell is exercised by no file",
               "required cells are exercised by no file");
    if (*table->view.bundled_view)
        mc_text_format(&reason, "%sthe official file requires too little; use --view %s",
                       reason.length ? "; " : "", table->view.bundled_view);
    const char *obstacle = matrix->shard_count > 1   ? "this is one shard of the suite"
                           : !*column->product->name ? "no product is named"
                                                     : NULL;
    if (obstacle)
        mc_text_format(&reason, "%s%s", reason.length ? "; " : "", obstacle);
    if (!reason.length)
        column->verdict = MVDCERT_CONFORMS;
    add_clause(&reason, mc_gather_product_waivers(matrix, column), "failure is waived",
               "failures are waived");
    add_copies(&reason, column);
    column->reason = mc_text_string(&reason);
    column->id = "";
    if (obstacle || !column->judged)
        return;
    const mc_matrix_product *product = column->product;
    const mc_id id =
        mc_id_of(mc_arena_format(&matrix->arena, "%.30s %s", product->label, table->exchange.name),
                 mc_arena_format(&matrix->arena, "%s\n%s\n%s\n%s", product->vendor, product->name,
                                 product->version, table->key));
    if (!*id.text)
        mc_arena_fail(&matrix->arena);
    column->id = mc_arena_string(&matrix->arena, id.text);
}

static void score_products(mc_matrix *matrix)
{
    MC_EACH (file, &matrix->files)
        if ((*file)->rules.count) {
            MC_PUSH_IN(&matrix->arena, &(*file)->product->scored_files, *file);
            mc_merge_rules(&(*file)->product->rules, &matrix->arena, &(*file)->rules);
        }
    MC_EACH (product, &matrix->products)
        if ((*product)->rules.count)
            MC_PUSH_IN(&matrix->arena, &matrix->scored_products, *product);
}

/* A layer passes for the product only if it ran on every file. */
static void add_layers(mvdcert_layer_status layers[], const mc_matrix_file *file)
{
    static const int rank[] = {[MVDCERT_LAYER_PASS] = 0,
                               [MVDCERT_LAYER_NOT_RUN] = 1,
                               [MVDCERT_LAYER_WARN] = 2,
                               [MVDCERT_LAYER_FAIL] = 3};
    for (size_t i = 0; i < MC_LAYER_COUNT; i++)
        if (rank[file->layers[i]] > rank[layers[i]])
            layers[i] = file->layers[i];
}

static void find_product_layers(mvdcert_layer_status layers[], const mc_product_column *column)
{
    for (size_t i = 0; i < MC_LAYER_COUNT; i++)
        layers[i] = MVDCERT_LAYER_PASS;
    MC_EACH (entry, &column->files)
        if (mc_was_judged((*entry)->file))
            add_layers(layers, (*entry)->file);
}

static void count_required(mvdcert_exchange *counts, const mc_matrix_row *row, mc_mark mark)
{
    if (row->level != MVDCERT_LEVEL_REQUIRED)
        return;
    counts->required_count++;
    counts->exercised_count += mark != MC_MARK_NOT_EVALUABLE && mark < MC_MARK_NOT_EXERCISED;
}

static void describe_coverage(mc_matrix *matrix, const mc_matrix_table *table)
{
    mc_arena *arena = &matrix->arena;
    MC_EACH (entry, &table->files) {
        mc_file_column *column = *entry;
        mvdcert_exchange counts = {0};
        MC_EACH (row, &table->rows)
            if (mc_mark_at(column->marks, (*row)->index) != MC_NO_MARK)
                count_required(&counts, *row, mc_mark_at(column->marks, (*row)->index));
        column->coverage =
            mc_was_judged(column->file) ? mc_coverage(arena, &counts, column->file->layers) : "";
        mc_matrix_file *file = matrix->files.items[column->file->index];
        if (table->role == MVDCERT_GENERAL_VIEW && !*file->view) {
            file->view = table->view.name;
            file->coverage = column->coverage;
        }
    }
    MC_EACH (entry, &table->products) {
        mc_product_column *column = *entry;
        mvdcert_exchange counts = {0};
        mvdcert_layer_status layers[MC_LAYER_COUNT];
        MC_EACH (row, &table->rows)
            count_required(&counts, *row, mc_product_mark(column, (*row)->index));
        find_product_layers(layers, column);
        column->coverage = column->judged ? mc_coverage(arena, &counts, layers) : "";
    }
}

/* Puts the tables of each view together, where the first of them stood. */
static void group_tables_by_view(mc_matrix *matrix)
{
    mc_map firsts = {0};
    MC_EACH (entry, &matrix->tables) {
        mc_matrix_table *table = *entry;
        const char *key =
            mc_arena_format(&matrix->arena, "%d %s %s %s", (int)table->role, table->view.sha256,
                            table->view.table_sha256, table->view.name);
        void **first = mc_map_place(&firsts, &matrix->arena, mc_slice_of(key));
        *first = *first ? *first : table;
        table->section = ((const mc_matrix_table *)*first)->position;
    }
    SORT(&matrix->tables, compare_tables);
}

void mc_matrix_complete(mc_matrix *matrix)
{
    MC_EACH (product, &matrix->products) {
        char *key = mc_arena_string(&matrix->arena, (*product)->label);
        for (char *c = key; *c; c++)
            *c = mc_upper(*c);
        (*product)->sort_key = key;
    }
    SORT(&matrix->products, compare_products);
    for (size_t i = 0; i < matrix->products.count; i++)
        matrix->products.items[i]->index = i;
    score_products(matrix);
    group_tables_by_view(matrix);
    MC_EACH (table, &matrix->tables) {
        SORT(&(*table)->files, compare_file_columns);
        SORT(&(*table)->products, compare_product_columns);
        MC_EACH (column, &(*table)->products)
            decide(matrix, *table, *column);
        describe_coverage(matrix, *table);
    }
}

const char *mc_decision_name(const mc_product_column *column)
{
    static const char *const names[] = {[MVDCERT_CONFORMS] = "granted",
                                        [MVDCERT_INCOMPLETE] = "withheld",
                                        [MVDCERT_FAILS] = "refused"};
    return names[column->verdict];
}

static mvdcert_requirement requirement_of(const mc_product_column *column, const mc_matrix_row *row)
{
    static const mvdcert_requirement by_mark[MC_MARK_COUNT + 1] = {
        [MC_MARK_UNMET] = {.status = MVDCERT_UNMET, .effect = MVDCERT_EFFECT_FAILURE},
        [MC_MARK_NOT_EVALUABLE] = {.status = MVDCERT_NOT_EVALUABLE},
        [MC_MARK_WAIVED] = {.status = MVDCERT_UNMET, .effect = MVDCERT_EFFECT_WARNING},
        [MC_MARK_WARNING] = {.status = MVDCERT_UNMET, .effect = MVDCERT_EFFECT_WARNING},
        [MC_MARK_NOT_PROVIDED] = {.status = MVDCERT_UNMET, .effect = MVDCERT_EFFECT_NOT_PROVIDED},
        [MC_MARK_MET] = {.status = MVDCERT_MET},
        [MC_MARK_NOT_EXERCISED] = {.status = MVDCERT_NOT_EXERCISED},
        [MC_NO_MARK] = {.status = MVDCERT_NOT_EXERCISED},
    };
    mvdcert_requirement requirement = by_mark[mc_product_mark(column, row->index)];
    requirement.concept_index = row->index;
    requirement.level = row->level;
    requirement.waived =
        row->index < column->cells.count ? column->cells.items[row->index].waived : 0;
    const bool binds = row->level == MVDCERT_LEVEL_REQUIRED || row->level == MVDCERT_LEVEL_EXCLUDED;
    if (is_never_exercised(column, row) || (binds && requirement.status == MVDCERT_NOT_EVALUABLE))
        requirement.effect = MVDCERT_EFFECT_INCOMPLETE;
    return requirement;
}

static mc_certified_concept concept_of(const mc_product_column *column, const mc_matrix_row *row)
{
    static const mc_product_cell empty = {.worst = MC_NO_MARK, .problem = ""};
    const mc_product_cell *cell =
        row->index < column->cells.count ? &column->cells.items[row->index] : &empty;
    mc_certified_concept concept = {.facts = row->concept};
    concept.facts.evaluable = cell->worst != MC_MARK_NOT_EVALUABLE;
    concept.facts.out_of_bounds = cell->out_of_bounds;
    concept.facts.problem = cell->problem;
    concept.facts.applicable = cell->applicable;
    concept.facts.passed = cell->passed;
    concept.facts.absent = cell->absent;
    concept.facts.wrong = cell->wrong;
    *(mc_row_forbids(row) ? &concept.passes : &concept.failures) = cell->offenders;
    return concept;
}

static void describe_files(mc_certificate *certificate, mc_arena *arena,
                           const mc_product_column *column)
{
    find_product_layers(certificate->layers, column);
    MC_EACH (entry, &column->files) {
        const mc_matrix_file *file = (*entry)->file;
        const bool by_own_view =
            verdict_for_product(*entry) != mvdcert_fate_verdict((*entry)->fate);
        MC_PUSH_IN(arena, &certificate->files,
                   (mc_certified_file){file->name, file->sha256, file->schema,
                                       verdict_for_product(*entry),
                                       by_own_view           ? "it does not conform to its own view"
                                       : mc_was_judged(file) ? ""
                                                             : file->reason,
                                       .original_sha256 = file->original_sha256,
                                       .waiver_count = mc_column_waiver_count(*entry)});
        mc_merge_rules(&certificate->rules, arena, &file->rules);
    }
}

/* Notes the files that could not be checked and name no product, since they may be this product's.
 */
static void note_unattributed_files(mc_certificate *certificate, mc_arena *arena,
                                    const mc_matrix_table *table)
{
    size_t unattributed = 0;
    MC_EACH (column, &table->files)
        unattributed +=
            (*column)->fate > MVDCERT_FATE_OTHER_SCHEMA && !*(*column)->file->product->name;
    mc_text note = {.arena = arena};
    add_clause(&note, unattributed, "file of the suite could not be checked and names no product",
               "files of the suite could not be checked and name no product");
    if (unattributed)
        MC_PUSH_IN(arena, &certificate->notes, note.data);
}

static void describe_roundtrips(mc_certificate *certificate, mc_arena *arena,
                                const mvdcert_reference *comparison)
{
    certificate->comparison = comparison;
    mc_text tolerance = {.arena = arena};
    mc_add_tolerance(&tolerance, comparison);
    MC_PUSH_IN(arena, &certificate->notes,
               MC_JOIN(arena, "Each file was compared with its original, within a tolerance of ",
                       tolerance.data, "."));
}

void mc_describe_product(mc_certificate *certificate, mc_arena *arena, const mc_matrix_table *table,
                         const mc_product_column *column)
{
    *certificate = (mc_certificate){.summary = table->options,
                                    .vendor = column->product->vendor,
                                    .product = column->product->name,
                                    .product_version = column->product->version};
    certificate->summary.view = &table->view;
    certificate->summary.verdict = column->verdict;
    describe_files(certificate, arena, column);
    if (table->comparison)
        describe_roundtrips(certificate, arena, table->comparison);
    note_unattributed_files(certificate, arena, table);
    mc_certified_exchange exchange = {.facts = table->exchange};
    exchange.facts.verdict = column->verdict;
    exchange.facts.reason = column->reason;
    exchange.facts.waiver_count = certificate->summary.waiver_count = column->waivers.count;
    exchange.waivers = certificate->waivers = column->waivers;
    certificate->waiver_file = column->waiver_file;
    MC_EACH (row, &table->rows) {
        MC_PUSH_IN(arena, &certificate->concepts, concept_of(column, *row));
        MC_PUSH_IN(arena, &exchange.requirements, requirement_of(column, *row));
    }
    mc_count_exercised(&exchange.facts, exchange.requirements.items, exchange.requirements.count);
    MC_PUSH_IN(arena, &certificate->exchanges, exchange);
}

mc_matrix_totals mc_matrix_count(const mc_matrix *matrix)
{
    mc_matrix_totals totals = {0};
    MC_EACH (file, &matrix->files) {
        totals.conforming_with_waivers +=
            (*file)->fate == MVDCERT_FATE_CONFORMS && (*file)->waivers.count;
        totals.expected += *(*file)->expected != '\0';
        totals.as_expected += *(*file)->expected && !*(*file)->surprises;
    }
    MC_EACH (table, &matrix->tables)
        MC_EACH (column, &(*table)->products) {
            totals.certificates += *(*column)->id != '\0';
            totals.granted_with_waivers +=
                (*column)->verdict == MVDCERT_CONFORMS && (*column)->waivers.count;
            totals.granted += (*column)->verdict == MVDCERT_CONFORMS;
        }
    return totals;
}
