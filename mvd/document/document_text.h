/* A document in words, for `show`: exchanges, the requirement table, rules and templates. */
#ifndef MC_DOCUMENT_DOCUMENT_TEXT_H
#define MC_DOCUMENT_DOCUMENT_TEXT_H

#include "engine/base/text.h"
#include "mvd/document/document.h"

/* Call inside mc_arena_run. */
void mc_text_add_document(mc_text *text, mc_arena *arena, const mc_document *document);

#endif
