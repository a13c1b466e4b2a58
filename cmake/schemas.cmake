# builtin_schemas.c: the tables of engine/schema/tables as data in C, written by schema_tool.

file(GLOB schema_tool_sources CONFIGURE_DEPENDS engine/schema/tool/*.c)
add_executable(
  mvdcert_schema_tool ${schema_tool_sources}
  engine/base/arena.c engine/base/error.c engine/base/file.c engine/base/map.c
  engine/base/number.c engine/base/text.c engine/base/vector.c
  engine/base/system/posix/files.c engine/base/system/posix/memory.c
  engine/base/system/posix/system.c engine/base/system/posix/threads.c
  engine/schema/builder.c engine/schema/declarations.c engine/schema/lexer.c
  engine/schema/schema.c)
set_target_properties(mvdcert_schema_tool PROPERTIES OUTPUT_NAME schema_tool)
target_include_directories(mvdcert_schema_tool PRIVATE "${PROJECT_SOURCE_DIR}" engine/include)
target_link_libraries(mvdcert_schema_tool PRIVATE Threads::Threads ${CMAKE_DL_LIBS} m)

file(GLOB schema_tables CONFIGURE_DEPENDS engine/schema/tables/*.txt)
add_custom_command(
  OUTPUT builtin_schemas.c
  COMMAND mvdcert_schema_tool code builtin_schemas.c ${schema_tables}
  DEPENDS mvdcert_schema_tool ${schema_tables}
  VERBATIM)
