/* A start tag, as the XML parser hands it over. Namespaces play no part: exporters get them wrong.
 */
#ifndef MC_MODEL_IFCXML_TAG_H
#define MC_MODEL_IFCXML_TAG_H

#include "engine/base/text.h"

/* Names are interned: equal names have equal addresses for the whole file. */
typedef struct mc_tag_attribute {
    const char *name;
    mc_slice value;
} mc_tag_attribute;

/* A slice's `data` is NULL if the tag lacks that attribute. */
typedef struct mc_tag {
    const char *name;
    uint64_t line;
    mc_slice id;
    mc_slice ref;  /* or href */
    mc_slice type; /* xsi:type, without its prefix */
    mc_slice array_size, position;
    bool nil;
    const mc_tag_attribute *attributes; /* those that can carry IFC data */
    size_t attribute_count;
} mc_tag;

#endif
