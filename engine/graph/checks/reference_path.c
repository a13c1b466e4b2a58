#include "engine/graph/checks/reference_path.h"

#include "engine/base/limits.h"
#include "engine/graph/checks/input.h"
#include "engine/model/access.h"
#include "engine/model/change_action.h"
#include "engine/model/predefined_type.h"

#include <stdlib.h>

enum { COLUMN_ENTITY, COLUMN_WRITTEN, COLUMN_MEANT };
const char *const mc_path_spelling_columns[] = {"Entity", "Written", "Meant", NULL};

typedef struct step {
    mc_type_id entity;        /* MC_NO_TYPE for any */
    mc_slice predefined_type; /* as in "IfcOutlet/DATAOUTLET" */
    const char *attribute;    /* "" if the step only filters */
    const char *meant;        /* what a known spelling of the attribute stands for, or NULL */
    mc_slice member_name;
    mc_value positions;
    mc_type_id type_object; /* in place of `entity`: the entity of the instance's type */
    const char *fault;
} step;

typedef struct path {
    MC_VECTOR(step) steps;
    size_t lead_in; /* how many steps lead from a set or type to its objects */
    mc_instance last_start;
    mc_path_end end;
} path;

mc_path_spellings mc_setup_spellings(mc_check_setup *setup)
{
    mc_path_spellings spellings = {0};
    MC_EACH (row, &setup->input->rows)
        MC_PUSH_IN(setup->arena, &spellings,
                   (mc_path_spelling){mc_setup_type(setup, row->cells[COLUMN_ENTITY], row->place),
                                      mc_arena_string(setup->arena, row->cells[COLUMN_WRITTEN]),
                                      mc_arena_string(setup->arena, row->cells[COLUMN_MEANT])});
    return spellings;
}

void mc_add_spelling_reads(mc_text *words, const mc_check_input *input)
{
    /* A step that names no entity takes the spellings of all entities. */
    MC_EACH (row, &input->rows)
        mc_text_format(words, " %s.%s IfcRoot.%s", row->cells[COLUMN_ENTITY],
                       row->cells[COLUMN_MEANT], row->cells[COLUMN_MEANT]);
}

void mc_metrics_of(mc_instance_list *metrics, mc_reader *reader, mc_instance holder,
                   const char *qualifier)
{
    metrics->count = 0;
    const mc_instances links =
        mc_read_referrers(reader, "IfcRelAssociatesConstraint.RelatedObjects", holder);
    MC_EACH (link, &links) {
        const mc_instance objective =
            mc_read_target(reader, *link, "IfcRelAssociatesConstraint.RelatingConstraint");
        if (!qualifier ||
            mc_read_is(reader, objective, "IfcObjective.ObjectiveQualifier", qualifier))
            MC_EACH_ITEM (metric, reader, objective, "IfcObjective.BenchmarkValues")
                MC_PUSH_IN(reader->arena, metrics, mc_instance_of(&metric.item));
    }
}

static const char *read_word(mc_reader *reader, mc_instance reference, mc_field field)
{
    const mc_slice word = mc_slice_trim(mc_read_text(reader, reference, field));
    return mc_arena_copy(reader->arena, word.data, word.length);
}

/* Whether the entity or one of its subtypes has the attribute; any entity, for MC_NO_TYPE. */
static bool may_have(const mvdcert_schema *schema, mc_type_id entity, const char *attribute)
{
    const bool known = mc_is_entity(schema, entity);
    const size_t end = known ? schema->entities[entity].last_subtype + 1U : schema->entity_count;
    for (mc_type_id type = known ? entity : 0; type < end; type++)
        if (mc_find_attribute(schema, type, attribute) >= 0 ||
            mc_find_inverse(schema, type, attribute) >= 0)
            return true;
    return false;
}

/* A path written for IFC4 is followed in an IFC2X3 model as IFC2X3 would say it. There an outlet is
 * a flow terminal with an IfcOutletType, and the type is among what defines an object. */
static void adapt_to_schema(step *next, mc_reader *reader, mc_slice entity)
{
    if (entity.length && next->entity == MC_NO_TYPE)
        next->type_object = mc_named_entity(
            reader->schema, mc_arena_format(reader->arena, "%.*sType", MC_SLICE_ARGS(entity)));
    if (mc_same_word(next->attribute, "IsTypedBy") &&
        !may_have(reader->schema, next->entity, "IsTypedBy"))
        next->meant = "IsDefinedBy";
}

static void read_step(path *chain, mc_path_walker *walker, mc_instance reference)
{
    mc_reader *const reader = &walker->reader;
    const mvdcert_schema *const schema = mc_path_reader(walker)->schema;
    const char *const type = read_word(reader, reference, "IfcReference.TypeIdentifier");
    const mc_slice entity = {type, strcspn(type, "/")};
    step next = {
        .entity = entity.length ? mc_schema_find(schema, entity) : MC_NO_TYPE,
        .predefined_type = mc_slice_of(type + entity.length + (type[entity.length] == '/')),
        .attribute = read_word(reader, reference, "IfcReference.AttributeIdentifier"),
        .member_name = mc_read_text(reader, reference, "IfcReference.InstanceName"),
        .positions = mc_read(reader, reference, "IfcReference.ListPositions"),
        .type_object = MC_NO_TYPE,
    };
    if (mc_slice_equal(next.member_name, mc_slice_of("*")))
        next.member_name.length = 0;
    MC_EACH (spelling, walker->spellings)
        if ((next.entity == spelling->entity || !entity.length) &&
            mc_same_word(next.attribute, spelling->written))
            next.meant = spelling->meant;
    if (walker->other)
        adapt_to_schema(&next, walker->other->reader, entity);
    if (*type || *next.attribute)
        chain->end.subject = mc_arena_format(reader->arena, "%s%s%s", type,
                                             *type && *next.attribute ? "." : "", next.attribute);
    if ((entity.length && next.entity == MC_NO_TYPE && next.type_object == MC_NO_TYPE) ||
        (*next.attribute && !next.meant && !may_have(schema, next.entity, next.attribute)))
        next.fault = mc_arena_format(reader->arena, "names %s, which %s lacks", chain->end.subject,
                                     schema->name);
    MC_PUSH_IN(reader->arena, &chain->steps, next);
}

static size_t count_lead_in(const path *chain)
{
    static const char *const towards_objects[] = {"DefinesOccurrence", "DefinesType", "Types"};
    for (size_t i = 0; i < chain->steps.count; i++) {
        const step *const next = &chain->steps.items[i];
        const char *const attribute = next->meant ? next->meant : next->attribute;
        if (i > 0 && mc_same_word(attribute, "RelatedObjects"))
            return i + 1;
        bool leads_on = false;
        for (size_t k = 0; k < MC_COUNT(towards_objects); k++)
            leads_on = leads_on || mc_same_word(attribute, towards_objects[k]);
        if (!leads_on)
            break;
    }
    return 0;
}

static path *path_at(mc_path_walker *walker, mc_instance reference)
{
    mc_reader *const reader = &walker->reader;
    void **const place = mc_map_place(&walker->paths, reader->arena,
                                      (mc_slice){(const char *)&reference, sizeof reference});
    if (*place)
        return *place;
    path *const chain = *place = MC_NEW(reader->arena, path);
    *chain = (path){.last_start = MC_NO_INSTANCE, .end.subject = "the path's end"};
    while (reference != MC_NO_INSTANCE && !chain->end.fault) {
        read_step(chain, walker, reference);
        reference = mc_read_target(reader, reference, "IfcReference.InnerReference");
        if (chain->steps.count > MC_MAX_REFERENCE_STEPS)
            chain->end.fault = mc_arena_format(
                reader->arena, "is circular or has more than %u steps", MC_MAX_REFERENCE_STEPS);
    }
    chain->lead_in = count_lead_in(chain);
    /* The steps that lead to the object are never taken, so another model's schema may lack them.
     */
    for (size_t i = chain->steps.count; i-- > (walker->other ? chain->lead_in : 0);)
        if (chain->steps.items[i].fault)
            chain->end.fault = chain->steps.items[i].fault;
    return chain;
}

static mc_slice text_attribute(mc_reader *reader, mc_instance instance, const char *name)
{
    const mc_value value = mc_named_attribute(reader->model, instance, name);
    return mc_text_of(reader, &value);
}

/* An occurrence that leaves its predefined type open has that of its type. */
static bool has_predefined_type(mc_reader *reader, mc_instance instance, mc_slice wanted)
{
    mc_slice found = mc_own_predefined_type(reader, instance);
    if (!found.length || mc_slice_same_word(found, mc_slice_of("NOTDEFINED")))
        found = mc_own_predefined_type(reader, mc_type_object(reader, instance));
    return mc_slice_same_word(found, wanted) ||
           (mc_slice_same_word(found, mc_slice_of("USERDEFINED")) &&
            mc_slice_same_word(mc_read_text(reader, instance, "IfcObject.ObjectType"), wanted));
}

static bool admits(mc_reader *reader, const step *next, const mc_value *value)
{
    if (next->type_object != MC_NO_TYPE) {
        const mc_instance type = mc_type_object(reader, mc_instance_of(value));
        if (type == MC_NO_INSTANCE ||
            !mc_type_conforms(reader->schema, mc_model_type(reader->model, type),
                              next->type_object))
            return false;
    }
    return (next->entity == MC_NO_TYPE ||
            mc_type_conforms(reader->schema, value->type, next->entity)) &&
           (!next->predefined_type.length ||
            has_predefined_type(reader, mc_instance_of(value), next->predefined_type));
}

/* Keeps a member if it has the step's name and one of its positions, which count from 1. */
static void offer(mc_path_walker *walker, const step *next, mc_path_value member, int64_t position)
{
    mc_reader *const reader = mc_path_reader(walker);
    bool chosen = next->positions.kind != MC_VALUE_LIST;
    for (mc_items each = mc_items_of(&walker->reader, next->positions); mc_items_next(&each);)
        chosen = chosen || (each.item.kind == MC_VALUE_INTEGER && each.item.integer == position);
    if (next->member_name.length)
        chosen =
            chosen && mc_slice_equal(next->member_name,
                                     text_attribute(reader, mc_instance_of(&member.value), "Name"));
    if (chosen && !mc_is_deleted(reader, mc_instance_of(&member.value)))
        MC_PUSH_IN(reader->arena, &walker->spare, member);
}

static mc_value value_of(const mc_reader *reader, mc_instance instance)
{
    return (mc_value){.kind = MC_VALUE_INSTANCE,
                      .type = mc_model_type(reader->model, instance),
                      .instance = instance};
}

static void follow(mc_path_walker *walker, const step *next, const mc_path_value *from,
                   const char *name)
{
    mc_reader *const reader = mc_path_reader(walker);
    const mc_instance owner = mc_instance_of(&from->value);
    if (owner == MC_NO_INSTANCE || from->value.type == MC_NO_TYPE)
        return;
    int64_t position = 0;
    for (mc_items each = mc_items_of(reader, mc_named_attribute(reader->model, owner, name));
         mc_items_next(&each);)
        offer(walker, next, (mc_path_value){each.item, owner, from->routes}, ++position);
    const int index = mc_find_inverse(reader->schema, from->value.type, name);
    if (index < 0)
        return;
    const mc_inverse *const inverse = &reader->schema->entities[from->value.type].inverses[index];
    const mc_referrers *const referrers =
        mc_model_referrers(reader->model, inverse->source, inverse->attribute);
    if (!referrers)
        mc_arena_fail(reader->arena);
    const mc_instances links = mc_referrers_of(referrers, owner);
    MC_EACH (link, &links)
        offer(walker, next, (mc_path_value){value_of(reader, *link), owner, from->routes},
              ++position);
}

/* Instances first, in file order; then other values, in the order of their text. */
static int compare_reached(const void *left, const void *right)
{
    const mc_value *const a = &((const mc_path_value *)left)->value,
                          *const b = &((const mc_path_value *)right)->value;
    const uintptr_t first = a->kind == MC_VALUE_INSTANCE ? a->instance : (uintptr_t)a->text.data,
                    second = b->kind == MC_VALUE_INSTANCE ? b->instance : (uintptr_t)b->text.data;
    if ((a->kind == MC_VALUE_INSTANCE) != (b->kind == MC_VALUE_INSTANCE))
        return a->kind == MC_VALUE_INSTANCE ? -1 : 1;
    return (first > second) - (first < second);
}

static void take_step(mc_path_walker *walker, const step *next, mc_path_value_list *reached)
{
    mc_path_value_list *const found = &walker->spare;
    found->count = 0;
    MC_EACH (from, reached) {
        if (!admits(mc_path_reader(walker), next, &from->value))
            continue;
        if (!*next->attribute)
            offer(walker, next, *from, 1);
        else
            follow(walker, next, from, next->attribute);
        if (next->meant)
            follow(walker, next, from, next->meant);
    }
    if (found->count > 1)
        qsort(found->items, found->count, sizeof *found->items, compare_reached);
    reached->count = 0;
    MC_EACH (one, found) {
        if (one > found->items && compare_reached(one - 1, one) == 0)
            reached->items[reached->count - 1].routes += one->routes;
        else
            MC_PUSH_IN(walker->reader.arena, reached, *one);
    }
}

/* In another model only the object has a counterpart, so a path must start there. */
static mc_instance start_of(mc_path_walker *walker, path *chain, mc_instance holder,
                            mc_instance object)
{
    mc_reader *const reader = mc_path_reader(walker);
    if (!walker->other) {
        const mc_value holder_value = value_of(reader, holder);
        return chain->lead_in || !admits(reader, chain->steps.items, &holder_value) ? object
                                                                                    : holder;
    }
    const mc_value counterpart = value_of(reader, walker->other->object);
    const mc_type_id first = chain->steps.items[0].entity;
    if (!chain->lead_in && !chain->end.fault && first != MC_NO_TYPE &&
        !mc_type_conforms(reader->schema, counterpart.type, first))
        chain->end.fault = "does not lead to the object, so it cannot be followed in another model";
    return walker->other->object;
}

const mc_path_end *mc_follow_path(mc_path_walker *walker, mc_instance reference, mc_instance holder,
                                  mc_instance object)
{
    mc_reader *const reader = mc_path_reader(walker);
    path *const chain = path_at(walker, reference);
    const mc_instance start = start_of(walker, chain, holder, object);
    if (chain->end.fault || start == chain->last_start)
        return &chain->end;
    chain->last_start = start;
    chain->end.reached.count = 0;
    MC_PUSH_IN(reader->arena, &chain->end.reached,
               (mc_path_value){value_of(reader, start), start, 1});
    for (size_t i = chain->lead_in; i < chain->steps.count; i++)
        take_step(walker, &chain->steps.items[i], &chain->end.reached);
    return &chain->end;
}
