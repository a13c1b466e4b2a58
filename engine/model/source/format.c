#include "engine/model/source/format.h"

#include "engine/base/slices.h"
#include "engine/base/vector.h"
#include "engine/model/spf/token.h"

/* clang-format off */
#define LITERAL(bytes) {bytes, sizeof(bytes) - 1}
/* clang-format on */

static const struct {
    mc_slice start;
    const char *cause;
} foreign_formats[] = {
    {LITERAL("version https://git-lfs"),
     "a Git LFS pointer, not the model itself; fetch that with `git lfs pull`"},
    {LITERAL("/annex/objects/"),
     "a git-annex pointer, not the model itself; fetch that with `git annex get`"},
    {LITERAL("<!DOCTYPE html"), "an HTML page, not an IFC model; download the raw file instead"},
    {LITERAL("<html"), "an HTML page, not an IFC model; download the raw file instead"},
    {LITERAL("\xD0\xCF\x11\xE0"),
     "a Revit file or another OLE document, not an IFC model; export it as IFC first"},
    {LITERAL("AC10"), "a DWG drawing, not an IFC model; export it as IFC first"},
    {LITERAL("%PDF-"), "a PDF document, not an IFC model"},
    {LITERAL("\x1F\x8B"), "compressed with gzip; unpack it, or pipe it in with zcat"},
    {LITERAL("7z\xBC\xAF"), "a 7-Zip archive; unpack it first"},
    {LITERAL("Rar!"), "a RAR archive; unpack it first"},
    {LITERAL("PK\x03\x04"), "an archive inside an archive; unpack the outer one first"},
    {LITERAL("{"), "JSON or the like, not an IFC model in SPF, ifcXML or ifcZIP form"},
    {LITERAL("SCHEMA "), "an EXPRESS schema, not an IFC model; pass it with --schema"},
    {LITERAL("#"), "not an IFC model: it lacks the ISO-10303-21; line and the header section"},
};

mc_slice mc_without_byte_order_mark(mc_slice content)
{
    const mc_slice mark = LITERAL("\xEF\xBB\xBF");
    while (mc_starts_like(content, mark))
        content = mc_slice_after(content, mark.length);
    return content;
}

/* How many characters of the upper-case `word` the content starts with, ignoring case and line
 * breaks. `content` is moved past them. */
static size_t match_across_lines(mc_slice *content, const char *word)
{
    size_t matched = 0;
    for (; content->length && word[matched]; *content = mc_slice_after(*content, 1)) {
        if (mc_upper(content->data[0]) == word[matched])
            matched++;
        else if (!mc_is_line_break(content->data[0]))
            break;
    }
    return matched;
}

/* What follows the white space and SPF comments at the start. */
static mc_slice first_token(mc_slice content)
{
    content = mc_without_byte_order_mark(content);
    for (;;) {
        while (content.length && mc_is_space(content.data[0]))
            content = mc_slice_after(content, 1);
        mc_slice rest = content;
        if (match_across_lines(&rest, "/*") < strlen("/*"))
            return rest.length ? content : rest;
        const char *end = mc_skip_comment(content.data, content.data + content.length);
        content = mc_slice_after(content, (size_t)(end - content.data));
    }
}

const char *mc_wide_encoding(mc_slice content)
{
    if (content.length < 4)
        return NULL;
    /* A model starts with ASCII, so without a byte-order mark its zero bytes show the encoding. */
    const unsigned char *b = (const unsigned char *)content.data;
    const bool little_mark = b[0] == 0xFF && b[1] == 0xFE;
    if ((little_mark || (b[0] && !b[1])) && !b[2] && !b[3])
        return "UTF-32LE";
    if (!b[0] && !b[1] && (b[2] == 0xFE || !b[2]) && b[3])
        return "UTF-32BE";
    if (little_mark || (b[0] && !b[1] && b[2] && !b[3]))
        return "UTF-16LE";
    if ((b[0] == 0xFE && b[1] == 0xFF) || (!b[0] && b[1] && !b[2] && b[3]))
        return "UTF-16BE";
    return NULL;
}

static const char *foreign_cause(mc_slice token)
{
    for (size_t i = 0; i < MC_COUNT(foreign_formats); i++)
        if (mc_starts_like(token, foreign_formats[i].start))
            return foreign_formats[i].cause;
    return NULL;
}

mc_format mc_format_of(mc_slice content)
{
    static const char magic[] = "ISO-10303-21";
    if (mc_starts_like(content, mc_slice_of("PK\x03\x04")) ||
        mc_starts_like(content, mc_slice_of("PK\x05\x06")))
        return MC_FORMAT_ZIP;
    if (mc_wide_encoding(content))
        return MC_FORMAT_WIDE;
    const mc_slice token = first_token(content);
    mc_slice rest = token;
    if (match_across_lines(&rest, magic) == strlen(magic))
        return MC_FORMAT_SPF;
    if (rest.length == 0)
        return MC_FORMAT_BLANK;
    return token.data[0] == '<' && !foreign_cause(token) ? MC_FORMAT_XML : MC_FORMAT_FOREIGN;
}

mvdcert_status mc_refuse_format(mc_slice content, const char *name, mvdcert_error *error)
{
    const char *cause = foreign_cause(first_token(content));
    if (mc_slice_trim(mc_without_byte_order_mark(content)).length == 0)
        cause = "the file is empty";
    else if (mc_format_of(content) == MC_FORMAT_BLANK)
        cause = "the file is cut off before its ISO-10303-21; line ends";
    else if (!cause)
        cause = "not an IFC model: it starts with neither ISO-10303-21; nor XML, and is no zip";
    return mc_fail(error, MVDCERT_ERROR_INPUT, name, 0, "%s", cause);
}
