/* How a cell of a spreadsheet is coloured. Every mark is a tone too. */
#ifndef MC_WORKBOOK_TONE_H
#define MC_WORKBOOK_TONE_H

#include "reports/certificate.h"

typedef enum mc_tone {
    MC_TONE_UNMET = MC_MARK_UNMET,
    MC_TONE_NOT_EVALUABLE = MC_MARK_NOT_EVALUABLE,
    MC_TONE_WAIVED = MC_MARK_WAIVED,
    MC_TONE_WARNING = MC_MARK_WARNING,
    MC_TONE_NOT_PROVIDED = MC_MARK_NOT_PROVIDED,
    MC_TONE_MET = MC_MARK_MET,
    MC_TONE_NOT_EXERCISED = MC_MARK_NOT_EXERCISED,
    MC_TONE_PLAIN = MC_MARK_COUNT,
    MC_TONE_HEADING,
    MC_TONE_COUNT,
} mc_tone;

static inline mc_tone mc_verdict_tone(mvdcert_verdict verdict, size_t waiver_count)
{
    if (verdict == MVDCERT_CONFORMS)
        return waiver_count ? MC_TONE_WAIVED : MC_TONE_MET;
    return verdict == MVDCERT_FAILS ? MC_TONE_UNMET : MC_TONE_NOT_EVALUABLE;
}

#endif
