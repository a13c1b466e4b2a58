/* Windows has no iconv. This one converts its code pages, UTF-16 and UTF-32 to and from UTF-8. The
 * Windows build finds it as <iconv.h>, and builds libxml2 with it too. */
#ifndef MC_SYSTEM_WINDOWS_ICONV_H
#define MC_SYSTEM_WINDOWS_ICONV_H

#include <stddef.h>

#define iconv_open mc_iconv_open
#define iconv mc_iconv
#define iconv_close mc_iconv_close

typedef struct mc_converter *iconv_t;

iconv_t iconv_open(const char *to, const char *from);
size_t iconv(iconv_t converter, char **in, size_t *in_left, char **out, size_t *out_left);
int iconv_close(iconv_t converter);

#endif
