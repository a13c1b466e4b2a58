#include "engine/compare/roundtrip/roundtrip.h"

#include "engine/base/parallel.h"
#include "engine/compare/roundtrip/links.h"
#include "engine/graph/phrase.h"
#include "engine/model/relations.h"

#include <inttypes.h>
#include <stdlib.h>

enum { OBJECTS_PER_PROGRESS = 1024 };

static const struct aspect {
    const char *name, *description;
    mc_aspect_comparer *compare;
    bool is_inherited; /* a type that has occurrences is judged by what they get from it */
} aspects[] = {
    {"Class", "Keep each object's entity and PredefinedType.", mc_compare_class, false},
    {"Names", "Keep Name, LongName, Description, ObjectType, ElementType, Tag and Identification.",
     mc_compare_names, false},
    {"Type", "Keep each occurrence's type.", mc_compare_type, false},
    {"Spatial Structure", "Keep what each object is contained in, part of, or set into.",
     mc_compare_structure, false},
    {"Groups", "Keep each object in its groups, zones and systems.", mc_compare_groups, false},
    {"Properties", "Keep the value of each property, on the occurrence or on its type.",
     mc_compare_properties, true},
    {"Quantities", "Keep the value of each quantity, on the occurrence or on its type.",
     mc_compare_quantities, true},
    {"Classifications", "Keep each classification code with the name of its system.",
     mc_compare_classifications, true},
    {"Materials", "Keep the names of materials, and the order and thickness of layers.",
     mc_compare_materials, true},
    {"Body", "Give a body to each product that had one.", mc_compare_body, false},
};

typedef struct entity_concepts {
    mc_compared_concept *objects, *aspects[MC_COUNT(aspects)], *set_names;
} entity_concepts;

/* The original's objects of one entity. */
typedef struct entity_run {
    const char *entity;
    mc_instances objects;
} entity_run;

typedef struct roundtrip_job {
    mc_file_comparison *comparison;
    mc_roundtrip *trip;
    mc_reader *original;
    mc_carried outcome;
    size_t done;
} roundtrip_job;

static entity_concepts add_concepts(mc_file_comparison *comparison, const char *entity)
{
    entity_concepts concepts;
    concepts.objects = mc_comparison_add_concept(
        comparison, entity, "Objects", MVDCERT_LEVEL_REQUIRED,
        "Export each imported object again, with its GlobalId or else with its unique Name.");
    for (size_t i = 0; i < MC_COUNT(aspects); i++)
        concepts.aspects[i] = mc_comparison_add_concept(
            comparison, entity, aspects[i].name, MVDCERT_LEVEL_REQUIRED, aspects[i].description);
    concepts.set_names =
        mc_comparison_add_concept(comparison, entity, "Set Names", MVDCERT_LEVEL_OPTIONAL,
                                  "Keep each property and quantity in a set of the same name.");
    return concepts;
}

static mc_compared_item reexported_item(const roundtrip_job *job)
{
    return mc_compared_instance(&job->trip->pairs->readers[MC_REEXPORT],
                                job->trip->objects[MC_REEXPORT], false);
}

/* What a faulty value of the original would have demanded is not known. */
static void count_outcome(roundtrip_job *job, mc_compared_concept *concept, mc_carried *outcome)
{
    mc_arena *const arena = job->comparison->arena;
    const mvdcert_model *const original = job->original->model;
    const mc_read_fault fault = mc_reader_take_fault(job->original);
    if (outcome->differences > outcome->named && mc_compared_keeps_more(concept))
        mc_text_format(&outcome->reason, "; and %zu more", outcome->differences - outcome->named);
    if (outcome->state >= MC_LOST)
        mc_compared_fail(concept, outcome->state == MC_LOST ? MVDCERT_ABSENT : MVDCERT_WRONG,
                         reexported_item(job), "%s", outcome->reason.data);
    else if (fault.field)
        mc_compared_undecided(concept, "the original's #%" PRIu64 " has a faulty %s",
                              mc_model_id(original, fault.instance),
                              mc_field_attribute(fault.field));
    else if (outcome->state == MC_CARRIAGE_UNDECIDED)
        mc_compared_undecided(concept, "the original's %s: %s",
                              mc_phrase_instance(arena, original, job->trip->objects[MC_ORIGINAL]),
                              outcome->reason.data);
    else if (outcome->state == MC_CARRIED)
        mc_compared_pass(concept, reexported_item(job));
}

static void compare_object(roundtrip_job *job, const entity_concepts *concepts, mc_instance object)
{
    mc_roundtrip *const trip = job->trip;
    trip->objects[MC_ORIGINAL] = object;
    trip->objects[MC_REEXPORT] = mc_partner_of(trip->pairs, MC_ORIGINAL, object);
    if (trip->objects[MC_REEXPORT] == MC_NO_INSTANCE) {
        mc_compared_fail(
            concepts->objects, MVDCERT_ABSENT, mc_compared_instance(job->original, object, true),
            "it is lost: %s",
            mc_compared_keeps_more(concepts->objects) ? mc_why_unpaired(trip->pairs, object) : "");
        return;
    }
    mc_compared_pass(concepts->objects, reexported_item(job));
    bool is_used_type = false;
    MC_EACH_RELATED (each, job->original, object, "IfcRelDefinesByType.RelatingType",
                     "IfcRelDefinesByType.RelatedObjects") {
        is_used_type = true;
        break;
    }
    mc_reader_take_fault(job->original);
    mc_restart_outcome(&trip->moves);
    for (size_t i = 0; i < MC_COUNT(aspects); i++) {
        if (is_used_type && aspects[i].is_inherited)
            continue;
        mc_restart_outcome(&job->outcome);
        aspects[i].compare(&job->outcome, trip);
        count_outcome(job, concepts->aspects[i], &job->outcome);
    }
    count_outcome(job, concepts->set_names, &trip->moves);
}

static int order_runs(const void *a, const void *b)
{
    return strcmp(((const entity_run *)a)->entity, ((const entity_run *)b)->entity);
}

/* False if it is cancelled. */
static bool compare_entities(roundtrip_job *job)
{
    const mc_instance_list *const objects = &job->trip->pairs->objects[MC_ORIGINAL];
    MC_VECTOR(entity_run) runs = {0};
    MC_EACH (object, objects) {
        const char *const entity = mc_entity_name(job->original->model, *object);
        if (!runs.count || strcmp(runs.items[runs.count - 1].entity, entity) != 0)
            MC_PUSH_IN(job->comparison->arena, &runs, (entity_run){entity, {object, 0}});
        runs.items[runs.count - 1].objects.count++;
    }
    if (runs.count)
        qsort(runs.items, runs.count, sizeof *runs.items, order_runs);
    MC_EACH (run, &runs) {
        const entity_concepts concepts = add_concepts(job->comparison, run->entity);
        MC_EACH (object, &run->objects) {
            if (job->done++ % OBJECTS_PER_PROGRESS == 0 &&
                !mc_report_progress(&job->comparison->options->progress, "comparing", job->done,
                                    objects->count))
                return false;
            compare_object(job, &concepts, *object);
        }
    }
    return true;
}

/* Adds a concept that cannot be evaluated if the original has too little, or more than was read. */
static void judge_original(roundtrip_job *job)
{
    const mvdcert_model *const model = job->original->model;
    mc_compared_concept *const concept = mc_comparison_add_concept(
        job->comparison, "IfcRoot", "Original", MVDCERT_LEVEL_REQUIRED,
        "Use an original that has objects besides its project, and that can be read whole.");
    bool has_content = false;
    MC_EACH (object, &job->trip->pairs->objects[MC_ORIGINAL])
        has_content = has_content || !mc_is_a(job->original, *object, "IfcProject");
    if (!has_content)
        mc_compared_undecided(concept, "the original has no object to compare, a project aside");
    if (mc_model_fit(model) >= MC_FIT_NEAREST)
        mc_compared_undecided(concept, "the original was read under another schema than it names");
    for (mc_instance instance = 0; instance < mc_model_count(model); instance++)
        if (mc_model_type(model, instance) == MC_NO_TYPE)
            mc_compared_undecided(
                concept, "the original's #%" PRIu64 " is of an unknown entity or repeats a number",
                mc_model_id(model, instance));
}

static void drop_empty_concepts(mc_file_comparison *comparison)
{
    size_t kept = 0;
    MC_EACH (concept, &comparison->concepts)
        if ((*concept)->info.applicable)
            comparison->concepts.items[kept++] = *concept;
    comparison->concepts.count = kept;
}

static void add_notes(mc_file_comparison *comparison, const mc_object_pairs *pairs)
{
    mc_arena *const arena = comparison->arena;
    const size_t count = pairs->objects[MC_ORIGINAL].count;
    size_t added = 0;
    MC_EACH (object, &pairs->objects[MC_REEXPORT])
        added += mc_partner_of(pairs, MC_REEXPORT, *object) == MC_NO_INSTANCE;
    MC_PUSH_IN(arena, &comparison->notes,
               mc_arena_format(arena,
                               "Objects of the original: %zu paired by GlobalId, %zu by class and "
                               "Name, %zu lost. Only in the re-export, which is no fault: %zu.",
                               pairs->by_global_id, pairs->by_name,
                               count - pairs->by_global_id - pairs->by_name, added));
    if (strcmp(mvdcert_model_describe(pairs->readers[MC_ORIGINAL].model)->sha256,
               mvdcert_model_describe(pairs->readers[MC_REEXPORT].model)->sha256) == 0)
        MC_PUSH_IN(arena, &comparison->notes,
                   "The two files are the same byte for byte, so they show no import or export.");
}

mvdcert_status mc_compare_roundtrip(mc_file_comparison *comparison, const mvdcert_model *original,
                                    const mvdcert_model *reexport, double tolerance,
                                    mvdcert_error *error)
{
    mc_object_pairs *const pairs = mc_pair_objects(original, reexport, comparison->arena);
    roundtrip_job job = {.comparison = comparison,
                         .trip = mc_roundtrip_new(pairs, tolerance),
                         .original = &pairs->readers[MC_ORIGINAL],
                         .outcome.reason.arena = comparison->arena};
    judge_original(&job);
    const mvdcert_progress *const progress = &comparison->options->progress;
    if (!compare_entities(&job) || !mc_model_finish_hash(original, progress) ||
        !mc_model_finish_hash(reexport, progress))
        return mc_fail_cancelled(error, NULL);
    drop_empty_concepts(comparison);
    add_notes(comparison, pairs);
    return MVDCERT_OK;
}
