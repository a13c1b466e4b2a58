#include "engine/normative/set_definitions.h"

#include "engine/base/slices.h"
#include "engine/model/access.h"
#include "engine/normative/data.h"

enum { SET_NAME, SET_USE, SET_OWNERS };
enum { MEMBER_NAME, MEMBER_KIND, MEMBER_VALUES, MEMBER_DEFECT };

/* The table's word stands in the entity's name: "single" in IfcPropertySingleValue, and "area" in
 * IfcQuantityArea. */
static mc_type_id kind_of(const mc_reader *reader, mc_arena *scratch, const char *word)
{
    if (strcmp(word, "complex") == 0)
        return mc_named_entity(reader->schema, "IfcComplexProperty");
    const mc_type_id property =
        mc_named_entity(reader->schema, MC_JOIN(scratch, "IfcProperty", word, "Value"));
    return property != MC_NO_TYPE
               ? property
               : mc_named_entity(reader->schema, MC_JOIN(scratch, "IfcQuantity", word));
}

static mc_set_member read_member(const mc_judge *judge, const mc_data_row *row)
{
    const char *const values = row->cells[MEMBER_VALUES];
    const bool enumerated = strcmp(row->cells[MEMBER_KIND], "enumerated") == 0;
    return (mc_set_member){.name = mc_slice_of(row->cells[MEMBER_NAME]),
                           .kind = kind_of(judge->reader, judge->scratch, row->cells[MEMBER_KIND]),
                           .data_type =
                               enumerated || !*values
                                   ? MC_NO_TYPE
                                   : mc_schema_find(judge->reader->schema, mc_slice_of(values)),
                           .values = enumerated ? values : "",
                           .defect = row->cells[MEMBER_DEFECT]};
}

static mc_set_owner read_owner(const mc_judge *judge, mc_slice item)
{
    static const char *const endings[] = {"", "Type", "Style"};
    char *const entity = mc_arena_copy(judge->scratch, item.data, item.length);
    const size_t length = strcspn(entity, "/");
    mc_set_owner owner = {.predefined_type = mc_slice_after(item, length + (entity[length] != 0))};
    entity[length] = '\0';
    for (size_t i = 0; i < MC_COUNT(endings); i++)
        owner.entities[i] =
            mc_named_entity(judge->reader->schema, MC_JOIN(judge->scratch, entity, endings[i]));
    return owner;
}

/* A definition without a name records that the standard has no such set. */
static mc_set_definition *read_definition(const mc_judge *judge, mc_slice name)
{
    mc_arena *const arena = judge->reader->arena;
    mc_set_definition *const definition = MC_NEW(arena, mc_set_definition);
    const mc_data_section *const section =
        mc_data_section_of(arena, MC_JOIN(arena, "sets-", mc_family_name(judge->family)), name);
    if (!section)
        return definition;
    definition->name = section->heading.cells[SET_NAME];
    definition->occurrences_only = strcmp(section->heading.cells[SET_USE], "occurrences") == 0;
    const char *owners = definition->owner_names = section->heading.cells[SET_OWNERS];
    for (mc_slice item; mc_data_next_item(&item, &owners);)
        MC_PUSH_IN(arena, &definition->owners, read_owner(judge, item));
    MC_EACH (row, &section->rows)
        MC_PUSH_IN(arena, &definition->members, read_member(judge, row));
    return definition;
}

static void *make_definitions(mc_reader *reader)
{
    return MC_NEW(reader->arena, mc_map);
}

const mc_set_definition *mc_set_definition_of(mc_judge *judge, mc_slice name)
{
    void **const place =
        mc_map_place(mc_thread_value(judge, make_definitions), judge->reader->arena, name);
    if (!*place)
        *place = read_definition(judge, name);
    const mc_set_definition *const definition = *place;
    return definition->name ? definition : NULL;
}
