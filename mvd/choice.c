/* Chooses the view and the exchanges for a model. The first name in the header that a view lists,
 * for the model's schema, decides. */
#include "mvdcert/choice.h"
#include "engine/base/error.h"
#include "engine/base/slices.h"
#include "engine/base/vector.h"
#include "engine/model/claims.h"
#include "engine/model/store.h"
#include "mvd/view_claims.h"
#include "mvdcert/mvd.h"

#include <stdlib.h>

/* A note quotes at most this many bytes of a header. */
enum { LONGEST_QUOTE = 80 };

typedef struct choice {
    mvdcert_choice info; /* first, so that a pointer to it is one to the whole */
    mc_arena arena;
    MC_VECTOR(const char *) exchanges;
    mc_text note;
    /* The model's, and valid only while choosing. */
    const char *schema, *declared_views, *declared_exchanges, *description;
} choice;

const char *mvdcert_choosable_view(size_t i)
{
    const char *view;
    for (size_t at = 0; (view = mvdcert_bundled_view(at)); at++)
        if (mc_view_claims(view).length && i-- == 0)
            break;
    return view;
}

/* Whether the view lists the name under this key. A NULL schema is any schema. */
static bool answers(const char *view, const char *key, mc_slice name, const char *schema)
{
    const mc_slice claims = mc_view_claims(view);
    return mc_claims_accept(mc_claims_value(claims, key), name) &&
           (!schema || mc_claims_accept(mc_claims_value(claims, "schemas"), mc_slice_of(schema)));
}

/* The view that lists the earliest name of the list, and that name. NULL if none does. */
static const char *find_view(mc_slice *name, const char *list, const char *schema)
{
    const char *view;
    for (bool first = true; mc_next_claim(name, &list); first = false)
        for (size_t i = 0; (view = mvdcert_bundled_view(i)); i++)
            if (answers(view, "claims", *name, schema) ||
                (first && answers(view, "first claims", *name, schema)))
                return view;
    return NULL;
}

static const char *fallback_view(void)
{
    size_t i = 0;
    while (mvdcert_bundled_view(i + 1) && !mc_is_fallback_view(mvdcert_bundled_view(i)))
        i++;
    return mvdcert_bundled_view(i);
}

static const char *quote(choice *c, mc_slice text)
{
    size_t length = text.length < LONGEST_QUOTE ? text.length : LONGEST_QUOTE;
    while (length && length < text.length && (text.data[length] & 0xC0) == 0x80)
        length--; /* back to the start of a UTF-8 character */
    return mc_arena_format(&c->arena, "'%.*s%s'", (int)length, text.data,
                           length < text.length ? "..." : "");
}

static void choose_view(choice *c)
{
    /* Exporters older than the ViewDefinition convention name their view in free text. */
    const char *list = *c->declared_views ? c->declared_views : c->description;
    mc_slice name;
    const char *view = find_view(&name, list, c->schema);
    c->info.claims_a_view = view || find_view(&name, list, NULL);
    if (view)
        mc_text_format(&c->note, "The header claims %s", quote(c, name));
    else if (c->info.claims_a_view)
        mc_text_format(&c->note, "The header claims %s, which has no bundled view for %s",
                       quote(c, name), c->schema);
    else if (*c->declared_views)
        mc_text_format(&c->note, "The header claims %s, which no bundled view answers to",
                       quote(c, mc_slice_of(c->declared_views)));
    else
        mc_text_add(&c->note, "The header claims no view");
    c->info.view = view ? view : fallback_view();
    mc_text_format(&c->note, ", so '%s' was chosen.", c->info.view);
}

static void point_to_add_ons(choice *c)
{
    const char *view;
    for (size_t i = 0; (view = mvdcert_bundled_view(i)); i++) {
        const char *list = view == c->info.view ? "" : c->declared_views;
        for (mc_slice name; mc_next_claim(&name, &list);)
            if (answers(view, "add-on claims", name, c->schema)) {
                mc_text_format(&c->note, " --view %s judges its claim %s.", view, quote(c, name));
                break;
            }
    }
}

static void add_exchange(choice *c, mc_slice name)
{
    MC_EACH (listed, &c->exchanges)
        if (mc_slice_equal(mc_slice_of(*listed), name))
            return;
    MC_PUSH_IN(&c->arena, &c->exchanges, mc_arena_copy(&c->arena, name.data, name.length));
}

/* The view's own name for an exchange that a header names. Empty if it has no such exchange. */
static mc_slice exchange_named(mc_slice claims, mc_slice name)
{
    const mc_slice prefix = mc_slice_of("exchange "),
                   usual = mc_claims_value(claims, "default exchange");
    for (mc_slice key, patterns; mc_claims_next_line(&key, &patterns, &claims);)
        if (mc_starts_like(key, prefix) && mc_claims_accept(patterns, name))
            return mc_slice_after(key, prefix.length);
    return mc_claims_accept(usual, name) ? usual : mc_slice_of("");
}

static void choose_exchanges(choice *c)
{
    const mc_slice claims = mc_view_claims(c->info.view);
    mc_text unknown = {.arena = &c->arena};
    const char *list = c->declared_exchanges;
    for (mc_slice name; mc_next_claim(&name, &list);) {
        const mc_slice exchange = exchange_named(claims, name);
        if (exchange.length)
            add_exchange(c, exchange);
        else
            mc_text_format(&unknown, "%s%.*s", unknown.length ? ", " : "", MC_SLICE_ARGS(name));
    }
    const mc_slice usual = mc_claims_value(claims, "default exchange");
    if (!c->exchanges.count && usual.length)
        add_exchange(c, usual);
    c->info.exchanges = c->exchanges.items;
    c->info.exchange_count = c->exchanges.count;
    if (unknown.length)
        mc_text_format(&c->note, " It has no levels for the header's exchange %s.",
                       quote(c, (mc_slice){unknown.data, unknown.length}));
}

static mvdcert_status choose(void *context)
{
    choice *c = context;
    c->note.arena = &c->arena;
    choose_view(c);
    choose_exchanges(c);
    point_to_add_ons(c);
    c->info.note = mc_text_string(&c->note);
    return MVDCERT_OK;
}

mvdcert_status mvdcert_choose_view(mvdcert_choice **result, const mvdcert_model *model,
                                   mvdcert_error *error)
{
    *result = NULL;
    choice *c = calloc(1, sizeof *c);
    if (!c)
        return mc_fail_memory(error);
    c->schema = model ? model->info.schema : "";
    c->declared_views = model ? model->info.declared_view : "";
    c->declared_exchanges = model ? model->info.declared_exchange : "";
    c->description = model ? model->info.description : "";
    const mvdcert_status status = mc_arena_run(&c->arena, choose, c, error);
    if (status == MVDCERT_OK)
        *result = &c->info;
    else
        mvdcert_choice_free(&c->info);
    return status;
}

void mvdcert_choice_free(mvdcert_choice *result)
{
    choice *c = (choice *)result;
    if (c)
        mc_arena_free(&c->arena);
    free(c);
}
