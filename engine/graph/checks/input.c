#include "engine/graph/checks/input.h"

const char *mc_setup_argument(const mc_check_setup *setup, size_t index)
{
    return mc_arena_string(setup->arena, setup->input->arguments.items[index]);
}

mc_type_id mc_setup_type(mc_check_setup *setup, const char *name, const char *place)
{
    if (!*name)
        return MC_NO_TYPE;
    const mc_type_id type = mc_schema_find(setup->schema, mc_slice_of(name));
    if (type == MC_NO_TYPE && !setup->fault)
        setup->fault = mc_arena_format(setup->arena, "%s has no %s%s%s", setup->schema->name, name,
                                       place ? ", which is named at " : "", place ? place : "");
    return type;
}
