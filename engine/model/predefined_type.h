/* Reading PredefinedType, which each entity declares for itself and so is no one field. */
#ifndef MC_MODEL_PREDEFINED_TYPE_H
#define MC_MODEL_PREDEFINED_TYPE_H

#include "engine/model/reader.h"

bool mc_has_predefined_type(const mc_reader *reader, mc_instance instance);

/* The instance's own item; empty if it has none. A malformed value is a fault of the reader. */
mc_slice mc_own_predefined_type(mc_reader *reader, mc_instance instance);

/* The field in which an object or type names a USERDEFINED kind, or NULL. */
mc_field mc_user_type_field(const mc_reader *reader, mc_instance instance);

/* ---- For comparing across releases. IFC2X3's ShapeType counts as the PredefinedType. ---- */

/* The object's PredefinedType, or else its type's. Empty if that is missing or NOTDEFINED. */
mc_slice mc_predefined_item(mc_reader *reader, mc_instance object);

/* Whether the schema lets the object or its type have that PredefinedType. */
bool mc_admits_predefined_type(mc_reader *reader, mc_instance object, mc_slice item);

#endif
