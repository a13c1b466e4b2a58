#include "engine/graph/checks/judgement.h"

#include <inttypes.h>

enum { FAULTS_SHOWN = 5 };

void mc_judge_wrong(mc_judgement *judgement, const char *format, ...)
{
    if (++judgement->fault_count > FAULTS_SHOWN || !judgement->reason)
        return;
    mc_text_add(judgement->reason, judgement->fault_count > 1 ? "; " : "");
    va_list values;
    va_start(values, format);
    mc_text_vformat(judgement->reason, format, values);
    va_end(values);
}

mvdcert_outcome mc_judge_finish(mc_judgement *judgement, const char *format, ...)
{
    if (judgement->fault_count > FAULTS_SHOWN && judgement->reason)
        mc_text_format(judgement->reason, "; and %zu more", judgement->fault_count - FAULTS_SHOWN);
    if (judgement->fault_count)
        return MVDCERT_WRONG;
    if (judgement->compared)
        return MVDCERT_PASS;
    if (judgement->reason) {
        va_list values;
        va_start(values, format);
        mc_text_vformat(judgement->reason, format, values);
        va_end(values);
    }
    return MVDCERT_ABSENT;
}

void mc_add_instance_label(mc_text *text, const mc_reader *reader, mc_instance instance)
{
    mc_text_format(text, "%s #%" PRIu64,
                   mc_type_label(reader, mc_model_type(reader->model, instance)),
                   mc_model_id(reader->model, instance));
}
