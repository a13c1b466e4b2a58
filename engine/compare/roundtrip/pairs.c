#include "engine/compare/roundtrip/pairs.h"

#include "engine/graph/phrase.h"
#include "engine/model/change_action.h"
#include "engine/model/classes.h"

/* The objects that share a key. */
typedef struct key_group {
    size_t counts[MC_SIDES];
    mc_instance_list candidates; /* those of the re-export */
    size_t next;                 /* the candidates before this one are taken */
} key_group;

/* Writes the object's key, or nothing if it has none. */
typedef void key_writer(mc_text *key, mc_object_pairs *pairs, mc_side side, mc_instance object);

static const mvdcert_schema *other_schema(const mc_object_pairs *pairs, mc_side side)
{
    return pairs->readers[side == MC_ORIGINAL ? MC_REEXPORT : MC_ORIGINAL].schema;
}

static const char *common_class(const mc_object_pairs *pairs, mc_side side, mc_instance object)
{
    const mc_reader *const reader = &pairs->readers[side];
    return mc_common_class(reader->schema, mc_model_type(reader->model, object),
                           other_schema(pairs, side));
}

static mc_slice name_of(mc_reader *reader, mc_instance object)
{
    return mc_slice_trim(mc_read_text(reader, object, "IfcRoot.Name"));
}

static void global_id_key(mc_text *key, mc_object_pairs *pairs, mc_side side, mc_instance object)
{
    const mc_slice id = mc_read_text(&pairs->readers[side], object, "IfcRoot.GlobalId");
    mc_text_append(key, id.data, id.length);
}

/* These two tell apart the objects of a faulty file that gives several of them one GlobalId. */
static void id_and_class_key(mc_text *key, mc_object_pairs *pairs, mc_side side, mc_instance object)
{
    global_id_key(key, pairs, side, object);
    if (key->length)
        mc_text_add(key, common_class(pairs, side, object));
}

static void full_key(mc_text *key, mc_object_pairs *pairs, mc_side side, mc_instance object)
{
    id_and_class_key(key, pairs, side, object);
    const mc_slice name = name_of(&pairs->readers[side], object);
    if (key->length)
        mc_text_append(key, name.data, name.length);
}

/* A file has only one project, so projects pair without a Name. */
static void add_name(mc_text *key, mc_reader *reader, mc_instance object, const char *class_name)
{
    const bool is_project = mc_is_a(reader, object, "IfcProject");
    const mc_slice name = is_project ? mc_slice_of("project") : name_of(reader, object);
    if (!name.length)
        return;
    mc_text_add(key, class_name);
    mc_text_add_char(key, ' ');
    mc_text_append(key, name.data, name.length);
}

static void specific_key(mc_text *key, mc_object_pairs *pairs, mc_side side, mc_instance object)
{
    mc_reader *const reader = &pairs->readers[side];
    add_name(key, reader, object, mc_specific_class(reader, object, other_schema(pairs, side)));
}

static void common_key(mc_text *key, mc_object_pairs *pairs, mc_side side, mc_instance object)
{
    add_name(key, &pairs->readers[side], object, common_class(pairs, side, object));
}

static void join(mc_object_pairs *pairs, mc_instance before, mc_instance after)
{
    pairs->partners[MC_ORIGINAL][before] = after + 1;
    pairs->partners[MC_REEXPORT][after] = before + 1;
}

/* NULL if the object has no key. */
static key_group *group_of(mc_map *groups, mc_text *key, key_writer *write_key,
                           mc_object_pairs *pairs, mc_side side, mc_instance object)
{
    mc_text_truncate(key, 0);
    write_key(key, pairs, side, object);
    if (!key->length)
        return NULL;
    void **const place = mc_map_place(groups, pairs->arena, (mc_slice){key->data, key->length});
    if (!*place)
        *place = MC_NEW(pairs->arena, key_group);
    return *place;
}

static bool is_all_paired(const mc_object_pairs *pairs)
{
    return pairs->by_global_id + pairs->by_name == pairs->objects[MC_ORIGINAL].count;
}

/* Pairs the objects that have no partner yet and equal keys, in file order, and counts them. A key
 * that must be unique must be so among all objects, whether they are paired or not. */
static size_t pair_by(mc_object_pairs *pairs, mc_map *groups, key_writer *write_key, bool unique)
{
    if (is_all_paired(pairs))
        return 0;
    mc_text key = {.arena = pairs->arena};
    const mc_instance_list *const originals = &pairs->objects[MC_ORIGINAL];
    key_group **const found = MC_NEW_ARRAY(pairs->arena, key_group *, originals->count);
    for (mc_side side = 0; side < MC_SIDES; side++)
        MC_EACH (object, &pairs->objects[side]) {
            const bool is_free = !pairs->partners[side][*object];
            key_group *const group =
                is_free || unique ? group_of(groups, &key, write_key, pairs, side, *object) : NULL;
            if (group)
                group->counts[side]++;
            if (group && is_free && side == MC_ORIGINAL)
                found[object - originals->items] = group;
            else if (group && is_free)
                MC_PUSH_IN(pairs->arena, &group->candidates, *object);
        }
    size_t count = 0;
    for (size_t i = 0; i < originals->count; i++) {
        key_group *const group = found[i];
        if (!group || group->next == group->candidates.count ||
            (unique && group->counts[MC_ORIGINAL] + group->counts[MC_REEXPORT] > MC_SIDES))
            continue;
        join(pairs, originals->items[i], group->candidates.items[group->next++]);
        count++;
    }
    return count;
}

bool mc_types_are_alike(mc_object_pairs *pairs, mc_instance before, mc_instance after)
{
    mc_reader *const original = &pairs->readers[MC_ORIGINAL];
    mc_reader *const reexport = &pairs->readers[MC_REEXPORT];
    return mc_is_a(original, before, "IfcTypeObject") &&
           mc_is_a(reexport, after, "IfcTypeObject") && !mc_is_deleted(reexport, after) &&
           mc_slice_equal(name_of(original, before), name_of(reexport, after)) &&
           mc_same_class(original, before, reexport, after);
}

/* A type that is still without a partner is paired with the type of an occurrence's partner, if the
 * two are alike. Several types may get the same partner in this way. */
static void pair_types_by_occurrences(mc_object_pairs *pairs)
{
    MC_EACH (object, &pairs->objects[MC_ORIGINAL]) {
        const mc_instance before = mc_type_object(&pairs->readers[MC_ORIGINAL], *object);
        if (before == MC_NO_INSTANCE || pairs->partners[MC_ORIGINAL][before] ||
            mc_is_deleted(&pairs->readers[MC_ORIGINAL], before))
            continue;
        const mc_instance after = mc_type_object(&pairs->readers[MC_REEXPORT],
                                                 mc_partner_of(pairs, MC_ORIGINAL, *object));
        if (mc_types_are_alike(pairs, before, after)) {
            join(pairs, before, after);
            pairs->by_name++;
        }
    }
}

static void open_side(mc_object_pairs *pairs, mc_side side, const mvdcert_model *model)
{
    mc_reader *const reader = &pairs->readers[side];
    *reader = mc_reader_open(model, pairs->arena);
    pairs->partners[side] = MC_NEW_ARRAY(pairs->arena, uint32_t, mc_model_count(model));
    const mc_instances all = mc_read_extent(reader, "IfcObjectDefinition");
    MC_EACH (object, &all)
        if (!mc_is_deleted(reader, *object))
            MC_PUSH_IN(pairs->arena, &pairs->objects[side], *object);
}

mc_object_pairs *mc_pair_objects(const mvdcert_model *original, const mvdcert_model *reexport,
                                 mc_arena *arena)
{
    mc_object_pairs *const pairs = MC_NEW(arena, mc_object_pairs);
    pairs->arena = arena;
    open_side(pairs, MC_ORIGINAL, original);
    open_side(pairs, MC_REEXPORT, reexport);
    pairs->by_global_id += pair_by(pairs, &(mc_map){0}, full_key, false);
    pairs->by_global_id += pair_by(pairs, &(mc_map){0}, id_and_class_key, false);
    pairs->by_global_id += pair_by(pairs, &(mc_map){0}, global_id_key, false);
    if (pairs->readers[MC_ORIGINAL].schema != pairs->readers[MC_REEXPORT].schema)
        pairs->by_name += pair_by(pairs, &(mc_map){0}, specific_key, true);
    pairs->by_name += pair_by(pairs, &pairs->names, common_key, true);
    pair_types_by_occurrences(pairs);
    return pairs;
}

const char *mc_why_unpaired(mc_object_pairs *pairs, mc_instance object)
{
    mc_text key = {.arena = pairs->arena};
    const key_group *const group =
        group_of(&pairs->names, &key, common_key, pairs, MC_ORIGINAL, object);
    if (!group)
        return "no object of the re-export has its GlobalId, and it has no Name to pair by";
    if (!group->counts[MC_REEXPORT])
        return "no object of the re-export has its GlobalId, or its class and Name";
    if (group->counts[MC_ORIGINAL] + group->counts[MC_REEXPORT] == MC_SIDES)
        return "no object of the re-export has its GlobalId, and the one with its Name has that "
               "of another object";
    return mc_arena_format(pairs->arena,
                           "no object of the re-export has its GlobalId, and its Name is not "
                           "unique (%zu in the original, %zu in the re-export)",
                           group->counts[MC_ORIGINAL], group->counts[MC_REEXPORT]);
}
