/* A field of a table has a value, and that passes the tests of the row that gave it. The field is
 * the one that is named like the concept, or like the root in whose Applicability the check stands.
 */
#include "engine/base/datetime.h"
#include "engine/base/number.h"
#include "engine/base/slices.h"
#include "engine/graph/checks/checks.h"
#include "engine/graph/checks/entity_classes.h"
#include "engine/graph/checks/field_values.h"
#include "engine/graph/checks/input.h"
#include "engine/graph/checks/judgement.h"

#include <inttypes.h>

typedef struct demand {
    const mc_table_field *field;
    const char *placeholders;
} demand;

typedef struct field_run {
    mc_field_search search;
    mc_instances applicable;
    mc_map indexes; /* by the address of a test: a map from keys to key_holders */
    mc_text key, words;
} field_run;

/* The judging of one field on one instance. The values lie on the stack from `base` to `end`. */
typedef struct field_case {
    field_run *run;
    const mc_table_field *field;
    mc_instance subject;
    size_t base, end;
    mc_judgement judgement;
} field_case;

typedef struct key_holders {
    size_t count;
    mc_instance first, last;
} key_holders;

static mvdcert_outcome judge_field(field_run *run, const mc_table_field *field, mc_instance subject,
                                   mc_text *reason);

static const void *prepare(mc_check_setup *setup)
{
    demand *const wanted = MC_NEW(setup->arena, demand);
    *wanted = (demand){mc_setup_field(setup, setup->name),
                       mc_setup_argument(setup, MC_FIELD_ARGUMENT_PLACEHOLDERS)};
    return wanted;
}

/* The value and its place in words, until the next call. They are worded only for a failure that is
 * kept. */
static const char *described(field_case *c, const mc_found *found)
{
    mc_text_truncate(&c->run->words, 0);
    if (c->judgement.reason)
        mc_add_found(&c->run->words, &c->run->search, found, c->subject);
    return mc_text_string(&c->run->words);
}

static mc_slice key_of(field_run *run, const mc_found *found)
{
    mc_text_truncate(&run->key, 0);
    mc_add_found_key(&run->key, found);
    return (mc_slice){mc_text_string(&run->key), run->key.length};
}

/* ---- The form of a value ---- */

static bool is_email(mc_slice text)
{
    const char *at = NULL, *dot = NULL;
    for (const char *c = text.data; text.length && c < text.data + text.length; c++) {
        if (mc_is_space(*c) || (*c == '@' && at))
            return false;
        at = *c == '@' ? c : at;
        dot = *c == '.' && at ? c : dot;
    }
    return dot && at > text.data && dot > at + 1 && dot < text.data + text.length - 1;
}

/* What the value should have been, or NULL if it has the form. */
static const char *missed_form(mc_reader *reader, mc_field_test_kind form, const mc_found *found)
{
    if (form == MC_FIELD_EMAIL)
        return is_email(found->text) ? NULL : "an email address";
    const bool has_text = found->text.length > 0;
    const mc_datetime time = has_text ? mc_parse_datetime(found->text) : (mc_datetime){0};
    if (form == MC_FIELD_DATE) {
        const mc_instance instance = mc_instance_of(&found->value);
        const bool is_date = time.kind == MC_DATETIME_DATE || time.kind == MC_DATETIME_DATE_TIME ||
                             mc_is_a(reader, instance, "IfcCalendarDate") ||
                             mc_is_a(reader, instance, "IfcDateAndTime");
        return is_date ? NULL : mc_datetime_example(MC_DATETIME_DATE);
    }
    if (form == MC_FIELD_DURATION && time.kind == MC_DATETIME_DURATION)
        return time.months >= 0 && time.seconds >= 0 ? NULL : "a duration of zero or more";
    double number;
    if (!mc_number_of(&number, &found->value) && !(has_text && mc_parse_real(&number, found->text)))
        return "a number";
    return form == MC_FIELD_NUMBER || number >= 0 ? NULL : "a number of zero or more";
}

static void test_form(field_case *c, const mc_field_test *test)
{
    for (size_t i = c->base; i < c->end; i++) {
        const mc_found *const found = &c->run->search.stack.items[i];
        const char *const missed = missed_form(&c->run->search.reader, test->kind, found);
        if (missed)
            mc_judge_wrong(&c->judgement, "%s is not %s", described(c, found), missed);
    }
}

/* ---- Tests across instances, each with an index that is built once ---- */

/* The test's index. `is_new` tells that the caller has to fill it. */
static mc_map *index_of(field_run *run, const mc_field_test *test, bool *is_new)
{
    mc_arena *const arena = run->search.reader.arena;
    const uintptr_t address = (uintptr_t)test;
    void **const place =
        mc_map_place(&run->indexes, arena, (mc_slice){(const char *)&address, sizeof address});
    *is_new = !*place;
    return *place = *place ? *place : MC_NEW(arena, mc_map);
}

static void test_membership(field_case *c, const mc_field_test *test)
{
    field_run *const run = c->run;
    mc_field_search *const search = &run->search;
    bool is_new;
    mc_map *const members = index_of(run, test, &is_new);
    if (is_new)
        mc_push_field(search, test->fields.items[0], mc_found_instance(MC_NO_INSTANCE));
    for (; search->stack.count > c->end; search->stack.count--)
        *mc_map_place(members, search->reader.arena,
                      key_of(run, &search->stack.items[search->stack.count - 1])) = members;
    for (size_t i = c->base; i < c->end; i++) {
        mc_found item = search->stack.items[i];
        mc_slice rest = item.text;
        do {
            const bool splits = test->kind == MC_FIELD_LIST_IN && rest.length;
            const char *const comma = splits ? memchr(rest.data, ',', rest.length) : NULL;
            item.text = comma ? mc_slice_trim(mc_slice_take(&rest, (size_t)(comma - rest.data)))
                              : mc_slice_trim(rest);
            rest = comma ? mc_slice_after(rest, 1) : (mc_slice){0};
            if (!mc_map_get(members, key_of(run, &item)))
                mc_judge_wrong(&c->judgement, "%s is not %s", described(c, &item),
                               test->fields.items[0]->home);
        } while (rest.length);
    }
}

/* Enters the instance's keys, and returns the holders of one that it shares, or NULL. A key has the
 * first value of each field but the last, which gives a key for each of its values. */
static const key_holders *visit_keys(field_case *c, const mc_field_test *test, mc_map *index,
                                     mc_instance instance, bool enters)
{
    mc_field_search *const search = &c->run->search;
    mc_text *const key = &c->run->key;
    const size_t base = search->stack.count;
    if (!mc_push_field(search, c->field, mc_found_instance(instance)))
        return NULL;
    mc_text_truncate(key, 0);
    for (size_t i = 0; test->kind == MC_FIELD_UNIQUE_WITH && i < test->fields.count; i++) {
        if (search->stack.count > base)
            mc_add_found_key(key, &search->stack.items[base]);
        mc_text_add_char(key, '\n');
        search->stack.count = base;
        mc_push_field(search, test->fields.items[i], mc_found_instance(instance));
    }
    const key_holders *shared = NULL;
    const size_t common_length = key->length;
    for (size_t i = base; i == base || i < search->stack.count; i++) {
        mc_text_truncate(key, common_length);
        if (i < search->stack.count)
            mc_add_found_key(key, &search->stack.items[i]);
        void **const place =
            mc_map_place(index, search->reader.arena, (mc_slice){mc_text_string(key), key->length});
        key_holders *const holders = *place =
            *place ? *place : MC_NEW(search->reader.arena, key_holders);
        if (enters && (!holders->count || holders->last != instance)) {
            holders->first = holders->count++ ? holders->first : instance;
            holders->last = instance;
        }
        shared = !shared && holders->count > 1 ? holders : shared;
    }
    search->stack.count = base;
    return shared;
}

static void index_keys(field_case *c, const mc_field_test *test, mc_map *index)
{
    mc_field_search *const search = &c->run->search;
    if (test->kind != MC_FIELD_UNIQUE_AMONG) {
        MC_EACH (instance, &c->run->applicable)
            visit_keys(c, test, index, *instance, true);
        return;
    }
    mc_push_field(search, test->fields.items[0], mc_found_instance(MC_NO_INSTANCE));
    for (size_t i = c->end; i < search->stack.count; i++)
        if (search->stack.items[i].value.kind == MC_VALUE_INSTANCE)
            visit_keys(c, test, index, search->stack.items[i].value.instance, true);
    search->stack.count = c->end;
}

static void test_uniqueness(field_case *c, const mc_field_test *test)
{
    mc_field_search *const search = &c->run->search;
    bool is_new;
    mc_map *const index = index_of(c->run, test, &is_new);
    if (is_new)
        index_keys(c, test, index);
    const key_holders *const shared = visit_keys(c, test, index, c->subject, false);
    if (!shared)
        return;
    described(c, &search->stack.items[c->base]);
    mc_text_format(&c->run->words, " occurs %zu times", shared->count);
    for (size_t i = 0; test->kind == MC_FIELD_UNIQUE_WITH && i < test->fields.count; i++)
        mc_text_format(&c->run->words, "%s%s", i ? " and " : " with the same ",
                       test->fields.items[i]->name);
    const mc_instance other = shared->first == c->subject ? shared->last : shared->first;
    mc_judge_wrong(&c->judgement, "%s, also on #%" PRIu64, mc_text_string(&c->run->words),
                   mc_model_id(search->reader.model, other));
}

/* ---- Tests on the values of one instance together ---- */

typedef struct last_use {
    mc_instance subject;
    size_t position; /* on the stack */
} last_use;

/* One map serves all instances, so memory grows only with the number of different values. */
static void test_distinctness(field_case *c, const mc_field_test *test)
{
    mc_field_search *const search = &c->run->search;
    bool is_new;
    mc_map *const uses = index_of(c->run, test, &is_new);
    for (size_t i = c->base; i < c->end; i++) {
        void **const place =
            mc_map_place(uses, search->reader.arena, key_of(c->run, &search->stack.items[i]));
        last_use *const use = *place ? *place : MC_NEW(search->reader.arena, last_use);
        if (*place && use->subject == c->subject && use->position < i) {
            described(c, &search->stack.items[use->position]);
            mc_text_add(&c->run->words, " comes again as ");
            if (c->judgement.reason)
                mc_add_found(&c->run->words, search, &search->stack.items[i], c->subject);
            mc_judge_wrong(&c->judgement, "%s", mc_text_string(&c->run->words));
        } else {
            *use = (last_use){c->subject, i};
        }
        *place = use;
    }
}

static void test_count(field_case *c, const mc_field_test *test)
{
    if (c->end - c->base > (size_t)test->most)
        mc_judge_wrong(&c->judgement, "it has %zu, such as %s, expected at most %" PRId64,
                       c->end - c->base, described(c, &c->run->search.stack.items[c->end - 1]),
                       test->most);
}

static void test_other_fields(field_case *c, const mc_field_test *test)
{
    MC_EACH (other, &test->fields) {
        mc_text reason = {.arena = c->run->search.reader.arena};
        if (judge_field(c->run, *other, c->subject, c->judgement.reason ? &reason : NULL) !=
            MVDCERT_PASS)
            mc_judge_wrong(&c->judgement, "%s: %s", (*other)->name, mc_text_string(&reason));
    }
}

static void run_test(field_case *c, const mc_field_place *place, const mc_field_test *test)
{
    const mc_found *const first = &c->run->search.stack.items[c->base];
    switch (test->kind) {
    case MC_FIELD_IN:
    case MC_FIELD_LIST_IN:
        test_membership(c, test);
        break;
    case MC_FIELD_UNIQUE:
    case MC_FIELD_UNIQUE_WITH:
    case MC_FIELD_UNIQUE_AMONG:
        test_uniqueness(c, test);
        break;
    case MC_FIELD_DISTINCT:
        test_distinctness(c, test);
        break;
    case MC_FIELD_AT_MOST:
        test_count(c, test);
        break;
    case MC_FIELD_MEETS:
        test_other_fields(c, test);
        break;
    case MC_FIELD_REFUSED:
        mc_judge_wrong(&c->judgement, "%s %s",
                       mc_instance_of(&first->value) == c->subject ? "it" : described(c, first),
                       place->words);
        break;
    case MC_FIELD_MISPLACED:
        break;
    default:
        test_form(c, test);
    }
}

/* Names what was found instead of a value, and says where the value belongs. */
static mvdcert_outcome report_absence(field_case *c)
{
    mc_field_search *const search = &c->run->search;
    const mc_found placeholder = search->placeholder;
    mc_text *const reason = c->judgement.reason;
    if (!reason)
        return MVDCERT_ABSENT;
    if (placeholder.text.length)
        mc_text_format(reason, "%s is a placeholder; ", described(c, &placeholder));
    MC_EACH (place, &c->field->places) {
        if (!place->misplaced || !mc_push_place(search, place, mc_found_instance(c->subject)))
            continue;
        mc_text_format(reason, "%s %s; ", described(c, &search->stack.items[c->base]),
                       place->words);
        search->stack.count = c->base;
        break;
    }
    mc_text_format(reason, "no value in %s", c->field->home);
    return MVDCERT_ABSENT;
}

/* "Manufacturer" for "Type.Manufacturer", and for "Type.Manufacturer format". */
static mc_slice column_of(const mc_table_field *field)
{
    const char *const dot = strchr(field->name, '.'), *const start = dot ? dot + 1 : field->name;
    return (mc_slice){start, strcspn(start, " ")};
}

static mvdcert_outcome judge_field(field_run *run, const mc_table_field *field, mc_instance subject,
                                   mc_text *reason)
{
    mc_field_search *const search = &run->search;
    field_case c = {run, field, subject, search->stack.count, .judgement.reason = reason};
    search->column = column_of(field);
    search->placeholder.text.length = 0;
    MC_EACH (place, &field->places) {
        if (place->misplaced || !mc_push_place(search, place, mc_found_instance(subject)))
            continue;
        c.end = search->stack.count;
        c.judgement.compared = true;
        MC_EACH (test, &place->tests)
            run_test(&c, place, test);
        search->stack.count = c.base;
        return mc_judge_finish(&c.judgement, "no value");
    }
    return report_absence(&c);
}

static mvdcert_outcome judge(mc_check_run *check, mc_instance instance, mc_text *reason)
{
    const demand *const wanted = check->prepared;
    field_run *const run = mc_run_state(check, sizeof *run);
    run->search.placeholders = wanted->placeholders;
    run->applicable = check->applicable;
    run->key.arena = run->words.arena = check->arena;
    return judge_field(run, wanted->field, instance, reason);
}

const mc_named_check mc_field_check = {.name = "field",
                                       .reads = MC_READS_PROPERTIES,
                                       .add_reads = mc_add_field_reads,
                                       .argument_count = MC_FIELD_ARGUMENT_COUNT,
                                       .columns = mc_field_columns,
                                       .second_columns = mc_entity_class_columns,
                                       .prepare = prepare,
                                       .judge = judge};
