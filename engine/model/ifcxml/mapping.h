/* From elements to instances and values. Each open element has a frame that says what may stand
 * inside it. The two forms of ifcXML differ in who carries an instance:
 *
 *     <OwningUser><IfcPersonAndOrganization id="i3">...     ISO 10303-28: an element of its own
 *     <OwningUser id="i3"><ThePerson>...                    IFC4: the attribute's element
 *
 * Which it is shows at the latest with the first child, so files need not keep to one form. */
#ifndef MC_MODEL_IFCXML_MAPPING_H
#define MC_MODEL_IFCXML_MAPPING_H

#include "engine/model/ifcxml/instance.h"
#include "engine/model/ifcxml/names.h"
#include "engine/model/ifcxml/tag.h"

/* Set `names.schema` and `findings` in a zeroed one. */
typedef struct mc_ifcxml_mapping {
    mc_ifcxml_names names;
    mc_findings *findings;
    mc_ifcxml_records records;
    mc_ifcxml_stack stack;
    MC_VECTOR(struct mc_ifcxml_frame) frames;
    mc_buffer text; /* of the innermost element */
} mc_ifcxml_mapping;

/* For the elements below <ifcXML> or <uos>. No call may follow once memory has run out. */
void mc_ifcxml_start(mc_ifcxml_mapping *mapping, const mc_tag *tag);
void mc_ifcxml_text(mc_ifcxml_mapping *mapping, mc_slice text, uint64_t line);
void mc_ifcxml_end(mc_ifcxml_mapping *mapping);

static inline bool mc_ifcxml_out_of_memory(const mc_ifcxml_mapping *mapping)
{
    return mapping->records.failed || mapping->records.bodies.failed ||
           mapping->stack.values.failed || mapping->text.failed;
}

void mc_ifcxml_mapping_free(mc_ifcxml_mapping *mapping);

#endif
