#include "engine/validate/layer_list.h"

/* A layer of mvdcert_layer that the list lacks must not compile. */
#pragma GCC diagnostic error "-Wswitch"

#define LAYER_CASE(id, name, title, words, failure)                                                \
    case MVDCERT_LAYER_##id:                                                                       \
        return (mc_layer_info){name, title, words, failure};

mc_layer_info mc_describe_layer(mvdcert_layer layer)
{
    switch (layer) {
        MC_LAYERS(LAYER_CASE)
    }
    return (mc_layer_info){"", "", "", ""};
}

const char *mvdcert_layer_name(mvdcert_layer layer)
{
    return mc_describe_layer(layer).name;
}

const char *mvdcert_layer_title(mvdcert_layer layer)
{
    return mc_describe_layer(layer).title;
}

size_t mvdcert_layer_count(void)
{
    return MC_LAYER_COUNT;
}
