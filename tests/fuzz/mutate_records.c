/* Mutates an SPF file token by token. Most changes of bytes only break the syntax, whereas a
 * changed number, reference or entity name leaves a model that reaches the rules and the geometry.
 */
#include "engine/base/text.h"
#include "engine/base/vector.h"

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t capacity);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed);

enum { MOST_CHANGES = 12, NEARBY_BYTES = 300 };

typedef enum token_kind { NONE, NUMBER, REFERENCE, STRING, ENUMERATION, NAME, UNSET } token_kind;

typedef struct token {
    token_kind kind;
    size_t start, end;
} token;

typedef struct mutator {
    char *text;
    size_t size, capacity;
    uint64_t random;
} mutator;

static const char *const numbers[] = {"0.",
                                      "-0.",
                                      "1.",
                                      "-1.",
                                      "0.5",
                                      "1.E-9",
                                      "1.E-300",
                                      "5.E-324",
                                      "1.E9",
                                      "-1.E9",
                                      "1.E18",
                                      "1.E150",
                                      "1.7E308",
                                      "-1.7E308",
                                      "360.",
                                      "180.",
                                      "6.2831853",
                                      "0",
                                      "1",
                                      "2",
                                      "3",
                                      "-1",
                                      "1000",
                                      "2147483647",
                                      "4294967296",
                                      "9223372036854775807",
                                      "-9223372036854775808"};

static const char *const other_values[] = {"$",
                                           "*",
                                           "()",
                                           "(())",
                                           "''",
                                           "'\\X2\\00E4D83D\\X0\\<&'",
                                           ".T.",
                                           ".F.",
                                           ".U.",
                                           "#0",
                                           "#999999",
                                           ".USERDEFINED.",
                                           "IFCREAL(1.E308)",
                                           "IFCLABEL('')"};

static size_t below(mutator *m, size_t limit)
{
    m->random = m->random * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(m->random >> 33) % limit;
}

static token_kind kind_starting_with(char c)
{
    if (mc_is_digit(c) || c == '-')
        return NUMBER;
    if (mc_is_letter(c))
        return NAME;
    return c == '#'    ? REFERENCE
           : c == '\'' ? STRING
           : c == '.'  ? ENUMERATION
           : c == '$'  ? UNSET
                       : NONE;
}

/* The first value or entity name after `from`. Its kind is NONE at the end of the text. */
static token token_after(const mutator *m, size_t from)
{
    for (size_t start = from + 1; start < m->size; start++) {
        const token_kind kind = kind_starting_with(m->text[start]);
        if (kind == NONE || !strchr("(,=", m->text[start - 1]))
            continue;
        size_t end = start + 1;
        while (end < m->size && !strchr(kind == STRING ? "'" : "(),;", m->text[end]))
            end++;
        return (token){kind, start, end + (kind == STRING && end < m->size)};
    }
    return (token){NONE, m->size, m->size};
}

static void replace(mutator *m, size_t start, size_t end, mc_slice with)
{
    char copy[128];
    if (with.length > sizeof copy || m->size - (end - start) + with.length > m->capacity)
        return;
    memcpy(copy, with.data, with.length);
    memmove(m->text + start + with.length, m->text + end, m->size - end);
    memcpy(m->text + start, copy, with.length);
    m->size = m->size - (end - start) + with.length;
}

/* A token of the same kind. Half are taken from nearby, where records tend to be related. */
static mc_slice similar_to(mutator *m, token old)
{
    const bool is_nearby = below(m, 2) && old.start > NEARBY_BYTES;
    token found = token_after(m, is_nearby ? old.start - NEARBY_BYTES + below(m, 2UL * NEARBY_BYTES)
                                           : below(m, m->size));
    while (found.kind != old.kind && found.kind != NONE)
        found = token_after(m, found.end);
    if (found.kind == NONE)
        found = old;
    return (mc_slice){m->text + found.start, found.end - found.start};
}

/* The number of the record that holds the token, so that the record can refer to itself. */
static mc_slice own_number(const mutator *m, token inside)
{
    size_t end = inside.start;
    while (end > 0 && m->text[end] != '=')
        end--;
    size_t start = end;
    while (start > 0 && m->text[start] != '#')
        start--;
    return (mc_slice){m->text + start, end - start};
}

static void change_token(mutator *m)
{
    token old = token_after(m, below(m, m->size));
    while ((old.kind == NAME || old.kind == UNSET || old.kind == STRING) && below(m, 4))
        old = token_after(m, old.end);
    if (old.kind == NONE)
        return;
    const size_t way = old.kind == NAME ? SIZE_MAX : below(m, 16);
    const bool follows_comma = m->text[old.start - 1] == ',';
    const mc_slice with_comma = {m->text + old.start - 1, old.end - old.start + 1};
    if (way == 0 && follows_comma)
        replace(m, old.start - 1, old.end, mc_slice_of(""));
    else if (way == 1 && follows_comma)
        replace(m, old.end, old.end, with_comma);
    else if (way == 2 || old.kind == UNSET)
        replace(m, old.start, old.end, mc_slice_of(other_values[below(m, MC_COUNT(other_values))]));
    else if (way == 3 && old.kind == REFERENCE)
        replace(m, old.start, old.end, own_number(m, old));
    else if (way < 13 && old.kind == NUMBER)
        replace(m, old.start, old.end, mc_slice_of(numbers[below(m, MC_COUNT(numbers))]));
    else
        replace(m, old.start, old.end, similar_to(m, old));
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed)
{
    mutator m = {(char *)data, size, capacity, seed};
    if (size == 0 || below(&m, 32) == 0)
        return LLVMFuzzerMutate(data, size, capacity);
    for (size_t changes = 1 + below(&m, MOST_CHANGES); changes > 0; changes--)
        change_token(&m);
    return m.size;
}
