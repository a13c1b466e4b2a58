#include "engine/graph/checks/entity_classes.h"

#include "engine/graph/checks/input.h"

enum { COLUMN_ENTITY, COLUMN_CLASS };

const char *const mc_entity_class_columns[] = {"Entity", "Class", NULL};

static bool is_class(const char *classes, const char *word)
{
    for (mc_slice listed; mc_next_word(&listed, &classes);)
        if (mc_slice_same_word(listed, mc_slice_of(word)))
            return true;
    return false;
}

/* For each entity, the class that its own row gives, or NULL. */
static const char **listed_classes(mc_check_setup *setup, const char *classes)
{
    const mvdcert_schema *const schema = setup->schema;
    const char **const listed = MC_NEW_ARRAY(setup->arena, const char *, schema->entity_count);
    MC_EACH (row, &setup->input->second_rows) {
        const char *const name = row->cells[COLUMN_ENTITY], *const word = row->cells[COLUMN_CLASS];
        const mc_type_id entity = mc_schema_find(schema, mc_slice_of(name));
        if (!is_class(classes, word))
            mc_setup_fault(setup, row->place, "the class '%s' is none of: %s", word, classes);
        else if (!mc_is_entity(schema, entity))
            mc_setup_require_name(setup, name, row->place);
        else if (listed[entity] && !mc_same_word(listed[entity], word))
            mc_setup_fault(setup, row->place, "an earlier row makes %s %s", name, listed[entity]);
        else
            listed[entity] = word;
    }
    return listed;
}

const bool *mc_setup_entity_class(mc_check_setup *setup, const char *classes, mc_slice name)
{
    const mvdcert_schema *const schema = setup->schema;
    const char **const listed = listed_classes(setup, classes);
    bool *const members = MC_NEW_ARRAY(setup->arena, bool, schema->entity_count);
    /* Entities are numbered depth first, so a supertype comes before its subtypes. */
    for (mc_type_id entity = 0; entity < schema->entity_count; entity++) {
        const mc_type_id supertype = schema->entities[entity].supertype;
        members[entity] = listed[entity] ? mc_slice_same_word(mc_slice_of(listed[entity]), name)
                                         : supertype != MC_NO_TYPE && members[supertype];
    }
    return members;
}
