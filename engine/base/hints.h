/* Hints to the compiler, for inner loops. */
#ifndef MC_BASE_HINTS_H
#define MC_BASE_HINTS_H

#define MC_INLINE static inline __attribute__((always_inline))
#define MC_RARE __attribute__((noinline, cold))
#define MC_APART __attribute__((noinline)) /* so that its callers stay small */
#define MC_LIKELY(condition) __builtin_expect(!!(condition), 1)

#endif
