#include "mvd/bundled.h"

#include "engine/base/suggest.h"
#include "engine/base/vector.h"
#include "mvdcert/mvd.h"

/* These views build on each other through BaseView, so they are the ModelViews of one file. */
#define OFFICIAL "rules/official/views.mvdxml"

static const struct {
    const char *name, *path;
} views[] = {
    {"bpie", "rules/bpie/bpie.mvdxml"},    {"fm-takeover", "rules/fm-takeover/fm-takeover.mvdxml"},
    {"cobie", "rules/cobie/cobie.mvdxml"}, {"general", OFFICIAL},
    {"coordination-view", OFFICIAL},       {"reference-view", OFFICIAL},
    {"design-transfer-view", OFFICIAL},    {"reference-view-4.3", OFFICIAL},
    {"alignment-view", OFFICIAL},
};

const char *mvdcert_bundled_view(size_t i)
{
    return i < MC_COUNT(views) ? views[i].name : NULL;
}

const mc_embedded_file *mc_bundled_view_file(const char *name)
{
    for (size_t i = 0; i < MC_COUNT(views); i++)
        if (mc_same_word(views[i].name, name))
            return mc_embedded_find(views[i].path);
    return NULL;
}

const char *mc_bundled_model_view(const char *name)
{
    for (size_t i = 0; i < MC_COUNT(views); i++)
        if (mc_same_word(views[i].name, name) && strcmp(views[i].path, OFFICIAL) == 0)
            return views[i].name;
    return NULL;
}

mvdcert_status mc_refuse_view_name(mc_arena *arena, const char *name, mvdcert_error *error)
{
    mc_suggestion suggestion = {.word = name};
    mc_text names = {.arena = arena};
    for (size_t i = 0; i < MC_COUNT(views); i++) {
        mc_suggestion_offer(&suggestion, views[i].name);
        mc_text_format(&names, "%s%s", i ? ", " : "", views[i].name);
    }
    return mc_fail(error, MVDCERT_ERROR_USAGE, NULL, 0,
                   "'%s' is neither a file nor a bundled view%s; the bundled views are %s", name,
                   mc_suggestion_phrase(arena, &suggestion), mc_text_string(&names));
}
