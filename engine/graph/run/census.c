#include "engine/graph/run/census.h"

typedef struct occurrence {
    mc_instance first, second;
    const char *place; /* the first's token in the model's text */
} occurrence;

/* Equal values give equal keys however they are spelled. */
static mc_slice key_of(mc_evaluator *evaluator, const mc_value *value)
{
    const mc_scalar scalar = mc_scalar_of(evaluator->model, value, &evaluator->scratch[0]);
    mc_text *key = &evaluator->scratch[1];
    mc_text_truncate(key, 0);
    mc_text_add_char(key, (char)scalar.kind);
    if (scalar.kind == MC_SCALAR_INSTANCE) {
        mc_text_append(key, &scalar.instance, sizeof scalar.instance);
    } else if (scalar.is_number) {
        const double unsigned_zero = scalar.number + 0.0;
        mc_text_append(key, &unsigned_zero, sizeof unsigned_zero);
    } else if (scalar.kind == MC_SCALAR_WORD) {
        mc_text_add_upper(key, scalar.text);
    } else {
        mc_text_append(key, scalar.text.data, scalar.text.length);
    }
    return (mc_slice){key->data, key->length};
}

void mc_census_add(mc_evaluator *evaluator, const mc_operand *operand)
{
    const mc_value *value = &evaluator->slots[operand->slot].value;
    if (value->kind <= MC_VALUE_INVALID)
        return;
    const mc_instance judged = evaluator->slots[0].value.instance;
    void **known = mc_map_place(&evaluator->censuses[operand->census], evaluator->arena,
                                key_of(evaluator, value));
    occurrence *seen = *known;
    if (!seen) {
        *known = seen = MC_NEW(evaluator->arena, occurrence);
        *seen = (occurrence){judged, MC_NO_INSTANCE, value->text.data};
    } else if (seen->second == MC_NO_INSTANCE &&
               (seen->first != judged || seen->place != value->text.data)) {
        seen->second = judged;
    }
}

mc_instance mc_census_duplicate(mc_evaluator *evaluator, const mc_operand *operand)
{
    const occurrence *seen = mc_map_get(&evaluator->censuses[operand->census],
                                        key_of(evaluator, &evaluator->slots[operand->slot].value));
    if (!seen || seen->second == MC_NO_INSTANCE)
        return MC_NO_INSTANCE;
    return seen->first == evaluator->slots[0].value.instance ? seen->second : seen->first;
}
