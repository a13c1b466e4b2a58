#include "mvd/ids/xsd_pattern.h"

#include "mvd/ids/unicode_blocks.h"

#include <inttypes.h>
#include <stdlib.h>

enum { DEEPEST_SUBTRACTION = 16 };

/* PCRE2 compiles a counted group by copying it, and its compiled patterns are limited to 64 KiB. A
 * counted character class is not copied, but its count has 16 bits. Larger counts than these are
 * written out by add_long_repeat. */
enum { MOST_GROUP_REPEATS = 16, MOST_CLASS_REPEATS = UINT16_MAX };

/* Stands in for a character where an escape such as \d means a set of them. */
#define A_SET UINT32_MAX

static const mc_code_range spaces[] = {{'\t', '\n'}, {'\r', '\r'}, {' ', ' '}};

/* NameStartChar and NameChar of XML 1.0, fifth edition. */
static const mc_code_range name_starts[] = {
    {':', ':'},       {'A', 'Z'},       {'_', '_'},       {'a', 'z'},
    {0xC0, 0xD6},     {0xD8, 0xF6},     {0xF8, 0x2FF},    {0x370, 0x37D},
    {0x37F, 0x1FFF},  {0x200C, 0x200D}, {0x2070, 0x218F}, {0x2C00, 0x2FEF},
    {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF}};
static const mc_code_range name_characters[] = {
    {'-', '.'},       {'0', ':'},       {'A', 'Z'},        {'_', '_'},       {'a', 'z'},
    {0xB7, 0xB7},     {0xC0, 0xD6},     {0xD8, 0xF6},      {0xF8, 0x37D},    {0x37F, 0x1FFF},
    {0x200C, 0x200D}, {0x203F, 0x2040}, {0x2070, 0x218F},  {0x2C00, 0x2FEF}, {0x3001, 0xD7FF},
    {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF}};

typedef struct rewriter {
    mc_slice rest;
    mc_text out;
    mc_text subroutines; /* numbered groups that `out` calls; no other group captures */
    unsigned subroutine_count;
    MC_VECTOR(size_t) open_groups; /* where each starts in `out` */
    const char *fault;
} rewriter;

static void fail(rewriter *self, const char *fault)
{
    if (!self->fault)
        self->fault = fault;
    self->rest = mc_slice_of("");
}

static bool is_next(const rewriter *self, const char *text)
{
    return strncmp(self->rest.data, text, strlen(text)) == 0;
}

static void skip(rewriter *self, size_t length)
{
    self->rest = (mc_slice){self->rest.data + length, self->rest.length - length};
}

static bool take(rewriter *self, const char *text)
{
    const bool found = is_next(self, text);
    skip(self, found ? strlen(text) : 0);
    return found;
}

static void add_range(rewriter *self, uint32_t first, uint32_t last)
{
    if (first >= MC_FIRST_SURROGATE && first <= MC_LAST_SURROGATE)
        first = MC_LAST_SURROGATE + 1;
    if (last >= MC_FIRST_SURROGATE && last <= MC_LAST_SURROGATE)
        last = MC_FIRST_SURROGATE - 1;
    if (first <= last)
        mc_text_format(&self->out, "\\x{%X}-\\x{%X}", first, last);
}

static void add_ranges(rewriter *self, const mc_code_range *ranges, size_t count, bool complement)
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
        add_range(self, next, MC_LAST_CODE_POINT);
}

static void add_block(rewriter *self, const char *name, bool complement)
{
    const mc_code_ranges ranges = mc_unicode_block(self->out.arena, name);
    if (ranges.count == 0)
        fail(self, mc_arena_format(self->out.arena, "there is no Unicode block '%s'",
                                   name + strlen("Is")));
    add_ranges(self, ranges.items, ranges.count, complement);
}

/* A category is a capital alone, or followed by one of the small letters listed with it. */
static bool is_category(const char *name)
{
    static const char *const categories[] = {"Lultmo", "Mnce",  "Ndlo",  "Pcdseifo",
                                             "Zslp",   "Smcko", "Ccfons"};
    for (size_t i = 0; i < MC_COUNT(categories); i++)
        if (name[0] == categories[i][0])
            return !name[1] || (!name[2] && strchr(categories[i] + 1, name[1]));
    return false;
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
        add_block(self, name, complement);
    else if (is_category(name))
        mc_text_format(&self->out, "\\%c{%s}", complement ? 'P' : 'p', name);
    else
        fail(self, mc_arena_format(self->out.arena, "there is no Unicode category '%s'", name));
}

/* Writes the members of a set such as \d, in a form that can stand inside brackets. */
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

/* Returns the next character. If a set comes next, writes it and returns A_SET. Escaped punctuation
 * stands for itself: XML Schema does not allow \/, but buildingSMART's own examples use it. */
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
    const bool is_range = !is_next(self, "-]") && !is_next(self, "-[") && take(self, "-");
    const uint32_t last = is_range ? take_member(self) : first;
    if (last == A_SET || last < first)
        fail(self, "a range must run from one character up to another");
    else
        add_range(self, first, last);
}

/* Writes a class whose opening bracket has been read. The subtraction [a-z-[aeiou]] becomes
 * [a-z](?<![aeiou]), which looks back at the character just matched. */
static void add_class(rewriter *self, unsigned depth)
{
    mc_text_add(&self->out, take(self, "^") ? "[^" : "[");
    if (is_next(self, "]") || is_next(self, "-["))
        fail(self, "a pair of brackets is empty");
    while (!self->fault && !is_next(self, "]") && !is_next(self, "-[")) {
        if (is_next(self, "["))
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
}

static void add_atom(rewriter *self)
{
    const char next = self->rest.data[0];
    if (take(self, "[")) {
        add_class(self, 0);
    } else if (take(self, ".")) {
        mc_text_add(&self->out, "[^\\n\\r]");
    } else if (mc_is_letter(next) || mc_is_digit(next)) {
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

/* The length of ?, *, +, {2}, {2,} or {2,3} at the start of the text, or 0 if there is none. */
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

/* Writes "0 to `count` times" so that each number of repeats is reached in exactly one way.
 * Subroutine `first` + i matches 2^i repeats. */
static void add_up_to(mc_text *out, unsigned first, uint64_t count)
{
    if (count == 0)
        return;
    const unsigned top = 63U - (unsigned)__builtin_clzll(count);
    mc_text_format(out, "(?:(?%u)", first + top);
    add_up_to(out, first, count - (UINT64_C(1) << top));
    mc_text_add_char(out, '|');
    for (unsigned i = top; i-- > 0;)
        mc_text_format(out, "(?%u)?", first + i);
    mc_text_add_char(out, ')');
}

typedef struct repeat {
    uint64_t min, max; /* `max` equals `min` if there is no upper bound */
    bool unbounded;
} repeat;

/* Replaces the atom that starts at `start` in the output by calls of subroutines that match it
 * 1, 2, 4, ... times. X{21} becomes X16 X4 X1, so the size grows with the count's logarithm. */
static void add_long_repeat(rewriter *self, size_t start, repeat count, bool is_group)
{
    const unsigned first = ++self->subroutine_count;
    mc_text_format(&self->subroutines, "(%s)", self->out.data + start);
    for (uint64_t power = 2; power <= count.max; power *= 2) {
        const unsigned half = self->subroutine_count++;
        if (!is_group && power <= MOST_CLASS_REPEATS)
            mc_text_format(&self->subroutines, "(%s{%" PRIu64 "})", self->out.data + start, power);
        else
            mc_text_format(&self->subroutines, "((?%u)(?%u))", half, half);
    }
    mc_text_truncate(&self->out, start);
    for (unsigned i = 0; count.min >> i; i++)
        if (count.min >> i & 1)
            mc_text_format(&self->out, "(?%u)", first + i);
    if (count.unbounded)
        mc_text_format(&self->out, "(?%u)*", first);
    add_up_to(&self->out, first, count.max - count.min);
}

/* The counts of a well-formed quantifier; zeros for ?, * and +. */
static repeat read_repeat(const char *quantifier)
{
    if (*quantifier != '{')
        return (repeat){0};
    char *end;
    const uint64_t min = strtoull(quantifier + 1, &end, 10);
    if (*end == ',' && end[1] != '}')
        return (repeat){min, strtoull(end + 1, NULL, 10), false};
    return (repeat){min, min, *end == ','};
}

/* Applies the quantifier that comes next, if any, to the atom that starts at `start`. */
static void add_quantifier(rewriter *self, size_t start)
{
    const mc_slice quantifier = {self->rest.data, quantifier_length(self->rest.data)};
    if (quantifier.length == 0)
        return;
    skip(self, quantifier.length);
    const repeat count = read_repeat(quantifier.data);
    const bool is_group = self->out.data[self->out.length - 1] == ')';
    if (count.min > count.max) {
        fail(self, "the counts in braces are out of order");
    } else if (count.max > UINT32_MAX) {
        fail(self, mc_arena_format(self->out.arena, "a count is above %" PRIu32, UINT32_MAX));
    } else if (count.max > (is_group ? MOST_GROUP_REPEATS : MOST_CLASS_REPEATS)) {
        add_long_repeat(self, start, count, is_group);
    } else {
        if (is_group && self->out.data[start] == '[') {
            /* A class with a subtraction is two items, and both must repeat. */
            const char *both = mc_arena_string(self->out.arena, self->out.data + start);
            mc_text_truncate(&self->out, start);
            mc_text_format(&self->out, "(?:%s)", both);
        }
        mc_text_append(&self->out, quantifier.data, quantifier.length);
    }
}

static void close_group(rewriter *self)
{
    if (self->open_groups.count == 0) {
        fail(self, "a parenthesis is closed but was not opened");
        return;
    }
    mc_text_add_char(&self->out, ')');
    add_quantifier(self, self->open_groups.items[--self->open_groups.count]);
}

const char *mc_xsd_pattern_rewrite(mc_arena *arena, const char *pattern, const char **fault)
{
    rewriter self = {
        .rest = mc_slice_of(pattern), .out = {.arena = arena}, .subroutines = {.arena = arena}};
    while (self.rest.length) {
        const size_t start = self.out.length;
        if (quantifier_length(self.rest.data)) {
            fail(&self, mc_arena_format(arena, "nothing to repeat before '%s'", self.rest.data));
        } else if (is_next(&self, "{")) {
            fail(&self, "braces must hold a count such as {2} or {0,3}, or be written \\{");
        } else if (take(&self, "(")) {
            MC_PUSH_IN(arena, &self.open_groups, start);
            mc_text_add(&self.out, "(?:");
        } else if (take(&self, ")")) {
            close_group(&self);
        } else if (take(&self, "|")) {
            mc_text_add_char(&self.out, '|');
        } else {
            add_atom(&self);
            add_quantifier(&self, start);
        }
    }
    if (self.open_groups.count)
        fail(&self, "a parenthesis is not closed");
    if (self.subroutine_count)
        mc_text_format(&self.out, "(?(DEFINE)%s)", self.subroutines.data);
    *fault = self.fault;
    return self.fault ? NULL : mc_text_string(&self.out);
}
