/* Reading mvdXML 1.2's DefaultSettings: the precision and units of the view's numbers. */
#ifndef MC_MVDXML_SETTINGS_H
#define MC_MVDXML_SETTINGS_H

#include "mvd/mvdxml/elements.h"

/* Returns a fault if they cannot be read. */
const char *mc_read_settings(mc_mvdxml_reader *reader, xmlNode *settings);

#endif
