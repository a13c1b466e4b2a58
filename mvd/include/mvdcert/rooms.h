/* Holding a design against a room program, and writing the room list of a model. */
#ifndef MVDCERT_ROOMS_H
#define MVDCERT_ROOMS_H

#include "mvdcert/comparison.h"
#include "mvdcert/engine.h"

/* An IFC model or a room list in CSV or XLSX. Immutable, so threads and designs share it. */
typedef struct mvdcert_program mvdcert_program;

/* The kind of file is detected from its content; `options` apply if it is a model. A program
 * without rooms, or with a blank or repeated room number, is refused. */
MVDCERT_API mvdcert_status mvdcert_program_open(mvdcert_program **program, const char *path,
                                                const mvdcert_model_options *options,
                                                mvdcert_error *error);
MVDCERT_API void mvdcert_program_free(mvdcert_program *program);

#define MVDCERT_DEFAULT_AREA_TOLERANCE 0.05

/* Gives an ordinary result whose model is the design; mvdcert/comparison.h reads the rest.
 * `tolerance` is relative to the planned area, from 0 to 1. Of `options`, `strict`, `max_failures`,
 * `jobs` and `progress` are read. Both `options` and `extra` may be NULL. */
MVDCERT_API mvdcert_status mvdcert_compare_rooms(mvdcert_result **result,
                                                 const mvdcert_program *program,
                                                 const mvdcert_model *design, double tolerance,
                                                 const mvdcert_check_options *options,
                                                 const mvdcert_extra_options *extra,
                                                 mvdcert_error *error);

typedef enum mvdcert_list_format { MVDCERT_LIST_CSV, MVDCERT_LIST_XLSX } mvdcert_list_format;

/* Writes the model's rooms and their properties as a list that mvdcert_program_open reads.
 * `*warnings` gets a line for each thing to mend before the list can serve as a program, and is ""
 * if there is none. Free both texts with mvdcert_text_free. `size` and `warnings` may be NULL. */
MVDCERT_API mvdcert_status mvdcert_room_list(char **bytes, size_t *size, char **warnings,
                                             const mvdcert_model *model, mvdcert_list_format format,
                                             mvdcert_error *error);

#endif
