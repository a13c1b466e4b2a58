# builtin_schemas.c: the tables of engine/schema/tables as data in C, written by schema_tool.

file(GLOB schema_tool_sources CONFIGURE_DEPENDS engine/schema/tool/*.c)
set(shared_sources
    base/arena.c base/error.c base/file.c base/map.c base/number.c base/text.c base/vector.c
    base/system/posix/files.c base/system/posix/memory.c base/system/posix/system.c
    base/system/posix/threads.c
    schema/builder.c schema/declarations.c schema/lexer.c schema/schema.c)
list(TRANSFORM shared_sources PREPEND "${PROJECT_SOURCE_DIR}/engine/")

if(CMAKE_CROSSCOMPILING)
  # The tool runs during the build, so this machine's own compiler builds it.
  find_program(MVDCERT_HOST_COMPILER NAMES cc gcc clang REQUIRED)
  set(schema_tool "${PROJECT_BINARY_DIR}/schema_tool")
  file(GLOB schema_tool_headers engine/base/*.h engine/schema/*.h engine/schema/tool/*.h)
  add_custom_command(
    OUTPUT "${schema_tool}"
    COMMAND "${MVDCERT_HOST_COMPILER}" -D_GNU_SOURCE "-I${PROJECT_SOURCE_DIR}"
            "-I${PROJECT_SOURCE_DIR}/engine/include" ${schema_tool_sources} ${shared_sources}
            -o "${schema_tool}" -pthread -ldl -lm
    DEPENDS ${schema_tool_sources} ${shared_sources} ${schema_tool_headers}
    VERBATIM)
else()
  set(schema_tool mvdcert_schema_tool)
  add_executable(${schema_tool} ${schema_tool_sources} ${shared_sources})
  set_target_properties(${schema_tool} PROPERTIES OUTPUT_NAME schema_tool)
  target_include_directories(${schema_tool} PRIVATE "${PROJECT_SOURCE_DIR}" engine/include)
  target_link_libraries(${schema_tool} PRIVATE ${system_libraries})
endif()

file(GLOB schema_tables CONFIGURE_DEPENDS engine/schema/tables/*.txt)
add_custom_command(
  OUTPUT builtin_schemas.c
  COMMAND ${schema_tool} code builtin_schemas.c ${schema_tables}
  DEPENDS ${schema_tool} ${schema_tables}
  VERBATIM)
