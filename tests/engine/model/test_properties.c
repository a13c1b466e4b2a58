#include "engine/model/properties.h"
#include "tests/support/models.h"

#include <criterion/criterion.h>

enum { FIRST_SET = 100, SET_COUNT = 50 };

/* Walls #1 and #2 share one list of sets. Wall #2 also has set #100 by itself, and through a type.
 */
static const mvdcert_model *model_with_many_sets(mc_arena *arena)
{
    mc_text data = {.arena = arena};
    mc_text_add(&data,
                "#1=IFCWALL('a',$,$,$,$,$,$,$,$);#2=IFCWALL('b',$,$,$,$,$,$,$,$);"
                "#3=IFCRELDEFINESBYPROPERTIES('c',$,$,$,(#2),#100);"
                "#4=IFCWALLTYPE('d',$,$,$,$,(#100,#101),$,$,$,.STANDARD.);"
                "#5=IFCRELDEFINESBYTYPE('e',$,$,$,(#2),#4);"
                "#6=IFCRELDEFINESBYPROPERTIES('f',$,$,$,(#1,#2),IFCPROPERTYSETDEFINITIONSET(");
    for (int i = 0; i < SET_COUNT; i++)
        mc_text_format(&data, "%c#%d", i ? ',' : '(', FIRST_SET + i);
    mc_text_add(&data, ")));");
    for (int i = 0; i < SET_COUNT; i++)
        mc_text_format(&data, "#%d=IFCPROPERTYSET('g',$,'Set',$,());", FIRST_SET + i);
    return model_of("IFC4", mc_text_string(&data));
}

typedef struct questions {
    const mvdcert_model *model;
    size_t count;
} questions;

static bool is_every_twentieth(void *context, mc_instance set)
{
    questions *const asked = context;
    asked->count++;
    return mc_model_id(asked->model, set) % 20 == 0;
}

Test(properties, a_shared_list_of_sets_is_filtered_once)
{
    mc_arena arena = {0};
    questions asked = {.model = model_with_many_sets(&arena)};
    mc_reader reader = mc_reader_open(asked.model, &arena);
    mc_set_filter filter = {is_every_twentieth, .context = &asked};
    mc_instance_list sets = {0};

    mc_all_sets_kept(&sets, &reader, mc_model_find(asked.model, 1), &filter);
    cr_expect_eq(sets.count, 3);
    cr_expect_eq(asked.count, SET_COUNT);

    mc_all_sets_kept(&sets, &reader, mc_model_find(asked.model, 2), &filter);
    const uint64_t expected[] = {100, 100, 120, 140, 100};
    cr_assert_eq(sets.count, MC_COUNT(expected));
    for (size_t i = 0; i < sets.count; i++)
        cr_expect_eq(mc_model_id(asked.model, sets.items[i]), expected[i]);
    cr_expect_eq(asked.count, SET_COUNT + 3);
    mc_arena_free(&arena);
}
