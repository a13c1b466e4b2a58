#include "engine/model/header.h"

#include "engine/model/store.h"

static const mc_header_record *find_record(const mvdcert_model *model, const char *keyword)
{
    MC_EACH (record, &model->header)
        if (mc_slice_same_word(record->keyword, mc_slice_of(keyword)))
            return record;
    return NULL;
}

mc_value mc_model_header(const mvdcert_model *model, const char *keyword, unsigned position)
{
    const mc_header_record *record = find_record(model, keyword);
    const char *at = record ? mc_value_after(model, record->attributes, position) : NULL;
    return mc_value_at(model, at, MC_NO_TYPE);
}

const char *mc_model_header_start(const mvdcert_model *model, const char *keyword)
{
    const mc_header_record *record = find_record(model, keyword);
    return record ? record->keyword.data : NULL;
}
