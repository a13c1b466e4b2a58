/* Property sets and quantity sets as objects have them, the inherited ones included. */
#ifndef MC_MODEL_PROPERTIES_H
#define MC_MODEL_PROPERTIES_H

#include "engine/base/map.h"
#include "engine/model/reader.h"

typedef MC_VECTOR(mc_instance) mc_instance_list;
typedef MC_VECTOR(mc_value) mc_value_list;

/* Replaces the list by the sets of an occurrence or a type. */
void mc_own_sets(mc_instance_list *sets, mc_reader *reader, mc_instance object);

/* The same, followed by the sets of the occurrence's type. */
void mc_all_sets(mc_instance_list *sets, mc_reader *reader, mc_instance object);

/* One relationship may give thousands of sets to thousands of objects. A filter remembers which
 * sets of a long list it kept, so that it is not asked about them for each object. */
typedef struct mc_set_filter {
    bool (*keeps)(void *context, mc_instance set);
    void *context;
    mc_map kept; /* by the instance that lists the sets */
} mc_set_filter;

/* As the two above, for the sets that the filter keeps. */
void mc_own_sets_kept(mc_instance_list *sets, mc_reader *reader, mc_instance object,
                      mc_set_filter *filter);
void mc_all_sets_kept(mc_instance_list *sets, mc_reader *reader, mc_instance object,
                      mc_set_filter *filter);

static inline mc_instance mc_type_object(mc_reader *reader, mc_instance object)
{
    return mc_read_across(reader, object, "IfcRelDefinesByType.RelatedObjects",
                          "IfcRelDefinesByType.RelatingType");
}

/* The field that holds a set's properties or quantities. */
mc_field mc_members_field(const mc_reader *reader, mc_instance set);
mc_slice mc_member_name(mc_reader *reader, mc_instance member);

/* Replaces the list by the values of a property or quantity of any kind. Blank text is no value. */
void mc_member_values(mc_value_list *values, mc_reader *reader, mc_instance member);

/* Appends the values of one field alone, such as a lower bound. */
void mc_add_field_values(mc_value_list *values, mc_reader *reader, mc_instance member,
                         mc_field field);

/* The first member of that name, in the sets of that name, that has a value; else the first that
 * has none; else MC_NO_INSTANCE. `values` gets its values. A NULL `set_name` stands for any. */
mc_instance mc_find_member(mc_value_list *values, mc_reader *reader, const mc_instance_list *sets,
                           const mc_slice *set_name, mc_slice name);

#endif
