#include "mvd/view_claims.h"

#include "engine/base/slices.h"
#include "engine/model/claims.h"
#include "mvd/bundled.h"
#include "mvdcert/mvd.h"

#include <stdio.h>

enum { NAME_SIZE = 256 };

/* Takes the text up to `separator` off `rest`, and the separator too. */
static mc_slice take_until(mc_slice *rest, char separator)
{
    const char *end = memchr(rest->data, separator, rest->length);
    const mc_slice taken = mc_slice_take(rest, end ? (size_t)(end - rest->data) : rest->length);
    *rest = mc_slice_after(*rest, end != NULL);
    return mc_slice_trim(taken);
}

mc_slice mc_view_claims(const char *view)
{
    const mc_embedded_file *file = mc_bundled_view_file(view);
    if (!file)
        return mc_slice_of("");
    char name[NAME_SIZE];
    snprintf(name, sizeof name, "%.*s/claims.txt", (int)(strrchr(file->path, '/') - file->path),
             file->path);
    file = mc_embedded_find(name);
    snprintf(name, sizeof name, "[%s]", view);
    const char *start = file ? mc_find_like(file->content.data, name) : NULL;
    while (start && start > file->content.data && start[-1] != '\n')
        start = mc_find_like(start + 1, name);
    if (!start)
        return mc_slice_of("");
    start += strlen(name);
    const char *end = strstr(start, "\n[");
    return (mc_slice){start, end ? (size_t)(end - start) : strlen(start)};
}

bool mc_claims_next_line(mc_slice *key, mc_slice *value, mc_slice *section)
{
    while (section->length) {
        mc_slice line = take_until(section, '\n');
        if (!line.length || *line.data == '#')
            continue;
        *key = take_until(&line, ':');
        *value = mc_slice_trim(line);
        return true;
    }
    return false;
}

mc_slice mc_claims_value(mc_slice section, const char *key)
{
    for (mc_slice found, value; mc_claims_next_line(&found, &value, &section);)
        if (mc_slice_equal(found, mc_slice_of(key)))
            return value;
    return mc_slice_of("");
}

bool mc_claims_accept(mc_slice patterns, mc_slice name)
{
    while (patterns.length)
        if (mc_claim_matches(name, take_until(&patterns, ',')))
            return true;
    return false;
}

bool mc_is_fallback_view(const char *view)
{
    return mc_claims_value(mc_view_claims(view), "fallback").length > 0;
}

const char *mc_bundled_view_for_official(const char *uuid)
{
    const char *view;
    for (size_t i = 0; uuid && (view = mvdcert_bundled_view(i)); i++)
        if (mc_claims_accept(mc_claims_value(mc_view_claims(view), "official files"),
                             mc_slice_of(uuid)))
            return view;
    return NULL;
}
