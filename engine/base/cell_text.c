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
