# Linker options that shorten start-up, where the linker and the C library have them.

include(CheckCSourceCompiles)
include(CheckLinkerFlag)

add_link_options(LINKER:--as-needed)
# The built-in schemas are full of pointers. Packed, their relocations take a fraction of the pages.
check_linker_flag(C "LINKER:--fatal-warnings,-z,pack-relative-relocs" MVDCERT_LINKER_PACKS)
check_c_source_compiles("#include <elf.h>\nint main(void) { return DT_RELR; }" MVDCERT_LIBC_UNPACKS)
if(MVDCERT_LINKER_PACKS AND MVDCERT_LIBC_UNPACKS)
  add_link_options(LINKER:-z,pack-relative-relocs)
endif()
