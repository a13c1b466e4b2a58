/* How the library reports failure. It never prints, never exits, and keeps no global state but the
 * built-in schemas and libraries that it has made ready. */
#ifndef MVDCERT_STATUS_H
#define MVDCERT_STATUS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__) && !defined(_WIN32)
#define MVDCERT_VISIBLE __attribute__((visibility("default")))
#else
#define MVDCERT_VISIBLE
#endif

#ifdef __cplusplus
#define MVDCERT_API extern "C" MVDCERT_VISIBLE
#else
#define MVDCERT_API MVDCERT_VISIBLE
#endif

typedef enum mvdcert_status {
    MVDCERT_OK,
    MVDCERT_ERROR_MEMORY,
    MVDCERT_ERROR_IO,        /* a file could not be read or written */
    MVDCERT_ERROR_INPUT,     /* an input is malformed, cut off or of the wrong kind */
    MVDCERT_ERROR_SCHEMA,    /* the schema is unknown, or model and view disagree about it */
    MVDCERT_ERROR_LIMIT,     /* an input is past one of the documented limits */
    MVDCERT_ERROR_USAGE,     /* an argument names nothing that exists */
    MVDCERT_ERROR_CANCELLED, /* the progress callback asked to stop */
} mvdcert_status;

/* Owned by the caller and filled in when a call fails. Every call accepts NULL instead. */
typedef struct mvdcert_error {
    mvdcert_status status;
    uint64_t line;      /* 0 if the fault has no line */
    char message[2048]; /* "FILE:LINE: cause", as far as they are known */
} mvdcert_error;

/* Told how far a long call has come, from any of its threads. Return false to cancel it. */
typedef struct mvdcert_progress {
    bool (*report)(void *context, const char *stage, uint64_t done, uint64_t total);
    void *context;
} mvdcert_progress;

MVDCERT_API const char *mvdcert_version(void);

/* Frees text that the library handed over. */
MVDCERT_API void mvdcert_text_free(char *text);

/* The candidate that `word` most likely misspells, or NULL if none is close. */
MVDCERT_API const char *mvdcert_suggest(const char *word, const char *const *candidates,
                                        size_t count);

#endif
