/* Compares two stored results for `mvdcert diff`. Files and exchanges are paired by name, and
 * requirements by entity and name, so that pairs survive a new product version or an edited view.
 */
#include "mvdcert/batch.h"
#include "reports/compare/changes.h"
#include "reports/compare/load.h"
#include "reports/scorecard.h"
#include "reports/waivers.h"
#include "reports/wording.h"

#define ABSENT "absent"

typedef struct placed_column {
    const mc_matrix_table *table;
    const mc_file_column *column;
    bool paired;
} placed_column;

/* A file of one side, with its columns in all tables. */
typedef struct file_columns {
    const mc_matrix_file *file;
    MC_VECTOR(placed_column) columns;
    bool paired;
} file_columns;

typedef struct comparison {
    mc_arena arena;
    mc_compared old, new;
    mc_changes changes;
    mc_map known; /* the changes already reported for the current file */
    const char *file;
} comparison;

static void report(comparison *c, const char *exchange, mc_change change)
{
    if (change.kind == MC_UNCHANGED)
        return;
    const char *key = mc_arena_format(&c->arena, "%s\n%s\n%s\n%s\n%s", change.entity,
                                      change.subject, change.before, change.after, change.detail);
    mc_change **place = (mc_change **)mc_map_place(&c->known, &c->arena, mc_slice_of(key));
    if (!*place) {
        change.file = c->file;
        *place = mc_arena_copy(&c->arena, &change, sizeof change);
        MC_PUSH_IN(&c->arena, &c->changes.of_kind[change.kind], *place);
    }
    const size_t count = (*place)->exchanges.count;
    if (exchange && (!count || (*place)->exchanges.items[count - 1] != exchange))
        MC_PUSH_IN(&c->arena, &(*place)->exchanges, exchange);
}

static void report_plain(comparison *c, const char *exchange, mc_change_kind kind,
                         const char *subject, const char *before, const char *after,
                         const char *detail)
{
    report(c, exchange, (mc_change){kind, "", "", subject, before, after, detail, {0}});
}

/* Classifies a change between two values of an enum that is ordered from best to worst. */
static mc_change_kind change_of_rank(int before, int after)
{
    return after > before ? MC_BROKE : after < before ? MC_MENDED : MC_UNCHANGED;
}

/* What improves while something is waived has not been mended. */
static mc_change_kind unless_waived(mc_change_kind kind, bool waived)
{
    return kind == MC_MENDED && waived ? MC_WAIVED : kind;
}

static mc_change_kind cell_change(mc_mark before, mc_mark after, bool forbids)
{
    if (forbids) { /* a forbidden concept that applies to nothing is met */
        before = before == MC_MARK_NOT_EXERCISED ? MC_MARK_MET : before;
        after = after == MC_MARK_NOT_EXERCISED ? MC_MARK_MET : after;
    }
    if (after == MC_MARK_WAIVED && before < MC_MARK_WAIVED)
        return MC_WAIVED;
    if (before == MC_MARK_WAIVED && after == MC_MARK_NOT_EVALUABLE)
        return MC_LOST;
    const bool was_exercised = before < MC_MARK_NOT_EXERCISED;
    if (after >= MC_MARK_NOT_EXERCISED)
        return was_exercised && before != MC_MARK_NOT_EVALUABLE ? MC_LOST : MC_UNCHANGED;
    if (!was_exercised)
        return after <= MC_MARK_WARNING ? MC_BROKE : MC_ADDED;
    if (before == MC_MARK_UNMET && after == MC_MARK_NOT_EVALUABLE)
        return MC_LOST;
    return change_of_rank(-(int)before, -(int)after);
}

static const char *word_for(mc_mark mark)
{
    return mark == MC_NO_MARK ? ABSENT : mc_mark_name(mark);
}

/* Describes the first failing instance. A suite's matrix has none, only a certificate does. */
static const char *example_of(comparison *c, const mc_matrix_table *table, const mc_matrix_row *row)
{
    if (!table->products.count || row->index >= table->products.items[0]->cells.count)
        return "";
    const mc_product_cell *cell = &table->products.items[0]->cells.items[row->index];
    if (!cell->offenders.count)
        return cell->problem;
    mc_text text = {.arena = &c->arena};
    mc_add_instance(&text, cell->offenders.items);
    mc_text_add(&text, ": ");
    mc_add_reason(&text, cell->offenders.items->example);
    return text.data;
}

static const mc_matrix_row *counterpart(const mc_matrix_table *table, const mc_matrix_row *row)
{
    const mc_matrix_row *other = mc_map_get(&table->rows_by_key, mc_slice_of(row->key));
    while (other && other->repeat != row->repeat)
        other = other->next_of_same_name;
    return other;
}

static void compare_cell(comparison *c, const placed_column *new, const mc_matrix_row *row,
                         mc_mark before, mc_mark after)
{
    const mc_change_kind kind = cell_change(before, after, mc_row_forbids(row));
    report(c, new->table->exchange.name,
           (mc_change){.kind = kind,
                       .entity = row->concept.entity,
                       .subject = row->concept.name,
                       .before = word_for(before),
                       .after = word_for(after),
                       .detail = kind == MC_BROKE ? example_of(c, new->table, row) : ""});
}

static const char *verdict_words(comparison *c, mvdcert_fate fate, const mc_waiver_list *waivers)
{
    return mc_arena_string(&c->arena,
                           mc_with_waivers(mvdcert_fate_name(fate), waivers->count).text);
}

static uint64_t waived_failures(const mc_waiver_list *waivers)
{
    uint64_t count = 0;
    MC_EACH (waiver, waivers)
        count += waiver->count;
    return count;
}

/* To conform with waivers is worse than to conform without. */
static mc_change_kind verdict_change(const mc_file_column *old, const mc_file_column *new)
{
    const uint64_t before = waived_failures(&old->waivers), after = waived_failures(&new->waivers);
    if (old->fate != new->fate)
        return unless_waived(change_of_rank((int)old->fate, (int)new->fate), after > before);
    if (old->fate == MVDCERT_FATE_CONFORMS && !before != !after)
        return after ? MC_BROKE : MC_MENDED;
    return after > before ? MC_WAIVED : MC_UNCHANGED;
}

static void compare_columns(comparison *c, const placed_column *old, const placed_column *new)
{
    const mvdcert_fate before = old->column->fate, after = new->column->fate;
    const mvdcert_view_info *old_view = &old->table->view, *new_view = &new->table->view;
    c->changes.views_differ |= strcmp(old_view->sha256, new_view->sha256) != 0 ||
                               strcmp(old_view->table_sha256, new_view->table_sha256) != 0;
    report_plain(c, new->table->exchange.name, verdict_change(old->column, new->column), "verdict",
                 verdict_words(c, before, &old->column->waivers),
                 verdict_words(c, after, &new->column->waivers), new->column->reason);
    MC_EACH (row, &new->table->rows) {
        const mc_matrix_row *other = counterpart(old->table, *row);
        compare_cell(c, new, *row,
                     other ? mc_mark_at(old->column->marks, other->index) : MC_NO_MARK,
                     mc_mark_at(new->column->marks, (*row)->index));
    }
    MC_EACH (row, &old->table->rows)
        if (!counterpart(new->table, *row))
            compare_cell(c, new, *row, mc_mark_at(old->column->marks, (*row)->index), MC_NO_MARK);
}

static placed_column *take_partner(file_columns *among, const mc_matrix_table *table)
{
    MC_EACH (candidate, &among->columns)
        if (!candidate->paired && candidate->table->role == table->role &&
            strcmp(candidate->table->exchange.name, table->exchange.name) == 0) {
            candidate->paired = true;
            return candidate;
        }
    return NULL;
}

static void compare_exchanges(comparison *c, file_columns *old, file_columns *new)
{
    MC_EACH (before, &old->columns) {
        const placed_column *after = take_partner(new, before->table);
        if (after)
            compare_columns(c, before, after);
        else
            report_plain(c, before->table->exchange.name, MC_LOST, "verdict",
                         verdict_words(c, before->column->fate, &before->column->waivers), ABSENT,
                         "");
    }
    MC_EACH (after, &new->columns)
        if (!after->paired)
            report_plain(c, after->table->exchange.name, MC_ADDED, "verdict", ABSENT,
                         verdict_words(c, after->column->fate, &after->column->waivers), "");
}

/* A layer that warns because its errors are waived lies between one that warns and one that fails.
 */
static bool is_waived(const mc_matrix_file *file, mvdcert_layer layer)
{
    MC_EACH (waiver, &file->waivers)
        if (strcmp(waiver->layer, mvdcert_layer_name(layer)) == 0)
            return file->layers[layer] == MVDCERT_LAYER_WARN;
    return false;
}

static void compare_layers(comparison *c, const mc_matrix_file *old, const mc_matrix_file *new)
{
    for (mvdcert_layer layer = 0; layer < MC_LAYER_COUNT; layer++) {
        const mvdcert_layer_status before = old->layers[layer], after = new->layers[layer];
        const bool was_waived = is_waived(old, layer), waived = is_waived(new, layer);
        mc_change_kind kind = unless_waived(
            change_of_rank(2 * (int)before + was_waived, 2 * (int)after + waived), waived);
        if (before != after && after == MVDCERT_LAYER_NOT_RUN)
            kind = MC_LOST;
        else if (before == MVDCERT_LAYER_NOT_RUN && after == MVDCERT_LAYER_PASS)
            kind = MC_ADDED;
        report_plain(c, NULL, kind,
                     mc_arena_format(&c->arena, "%s layer", mvdcert_layer_name(layer)),
                     was_waived ? "waived" : mvdcert_layer_status_name(before),
                     waived ? "waived" : mvdcert_layer_status_name(after), "");
    }
}

static mc_change_kind rule_change(mvdcert_rule_outcome before, mvdcert_rule_outcome after)
{
    if (before == MVDCERT_RULE_NOT_APPLICABLE && after == MVDCERT_RULE_PASS)
        return MC_ADDED;
    if (before == MVDCERT_RULE_NOT_EVALUABLE && after == MVDCERT_RULE_NOT_APPLICABLE)
        return MC_UNCHANGED;
    if ((before == MVDCERT_RULE_PASS && after == MVDCERT_RULE_NOT_APPLICABLE) ||
        (before == MVDCERT_RULE_FAIL && after == MVDCERT_RULE_NOT_EVALUABLE))
        return MC_LOST;
    return change_of_rank((int)before, (int)after);
}

static mc_change_kind rule_result_change(const mvdcert_rule_result *old,
                                         const mvdcert_rule_result *new)
{
    const bool waived = mc_rule_result_mark(new) == MC_MARK_WAIVED;
    if (old->outcome == new->outcome)
        return waived ? MC_BROKE : MC_MENDED;
    return unless_waived(rule_change(old->outcome, new->outcome), waived);
}

static mc_change_kind part_change(mc_part_state before, mc_part_state after)
{
    if (before != after && after == MC_PART_NOT_EXERCISED)
        return MC_LOST;
    if (before == MC_PART_NOT_EXERCISED && after == MC_PART_VALID)
        return MC_ADDED;
    return change_of_rank((int)before, (int)after);
}

/* If only one side ran the normative layer, the change of that layer says all that is known. */
static void compare_normative(comparison *c, const mc_rule_results *old, const mc_rule_results *new)
{
    if (!old->count || !new->count)
        return;
    MC_EACH_FUNCTIONAL_PART (part) {
        const mc_part_state before = mc_part_state_of(old, part),
                            after = mc_part_state_of(new, part);
        if (before != after)
            report_plain(c, NULL, part_change(before, after),
                         mc_arena_format(&c->arena, "part %s", part->code),
                         mc_part_state_name(before), mc_part_state_name(after), part->name);
    }
    for (size_t i = 0; i < new->count; i++) {
        const mvdcert_normative_rule *rule = new->items[i].rule;
        const char *before = mc_rule_result_name(&old->items[i]),
                   *after = mc_rule_result_name(&new->items[i]);
        if (strcmp(before, after) != 0)
            report_plain(c, NULL, rule_result_change(&old->items[i], &new->items[i]),
                         mc_arena_format(&c->arena, "rule %s", rule->code), before, after,
                         rule->title);
    }
}

static int rank_of_fate(mvdcert_fate fate)
{
    return (int)(fate < MVDCERT_FATE_UNREADABLE ? fate : MVDCERT_FATE_UNREADABLE);
}

static void compare_files(comparison *c, file_columns *old, file_columns *new)
{
    c->known = (mc_map){0};
    c->file = (old ? old : new)->file->name;
    if (!old || !new) {
        report_plain(c, NULL, old ? MC_LOST : MC_ADDED, "file",
                     old ? verdict_words(c, old->file->fate, &old->file->waivers) : ABSENT,
                     new ? verdict_words(c, new->file->fate, &new->file->waivers) : ABSENT, "");
        return;
    }
    const mc_matrix_file *before = old->file, *after = new->file;
    static const char *const expectation[] = {"held", "missed"};
    const bool was_missed = *before->surprises, is_missed = *after->surprises;
    report_plain(c, NULL, change_of_rank(was_missed, is_missed), "expectation",
                 expectation[was_missed], expectation[is_missed], after->surprises);
    if (mc_was_judged(before) && mc_was_judged(after)) {
        compare_layers(c, before, after);
        compare_normative(c, &before->rules, &after->rules);
        compare_exchanges(c, old, new);
    } else {
        report_plain(c, NULL, change_of_rank(rank_of_fate(before->fate), rank_of_fate(after->fate)),
                     "file", verdict_words(c, before->fate, &before->waivers),
                     verdict_words(c, after->fate, &after->waivers), after->reason);
    }
}

static file_columns *group_by_file(mc_arena *arena, const mc_matrix *matrix)
{
    file_columns *by_file = MC_NEW_ARRAY(arena, file_columns, matrix->files.count);
    MC_EACH (file, &matrix->files)
        by_file[(*file)->index].file = *file;
    MC_EACH (table, &matrix->tables)
        MC_EACH (column, &(*table)->files)
            MC_PUSH_IN(arena, &by_file[(*column)->file->index].columns,
                       (placed_column){*table, *column, false});
    return by_file;
}

static mvdcert_status compare(void *context)
{
    comparison *c = context;
    file_columns *old = group_by_file(&c->arena, &c->old.matrix);
    file_columns *new = group_by_file(&c->arena, &c->new.matrix);
    const char *old_sum = c->old.matrix.waiver_file.sha256,
               *new_sum = c->new.matrix.waiver_file.sha256;
    c->changes.waivers_differ = strcmp(old_sum ? old_sum : "", new_sum ? new_sum : "") != 0;
    mc_map new_by_id = {0};
    for (size_t i = 0; i < c->new.matrix.files.count; i++)
        *mc_map_place(&new_by_id, &c->arena, mc_slice_of(new[i].file->id)) = &new[i];
    for (size_t i = 0; i < c->old.matrix.files.count; i++) {
        file_columns *partner = mc_map_get(&new_by_id, mc_slice_of(old[i].file->id));
        if (partner)
            partner->paired = true;
        compare_files(c, &old[i], partner);
    }
    for (size_t i = 0; i < c->new.matrix.files.count; i++)
        if (!new[i].paired)
            compare_files(c, NULL, &new[i]);
    return MVDCERT_OK;
}

static mvdcert_status load_and_compare(comparison *c, const char *old_path, const char *new_path,
                                       mvdcert_error *error)
{
    MC_TRY(mc_side_load(&c->old, old_path, error));
    MC_TRY(mc_side_load(&c->new, new_path, error));
    if (c->old.is_suite != c->new.is_suite)
        return mc_fail(error, MVDCERT_ERROR_USAGE, NULL, 0,
                       "%s is a suite's result and %s a certificate; compare two of a kind",
                       c->old.is_suite ? old_path : new_path,
                       c->old.is_suite ? new_path : old_path);
    return mc_arena_run(&c->arena, compare, c, error);
}

mvdcert_status mvdcert_compare(bool *regressed, char **report_text, const char *old_path,
                               const char *new_path, bool as_json, mvdcert_error *error)
{
    *report_text = NULL;
    comparison c = {0};
    mvdcert_status status = load_and_compare(&c, old_path, new_path, error);
    *regressed = mc_has_regressed(&c.changes);
    if (status == MVDCERT_OK) {
        mc_text out = {0};
        (as_json ? mc_changes_write_json : mc_changes_write_text)(&out, &c.changes);
        status = mc_text_release(report_text, NULL, &out, error);
    }
    mc_arena_free(&c.arena);
    mc_arena_free(&c.old.matrix.arena);
    mc_arena_free(&c.new.matrix.arena);
    return status;
}
