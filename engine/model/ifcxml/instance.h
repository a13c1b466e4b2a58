/* The instances whose elements are open. Their attributes arrive in any order, and one instance may
 * interrupt another, so the values wait on a stack until the end tag. A zeroed stack is empty. */
#ifndef MC_MODEL_IFCXML_INSTANCE_H
#define MC_MODEL_IFCXML_INSTANCE_H

#include "engine/model/ifcxml/records.h"

/* An attribute's SPF text in the stack's `values`. */
typedef struct mc_ifcxml_slot {
    size_t start, length;
    bool flat;         /* a list of lists that was given as one list */
    size_t row_length; /* of such a list, if the file says */
} mc_ifcxml_slot;

typedef struct mc_ifcxml_instance {
    mc_ifcxml_key key;
    mc_type_id entity;
    size_t record, first_slot, first_value;
} mc_ifcxml_instance;

typedef struct mc_ifcxml_stack {
    MC_VECTOR(mc_ifcxml_slot) slots;
    mc_buffer values;
} mc_ifcxml_stack;

/* Takes the instance's `key` and `entity`, and fills in the rest. False if memory ran out. */
bool mc_ifcxml_open_instance(mc_ifcxml_instance *instance, mc_ifcxml_stack *stack,
                             mc_ifcxml_records *records, const mvdcert_schema *schema,
                             uint64_t line);
void mc_ifcxml_close_instance(const mc_ifcxml_instance *instance, mc_ifcxml_stack *stack,
                              mc_ifcxml_records *records, const mvdcert_schema *schema);

/* Adds a record without attributes, for the schema layer to find unknown. */
void mc_ifcxml_add_unknown(mc_ifcxml_records *records, mc_ifcxml_key key, mc_slice name,
                           uint64_t line);

#endif
