/* IFC: resources that nothing with a GlobalId uses. The search visits the whole model, so it reads
 * only the attributes that can hold a reference, and never opens a point or a list of indices. */
#include "engine/model/access.h"
#include "engine/model/properties.h"
#include "engine/normative/rule.h"

/* The inverses by which a resource attaches itself to another. */
static const char *const attaching_inverses[] = {"StyledByItem",
                                                 "LayerAssignment",
                                                 "LayerAssignments",
                                                 "HasSubContexts",
                                                 "HasCoordinateOperation",
                                                 "WellKnownText",
                                                 "HasProperties",
                                                 "HasRepresentation",
                                                 "HasColours",
                                                 "HasTextures",
                                                 "HasShapeAspects",
                                                 "HasExternalReference",
                                                 "HasExternalReferences",
                                                 "ExternalReferenceForResources",
                                                 "HasConstraints",
                                                 "PropertiesForConstraint",
                                                 "HasApprovals",
                                                 "ApprovedResources",
                                                 "PropertyDependsOn",
                                                 "PropertyForDependance",
                                                 "IsPointer",
                                                 "IsPointedTo",
                                                 "Relates",
                                                 "RelatesTo",
                                                 "IsRelatedWith",
                                                 "IsRelatedBy"};

/* No entity of IFC has more attributes than this. */
enum { MOST_ATTRIBUTES = 32 };

/* Enough to fetch records ahead, and so few that what they lead to stays in the cache. */
enum { STARTS_AT_ONCE = 256 };

/* What is known of an instance. */
enum { REACHED = 1, HAS_ATTACHMENTS = 2 };

/* The links that lead on from the instances of one entity. */
typedef struct entity_links {
    MC_VECTOR(unsigned) positions;
    MC_VECTOR(const mc_referrers *) inverses;
} entity_links;

typedef struct use_search {
    mc_judge *judge;
    const mvdcert_schema *schema;
    entity_links *links; /* for each entity */
    MC_VECTOR(const mc_referrers *) known_inverses;
    uint8_t *states; /* for each instance */
    mc_instance_list pending;
} use_search;

static bool can_refer(const mvdcert_schema *schema, mc_type_id type)
{
    const mc_type *const declared = mc_underlying(schema, type);
    if (mc_is_aggregate(declared))
        return can_refer(schema, declared->base);
    if (declared->kind != MC_TYPE_SELECT)
        return declared->kind == MC_TYPE_ENTITY || declared->kind == MC_TYPE_UNDECLARED;
    for (mc_type_id entity = 0; entity < schema->entity_count; entity++)
        if (mc_bit(declared->admits, entity))
            return true;
    return false;
}

static bool attaches(const mc_inverse *inverse)
{
    for (size_t i = 0; i < MC_COUNT(attaching_inverses); i++)
        if (strcmp(inverse->name, attaching_inverses[i]) == 0)
            return true;
    return false;
}

/* Marking the targets beforehand spares all other instances a look-up in each inverse. */
static const mc_referrers *open_inverse(use_search *search, const mc_inverse *inverse)
{
    const mc_referrers *const referrers =
        mc_model_referrers(search->judge->model, inverse->source, inverse->attribute);
    if (!referrers)
        mc_arena_fail(search->judge->scratch);
    MC_EACH (known, &search->known_inverses)
        if (*known == referrers)
            return referrers;
    MC_PUSH_IN(search->judge->scratch, &search->known_inverses, referrers);
    const mc_instances targets = mc_referrers_targets(referrers);
    MC_EACH (target, &targets)
        search->states[*target] |= HAS_ATTACHMENTS;
    return referrers;
}

/* A relationship between resources is used if one of them is, but makes no other used. */
static void find_links(use_search *search, mc_type_id id)
{
    mc_judge *const judge = search->judge;
    const mc_instances instances = mc_model_extent(judge->model, id);
    if (!mc_model_population(judge->model, id) ||
        mc_is_a(judge->reader, instances.items[0], "IfcResourceLevelRelationship"))
        return;
    const mc_entity *const entity = &search->schema->entities[id];
    entity_links *const links = &search->links[id];
    for (unsigned i = 0; i < entity->attribute_count; i++)
        if (can_refer(search->schema, entity->attributes[i].type))
            MC_PUSH_IN(judge->scratch, &links->positions, i);
    for (unsigned i = 0; i < entity->inverse_count; i++)
        if (mc_model_extent(judge->model, entity->inverses[i].source).count &&
            attaches(&entity->inverses[i]))
            MC_PUSH_IN(judge->scratch, &links->inverses,
                       open_inverse(search, &entity->inverses[i]));
}

static void reach(use_search *search, mc_instance instance)
{
    uint8_t *const state = &search->states[instance];
    if (*state & REACHED)
        return;
    *state |= REACHED;
    const mc_type_id type = mc_model_type(search->judge->model, instance);
    if (type != MC_NO_TYPE && (search->links[type].positions.count || *state & HAS_ATTACHMENTS))
        MC_PUSH_IN(search->judge->scratch, &search->pending, instance);
}

static void reach_targets(use_search *search, const mc_value *value)
{
    if (value->kind == MC_VALUE_INSTANCE)
        reach(search, value->instance);
    if (value->kind != MC_VALUE_LIST)
        return;
    mc_cursor members = mc_value_members(search->judge->model, value);
    for (mc_value member; mc_cursor_next(&members, &member);)
        reach_targets(search, &member);
}

static void follow_attribute(use_search *search, mc_instance instance, unsigned position)
{
    const mc_value value = mc_model_attribute(search->judge->model, instance, position);
    reach_targets(search, &value);
}

/* The instances are taken in turn, so that the records of the next can be fetched meanwhile. */
static void follow_pending(use_search *search)
{
    const mc_instance_list *const pending = &search->pending;
    for (size_t i = 0; i < pending->count; i++) {
        const mc_instance instance = pending->items[i];
        mc_model_prefetch(search->judge->model, (mc_instances){pending->items, pending->count}, i);
        const entity_links *const links =
            &search->links[mc_model_type(search->judge->model, instance)];
        MC_EACH (position, &links->positions)
            follow_attribute(search, instance, *position);
        if (!(search->states[instance] & HAS_ATTACHMENTS))
            continue;
        MC_EACH (inverse, &links->inverses) {
            const mc_instances attached = mc_referrers_of(*inverse, instance);
            MC_EACH (each, &attached)
                reach(search, *each);
        }
    }
    search->pending.count = 0;
}

/* An instance of an unknown entity may have a GlobalId, so what it refers to is not blamed. */
static void start_from_unknown(use_search *search, mc_instance instance)
{
    MC_UNEVALUABLE(search->judge, instance,
                   "its entity is unknown or its number is taken, so its use cannot be judged");
    search->states[instance] |= REACHED;
    for (unsigned position = 0; position < MOST_ATTRIBUTES; position++)
        follow_attribute(search, instance, position);
}

static bool every_resource_is_used(mc_judge *judge, mc_instance none)
{
    (void)none;
    const mvdcert_schema *const schema = judge->reader->schema;
    const size_t count = mc_model_count(judge->model);
    use_search search = {.judge = judge,
                         .schema = schema,
                         .links = MC_NEW_ARRAY(judge->scratch, entity_links, schema->entity_count),
                         .states = MC_NEW_ARRAY(judge->scratch, uint8_t, count + 1)};
    for (mc_type_id entity = 0; entity < schema->entity_count; entity++)
        find_links(&search, entity);
    const mc_type_id root = mc_named_entity(schema, "IfcRoot");
    for (mc_instance instance = 0; instance < count; instance++) {
        const mc_type_id type = mc_model_type(judge->model, instance);
        if (type == MC_NO_TYPE)
            start_from_unknown(&search, instance);
        else if (root != MC_NO_TYPE && mc_is_subtype(schema, type, root))
            reach(&search, instance);
        if (search.pending.count >= STARTS_AT_ONCE)
            follow_pending(&search);
    }
    follow_pending(&search);
    for (mc_instance instance = 0; instance < count; instance++)
        if (!(search.states[instance] & REACHED))
            MC_BROKEN(judge, instance, NULL, "", "",
                      "no instance with a GlobalId leads to it; refer to it, or leave it out");
    return count > mc_read_extent(judge->reader, "IfcRoot").count;
}
MC_RULE(IFC106, MC_ONCE(every_resource_is_used));
