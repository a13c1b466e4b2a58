#include "mvd/table/property_row.h"

#include "engine/base/sha256.h"
#include "engine/base/suggest.h"
#include "engine/schema/catalogue.h"

static bool suits(const mvdcert_schema *schema, mc_type_id type, mc_table_column column)
{
    if (type == MC_NO_TYPE || !schema->types[type].name)
        return false;
    return column == MC_COLUMN_TYPE ||
           mc_type_conforms(schema, type,
                            mc_schema_find(schema, mc_slice_of("IfcObjectDefinition")));
}

/* Replaces the name of an entity or type by its spelling in the view's schemas. If none of those is
 * built in, the name is left for the compiler to check. */
static mvdcert_status use_schema_spelling(const char **name, const mc_table *table,
                                          const mc_document *document, mc_table_column column,
                                          uint64_t line)
{
    mc_suggestion nearest = {.word = *name};
    const char *release = NULL;
    for (const mvdcert_schema *schema = mc_builtin_schemas; **name && schema->name; schema++) {
        if (*document->schemas &&
            mc_schema_fit_of_view(schema->name, document->schemas) == MC_FIT_NONE)
            continue;
        const mc_type_id type = mc_schema_find(schema, mc_slice_of(*name));
        if (suits(schema, type, column)) {
            *name = schema->types[type].name;
            return MVDCERT_OK;
        }
        release = release ? release : schema->name;
        /* Types are offered last to first, so that a defined type wins a tie with an entity. */
        for (mc_type_id other = schema->type_count; other-- > 0;)
            if (suits(schema, other, column))
                mc_suggestion_offer(&nearest, schema->types[other].name);
    }
    if (!release)
        return MVDCERT_OK;
    return MC_TABLE_FAIL(table, line, "'%s' is no %s of %s%s", *name,
                         column == MC_COLUMN_TYPE ? "type" : "object or object type", release,
                         mc_suggestion_phrase(table->arena, &nearest));
}

/* The uuid is derived from the names, so that matrices can match the concept across runs. */
static const char *uuid_of(mc_arena *arena, const char *entity, const char *name)
{
    char hash[MC_SHA256_TEXT_SIZE];
    mc_sha256_in(arena, hash, mc_slice_of(mc_arena_format(arena, "%s/%s", entity, name)));
    return mc_arena_format(arena, "%.8s-%.4s-8%.3s-8%.3s-%.12s", hash, hash + 8, hash + 12,
                           hash + 15, hash + 18);
}

static const char *description_of(mc_arena *arena, const char *const *cells)
{
    const char *const set = cells[MC_COLUMN_PROPERTY_SET], *const type = cells[MC_COLUMN_TYPE];
    if (!*cells[MC_COLUMN_PROPERTY])
        return mc_arena_format(arena, "The object or its type has %s.", set);
    return mc_arena_format(arena, "%s gives %s%s%s, on the object or its type.", set,
                           cells[MC_COLUMN_PROPERTY], *type ? " as " : "", type);
}

static void add_concept(mc_document *document, mc_concept_index *index, const char *const *cells)
{
    mc_arena *const arena = index->arena;
    const char *const entity = cells[MC_COLUMN_ENTITY], *const name = cells[MC_COLUMN_CONCEPT];
    mc_template *const template = MC_NEW(arena, mc_template);
    *template =
        (mc_template){.name = "Property", .code = MC_CHECK_PREFIX "property", .from_table = true};
    for (size_t column = MC_COLUMN_PROPERTY_SET; column < MC_COLUMN_COUNT; column++)
        MC_PUSH_IN(arena, &template->check_input.arguments, cells[column]);
    mc_concept *const concept = MC_NEW(arena, mc_concept);
    *concept = (mc_concept){.uuid = uuid_of(arena, entity, name),
                            .name = name,
                            .description = description_of(arena, cells)};
    MC_PUSH_IN(arena, &concept->templates, (mc_template_use){.template = template});
    mc_root *const root = MC_NEW(arena, mc_root);
    *root = (mc_root){.name = entity, .entity = entity};
    MC_PUSH_IN(arena, &root->concepts, concept);
    MC_PUSH_IN(arena, &document->roots, root);
    mc_concept_index_add(index, root, concept);
}

const char *const *mc_property_row_cells(const mc_concept *concept)
{
    const mc_template *const template =
        concept->templates.count ? concept->templates.items[0].template : NULL;
    return template && template->from_table ? template->check_input.arguments.items : NULL;
}

static bool asks_the_same(const mc_concept *concept, const char *const *cells)
{
    const char *const *const earlier = mc_property_row_cells(concept);
    for (size_t column = MC_COLUMN_PROPERTY_SET; earlier && column < MC_COLUMN_COUNT; column++)
        if (strcmp(earlier[column - MC_COLUMN_PROPERTY_SET], cells[column]) != 0)
            return false;
    return earlier != NULL;
}

mvdcert_status mc_property_row_concept(mc_listed_concepts *found, mc_document *document,
                                       mc_concept_index *index, const mc_table *table,
                                       const char *const *cells, uint64_t line)
{
    const char *row[MC_COLUMN_COUNT];
    memcpy((void *)row, (const void *)cells, sizeof row);
    const char *const set = row[MC_COLUMN_PROPERTY_SET], *const property = row[MC_COLUMN_PROPERTY];
    if (!*set && *property)
        return MC_TABLE_FAIL(table, line, "the property '%s' has no Property Set", property);
    if (!*property && *row[MC_COLUMN_TYPE])
        return MC_TABLE_FAIL(table, line, "the type '%s' has no Property", row[MC_COLUMN_TYPE]);
    MC_TRY(use_schema_spelling(&row[MC_COLUMN_ENTITY], table, document, MC_COLUMN_ENTITY, line));
    MC_TRY(use_schema_spelling(&row[MC_COLUMN_TYPE], table, document, MC_COLUMN_TYPE, line));
    /* The row's Concept cell names the concept, unless that name is taken. */
    const char *const names[] = {row[MC_COLUMN_CONCEPT],
                                 *property ? mc_arena_format(table->arena, "%s.%s", set, property)
                                           : set};
    for (size_t i = *names[0] ? 0 : 1; i < MC_COUNT(names); i++) {
        row[MC_COLUMN_CONCEPT] = names[i];
        if (!mc_concept_index_find(index, row[MC_COLUMN_ENTITY], names[i]).count)
            add_concept(document, index, row);
        *found = mc_concept_index_find(index, row[MC_COLUMN_ENTITY], names[i]);
        if (asks_the_same(found->items[0]->concept, row))
            return MVDCERT_OK;
    }
    return MC_TABLE_FAIL(table, line,
                         "%s already has another concept '%s'; name this one in the Concept column",
                         row[MC_COLUMN_ENTITY], names[1]);
}
