#include "engine/normative/data.h"

#include "engine/base/embedded.h"

/* Reads the line at `*at`, and moves on to the next. */
static mc_data_row read_row(mc_arena *arena, const char **at)
{
    char *rest = mc_arena_copy(arena, *at, strcspn(*at, "\r\n"));
    *at += strcspn(*at, "\n");
    *at += **at == '\n';
    mc_data_row row;
    for (size_t i = 0; i < MC_DATA_CELLS; i++) {
        row.cells[i] = rest;
        rest += strcspn(rest, "\t");
        if (*rest)
            *rest++ = '\0';
    }
    return row;
}

const mc_data_section *mc_data_section_of(mc_arena *arena, const char *table, mc_slice name)
{
    const char *const word = mc_arena_copy(arena, name.data, name.length);
    if (strcspn(word, "\t\r\n") != name.length)
        return NULL;
    const char *const start = MC_JOIN(arena, "\n", word);
    const char *at =
        mc_embedded_find(MC_JOIN(arena, "rules/normative/", table, ".txt"))->content.data;
    while ((at = strstr(at, start)) && !mc_is_space(at[1 + name.length]))
        at++;
    if (!at++)
        return NULL;
    mc_data_section *const section = MC_NEW(arena, mc_data_section);
    section->heading = read_row(arena, &at);
    while (*at == '\t') {
        at++;
        MC_PUSH_IN(arena, &section->rows, read_row(arena, &at));
    }
    return section;
}

bool mc_data_next_item(mc_slice *item, const char **cell)
{
    const char *end = *cell;
    while (*end && *end != '|')
        end++;
    *item = (mc_slice){*cell, (size_t)(end - *cell)};
    *cell = end + (*end == '|');
    return item->length > 0;
}

bool mc_data_has_item(const char *cell, mc_slice item)
{
    for (mc_slice each; mc_data_next_item(&each, &cell);)
        if (mc_slice_equal(each, item))
            return true;
    return false;
}

const char *mc_data_items_phrase(mc_arena *arena, const char *cell)
{
    MC_VECTOR(mc_slice) items = {0};
    for (mc_slice each; mc_data_next_item(&each, &cell);)
        MC_PUSH_IN(arena, &items, each);
    mc_text phrase = {.arena = arena};
    for (size_t i = 0; i < items.count; i++) {
        if (i > 0)
            mc_text_add(&phrase, i + 1 < items.count ? ", " : " or ");
        mc_text_append(&phrase, items.items[i].data, items.items[i].length);
    }
    return mc_text_string(&phrase);
}
