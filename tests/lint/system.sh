#!/usr/bin/env bash
# Checks that only engine/base/system tests the platform or calls the operating system. Run from the
# root of the tree. Public headers cannot use that folder, so status.h may test for Windows.
set -euo pipefail

macros='_WIN32|_WIN64|WIN32|__MINGW(32|64)__|_MSC_VER|__CYGWIN__|__linux__|__unix__|__APPLE__'
macros+='|__GLIBC__|__[A-Za-z]+BSD__'

headers='(sys|linux|arpa|netinet)/[a-z_]+|unistd|fcntl|dirent|pthread|threads|sched|semaphore|dlfcn'
headers+='|signal|poll|spawn|glob|ftw|fts|fnmatch|libgen|termios|pwd|malloc|alloca|endian|byteswap'
headers+='|err|error|execinfo|langinfo|windows|io|direct|process'

# Standard headers declare these too, but Windows lacks them, or they take no UTF-8 path there.
calls='fopen|freopen|fdopen|tmpfile|remove|rename|realpath|mkstemp|mkdtemp|popen|system|setenv'
calls+='|open_memstream|fmemopen|getline|flockfile|strerror_r|newlocale|uselocale|strtod_l|qsort_r'
calls+='|aligned_alloc|posix_memalign|clock_gettime|nanosleep|timegm|strptime|localtime_r|rawmemchr'

code=0
# forbid PATTERN ADVICE [GREP OPTION]...
forbid() {
    local found
    found=$(grep -rnoE --include='*.[ch]' --exclude-dir=system "${@:3}" "$1" cli engine mvd reports) ||
        return 0
    while read -r line; do echo "$line: $2"; done <<<"$found"
    code=1
}

forbid "\\b($macros)\\b" 'test the platform in engine/base/system only' --exclude=status.h
forbid "include *<($headers)\\.h>" 'use engine/base/system instead of a system header'
forbid "(^|[^[:alnum:]_.>])($calls)\\(|\\b(PATH|NAME)_MAX\\b" 'use engine/base/system instead'
exit "$code"
