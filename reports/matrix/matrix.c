/* Builds a matrix from certificates. */
#include "reports/matrix/matrix.h"

#include "engine/base/sha256.h"
#include "reports/matrix/stored.h"

/* Examples that a product's certificate gives per requirement, each from another file. */
enum { PRODUCT_EXAMPLES = 3 };

void mc_matrix_start(mc_matrix *matrix)
{
    *matrix = (mc_matrix){.name = "", .shard = 1, .shard_count = 1};
    matrix->key.arena = matrix->marks.arena = &matrix->arena;
}

/* The map's entry for a key that is made of three texts. */
static void **place_of(mc_matrix *matrix, mc_map *map, const char *a, const char *b, const char *c)
{
    mc_text_truncate(&matrix->key, 0);
    mc_text_format(&matrix->key, "%s\n%s\n%s", a, b, c);
    return mc_map_place(map, &matrix->arena, (mc_slice){matrix->key.data, matrix->key.length});
}

static const char *label_of(mc_arena *arena, const mc_matrix_product *product)
{
    if (!*product->name)
        return "Unknown exporter";
    if (strstr(product->name, product->version))
        return product->name;
    return mc_arena_format(arena, "%s %s", product->name, product->version);
}

static mc_matrix_product *product_for(mc_matrix *matrix, const json_t *facts)
{
    mc_arena *arena = &matrix->arena;
    const json_t *named = *mc_json_text(facts, "name") ? facts : NULL;
    void **place = place_of(matrix, &matrix->products_by_key, mc_json_text(named, "vendor"),
                            mc_json_text(named, "name"), mc_json_text(named, "version"));
    if (!*place) {
        mc_matrix_product *product = *place = MC_NEW(arena, mc_matrix_product);
        product->vendor = mc_json_copy(arena, named, "vendor");
        product->name = mc_json_copy(arena, named, "name");
        product->version = mc_json_copy(arena, named, "version");
        product->label = label_of(arena, product);
        MC_PUSH_IN(arena, &matrix->products, product);
    }
    return *place;
}

/* A case has a certificate for each of its views, and only one of them may ask for a layer. */
static void read_validation(mc_matrix_file *file, mc_arena *arena, const json_t *holder)
{
    const json_t *validation = json_object_get(holder, "validation");
    mc_json_read_layers(file->layers, validation);
    mc_json_read_rules(&file->rules, arena, validation);
}

mc_matrix_file *mc_matrix_add_file(mc_matrix *matrix, const json_t *facts)
{
    mc_arena *arena = &matrix->arena;
    mc_matrix_file *file = MC_NEW(arena, mc_matrix_file);
    *file = (mc_matrix_file){
        .index = matrix->files.count,
        .name = mc_json_copy(arena, facts, "name"),
        .sha256 = mc_json_copy(arena, facts, "sha256"),
        .schema = mc_json_copy(arena, facts, "schema"),
        .original_sha256 = mc_json_copy(arena, facts, "original_sha256"),
        .id = mc_json_copy(arena, facts, "id"),
        .view = "",
        .coverage = "",
        .product = product_for(matrix, json_object_get(facts, "product")),
        .fate = mc_fate_named(mc_json_text(facts, "verdict")),
        .reason = mc_json_copy(arena, facts, "reason"),
        .standing = mvdcert_fate_verdict(mc_fate_named(mc_json_text(facts, "standing"))),
        .expected = mc_json_copy(arena, facts, "expected"),
        .surprises = mc_json_copy(arena, facts, "surprises"),
    };
    read_validation(file, arena, facts);
    MC_PUSH_IN(arena, &matrix->files, file);
    matrix->fates[file->fate]++;
    file->product->fates[file->fate]++;
    file->product->file_count++;
    if (file->standing > matrix->standing)
        matrix->standing = file->standing;
    return file;
}

static mvdcert_view_info read_view(mc_arena *arena, const json_t *view)
{
    return (mvdcert_view_info){
        .name = mc_json_copy(arena, view, "name"),
        .version = mc_json_copy(arena, view, "version"),
        .description = mc_json_copy(arena, view, "description"),
        .uuid = mc_json_copy(arena, view, "uuid"),
        .path = mc_json_copy(arena, view, "path"),
        .language = mc_json_copy(arena, view, "language"),
        .schema = mc_json_copy(arena, view, "schema"),
        .sha256 = mc_json_copy(arena, view, "sha256"),
        .table_path = mc_json_copy(arena, view, "table_path"),
        .table_sha256 = mc_json_copy(arena, view, "table_sha256"),
        .subset_path = mc_json_copy(arena, view, "subset_path"),
        .subset_sha256 = mc_json_copy(arena, view, "subset_sha256"),
        .data_sha256 = mc_json_copy(arena, view, "data_sha256"),
        .bundled_view = mc_json_copy(arena, view, "bundled_view"),
    };
}

static void describe_exchange(mvdcert_exchange *facts, mc_arena *arena, const json_t *exchange)
{
    *facts = (mvdcert_exchange){
        .name = mc_json_copy(arena, exchange, "name"),
        .description = mc_json_copy(arena, exchange, "description"),
        .process = mc_json_copy(arena, exchange, "process"),
        .sender = mc_json_copy(arena, exchange, "sender"),
        .receiver = mc_json_copy(arena, exchange, "receiver"),
    };
}

static bool has_column(const mc_matrix_table *table, const mc_matrix_file *file)
{
    return table->files.count && table->files.items[table->files.count - 1]->file == file;
}

mc_matrix_table *mc_matrix_table_for(mc_matrix *matrix, const json_t *view, mvdcert_case_view role,
                                     const json_t *exchange, const mc_matrix_file *file)
{
    mc_arena *arena = &matrix->arena;
    void **place;
    unsigned repeat = 0; /* a view may give two exchanges one name */
    do {
        char identity[3 * MC_SHA256_TEXT_SIZE];
        snprintf(identity, sizeof identity, "%s %s %d %u", mc_json_text(view, "sha256"),
                 mc_json_text(view, "table_sha256"), role, repeat++);
        place = place_of(matrix, &matrix->tables_by_key, identity, mc_json_text(view, "name"),
                         mc_json_text(exchange, "name"));
    } while (*place && (!file || has_column(*place, file)));
    if (!*place) {
        mc_matrix_table *table = *place = MC_NEW(arena, mc_matrix_table);
        table->key = mc_arena_string(arena, matrix->key.data);
        table->view = read_view(arena, view);
        table->role = role;
        table->position = matrix->tables.count;
        describe_exchange(&table->exchange, arena, exchange);
        MC_PUSH_IN(arena, &matrix->tables, table);
    }
    return *place;
}

mc_matrix_row *mc_matrix_row_for(mc_matrix *matrix, mc_matrix_table *table, const json_t *concept,
                                 const json_t *requirement, const mc_slice *marks)
{
    mc_arena *arena = &matrix->arena;
    void **place = place_of(matrix, &table->rows_by_key, mc_json_text(concept, "entity"),
                            mc_json_text(concept, "name"), "");
    mc_matrix_row *previous = NULL, *row = *place;
    for (; row; previous = row, row = row->next_of_same_name)
        if (marks && mc_mark_at(*marks, row->index) == MC_NO_MARK)
            return row;
    row = MC_NEW(arena, mc_matrix_row);
    *row = (mc_matrix_row){
        .index = table->rows.count,
        .key = mc_arena_string(arena, matrix->key.data),
        .repeat = previous ? previous->repeat + 1 : 0,
        .concept_index = mc_json_count(requirement, "concept"),
        .level = mc_level_named(mc_json_text(requirement, "level")),
        .is_from_files = table->comparison != NULL,
        .concept = {.uuid = mc_json_copy(arena, concept, "uuid"),
                    .entity = mc_json_copy(arena, concept, "entity"),
                    .name = mc_json_copy(arena, concept, "name"),
                    .description = "",
                    .instructions = mc_json_copy(arena, concept, "instructions"),
                    .kind = strcmp(mc_json_text(concept, "kind"), "occurrence") == 0
                                ? MVDCERT_CONCEPT_OCCURRENCE
                                : MVDCERT_CONCEPT_RULE},
    };
    if (previous)
        previous->next_of_same_name = row;
    else
        *place = row;
    MC_PUSH_IN(arena, &table->rows, row);
    return row;
}

static mc_product_column *product_column_for(mc_matrix *matrix, mc_matrix_table *table,
                                             const mc_matrix_product *product)
{
    void **place =
        place_of(matrix, &table->products_by_key, product->vendor, product->name, product->version);
    if (!*place) {
        mc_product_column *column = *place = MC_NEW(&matrix->arena, mc_product_column);
        column->product = product;
        MC_PUSH_IN(&matrix->arena, &table->products, column);
    }
    return *place;
}

static void add_example(mc_listed_examples *list, mc_arena *arena, const json_t *examples,
                        const mc_matrix_file *file)
{
    const json_t *first = json_array_get(examples, 0);
    if (!first || list->count == PRODUCT_EXAMPLES)
        return;
    const char *outcome = mc_json_text(first, "outcome");
    mvdcert_example *example = MC_NEW(arena, mvdcert_example);
    *example = (mvdcert_example){
        .id = mc_json_count(first, "id"),
        .line = mc_json_count(first, "line"),
        .entity = mc_json_copy(arena, first, "entity"),
        .global_id = mc_json_copy(arena, first, "global_id"),
        .name = mc_json_copy(arena, first, "name"),
        .reason = mc_json_copy(arena, first, "reason"),
        .message = mc_json_copy(arena, first, "message"),
        /* In a file's certificate, only an example from the reference file names its file. */
        .in_reference = *mc_json_text(first, "file") != '\0',
    };
    while (example->outcome < MVDCERT_WRONG &&
           strcmp(outcome, mvdcert_outcome_name(example->outcome)) != 0)
        example->outcome++;
    MC_PUSH_IN(arena, list, (mc_listed_example){example, file->name});
}

static void add_to_product(mc_product_column *column, mc_arena *arena, const mc_matrix_row *row,
                           mc_mark mark, const json_t *concept, const mc_matrix_file *file)
{
    while (column->cells.count <= row->index)
        MC_PUSH_IN(arena, &column->cells, (mc_product_cell){.worst = MC_NO_MARK, .problem = ""});
    mc_product_cell *cell = &column->cells.items[row->index];
    const mc_mark before = mc_cell_mark(cell);
    if (mark < cell->worst) {
        cell->worst = mark;
        cell->problem = mc_json_copy(arena, concept, "problem");
    }
    cell->applicable += mc_json_count(concept, "applicable");
    cell->passed += mc_json_count(concept, "passed");
    cell->absent += mc_json_count(concept, "absent");
    cell->wrong += mc_json_count(concept, "wrong");
    cell->out_of_bounds |= mc_json_flag(concept, "out_of_bounds");
    if (mc_cell_mark(cell) != before) {
        cell->shown_by = file;
        cell->concept_index = mc_json_count(concept, "index");
    }
    if (mc_has_offenders(mark))
        add_example(&cell->offenders, arena,
                    json_object_get(concept, mc_row_forbids(row) ? "passes" : "failures"), file);
}

static void read_options(mvdcert_summary *summary, mc_arena *arena, const json_t *certificate)
{
    const json_t *options = json_object_get(certificate, "options");
    *summary = (mvdcert_summary){
        .express_sha256 =
            mc_json_copy(arena, json_object_get(certificate, "validation"), "express_sha256"),
        .strict = mc_json_flag(options, "strict"),
        .any_schema = mc_json_flag(options, "any_schema"),
        .all_rows = strcmp(mc_json_text(options, "rows"), "all") == 0,
        .skip_express_rules = mc_json_flag(options, "skip_express_rules"),
        .max_failures = PRODUCT_EXAMPLES,
    };
}

static const mvdcert_reference *read_comparison(mc_arena *arena, const json_t *certificate)
{
    const json_t *reference = json_object_get(certificate, "reference");
    if (!reference)
        return NULL;
    const json_t *method = json_array_get(json_object_get(certificate, "readings"), 0);
    const mvdcert_reference comparison = {
        .tolerance = json_number_value(json_object_get(reference, "tolerance")),
        .statement = mc_json_copy(arena, certificate, "statement"),
        .method = mc_arena_string(arena, json_string_value(method))};
    return mc_arena_copy(arena, &comparison, sizeof comparison);
}

static bool add_marks(mc_matrix *matrix, mc_matrix_table *table, mc_file_column *column,
                      mc_product_column *product, const json_t *concepts, const json_t *exchange)
{
    mc_text *marks = &matrix->marks;
    mc_text_truncate(marks, 0);
    column->same_order = true;
    MC_EACH_JSON (requirement, exchange, "requirements") {
        const json_t *concept = json_array_get(concepts, mc_json_count(requirement, "concept"));
        if (!concept)
            return false;
        const mc_matrix_row *row = mc_matrix_row_for(matrix, table, concept, requirement,
                                                     &(mc_slice){marks->data, marks->length});
        const mc_mark mark = mc_mark_named(mc_json_text(requirement, "mark"));
        while (marks->length <= row->index)
            mc_text_add_char(marks, MC_NO_MARK);
        marks->data[row->index] = (char)mark;
        column->same_order &= row->concept_index == mc_json_count(requirement, "concept");
        if (!product)
            continue;
        add_to_product(product, &matrix->arena, row, mark, concept, column->file);
        product->cells.items[row->index].waived += mc_json_count(requirement, "waived");
    }
    column->marks =
        (mc_slice){mc_arena_copy(&matrix->arena, marks->data, marks->length), marks->length};
    return true;
}

mc_file_column *mc_matrix_add_column(mc_matrix *matrix, mc_matrix_table *table,
                                     const mc_matrix_file *file, const json_t *facts)
{
    mc_file_column *column = MC_NEW(&matrix->arena, mc_file_column);
    const bool judged = mc_was_judged(file);
    column->file = file;
    column->fate = judged ? mc_fate_named(mc_json_text(facts, "verdict")) : file->fate;
    column->reason = judged ? mc_json_copy(&matrix->arena, facts, "reason") : file->reason;
    mc_matrix_add_waiver_uses(matrix, column, facts);
    MC_PUSH_IN(&matrix->arena, &table->files, column);
    return column;
}

bool mc_matrix_add_certificate(mc_matrix *matrix, mc_matrix_file *file, mvdcert_case_view role,
                               const json_t *certificate)
{
    const json_t *view = json_object_get(certificate, "view");
    if (!file->rules.count)
        file->rules_view = role;
    read_validation(file, &matrix->arena, certificate);
    mc_matrix_add_waivers(matrix, file, role, certificate);
    file->has_own_view = role == MVDCERT_OWN_VIEW;
    if (file->has_own_view)
        file->own_verdict =
            mvdcert_fate_verdict(mc_fate_named(mc_json_text(certificate, "verdict")));
    MC_EACH_JSON (exchange, certificate, "exchanges") {
        mc_matrix_table *table = mc_matrix_table_for(matrix, view, role, exchange, file);
        if (mc_was_judged(file) && !table->judged) {
            table->judged = true;
            read_options(&table->options, &matrix->arena, certificate);
            table->comparison = read_comparison(&matrix->arena, certificate);
            describe_exchange(&table->exchange, &matrix->arena, exchange);
        }
        mc_file_column *column = mc_matrix_add_column(matrix, table, file, exchange);
        mc_product_column *product =
            role == MVDCERT_GENERAL_VIEW ? product_column_for(matrix, table, file->product) : NULL;
        if (product)
            MC_PUSH_IN(&matrix->arena, &product->files, column);
        if (!add_marks(matrix, table, column, product, json_object_get(certificate, "concepts"),
                       exchange))
            return false;
    }
    return true;
}
