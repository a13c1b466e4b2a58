/* One compiled view serves many threads, and each gets the bytes that it would get alone. */
#include "mvdcert/mvd.h"
#include "mvdcert/reports.h"
#include "tests/support/files.h"

#include <pthread.h>

enum { MODEL_COUNT = 4, THREAD_COUNT = 12 };

typedef struct thread_job {
    const mvdcert_rules *rules;
    const char *path;
    mc_slice bytes;              /* read in place of the path, if there are any */
    const mvdcert_model *shared; /* checked in place of either */
    mvdcert_format format;
    pthread_t thread;
    char *report;
    size_t size;
    mvdcert_error error;
} thread_job;

static void *certify(void *context)
{
    thread_job *e = context;
    mvdcert_model *own = NULL;
    mvdcert_result *result = NULL;
    if (e->bytes.length)
        mvdcert_model_read(&own, e->bytes.data, e->bytes.length, e->path, NULL, &e->error);
    else if (!e->shared)
        mvdcert_model_open(&own, e->path, NULL, &e->error);
    if (e->error.status == MVDCERT_OK &&
        mvdcert_check(&result, own ? own : e->shared, e->rules, NULL, &e->error) == MVDCERT_OK)
        mvdcert_report_render(&e->report, &e->size, result, e->format, NULL, &e->error);
    mvdcert_result_free(result);
    mvdcert_model_free(own);
    return NULL;
}

static void expect_same_as_alone(thread_job *together)
{
    thread_job alone = {
        .rules = together->rules, .path = together->path, .format = together->format};
    certify(&alone);
    cr_assert(alone.report && together->report, "%s", together->error.message);
    cr_expect(alone.size == together->size &&
                  memcmp(alone.report, together->report, alone.size) == 0,
              "%s as %s", alone.path, mvdcert_format_ending(alone.format));
    mvdcert_text_free(alone.report);
    mvdcert_text_free(together->report);
}

static void certify_at_once(const char *source, const char *spf)
{
    const char *zipped = scratch_path("a.ifczip");
    cr_assert_eq(run("zip -j '%s' %s", zipped, spf).exit_code, 0);
    const char *const paths[MODEL_COUNT] = {spf, zipped, "tests/fuzz/seeds/ifcxml/ifc4.ifcxml",
                                            "testfiles/bpie/room-program.ifc"};
    const mvdcert_format formats[] = {MVDCERT_FORMAT_JSON, MVDCERT_FORMAT_HTML, MVDCERT_FORMAT_BCF,
                                      MVDCERT_FORMAT_XML, MVDCERT_FORMAT_TEXT};
    mvdcert_view *view;
    mvdcert_model *shared;
    mvdcert_rules *rules;
    cr_assert_eq(mvdcert_view_open(&view, source, NULL, NULL), MVDCERT_OK);
    cr_assert_eq(mvdcert_model_open(&shared, spf, NULL, NULL), MVDCERT_OK);
    cr_assert_eq(mvdcert_view_compile(&rules, view, mvdcert_model_schema(shared), NULL),
                 MVDCERT_OK);
    mvdcert_view_free(view);

    static thread_job thread_jobs[THREAD_COUNT];
    for (size_t i = 0; i < THREAD_COUNT; i++) {
        thread_job *e = &thread_jobs[i];
        *e = (thread_job){.rules = rules, .path = paths[i % MODEL_COUNT]};
        e->format = formats[i % (sizeof formats / sizeof *formats)];
        if (i / MODEL_COUNT == 1)
            e->bytes = file_content(e->path);
        if (i / MODEL_COUNT == 2)
            e->path = spf, e->shared = shared;
    }
    for (size_t i = 0; i < THREAD_COUNT; i++)
        cr_assert_eq(pthread_create(&thread_jobs[i].thread, NULL, certify, &thread_jobs[i]), 0);
    for (size_t i = 0; i < THREAD_COUNT; i++)
        pthread_join(thread_jobs[i].thread, NULL);
    for (size_t i = 0; i < THREAD_COUNT; i++)
        expect_same_as_alone(&thread_jobs[i]);
    mvdcert_rules_free(rules);
    mvdcert_model_free(shared);
}

Test(threads, share_an_mvdxml_view)
{
    certify_at_once("bpie", "testfiles/bpie/faulty-program.ifc");
}

Test(threads, share_an_ids)
{
    certify_at_once("testfiles/ids/handover.ids", "testfiles/ids/faulty-pavilion.ifc");
}
