#include "mvd/document/named_checks.h"

#include "engine/base/suggest.h"
#include "engine/graph/checks/checks.h"

static const mc_named_check *const checks[] = {
    &mc_catalogue_keys_check,     &mc_design_intent_check,
    &mc_known_properties_check,   &mc_property_check,
    &mc_schedule_check,           &mc_unique_name_check,
    &mc_vertical_extrusion_check, &mc_claimed_view_check,
    &mc_matching_type_check,      &mc_no_cycles_check,
    &mc_point_indices_check,      &mc_property_units_check,
    &mc_relative_placement_check, &mc_shape_parts_check,
    &mc_shape_types_check,        &mc_field_check,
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

/* The concept or Applicability that invokes a check. */
typedef struct check_user {
    const char *kind, *name;
    const mc_template_uses *templates;
    const mc_rule *rule;
} check_user;

static const char *misuse(mc_arena *arena, const check_user *user, const mc_template *template)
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
    if (user->rule || user->templates->count > 1)
        return mc_arena_format(arena, "%s that invokes '%s' takes no rule and no other template",
                               user->kind, name);
    if (template->check_input.arguments.count != check->argument_count)
        return mc_arena_format(
            arena, "'%s' takes %zu Bodies tagged \"argument\", and its template has %zu", name,
            check->argument_count, template->check_input.arguments.count);
    return template->check_fault;
}

/* The template that invokes a check, or NULL. */
static const mc_template *check_template(const mc_template_uses *uses)
{
    MC_EACH (use, uses)
        if (mc_check_name(use->template))
            return use->template;
    return NULL;
}

static mc_bound_check bind_check(mc_arena *arena, const mvdcert_schema *schema,
                                 const check_user *user)
{
    const mc_template *const template = check_template(user->templates);
    if (!template)
        return (mc_bound_check){0};
    mc_check_setup setup = {schema, &template->check_input, arena, misuse(arena, user, template),
                            user->name ? user->name : ""};
    const mc_named_check *const check = mc_check_find(mc_check_name(template));
    const void *const prepared = !setup.fault && check->prepare ? check->prepare(&setup) : NULL;
    return setup.fault ? (mc_bound_check){.fault = setup.fault}
                       : (mc_bound_check){check, prepared, NULL};
}

mc_bound_check mc_check_bind(mc_arena *arena, const mvdcert_schema *schema,
                             const mc_concept *concept)
{
    return bind_check(
        arena, schema,
        &(check_user){"a concept", concept->name, &concept->templates, concept->rule});
}

bool mc_has_selector(const mc_root *root)
{
    return root->applicability && check_template(&root->applicability->templates);
}

mc_bound_check mc_selector_bind(mc_arena *arena, const mvdcert_schema *schema, const mc_root *root)
{
    const mc_applicability *const applicability = root->applicability;
    if (!applicability)
        return (mc_bound_check){0};
    return bind_check(arena, schema,
                      &(check_user){"an Applicability", root->name, &applicability->templates,
                                    applicability->rule});
}
