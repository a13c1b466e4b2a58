#include "engine/compare/room_program.h"

#include "engine/compare/room_areas.h"
#include "engine/compare/room_data.h"
#include "engine/graph/checks/checks.h"
#include "engine/graph/checks/other_model.h"

static const char SCHEDULE[] = "Schedule", DESIGN_INTENT[] = "Design Intent";

typedef mvdcert_outcome constraint_judge(mc_check_run *run, mc_instance object,
                                         mc_counterpart *other, mc_text *reason);

/* A room without such a constraint is not applicable. */
static void judge_constraints(mc_compared_concept *concept, const mc_room_pairs *pairs,
                              const mc_named_check *check, const mc_check_input *input,
                              constraint_judge *judge)
{
    if (!input)
        return;
    mc_arena *const arena = concept->comparison->arena;
    mc_check_setup setup = {
        .schema = pairs->design->reader->schema, .input = input, .arena = arena};
    mc_check_run run = {
        .model = pairs->program->reader->model, .prepared = check->prepare(&setup), .arena = arena};
    mc_text reason = {.arena = arena};
    MC_EACH (pair, &pairs->all) {
        const mc_room *const space = mc_designed_room(pair);
        if (!space)
            continue;
        mc_counterpart other = {.reader = pairs->design->reader, .object = space->instance};
        mc_text_truncate(&reason, 0);
        const mvdcert_outcome outcome = judge(&run, pair->planned->instance, &other, &reason);
        if (outcome == MVDCERT_WRONG)
            mc_compared_fail(concept, outcome, mc_designed_item(pairs, space), "%s: %s",
                             space->name, mc_text_string(&reason));
        else if (other.problem)
            mc_compared_undecided(concept, "%s: %s", space->name, other.problem);
        else if (outcome == MVDCERT_PASS)
            mc_compared_pass(concept, mc_designed_item(pairs, space));
    }
}

static mc_compared_concept *required(mc_file_comparison *comparison, const char *name,
                                     const char *description)
{
    return mc_comparison_add_concept(comparison, "IfcSpace", name, MVDCERT_LEVEL_REQUIRED,
                                     description);
}

static mc_compared_concept *optional(mc_file_comparison *comparison, const char *entity,
                                     const char *name, const char *description)
{
    return mc_comparison_add_concept(comparison, entity, name, MVDCERT_LEVEL_OPTIONAL, description);
}

static void judge_required(mc_file_comparison *comparison, const mc_room_program *program,
                           const mc_room_pairs *pairs, double tolerance)
{
    mc_judge_room_existence(required(comparison, "Programmed Room",
                                     "Exactly one space has the Name of each programmed room."),
                            pairs);
    mc_judge_room_areas(required(comparison, "Net Area",
                                 "The room's net area is within the tolerance of " MC_PLANNED_AREA
                                 "."),
                        pairs, tolerance);
    judge_constraints(
        required(comparison, SCHEDULE, "The room holds what its schedule in the program lists."),
        pairs, &mc_schedule_check, program->schedule_input, mc_judge_schedule_in);
    judge_constraints(
        required(comparison, DESIGN_INTENT,
                 "The room holds what its constrained properties in the program ask for."),
        pairs, &mc_design_intent_check, program->intent_input, mc_judge_design_intent_in);
}

static void judge_optional(mc_file_comparison *comparison, const mc_room_pairs *pairs,
                           double tolerance)
{
    mc_judge_unplanned_rooms(optional(comparison, "IfcSpace", "No Unplanned Room",
                                      "Every space of the design is in the program."),
                             pairs);
    mc_judge_room_functions(
        optional(comparison, "IfcSpace", "Function", "The room has the programmed LongName."),
        pairs);
    mc_judge_room_storeys(
        optional(comparison, "IfcSpace", "Storey", "The room is on the programmed storey."), pairs);
    mc_judge_room_zones(
        optional(comparison, "IfcSpace", "Zone", "The room is in each of its programmed zones."),
        pairs);
    mc_judge_room_properties(
        optional(comparison, "IfcSpace", "Required Properties",
                 "The room has the property values that the program gives it."),
        pairs);
    mc_judge_zone_areas(optional(comparison, "IfcZone", "Total Area",
                                 "The net areas of the zone's rooms add up to the planned total."),
                        pairs, tolerance);
    mc_judge_building_areas(
        optional(comparison, "IfcBuilding", "Total Area",
                 "The net areas of the building's rooms add up to the planned total."),
        pairs, tolerance);
}

static void note_program_without_areas(mc_file_comparison *comparison, const mc_rooms *program)
{
    MC_EACH (room, &program->all)
        if (room->planned_area)
            return;
    if (program->reader)
        MC_PUSH_IN(comparison->arena, &comparison->notes,
                   "No space of the program has Pset_SpaceCommon." MC_PLANNED_AREA ". To take its "
                   "designed areas as the plan, write its room list with 'mvdcert rooms'.");
}

/* IFC2X3 has constraints too, but no paths by which they could be followed. */
static void note_unread_constraints(mc_file_comparison *comparison, const mc_rooms *program)
{
    const size_t count =
        program->reader ? mc_read_extent(program->reader, "IfcRelAssociatesConstraint").count : 0;
    MC_EACH (concept, &comparison->concepts)
        if ((strcmp((*concept)->info.name, SCHEDULE) == 0 ||
             strcmp((*concept)->info.name, DESIGN_INTENT) == 0) &&
            (*concept)->info.applicable)
            return;
    if (count)
        MC_PUSH_IN(comparison->arena, &comparison->notes,
                   "The program has constraints, but none was compared: none is a schedule or "
                   "design intent, in BPie's form, of a room that the design has.");
}

void mc_compare_with_program(mc_file_comparison *comparison, const mc_room_program *program,
                             const mvdcert_model *design, double tolerance)
{
    mc_rooms spaces = mc_read_rooms(design, comparison->arena);
    mc_measure_rooms(&spaces, comparison->arena);
    const mc_room_pairs pairs = mc_pair_rooms(&program->rooms, &spaces, comparison->arena);
    judge_required(comparison, program, &pairs, tolerance);
    judge_optional(comparison, &pairs, tolerance);
    mc_record_rooms(comparison, &pairs, tolerance);
    note_program_without_areas(comparison, &program->rooms);
    note_unread_constraints(comparison, &program->rooms);
}
