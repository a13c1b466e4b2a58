# What differs between the platforms. It narrows library_sources to one system interface, and sets
# system_libraries and proj_file.

if(WIN32)
  list(FILTER library_sources EXCLUDE REGEX "/engine/base/system/posix/[^/]*$")
else()
  list(FILTER library_sources EXCLUDE REGEX "/engine/base/system/windows/[^/]*$")
endif()

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  list(FILTER library_sources EXCLUDE REGEX "/engine/base/system/fallbacks\\.c$")
else()
  add_compile_options("SHELL:-include \"${PROJECT_SOURCE_DIR}/engine/base/system/fallbacks.h\"")
endif()

if(WIN32)
  # The program and the DLL each carry the libraries that every run needs.
  add_compile_definitions(_WIN32_WINNT=0x0A00 LIBXML_STATIC LIBXSLT_STATIC PCRE2_STATIC ZIP_STATIC)
  target_link_libraries(PkgConfig::MVDCERT_DEPS INTERFACE z bcrypt crypt32 ws2_32 pthread)
  set(system_libraries "")
  # GCC aligns the stack to 16 bytes only, yet spills AVX registers as if to 32 (its bug 54412).
  add_compile_options(-Wa,-muse-unaligned-vector-move)
  # MinGW's isfinite and isnan trip this warning in every use.
  add_compile_options(-Wno-float-conversion)
  add_link_options(-static LINKER:--stack,0x800000)
  set(proj_file libproj.so.25)
else()
  find_package(Threads REQUIRED)
  set(system_libraries Threads::Threads ${CMAKE_DL_LIBS} m)
  # PROJ is loaded when a rule needs it, under the name of the release that was found.
  pkg_check_modules(MVDCERT_PROJ REQUIRED proj>=7)
  list(GET MVDCERT_PROJ_LINK_LIBRARIES 0 proj_file)
  file(REAL_PATH "${proj_file}" proj_file)
  get_filename_component(proj_file "${proj_file}" NAME)
  string(REGEX REPLACE "(\\.so\\.[0-9]+).*" "\\1" proj_file "${proj_file}")
endif()
