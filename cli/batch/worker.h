/* Trying one case, in a process of its own. */
#ifndef CLI_BATCH_WORKER_H
#define CLI_BATCH_WORKER_H

#include "cli/batch/plan.h"

typedef enum cli_answer {
    CLI_ANSWER_NONE,
    CLI_ANSWER_RECORDED,
    CLI_ANSWER_UNCHANGED,
    CLI_ANSWER_NEEDS_RULES, /* for `schema`: compiled by the parent, they serve every later case */
    CLI_ANSWER_CANNOT_RECORD,
} cli_answer;

typedef struct cli_reply {
    cli_answer answer;
    char schema[256];
    mvdcert_error error;
} cli_reply;

typedef struct cli_assignment {
    const cli_plan *plan;
    const mvdcert_batch *batch;
    size_t index;
    unsigned threads;
    cli_reply *reply;
} cli_assignment;

void cli_try_case(const cli_assignment *job);

/* Records why a case was not judged. With `read_header` it still tries to learn the exporter, so
 * that a cut-off file counts against the product that wrote it. */
void cli_record_mishap(const cli_assignment *job, mvdcert_fate fate, const mvdcert_error *cause,
                       bool read_header);

#endif
