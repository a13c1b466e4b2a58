#include "engine/base/cell_text.h"

static bool is_unusual_space(uint32_t code_point)
{
    return code_point == 0xA0 || (code_point >= 0x2000 && code_point <= 0x200A) ||
           code_point == 0x202F || code_point == 0x3000;
}

/* Soft hyphen, zero-width space, direction marks, word joiner and byte-order mark. */
static bool is_invisible(uint32_t code_point)
{
    return code_point == 0xAD || code_point == 0x200B || code_point == 0x200E ||
           code_point == 0x200F || code_point == 0x2060 || code_point == 0xFEFF;
}

char *mc_cell_text(mc_arena *arena, mc_slice text)
{
    char *const plain = mc_arena_alloc(arena, text.length + 1, 1);
    size_t length = 0;
    /* Most cells are all ASCII, and a bundled view reads thousands at start-up. */
    for (; length < text.length && (unsigned char)text.data[length] < 0x80; length++)
        plain[length] = text.data[length];
    text = (mc_slice){text.data + length, text.length - length};
    while (text.length) {
        const char *const start = text.data;
        const uint32_t code_point = mc_utf8_take(&text);
        if (is_unusual_space(code_point)) {
            plain[length++] = ' ';
        } else if (!is_invisible(code_point)) {
            memcpy(plain + length, start, (size_t)(text.data - start));
            length += (size_t)(text.data - start);
        }
    }
    const mc_slice trimmed = mc_slice_trim((mc_slice){plain, length});
    char *const start = plain + (trimmed.data - plain);
    start[trimmed.length] = '\0';
    return start;
}

bool mc_looks_blank(mc_slice text)
{
    while ((text = mc_slice_trim(text)).length) {
        const uint32_t code_point = mc_utf8_take(&text);
        if (!is_unusual_space(code_point) && !is_invisible(code_point))
            return false;
    }
    return true;
}

/* The combining accents, and the voicing marks of kana. */
static bool is_combining(uint32_t code_point)
{
    return (code_point >= 0x300 && code_point <= 0x36F) || code_point == 0x3099 ||
           code_point == 0x309A;
}

typedef struct letter {
    mc_slice bytes;
    size_t marks;
} letter;

/* Takes a character and the combining marks after it off the text. */
static letter take_letter(mc_slice *text)
{
    letter taken = {*text, 0};
    mc_utf8_take(text);
    for (mc_slice rest = *text; rest.length && is_combining(mc_utf8_take(&rest)); *text = rest)
        taken.marks++;
    taken.bytes.length -= text->length;
    return taken;
}

const char *mc_composition_hint(mc_slice a, mc_slice b)
{
    bool differs = false;
    while (a.length && b.length) {
        const letter x = take_letter(&a), y = take_letter(&b);
        if (mc_slice_equal(x.bytes, y.bytes))
            continue;
        const letter composed = x.marks < y.marks ? x : y;
        if (x.marks == y.marks || (unsigned char)*composed.bytes.data < 0x80)
            return "";
        differs = true;
    }
    return differs && !a.length && !b.length
               ? " (one of the two is in decomposed Unicode, with an accent as a character of its "
                 "own)"
               : "";
}
