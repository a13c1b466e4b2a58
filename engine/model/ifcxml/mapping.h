/* Maps XML elements to instances and values. Each open element has a frame on a stack, whose kind
 * says what the element may contain:
 *
 *     <IfcPolyline id="i5">                INSTANCE   opens record #5
 *       <Points>                           VALUE      attribute 0, a list; writes `(`
 *         <IfcCartesianPoint ref="i3"/>    REFERENCE  writes `#3`
 *         <IfcCartesianPoint id="i4"       INSTANCE   writes `,#4`, and opens record #4
 *             Coordinates="1 2"/>                     closes #4 as IFCCARTESIANPOINT((1.,2.))
 *       </Points>                                     writes `)`
 *     </IfcPolyline>                                  closes #5 as IFCPOLYLINE((#3,#4))
 *
 * The values of open instances wait in instance.h's stack, and finished records in records.h.
 *
 * The two forms of ifcXML differ in which element is the instance:
 *
 *     <OwningUser><IfcPersonAndOrganization id="i3">...     ISO 10303-28: an element of its own
 *     <OwningUser id="i3"><ThePerson>...                    IFC4: the attribute's element
 *
 * The form is decided for each element, by its first child at the latest, so forms may be mixed. */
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
