#include "engine/validate/header_policy.h"

#include "engine/base/datetime.h"
#include "engine/base/slices.h"
#include "engine/model/access.h"
#include "engine/model/exporter.h"
#include "engine/model/header.h"
#include "engine/model/store.h"

enum { MOST_OFFICIAL_VIEWS = 4, MOST_HEADER_FIELDS = 7, LONGEST_QUOTE = 200 };

static const struct {
    const char *schema;
    const char *views[MOST_OFFICIAL_VIEWS];
} official_views[] = {
    {"IFC2X3",
     {"CoordinationView_V2.0", "SpaceBoundaryAddonView", "BasicFMHandoverView",
      "StructuralAnalysisView"}},
    {"IFC4", {"ReferenceView_V1.2", "IFC4Precast"}},
    {"IFC4X3_ADD2", {"ReferenceView", "Alignment-basedView"}},
};

typedef struct policy_check {
    mc_findings *findings;
    const mvdcert_model *model;
    const char *record;
    mc_value value; /* the field in hand */
} policy_check;

static const char *take_field(policy_check *check, const char *record, unsigned position)
{
    check->record = record;
    check->value = mc_model_header(check->model, record, position);
    return mc_copy_string(&check->findings->arena, check->model, check->value);
}

static void warn(const policy_check *check, const char *code, const char *field,
                 const char *expected, mc_slice found)
{
    /* A record that is missing or short, or a field of the wrong kind, has its finding already. */
    const mc_value_kind kind = check->value.kind;
    if (!check->value.text.data ||
        (kind != MC_VALUE_STRING && kind != MC_VALUE_LIST && kind != MC_VALUE_MISSING))
        return;
    mvdcert_finding *finding =
        mc_findings_add(check->findings, MVDCERT_LAYER_HEADER, MVDCERT_SEVERITY_WARNING, code,
                        check->record, field);
    if (!finding)
        return;
    mc_arena *arena = &check->findings->arena;
    mc_finding_place_at(finding, check->model, check->value.text.data);
    const size_t whole_length = found.length;
    found = mc_first_characters(found, LONGEST_QUOTE);
    finding->expected = expected;
    finding->found = mc_arena_copy(arena, found.data, found.length);
    finding->message = found.length
                           ? mc_arena_format(arena, "%s is '%.*s%s'; the header policy asks for %s",
                                             field, MC_SLICE_ARGS(found),
                                             found.length < whole_length ? "..." : "", expected)
                           : mc_arena_format(arena, "%s lacks what the header policy asks for: %s",
                                             field, expected);
}

/* ---- The declared view ---- */

/* Add-on views of any name may go with the Coordination View. */
static bool is_official(mc_slice view, const char *const *views, const char *declared)
{
    for (size_t i = 0; i < MOST_OFFICIAL_VIEWS && views[i]; i++)
        if (mc_slice_equal(view, mc_slice_of(views[i])))
            return true;
    return strstr(declared, "CoordinationView_V2.0") &&
           mc_ends_like(view, mc_slice_of("AddOnView"));
}

static void warn_of_view(const policy_check *check, size_t release)
{
    const char *const *views = official_views[release].views;
    mc_text expected = {.arena = &check->findings->arena};
    mc_text_format(&expected, "an official view of %s: ", official_views[release].schema);
    for (size_t i = 0; i < MOST_OFFICIAL_VIEWS && views[i]; i++)
        mc_text_format(&expected, "%s%s", i ? ", " : "", views[i]);
    warn(check, "header-view", "description", mc_text_string(&expected),
         mc_slice_of(check->model->info.declared_view));
}

static void check_view(policy_check *check, const char *judged)
{
    take_field(check, "FILE_DESCRIPTION", 0);
    const char *declared = check->model->info.declared_view;
    if (!*declared) {
        warn(check, "header-view", "description", "ViewDefinition [NAME]", mc_slice_of(""));
        return;
    }
    size_t release = 0;
    while (!mc_same_word(check->model->schema->name, official_views[release].schema))
        if (++release == MC_COUNT(official_views))
            return;
    for (const char *at = declared; *at; at += strspn(at, ", ")) {
        const mc_slice view = {at, strcspn(at, ",")};
        if (!(judged && mc_slice_same_word(view, mc_slice_of(judged))) &&
            !is_official(view, official_views[release].views, declared)) {
            warn_of_view(check, release);
            return;
        }
        at += view.length;
    }
}

/* ---- Dates and versions. Each `take` moves on only if it succeeds. ---- */

static bool take(const char **at, const char *word)
{
    const bool found =
        mc_starts_like((mc_slice){*at, strnlen(*at, strlen(word))}, mc_slice_of(word));
    *at += found ? strlen(word) : 0;
    return found;
}

static bool take_digits(const char **at)
{
    const size_t count = strspn(*at, "0123456789");
    *at += count;
    return count > 0;
}

/* `before`, then a number of exactly `width` digits. Returns it, or -1. */
static int take_part(const char **at, const char *before, size_t width)
{
    const char *digits = *at;
    if (!take(&digits, before) || strspn(digits, "0123456789") != width)
        return -1;
    int number = 0;
    for (*at = digits; *at < digits + width; ++*at)
        number = number * 10 + (**at - '0');
    return number;
}

static bool within(int number, int lowest, int highest)
{
    return number >= lowest && number <= highest;
}

static bool take_date(const char **at)
{
    const mc_slice date = {*at, strnlen(*at, strlen("2024-12-31"))};
    if (mc_parse_datetime(date).kind != MC_DATETIME_DATE || strncmp(*at, "0000", 4) == 0)
        return false;
    *at += date.length;
    return true;
}

/* ISO 8601 allows more than the times of datetime.h: a leap second, and zones as +01 or +0100. */
static bool is_time_stamp(const char *at)
{
    if (!take_date(&at) || !within(take_part(&at, "T", 2), 0, 23) ||
        !within(take_part(&at, ":", 2), 0, 59) || !within(take_part(&at, ":", 2), 0, 60) ||
        (take(&at, ".") && !take_digits(&at)))
        return false;
    if (!take(&at, "+") && !take(&at, "-"))
        return !*at || strcmp(at, "Z") == 0;
    if (within(take_part(&at, "", 4), 0, 2359))
        return !*at;
    return within(take_part(&at, "", 2), 0, 23) &&
           (!*at || (within(take_part(&at, ":", 2), 0, 59) && !*at));
}

/* Numbers with dots, and perhaps a pre-release such as -beta.2 or rc1. */
static bool is_version(const char *at)
{
    static const char *const stages[] = {"alpha", "beta", "rc", "a", "b", "dev", "post"};
    if (!take_digits(&at))
        return false;
    while (at[0] == '.' && mc_is_digit(at[1]) && take(&at, "."))
        take_digits(&at);
    if (!*at)
        return true;
    at += *at == '-' || *at == '.';
    for (size_t i = 0; !take(&at, stages[i]);)
        if (++i == MC_COUNT(stages))
            return false;
    at += at[0] == '.' && at[1];
    take_digits(&at);
    return !*at;
}

/* ---- FILE_NAME ---- */

static void check_name(const policy_check *check, const char *field, mc_slice name)
{
    if (!name.length || mc_slice_trim(name).length != name.length ||
        memchr(name.data, '-', name.length))
        warn(check, "header-exporter", field, "a name without dashes or outer spaces", name);
}

static void check_exporter(policy_check *check)
{
    const char *system = take_field(check, "FILE_NAME", MC_FILE_ORIGINATING_SYSTEM);
    mc_exporter exporter;
    if (!mc_split_originating_system(&exporter, system)) {
        warn(check, "header-exporter", "originating_system", "'Company - Application - 1.2.3'",
             mc_slice_of(system));
        return;
    }
    check_name(check, "company_name", exporter.company);
    check_name(check, "application_name", exporter.application);
    if (!is_version(exporter.version.data))
        warn(check, "header-exporter", "version", "a version such as 26.0.1 or 27.0-beta.2",
             exporter.version);
}

static void check_people(policy_check *check, unsigned position, const char *field)
{
    take_field(check, "FILE_NAME", position);
    bool given = check->value.kind != MC_VALUE_MISSING;
    if (check->value.kind == MC_VALUE_LIST) {
        mc_cursor names = mc_value_members(check->model, &check->value);
        given = mc_cursor_next(&names, &(mc_value){0});
    }
    if (!given)
        warn(check, "header-blank", field,
             position == MC_FILE_AUTHORIZATION ? "a string, if only ''"
                                               : "a list of names, if only ('')",
             mc_slice_of(""));
}

/* ---- The length of strings ---- */

static void check_length(const policy_check *check, const char *field, const mc_value *string,
                         size_t longest)
{
    mc_arena *arena = &check->findings->arena;
    if (string->kind != MC_VALUE_STRING || string->text.length <= longest)
        return;
    mc_text decoded = {.arena = arena};
    const size_t length = mc_utf8_length(mc_value_string(check->model, string, &decoded));
    if (length <= longest)
        return;
    mvdcert_finding *finding =
        mc_findings_add(check->findings, MVDCERT_LAYER_HEADER, MVDCERT_SEVERITY_WARNING,
                        "header-length", check->record, field);
    if (!finding)
        return;
    mc_finding_place_at(finding, check->model, string->text.data - 1);
    finding->expected = mc_arena_format(arena, "at most %zu characters", longest);
    finding->found = mc_arena_format(arena, "%zu characters", length);
    finding->message =
        mc_arena_format(arena, "%s.%s holds a string of %zu characters; ISO 10303-21 allows %zu%s",
                        check->record, field, length, longest,
                        check->value.kind == MC_VALUE_LIST ? " for each string of this list" : "");
}

/* The widths are those of the header schema of ISO 10303-21. */
static void check_lengths(policy_check *check)
{
    static const struct {
        const char *record;
        size_t longest;
        const char *fields[MOST_HEADER_FIELDS];
    } records[] = {
        {"FILE_DESCRIPTION", 256, {"description", "implementation_level"}},
        {"FILE_NAME",
         256,
         {"name", "time_stamp", "author", "organization", "preprocessor_version",
          "originating_system", "authorization"}},
        {"FILE_SCHEMA", 1024, {"schema_identifiers"}},
    };
    for (size_t r = 0; r < MC_COUNT(records); r++) {
        for (unsigned i = 0; i < MOST_HEADER_FIELDS && records[r].fields[i]; i++) {
            check->record = records[r].record;
            check->value = mc_model_header(check->model, check->record, i);
            check_length(check, records[r].fields[i], &check->value, records[r].longest);
            mc_cursor members = mc_value_members(check->model, &check->value);
            for (mc_value member; mc_cursor_next(&members, &member);)
                check_length(check, records[r].fields[i], &member, records[r].longest);
        }
    }
}

void mc_check_header_policy(mc_findings *findings, const mvdcert_model *model, const char *view)
{
    policy_check check = {.findings = findings, .model = model};
    check_view(&check, view);
    const char *time_stamp = take_field(&check, "FILE_NAME", MC_FILE_TIME_STAMP);
    if (!is_time_stamp(time_stamp))
        warn(&check, "header-time-stamp", "time_stamp",
             "an ISO 8601 date and time such as 2024-06-25T09:41:25", mc_slice_of(time_stamp));
    check_people(&check, MC_FILE_AUTHOR, "author");
    check_people(&check, MC_FILE_ORGANIZATION, "organization");
    check_exporter(&check);
    check_people(&check, MC_FILE_AUTHORIZATION, "authorization");
    check_lengths(&check);
}
