/* Checks one case of a suite and records it. This runs in a worker process. */
#ifndef CLI_BATCH_WORKER_H
#define CLI_BATCH_WORKER_H

#include "cli/batch/plan.h"

typedef enum cli_answer {
    CLI_ANSWER_NONE, /* the worker crashed or was killed */
    CLI_ANSWER_RECORDED,
    CLI_ANSWER_UNCHANGED,
    CLI_ANSWER_NEEDS_RULES, /* the parent is to compile the views for `schema` */
    CLI_ANSWER_CANNOT_RECORD,
} cli_answer;

enum { CLI_SCHEMA_NAME_SIZE = 256, CLI_VIEW_NAME_SIZE = 64 };

typedef struct cli_reply {
    cli_answer answer;
    char schema[CLI_SCHEMA_NAME_SIZE];
    char view[CLI_VIEW_NAME_SIZE]; /* the one chosen, if the case's view is auto */
    mvdcert_error error;
} cli_reply;

typedef struct cli_case_job {
    cli_plan *plan;
    const mvdcert_batch *batch;
    size_t index;
    unsigned threads;
    cli_reply *reply;
} cli_case_job;

void cli_check_case(const cli_case_job *job);

/* Records why a case was not judged. With `read_header` it still tries to learn the exporter, so
 * that a cut-off file counts against the product that wrote it. */
void cli_record_failure(const cli_case_job *job, mvdcert_fate fate, const mvdcert_error *cause,
                        bool read_header);

#endif
