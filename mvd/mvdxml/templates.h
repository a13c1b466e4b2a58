/* Reading concept templates, and references to them. */
#ifndef MC_MVDXML_TEMPLATES_H
#define MC_MVDXML_TEMPLATES_H

#include "mvd/mvdxml/elements.h"

/* Reads the file's <Templates>, which may be NULL. Returns a fault if something else that holds
 * rules stands among them. */
const char *mc_read_templates(mc_mvdxml_reader *reader, xmlNode *list);

/* Adds a <Template> reference. `prefix` stands unless it has an IdPrefix of its own. */
void mc_read_template_use(mc_mvdxml_reader *reader, mc_template_uses *uses, const xmlNode *element,
                          const char *prefix);

#endif
