#include "tests/engine/normative/cases.h"

#include "engine/model/access.h"
#include "engine/normative/rule.h"

#include <glob.h>
#include <inttypes.h>
#include <stdlib.h>

static mc_arena arena;

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

const char *wanted_rules(void)
{
    return getenv("RULE") ? getenv("RULE") : "";
}

bool is_wanted(const char *code)
{
    return starts_with(code, wanted_rules());
}

static const char *next_word(char **line, const char *place)
{
    const char *word = strsep(line, " ");
    cr_assert(word && *word, "%s: the line is too short", place);
    return word;
}

static rule_case read_heading(char *line, const char *place, const rule_case *base)
{
    rule_case item = {.place = place, .offenders = ""};
    if (starts_with(next_word(&line, place), "=+")) {
        item.schema = base->schema;
        item.view = base->view;
        MC_EACH (record, &base->records)
            MC_PUSH_IN(&arena, &item.records, *record);
    }
    item.code = next_word(&line, place);
    item.outcome = next_word(&line, place);
    for (const char *word; (word = strsep(&line, " "));)
        if (*word == '#')
            item.offenders = MC_JOIN(&arena, item.offenders, word + 1, " ");
        else
            item.schema = word;
    cr_assert(item.schema, "%s: the case has no schema", place);
    return item;
}

static difference read_difference(char *line, const char *place)
{
    difference item = {.place = place};
    next_word(&line, place);
    item.code = next_word(&line, place);
    item.file = next_word(&line, place);
    item.outcome = next_word(&line, place);
    item.offenders = strtoul(next_word(&line, place), NULL, 10);
    cr_assert(line && *line, "%s: say why the reference is wrong", place);
    return item;
}

static void add_record(rule_case *item, const char *record)
{
    MC_EACH (known, &item->records)
        if (strncmp(*known, record, strcspn(record, "=") + 1) == 0) {
            *known = record;
            return;
        }
    MC_PUSH_IN(&arena, &item->records, record);
}

static void read_case_line(rule_case *item, const char *line, const char *place)
{
    if (starts_with(line, "> "))
        MC_PUSH_IN(&arena, &item->messages, line + strlen("> "));
    else if (starts_with(line, "header "))
        item->view = line + strlen("header ");
    else if (*line == '#')
        add_record(item, line);
    else
        cr_assert_fail("%s: the line is not understood", place);
}

static void read_file(case_files *files, const char *path)
{
    char *text = mc_arena_string(&arena, file_content(path).data);
    rule_case base = {0};
    bool in_base = false;
    for (unsigned number = 1; text; number++) {
        const char *place = mc_arena_format(&arena, "%s:%u", path, number);
        for (char *end; (end = strchr(text, '\n')) && end[1] == ' '; number++)
            *end = ' ';
        char *line = strsep(&text, "\n");
        if (!*line || starts_with(line, "--"))
            continue;
        if (starts_with(line, "differs ")) {
            MC_PUSH_IN(&arena, &files->differences, read_difference(line, place));
            continue;
        }
        if (*line == '=') {
            in_base = line[1] == '=';
            MC_PUSH_IN(&arena, &files->cases, read_heading(line, place, &base));
        }
        cr_assert(files->cases.count, "%s: a heading must come first", place);
        rule_case *item = &files->cases.items[files->cases.count - 1];
        if (*line != '=')
            read_case_line(item, line, place);
        if (in_base)
            base = *item;
    }
}

const case_files *read_case_files(void)
{
    case_files *files = MC_NEW(&arena, case_files);
    glob_t paths;
    cr_assert_eq(glob("tests/engine/normative/cases/*.cases", 0, NULL, &paths), 0);
    for (size_t i = 0; i < paths.gl_pathc; i++)
        read_file(files, paths.gl_pathv[i]);
    globfree(&paths);
    return files;
}

/* Takes the text up to the next blank that is outside quotes and brackets. */
static char *next_setting(char **rest)
{
    char *start = *rest + strspn(*rest, " "), *at = start;
    bool quoted = false;
    for (int depth = 0; *at && (*at != ' ' || quoted || depth); at++) {
        quoted ^= *at == '\'';
        depth += quoted ? 0 : (*at == '(') - (*at == ')');
    }
    *rest = *at ? at + 1 : at;
    *at = '\0';
    return *start ? start : NULL;
}

static void add_spf(mc_text *spf, const mvdcert_schema *schema, const char *record,
                    const char *place)
{
    if (record[strcspn(record, " (")] == '(') {
        mc_text_format(spf, "%s\n", record);
        return;
    }
    char *rest = mc_arena_string(&arena, record);
    const char *number = strsep(&rest, "="), *name = next_setting(&rest);
    const mc_type_id type = mc_named_entity(schema, name);
    cr_assert_neq(type, MC_NO_TYPE, "%s: %s has no %s", place, schema->name, name);
    const mc_entity *entity = &schema->entities[type];
    const char **values = MC_NEW_ARRAY(&arena, const char *, entity->attribute_count + 1U);
    for (char *setting; (setting = next_setting(&rest));) {
        const char *attribute = strsep(&setting, "=");
        const int position = mc_find_attribute(schema, type, attribute);
        cr_assert(position >= 0 && setting, "%s: %s has no %s", place, name, attribute);
        values[position] = setting;
    }
    mc_text_format(spf, "%s=%s(", number, mc_upper_copy(&arena, name));
    for (unsigned i = 0; i < entity->attribute_count; i++) {
        const char *unset = entity->attributes[i].derived ? "*" : "$";
        mc_text_format(spf, "%s%s", i ? "," : "", values[i] ? values[i] : unset);
    }
    mc_text_add(spf, ");\n");
}

const char *text_of_case(const rule_case *item)
{
    const mvdcert_schema *schema = mc_builtin_schema(item->schema);
    cr_assert(schema, "%s: there is no schema %s", item->place, item->schema);
    mc_text data = {.arena = &arena};
    MC_EACH (record, &item->records)
        add_spf(&data, schema, *record, item->place);
    const char *text = spf_text(item->schema, mc_text_string(&data));
    if (!item->view)
        return text;
    return formatted("%.*s[%s%s", (int)strcspn(text, "["), text, item->view, strchr(text, ']'));
}

static void note_offender(void *context, size_t rule, mc_instance instance)
{
    judged *result = context;
    if (instance != MC_NO_INSTANCE)
        cr_assert(MC_PUSH(&result->offenders[rule], mc_model_id(result->model, instance)));
}

static int compare_numbers(const void *a, const void *b)
{
    const uint64_t first = *(const uint64_t *)a, second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

void judge_model(judged *result, const mvdcert_model *model, const char *only)
{
    *result =
        (judged){.model = model,
                 .normative = {.only = only, .on_offender = note_offender, .context = result}};
    mvdcert_error error;
    const mvdcert_status status = mc_check_normative_rules(
        &result->normative, &result->findings, model, &(mvdcert_check_options){.jobs = 1}, &error);
    cr_assert(status == MVDCERT_OK, "%s", error.message);
    for (size_t rule = 0; rule < MC_NORMATIVE_RULE_COUNT; rule++) {
        uint64_t *numbers = result->offenders[rule].items;
        if (!numbers)
            continue;
        qsort(numbers, result->offenders[rule].count, sizeof *numbers, compare_numbers);
        size_t kept = 1;
        MC_EACH (number, &result->offenders[rule])
            if (*number != numbers[kept - 1])
                numbers[kept++] = *number;
        result->offenders[rule].count = kept;
    }
}

void judged_free(judged *result)
{
    mc_findings_free(&result->findings);
    for (size_t rule = 0; rule < MC_NORMATIVE_RULE_COUNT; rule++)
        free(result->offenders[rule].items);
}

size_t rule_index(const char *code)
{
    for (size_t rule = 0; rule < MC_NORMATIVE_RULE_COUNT; rule++)
        if (strcmp(mvdcert_normative_rule_at(rule)->code, code) == 0)
            return rule;
    cr_assert_fail("there is no rule %s", code);
    return 0;
}

const char *outcome_of(const judged *result, const char *code)
{
    return mvdcert_rule_outcome_name(result->normative.rules[rule_index(code)].outcome);
}

const char *offenders_of(const judged *result, const char *code)
{
    mc_text text = {.arena = &arena};
    const size_t rule = rule_index(code);
    MC_EACH (number, &result->offenders[rule])
        mc_text_format(&text, "%" PRIu64 " ", *number);
    return mc_text_string(&text);
}

const char *findings_of(const judged *result, const char *code)
{
    mc_text text = {.arena = &arena};
    MC_EACH (group, &result->findings.groups)
        MC_EACH (finding, &(*group)->kept)
            if (strcmp(finding->code, code) == 0)
                mc_text_format(&text, "  #%" PRIu64 " %s: %s (expected %s, found %s)\n",
                               finding->id, finding->entity, finding->message, finding->expected,
                               finding->found);
    return mc_text_string(&text);
}
