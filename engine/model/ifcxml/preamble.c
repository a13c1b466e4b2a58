#include "engine/model/ifcxml/preamble.h"

#include "engine/base/vector.h"
#include "engine/model/ifcxml/literal.h"

#include <stdio.h>

/* In the order of an SPF header, each with the text that comes before it there. */
static const struct {
    const char *name, *before;
} header_fields[MC_IFCXML_HEADER_FIELD_COUNT] = {
    {"documentation", "FILE_DESCRIPTION(("},
    {"name", "),'2;1');FILE_NAME("},
    {"time_stamp", ","},
    {"author", ",("},
    {"organization", "),("},
    {"preprocessor_version", "),"},
    {"originating_system", ","},
    {"authorization", ","},
};

static char char_at(mc_slice text, size_t at)
{
    return (char)(at < text.length ? mc_upper(text.data[at]) : '\0');
}

static bool has_at(mc_slice text, size_t at, const char *word)
{
    while (*word && char_at(text, at++) == *word)
        word++;
    return !*word;
}

/* `at` is the digit after "IFC" in IFC2x3, IFC4/Add2, IFC4_1, IFC4X3_ADD2, IFC4/3/RC1 and so on. */
static void spell_release(char release[MC_IFCXML_RELEASE_SIZE], mc_slice text, size_t at)
{
    static const char *const editions[] = {"ADD1", "ADD2", "TC1", "RC1", "RC2", "RC3", "RC4"};
    const char major = char_at(text, at), minor = char_at(text, at + 2);
    if (!mc_is_digit(minor) || mc_is_digit(char_at(text, at + 3))) {
        snprintf(release, MC_IFCXML_RELEASE_SIZE, "IFC%c%s", major, major == '2' ? "X" : "");
        return;
    }
    const char *edition = "";
    for (size_t i = 0; i < MC_COUNT(editions) && major == '4' && minor == '3'; i++)
        if (has_at(text, at + strlen("4X3_"), editions[i]))
            edition = editions[i];
    snprintf(release, MC_IFCXML_RELEASE_SIZE, "IFC%cX%c%s%s", major, minor, *edition ? "_" : "",
             edition);
}

void mc_ifcxml_note_release(mc_ifcxml_preamble *preamble, mc_slice text)
{
    for (size_t at = 0; at < text.length; at++) {
        if (!has_at(text, at, "IFC") || !mc_is_digit(char_at(text, at + strlen("IFC"))))
            continue;
        char release[MC_IFCXML_RELEASE_SIZE];
        spell_release(release, text, at + strlen("IFC"));
        if (strcmp(release, preamble->release) > 0)
            memcpy(preamble->release, release, sizeof release);
    }
}

const char *mc_ifcxml_schema_identifier(const mc_ifcxml_preamble *preamble)
{
    if (!preamble->release[0])
        return preamble->is_part_28 ? "IFC2X3" : "IFC4";
    if (strcmp(preamble->release, "IFC2X") == 0)
        return "IFC2X_FINAL";
    return strcmp(preamble->release, "IFC2X2") == 0 ? "IFC2X2_FINAL" : preamble->release;
}

mc_text *mc_ifcxml_header_field(mc_ifcxml_preamble *preamble, const char *name)
{
    for (size_t i = 0; i < MC_COUNT(header_fields); i++)
        if (mc_same_word(name, header_fields[i].name))
            return &preamble->fields[i];
    return NULL;
}

uint64_t mc_ifcxml_preamble_write(mc_buffer *spf, const mc_ifcxml_preamble *preamble)
{
    mc_buffer_append(spf, mc_slice_of("ISO-10303-21;HEADER;"));
    uint64_t line = 1;
    for (; line < preamble->line; line++)
        mc_buffer_add_char(spf, '\n');
    for (size_t i = 0; i < MC_COUNT(header_fields); i++) {
        mc_buffer_append(spf, mc_slice_of(header_fields[i].before));
        mc_put_string(spf, mc_slice_trim(mc_slice_of(mc_text_string(&preamble->fields[i]))));
        spf->failed |= preamble->fields[i].failed;
    }
    mc_buffer_append(spf, mc_slice_of(");FILE_SCHEMA(("));
    mc_put_string(spf, mc_slice_of(mc_ifcxml_schema_identifier(preamble)));
    mc_buffer_append(spf, mc_slice_of("));ENDSEC;DATA;"));
    return line;
}

void mc_ifcxml_preamble_free(mc_ifcxml_preamble *preamble)
{
    for (size_t i = 0; i < MC_COUNT(preamble->fields); i++)
        mc_text_free(&preamble->fields[i]);
}
