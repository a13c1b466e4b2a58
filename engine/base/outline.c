#include "engine/base/outline.h"

mc_outline *mc_outline_add(mc_arena *arena, mc_outline *parent, const char *format, ...)
{
    mc_outline *child = MC_NEW(arena, mc_outline);
    va_list values;
    va_start(values, format);
    child->line = mc_arena_vformat(arena, format, values);
    va_end(values);
    MC_PUSH_IN(arena, &parent->children, child);
    return child;
}

void mc_outline_add_if_given(mc_arena *arena, mc_outline *parent, const char *label,
                             const char *text)
{
    if (text && *text)
        mc_outline_add(arena, parent, "%s%s", label, text);
}

static void draw_tree(mc_text *text, mc_text *margin, const mc_outline *outline)
{
    mc_text_add_printable(text, mc_slice_of(outline->line));
    mc_text_add_char(text, '\n');
    const size_t width = margin->length;
    for (size_t i = 0; i < outline->children.count; i++) {
        const bool last = i + 1 == outline->children.count;
        mc_text_format(text, "%s%s", mc_text_string(margin), last ? "└─ " : "├─ ");
        mc_text_add(margin, last ? "   " : "│  ");
        draw_tree(text, margin, outline->children.items[i]);
        mc_text_truncate(margin, width);
    }
}

void mc_outline_draw(mc_text *text, mc_arena *arena, const mc_outline *outline)
{
    mc_text margin = {.arena = arena};
    for (size_t i = 0; i < outline->children.count; i++) {
        mc_text_add(text, i ? "\n" : "");
        draw_tree(text, &margin, outline->children.items[i]);
    }
}
