/* Has the compiler check a function's format and arguments as it checks those of printf. */
#ifndef MC_SYSTEM_PRINTF_H
#define MC_SYSTEM_PRINTF_H

/* To GCC for Windows, `printf` means Microsoft's formats, but the build uses MinGW's C99 ones. */
#if defined(_WIN32) && !defined(__clang__)
#define MC_PRINTF(format_at, values_at) __attribute__((format(gnu_printf, format_at, values_at)))
#else
#define MC_PRINTF(format_at, values_at) __attribute__((format(printf, format_at, values_at)))
#endif

#endif
