# libmvdcert: every source below engine/, mvd/ and reports/, and the data that it carries.

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS engine/*.c mvd/*.c reports/*.c)
include(.cmake/schemas.cmake)
list(REMOVE_ITEM library_sources ${schema_tool_sources})
list(APPEND library_sources builtin_schemas.c)
set(public_includes engine/include mvd/include reports/include)
list(TRANSFORM public_includes PREPEND "${PROJECT_SOURCE_DIR}/")

file(GLOB_RECURSE embedded_files CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}"
     rules/* reports/assets/*)
add_custom_command(
  OUTPUT embedded_files.c
  COMMAND "${CMAKE_COMMAND}" "-DFILES=${embedded_files}"
          "-DOUTPUT=${PROJECT_BINARY_DIR}/embedded_files.c" -P .cmake/embed.cmake
  DEPENDS ${embedded_files} .cmake/embed.cmake
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  VERBATIM)

add_library(mvdcert_static STATIC ${library_sources} embedded_files.c)
set_target_properties(mvdcert_static PROPERTIES OUTPUT_NAME mvdcert)
target_include_directories(mvdcert_static PRIVATE "${PROJECT_SOURCE_DIR}" PUBLIC ${public_includes})
# Only the headers: reports/pdf loads these libraries when it needs them.
target_include_directories(mvdcert_static SYSTEM PRIVATE ${MVDCERT_PDF_INCLUDE_DIRS})
target_compile_definitions(mvdcert_static PRIVATE MC_VERSION="${PROJECT_VERSION}")
target_link_libraries(mvdcert_static PUBLIC PkgConfig::MVDCERT_DEPS "${MVDCERT_CSV_LIBRARY}"
                                            Threads::Threads ${CMAKE_DL_LIBS} m)
