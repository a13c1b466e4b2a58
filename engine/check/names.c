#include "engine/base/vector.h"
#include "mvdcert/result.h"

/* Each list of words is in the order of its enumeration. */
#define DEFINE_NAMES(function, type, parameter, ...)                                               \
    const char *function(type parameter)                                                           \
    {                                                                                              \
        static const char *const names[] = {__VA_ARGS__};                                          \
        return (size_t)parameter < MC_COUNT(names) ? names[parameter] : "";                        \
    }

DEFINE_NAMES(mvdcert_layer_status_name, mvdcert_layer_status, status, "not-run", "pass", "warn",
             "fail")
DEFINE_NAMES(mvdcert_severity_name, mvdcert_severity, severity, "warning", "error")
DEFINE_NAMES(mvdcert_outcome_name, mvdcert_outcome, outcome, "pass", "absent", "wrong")
DEFINE_NAMES(mvdcert_level_name, mvdcert_level, level, "none", "required", "optional",
             "discouraged", "excluded")
DEFINE_NAMES(mvdcert_requirement_status_name, mvdcert_requirement_status, status, "met", "unmet",
             "not-exercised", "not-evaluable")
DEFINE_NAMES(mvdcert_effect_name, mvdcert_effect, effect, "none", "not-provided", "warning",
             "incomplete", "failure")
DEFINE_NAMES(mvdcert_verdict_name, mvdcert_verdict, verdict, "conforms", "incomplete", "fails")
