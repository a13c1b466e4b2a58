#include "mvd/suite/find.h"

#include "engine/base/slices.h"
#include "engine/base/system/files.h"

#include <errno.h>
#include <stdlib.h>

enum { SNIFFED_BYTES = 4096 };

typedef struct search {
    mc_arena *arena;
    const char *folder;
    mc_suite_words *found;
    mvdcert_error *error;
} search;

typedef struct listing {
    mc_arena *arena;
    mc_listing *folder;
    mc_suite_words *names;
} listing;

/* The folders above the one being listed, so that a link back to one of them is not followed. */
typedef struct ancestor {
    const struct ancestor *parent;
    mc_file_info info;
} ancestor;

const char *mc_path_below(mc_arena *arena, const char *folder, const char *path)
{
    return mc_path_root_length(path) || !*folder ? path
                                                 : mc_arena_format(arena, "%s%s", folder, path);
}

static bool ends_in(const char *path, const char *ending)
{
    const size_t length = strlen(path), ending_length = strlen(ending);
    return length >= ending_length && mc_same_word(path + length - ending_length, ending);
}

bool mc_is_suite_file(const char *path)
{
    if (!ends_in(path, "suite.xml") && !ends_in(path, "suite.csv"))
        return false;
    const char *word = path + strlen(path) - strlen("suite.xml");
    return word == path || word[-1] == '/' || word[-1] == '.';
}

/* Reads the start of a file and drops its NUL bytes, so that UTF-16 text and the names in a zip
 * archive can be searched as plain strings. */
static void read_start(char start[SNIFFED_BYTES], const char *path)
{
    const int file = mc_open_to_read(path);
    const ptrdiff_t size = file < 0 ? 0 : mc_read_bytes(file, start, SNIFFED_BYTES - 1);
    if (file >= 0)
        mc_close_file(file);
    size_t length = 0;
    for (ptrdiff_t i = 0; i < size; i++)
        if (start[i])
            start[length++] = start[i];
    start[length] = '\0';
}

bool mc_is_model_file(const char *path)
{
    /* Opening a pipe or device may block. A dangling link counts as a model, to be reported. */
    if (mc_is_irregular(path))
        return false;
    if (ends_in(path, ".ifc") || ends_in(path, ".ifcxml") || ends_in(path, ".ifczip"))
        return true;
    char start[SNIFFED_BYTES];
    read_start(start, path);
    const char *text = start + strspn(start, "\xEF\xBB\xBF\xFE\xFF \t\r\n");
    if (strncmp(text, "PK\3\4", 4) == 0)
        return ends_in(path, ".zip") && mc_find_like(text, ".ifc");
    if (*text == '<')
        return strstr(text, "<ifcXML") || strstr(text, ":ifcXML") || strstr(text, "iso_10303_28 ");
    return (strncmp(text, "/*", 2) == 0 || mc_upper(*text) == 'I') &&
           mc_find_like(text, "ISO-10303-21;");
}

static mvdcert_status copy_names(void *context)
{
    const listing *l = context;
    for (const char *name; (name = mc_listing_next(l->folder));)
        MC_PUSH_IN(l->arena, l->names, mc_arena_string(l->arena, name));
    return MVDCERT_OK;
}

static mvdcert_status list_folder(mc_suite_words *names, const search *s, const char *path)
{
    listing l = {s->arena, mc_listing_open(path), names};
    if (!l.folder)
        return errno == ENOMEM ? mc_fail_memory(s->error) : mc_fail_errno(s->error, path, "list");
    const mvdcert_status status = mc_arena_run(s->arena, copy_names, &l, s->error);
    mc_listing_close(l.folder);
    return status;
}

static const char *joined(const search *s, const char *path, const char *name)
{
    return mc_arena_format(s->arena, "%s%s%s", path, *path && !ends_in(path, "/") ? "/" : "", name);
}

static bool is_ancestor(const ancestor *above, const mc_file_info *status)
{
    for (; above; above = above->parent)
        if (mc_same_file(&above->info, status))
            return true;
    return false;
}

/* Matches the rest of the pattern from `path` on. An empty rest matches all files below it. */
static mvdcert_status descend(const search *s, const char *path, const char *rest,
                              const ancestor *above)
{
    const char *whole = mc_path_below(s->arena, s->folder, *path ? path : ".");
    mc_file_info status;
    const bool exists = mc_path_info(&status, whole);
    if (!exists || status.kind != MC_FOLDER) {
        if (!*rest && (exists || mc_path_is_link(whole)))
            MC_PUSH_IN(s->arena, s->found, path);
        return MVDCERT_OK;
    }
    const size_t length = strcspn(rest, "/");
    const char *step = mc_arena_copy(s->arena, rest, length);
    const char *after = rest + length + strspn(rest + length, "/");
    if (*step && !strpbrk(step, "*?["))
        return descend(s, joined(s, path, step), after, above);
    if (is_ancestor(above, &status))
        return MVDCERT_OK;

    const bool any_depth = !*step || strcmp(step, "**") == 0;
    if (any_depth && *after)
        MC_TRY(descend(s, path, after, above));
    const ancestor self = {above, status};
    mc_suite_words names = {0};
    MC_TRY(list_folder(&names, s, whole));
    MC_EACH (name, &names)
        if (mc_name_matches(any_depth ? "*" : step, *name))
            MC_TRY(descend(s, joined(s, path, *name), any_depth && *after ? rest : after, &self));
    return MVDCERT_OK;
}

static int compare_paths(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

mvdcert_status mc_find_files(mc_suite_words *found, mc_arena *arena, const char *folder,
                             const char *pattern, mvdcert_error *error)
{
    mc_suite_words matches = {0};
    const search s = {arena, folder, &matches, error};
    const size_t root = mc_path_root_length(pattern);
    MC_TRY(descend(&s, mc_arena_copy(arena, pattern, root),
                   pattern + root + strspn(pattern + root, "/"), NULL));
    if (matches.count)
        qsort(matches.items, matches.count, sizeof *matches.items, compare_paths);
    MC_EACH (path, &matches)
        if (path == matches.items || strcmp(*path, path[-1]) != 0)
            MC_PUSH_IN(arena, found, *path);
    return MVDCERT_OK;
}
