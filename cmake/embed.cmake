# Writes FILES, given relative to the working directory, to OUTPUT as mc_embedded_files.

set(arrays "")
set(entries "")
set(number 0)
list(SORT FILES)
foreach(path IN LISTS FILES)
  file(READ "${path}" hex HEX)
  file(SHA256 "${path}" hash)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
  string(APPEND arrays "static const unsigned char file${number}[] = {${bytes}0};\n")
  string(APPEND entries "    {\"${path}\", {(const char *)file${number}, sizeof file${number} - 1},"
         " \"${hash}\"},\n")
  math(EXPR number "${number} + 1")
endforeach()
file(WRITE "${OUTPUT}" "#include \"engine/base/embedded.h\"\n${arrays}"
     "const mc_embedded_file mc_embedded_files[] = {\n${entries}    {0},\n};\n")
