/* What an output folder holds, and writing its large files without keeping them in memory. */
#ifndef MC_MATRIX_FOLDER_H
#define MC_MATRIX_FOLDER_H

#include "engine/base/system/files.h"
#include "engine/base/text.h"
#include "mvdcert/case.h"

#define MC_FILE_CERTIFICATES "certificates"
#define MC_PRODUCT_CERTIFICATES "products"
#define MC_MATRIX_PAGES "pages"
#define MC_RECORDS "records"

typedef struct mc_file_path {
    char text[MC_PATH_SIZE];
} mc_file_path;

/* A path that does not fit is cut in such a way that opening it fails. */
MC_PRINTF(1, 2) mc_file_path mc_path_of(const char *format, ...);

/* The stem of a file in one of the sub-folders: `label` in letters that every file system and URL
 * takes, a dash, and digits from the hash of `identity`. */
typedef struct mc_id {
    char text[80];
} mc_id;

/* The id is empty if memory ran out. */
mc_id mc_id_of(const char *label, const char *identity);

/* Where a file's certificate lies in the folder, up to its ending. */
mc_file_path mc_certificate_stem(const char *id, mvdcert_case_view role);

/* The length of the id that a file's name starts with, or 0 if the name is not one of ours. */
size_t mc_id_length(const char *name);

/* A file that gets its name only when it is complete. The temporary name is fixed, so that the next
 * run replaces what a killed run left. Only the holder of the folder's lock may write one. */
typedef struct mc_output {
    mc_text text; /* append here */
    mc_file_path path;
    int file, cause;
} mc_output;

#define MC_TEMPORARY_ENDING ".tmp"

void mc_output_open(mc_output *output, const char *path);

/* Writes `text` out once it has grown large. Call often. Failures wait for mc_output_close. */
void mc_output_drain(mc_output *output);
mvdcert_status mc_output_close(mc_output *output, mvdcert_error *error);

#endif
