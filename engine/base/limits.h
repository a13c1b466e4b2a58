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

/* ---- EXPRESS ---- */

/* ---- Views ---- */

/* ---- Tables ---- */

/* Cells of a table or worksheet, counting the blank ones before each row's last. */
#define MC_MAX_TABLE_CELLS 4000000U

/* ---- Reports and suites ---- */

#endif
