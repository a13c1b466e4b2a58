#include "engine/model/spf/keywords.h"

#include "engine/model/spf/token.h"

const mc_keyword *mc_keyword_learn(mc_keyword *slot, const mvdcert_schema *schema, const char *at)
{
    const char *start = mc_skip_spaces(at);
    const char *end = start;
    while ((*end >= 'A' && *end <= 'Z') || mc_is_digit(*end) || *end == '_')
        end++;
    const char *open = mc_skip_spaces(end);
    if (*open != '(' || open - at >= UINT16_MAX)
        return NULL;
    const mc_type_id type = mc_schema_find(schema, (mc_slice){start, (size_t)(end - start)});
    if (type == MC_NO_TYPE)
        return NULL;
    *slot = (mc_keyword){at, (uint16_t)(open + 1 - at), type};
    return slot;
}
