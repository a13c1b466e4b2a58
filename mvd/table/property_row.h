/* The concepts that a table adds to a view: each invokes the named check "property". */
#ifndef MC_TABLE_PROPERTY_ROW_H
#define MC_TABLE_PROPERTY_ROW_H

#include "mvd/table/concept_index.h"
#include "mvd/table/layout.h"

/* The concept that a row's cells, one for each mc_table_column, ask for. It is added to the
 * document and the index unless an earlier row asked for the same. */
mvdcert_status mc_property_row_concept(mc_listed_concepts *found, mc_document *document,
                                       mc_concept_index *index, const mc_table *table,
                                       const char *const *cells, uint64_t line);

/* The property set, property and type of a concept that a table added; else NULL. */
const char *const *mc_property_row_cells(const mc_concept *concept);

#endif
