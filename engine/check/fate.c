#include "mvdcert/case.h"

const char *mvdcert_fate_name(mvdcert_fate fate)
{
    static const char *const names[MVDCERT_FATE_COUNT] = {
        "conforms", "incomplete", "fails", "other-schema", "unreadable", "timed-out", "crashed"};
    return (unsigned)fate < MVDCERT_FATE_COUNT ? names[fate] : "";
}

mvdcert_verdict mvdcert_fate_verdict(mvdcert_fate fate)
{
    if (fate == MVDCERT_FATE_CONFORMS)
        return MVDCERT_CONFORMS;
    return fate == MVDCERT_FATE_INCOMPLETE || fate == MVDCERT_FATE_OTHER_SCHEMA ? MVDCERT_INCOMPLETE
                                                                                : MVDCERT_FAILS;
}
