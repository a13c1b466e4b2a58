/* A partial model lists the objects that were removed, and marks them in their owner history. */
#ifndef MC_MODEL_CHANGE_ACTION_H
#define MC_MODEL_CHANGE_ACTION_H

#include "engine/model/reader.h"

/* MODIFIEDDELETED is IFC2X3's word for an object that was changed and then removed. */
static inline bool mc_is_deleted(mc_reader *reader, mc_instance object)
{
    const mc_instance history = mc_read_target(reader, object, "IfcRoot.OwnerHistory");
    const mc_value action = mc_read(reader, history, "IfcOwnerHistory.ChangeAction");
    return action.kind == MC_VALUE_ENUMERATION &&
           (mc_slice_same_word(action.text, mc_slice_of("DELETED")) ||
            mc_slice_same_word(action.text, mc_slice_of("MODIFIEDDELETED")));
}

#endif
