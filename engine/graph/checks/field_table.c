#include "engine/graph/checks/field_table.h"

#include "engine/base/limits.h"
#include "engine/base/number.h"
#include "engine/base/slices.h"
#include "engine/base/suggest.h"
#include "engine/graph/checks/entity_classes.h"
#include "engine/graph/checks/input.h"

enum { COLUMN_FIELD, COLUMN_PLACE, COLUMN_TESTS, COLUMN_WORDS };

const char *const mc_field_columns[] = {"Field", "Place", "Tests", "Words", NULL};

typedef struct table_reader {
    mc_check_setup *setup;
    mc_arena *arena;
    mc_map fields, classes; /* those read so far, by name */
    const char *row;        /* "FILE:LINE" of the row being read */
    unsigned depth;
} table_reader;

static const mc_table_field *read_field(table_reader *reader, mc_slice name);

/* Takes the text up to the next separator that is outside braces and quotes. False at the end. */
static bool next_part(mc_slice *part, mc_slice *rest, char separator)
{
    *rest = mc_slice_trim(*rest);
    size_t length = 0;
    for (char closing = 0; length < rest->length; length++) {
        const char c = rest->data[length];
        if (closing)
            closing = (char)(c == closing ? 0 : closing);
        else if (c == '{' || c == '\'')
            closing = c == '{' ? '}' : '\'';
        else if (c == separator)
            break;
    }
    const bool found = rest->length > 0;
    *part = mc_slice_trim(mc_slice_take(rest, length));
    mc_slice_take(rest, rest->length > 0);
    return found;
}

static bool is_enclosed(mc_slice text, char opening, char closing)
{
    return text.length > 2 && text.data[0] == opening && text.data[text.length - 1] == closing;
}

static mc_slice inside(mc_slice text)
{
    return (mc_slice){text.data + 1, text.length - 2};
}

/* A set's name ends at the first dot. So ".A.B" is the property A.B in any set. */
static mc_property_name property_name(mc_slice text)
{
    const char *const dot = memchr(text.data, '.', text.length);
    if (!dot)
        return (mc_property_name){{text.data, 0}, text};
    const mc_slice set = mc_slice_take(&text, (size_t)(dot - text.data));
    return (mc_property_name){set, mc_slice_after(text, 1)};
}

static void collect_named_properties(table_reader *reader, mc_move *move)
{
    MC_EACH (row, &reader->setup->input->rows) {
        for (const char *at = row->cells[COLUMN_PLACE]; (at = strchr(at, '{'));) {
            at++;
            for (mc_slice name, rest = {at, strcspn(at, "}")}; next_part(&name, &rest, ',');)
                *mc_map_place(&move->named_properties, reader->arena, property_name(name).name) =
                    reader->arena; /* Any value but NULL marks the name. */
        }
    }
}

static void read_properties(table_reader *reader, mc_move *move)
{
    if (strcmp(move->text, "*") == 0) {
        move->kind = MC_MOVE_OTHER_PROPERTIES;
        collect_named_properties(reader, move);
        return;
    }
    for (mc_slice name, rest = mc_slice_of(move->text); next_part(&name, &rest, ',');)
        MC_PUSH_IN(reader->arena, &move->properties, property_name(name));
    if (!move->properties.count)
        mc_setup_fault(reader->setup, reader->row, "the braces name no property");
}

static const bool *read_class(table_reader *reader, mc_slice name)
{
    const char *const classes = reader->setup->input->arguments.items[MC_FIELD_ARGUMENT_CLASSES];
    if (!mc_lists_word(classes, name))
        mc_setup_fault(reader->setup, reader->row, "the class '%.*s' is none of: %s",
                       MC_SLICE_ARGS(name), classes);
    void **const known = mc_map_place(&reader->classes, reader->arena, name);
    if (!*known)
        *known = (void *)mc_setup_entity_class(reader->setup, classes, name);
    return *known;
}

/* Tells the kind of a move by its marks, and takes those off. */
static mc_move_kind take_marks(mc_slice *text)
{
    static const struct {
        char opening, closing;
        mc_move_kind kind;
    } marks[] = {{'{', '}', MC_MOVE_PROPERTY},  {'[', ']', MC_MOVE_IF_CLASS},
                 {'\'', '\'', MC_MOVE_IF_TEXT}, {'@', '+', MC_MOVE_REPEATED_FIELD},
                 {'@', 0, MC_MOVE_FIELD},       {'?', 0, MC_MOVE_IF_FIELD},
                 {'<', 0, MC_MOVE_REFERRERS},   {'*', 0, MC_MOVE_EXTENT}};
    for (size_t i = 0; text->length && i < MC_COUNT(marks); i++) {
        if (marks[i].closing ? is_enclosed(*text, marks[i].opening, marks[i].closing)
                             : text->data[0] == marks[i].opening) {
            *text = marks[i].closing ? inside(*text) : mc_slice_after(*text, 1);
            return marks[i].kind;
        }
    }
    if (mc_slice_equal(*text, mc_slice_of("SELF")))
        return MC_MOVE_SELF;
    if (mc_slice_equal(*text, mc_slice_of("FIRST")))
        return MC_MOVE_FIRST;
    return memchr(text->data, '.', text->length) ? MC_MOVE_ATTRIBUTE : MC_MOVE_IF_ENTITY;
}

static bool names_schema_part(mc_move_kind kind)
{
    return kind == MC_MOVE_ATTRIBUTE || kind == MC_MOVE_REFERRERS || kind == MC_MOVE_EXTENT ||
           kind == MC_MOVE_IF_ENTITY;
}

static mc_move read_move(table_reader *reader, mc_slice written)
{
    mc_move move = {.negated = written.length && written.data[0] == '-'};
    mc_slice text = mc_slice_after(written, move.negated);
    move.kind = take_marks(&text);
    move.text = mc_arena_copy(reader->arena, text.data, text.length);
    const bool has_attribute = move.kind == MC_MOVE_ATTRIBUTE || move.kind == MC_MOVE_REFERRERS;
    if ((move.negated && move.kind < MC_MOVE_IF_ENTITY) ||
        (names_schema_part(move.kind) && has_attribute != (strchr(move.text, '.') != NULL)))
        mc_setup_fault(reader->setup, reader->row, "'%.*s' is no step", MC_SLICE_ARGS(written));
    else if (names_schema_part(move.kind))
        mc_setup_require_name(reader->setup, move.text, reader->row);
    else if (move.kind == MC_MOVE_PROPERTY)
        read_properties(reader, &move);
    else if (move.kind == MC_MOVE_IF_CLASS)
        move.class_members = read_class(reader, text);
    else if (move.kind == MC_MOVE_FIELD || move.kind == MC_MOVE_REPEATED_FIELD ||
             move.kind == MC_MOVE_IF_FIELD)
        move.field = read_field(reader, text);
    return move;
}

typedef enum operands { NO_OPERAND, ONE_FIELD, SOME_FIELDS, A_COUNT } operands;

/* The first whose words begin a test is taken, so "unique" follows the longer ones. */
static const struct {
    const char *words;
    operands operands;
} test_forms[] = {
    [MC_FIELD_NUMBER] = {"number", NO_OPERAND},
    [MC_FIELD_NON_NEGATIVE] = {"non-negative", NO_OPERAND},
    [MC_FIELD_DURATION] = {"duration", NO_OPERAND},
    [MC_FIELD_DATE] = {"date", NO_OPERAND},
    [MC_FIELD_EMAIL] = {"email", NO_OPERAND},
    [MC_FIELD_IN] = {"in ", ONE_FIELD},
    [MC_FIELD_LIST_IN] = {"list in ", ONE_FIELD},
    [MC_FIELD_UNIQUE_WITH] = {"unique with ", SOME_FIELDS},
    [MC_FIELD_UNIQUE_AMONG] = {"unique among ", ONE_FIELD},
    [MC_FIELD_UNIQUE] = {"unique", NO_OPERAND},
    [MC_FIELD_DISTINCT] = {"distinct", NO_OPERAND},
    [MC_FIELD_AT_MOST] = {"at most ", A_COUNT},
    [MC_FIELD_MEETS] = {"meets ", SOME_FIELDS},
    [MC_FIELD_REFUSED] = {"refused", NO_OPERAND},
    [MC_FIELD_MISPLACED] = {"misplaced", NO_OPERAND},
};

static bool read_operands(table_reader *reader, mc_field_test *test, mc_slice rest)
{
    const operands wanted = test_forms[test->kind].operands;
    if (wanted == NO_OPERAND)
        return rest.length == 0;
    if (wanted == A_COUNT)
        return mc_parse_integer(&test->most, mc_slice_trim(rest)) && test->most > 0;
    for (mc_slice name; next_part(&name, &rest, ' ');)
        MC_PUSH_IN(reader->arena, &test->fields, read_field(reader, name));
    return wanted == SOME_FIELDS || test->fields.count == 1;
}

static void read_test(table_reader *reader, mc_field_place *place, mc_slice text)
{
    for (size_t kind = 0; kind < MC_COUNT(test_forms); kind++) {
        const mc_slice words = mc_slice_of(test_forms[kind].words);
        if (!mc_starts_like(text, words))
            continue;
        mc_field_test test = {.kind = (mc_field_test_kind)kind};
        if (!read_operands(reader, &test, mc_slice_after(text, words.length)))
            break;
        place->refused |= kind == MC_FIELD_REFUSED;
        place->misplaced |= kind == MC_FIELD_MISPLACED;
        MC_PUSH_IN(reader->arena, &place->tests, test);
        return;
    }
    mc_setup_fault(reader->setup, reader->row, "'%.*s' is no test", MC_SLICE_ARGS(text));
}

static mc_field_place read_place(table_reader *reader, const mc_check_row *row)
{
    mc_field_place place = {.words = mc_arena_string(reader->arena, row->cells[COLUMN_WORDS])};
    const char *const outer_row = reader->row;
    reader->row = row->place;
    mc_slice rest = mc_slice_of(row->cells[COLUMN_PLACE]);
    for (mc_slice moves; next_part(&moves, &rest, ' ');) {
        mc_place_step step = {0};
        for (mc_slice move; next_part(&move, &moves, '|');)
            MC_PUSH_IN(reader->arena, &step, read_move(reader, move));
        MC_PUSH_IN(reader->arena, &place.steps, step);
    }
    if (!place.steps.count)
        mc_setup_fault(reader->setup, row->place, "the row has no Place");
    rest = mc_slice_of(row->cells[COLUMN_TESTS]);
    for (mc_slice test; next_part(&test, &rest, ';');)
        read_test(reader, &place, test);
    reader->row = outer_row;
    return place;
}

/* The Words of the first place that counts, or else what its last step names. */
static const char *home_of(const table_reader *reader, const mc_table_field *field)
{
    MC_EACH (place, &field->places) {
        if (place->refused || place->misplaced)
            continue;
        const mc_move *const last = place->steps.items[place->steps.count - 1].items;
        if (*place->words)
            return place->words;
        if (last->field)
            return last->field->home;
        if (last->kind == MC_MOVE_PROPERTY)
            return mc_arena_format(reader->arena, "the property %.*s",
                                   (int)strcspn(last->text, ","), last->text);
        return last->text;
    }
    return field->name;
}

static void report_unknown_field(table_reader *reader, const char *name)
{
    mc_suggestion nearest = {.word = name};
    MC_EACH (row, &reader->setup->input->rows)
        mc_suggestion_offer(&nearest, row->cells[COLUMN_FIELD]);
    mc_setup_fault(reader->setup, reader->row, "the table has no field '%s'%s", name,
                   mc_suggestion_phrase(reader->arena, &nearest));
}

static const mc_table_field *read_field(table_reader *reader, mc_slice name)
{
    void **const known = mc_map_place(&reader->fields, reader->arena, name);
    mc_table_field *field = *known;
    if (field && !field->complete)
        mc_setup_fault(reader->setup, reader->row, "the field '%s' refers to itself", field->name);
    if (field)
        return field;
    field = *known = MC_NEW(reader->arena, mc_table_field);
    field->name = mc_arena_copy(reader->arena, name.data, name.length);
    if (++reader->depth > MC_MAX_FIELD_DEPTH)
        mc_setup_fault(reader->setup, reader->row, "fields refer to each other more than %d deep",
                       MC_MAX_FIELD_DEPTH);
    bool is_its_row = false;
    MC_EACH (row, &reader->setup->input->rows) {
        if (*row->cells[COLUMN_FIELD])
            is_its_row = strcmp(row->cells[COLUMN_FIELD], field->name) == 0;
        if (is_its_row && !reader->setup->fault)
            MC_PUSH_IN(reader->arena, &field->places, read_place(reader, row));
    }
    reader->depth--;
    if (!field->places.count)
        report_unknown_field(reader, field->name);
    field->home = reader->setup->fault ? "" : home_of(reader, field);
    field->complete = true;
    return field;
}

const mc_table_field *mc_setup_field(mc_check_setup *setup, const char *name)
{
    table_reader reader = {.setup = setup, .arena = setup->arena};
    return read_field(&reader, mc_slice_of(name));
}

void mc_add_field_reads(mc_text *words, const mc_check_input *input)
{
    MC_EACH (row, &input->rows) {
        mc_slice rest = mc_slice_of(row->cells[COLUMN_PLACE]);
        for (mc_slice moves; next_part(&moves, &rest, ' ');) {
            for (mc_slice move; next_part(&move, &moves, '|');) {
                mc_slice text = move;
                if (names_schema_part(take_marks(&text)))
                    mc_text_format(words, " %.*s", MC_SLICE_ARGS(move));
            }
        }
    }
}
