#include "engine/model/source/encoding.h"

#include "engine/base/slices.h"

#include <errno.h>
#include <iconv.h>

#define NO_CONVERTER ((iconv_t)-1)
#define STEP_BYTES ((size_t)4 << 20) /* input bytes between two releases of consumed memory */

enum { LONGEST_CHARACTER = 4, ROOM_PER_CHARACTER = 16 };

size_t mc_ascii_length(mc_slice text)
{
    enum { STRIDE = 256 }; /* a fixed count, which compilers turn into vector code */
    size_t at = 0;
    for (; text.length - at >= STRIDE; at += STRIDE) {
        unsigned char bits = 0;
        for (size_t i = 0; i < STRIDE; i++)
            bits |= (unsigned char)text.data[at + i];
        if (bits & 0x80)
            break;
    }
    while (at < text.length && !(text.data[at] & 0x80))
        at++;
    return at;
}

mc_text_place mc_place_after(mc_slice before)
{
    mc_text_place place = {1, 1};
    for (size_t i = 0; i < before.length; i++) {
        const char c = before.data[i];
        place.line += c == '\r' || (c == '\n' && (i == 0 || before.data[i - 1] != '\r'));
        place.column = c == '\r' || c == '\n' ? 1 : place.column + 1;
    }
    return place;
}

mc_utf8_counts mc_count_utf8(mc_slice text)
{
    mc_utf8_counts counts = {0};
    for (mc_slice_take(&text, mc_ascii_length(text)); text.length;
         mc_slice_take(&text, mc_ascii_length(text))) {
        if (mc_utf8_take(&text) == MC_BAD_UTF8)
            counts.stray_bytes++;
        else
            counts.characters++;
    }
    return counts;
}

static mvdcert_status open_converter(iconv_t *converter, const char *encoding, mvdcert_error *error)
{
    /* To iconv, an empty name means the locale's encoding. */
    errno = EINVAL;
    *converter = *encoding ? iconv_open("UTF-8", encoding) : NO_CONVERTER;
    if (*converter != NO_CONVERTER)
        return MVDCERT_OK;
    if (errno == ENOMEM)
        return mc_fail_memory(error);
    return mc_fail(error, MVDCERT_ERROR_USAGE, NULL, 0,
                   "unknown encoding '%s'; `iconv --list` names the known ones", encoding);
}

/* `lead` is a byte that may start a character of several bytes. */
static void mend_character(char *lead)
{
    char bytes[LONGEST_CHARACTER], *at = lead;
    for (size_t count = 1; count <= LONGEST_CHARACTER; count++) {
        bytes[count - 1] = *at++;
        if (mc_utf8_take(&(mc_slice){bytes, count}) != MC_BAD_UTF8) {
            char *breaks = at;
            while (at-- > lead)
                if (*at == '\n' || *at == '\r')
                    *--breaks = *at;
            memcpy(lead, bytes, count);
            return;
        }
        at += strspn(at, "\r\n");
        if ((*at & 0xC0) != 0x80)
            return;
    }
}

void mc_mend_split_characters(mc_buffer *text)
{
    for (size_t at = 0; at < text->length; at++)
        if ((text->data[at] & 0xC0) == 0xC0)
            mend_character(text->data + at);
}

mvdcert_status mc_check_encoding(const char *encoding, mvdcert_error *error)
{
    iconv_t converter;
    MC_TRY(open_converter(&converter, encoding, error));
    iconv_close(converter);
    return MVDCERT_OK;
}

/* Converts as much of the first `count` bytes of `rest` as makes whole characters. */
static size_t convert(mc_buffer *utf8, iconv_t converter, mc_slice *rest, size_t count)
{
    size_t room = count * 2 + ROOM_PER_CHARACTER, left = count;
    char *in = (char *)rest->data, *out = mc_buffer_reserve(utf8, room);
    if (!out)
        return 0;
    iconv(converter, &in, &left, &out, &room);
    /* Some code pages buffer a letter in case an accent follows, so the converter is flushed. */
    iconv(converter, NULL, NULL, &out, &room);
    utf8->length = (size_t)(out - utf8->data);
    return mc_slice_take(rest, count - left).length;
}

typedef struct decoder {
    mc_buffer *utf8;
    iconv_t converter;
    bool keep_utf8;
} decoder;

/* Decodes one or more characters and takes them off the start of `rest`; false if it cannot. */
typedef bool decoding_step(const decoder *state, mc_slice *rest);

static size_t step_length(const mc_slice *rest)
{
    return rest->length < STEP_BYTES ? rest->length : STEP_BYTES;
}

static bool copy_ascii(const decoder *state, mc_slice *rest)
{
    const size_t count = mc_ascii_length((mc_slice){rest->data, step_length(rest)});
    mc_buffer_append(state->utf8, mc_slice_take(rest, count));
    return count > 0;
}

static bool step_wide(const decoder *state, mc_slice *rest)
{
    return convert(state->utf8, state->converter, rest, step_length(rest)) > 0;
}

static bool step_code_page(const decoder *state, mc_slice *rest)
{
    if (copy_ascii(state, rest))
        return true;
    for (size_t count = 1; count <= LONGEST_CHARACTER && count <= rest->length; count++)
        if (convert(state->utf8, state->converter, rest, count))
            return true;
    return false;
}

static bool step_western(const decoder *state, mc_slice *rest)
{
    if (copy_ascii(state, rest))
        return true;
    mc_slice next = *rest;
    if (state->keep_utf8 && mc_utf8_take(&next) != MC_BAD_UTF8) {
        mc_buffer_append(state->utf8, mc_slice_take(rest, rest->length - next.length));
    } else if (!convert(state->utf8, state->converter, rest, 1)) {
        /* The five bytes that Windows-1252 leaves out are Latin-1's controls. */
        const char control[] = {(char)0xC2, *mc_slice_take(rest, 1).data};
        mc_buffer_append(state->utf8, (mc_slice){control, sizeof control});
    }
    return true;
}

static mvdcert_status decode(decoder *state, decoding_step *step, mc_buffer *from,
                             const char *encoding, const char *name, mvdcert_error *error)
{
    MC_TRY(open_converter(&state->converter, encoding, error));
    mc_slice rest = mc_buffer_content(from);
    size_t released = 0;
    while (rest.length && !state->utf8->failed && step(state, &rest)) {
        if (from->length - rest.length - released >= STEP_BYTES) {
            released = from->length - rest.length;
            mc_buffer_discard(from, released);
        }
    }
    iconv_close(state->converter);
    if (state->utf8->failed)
        return mc_fail_memory(error);
    if (rest.length == 0)
        return MVDCERT_OK;
    return mc_fail(
        error, MVDCERT_ERROR_INPUT, name, mc_place_after(mc_buffer_content(state->utf8)).line,
        "byte 0x%02X starts no %s character; the file is %s", (unsigned char)rest.data[0], encoding,
        rest.length < LONGEST_CHARACTER ? "cut off" : "damaged or in another encoding");
}

mvdcert_status mc_decode_wide(mc_buffer *utf8, mc_buffer *from, const char *encoding,
                              const char *name, mvdcert_error *error)
{
    return decode(&(decoder){.utf8 = utf8}, step_wide, from, encoding, name, error);
}

mvdcert_status mc_decode_code_page(mc_buffer *utf8, mc_buffer *from, const char *encoding,
                                   const char *name, mvdcert_error *error)
{
    return decode(&(decoder){.utf8 = utf8}, step_code_page, from, encoding, name, error);
}

mvdcert_status mc_decode_western(mc_buffer *utf8, mc_buffer *from, bool keep_utf8,
                                 mvdcert_error *error)
{
    decoder state = {.utf8 = utf8, .keep_utf8 = keep_utf8};
    return decode(&state, step_western, from, "WINDOWS-1252", NULL, error);
}
