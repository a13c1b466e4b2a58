/* Checks that a workbook was written whole. libxlsxwriter ignores a failed write to its temporary
 * files, and some failed allocations while it packs them, and still reports success. */
#ifndef MC_BASE_WORKBOOK_PARTS_H
#define MC_BASE_WORKBOOK_PARTS_H

#include "engine/base/text.h"

/* Whether each part of the archive ends with the tag that it starts with, has a content type, and
 * is the target of a relationship. The i-th worksheet must also be longer than `row_bytes[i]`. */
bool mc_workbook_is_whole(mc_slice workbook, const uint64_t *row_bytes, size_t sheet_count);

#endif
