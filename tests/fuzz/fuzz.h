/* What the fuzz targets share. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include "mvdcert/model.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

/* libFuzzer calls this with each input. A target returns 0, and aborts on a wrong result. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* An input under a path, for the functions that open files. It exists only in memory. */
typedef struct input_file {
    int descriptor;
    char path[32];
} input_file;

static inline input_file open_input(const uint8_t *data, size_t size)
{
    input_file file = {.descriptor = memfd_create("input", 0)};
    if (file.descriptor < 0 || write(file.descriptor, data, size) != (ssize_t)size)
        abort();
    snprintf(file.path, sizeof file.path, "/proc/self/fd/%d", file.descriptor);
    return file;
}

static inline void close_input(const input_file *file)
{
    close(file->descriptor);
}

static inline void require_ok(mvdcert_status status, const mvdcert_error *error)
{
    if (status == MVDCERT_OK)
        return;
    fprintf(stderr, "%s\n", error->message);
    abort();
}

/* The path is relative to the project's top folder, where the targets are run. */
static inline mvdcert_model *open_fixed_model(const char *path)
{
    mvdcert_model *model;
    mvdcert_error error;
    require_ok(mvdcert_model_open(&model, path, &(mvdcert_model_options){.jobs = 1}, &error),
               &error);
    return model;
}

#endif
