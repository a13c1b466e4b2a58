#include "mvd/document/named_checks.h"

#include "engine/base/suggest.h"
#include "engine/graph/checks/checks.h"

static const mc_named_check *const checks[] = {
    &mc_catalogue_keys_check,     &mc_design_intent_check,  &mc_known_properties_check,
    &mc_property_check,           &mc_schedule_check,       &mc_unique_name_check,
    &mc_vertical_extrusion_check, &mc_claimed_view_check,   &mc_matching_type_check,
    &mc_point_indices_check,      &mc_property_units_check, &mc_relative_placement_check,
    &mc_shape_parts_check,        &mc_shape_types_check,
};

const char *mc_check_name(const mc_template *template)
{
    const size_t length = strlen(MC_CHECK_PREFIX);
    const char *const code = template ? template->code : NULL;
    return code && strncmp(code, MC_CHECK_PREFIX, length) == 0 ? code + length : NULL;
}

const mc_named_check *mc_check_at(size_t index)
{
    return index < MC_COUNT(checks) ? checks[index] : NULL;
}

const mc_named_check *mc_check_find(const char *name)
{
    for (size_t i = 0; i < MC_COUNT(checks); i++)
        if (strcmp(checks[i]->name, name) == 0)
            return checks[i];
    return NULL;
}

static const char *misuse(mc_arena *arena, const mc_concept *concept, const mc_template *template)
{
    const char *const name = mc_check_name(template);
    const mc_named_check *const check = mc_check_find(name);
    if (!check) {
        mc_suggestion nearest = {.word = name};
        for (size_t i = 0; i < MC_COUNT(checks); i++)
            mc_suggestion_offer(&nearest, checks[i]->name);
        return mc_arena_format(arena, "there is no named check '%s'%s", name,
                               mc_suggestion_phrase(arena, &nearest));
    }
    if (concept->rule || concept->templates.count > 1)
        return mc_arena_format(
            arena, "a concept that invokes '%s' takes no rule and no other template", name);
    if (template->check_input.arguments.count != check->argument_count)
        return mc_arena_format(
            arena, "'%s' takes %zu Bodies tagged \"argument\", and its template has %zu", name,
            check->argument_count, template->check_input.arguments.count);
    return template->check_fault;
}

mc_bound_check mc_check_bind(mc_arena *arena, const mvdcert_schema *schema,
                             const mc_concept *concept)
{
    MC_EACH (use, &concept->templates) {
        const char *const name = mc_check_name(use->template);
        if (!name)
            continue;
        mc_check_setup setup = {schema, &use->template->check_input, arena,
                                misuse(arena, concept, use->template)};
        const mc_named_check *const check = mc_check_find(name);
        const void *const prepared = !setup.fault && check->prepare ? check->prepare(&setup) : NULL;
        return setup.fault ? (mc_bound_check){.fault = setup.fault}
                           : (mc_bound_check){check, prepared, NULL};
    }
    return (mc_bound_check){0};
}
