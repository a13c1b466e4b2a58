#include "engine/base/text.h"

#include "engine/base/vector.h"

#include <stdio.h>
#include <stdlib.h>

enum { SHORT_TEXT = 256 };

bool mc_slice_same_word(mc_slice a, mc_slice b)
{
    if (a.length != b.length)
        return false;
    for (size_t i = 0; i < a.length; i++)
        if (a.data[i] != b.data[i] && mc_upper(a.data[i]) != mc_upper(b.data[i]))
            return false;
    return true;
}

bool mc_same_word(const char *a, const char *b)
{
    for (; *a == *b || mc_upper(*a) == mc_upper(*b); a++, b++)
        if (!*a)
            return true;
    return false;
}

mc_slice mc_slice_trim(mc_slice slice)
{
    while (slice.length && mc_is_space(slice.data[0]))
        slice = (mc_slice){slice.data + 1, slice.length - 1};
    while (slice.length && mc_is_space(slice.data[slice.length - 1]))
        slice.length--;
    return slice;
}

static bool reserve(mc_text *text, size_t size)
{
    if (!text->failed && size >= text->capacity - text->length)
        text->failed = !mc_vector_reserve(text->arena, (void *)&text->data, text->length,
                                          &text->capacity, size + 1, 1);
    return !text->failed;
}

void mc_text_append(mc_text *text, const void *bytes, size_t size)
{
    if (!reserve(text, size))
        return;
    if (size)
        memcpy(text->data + text->length, bytes, size);
    text->length += size;
    text->data[text->length] = '\0';
}

void mc_text_add(mc_text *text, const char *string)
{
    mc_text_append(text, string, strlen(string));
}

void mc_text_add_char(mc_text *text, char c)
{
    if (!reserve(text, 1))
        return;
    text->data[text->length++] = c;
    text->data[text->length] = '\0';
}

void mc_text_add_upper(mc_text *text, mc_slice slice)
{
    const size_t start = text->length;
    mc_text_append(text, slice.data, slice.length);
    for (size_t i = start; i < text->length; i++)
        text->data[i] = mc_upper(text->data[i]);
}

void mc_text_add_code_point(mc_text *text, uint32_t code_point)
{
    static const unsigned char leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    if (code_point > 0x10FFFF || (code_point >= 0xD800 && code_point <= 0xDFFF))
        code_point = 0xFFFD;
    const size_t trailing =
        (size_t)(code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
    unsigned char bytes[4];
    for (size_t i = trailing; i > 0; i--, code_point >>= 6)
        bytes[i] = (unsigned char)(0x80 | (code_point & 0x3F));
    bytes[0] = (unsigned char)(leads[trailing] | code_point);
    mc_text_append(text, bytes, trailing + 1);
}

void mc_text_vformat(mc_text *text, const char *format, va_list values)
{
    char first_try[SHORT_TEXT];
    va_list measured;
    va_copy(measured, values);
    const int length = vsnprintf(first_try, sizeof first_try, format, measured);
    va_end(measured);
    text->failed |= length < 0;
    if (!reserve(text, (size_t)length))
        return;
    if (length < SHORT_TEXT)
        memcpy(text->data + text->length, first_try, (size_t)length + 1);
    else
        vsnprintf(text->data + text->length, (size_t)length + 1, format, values);
    text->length += (size_t)length;
}

void mc_text_format(mc_text *text, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    mc_text_vformat(text, format, values);
    va_end(values);
}

/* Controls, and the marks that reverse the direction of the text after them. */
static bool is_terminal_control(uint32_t c)
{
    return c < 0x20 || (c >= 0x7F && c < 0xA0) || (c >= 0x202A && c <= 0x202E) ||
           (c >= 0x2066 && c <= 0x2069);
}

void mc_text_add_printable(mc_text *text, mc_slice slice)
{
    while (slice.length) {
        const char *start = slice.data;
        const uint32_t c = mc_utf8_take(&slice);
        if (c == MC_BAD_UTF8)
            mc_text_format(text, "\\x%02X", (unsigned char)*start);
        else if (is_terminal_control(c))
            mc_text_format(text, c < 0x80 ? "\\x%02X" : "\\u%04X", c);
        else
            mc_text_append(text, start, (size_t)(slice.data - start));
    }
}

const char *mc_text_string(const mc_text *text)
{
    return text->data && text->length ? text->data : "";
}

void mc_text_truncate(mc_text *text, size_t length)
{
    if (length >= text->length)
        return;
    text->length = length;
    text->data[length] = '\0';
}

mvdcert_status mc_text_release(char **bytes, size_t *size, mc_text *text, mvdcert_error *error)
{
    mc_text_append(text, "", 0);
    *bytes = NULL;
    if (text->failed) {
        mc_text_free(text);
        return mc_fail_memory(error);
    }
    *bytes = text->data;
    if (size)
        *size = text->length;
    *text = (mc_text){0};
    return MVDCERT_OK;
}

mvdcert_status mc_text_finish(char **bytes, size_t *size, mc_text *text, mvdcert_status status,
                              mvdcert_error *error)
{
    if (status == MVDCERT_OK)
        return mc_text_release(bytes, size, text, error);
    *bytes = NULL;
    mc_text_free(text);
    return status;
}

void mc_text_free(mc_text *text)
{
    if (!text->arena)
        free(text->data);
    *text = (mc_text){.arena = text->arena};
}

void mvdcert_text_free(char *text)
{
    free(text);
}

static uint32_t decode_sequence(const unsigned char *bytes, size_t trailing)
{
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    uint32_t c = bytes[0] & (0x3FU >> trailing);
    for (size_t i = 1; i <= trailing; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return MC_BAD_UTF8;
        c = c << 6 | (bytes[i] & 0x3FU);
    }
    const bool valid = c >= smallest[trailing] && c <= 0x10FFFF && (c < 0xD800 || c > 0xDFFF);
    return valid ? c : MC_BAD_UTF8;
}

uint32_t mc_utf8_take(mc_slice *slice)
{
    const unsigned char *bytes = (const unsigned char *)slice->data;
    const size_t trailing = (size_t)(bytes[0] >= 0xC0) + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t c = bytes[0] < 0x80 ? bytes[0] : MC_BAD_UTF8;
    if (trailing && trailing < slice->length && bytes[0] < 0xF8)
        c = decode_sequence(bytes, trailing);
    const size_t size = c == MC_BAD_UTF8 ? 1 : trailing + 1;
    *slice = (mc_slice){slice->data + size, slice->length - size};
    return c;
}

size_t mc_utf8_length(mc_slice slice)
{
    size_t length = 0;
    for (; slice.length; length++)
        mc_utf8_take(&slice);
    return length;
}
