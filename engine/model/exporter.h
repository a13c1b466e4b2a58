/* Who wrote a model, and to which view. buildingSMART's header policy asks for
 *
 *     FILE_DESCRIPTION(('ViewDefinition [ReferenceView]'), ...);
 *     FILE_NAME(..., 'Company - Application - 26.0', ...);
 *
 * but most files predate it, so the model's IfcApplication and looser spellings are read too. */
#ifndef MC_MODEL_EXPORTER_H
#define MC_MODEL_EXPORTER_H

#include "engine/model/model.h"

/* The fields of FILE_NAME. */
enum {
    MC_FILE_NAME,
    MC_FILE_TIME_STAMP,
    MC_FILE_AUTHOR,
    MC_FILE_ORGANIZATION,
    MC_FILE_PREPROCESSOR_VERSION,
    MC_FILE_ORIGINATING_SYSTEM,
    MC_FILE_AUTHORIZATION,
};

typedef struct mc_exporter {
    mc_slice company, application, version;
} mc_exporter;

/* False unless the text has three parts with " - " between them. They are not trimmed. */
bool mc_split_originating_system(mc_exporter *exporter, const char *text);

/* Sets the company, the application without its version, that version, and the claims.
 * A failure to allocate shows in `arena`. */
void mc_describe_exporter(mvdcert_model_info *info, mc_arena *arena, const mvdcert_model *model);

#endif
