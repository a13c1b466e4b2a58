#include "engine/base/workbook_parts.h"

#include <stdio.h>
#include <zip.h>

enum { BLOCK = 1 << 14, LONGEST_NAME = 128 };

static const char CONTENT_TYPES[] = "[Content_Types].xml";

static bool is_index(const char *name)
{
    return strcmp(name, CONTENT_TYPES) == 0 || strstr(name, ".rels");
}

/* Writes the tag that closes the root element, which follows the XML declaration. */
static void write_end_tag(char tag[LONGEST_NAME], const char *start)
{
    const char *const root = *start ? strchr(start + 1, '<') : NULL;
    const int length = root ? (int)strcspn(root + 1, " >") : 0;
    snprintf(tag, LONGEST_NAME, "</%.*s>", length, root ? root + 1 : "");
}

/* Reads the part to its end, and appends it to `copy` unless that is NULL. */
static bool is_closed(zip_t *archive, zip_uint64_t index, mc_text *copy)
{
    zip_file_t *const part = zip_fopen_index(archive, index, 0);
    if (!part)
        return false;
    /* The end of the previous block stays before each, since the last may be shorter than a tag. */
    char buffer[LONGEST_NAME + BLOCK + 1] = "", end_tag[LONGEST_NAME] = "";
    char *const block = buffer + LONGEST_NAME;
    zip_int64_t size;
    while ((size = zip_fread(part, block, BLOCK)) > 0) {
        block[size] = '\0';
        if (!*end_tag)
            write_end_tag(end_tag, block);
        if (copy)
            mc_text_append(copy, block, (size_t)size);
        memmove(buffer, buffer + size, LONGEST_NAME);
    }
    zip_fclose(part);
    return size == 0 && *end_tag && memmem(buffer, LONGEST_NAME, end_tag, strlen(end_tag));
}

static bool is_listed(const char *indexes, const char *name)
{
    char type[LONGEST_NAME], target[LONGEST_NAME], short_target[LONGEST_NAME];
    const char *const slash = strchr(name, '/');
    snprintf(type, sizeof type, "PartName=\"/%s\"", name);
    snprintf(target, sizeof target, "Target=\"%s\"", name);
    snprintf(short_target, sizeof short_target, "Target=\"%s\"", slash ? slash + 1 : name);
    return strstr(indexes, type) && (strstr(indexes, target) || strstr(indexes, short_target));
}

static bool has_whole_parts(zip_t *archive)
{
    const zip_uint64_t count = (zip_uint64_t)zip_get_num_entries(archive, 0);
    mc_text indexes = {0};
    bool is_whole = true;
    for (zip_uint64_t i = 0; is_whole && i < count; i++) {
        const char *const name = zip_get_name(archive, i, ZIP_FL_ENC_RAW);
        is_whole = name && is_closed(archive, i, is_index(name) ? &indexes : NULL);
    }
    const char *const all = mc_text_string(&indexes);
    is_whole = is_whole && strstr(all, "Extension=\"rels\"") && strstr(all, "Extension=\"xml\"");
    for (zip_uint64_t i = 0; is_whole && i < count; i++) {
        const char *const name = zip_get_name(archive, i, ZIP_FL_ENC_RAW);
        is_whole = is_index(name) || is_listed(all, name);
    }
    mc_text_free(&indexes);
    return is_whole;
}

bool mc_workbook_is_whole(mc_slice workbook, const uint64_t *row_bytes, size_t sheet_count)
{
    zip_source_t *const source = zip_source_buffer_create(workbook.data, workbook.length, 0, NULL);
    zip_t *const archive = source ? zip_open_from_source(source, ZIP_RDONLY, NULL) : NULL;
    if (!archive) {
        zip_source_free(source);
        return false;
    }
    bool is_whole = has_whole_parts(archive);
    for (size_t i = 0; is_whole && i < sheet_count; i++) {
        char name[LONGEST_NAME];
        snprintf(name, sizeof name, "xl/worksheets/sheet%zu.xml", i + 1);
        zip_stat_t facts;
        is_whole = zip_stat(archive, name, 0, &facts) == 0 && facts.size > row_bytes[i];
    }
    zip_discard(archive);
    return is_whole;
}
