#include "mvd/ids/xsd_pattern.h"

#include "engine/base/vector.h"

#include <libxml/xmlunicode.h>

enum {
    FIRST_SURROGATE = 0xD800,
    LAST_SURROGATE = 0xDFFF,
    LAST_CODE_POINT = 0x10FFFF,
    BLOCK_ALIGNMENT = 16,
    DEEPEST_SUBTRACTION = 16,
};

/* What an escape stands for when it is a set and not one character. */
#define A_SET UINT32_MAX

typedef struct range {
    uint32_t first, last;
} range;

static const range spaces[] = {{'\t', '\n'}, {'\r', '\r'}, {' ', ' '}};

/* NameStartChar and NameChar of XML 1.0, fifth edition. */
static const range name_starts[] = {
    {':', ':'},       {'A', 'Z'},       {'_', '_'},       {'a', 'z'},
    {0xC0, 0xD6},     {0xD8, 0xF6},     {0xF8, 0x2FF},    {0x370, 0x37D},
    {0x37F, 0x1FFF},  {0x200C, 0x200D}, {0x2070, 0x218F}, {0x2C00, 0x2FEF},
    {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF}};
static const range name_characters[] = {
    {'-', '.'},       {'0', ':'},       {'A', 'Z'},        {'_', '_'},       {'a', 'z'},
    {0xB7, 0xB7},     {0xC0, 0xD6},     {0xD8, 0xF6},      {0xF8, 0x37D},    {0x37F, 0x1FFF},
    {0x200C, 0x200D}, {0x203F, 0x2040}, {0x2070, 0x218F},  {0x2C00, 0x2FEF}, {0x3001, 0xD7FF},
    {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF}};

typedef struct rewriter {
    mc_slice rest;
    mc_text out;
    const char *fault;
} rewriter;

static void fail(rewriter *self, const char *fault)
{
    if (!self->fault)
        self->fault = fault;
    self->rest = mc_slice_of("");
}

static bool comes(const rewriter *self, const char *text)
{
    return strncmp(self->rest.data, text, strlen(text)) == 0;
}

static void skip(rewriter *self, size_t length)
{
    self->rest = (mc_slice){self->rest.data + length, self->rest.length - length};
}

static bool take(rewriter *self, const char *text)
{
    const bool found = comes(self, text);
    skip(self, found ? strlen(text) : 0);
    return found;
}

static void add_range(rewriter *self, uint32_t first, uint32_t last)
{
    if (first >= FIRST_SURROGATE && first <= LAST_SURROGATE)
        first = LAST_SURROGATE + 1;
    if (last >= FIRST_SURROGATE && last <= LAST_SURROGATE)
        last = FIRST_SURROGATE - 1;
    if (first <= last)
        mc_text_format(&self->out, "\\x{%X}-\\x{%X}", first, last);
}

static void add_ranges(rewriter *self, const range *ranges, size_t count, bool complement)
{
    uint32_t next = 0;
    for (size_t i = 0; i < count; i++) {
        if (!complement)
            add_range(self, ranges[i].first, ranges[i].last);
        else if (next < ranges[i].first)
            add_range(self, next, ranges[i].first - 1);
        next = ranges[i].last + 1;
    }
    if (complement)
        add_range(self, next, LAST_CODE_POINT);
}

static void add_block(rewriter *self, const char *name, bool complement)
{
    MC_VECTOR(range) ranges = {0};
    for (uint32_t first = 0; first <= LAST_CODE_POINT; first += BLOCK_ALIGNMENT) {
        const int inside = xmlUCSIsBlock((int)first, name);
        if (inside < 0)
            break;
        if (!inside || (first >= FIRST_SURROGATE && first <= LAST_SURROGATE))
            continue;
        if (ranges.count == 0 || ranges.items[ranges.count - 1].last + 1 != first)
            MC_PUSH_IN(self->out.arena, &ranges, (range){first, first});
        ranges.items[ranges.count - 1].last = first + BLOCK_ALIGNMENT - 1;
    }
    if (ranges.count == 0)
        fail(self, mc_arena_format(self->out.arena, "there is no Unicode block '%s'", name));
    add_ranges(self, ranges.items, ranges.count, complement);
}

static void add_category(rewriter *self, bool complement)
{
    const size_t length = take(self, "{") ? strcspn(self->rest.data, "}") : self->rest.length;
    if (length == self->rest.length) {
        fail(self, "\\p needs a name in braces");
        return;
    }
    const char *name = mc_arena_copy(self->out.arena, self->rest.data, length);
    skip(self, length + 1);
    if (strncmp(name, "Is", strlen("Is")) == 0)
        add_block(self, name + strlen("Is"), complement);
    else if (xmlUCSIsCat(0, name) >= 0 || strcmp(name, "Cn") == 0)
        mc_text_format(&self->out, "\\%c{%s}", complement ? 'P' : 'p', name);
    else
        fail(self, mc_arena_format(self->out.arena, "there is no Unicode category '%s'", name));
}

/* The members of a set such as \d, to stand inside brackets. */
static void add_set(rewriter *self, char letter)
{
    const bool complement = letter == mc_upper(letter);
    switch (mc_upper(letter)) {
    case 'D':
        mc_text_add(&self->out, complement ? "\\P{Nd}" : "\\p{Nd}");
        break;
    case 'W':
        mc_text_add(&self->out, complement ? "\\p{P}\\p{Z}\\p{C}" : "\\p{L}\\p{M}\\p{N}\\p{S}");
        break;
    case 'S':
        add_ranges(self, spaces, MC_COUNT(spaces), complement);
        break;
    case 'I':
        add_ranges(self, name_starts, MC_COUNT(name_starts), complement);
        break;
    case 'C':
        add_ranges(self, name_characters, MC_COUNT(name_characters), complement);
        break;
    case 'P':
        add_category(self, complement);
        break;
    default:
        fail(self, mc_arena_format(self->out.arena, "XML Schema has no escape \\%c", letter));
    }
}

/* Returns the next character; or writes the set that comes next, and returns A_SET. Any escaped
 * punctuation is itself: \/ is not XML Schema's, but buildingSMART's own examples use it. */
static uint32_t take_member(rewriter *self)
{
    const bool escaped = take(self, "\\");
    if (self->rest.length == 0) {
        fail(self, escaped ? "it ends in a backslash" : "a bracket is not closed");
        return A_SET;
    }
    const char next = self->rest.data[0];
    const uint32_t character = mc_utf8_take(&self->rest);
    if (!escaped || !(mc_is_letter(next) || mc_is_digit(next)))
        return character;
    if (next == 'n' || next == 'r' || next == 't')
        return next == 'n' ? '\n' : next == 'r' ? '\r' : '\t';
    add_set(self, next);
    return A_SET;
}

static void add_member_or_range(rewriter *self)
{
    const uint32_t first = take_member(self);
    if (first == A_SET)
        return;
    const bool is_range = !comes(self, "-]") && !comes(self, "-[") && take(self, "-");
    const uint32_t last = is_range ? take_member(self) : first;
    if (last == A_SET || last < first)
        fail(self, "a range must run from one character up to another");
    else
        add_range(self, first, last);
}

/* A subtraction looks back at the character that the class has just matched. */
static void add_class(rewriter *self, unsigned depth)
{
    mc_text_add(&self->out, take(self, "^") ? "(?:[^" : "(?:[");
    if (comes(self, "]") || comes(self, "-["))
        fail(self, "a pair of brackets is empty");
    while (!self->fault && !comes(self, "]") && !comes(self, "-[")) {
        if (comes(self, "["))
            fail(self, "a bracket within brackets must be written \\[");
        add_member_or_range(self);
    }
    mc_text_add_char(&self->out, ']');
    if (depth < DEEPEST_SUBTRACTION && take(self, "-[")) {
        mc_text_add(&self->out, "(?<!");
        add_class(self, depth + 1);
        mc_text_add_char(&self->out, ')');
    }
    if (!take(self, "]"))
        fail(self, "a bracket is not closed");
    mc_text_add_char(&self->out, ')');
}

static void add_atom(rewriter *self)
{
    const char next = self->rest.data[0];
    if (take(self, "[")) {
        add_class(self, 0);
    } else if (take(self, ".")) {
        mc_text_add(&self->out, "[^\\n\\r]");
    } else if (next == ')' || mc_is_letter(next) || mc_is_digit(next)) {
        mc_text_add_char(&self->out, next);
        skip(self, 1);
    } else {
        mc_text_add_char(&self->out, '[');
        const uint32_t character = take_member(self);
        if (character != A_SET)
            add_range(self, character, character);
        mc_text_add_char(&self->out, ']');
    }
}

/* The length of ?, *, +, {2}, {2,} or {2,3} at the start of the text; else 0. */
static size_t quantifier_length(const char *text)
{
    static const char digits[] = "0123456789";
    if (*text && strchr("?*+", *text))
        return 1;
    if (*text != '{' || !mc_is_digit(text[1]))
        return 0;
    size_t length = 1 + strspn(text + 1, digits);
    if (text[length] == ',')
        length += 1 + strspn(text + length + 1, digits);
    return text[length] == '}' ? length + 1 : 0;
}

const char *mc_xsd_pattern_rewrite(mc_arena *arena, const char *pattern, const char **fault)
{
    rewriter self = {.rest = mc_slice_of(pattern), .out = {.arena = arena}};
    while (self.rest.length) {
        if (quantifier_length(self.rest.data)) {
            fail(&self, mc_arena_format(arena, "nothing to repeat before '%s'", self.rest.data));
        } else if (comes(&self, "{")) {
            fail(&self, "braces must hold a count such as {2} or {0,3}, or be written \\{");
        } else if (take(&self, "(")) {
            mc_text_add(&self.out, "(?:");
        } else if (take(&self, "|")) {
            mc_text_add_char(&self.out, '|');
        } else {
            add_atom(&self);
            const size_t length = quantifier_length(self.rest.data);
            mc_text_append(&self.out, self.rest.data, length);
            skip(&self, length);
        }
    }
    *fault = self.fault;
    return self.fault ? NULL : mc_text_string(&self.out);
}
