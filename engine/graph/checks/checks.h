/* The named checks that there are. docs/named-checks.md says what each one demands. */
#ifndef MC_CHECKS_CHECKS_H
#define MC_CHECKS_CHECKS_H

#include "engine/graph/named_check.h"

extern const mc_named_check mc_catalogue_keys_check, mc_design_intent_check, mc_field_check,
    mc_known_properties_check, mc_property_check, mc_schedule_check, mc_unique_name_check,
    mc_vertical_extrusion_check;

extern const mc_named_check mc_claimed_view_check, mc_matching_type_check, mc_no_cycles_check,
    mc_point_indices_check, mc_property_units_check, mc_relative_placement_check,
    mc_shape_parts_check, mc_shape_types_check;

#endif
