#include "engine/model/claims.h"

#include "engine/base/slices.h"
#include "engine/model/access.h"
#include "engine/model/header.h"

/* Adds each name in every "KEYWORD [A, B]" of a text. */
static void add_names(mc_text *names, const char *at, const char *keyword)
{
    while ((at = mc_find_like(at, keyword))) {
        at += strlen(keyword);
        at += *at == 's';
        at += strspn(at, " :");
        for (bool open = *at == '['; open; open = *at == ',') {
            const char *start = ++at;
            at += strcspn(at, ",]");
            const mc_slice name = mc_slice_trim((mc_slice){start, (size_t)(at - start)});
            if (name.length && names->length)
                mc_text_add(names, ", ");
            mc_text_append(names, name.data, name.length);
        }
    }
}

void mc_describe_claims(mvdcert_model_info *info, mc_arena *arena, const mvdcert_model *model)
{
    mc_text views = {.arena = arena}, exchanges = {.arena = arena}, rest = {.arena = arena};
    const mc_value description = mc_model_header(model, "FILE_DESCRIPTION", 0);
    if (description.kind == MC_VALUE_LIST) {
        mc_cursor lines = mc_value_members(model, &description);
        for (mc_value line; mc_cursor_next(&lines, &line);) {
            const char *text = mc_copy_string(arena, model, line);
            add_names(&views, text, "ViewDefinition");
            add_names(&exchanges, text, "ExchangeRequirement");
            if (*text && !strchr(text, '['))
                mc_text_format(&rest, "%s%s", rest.length ? ", " : "", text);
        }
    }
    info->declared_view = mc_text_string(&views);
    info->declared_exchange = mc_text_string(&exchanges);
    info->description = mc_text_string(&rest);
}

bool mc_next_claim(mc_slice *name, const char **list)
{
    *list += strspn(*list, ", ");
    *name = (mc_slice){*list, strcspn(*list, ",")};
    *list += name->length;
    return name->length > 0;
}

static mc_slice skip_punctuation(mc_slice text, char kept)
{
    while (text.length && !mc_is_letter(*text.data) && !mc_is_digit(*text.data) &&
           *text.data != kept)
        text = mc_slice_after(text, 1);
    return text;
}

bool mc_claim_matches(mc_slice name, mc_slice pattern)
{
    /* Where to try again if the text after the last `*` does not match here. */
    mc_slice retry_name = {0}, retry_pattern = {0};
    for (;;) {
        name = skip_punctuation(name, 'a');
        pattern = skip_punctuation(pattern, '*');
        if (pattern.length && *pattern.data == '*') {
            retry_pattern = pattern = mc_slice_after(pattern, 1);
            retry_name = name;
        } else if (!name.length) {
            return !pattern.length;
        } else if (pattern.length && mc_upper(*name.data) == mc_upper(*pattern.data)) {
            name = mc_slice_after(name, 1);
            pattern = mc_slice_after(pattern, 1);
        } else if (retry_name.length) {
            name = retry_name = mc_slice_after(retry_name, 1);
            pattern = retry_pattern;
        } else {
            return false;
        }
    }
}
