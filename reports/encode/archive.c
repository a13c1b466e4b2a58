#include "reports/encode/archive.h"

#include <stdio.h>
#include <zip.h>

/* Noon on 2000-01-01. libzip converts through local time, and no zone skips that hour. */
enum { DOS_DATE = (2000 - 1980) << 9 | 1 << 5 | 1, DOS_TIME = 12 << 11 };

static zip_int64_t add_file(zip_t *archive, const mc_archive_entry *entry)
{
    zip_source_t *source =
        zip_source_buffer(archive, entry->content.data, entry->content.length, 0);
    if (!source)
        return -1;
    const zip_int64_t index = zip_file_add(archive, entry->name, source, ZIP_FL_ENC_UTF_8);
    if (index < 0)
        zip_source_free(source);
    return index;
}

static bool add_entry(zip_t *archive, const mc_archive_entry *entry)
{
    const bool is_folder = entry->name[strlen(entry->name) - 1] == '/';
    const zip_int64_t index =
        is_folder ? zip_dir_add(archive, entry->name, ZIP_FL_ENC_UTF_8) : add_file(archive, entry);
    return index >= 0 &&
           zip_file_set_dostime(archive, (zip_uint64_t)index, DOS_TIME, DOS_DATE, 0) == 0;
}

static bool fill(zip_source_t *buffer, const mc_archive_entry *entries, size_t count)
{
    zip_t *archive = zip_open_from_source(buffer, ZIP_TRUNCATE, NULL);
    if (!archive)
        return false;
    zip_source_keep(buffer);
    bool good = true;
    for (size_t i = 0; good && i < count; i++)
        good = add_entry(archive, &entries[i]);
    if (good && zip_close(archive) == 0)
        return true;
    zip_discard(archive);
    return false;
}

static bool copy_out(mc_text *out, zip_source_t *buffer)
{
    if (zip_source_open(buffer) < 0)
        return false;
    char block[BUFSIZ];
    zip_int64_t size;
    while ((size = zip_source_read(buffer, block, sizeof block)) > 0)
        mc_text_append(out, block, (size_t)size);
    zip_source_close(buffer);
    return size == 0;
}

void mc_archive_write(mc_text *out, const mc_archive_entry *entries, size_t count)
{
    zip_source_t *buffer = zip_source_buffer_create(NULL, 0, 0, NULL);
    if (!buffer || !fill(buffer, entries, count) || !copy_out(out, buffer))
        out->failed = true;
    zip_source_free(buffer);
}
