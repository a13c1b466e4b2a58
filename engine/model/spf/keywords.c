#include "engine/model/spf/keywords.h"

const mc_keyword *mc_keyword_learn(mc_keyword *slot, const mvdcert_schema *schema, const char *at)
{
    const char *start = at;
    while (mc_is_space(*start))
        start++;
    const char *end = start;
    while ((*end >= 'A' && *end <= 'Z') || mc_is_digit(*end) || *end == '_')
        end++;
    const char *open = end;
    while (mc_is_space(*open))
        open++;
    if (*open != '(' || open - at >= UINT16_MAX)
        return NULL;
    const mc_type_id type = mc_schema_find(schema, (mc_slice){start, (size_t)(end - start)});
    if (type == MC_NO_TYPE)
        return NULL;
    *slot = (mc_keyword){at, (uint16_t)(open + 1 - at), type};
    return slot;
}
