/* Finding the values of a table's field in a model. Everything found lies on one stack, which is
 * reused from instance to instance: a caller notes its height, reads what was pushed above that,
 * and sets the height back. */
#ifndef MC_CHECKS_FIELD_VALUES_H
#define MC_CHECKS_FIELD_VALUES_H

#include "engine/graph/checks/field_table.h"
#include "engine/model/properties.h"

/* An instance or a plain value, and where it was read. */
typedef struct mc_found {
    mc_value value;
    mc_slice text;      /* of a string or enumeration item, trimmed */
    mc_instance holder; /* the instance whose attribute or property it is, if any */
    mc_field attribute; /* NULL unless it is an attribute's value */
    mc_instance set, property;
} mc_found;

typedef struct mc_field_search {
    mc_reader reader;
    const char *placeholders; /* texts that are no value, separated by spaces */
    mc_slice column;          /* the name of the field being judged, which is no value either */
    mc_found placeholder;     /* the first that was passed over; its text is empty if none was */
    MC_VECTOR(mc_found) stack;
    mc_instance_list sets;
    mc_value_list values;
} mc_field_search;

mc_found mc_found_instance(mc_instance instance);

/* Pushes what the place leads to from `start`. False if that is nothing. */
bool mc_push_place(mc_field_search *search, const mc_field_place *place, mc_found start);

/* The same for the field's first place that gives a value. */
bool mc_push_field(mc_field_search *search, const mc_table_field *field, mc_found start);

/* Appends a form in which values are equal that differ only in case or in surplus blanks. */
void mc_add_found_key(mc_text *key, const mc_found *found);

/* Appends "'a@b.org' in Pset_X.Manufacturer of IfcPump #12", or "IfcSpace #7 '101'". The holder is
 * left out if it is `subject`. */
void mc_add_found(mc_text *text, mc_field_search *search, const mc_found *found,
                  mc_instance subject);

#endif
