# Writes OUTPUT, a C file that defines mc_embedded_files from FILES, which are relative to the
# working directory. SYSTEM is the target's CMAKE_SYSTEM_NAME.
#
# The assembler reads each file itself, with .incbin. Compiling the bytes as a C array would take
# seconds for each megabyte. OUTPUT holds each file's hash, so it changes whenever a file does.

if(SYSTEM STREQUAL "Windows")
  set(section [[.section .rdata,\"dr\"]])
elseif(SYSTEM STREQUAL "Darwin")
  set(section .const)
else()
  set(section ".section .rodata")
endif()

set(contents "")
set(entries "")
set(number 0)
list(SORT FILES)
foreach(path IN LISTS FILES)
  file(SIZE "${path}" size)
  file(SHA256 "${path}" hash)
  # The path is a string of the assembler inside a string of C, so it is escaped twice.
  get_filename_component(quoted "${path}" ABSOLUTE)
  string(REGEX REPLACE "([\\\"])" [[\\\\\\\1]] quoted "${quoted}")
  string(APPEND contents "EMBED(mc_embedded_${number}, \"${quoted}\");\n")
  string(APPEND entries "    {\"${path}\", {mc_embedded_${number}, ${size}}, \"${hash}\"},\n")
  math(EXPR number "${number} + 1")
endforeach()

file(CONFIGURE OUTPUT "${OUTPUT}" @ONLY CONTENT [[
#include "engine/base/embedded.h"

#define EMBED(name, path) \
    __asm__("@section@\n.globl " #name "\n" #name ":\n.incbin \"" path "\"\n.byte 0\n.text"); \
    extern const char name[] __asm__(#name)

@contents@
const mc_embedded_file mc_embedded_files[] = {
@entries@    {0},
};
]])
file(TOUCH "${OUTPUT}")
