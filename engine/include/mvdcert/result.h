/* What a check found. Every report is derived from one result, so none can disagree.
 *
 * The structs are read-only views that live as long as the result. Later releases may append
 * fields, so reach them through the accessors and never copy or allocate one. An accessor returns
 * NULL past the last index. Text is UTF-8, may hold any character that a model or view does, and
 * is never NULL: what is missing is "". */
#ifndef MVDCERT_RESULT_H
#define MVDCERT_RESULT_H

#include "mvdcert/model.h"

typedef struct mvdcert_result mvdcert_result;
struct mvdcert_waiver; /* see waivers.h; a pointer to one is NULL where nothing was waived */

typedef enum mvdcert_layer {
    MVDCERT_LAYER_SYNTAX,
    MVDCERT_LAYER_HEADER,
    MVDCERT_LAYER_SCHEMA,
    MVDCERT_LAYER_EXPRESS_RULES,
    MVDCERT_LAYER_NORMATIVE,
} mvdcert_layer;

/* The layers of release 1.0, which mvdcert_summary has room for. This number never changes. */
#define MVDCERT_LAYER_COUNT 4

/* All the layers that this library has. Read their status with mvdcert_result_layer. */
MVDCERT_API size_t mvdcert_layer_count(void);

typedef enum mvdcert_layer_status {
    MVDCERT_LAYER_NOT_RUN,
    MVDCERT_LAYER_PASS,
    MVDCERT_LAYER_WARN,
    MVDCERT_LAYER_FAIL,
} mvdcert_layer_status;

typedef enum mvdcert_severity { MVDCERT_SEVERITY_WARNING, MVDCERT_SEVERITY_ERROR } mvdcert_severity;

typedef enum mvdcert_outcome { MVDCERT_PASS, MVDCERT_ABSENT, MVDCERT_WRONG } mvdcert_outcome;

typedef enum mvdcert_level {
    MVDCERT_LEVEL_NONE, /* not part of the exchange */
    MVDCERT_LEVEL_REQUIRED,
    MVDCERT_LEVEL_OPTIONAL,
    MVDCERT_LEVEL_DISCOURAGED,
    MVDCERT_LEVEL_EXCLUDED,
} mvdcert_level;

typedef enum mvdcert_requirement_status {
    MVDCERT_MET,
    MVDCERT_UNMET,
    MVDCERT_NOT_EXERCISED,
    MVDCERT_NOT_EVALUABLE,
} mvdcert_requirement_status;

/* What a requirement's status does to its exchange. */
typedef enum mvdcert_effect {
    MVDCERT_EFFECT_NONE,
    MVDCERT_EFFECT_NOT_PROVIDED, /* optional data is absent, and none is wrong */
    MVDCERT_EFFECT_WARNING,
    MVDCERT_EFFECT_INCOMPLETE,
    MVDCERT_EFFECT_FAILURE,
} mvdcert_effect;

/* Ordered from best to worst. */
typedef enum mvdcert_verdict {
    MVDCERT_CONFORMS,
    MVDCERT_INCOMPLETE,
    MVDCERT_FAILS
} mvdcert_verdict;

/* A fault of the file itself, whatever the view. Repeats of one fault form a group, of which the
 * first few are kept; each kept finding carries the group's exact size. */
typedef struct mvdcert_finding {
    mvdcert_layer layer;
    mvdcert_severity severity;
    const char *code; /* stable, such as "missing-value" */
    bool has_id;
    uint64_t id; /* the instance number */
    uint64_t line, column;
    const char *entity, *attribute, *expected, *found, *message;
    size_t group;          /* equal for the kept findings of one group, which are adjacent */
    uint64_t count;        /* findings in the group, kept or not */
    const char *global_id; /* of the instance */
    const struct mvdcert_waiver *waiver; /* a waived error has the severity of a warning */
} mvdcert_finding;

/* An instance and what a concept made of it. */
typedef struct mvdcert_example {
    uint64_t id, line;
    const char *entity, *global_id, *name;
    mvdcert_outcome outcome;
    const char *reason;  /* the nearest miss, with expected and found */
    const char *message; /* what the view's author wrote for this failure */
    /* In a comparison: it is in the reference file. A row of a list has its `line` and no `id`. */
    bool in_reference;
    const struct mvdcert_waiver *waiver; /* waived examples follow the others */
} mvdcert_example;

typedef struct mvdcert_instance {
    uint64_t id, line;
    const char *entity, *global_id, *name;
    const char *storey; /* the name of the storey that it lies in */
    bool in_reference;  /* as in an example */
} mvdcert_instance;

/* What a concept made of one of its applicable instances. */
typedef struct mvdcert_instance_result {
    const mvdcert_instance *instance;
    mvdcert_outcome outcome;
    const char *reason, *message; /* as in an example; "" for a pass */
    const struct mvdcert_waiver *waiver;
} mvdcert_instance_result;

typedef enum mvdcert_concept_kind {
    MVDCERT_CONCEPT_RULE,       /* tests each applicable instance */
    MVDCERT_CONCEPT_OCCURRENCE, /* only bounds how many instances are applicable */
} mvdcert_concept_kind;

/* One row of a view's table of alternatives, and how many instances it matched. */
typedef struct mvdcert_row {
    const char *text;
    uint64_t matches;
} mvdcert_row;

/* A concept's raw result, before any level is applied. Counts are exact. */
typedef struct mvdcert_concept {
    const char *uuid, *entity, *name, *description;
    const char *instructions; /* the author's advice on meeting it */
    mvdcert_concept_kind kind;
    bool evaluable;
    bool out_of_bounds;  /* too few or too many instances are applicable */
    const char *problem; /* why it is not evaluable (with file and line), or out of bounds */
    uint64_t applicable, passed, absent, wrong;
    size_t failure_count; /* examples kept of absent and wrong instances */
    size_t pass_count;    /* examples kept of passes, if an exchange excludes or discourages it */
    size_t row_count;
} mvdcert_concept;

typedef struct mvdcert_requirement {
    size_t concept_index;
    mvdcert_level level;
    mvdcert_requirement_status status;
    mvdcert_effect effect;
    uint64_t waived; /* of its failures; if all are, it stays unmet and its effect is a warning */
} mvdcert_requirement;

typedef struct mvdcert_exchange {
    const char *name, *description, *process, *sender, *receiver;
    mvdcert_verdict verdict;
    const char *reason; /* one sentence on why it does not conform */
    size_t requirement_count;
    size_t required_count;  /* the requirements whose level is required */
    size_t exercised_count; /* those of them that were met or unmet */
    size_t waiver_count;    /* the waivers that its verdict rests on */
} mvdcert_exchange;

/* An entity type that the file uses and the view does not cover. */
typedef struct mvdcert_outsider {
    const char *entity;
    uint64_t count;
    const mvdcert_example *examples; /* the first few in the file, with no reason or message */
    size_t example_count;
    const struct mvdcert_waiver *waiver;
} mvdcert_outsider;

typedef struct mvdcert_view_info {
    const char *name, *version, *description, *uuid;
    const char *path;     /* the file, or the name of a bundled view */
    const char *language; /* "mvdXML 1.2", "IDS 1.0" */
    const char *schema;   /* the schemas it is written for, separated by spaces */
    const char *sha256;
    const char *table_path, *table_sha256;
    const char *subset_path, *subset_sha256;
    const char *data_sha256;  /* over the tables that its named checks read */
    const char *bundled_view; /* for an official file: the bundled view that stands for it */
} mvdcert_view_info;

typedef struct mvdcert_summary {
    const mvdcert_model_info *model;
    const mvdcert_view_info *view; /* NULL if the file was only validated */
    mvdcert_verdict verdict;       /* the worst exchange's; without a view, the layers' */
    mvdcert_layer_status layers[MVDCERT_LAYER_COUNT];
    const char *express_sha256; /* of the EXPRESS file that the model was read with */
    bool strict, any_schema, all_rows, skip_express_rules; /* the options in force */
    uint64_t max_failures;                                 /* 0 for all */
    size_t finding_count, concept_count, exchange_count, outsider_count, note_count;
    size_t waiver_count; /* the waivers that waived something */
} mvdcert_summary;

MVDCERT_API void mvdcert_result_free(mvdcert_result *result);

MVDCERT_API const mvdcert_summary *mvdcert_result_summary(const mvdcert_result *result);
MVDCERT_API const mvdcert_finding *mvdcert_result_finding(const mvdcert_result *result, size_t i);
MVDCERT_API const mvdcert_concept *mvdcert_result_concept(const mvdcert_result *result, size_t i);
MVDCERT_API const mvdcert_exchange *mvdcert_result_exchange(const mvdcert_result *result, size_t i);
MVDCERT_API const mvdcert_outsider *mvdcert_result_outsider(const mvdcert_result *result, size_t i);
MVDCERT_API const mvdcert_example *mvdcert_result_outsider_example(const mvdcert_result *result,
                                                                   size_t outsider_index, size_t i);

/* MVDCERT_LAYER_NOT_RUN for a layer that this library does not have. */
MVDCERT_API mvdcert_layer_status mvdcert_result_layer(const mvdcert_result *result,
                                                      mvdcert_layer layer);

/* A remark on the run as a whole, such as a schema that was read in place of another. */
MVDCERT_API const char *mvdcert_result_note(const mvdcert_result *result, size_t i);

MVDCERT_API const mvdcert_example *mvdcert_result_failure(const mvdcert_result *result,
                                                          size_t concept_index, size_t i);
MVDCERT_API const mvdcert_row *mvdcert_result_row(const mvdcert_result *result,
                                                  size_t concept_index, size_t i);
MVDCERT_API const mvdcert_requirement *mvdcert_result_requirement(const mvdcert_result *result,
                                                                  size_t exchange_index, size_t i);

/* Every instance that the concept judged: its failures, then its passes. There are none unless the
 * check had the extra option `keep_instances` and a selected exchange asks for the concept. */
MVDCERT_API const mvdcert_instance_result *mvdcert_result_instance(const mvdcert_result *result,
                                                                   size_t concept_index, size_t i);

/* The kept instances that go against a requirement: the concept's failures, or its passes if the
 * level is excluded or discouraged. */
MVDCERT_API const mvdcert_example *mvdcert_result_offender(const mvdcert_result *result,
                                                           const mvdcert_requirement *requirement,
                                                           size_t i);

/* The words that reports use for each value. */
MVDCERT_API const char *mvdcert_layer_name(mvdcert_layer layer);
MVDCERT_API const char *mvdcert_layer_title(mvdcert_layer layer); /* for people, as in a heading */
MVDCERT_API const char *mvdcert_layer_status_name(mvdcert_layer_status status);
MVDCERT_API const char *mvdcert_severity_name(mvdcert_severity severity);
MVDCERT_API const char *mvdcert_outcome_name(mvdcert_outcome outcome);
MVDCERT_API const char *mvdcert_level_name(mvdcert_level level);
MVDCERT_API const char *mvdcert_requirement_status_name(mvdcert_requirement_status status);
MVDCERT_API const char *mvdcert_effect_name(mvdcert_effect effect);
MVDCERT_API const char *mvdcert_verdict_name(mvdcert_verdict verdict);

#endif
