/* Choosing a bundled view by what a model's header claims, as `--view auto` does:
 *
 *     mvdcert_choose_view(&choice, model, &error);
 *     mvdcert_view_open(&view, choice->view, NULL, &error);
 *     mvdcert_view_compile(&rules, view, mvdcert_model_schema(model), &error);
 *     options.exchanges = choice->exchanges;
 *     options.exchange_count = choice->exchange_count;
 *     extra.view_note = choice->note;
 *     mvdcert_check_with(&result, model, rules, &options, &extra, &error);
 */
#ifndef MVDCERT_CHOICE_H
#define MVDCERT_CHOICE_H

#include "mvdcert/model.h"

/* What a suite file or an option names in place of a view to have it chosen. */
#define MVDCERT_AUTO_VIEW "auto"

/* Read-only. Later releases may append fields, so never copy or allocate one. */
typedef struct mvdcert_choice {
    const char *view;             /* a bundled view that compiles for the model's schema */
    const char *const *exchanges; /* those to judge; none means all */
    size_t exchange_count;
    const char *note;   /* why this view, and which other one the header points to */
    bool claims_a_view; /* the header names a view that is bundled, if only for another schema */
} mvdcert_choice;

/* Fails only for lack of memory. `model` may be NULL for a file that could not be read; it gets the
 * view of a file that claims nothing. The model may be freed first. */
MVDCERT_API mvdcert_status mvdcert_choose_view(mvdcert_choice **choice, const mvdcert_model *model,
                                               mvdcert_error *error);
MVDCERT_API void mvdcert_choice_free(mvdcert_choice *choice);

/* The name of the i-th view that mvdcert_choose_view may give, or NULL past the last. */
MVDCERT_API const char *mvdcert_choosable_view(size_t i);

#endif
