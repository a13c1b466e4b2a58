# libmvdcert: every source below engine/, mvd/ and reports/, and the data that it carries.

find_package(PkgConfig REQUIRED)
pkg_check_modules(MVDCERT_DEPS REQUIRED IMPORTED_TARGET GLOBAL
                  libxml-2.0 libxslt libpcre2-8 libcrypto libzip jansson xlsxwriter)
pkg_check_modules(MVDCERT_PDF REQUIRED pangocairo>=1.44)
find_library(MVDCERT_CSV_LIBRARY csv REQUIRED)
# The same as plain flags, so that users of the installed shared library need none of them.
set(dependency_flags ${MVDCERT_DEPS_LDFLAGS} -lcsv -pthread -ldl -lm)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS engine/*.c mvd/*.c reports/*.c)
include(cmake/system.cmake)
set(dependencies PkgConfig::MVDCERT_DEPS "${MVDCERT_CSV_LIBRARY}" ${system_libraries})
include(cmake/schemas.cmake)
list(REMOVE_ITEM library_sources ${schema_tool_sources})
list(APPEND library_sources builtin_schemas.c)
set(public_includes engine/include mvd/include reports/include)
list(TRANSFORM public_includes PREPEND "${PROJECT_SOURCE_DIR}/")

file(GLOB_RECURSE embedded_files CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}"
     rules/* reports/assets/*)
add_custom_command(
  OUTPUT embedded_files.c
  COMMAND "${CMAKE_COMMAND}" "-DFILES=${embedded_files}" "-DSYSTEM=${CMAKE_SYSTEM_NAME}"
          "-DOUTPUT=${PROJECT_BINARY_DIR}/embedded_files.c" -P cmake/embed.cmake
  DEPENDS ${embedded_files} cmake/embed.cmake
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  VERBATIM)

add_library(mvdcert_objects OBJECT ${library_sources} embedded_files.c)
target_include_directories(mvdcert_objects PRIVATE "${PROJECT_SOURCE_DIR}" ${public_includes})
# Only the headers: reports/pdf loads these libraries when it needs them.
target_include_directories(mvdcert_objects SYSTEM PRIVATE ${MVDCERT_PDF_INCLUDE_DIRS})
target_compile_definitions(mvdcert_objects PRIVATE MC_VERSION="${PROJECT_VERSION}")
target_link_libraries(mvdcert_objects PRIVATE ${dependencies})

set_source_files_properties(engine/geometry/crs.c PROPERTIES
                            COMPILE_DEFINITIONS MC_PROJ_FILE="${proj_file}"
                            INCLUDE_DIRECTORIES "${MVDCERT_PROJ_INCLUDE_DIRS}")

# Gives a target the name that users know it by, whether they fetch or install mvdcert.
function(mvdcert_add_library target kind public_name)
  add_library(${target} ${kind} $<TARGET_OBJECTS:mvdcert_objects>)
  add_library(mvdcert::${public_name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME mvdcert EXPORT_NAME ${public_name})
  target_include_directories(${target} INTERFACE "$<BUILD_INTERFACE:${public_includes}>")
  target_link_libraries(${target} PRIVATE "$<BUILD_INTERFACE:${dependencies}>")
endfunction()

mvdcert_add_library(mvdcert_static STATIC static)
target_link_libraries(mvdcert_static PRIVATE "$<INSTALL_INTERFACE:${dependency_flags}>")

# This link takes every object, so it also refuses a name that is defined twice.
mvdcert_add_library(mvdcert_shared SHARED mvdcert)
set_target_properties(mvdcert_shared PROPERTIES VERSION ${PROJECT_VERSION}
                                                SOVERSION ${PROJECT_VERSION_MAJOR})
if(NOT WIN32)
  target_link_options(mvdcert_shared PRIVATE
                      "LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map")
endif()
if(NOT MVDCERT_SANITIZE AND NOT MVDCERT_FUZZ)
  target_link_options(mvdcert_shared PRIVATE LINKER:--no-undefined)
endif()
