/* matrix.json. Each exchange lists its columns, and each requirement a mark per column. */
#include "reports/document.h"
#include "reports/matrix/product.h"
#include "reports/matrix/stored.h"
#include "reports/matrix/write.h"
#include "reports/waivers.h"

typedef struct writer {
    mc_output output;
    mc_tree tree;
    mc_text marks;
} writer;

static void write_product(mc_tree *tree, const mc_matrix_product *product)
{
    mc_tree_open(tree, "product", MC_LINE);
    mc_tree_string(tree, "vendor", product->vendor);
    mc_tree_string(tree, "name", product->name);
    mc_tree_string(tree, "version", product->version);
    mc_tree_close(tree);
}

void mc_write_file_facts(mc_tree *tree, const mc_matrix_file *file)
{
    mc_tree_string(tree, "name", file->name);
    mc_tree_string(tree, "id", file->id);
    mc_tree_string(tree, "sha256", file->sha256);
    mc_tree_string(tree, "schema", file->schema);
    if (*file->original_sha256)
        mc_tree_string(tree, "original_sha256", file->original_sha256);
    write_product(tree, file->product);
    mc_tree_string(tree, "verdict", mvdcert_fate_name(file->fate));
    mc_write_waived_verdict(tree, mvdcert_fate_name(file->fate), file->waivers.count);
    mc_tree_string(tree, "reason", file->reason);
    mc_tree_string(tree, "expected", file->expected);
    mc_tree_string(tree, "surprises", file->surprises);
    mc_tree_string(tree, "standing", mvdcert_verdict_name(file->standing));
}

/* Rules that do not apply are left out, because there is such a list for every file. */
static void write_rules(mc_tree *tree, const mc_rule_results *rules)
{
    mc_tree_open(tree, "rules", MC_LIST);
    MC_EACH (rule, rules) {
        if (rule->outcome == MVDCERT_RULE_NOT_APPLICABLE)
            continue;
        mc_tree_open(tree, "rule", MC_LINE);
        mc_write_rule_outcome(tree, rule);
        mc_tree_close(tree);
    }
    mc_tree_close(tree);
}

static void write_scorecards(writer *w, const mc_matrix *matrix)
{
    mc_tree *tree = &w->tree;
    mc_tree_open(tree, "scorecards", MC_LIST);
    MC_EACH (product, &matrix->scored_products) {
        mc_tree_open(tree, "scorecard", MC_RECORD);
        mc_tree_number(tree, "product", (*product)->index);
        mc_tree_number(tree, "files", (*product)->scored_files.count);
        mc_write_scorecard(tree, "parts", &(*product)->rules);
        write_rules(tree, &(*product)->rules);
        mc_tree_close(tree);
        mc_output_drain(&w->output);
    }
    mc_tree_close(tree);
}

static void write_file(writer *w, const mc_matrix *matrix, const mc_matrix_file *file)
{
    mc_tree_open(&w->tree, "file", MC_RECORD);
    mc_write_file_facts(&w->tree, file);
    mc_write_waivers(&w->tree, &matrix->waiver_file, &file->waivers);
    mc_tree_open(&w->tree, "validation", file->rules.count ? MC_RECORD : MC_LINE);
    mc_write_layers(&w->tree, file->layers);
    if (file->rules.count)
        write_rules(&w->tree, &file->rules);
    mc_tree_close(&w->tree);
    mc_tree_close(&w->tree);
    mc_output_drain(&w->output);
}

static void write_columns(writer *w, const mc_matrix_table *table)
{
    mc_tree *tree = &w->tree;
    mc_tree_open(tree, "files", MC_LIST);
    MC_EACH (column, &table->files) {
        const mc_matrix_file *file = (*column)->file;
        mc_tree_open(tree, "file", MC_LINE);
        mc_tree_number(tree, "file", file->index);
        mc_tree_string(tree, "verdict", mvdcert_fate_name((*column)->fate));
        mc_write_waived_verdict(tree, mvdcert_fate_name((*column)->fate), (*column)->waivers.count);
        mc_tree_string(tree, "reason", (*column)->reason);
        mc_tree_string(tree, "coverage", (*column)->coverage);
        if (mc_was_judged(file))
            mc_tree_string(
                tree, "certificate",
                mc_path_of("%s.json", mc_certificate_stem(file->id, table->role).text).text);
        mc_write_waiver_uses(tree, &(*column)->waivers);
        mc_tree_close(tree);
        mc_output_drain(&w->output);
    }
    mc_tree_close(tree);
    mc_tree_open(tree, "products", MC_LIST);
    MC_EACH (column, &table->products) {
        mc_tree_open(tree, "product", MC_LINE);
        mc_tree_number(tree, "product", (*column)->product->index);
        mc_tree_string(tree, "decision", mc_decision_name(*column));
        mc_write_waived_verdict(tree, mc_decision_name(*column), (*column)->waivers.count);
        mc_tree_string(tree, "reason", (*column)->reason);
        mc_tree_string(tree, "coverage", (*column)->coverage);
        if (*(*column)->id)
            mc_tree_string(tree, "certificate",
                           mc_path_of(MC_PRODUCT_CERTIFICATES "/%s.json", (*column)->id).text);
        mc_tree_close(tree);
    }
    mc_tree_close(tree);
}

/* The marks of a row stay on one line, where the tree would give each a line of its own. */
static void add_mark(mc_text *marks, mc_mark mark)
{
    mc_text_add(marks, marks->length ? "," : "[");
    mc_text_add(marks, mark == MC_NO_MARK ? "null" : "\"");
    if (mark != MC_NO_MARK) {
        mc_text_add(marks, mc_mark_name(mark));
        mc_text_add_char(marks, '"');
    }
}

static void take_marks(writer *w, const char *name)
{
    mc_text_add(&w->marks, w->marks.length ? "]" : "[]");
    mc_tree_take(&w->tree, name, MC_LITERAL, &w->marks);
}

static void write_row(writer *w, const mc_matrix_table *table, const mc_matrix_row *row)
{
    mc_tree_open(&w->tree, "requirement", MC_LINE);
    mc_tree_string(&w->tree, "uuid", row->concept.uuid);
    mc_tree_string(&w->tree, "entity", row->concept.entity);
    mc_tree_string(&w->tree, "name", row->concept.name);
    mc_tree_string(&w->tree, "level", mvdcert_level_name(row->level));
    MC_EACH (column, &table->files)
        add_mark(&w->marks, mc_mark_at((*column)->marks, row->index));
    take_marks(w, "files");
    MC_EACH (column, &table->products)
        add_mark(&w->marks, mc_product_mark(*column, row->index));
    take_marks(w, "products");
    mc_tree_close(&w->tree);
    mc_output_drain(&w->output);
}

static void write_table(writer *w, const mc_matrix_table *table)
{
    mc_tree *tree = &w->tree;
    mc_tree_open(tree, "exchange", MC_RECORD);
    mc_tree_string(tree, "name", table->exchange.name);
    mc_tree_open(tree, "view", MC_LINE);
    mc_tree_string(tree, "name", table->view.name);
    mc_tree_string(tree, "version", table->view.version);
    mc_tree_string(tree, "sha256", table->view.sha256);
    mc_tree_string(tree, "table_sha256", table->view.table_sha256);
    mc_tree_close(tree);
    mc_tree_flag(tree, "own_view", table->role == MVDCERT_OWN_VIEW);
    write_columns(w, table);
    mc_tree_open(tree, "requirements", MC_LIST);
    MC_EACH (row, &table->rows)
        write_row(w, table, *row);
    mc_tree_close(tree);
    mc_tree_close(tree);
}

mvdcert_status mc_matrix_write_json(const mc_matrix *matrix, const char *folder,
                                    mvdcert_error *error)
{
    writer w = {.tree = mc_json_tree(&w.output.text)};
    mc_tree *tree = &w.tree;
    mc_output_open(&w.output, mc_path_of("%s/" MC_MATRIX_JSON, folder).text);
    mc_tree_open(tree, "matrix", MC_RECORD);
    mc_tree_string(tree, "format", MC_MATRIX_FORMAT);
    mc_tree_string(tree, "suite", matrix->name);
    mc_tree_string(tree, "tool_version", mvdcert_version());
    mc_tree_number(tree, "shard", matrix->shard);
    mc_tree_number(tree, "shards", matrix->shard_count);
    mc_tree_string(tree, "standing", mvdcert_verdict_name(matrix->standing));
    mc_write_waivers(tree, &matrix->waiver_file, &matrix->waivers);
    mc_tree_open(tree, "files", MC_LIST);
    MC_EACH (file, &matrix->files)
        write_file(&w, matrix, *file);
    mc_tree_close(tree);
    mc_tree_open(tree, "products", MC_LIST);
    MC_EACH (product, &matrix->products)
        write_product(tree, *product);
    mc_tree_close(tree);
    write_scorecards(&w, matrix);
    mc_tree_open(tree, "exchanges", MC_LIST);
    MC_EACH (table, &matrix->tables)
        write_table(&w, *table);
    mc_tree_close(tree);
    mc_tree_close(tree);
    mc_text_free(&w.marks);
    return mc_output_close(&w.output, error);
}
