#include "engine/compare/roundtrip/aspects.h"

#include "engine/base/limits.h"
#include "engine/geometry/body.h"
#include "engine/graph/phrase.h"
#include "engine/model/classes.h"
#include "engine/model/predefined_type.h"
#include "engine/model/relations.h"

/* Adds the facts of one aspect of one side's object. */
typedef void fact_reader(mc_facts *facts, mc_roundtrip *trip, mc_instance object);

mc_roundtrip *mc_roundtrip_new(mc_object_pairs *pairs, double tolerance)
{
    mc_roundtrip *const trip = MC_NEW(pairs->arena, mc_roundtrip);
    *trip = (mc_roundtrip){.pairs = pairs, .tolerance = tolerance};
    trip->moves.reason.arena = pairs->arena;
    for (mc_side side = 0; side < MC_SIDES; side++) {
        trip->facts[side].converter = mc_value_converter_open(&pairs->readers[side]);
        trip->geometries[side] = mc_geometry_new(&pairs->readers[side]);
    }
    trip->sets = mc_set_comparer_new(pairs, trip->facts, tolerance);
    return trip;
}

static void add_class(mc_text *text, mc_roundtrip *trip, mc_side side)
{
    mc_reader *const reader = &trip->pairs->readers[side];
    const mc_instance object = trip->objects[side];
    const mvdcert_schema *const other = trip->pairs->readers[MC_REEXPORT - side].schema;
    const char *const specific = mc_specific_class(reader, object, other);
    mc_text_add(text, mc_entity_name(reader->model, object));
    if (strcmp(specific, mc_specific_class(reader, object, reader->schema)) != 0)
        mc_text_format(text, " (by its type an %s)", specific);
}

void mc_compare_class(mc_carried *outcome, mc_roundtrip *trip)
{
    mc_reader *const original = &trip->pairs->readers[MC_ORIGINAL];
    mc_reader *const reexport = &trip->pairs->readers[MC_REEXPORT];
    const mc_instance before = trip->objects[MC_ORIGINAL], after = trip->objects[MC_REEXPORT];
    if (!mc_same_class(original, before, reexport, after)) {
        mc_text *const text = mc_note_difference(outcome, MC_CHANGED);
        mc_text_add(text, "it is an ");
        add_class(text, trip, MC_REEXPORT);
        mc_text_add(text, ", was an ");
        add_class(text, trip, MC_ORIGINAL);
        return;
    }
    const mc_slice was = mc_predefined_item(original, before);
    const mc_slice is = mc_predefined_item(reexport, after);
    if (!was.length || mc_slice_same_word(was, is) ||
        (original->schema != reexport->schema && !mc_admits_predefined_type(reexport, after, was)))
        mc_note_carried(outcome);
    else
        mc_text_format(mc_note_difference(outcome, is.length ? MC_CHANGED : MC_LOST),
                       "PredefinedType is %.*s%s, was %.*s", MC_SLICE_ARGS(is),
                       is.length ? "" : "lost", MC_SLICE_ARGS(was));
}

static void compare_by_facts(mc_carried *outcome, mc_roundtrip *trip, fact_reader *read_facts)
{
    for (mc_side side = 0; side < MC_SIDES; side++) {
        mc_facts_clear(&trip->facts[side]);
        read_facts(&trip->facts[side], trip, trip->objects[side]);
        if (!trip->facts[MC_ORIGINAL].values.count)
            return;
    }
    mc_compare_facts(outcome, NULL, &trip->facts[MC_ORIGINAL], &trip->facts[MC_REEXPORT],
                     trip->tolerance);
}

static int position_of(const mc_roundtrip *trip, mc_side side, const char *attribute)
{
    const mc_reader *const reader = &trip->pairs->readers[side];
    return mc_find_attribute(reader->schema, mc_model_type(reader->model, trip->objects[side]),
                             attribute);
}

/* An attribute counts where both entities have it. */
static void read_names(mc_facts *facts, mc_roundtrip *trip, mc_instance object)
{
    static const char *const attributes[] = {
        "Name", "LongName", "Description", "ObjectType", "ElementType", "Tag", "Identification"};
    const mc_reader *const reader = facts->converter.reader;
    const mc_side side = (mc_side)(facts - trip->facts);
    for (size_t i = 0; i < MC_COUNT(attributes); i++) {
        const int position = position_of(trip, side, attributes[i]);
        if (position < 0 || position_of(trip, MC_REEXPORT - side, attributes[i]) < 0)
            continue;
        const mc_value value = mc_model_attribute(reader->model, object, (unsigned)position);
        mc_add_fact(facts, (mc_fact){.name = mc_slice_of(attributes[i])});
        mc_add_model_value(facts, &value, MC_NO_INSTANCE);
    }
}

void mc_compare_names(mc_carried *outcome, mc_roundtrip *trip)
{
    compare_by_facts(outcome, trip, read_names);
}

void mc_compare_properties(mc_carried *outcome, mc_roundtrip *trip)
{
    mc_compare_sets(outcome, &trip->moves, trip->sets, trip->objects, false);
}

void mc_compare_quantities(mc_carried *outcome, mc_roundtrip *trip)
{
    mc_compare_sets(outcome, &trip->moves, trip->sets, trip->objects, true);
}

/* An occurrence overrides its type's codes system by system. */
static void read_classifications(mc_facts *facts, mc_roundtrip *trip, mc_instance object)
{
    mc_reader *const reader = facts->converter.reader;
    const mc_instance holders[] = {object, mc_type_object(reader, object)};
    for (size_t i = 0; i < MC_COUNT(holders); i++) {
        mc_own_classifications(&trip->classifications, reader, holders[i]);
        MC_EACH (found, &trip->classifications) {
            const mc_slice system = mc_slice_trim(found->system);
            mc_add_fact(facts, (mc_fact){.set = system,
                                         .name = mc_slice_of("Code"),
                                         .inherited = i > 0,
                                         .may_move = !system.length});
            mc_add_fact_value(facts, mc_neutral_text(found->code));
        }
    }
}

void mc_compare_classifications(mc_carried *outcome, mc_roundtrip *trip)
{
    compare_by_facts(outcome, trip, read_classifications);
}

/* Layers keep their order and thickness. Any other material need only be there, also as a layer. */
static void read_materials(mc_facts *facts, mc_roundtrip *trip, mc_instance object)
{
    mc_reader *const reader = facts->converter.reader;
    mc_materials_of(&trip->materials, reader, object);
    size_t layers = 0;
    MC_EACH (part, &trip->materials) {
        const bool is_layer = part->layer != MC_NO_INSTANCE;
        if (!is_layer || facts == &trip->facts[MC_REEXPORT]) {
            mc_add_fact(facts, (mc_fact){.name = mc_slice_of("the material")});
            mc_add_fact_value(facts, mc_neutral_text(part->name));
        }
        if (!is_layer)
            continue;
        const mc_value thickness = mc_read(reader, part->layer, "IfcMaterialLayer.LayerThickness");
        const char *const name = mc_arena_format(reader->arena, "layer %zu", ++layers);
        mc_add_fact(facts, (mc_fact){.name = mc_slice_of(name)});
        mc_add_fact_value(facts, mc_neutral_text(part->name));
        mc_add_model_value(facts, &thickness, MC_NO_INSTANCE);
    }
}

void mc_compare_materials(mc_carried *outcome, mc_roundtrip *trip)
{
    compare_by_facts(outcome, trip, read_materials);
}

/* A mapped item counts only if its map has an item. `maps_left` ends a circle of maps. */
static bool has_item(const mc_reader *reader, mc_instance representation, unsigned *maps_left)
{
    MC_EACH_ITEM (each, reader, representation, "IfcRepresentation.Items") {
        const mc_instance item = mc_instance_of(&each.item);
        if (mc_is_a(reader, item, "IfcMappedItem") && *maps_left) {
            --*maps_left;
            const mc_instance map = mc_read_target(reader, item, "IfcMappedItem.MappingSource");
            if (has_item(reader,
                         mc_read_target(reader, map, "IfcRepresentationMap.MappedRepresentation"),
                         maps_left))
                return true;
        } else if (mc_is_a(reader, item, "IfcRepresentationItem") &&
                   !mc_is_a(reader, item, "IfcMappedItem")) {
            return true;
        }
    }
    return false;
}

static bool has_body(mc_roundtrip *trip, mc_side side, mc_instance product)
{
    return has_item(&trip->pairs->readers[side], mc_find_body(trip->geometries[side], product),
                    &(unsigned){MC_MAX_SHAPE_DEPTH});
}

/* A program may split an element, as a stair into flights, and give the body to the new parts. */
static bool new_part_has_body(mc_roundtrip *trip)
{
    MC_EACH_PART (part, &trip->pairs->readers[MC_REEXPORT], trip->objects[MC_REEXPORT])
        if (mc_partner_of(trip->pairs, MC_REEXPORT, part.instance) == MC_NO_INSTANCE &&
            mc_is_a(&trip->pairs->readers[MC_REEXPORT], part.instance, "IfcElement") &&
            has_body(trip, MC_REEXPORT, part.instance))
            return true;
    return false;
}

void mc_compare_body(mc_carried *outcome, mc_roundtrip *trip)
{
    if (!has_body(trip, MC_ORIGINAL, trip->objects[MC_ORIGINAL]))
        return;
    if (has_body(trip, MC_REEXPORT, trip->objects[MC_REEXPORT]) || new_part_has_body(trip))
        mc_note_carried(outcome);
    else
        mc_text_add(mc_note_difference(outcome, MC_LOST), "its Body representation is lost");
}
