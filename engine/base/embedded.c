#include "engine/base/embedded.h"

const mc_embedded_file *mc_embedded_find(const char *path)
{
    for (const mc_embedded_file *file = mc_embedded_files; file->path; file++)
        if (strcmp(file->path, path) == 0)
            return file;
    return NULL;
}
