/* Findings name the set and the member in place of an attribute, so that each thing to mend is a
 * group of its own. */
#include "engine/normative/standard_sets.h"

#include "engine/base/suggest.h"
#include "engine/model/predefined_type.h"
#include "engine/model/properties.h"
#include "engine/normative/data.h"
#include "engine/normative/set_definitions.h"

static const char *text_of(mc_judge *judge, mc_slice slice)
{
    return mc_arena_copy(judge->scratch, slice.data, slice.length);
}

/* ---- Who has the set ---- */

typedef enum owner_fit { FITS, IS_A_TYPE, OTHER_ENTITY, OTHER_PREDEFINED_TYPE } owner_fit;

/* The owners in one relationship that may not have a set. */
typedef struct misfits {
    size_t count;
    mc_instance first;
    mc_read_fault fault;
} misfits;

static mc_slice user_type(mc_reader *reader, mc_instance object)
{
    const mc_field field = mc_user_type_field(reader, object);
    return field ? mc_read_text(reader, object, field) : mc_slice_of("");
}

/* Where an entity has no PredefinedType, the standard's definitions mean its ObjectType. */
static mc_slice predefined_type_in_force(mc_judge *judge, mc_instance object)
{
    const mc_instance holders[] = {object, mc_type_object(judge->reader, object)};
    for (size_t i = 0; i < MC_COUNT(holders); i++) {
        const mc_slice item = mc_own_predefined_type(judge->reader, holders[i]);
        if (mc_slice_same_word(item, mc_slice_of("USERDEFINED")))
            return user_type(judge->reader, holders[i]);
        if (item.length)
            return item;
    }
    return mc_has_predefined_type(judge->reader, object) ? mc_slice_of("")
                                                         : user_type(judge->reader, object);
}

static bool is_of_owner(const mvdcert_schema *schema, mc_type_id entity, const mc_set_owner *owner)
{
    for (size_t i = 0; i < MC_COUNT(owner->entities); i++)
        if (owner->entities[i] != MC_NO_TYPE && mc_is_subtype(schema, entity, owner->entities[i]))
            return true;
    return false;
}

static owner_fit fit_of(mc_judge *judge, const mc_set_definition *definition, mc_instance object)
{
    const mc_type_id entity = mc_model_type(judge->model, object);
    if (definition->occurrences_only && mc_is_a(judge->reader, object, "IfcTypeObject"))
        return IS_A_TYPE;
    owner_fit fit = definition->owners.count ? OTHER_ENTITY : FITS;
    MC_EACH (owner, &definition->owners) {
        if (!is_of_owner(judge->reader->schema, entity, owner))
            continue;
        if (!owner->predefined_type.length ||
            mc_slice_same_word(owner->predefined_type, predefined_type_in_force(judge, object)))
            return FITS;
        fit = OTHER_PREDEFINED_TYPE;
    }
    return fit;
}

static const char *allowed_owners(mc_judge *judge, const mc_set_definition *definition,
                                  mc_instance misfit)
{
    return fit_of(judge, definition, misfit) == IS_A_TYPE
               ? "occurrences"
               : mc_data_items_phrase(judge->scratch, definition->owner_names);
}

static const char *misfit_phrase(mc_judge *judge, const mc_set_definition *definition,
                                 const misfits *found)
{
    mc_text phrase = {.arena = judge->scratch};
    mc_text_add(&phrase, mc_label(judge, found->first));
    if (fit_of(judge, definition, found->first) == OTHER_PREDEFINED_TYPE)
        mc_text_format(&phrase, " whose predefined type is %s",
                       mc_quoted(judge, predefined_type_in_force(judge, found->first)));
    if (found->count > 1)
        mc_text_format(&phrase, " and %zu more", found->count - 1);
    return mc_text_string(&phrase);
}

static void report_misfits(mc_judge *judge, mc_instance set, const mc_set_definition *definition,
                           const misfits *found)
{
    MC_BROKEN(judge, set, definition->name, allowed_owners(judge, definition, found->first),
              misfit_phrase(judge, definition, found),
              "%s is not defined for this owner; take it away, or use a set of your own",
              definition->name);
}

static const mc_field owners_field = "IfcRelDefinesByProperties.RelatedObjects";

/* An owner is judged even if the schema does not allow it here, as IFC2X3 does not allow types. */
static misfits find_misfits(mc_judge *judge, const mc_set_definition *definition, mc_instance link)
{
    mc_reader *const reader = judge->reader;
    const mc_read_fault earlier = mc_reader_take_fault(reader);
    misfits found = {0};
    for (mc_items each = mc_items_of(reader, mc_read(reader, link, owners_field));
         mc_items_next(&each);) {
        if (each.item.kind != MC_VALUE_INSTANCE || each.item.type == MC_NO_TYPE)
            mc_reader_note_fault(reader, (mc_read_fault){link, owners_field});
        else if (fit_of(judge, definition, each.item.instance) != FITS && found.count++ == 0)
            found.first = each.item.instance;
    }
    found.fault = mc_reader_take_fault(reader);
    mc_reader_note_fault(reader, earlier);
    return found;
}

static void *make_misfit_cache(mc_reader *reader)
{
    return MC_NEW(reader->arena, mc_map);
}

/* One relationship may give thousands of sets to thousands of objects. Its objects are then held
 * against each definition once, not against each set. */
static misfits misfits_of(mc_judge *judge, const mc_set_definition *definition, mc_instance link)
{
    mc_reader *const reader = judge->reader;
    if (mc_read(reader, link, "IfcRelDefinesByProperties.RelatingPropertyDefinition").kind !=
        MC_VALUE_LIST)
        return find_misfits(judge, definition, link);
    const uintptr_t key[] = {(uintptr_t)definition, link};
    void **const place = mc_map_place(mc_thread_value(judge, make_misfit_cache), reader->arena,
                                      (mc_slice){(const char *)key, sizeof key});
    if (!*place) {
        const misfits found = find_misfits(judge, definition, link);
        *place = mc_arena_copy(reader->arena, &found, sizeof found);
    }
    return *(const misfits *)*place;
}

static void judge_owners(mc_judge *judge, mc_instance set, const mc_set_definition *definition)
{
    const mc_instances links = mc_read_referrers(
        judge->reader, "IfcRelDefinesByProperties.RelatingPropertyDefinition", set);
    MC_EACH (link, &links) {
        const misfits found = misfits_of(judge, definition, *link);
        mc_reader_note_fault(judge->reader, found.fault);
        if (found.count)
            report_misfits(judge, set, definition, &found);
    }
    const mc_instances types =
        mc_read_referrers(judge->reader, "IfcTypeObject.HasPropertySets", set);
    MC_EACH (type, &types)
        if (fit_of(judge, definition, *type) != FITS)
            report_misfits(judge, set, definition, &(misfits){.count = 1, .first = *type});
}

/* ---- What the set holds ---- */

typedef struct member_in_set {
    mc_instance set, member;
    const mc_set_definition *definition;
    mc_slice name;
} member_in_set;

static const char *path_of(mc_judge *judge, const member_in_set *at)
{
    return MC_JOIN(judge->scratch, at->definition->name, ".", text_of(judge, at->name));
}

static const char *nearest_name(mc_judge *judge, const member_in_set *at)
{
    mc_suggestion nearest = {.word = text_of(judge, at->name)};
    MC_EACH (known, &at->definition->members)
        mc_suggestion_offer(&nearest, known->name.data);
    return mc_suggestion_phrase(judge->scratch, &nearest);
}

static void judge_single_value(mc_judge *judge, const member_in_set *at, mc_type_id wanted)
{
    const mc_reader *const reader = judge->reader;
    const mc_value value = mc_read(reader, at->member, "IfcPropertySingleValue.NominalValue");
    if (value.kind == MC_VALUE_MISSING || value.kind == MC_VALUE_INVALID ||
        mc_type_conforms(reader->schema, value.type, wanted))
        return;
    MC_BROKEN(judge, at->set, path_of(judge, at), mc_type_label(reader, wanted),
              mc_type_label(reader, value.type), "%s has a value of the wrong type in %s",
              path_of(judge, at), mc_label(judge, at->member));
}

static void judge_enumerated_values(mc_judge *judge, const member_in_set *at, const char *values)
{
    MC_EACH_ITEM (each, judge->reader, at->member, "IfcPropertyEnumeratedValue.EnumerationValues") {
        const mc_slice value = each.item.kind == MC_VALUE_STRING
                                   ? mc_text_of(judge->reader, &each.item)
                                   : each.item.text;
        if (each.item.kind != MC_VALUE_INVALID && !mc_data_has_item(values, value))
            MC_BROKEN(judge, at->set, path_of(judge, at),
                      mc_data_items_phrase(judge->scratch, values), mc_quoted(judge, value),
                      "%s has a value that is not listed in %s", path_of(judge, at),
                      mc_label(judge, at->member));
    }
}

static void judge_defined_member(mc_judge *judge, const member_in_set *at,
                                 const mc_set_member *known)
{
    if (*known->defect)
        MC_PARDONED(judge, at->set, path_of(judge, at), "", "",
                    "%s is right and needs no change, although the standard %s", path_of(judge, at),
                    known->defect);
    if (known->data_type != MC_NO_TYPE)
        judge_single_value(judge, at, known->data_type);
    if (*known->values)
        judge_enumerated_values(judge, at, known->values);
}

static void judge_member(mc_judge *judge, const member_in_set *at, mc_type_id kind)
{
    const mc_reader *const reader = judge->reader;
    const mc_set_member *namesake = NULL;
    MC_EACH (known, &at->definition->members) {
        if (!mc_slice_equal(known->name, at->name))
            continue;
        if (known->kind == MC_NO_TYPE || mc_is_subtype(reader->schema, kind, known->kind)) {
            judge_defined_member(judge, at, known);
            return;
        }
        namesake = known;
    }
    if (namesake)
        MC_BROKEN(judge, at->set, path_of(judge, at), mc_type_label(reader, namesake->kind),
                  mc_label(judge, at->member), "%s is written with the wrong entity",
                  path_of(judge, at));
    else
        MC_BROKEN(judge, at->set, path_of(judge, at), "", "",
                  "%s does not define %s%s; rename %s, or move it to a set of your own",
                  at->definition->name, mc_quoted(judge, at->name), nearest_name(judge, at),
                  mc_label(judge, at->member));
}

void mc_judge_standard_set(mc_judge *judge, mc_instance set, mc_slice name)
{
    mc_reader *const reader = judge->reader;
    const mc_set_definition *const definition = mc_set_definition_of(judge, name);
    if (!definition) {
        MC_BROKEN(judge, set, text_of(judge, name), "", "",
                  "%s defines no set %s; a set of your own needs a name without this prefix",
                  mc_family_name(judge->family), mc_quoted(judge, name));
        return;
    }
    judge_owners(judge, set, definition);
    MC_EACH_ITEM (each, reader, set, mc_members_field(reader, set)) {
        const mc_instance member = mc_instance_of(&each.item);
        if (member != MC_NO_INSTANCE && each.item.type != MC_NO_TYPE)
            judge_member(judge,
                         &(member_in_set){set, member, definition, mc_member_name(reader, member)},
                         each.item.type);
    }
}
