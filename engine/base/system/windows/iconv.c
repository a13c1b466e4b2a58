#include "engine/base/system/windows/iconv.h"

#include "engine/base/system/windows/win32.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Windows has these numbers for the wide encodings, but does not convert them. */
enum { UTF16LE = 1200, UTF16BE, UTF32LE = 12000, UTF32BE };

enum { ISO_8859 = 28590, LONGEST_CHARACTER = 4, UNITS = 2 };

struct mc_converter {
    UINT from, to;
};

/* Names are compared in capitals and without punctuation. */
static UINT code_page_named(const char *name)
{
    static const struct {
        const char *name;
        UINT number;
    } names[] = {
        {"UTF8", CP_UTF8},    {"UTF16LE", UTF16LE}, {"UTF16BE", UTF16BE}, {"UTF32LE", UTF32LE},
        {"UTF32BE", UTF32BE}, {"ASCII", 20127},     {"USASCII", 20127},   {"LATIN1", 28591},
        {"LATIN2", 28592},    {"LATIN9", 28605},    {"ISO885911", 874},   {"TIS620", 874},
        {"SHIFTJIS", 932},    {"SJIS", 932},        {"WINDOWS31J", 932},  {"EUCJP", 20932},
        {"GBK", 936},         {"GB2312", 936},      {"GB18030", 54936},   {"EUCKR", 949},
        {"BIG5", 950},        {"KOI8R", 20866},     {"KOI8U", 21866},     {"MACINTOSH", 10000}};
    static const struct {
        const char *start;
        UINT base;
    } series[] = {{"ISO8859", ISO_8859}, {"WINDOWS", 0}, {"CP", 0}, {"IBM", 0}};
    char plain[32] = "";
    for (size_t length = 0; *name && length + 1 < sizeof plain; name++)
        if (*name != '-' && *name != '_')
            plain[length++] = (char)(*name >= 'a' && *name <= 'z' ? *name - 'a' + 'A' : *name);
    for (size_t i = 0; i < ARRAYSIZE(names); i++)
        if (strcmp(plain, names[i].name) == 0)
            return names[i].number;
    for (size_t i = 0; i < ARRAYSIZE(series); i++) {
        const size_t length = strlen(series[i].start);
        char *end;
        if (strncmp(plain, series[i].start, length) != 0)
            continue;
        const UINT number = series[i].base + strtoul(plain + length, &end, 10);
        return !*end && IsValidCodePage(number) ? number : 0;
    }
    return 0;
}

static size_t unit_size(UINT page)
{
    return page == UTF16LE || page == UTF16BE ? 2 : page == UTF32LE || page == UTF32BE ? 4 : 0;
}

iconv_t iconv_open(const char *to, const char *from)
{
    const struct mc_converter pages = {code_page_named(from), code_page_named(to)};
    if (!pages.from || !pages.to || unit_size(pages.to)) {
        errno = EINVAL;
        return (iconv_t)-1;
    }
    iconv_t converter = malloc(sizeof *converter);
    return converter ? memcpy(converter, &pages, sizeof pages) : (iconv_t)-1;
}

int iconv_close(iconv_t converter)
{
    free(converter);
    return 0;
}

/* One character, as UTF-16. */
typedef struct character {
    wchar_t units[UNITS];
    int count;
} character;

static uint32_t read_unit(UINT page, const char *bytes)
{
    const size_t size = unit_size(page);
    const bool big_endian = page == UTF16BE || page == UTF32BE;
    uint32_t unit = 0;
    for (size_t i = 0; i < size; i++)
        unit = unit << 8 | (unsigned char)bytes[big_endian ? i : size - 1 - i];
    return unit;
}

/* The two decoders return how many bytes they took. If none, they set errno to EINVAL for a
 * character that is cut off, and to EILSEQ for one that is wrong. */
static size_t decode_wide(character *c, UINT page, const char *bytes, size_t size)
{
    const size_t width = unit_size(page);
    const uint32_t first = size >= width ? read_unit(page, bytes) : 0;
    const bool is_pair = width == 2 && IS_HIGH_SURROGATE(first);
    if (size < (is_pair ? 4 : width)) {
        errno = EINVAL;
        return 0;
    }
    const uint32_t second = is_pair ? read_unit(page, bytes + 2) : 0;
    if (is_pair ? !IS_LOW_SURROGATE(second) : first > 0x10FFFF || first >> 11 == 0xD800 >> 11) {
        errno = EILSEQ;
        return 0;
    }
    if (first > 0xFFFF)
        *c = (character){{(wchar_t)(0xD7C0 + (first >> 10)), (wchar_t)(0xDC00 | (first & 0x3FF))},
                         2};
    else
        *c = (character){{(wchar_t)first, (wchar_t)second}, 1 + is_pair};
    return is_pair ? 4 : width;
}

/* Windows gives a byte that its code page lacks a control or private character of its own. */
static bool is_unassigned(UINT page, wchar_t unit)
{
    const bool is_control = unit >= 0x80 && unit < 0xA0, is_private = unit >> 8 == 0xF8;
    return page != CP_UTF8 && (is_private || (is_control && page / 100 != ISO_8859 / 100 &&
                                              page / 100 != ISO_8859 / 100 + 1));
}

static size_t decode_page(character *c, UINT page, const char *bytes, size_t size)
{
    CPINFO info = {.MaxCharSize = LONGEST_CHARACTER};
    for (size_t length = 1; length <= size && length <= info.MaxCharSize; length++) {
        c->count =
            MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, bytes, (int)length, c->units, UNITS);
        if (c->count && !is_unassigned(page, c->units[0]))
            return length;
        GetCPInfo(page, &info);
    }
    errno = size < info.MaxCharSize ? EINVAL : EILSEQ;
    return 0;
}

/* Returns how many bytes it wrote, or 0 if the code page lacks the character. */
static size_t encode(char bytes[LONGEST_CHARACTER], UINT page, const character *c)
{
    const bool has_all = page == CP_UTF8 || page == 54936;
    BOOL lacks = FALSE;
    const int size =
        WideCharToMultiByte(page, has_all ? 0 : WC_NO_BEST_FIT_CHARS, c->units, c->count, bytes,
                            LONGEST_CHARACTER, NULL, has_all ? NULL : &lacks);
    return lacks ? 0 : (size_t)size;
}

size_t iconv(iconv_t converter, char **in, size_t *in_left, char **out, size_t *out_left)
{
    while (in && *in && *in_left) {
        character c;
        char bytes[LONGEST_CHARACTER];
        const size_t taken = unit_size(converter->from)
                                 ? decode_wide(&c, converter->from, *in, *in_left)
                                 : decode_page(&c, converter->from, *in, *in_left);
        if (!taken)
            return (size_t)-1;
        const size_t size = encode(bytes, converter->to, &c);
        if (!size || size > *out_left) {
            errno = size ? E2BIG : EILSEQ;
            return (size_t)-1;
        }
        memcpy(*out, bytes, size);
        *in += taken;
        *in_left -= taken;
        *out += size;
        *out_left -= size;
    }
    return 0;
}
