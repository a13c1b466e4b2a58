/* Expands a folder or a suite file into a list of cases. */
#include "mvdcert/suite.h"

#include "engine/base/file.h"
#include "engine/base/map.h"
#include "engine/base/system/files.h"
#include "mvd/suite/find.h"
#include "mvdcert/mvd.h"
#include "mvdcert/roundtrip.h"

#include <stdlib.h>

#define DEFAULT_VIEW "bpie"
#define ROUNDTRIP_VIEW "roundtrip"

struct mvdcert_suite {
    mc_arena arena;
    const char *name;
    MC_VECTOR(mc_case) cases;
};

typedef struct loader {
    mvdcert_suite *suite;
    mc_arena *arena;
    const char *path;
    const char *overrides[MC_ENTRY_FIELDS];
    mc_suite_words exchanges;
    mvdcert_error *error;
    mc_map names;   /* of the cases so far */
    mc_map covered; /* the models that have a case, and "VIEW\nMODEL" for those named outright */
} loader;

/* A suite file and its folder. `folder` is relative to the working directory and resolves paths;
 * `name_prefix` is relative to the root of the suite and starts the names of its cases. */
typedef struct source {
    mc_suite_file file;
    const char *folder, *name_prefix;
} source;

static const char *folder_of(mc_arena *arena, const char *path)
{
    return mc_arena_copy(arena, path, (size_t)(mc_path_name(path) - path));
}

static const char *canonical(mc_arena *arena, const char *path)
{
    char resolved[MC_PATH_SIZE];
    return mc_path_resolve(resolved, path) ? mc_arena_string(arena, resolved) : path;
}

static void mark(loader *l, mc_map *map, const char *key)
{
    *mc_map_place(map, l->arena, mc_slice_of(key)) = l;
}

static bool is_marked(const mc_map *map, const char *key)
{
    return mc_map_get(map, mc_slice_of(key)) != NULL;
}

/* The path as written if such a file exists, else with its backslashes replaced by slashes. */
static const char *with_local_separators(const source *from, const char *path)
{
    mc_arena *arena = from->file.arena;
    char *converted = mc_arena_string(arena, path);
    mc_path_use_slashes(converted);
    if (mc_path_exists(mc_path_below(arena, from->folder, converted)))
        return converted;
    for (char *c = converted; (c = strchr(c, '\\'));)
        *c = '/';
    return converted;
}

static bool is_bundled(const char *view)
{
    for (size_t i = 0; mvdcert_bundled_view(i); i++)
        if (mc_same_word(view, mvdcert_bundled_view(i)))
            return true;
    return mc_same_word(view, MVDCERT_AUTO_VIEW);
}

/* The view or table that an entry names, as a bundled name or a path that can be opened. */
static const char *document(const loader *l, const source *from, const mc_entry *entry,
                            mc_entry_field field)
{
    const char *value = entry->fields[field];
    if (l->overrides[field])
        return l->overrides[field];
    if (!*value)
        return field == MC_ENTRY_VIEW ? DEFAULT_VIEW : "";
    if (field != MC_ENTRY_TABLE && is_bundled(value))
        return value;
    return mc_path_below(l->arena, from->folder, with_local_separators(from, value));
}

static const char *label(const loader *l, const mc_entry *entry, mc_entry_field field)
{
    return l->overrides[field] ? l->overrides[field] : entry->fields[field];
}

static const char *unique_name(loader *l, const char *wanted)
{
    const char *name = wanted;
    for (size_t number = 2; is_marked(&l->names, name); number++)
        name = mc_arena_format(l->arena, "%s (%zu)", wanted, number);
    mark(l, &l->names, name);
    return name;
}

static bool is_selected(const mvdcert_case *c, const char *exchange)
{
    for (size_t i = 0; i < c->exchange_count; i++)
        if (mc_same_word(c->exchanges[i], exchange))
            return true;
    return !*exchange;
}

/* Keeps the expectations of the exchanges that are judged, and puts them in words. */
static void copy_expectations(mc_case *c, mc_arena *arena, const mc_entry *entry)
{
    mc_text words = {.arena = arena};
    MC_EACH (e, &entry->expectations) {
        if (!is_selected(&c->shown, e->exchange))
            continue;
        MC_PUSH_IN(arena, &c->expectations, *e);
        mc_text_format(&words, "%s%s%s%s", words.length ? "; " : "", e->exchange,
                       *e->exchange ? " " : "", mvdcert_fate_name(e->fate));
        MC_EACH (cell, &e->unmet)
            mc_text_format(&words, "%s%s", cell == e->unmet.items ? " on " : ", ", *cell);
    }
    c->shown.expected = mc_text_string(&words);
}

/* The original that an entry gives a model, or "". A folder stands for its file of the same name.
 */
static const char *original_of(const loader *l, const source *from, const mc_entry *entry,
                               const char *model)
{
    const char *given = entry->fields[MC_ENTRY_ORIGINAL];
    if (!*given)
        return "";
    const char *path = mc_path_below(l->arena, from->folder, with_local_separators(from, given));
    if (!mc_is_folder(path))
        return strcmp(path, "-") == 0 ? "./-" : path;
    return MC_JOIN(l->arena, path, *mc_path_name(path) ? "/" : "", mc_path_name(model));
}

static void make_roundtrip(mvdcert_case *c)
{
    static const char *const exchanges[] = {MVDCERT_ROUNDTRIP_EXCHANGE};
    c->views[MVDCERT_GENERAL_VIEW] = ROUNDTRIP_VIEW;
    c->views[MVDCERT_OWN_VIEW] = c->table = "";
    c->exchanges = exchanges;
    c->exchange_count = MC_COUNT(exchanges);
}

static void add_case(loader *l, const source *from, const mc_entry *entry, const char *model,
                     const char *name)
{
    const char *path = mc_path_below(l->arena, from->folder, model);
    const mc_suite_words *exchanges = l->exchanges.count ? &l->exchanges : &entry->exchanges;
    if (entry->is_split_off)
        name = MC_JOIN(l->arena, name, " (round trip)");
    mc_file_info status;
    mc_case c = {.shown = {
                     .name = unique_name(l, mc_path_below(l->arena, from->name_prefix, name)),
                     .origin = entry->line ? mc_arena_format(l->arena, "%s:%ju", from->file.path,
                                                             (uintmax_t)entry->line)
                                           : "",
                     .model = strcmp(path, "-") == 0 ? "./-" : path,
                     .bytes = mc_path_info(&status, path) ? status.size : 0,
                     .views = {document(l, from, entry, MC_ENTRY_VIEW),
                               document(l, from, entry, MC_ENTRY_OWN_VIEW)},
                     .table = document(l, from, entry, MC_ENTRY_TABLE),
                     .exchanges = exchanges->items,
                     .exchange_count = exchanges->count,
                     .vendor = label(l, entry, MC_ENTRY_VENDOR),
                     .product = label(l, entry, MC_ENTRY_PRODUCT),
                     .product_version = label(l, entry, MC_ENTRY_VERSION),
                 }};
    c.original = original_of(l, from, entry, model);
    if (*c.original) {
        make_roundtrip(&c.shown);
        mark(l, &l->covered, canonical(l->arena, c.original));
    }
    copy_expectations(&c, l->arena, entry);
    MC_PUSH_IN(l->arena, &l->suite->cases, c);
    mark(l, &l->covered, canonical(l->arena, path));
}

/* The name of an existing file is never a pattern. A missing file without wildcards is one case
 * too, which is then reported as unreadable. */
static bool names_one_model(const source *from, const char *model)
{
    const char *path = mc_path_below(from->file.arena, from->folder, model);
    return mc_path_exists(path) ? !mc_is_folder(path) : !strpbrk(model, "*?[");
}

static const char *case_key(const loader *l, const source *from, const mc_entry *entry,
                            const char *model)
{
    const char *view = *entry->fields[MC_ENTRY_ORIGINAL] ? ROUNDTRIP_VIEW
                                                         : document(l, from, entry, MC_ENTRY_VIEW);
    return mc_arena_format(l->arena, "%s\n%s", view,
                           canonical(l->arena, mc_path_below(l->arena, from->folder, model)));
}

static bool is_own_original(const loader *l, const source *from, const mc_entry *entry,
                            const char *model)
{
    const char *original = original_of(l, from, entry, model);
    const char *path = mc_path_below(l->arena, from->folder, model);
    return *original && strcmp(canonical(l->arena, original), canonical(l->arena, path)) == 0;
}

static mvdcert_status add_entry(loader *l, const source *from, const mc_entry *entry)
{
    const char *model = entry->fields[MC_ENTRY_MODEL], *name = entry->fields[MC_ENTRY_NAME];
    if (names_one_model(from, model)) {
        add_case(l, from, entry, model, *name ? name : model);
        return MVDCERT_OK;
    }
    mc_suite_words found = {0};
    MC_TRY(mc_find_files(&found, l->arena, from->folder, model, l->error));
    size_t models = 0;
    MC_EACH (match, &found) {
        if (!mc_is_model_file(mc_path_below(l->arena, from->folder, *match)) ||
            is_own_original(l, from, entry, *match))
            continue;
        models++;
        if (!is_marked(&l->covered, case_key(l, from, entry, *match)))
            add_case(l, from, entry, *match,
                     *name ? mc_arena_format(l->arena, "%s: %s", name, *match) : *match);
    }
    if (!models)
        return mc_fail(l->error, MVDCERT_ERROR_INPUT, from->file.path, entry->line,
                       "'%s' matches no model", model);
    return MVDCERT_OK;
}

static bool is_xml(mc_slice content)
{
    static const char skipped[] = "\xEF\xBB\xBF\xFE\xFF \t\r\n"; /* and NUL, for UTF-16 */
    size_t at = 0;
    while (at < content.length && memchr(skipped, content.data[at], sizeof skipped))
        at++;
    return at < content.length && content.data[at] == '<';
}

static mvdcert_status add_suite_file(loader *l, const char *path, const char *name_prefix)
{
    source from = {{l->arena, path, l->error, NULL, {0}}, folder_of(l->arena, path), name_prefix};
    mc_text text = {.arena = l->arena};
    MC_TRY(mc_file_read(&text, path, l->error));
    const mc_slice content = {mc_text_string(&text), text.length};
    MC_TRY((is_xml(content) ? mc_suite_read_xml : mc_suite_read_table)(&from.file, content));
    if (from.file.name && !*name_prefix)
        l->suite->name = from.file.name;

    mc_split_roundtrips(&from.file);
    MC_EACH (entry, &from.file.entries) {
        const char **model = &entry->fields[MC_ENTRY_MODEL];
        if (!**model)
            return mc_fail(l->error, MVDCERT_ERROR_INPUT, path, entry->line,
                           "the case names no model");
        *model = with_local_separators(&from, *model);
        if (names_one_model(&from, *model))
            mark(l, &l->covered, case_key(l, &from, entry, *model));
    }
    MC_EACH (entry, &from.file.entries)
        MC_TRY(add_entry(l, &from, entry));
    return MVDCERT_OK;
}

static void add_plain_case(loader *l, const char *folder, const char *model)
{
    const source from = {{.arena = l->arena}, folder, ""};
    mc_entry entry = {0};
    for (size_t i = 0; i < MC_ENTRY_FIELDS; i++)
        entry.fields[i] = "";
    add_case(l, &from, &entry, model, model);
}

static mvdcert_status add_folder(loader *l)
{
    const char *folder =
        mc_arena_format(l->arena, "%s%s", l->path, l->path[strlen(l->path) - 1] == '/' ? "" : "/");
    mc_suite_words found = {0}, models = {0};
    MC_TRY(mc_find_files(&found, l->arena, folder, "", l->error));
    MC_EACH (file, &found)
        if (!l->overrides[MC_ENTRY_VIEW] && mc_is_suite_file(*file))
            MC_TRY(add_suite_file(l, mc_path_below(l->arena, folder, *file),
                                  folder_of(l->arena, *file)));
    MC_EACH (file, &found) {
        const char *path = mc_path_below(l->arena, folder, *file);
        if (mc_is_model_file(path) && !is_marked(&l->covered, canonical(l->arena, path)))
            MC_PUSH_IN(l->arena, &models, *file);
    }
    MC_EACH (model, &models)
        add_plain_case(l, folder, *model);
    return MVDCERT_OK;
}

static mvdcert_status load(void *context)
{
    loader *l = context;
    char *path = mc_arena_string(l->arena, l->path);
    mc_path_use_slashes(path);
    l->path = path;
    for (size_t i = 0; i < MC_ENTRY_FIELDS; i++)
        if (l->overrides[i])
            l->overrides[i] = mc_arena_string(l->arena, l->overrides[i]);
    const mc_suite_words given = l->exchanges;
    l->exchanges = (mc_suite_words){0};
    MC_EACH (exchange, &given)
        MC_PUSH_IN(l->arena, &l->exchanges, mc_arena_string(l->arena, *exchange));

    const char *whole = canonical(l->arena, l->path), *folder = folder_of(l->arena, l->path);
    l->suite->name = whole + strlen(folder_of(l->arena, whole));
    if (mc_is_folder(l->path))
        MC_TRY(add_folder(l));
    else if (mc_path_exists(l->path) && mc_is_model_file(l->path))
        add_plain_case(l, folder, l->path + strlen(folder));
    else
        MC_TRY(add_suite_file(l, l->path, ""));
    if (!l->suite->cases.count)
        return mc_fail(l->error, MVDCERT_ERROR_INPUT, l->path, 0, "holds no IFC model");
    return MVDCERT_OK;
}

mvdcert_status mvdcert_suite_open(mvdcert_suite **suite, const char *path,
                                  const mvdcert_suite_options *options, mvdcert_error *error)
{
    const mvdcert_suite_options o = options ? *options : (mvdcert_suite_options){0};
    *suite = calloc(1, sizeof **suite);
    if (!*suite)
        return mc_fail_memory(error);
    loader l = {.suite = *suite,
                .arena = &(*suite)->arena,
                .path = path,
                .overrides = {[MC_ENTRY_VIEW] = o.view,
                              [MC_ENTRY_TABLE] = o.table,
                              [MC_ENTRY_VENDOR] = o.vendor,
                              [MC_ENTRY_PRODUCT] = o.product,
                              [MC_ENTRY_VERSION] = o.product_version},
                .exchanges = {(const char **)o.exchanges, o.exchange_count, o.exchange_count},
                .error = error};
    const mvdcert_status status = mc_arena_run(l.arena, load, &l, error);
    if (status != MVDCERT_OK) {
        mvdcert_suite_free(*suite);
        *suite = NULL;
    }
    return status;
}

void mvdcert_suite_free(mvdcert_suite *suite)
{
    if (suite)
        mc_arena_free(&suite->arena);
    free(suite);
}

const char *mvdcert_suite_name(const mvdcert_suite *suite)
{
    return suite->name;
}

const mvdcert_case *mvdcert_suite_case(const mvdcert_suite *suite, size_t i)
{
    return i < suite->cases.count ? &suite->cases.items[i].shown : NULL;
}

const char *mvdcert_suite_original(const mvdcert_suite *suite, size_t i)
{
    return i < suite->cases.count ? suite->cases.items[i].original : "";
}
