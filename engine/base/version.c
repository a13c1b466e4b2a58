#include "mvdcert/status.h"

const char *mvdcert_version(void)
{
    return MC_VERSION;
}
