cmake_minimum_required(VERSION 3.20)
project(mvdcert VERSION 1.0.0 LANGUAGES C DESCRIPTION "IFC conformance checker")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" MVDCERT_IS_TOP_LEVEL)
option(MVDCERT_TESTS "Build the tests (needs Criterion)" OFF)
option(MVDCERT_WERROR "Treat warnings as errors" OFF)
set(MVDCERT_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(MVDCERT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

add_compile_definitions(_GNU_SOURCE)
add_compile_options(-Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes)
if(MVDCERT_WERROR)
  add_compile_options(-Werror)
endif()
if(MVDCERT_SANITIZE)
  add_compile_options(-fsanitize=${MVDCERT_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${MVDCERT_SANITIZE})
endif()

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(MVDCERT_DEPS REQUIRED IMPORTED_TARGET GLOBAL
                  libxml-2.0 libxslt libpcre2-8 libcrypto libzip jansson xlsxwriter)
find_library(MVDCERT_CSV_LIBRARY csv REQUIRED)

include(.cmake/library.cmake)

file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS cli/*.c)
add_executable(mvdcert_cli ${cli_sources})
set_target_properties(mvdcert_cli PROPERTIES OUTPUT_NAME mvdcert)
target_include_directories(mvdcert_cli PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(mvdcert_cli PRIVATE mvdcert_static)
# Tables of commands and options leave out the fields that they do not need.
target_compile_options(mvdcert_cli PRIVATE -Wno-missing-field-initializers -ffunction-sections)
target_link_options(mvdcert_cli PRIVATE LINKER:--gc-sections)

if(MVDCERT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
