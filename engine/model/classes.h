/* An object's class in terms that hold across IFC releases. Classes are given by their names in the
 * newest release: IfcWall for IfcWallStandardCase, and IfcDoorType for IfcDoorStyle. */
#ifndef MC_MODEL_CLASSES_H
#define MC_MODEL_CLASSES_H

#include "engine/model/reader.h"

/* The nearest class of the entity that the other schema has too. An element or element type that
 * the other schema cannot write as anything but a proxy is of the proxy's class. */
const char *mc_common_class(const mvdcert_schema *schema, mc_type_id entity,
                            const mvdcert_schema *other);

/* The object's own class, unless its type stands for one that only the other schema has: an IFC2X3
 * IfcFlowTerminal with an IfcAirTerminalType is what IFC4 calls an IfcAirTerminal. */
const char *mc_specific_class(mc_reader *reader, mc_instance object, const mvdcert_schema *other);

/* Whether the two objects, which are in different models, are of one class as far as both schemas
 * can say. */
bool mc_same_class(mc_reader *a_reader, mc_instance a, mc_reader *b_reader, mc_instance b);

#endif
