/* Turning ifcXML into SPF text, so that one store and one set of layers serve both.
 *
 *      7 <IfcProject id="i12" Name="House">              7 #12=IFCPROJECT($,$,'House',...);
 *      8   <IsDecomposedBy>                              8
 *      9     <IfcRelAggregates>                          9 #21=IFCRELAGGREGATES(...,#12,(#20));
 *     10       <RelatedObjects><IfcSite ref="i20"/>
 *
 * Each record stands on the line of its start tag. An id of the form i12 gives the instance its
 * number; all other instances are numbered after the highest of those. Both the ISO 10303-28 form
 * of IFC2X3 and the IFC4 form are read, and so are the mixtures that exporters write.
 *
 * A fault that SPF can spell, such as a word for a number, is carried over for the schema layer to
 * report. Only the others become findings here. */
#ifndef MC_MODEL_IFCXML_IFCXML_H
#define MC_MODEL_IFCXML_IFCXML_H

#include "engine/base/buffer.h"
#include "engine/base/hasher.h"
#include "engine/model/findings.h"

/* Fills an empty `spf`. `xml` is UTF-8 whatever it declares, and is used up,
 * except for what `hasher` has yet to read of it. */
mvdcert_status mc_ifcxml_to_spf(mc_buffer *spf, mc_findings *findings, mc_buffer *xml,
                                const mc_hasher *hasher, const char *name,
                                const mvdcert_model_options *options, mvdcert_error *error);

#endif
