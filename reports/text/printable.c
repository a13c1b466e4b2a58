#include "engine/base/text.h"
#include "mvdcert/reports.h"

char *mvdcert_text_printable(const char *text)
{
    mc_text printable = {0};
    for (;;) {
        const size_t length = strcspn(text, "\n");
        mc_text_add_printable(&printable, (mc_slice){text, length});
        if (!text[length])
            break;
        mc_text_add_char(&printable, '\n');
        text += length + 1;
    }
    char *bytes;
    return mc_text_release(&bytes, NULL, &printable, NULL) == MVDCERT_OK ? bytes : NULL;
}
