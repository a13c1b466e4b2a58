/* Every limit, each well above what users bring. docs/limits.md lists them for users. */
#ifndef MC_BASE_LIMITS_H
#define MC_BASE_LIMITS_H

/* ---- Runs ---- */

/* Threads in one call, whatever `jobs` asks for. */
#define MC_MAX_WORKERS 64U

/* Bytes of an input that is no model: a view, table, schema, suite, key or stylesheet. */
#define MC_MAX_DOCUMENT_BYTES ((size_t)256 << 20)

/* ---- Models ---- */

/* ---- Archives and ifcXML ---- */

/* Bytes of a model file, and of what an archive unpacks to. */
#define MC_MAX_MODEL_BYTES ((uint64_t)64 << 30)

/* How many times its own size an archive may unpack to, once that is more than a small file. Real
 * SPF shrinks to a fifth or a tenth, ifcXML to a thirtieth. */
#define MC_MAX_UNPACKING_RATIO 200U
#define MC_UNPACKING_RATIO_FROM_BYTES ((uint64_t)1 << 20)

/* ---- EXPRESS ---- */

/* ---- Views ---- */

/* ---- Tables ---- */

/* Cells of a table or worksheet, counting the blank ones before each row's last. */
#define MC_MAX_TABLE_CELLS 4000000U

/* ---- Reports and suites ---- */

#endif
