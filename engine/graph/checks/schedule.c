/* An object has what the tables that constrain it, or its type, list. The arguments name three
 * columns: the key, whose path leads from the object through its things to their keys; how many
 * things each key asks for; and what to call them. */
#include "engine/base/number.h"
#include "engine/graph/checks/checks.h"
#include "engine/graph/checks/input.h"
#include "engine/graph/checks/judgement.h"
#include "engine/graph/checks/other_model.h"

#include <inttypes.h>

enum { KEY, AMOUNT, LABEL, ROLE_COUNT };

typedef struct schedule_form {
    const char *headings[ROLE_COUNT];
    mc_path_spellings spellings;
} schedule_form;

/* The rows of one key, added up. */
typedef struct entry {
    mc_slice label;
    double wanted;
    uint64_t found_by_label;
    uint64_t found; /* on the object being judged */
} entry;

typedef struct schedule {
    mc_instance key_path; /* MC_NO_INSTANCE if the table is no schedule */
    mc_instance label_path;
    MC_VECTOR(entry *) entries;
    mc_map by_key, by_label;
    mc_instance bad_row; /* the first without a key or an amount */
} schedule;

typedef struct schedule_check {
    mc_path_walker walker;
    const schedule_form *form;
    mc_instance_list metrics;
    mc_map schedules;
} schedule_check;

static const void *prepare(mc_check_setup *setup)
{
    schedule_form *const form = MC_NEW(setup->arena, schedule_form);
    for (size_t role = 0; role < ROLE_COUNT; role++)
        form->headings[role] = mc_setup_argument(setup, role);
    form->spellings = mc_setup_spellings(setup);
    return form;
}

/* `columns` gives each role's position in the row, counted from 1. */
static void read_row(schedule *list, mc_reader *reader, mc_instance row, const size_t *columns)
{
    mc_value cells[ROLE_COUNT] = {0};
    size_t position = 0;
    MC_EACH_ITEM (cell, reader, row, "IfcTableRow.RowCells") {
        position++;
        for (size_t role = 0; role < ROLE_COUNT; role++)
            if (columns[role] == position)
                cells[role] = cell.item;
    }
    const mc_slice key = mc_text_of(reader, &cells[KEY]), label = mc_text_of(reader, &cells[LABEL]);
    double amount;
    if (!key.length || !mc_number_of(&amount, &cells[AMOUNT])) {
        list->bad_row = list->bad_row == MC_NO_INSTANCE ? row : list->bad_row;
        return;
    }
    void **const place = mc_map_place(&list->by_key, reader->arena, key);
    if (!*place)
        MC_PUSH_IN(reader->arena, &list->entries, *place = MC_NEW(reader->arena, entry));
    entry *const sum = *place;
    *sum = (entry){.label = label.length ? label : key, .wanted = sum->wanted + amount};
    if (label.length)
        *mc_map_place(&list->by_label, reader->arena, label) = sum;
}

static schedule *schedule_in(schedule_check *state, mc_instance table)
{
    mc_reader *const reader = &state->walker.reader;
    void **const place = mc_map_place(&state->schedules, reader->arena,
                                      (mc_slice){(const char *)&table, sizeof table});
    if (*place)
        return *place;
    schedule *const list = *place = MC_NEW(reader->arena, schedule);
    *list = (schedule){
        .key_path = MC_NO_INSTANCE, .label_path = MC_NO_INSTANCE, .bad_row = MC_NO_INSTANCE};
    size_t columns[ROLE_COUNT] = {0}, position = 0;
    MC_EACH_ITEM (each, reader, table, "IfcTable.Columns") {
        const mc_instance column = mc_instance_of(&each.item);
        position++;
        for (size_t role = 0; role < ROLE_COUNT; role++)
            if (mc_read_is(reader, column, "IfcTableColumn.Identifier",
                           state->form->headings[role]))
                columns[role] = position;
        if (columns[KEY] == position)
            list->key_path = mc_read_target(reader, column, "IfcTableColumn.ReferencePath");
        if (columns[LABEL] == position)
            list->label_path = mc_read_target(reader, column, "IfcTableColumn.ReferencePath");
    }
    if (!columns[AMOUNT])
        list->key_path = MC_NO_INSTANCE;
    MC_EACH_ITEM (row, reader, table, "IfcTable.Rows")
        if (row.item.kind == MC_VALUE_INSTANCE &&
            !mc_read_is(reader, row.item.instance, "IfcTableRow.IsHeading", "T"))
            read_row(list, reader, row.item.instance, columns);
    return list;
}

/* Another tool gives its types other keys. So in another model, the things of a row whose key is
 * not found are counted by their label. */
static void count_by_label(mc_path_walker *walker, const schedule *list, mc_instance holder,
                           mc_instance object)
{
    const mc_path_end *const end = mc_follow_path(walker, list->label_path, holder, object);
    MC_EACH (thing, &end->reached) {
        entry *const listed =
            mc_map_get(&list->by_label, mc_text_of(mc_path_reader(walker), &thing->value));
        if (listed)
            listed->found_by_label += thing->routes;
    }
}

static void compare(mc_judgement *judgement, mc_reader *reader, const schedule *list,
                    const mc_path_end *end, const char *whose)
{
    MC_EACH (thing, &end->reached) {
        entry *const listed = mc_map_get(&list->by_key, mc_text_of(reader, &thing->value));
        if (listed)
            listed->found += thing->routes;
    }
    MC_EACH (each, &list->entries) {
        entry *const listed = *each;
        judgement->compared = true;
        listed->found = listed->found ? listed->found : listed->found_by_label;
        if ((double)listed->found != listed->wanted) {
            mc_text_truncate(&reader->scratch, 0);
            mc_text_add_real(&reader->scratch, listed->wanted);
            mc_judge_wrong(
                judgement, "%s schedule asks for %s of '%.*s' and the model has %" PRIu64, whose,
                mc_text_string(&reader->scratch), MC_SLICE_ARGS(listed->label), listed->found);
        }
        listed->found = listed->found_by_label = 0;
    }
}

static void judge_tables(mc_judgement *judgement, schedule_check *state, mc_instance holder,
                         mc_instance object)
{
    mc_reader *const reader = &state->walker.reader;
    const char *const whose = holder == object ? "its" : "its type's";
    mc_metrics_of(&state->metrics, reader, holder, NULL);
    MC_EACH (metric, &state->metrics) {
        const schedule *const list =
            schedule_in(state, mc_read_target(reader, *metric, "IfcMetric.DataValue"));
        if (list->key_path == MC_NO_INSTANCE)
            continue;
        if (list->bad_row != MC_NO_INSTANCE)
            mc_report_bad_constraint(
                judgement, &state->walker,
                mc_arena_format(reader->arena,
                                "row #%" PRIu64
                                " of %s schedule lacks a text for %s or a number for %s",
                                mc_model_id(reader->model, list->bad_row), whose,
                                state->form->headings[KEY], state->form->headings[AMOUNT]));
        const mc_path_end *const end =
            mc_follow_path(&state->walker, list->key_path, holder, object);
        if (end->fault) {
            mc_report_bad_constraint(
                judgement, &state->walker,
                MC_JOIN(reader->arena, "the path of ", whose, " schedule ", end->fault));
            continue;
        }
        if (state->walker.other && list->label_path != MC_NO_INSTANCE)
            count_by_label(&state->walker, list, holder, object);
        compare(judgement, mc_path_reader(&state->walker), list, end, whose);
    }
}

mvdcert_outcome mc_judge_schedule_in(mc_check_run *run, mc_instance object, mc_counterpart *other,
                                     mc_text *reason)
{
    schedule_check *const state = mc_run_state(run, sizeof *state);
    mc_judgement judgement = {.reason = reason};
    state->form = run->prepared;
    state->walker.other = other;
    state->walker.spellings = &state->form->spellings;
    judge_tables(&judgement, state, object, object);
    judge_tables(&judgement, state, mc_type_object(&state->walker.reader, object), object);
    return mc_judge_finish(&judgement,
                           "it has no schedule with rows and a path to compare them by");
}

static mvdcert_outcome judge(mc_check_run *run, mc_instance object, mc_text *reason)
{
    return mc_judge_schedule_in(run, object, NULL, reason);
}

const mc_named_check mc_schedule_check = {.name = "schedule",
                                          .reads = MC_READS_PROPERTIES MC_READS_PATHS,
                                          .add_reads = mc_add_spelling_reads,
                                          .argument_count = ROLE_COUNT,
                                          .columns = mc_path_spelling_columns,
                                          .prepare = prepare,
                                          .judge = judge};
