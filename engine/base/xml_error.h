/* The type that libxml2 passes to a structured error handler. It became const in version 2.12. */
#ifndef MC_BASE_XML_ERROR_H
#define MC_BASE_XML_ERROR_H

#include <libxml/parser.h>

#if LIBXML_VERSION >= 21200
typedef const xmlError mc_xml_error;
#else
typedef xmlError mc_xml_error;
#endif

#endif
